/* Requests run at once on two threads, and each on several, give what they give alone. */
#include <pthread.h>

#include "lib/base/memory.h"
#include "tests/cli/hosting/host.h"
#include "tests/support/testing.h"

typedef struct {
    const wgf_request *request;
    slong threads;
    pthread_t caller;
    bool left_caller; /* the sink was called on another thread */
    host_results results;
    wgf_status status;
} runner;

static void receive(void *data, const wgf_event *event)
{
    runner *self = data;
    self->left_caller |= !pthread_equal(pthread_self(), self->caller);
    host_sink(&self->results, event);
}

static void *run(void *data)
{
    runner *self = data;
    wgf_context *ctx = wgf_context_new();
    wgf_context_set_threads(ctx, self->threads);
    self->caller = pthread_self();
    self->status = wgf_request_run(self->request, receive, self, ctx);
    wgf_context_free(ctx);
    flint_cleanup();
    return NULL;
}

/* The threads share the request, too. */
static void assert_same_at_once(const char *line)
{
    wgf_request *request = host_request(line);
    runner runners[] = {{request, .threads = 1}, {request, .threads = 2}, {request, .threads = 3}};
    pthread_t threads[WGF_LENGTH(runners)];
    run(runners);
    for (slong i = 1; i < WGF_LENGTH(runners); i++) {
        assert_int_equal(pthread_create(threads + i, NULL, run, runners + i), 0);
    }
    for (slong i = 1; i < WGF_LENGTH(runners); i++) {
        assert_int_equal(pthread_join(threads[i], NULL), 0);
    }
    for (slong i = WGF_LENGTH(runners) - 1; i >= 0; i--) {
        assert_int_equal(runners[i].status, WGF_OK);
        assert_false(runners[i].left_caller);
        assert_true(host_results_equal(&runners[i].results, &runners[0].results));
        host_results_clear(&runners[i].results);
    }
    wgf_request_free(request);
}

static void every_command_runs_on_two_threads_at_once(void **state)
{
    (void)state;
    for (const char *const *line = host_lines; *line != NULL; line++) {
        assert_same_at_once(*line);
    }
}

/* These have several tasks of rows, and the first several rounds of tasks. */
static void rows_that_threads_share_come_in_order(void **state)
{
    (void)state;
    assert_same_at_once("series --alphabet=ab --avoid aa --length=17000 --mod=997");
    assert_same_at_once("series --alphabet=ab --avoid aa --at=800000 --format=bfile");
    assert_same_at_once("scan --sequences=reads.fa --all-words=5 --sort");
    assert_same_at_once("scan --sequences=reads.fa --all-words=5 --format=text");
    assert_same_at_once("subseq matrix a ab abc bca cab bb cc --value=distance --format=csv");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(every_command_runs_on_two_threads_at_once),
        TEST(rows_that_threads_share_come_in_order),
    };
    return RUN_TESTS(tests);
}
