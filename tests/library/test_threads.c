/* Two threads get the answers that one gets alone, whether or not they share their objects. Under
 * ThreadSanitizer this also finds races that change no answer. */
#include <pthread.h>
#include <string.h>

#include "lib/base/memory.h"
#include "tests/library/jobs.h"
#include "tests/support/testing.h"

enum {
    THREADS = 2
};

typedef struct {
    slong job;
    const job_setting *shared; /* or NULL */
    slong rounds;
    slong threads; /* of its context, or 0 to follow FLINT */
    bool uses_flint_pool;
    wgf_buffer answers; /* or messages */
} runner;

static void run_rounds(runner *self)
{
    wgf_context *ctx = wgf_context_new();
    wgf_context_set_threads(ctx, self->threads);
    for (slong round = 0; round < self->rounds; round++) {
        wgf_status status = self->shared != NULL ? job_ask(&self->answers, self->shared, ctx)
                                                 : job_run(&self->answers, self->job, ctx);
        if (status != WGF_OK) {
            wgf_buffer_printf(&self->answers, "failed: %s\n", wgf_context_message(ctx));
        }
    }
    wgf_context_free(ctx);
}

static void *run_thread(void *data)
{
    runner *self = data;
    if (self->uses_flint_pool) {
        flint_reset_num_workers(1);
    }
    run_rounds(self);
    flint_cleanup();
    return NULL;
}

static void assert_same_on_threads(runner alone)
{
    alone.rounds = test_rounds(2);
    runner runners[THREADS] = {alone, alone};
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        assert_int_equal(pthread_create(&threads[i], NULL, run_thread, &runners[i]), 0);
    }
    for (int i = 0; i < THREADS; i++) {
        assert_int_equal(pthread_join(threads[i], NULL), 0);
    }
    run_rounds(&alone);
    if (alone.answers.length == 0 || strstr(alone.answers.bytes, "failed") != NULL) {
        fail_msg("%s: %s", job_name(alone.job), wgf_buffer_text(&alone.answers));
    }
    for (int i = 0; i < THREADS; i++) {
        assert_string_equal(wgf_buffer_text(&runners[i].answers), alone.answers.bytes);
        wgf_buffer_clear(&runners[i].answers);
    }
    wgf_buffer_clear(&alone.answers);
}

static void separate_objects(void **state)
{
    (void)state;
    for (slong job = 0; job < job_count(); job++) {
        assert_same_on_threads((runner){.job = job});
    }
}

static void both_ask_for_flints_pool(void **state)
{
    (void)state;
    for (slong job = 0; job < job_count(); job++) {
        assert_same_on_threads((runner){.job = job, .uses_flint_pool = true});
    }
}

static void two_contexts_with_threads_of_their_own(void **state)
{
    (void)state;
    for (slong job = 0; job < job_count(); job++) {
        assert_same_on_threads((runner){.job = job, .threads = 3});
    }
}

static void shared_objects(void **state)
{
    wgf_context *ctx = *state;
    for (slong job = 0; job < job_count(); job++) {
        job_setting setting;
        assert_ok(job_setting_init(&setting, job, ctx), ctx);
        assert_same_on_threads((runner){.job = job, .shared = &setting});
        job_setting_clear(&setting);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(separate_objects),
        TEST(both_ask_for_flints_pool),
        TEST(two_contexts_with_threads_of_their_own),
        TEST(shared_objects),
    };
    return RUN_TESTS(tests);
}
