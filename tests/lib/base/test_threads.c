/* wgf_parallel: its threads, progress, failures and cancelling. */
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

#include "lib/base/parallel.h"
#include "tests/support/testing.h"

enum {
    TASKS = 200
};

typedef struct {
    pthread_t caller;
    slong reports;
    slong strays; /* reports on another thread, or past their total */
} listener;

static void hear(void *data, const char *stage, double done, double total)
{
    (void)stage;
    listener *self = data;
    self->reports++;
    self->strays += !pthread_equal(pthread_self(), self->caller) || (total > 0 && done > total);
}

static wgf_status report_progress(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)data;
    (void)worker;
    return wgf_progress(ctx, "a task", (double)index, TASKS);
}

static void progress_comes_on_the_calling_thread(void **state)
{
    wgf_context *ctx = *state;
    listener heard = {.caller = pthread_self()};
    wgf_context_on_progress(ctx, hear, &heard);
    assert_ok(wgf_parallel(report_progress, NULL, TASKS, "tasks", ctx), ctx);
    assert_ok(wgf_parallel(report_progress, NULL, TASKS, NULL, ctx), ctx);
    assert_ok(wgf_parallel(report_progress, NULL, 1, NULL, ctx), ctx);
    assert_true(heard.reports > 0);
    assert_int_equal(heard.strays, 0);
}

static wgf_status fail_from_ten_on(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)data;
    (void)worker;
    return index < 10 ? WGF_OK : wgf_fail(ctx, WGF_BAD_INPUT, "task %ld fails", index);
}

static void the_first_failing_task_gives_the_message(void **state)
{
    wgf_context *ctx = *state;
    assert_refused(wgf_parallel(fail_from_ten_on, NULL, TASKS, "tasks", ctx), WGF_BAD_INPUT,
                   "task 10 fails", ctx);
}

/* Tasks that wait until `expected` of them run at once. */
typedef struct {
    slong expected;
    atomic_long arrived;
    atomic_long workers; /* a bit for each */
} meeting;

static wgf_status meet(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)index;
    (void)ctx;
    meeting *self = data;
    atomic_fetch_or(&self->workers, 1L << worker);
    atomic_fetch_add(&self->arrived, 1);
    while (atomic_load(&self->arrived) < self->expected) {
        sched_yield();
    }
    return WGF_OK;
}

static void assert_uses_workers(slong count, wgf_context *ctx)
{
    assert_int_equal(wgf_worker_count(ctx), count);
    meeting all = {.expected = count};
    assert_ok(wgf_parallel(meet, &all, TASKS, NULL, ctx), ctx);
    assert_int_equal(all.arrived, TASKS);
    assert_int_equal(all.workers, (1L << count) - 1);
}

static void threads_are_set_on_the_context_or_follow_flint(void **state)
{
    wgf_context *ctx = *state;
    assert_uses_workers(2, ctx);
    wgf_context_set_threads(ctx, 5);
    assert_uses_workers(5, ctx);
    wgf_context_set_threads(ctx, 1);
    assert_uses_workers(1, ctx);
    assert_int_equal(flint_get_num_threads(), 2);
    wgf_context_set_threads(ctx, 0);
    flint_set_num_threads(3);
    assert_uses_workers(3, ctx);
    flint_set_num_threads(2);
}

static wgf_status run_until_cancelled(void *started, slong index, slong worker, wgf_context *ctx)
{
    (void)index;
    (void)worker;
    atomic_fetch_add((atomic_long *)started, 1);
    wgf_status status = WGF_OK;
    while (status == WGF_OK) {
        status = wgf_poll(ctx);
        sched_yield();
    }
    return status;
}

typedef struct {
    wgf_context *ctx;
    atomic_long started;
} canceller;

static void *cancel_once_both_run(void *data)
{
    canceller *self = data;
    while (atomic_load(&self->started) < 2) {
        sched_yield();
    }
    wgf_context_cancel(self->ctx);
    return NULL;
}

static void another_thread_cancels_running_tasks(void **state)
{
    canceller other = {.ctx = *state};
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, cancel_once_both_run, &other), 0);
    wgf_status status =
        wgf_parallel(run_until_cancelled, &other.started, TASKS, "tasks", other.ctx);
    assert_int_equal(pthread_join(thread, NULL), 0);
    assert_refused(status, WGF_CANCELLED, "cancelled", other.ctx);
    assert_int_equal(other.started, 2);
}

/* The calling thread's task ends as soon as the other thread has begun an endless one. */
static wgf_status outlast_the_caller(void *data, slong index, slong worker, wgf_context *ctx)
{
    canceller *self = data;
    if (worker > 0) {
        return run_until_cancelled(&self->started, index, worker, ctx);
    }
    while (atomic_load(&self->started) == 0) {
        sched_yield();
    }
    atomic_fetch_add(&self->started, 1);
    return WGF_OK;
}

static void cancel_once_both_began(void *data, const char *stage, double done, double total)
{
    (void)stage;
    (void)done;
    (void)total;
    canceller *self = data;
    if (atomic_load(&self->started) == 2) {
        wgf_context_cancel(self->ctx);
    }
}

static void the_handler_cancels_while_the_caller_waits(void **state)
{
    canceller handler = {.ctx = *state};
    wgf_context_on_progress(handler.ctx, cancel_once_both_began, &handler);
    wgf_status status = wgf_parallel(outlast_the_caller, &handler, 2, NULL, handler.ctx);
    assert_refused(status, WGF_CANCELLED, "cancelled", handler.ctx);
}

/* A job that cancels its own context, and then cannot end until the test lets it. */
typedef struct {
    wgf_context *ctx;
    atomic_bool may_end;
    atomic_int runs;
    atomic_int discards;
} held_job;

static void run_when_allowed(void *data)
{
    held_job *self = data;
    if (self->ctx != NULL) {
        wgf_context_cancel(self->ctx);
    }
    while (!atomic_load(&self->may_end)) {
        sched_yield();
    }
    atomic_fetch_add(&self->runs, 1);
}

static void count_discard(void *data)
{
    atomic_fetch_add(&((held_job *)data)->discards, 1);
}

static void a_detached_job_is_left_behind_on_cancelling(void **state)
{
    held_job job = {.may_end = true};
    assert_ok(wgf_run_detached(run_when_allowed, count_discard, &job, *state), *state);
    assert_true(job.runs == 1 && job.discards == 0);
    job.ctx = *state;
    job.may_end = false;
    assert_int_equal(wgf_run_detached(run_when_allowed, count_discard, &job, *state),
                     WGF_CANCELLED);
    assert_true(job.runs == 1 && job.discards == 0);
    job.may_end = true;
    while (job.discards == 0) {
        sched_yield();
    }
    assert_int_equal(job.runs, 2);
    /* Once the context is cancelled, a job does not even begin. */
    assert_int_equal(wgf_run_detached(run_when_allowed, count_discard, &job, *state),
                     WGF_CANCELLED);
    assert_true(job.runs == 2 && job.discards == 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(progress_comes_on_the_calling_thread),
        TEST(the_first_failing_task_gives_the_message),
        TEST(threads_are_set_on_the_context_or_follow_flint),
        TEST(another_thread_cancels_running_tasks),
        TEST(a_detached_job_is_left_behind_on_cancelling),
        TEST(the_handler_cancels_while_the_caller_waits),
    };
    return RUN_TESTS(tests);
}
