/* Making contexts, and their settings. */
#include "lib/base/context_internal.h"

#include <string.h>

#include "lib/base/memory.h"

/* Scratch space is allocated for every thread that may be used. */
enum {
    MOST_THREADS = 4096
};

const char *wgf_version(void)
{
    return WGF_VERSION;
}

wgf_context *wgf_context_new(void)
{
    wgf_prepare_flint();
    wgf_context *ctx = WGF_NEW(wgf_context, 1);
    ctx->shared = WGF_NEW(wgf_context_shared, 1);
    ctx->shared->longest_silence = 0.1;
    for (int i = 0; i < WGF_LIMIT_COUNT; i++) {
        ctx->limits[i] = wgf_standard_limit((wgf_limit)i);
    }
    return ctx;
}

wgf_context *wgf_context_child(const wgf_context *ctx)
{
    wgf_context *child = WGF_NEW(wgf_context, 1);
    child->shared = ctx->shared;
    child->is_child = true;
    child->reporting = ctx->reporting;
    child->threads = ctx->threads;
    memcpy(child->limits, ctx->limits, sizeof ctx->limits);
    child->inputs = ctx->inputs;
    child->input_count = ctx->input_count;
    return child;
}

wgf_context *wgf_context_for_request(const wgf_context *ctx, const wgf_memory_input *inputs,
                                     slong count)
{
    wgf_context *child = wgf_context_child(ctx);
    wgf_context_on_note(child, ctx->on_note, ctx->note_data);
    wgf_context_on_option(child, ctx->speller, ctx->speller_data);
    child->inputs = inputs;
    child->input_count = count;
    return child;
}

const wgf_memory_input *wgf_context_find_input(const wgf_context *ctx, const char *name)
{
    for (slong i = ctx->input_count - 1; i >= 0; i--) {
        if (strcmp(ctx->inputs[i].name, name) == 0) {
            return &ctx->inputs[i];
        }
    }
    return NULL;
}

void wgf_context_free(wgf_context *ctx)
{
    if (ctx == NULL) {
        return;
    }
    if (!ctx->is_child) {
        wgf_pool_clear(&ctx->shared->pool);
        wgf_free(ctx->shared);
    }
    wgf_error_clear(&ctx->error);
    wgf_wording_clear(&ctx->wording);
    wgf_free(ctx);
}

void wgf_context_on_note(wgf_context *ctx, wgf_note_handler *handler, void *data)
{
    ctx->on_note = handler;
    ctx->note_data = data;
}

void wgf_context_on_option(wgf_context *ctx, wgf_option_speller *speller, void *data)
{
    ctx->speller = speller;
    ctx->speller_data = data;
}

void wgf_context_set_threads(wgf_context *ctx, slong threads)
{
    ctx->threads = FLINT_MAX(0, FLINT_MIN(threads, MOST_THREADS));
}

bool wgf_context_take_standard_input(wgf_context *ctx)
{
    bool free_to_take = !ctx->standard_input_taken;
    ctx->standard_input_taken = true;
    return free_to_take;
}
