#include "lib/base/parallel.h"

#include "lib/base/context_internal.h"
#include "lib/base/memory.h"

enum {
    WAITS_AFTER_CANCELLING = 2
};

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

slong wgf_worker_count(const wgf_context *ctx)
{
    return ctx->threads > 0 ? ctx->threads : flint_get_num_threads();
}

static wgf_status run_task(worker *self, slong index)
{
    const job *shared = self->job;
    bool reports = self->number == 0 && shared->stage != NULL;
    if (reports && wgf_progress(shared->caller, shared->stage, (double)index,
                                (double)shared->count) != WGF_OK) {
        wgf_context_adopt(self->ctx, shared->caller);
        return WGF_CANCELLED;
    }
    wgf_status status = wgf_poll(self->ctx);
    return status != WGF_OK ? status : shared->task(shared->data, index, self->number, self->ctx);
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
        self->last_index = index;
        self->status = run_task(self, index);
        if (self->status != WGF_OK) {
            atomic_store(&shared->failed, true);
        }
    }
}

/* Worker 0 is the calling thread. It keeps the threads that the others do not use, for parallel
 * work within its tasks. */
static worker *new_workers(job *shared, slong helpers)
{
    worker *workers = WGF_NEW(worker, helpers + 1);
    for (slong i = 0; i <= helpers; i++) {
        wgf_context *ctx = wgf_context_child(shared->caller);
        ctx->threads = i == 0 ? wgf_worker_count(shared->caller) - helpers : 1;
        if (i > 0) {
            ctx->reporting = WGF_REPORTS_NOTHING;
        } else if (shared->stage != NULL && ctx->reporting == WGF_REPORTS_STAGES) {
            ctx->reporting = WGF_REPORTS_WORKING;
        }
        workers[i] = (worker){.job = shared, .number = i, .ctx = ctx};
    }
    return workers;
}

/* The calling thread goes on polling while it waits, since its progress handler may cancel. */
static void work_with_helpers(worker *workers, wgf_pool *pool, slong helpers)
{
    slong first = pool->in_use - helpers;
    for (slong i = 0; i < helpers; i++) {
        wgf_helper_start(pool->helpers[first + i], work, &workers[i + 1]);
    }
    /* FLINT's own routines must not add threads to those that are busy here. */
    int flint_workers = flint_set_num_workers((int)workers[0].ctx->threads - 1);
    work(&workers[0]);
    flint_reset_num_workers(flint_workers);
    for (slong i = 0; i < helpers; i++) {
        while (!wgf_helper_wait(pool->helpers[first + i])) {
            if (wgf_poll(workers[0].job->caller) != WGF_OK) {
                continue; /* the helper sees that too, and reports it */
            }
        }
    }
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
    slong wanted = FLINT_MIN(count, wgf_worker_count(ctx)) - 1;
    slong helpers = wanted > 0 ? wgf_pool_take(&ctx->shared->pool, wanted) : 0;
    worker *workers = new_workers(&shared, helpers);
    if (helpers > 0) {
        work_with_helpers(workers, &ctx->shared->pool, helpers);
        ctx->shared->pool.in_use -= helpers;
    } else {
        work(&workers[0]);
    }
    wgf_status status = first_failure(workers, helpers + 1, ctx);
    for (slong i = 0; i <= helpers; i++) {
        wgf_context_free(workers[i].ctx);
    }
    wgf_free(workers);
    return status;
}

wgf_status wgf_run_detached(void (*run)(void *), void (*discard)(void *), void *data,
                            wgf_context *ctx)
{
    /* A job that ends within one wait meets no other poll. */
    wgf_status status = wgf_poll(ctx);
    wgf_helper *helper = status == WGF_OK ? wgf_helper_new() : NULL;
    if (helper != NULL) {
        wgf_helper_start(helper, run, data);
        /* A job that is nearly done is worth a short wait, so that nothing is left behind. */
        for (int waits_left = WAITS_AFTER_CANCELLING; !wgf_helper_wait(helper);) {
            status = wgf_poll(ctx);
            if (status != WGF_OK && waits_left-- == 0) {
                wgf_helper_abandon(helper, discard);
                return status;
            }
        }
        wgf_helper_free(helper);
    } else if (status == WGF_OK) {
        run(data);
    }
    if (status != WGF_OK) {
        discard(data);
    }
    return status;
}
