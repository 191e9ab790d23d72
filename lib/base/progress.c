/* Progress, and cancelling. */
#include "lib/base/context_internal.h"

#include <time.h>

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void wgf_context_on_progress(wgf_context *ctx, wgf_progress_handler *handler, void *data)
{
    ctx->shared->on_progress = handler;
    ctx->shared->progress_data = data;
    ctx->shared->last_progress = seconds_now();
}

void wgf_context_set_longest_silence(wgf_context *ctx, double seconds)
{
    ctx->shared->longest_silence = seconds;
}

void wgf_context_cancel(wgf_context *ctx)
{
    atomic_store(&ctx->shared->cancelled, true);
}

void wgf_context_resume(wgf_context *ctx)
{
    atomic_store(&ctx->shared->cancelled, false);
}

static wgf_status fail_if_cancelled(wgf_context *ctx)
{
    if (atomic_load_explicit(&ctx->shared->cancelled, memory_order_relaxed)) {
        return wgf_fail(ctx, WGF_CANCELLED, "the work was cancelled");
    }
    return WGF_OK;
}

static void tell_handler(wgf_context_shared *shared, const char *stage, double done, double total)
{
    shared->on_progress(shared->progress_data, stage, done, total);
    shared->last_progress = seconds_now();
}

wgf_status wgf_poll(wgf_context *ctx)
{
    wgf_context_shared *shared = ctx->shared;
    if (ctx->reporting != WGF_REPORTS_NOTHING && shared->on_progress != NULL &&
        seconds_now() - shared->last_progress >= shared->longest_silence) {
        tell_handler(shared, WGF_STAGE_WORKING, 0, 0);
    }
    return fail_if_cancelled(ctx);
}

wgf_status wgf_progress(wgf_context *ctx, const char *stage, double done, double total)
{
    if (ctx->reporting != WGF_REPORTS_STAGES || ctx->shared->on_progress == NULL) {
        return wgf_poll(ctx);
    }
    tell_handler(ctx->shared, stage, done, total);
    return fail_if_cancelled(ctx);
}
