/* Making contexts, and their settings. */
#include "lib/base/context_internal.h"

#include <string.h>

#include "lib/base/compat_internal.h"
#include "lib/base/memory.h"

/* Scratch space is allocated for every thread that may be used. */
enum {
    MOST_THREADS = 4096
};

/* States and words are indexed in 32 bits, and nesting uses the stack. */
static const struct {
    const char *unit;
    slong standard;
    slong ceiling;
} limit_table[WGF_LIMIT_COUNT] = {
    [WGF_LIMIT_STATES] = {"states", 5000000, 1000000000},
    [WGF_LIMIT_WORDS] = {"words", 2000000, 1000000000},
    [WGF_LIMIT_NESTING] = {"levels of nesting", 200, 5000},
    [WGF_LIMIT_TERMS] = {"terms", 30000000, WORD_MAX},
    [WGF_LIMIT_DIGITS] = {"digits", 500000000, WORD_MAX},
    [WGF_LIMIT_MEMORY] = {"bytes of memory", 3000000000, WORD_MAX},
    [WGF_LIMIT_WORK] = {"steps of work", 300000000000, WORD_MAX},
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
        ctx->limits[i] = limit_table[i].standard;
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
    return child;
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

const char *wgf_limit_unit(wgf_limit limit)
{
    return limit_table[limit].unit;
}

static bool is_known(wgf_limit limit)
{
    return (unsigned)limit < WGF_LIMIT_COUNT;
}

slong wgf_context_limit(const wgf_context *ctx, wgf_limit limit)
{
    return is_known(limit) ? ctx->limits[limit] : 0;
}

void wgf_context_set_limit(wgf_context *ctx, wgf_limit limit, slong value)
{
    if (is_known(limit)) {
        ctx->limits[limit] = FLINT_MAX(1, FLINT_MIN(value, limit_table[limit].ceiling));
    }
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
