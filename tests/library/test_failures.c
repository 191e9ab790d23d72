/* Each job is made to fail at ever later points, by raising a limit or by cancelling it later. It
 * must free all that it allocated, and may only fail for that reason or give its usual answer. */

#include <string.h>

#include "lib/base/memory.h"
#include "lib/base/report.h"
#include "tests/library/jobs.h"
#include "tests/support/allocations.h"
#include "tests/support/testing.h"

/* One way to make a job fail. */
typedef struct {
    wgf_status failure; /* WGF_PAST_LIMIT or WGF_CANCELLED */
    wgf_limit limit;    /* that is lowered, for the first */
    slong value;        /* of the limit, or the number of the poll that cancels */
} obstacle;

typedef struct {
    wgf_context *ctx;
    slong polls_left;
    const char *stage; /* the last that was named before the cancelling */
} countdown;

static void count_down(void *data, const char *stage, double done, double total)
{
    (void)done;
    (void)total;
    countdown *self = data;
    if (self->polls_left > 0 && strcmp(stage, WGF_STAGE_WORKING) != 0) {
        self->stage = stage;
    }
    if (--self->polls_left == 0) {
        wgf_context_cancel(self->ctx);
    }
}

static wgf_status run_against(slong job, obstacle given, const char *usual)
{
    slong before = blocks_in_use();
    wgf_context *ctx = wgf_context_new();
    countdown clock = {.ctx = ctx, .polls_left = given.value, .stage = "the start"};
    if (given.failure == WGF_CANCELLED) {
        wgf_context_set_longest_silence(ctx, 0);
        wgf_context_on_progress(ctx, count_down, &clock);
    } else {
        wgf_context_set_limit(ctx, given.limit, given.value);
    }
    wgf_buffer answer = {0};
    wgf_status status = job_run(&answer, job, ctx);
    /* A job that succeeds although a poll saw the cancelling has swallowed that status. */
    bool good = status == WGF_OK
                    ? clock.polls_left > 0 && strcmp(wgf_buffer_text(&answer), usual) == 0
                    : status == given.failure;
    if (!good) {
        print_error("status %d: %s%s\n", status, wgf_buffer_text(&answer),
                    wgf_context_message(ctx));
    }
    wgf_buffer_clear(&answer);
    wgf_context_free(ctx);
    slong leaked = blocks_in_use() - before;
    if (!good || leaked != 0) {
        print_error("%s, failure %d, limit %d, value %ld, after %s: %ld blocks leak\n",
                    job_name(job), given.failure, given.limit, given.value, clock.stage, leaked);
        return WGF_FAILED;
    }
    return status;
}

/* What became of the runs of some jobs. */
typedef struct {
    slong clean_failures;
    slong faults;
} outcomes;

/* Raises the obstacle's value, with about `steps` values between a number and its double, until
 * the job succeeds or shows a fault. */
static void raise_obstacle(outcomes *seen, slong job, obstacle given, slong steps, wgf_context *ctx)
{
    wgf_buffer usual = {0};
    assert_ok(job_run(&usual, job, ctx), ctx);
    wgf_status status = WGF_OK;
    for (given.value = 1; (status = run_against(job, given, usual.bytes)) == given.failure;
         given.value += 1 + given.value / steps) {
        assert_true(given.value < wgf_context_limit(ctx, given.limit));
        seen->clean_failures++;
    }
    seen->faults += status != WGF_OK;
    wgf_buffer_clear(&usual);
}

static void refusals_leak_nothing(void **state)
{
    for (slong job = 0; job < job_count(); job++) {
        outcomes seen = {0};
        for (wgf_limit limit = 0; limit <= WGF_LIMIT_WORK; limit++) {
            obstacle low = {.failure = WGF_PAST_LIMIT, .limit = limit};
            raise_obstacle(&seen, job, low, test_rounds(1), *state);
        }
        assert_true(seen.clean_failures > 0);
        assert_int_equal(seen.faults, 0);
    }
}

static void cancelling_is_passed_on_and_leaks_nothing(void **state)
{
    outcomes seen = {0};
    for (slong job = 0; job < job_count(); job++) {
        raise_obstacle(&seen, job, (obstacle){.failure = WGF_CANCELLED}, test_rounds(100), *state);
    }
    assert_true(seen.clean_failures > job_count());
    assert_int_equal(seen.faults, 0);
}

/* On one thread, since FLINT's pool keeps caches of its own. */
int main(void)
{
    count_allocations();
    const struct CMUnitTest tests[] = {
        TEST(refusals_leak_nothing),
        TEST(cancelling_is_passed_on_and_leaks_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, stop_flint) != 0;
}
