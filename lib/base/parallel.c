#include "lib/base/parallel.h"

#include <stdatomic.h>

#include <flint/thread_pool.h>
#include <flint/thread_support.h>

#include "lib/base/memory.h"
#include "lib/base/report.h"

typedef struct {
    wgf_task *task;
    void *data;
    slong count;
    const char *stage;
    wgf_context *caller;
    atomic_long next;
    atomic_bool failed;
} job;

typedef struct {
    job *job;
    slong number;
    wgf_context *ctx;
    wgf_status status;
    slong last_index;
} worker;

slong wgf_worker_count(void)
{
    return flint_get_num_threads();
}

static void work(void *argument)
{
    worker *self = argument;
    job *shared = self->job;
    while (!atomic_load(&shared->failed)) {
        slong index = atomic_fetch_add(&shared->next, 1);
        if (index >= shared->count) {
            return;
        }
        if (self->number == 0 && shared->stage != NULL) {
            wgf_progress(shared->caller, shared->stage, (double)index, (double)shared->count);
        }
        self->last_index = index;
        self->status = shared->task(shared->data, index, self->number, self->ctx);
        if (self->status != WGF_OK) {
            atomic_store(&shared->failed, true);
        }
    }
}

static void pass_progress_on(void *caller, const char *stage, double done, double total)
{
    wgf_progress(caller, stage, done, total);
}

static wgf_status first_failure(const worker *workers, slong count, wgf_context *ctx)
{
    const worker *first = NULL;
    for (const worker *each = workers; each < workers + count; each++) {
        if (each->status != WGF_OK && (first == NULL || each->last_index < first->last_index)) {
            first = each;
        }
    }
    if (first == NULL) {
        return WGF_OK;
    }
    wgf_context_adopt(ctx, first->ctx);
    return first->status;
}

wgf_status wgf_parallel(wgf_task *task, void *data, slong count, const char *stage,
                        wgf_context *ctx)
{
    job shared = {.task = task, .data = data, .count = count, .stage = stage, .caller = ctx};
    thread_pool_handle *handles = NULL;
    slong helpers = flint_request_threads(&handles, FLINT_MIN(count, wgf_worker_count()));
    worker *workers = WGF_NEW(worker, helpers + 1);
    for (slong i = 0; i <= helpers; i++) {
        workers[i] = (worker){.job = &shared, .number = i, .ctx = wgf_context_child(ctx)};
    }
    if (stage == NULL) {
        wgf_context_on_progress(workers[0].ctx, pass_progress_on, ctx);
    }
    for (slong i = 0; i < helpers; i++) {
        thread_pool_wake(global_thread_pool, handles[i], 0, work, &workers[i + 1]);
    }
    work(&workers[0]);
    for (slong i = 0; i < helpers; i++) {
        thread_pool_wait(global_thread_pool, handles[i]);
    }
    flint_give_back_threads(handles, helpers);
    wgf_status status = first_failure(workers, helpers + 1, ctx);
    for (slong i = 0; i <= helpers; i++) {
        wgf_context_free(workers[i].ctx);
    }
    wgf_free(workers);
    return status;
}
