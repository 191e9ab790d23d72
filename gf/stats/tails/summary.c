#include "gf/stats/tails/summary.h"

#include <ctype.h>

#include "lib/base/memory.h"
#include "lib/base/report.h"
#include "lib/format/decimal_internal.h"

enum {
    EXTRA_DIGITS = 4 /* beyond those shown; no number of them would decide an exact tie */
};

/* A few seconds: the answer is at hand, and only its last digit is at stake. */
static const slong max_narrowing_work = WORD(5000000000);

static wgf_status summarise(arb_ptr summary, wgf_statistic *statistic, slong k, slong digits,
                            wgf_context *ctx)
{
    wgf_status status = wgf_statistic_moments(summary + WGF_SUMMARY_MEAN, summary + WGF_SUMMARY_SD,
                                              statistic, digits, ctx);
    if (status != WGF_OK) {
        return status;
    }
    return wgf_statistic_tails(summary + WGF_SUMMARY_AT_LEAST, summary + WGF_SUMMARY_AT_MOST,
                               statistic, k, digits, ctx);
}

static bool rounds_in_full(const arb_t ball, slong digits)
{
    char *text = wgf_decimal_of_arb(ball, digits);
    slong shown = 0;
    for (const char *place = text; place != NULL && *place != '\0' && *place != 'e'; place++) {
        shown += isdigit((unsigned char)*place) && (shown > 0 || *place != '0');
    }
    wgf_free(text);
    return shown >= digits || arb_is_exact(ball);
}

wgf_status wgf_statistic_summary(arb_ptr summary, wgf_statistic *statistic, slong k, slong digits,
                                 bool rounded, wgf_context *ctx)
{
    wgf_status status = summarise(summary, statistic, k, digits, ctx);
    bool decided = true;
    for (int i = 0; status == WGF_OK && rounded && i < WGF_SUMMARY_SIZE; i++) {
        decided = decided && rounds_in_full(summary + i, digits);
    }
    if (decided) {
        return status;
    }
    wgf_context *attempt = wgf_context_child(ctx);
    wgf_context_set_limit(attempt, WGF_LIMIT_WORK,
                          FLINT_MIN(wgf_context_limit(ctx, WGF_LIMIT_WORK), max_narrowing_work));
    status = summarise(summary, statistic, k, digits + EXTRA_DIGITS, attempt);
    if (status == WGF_PAST_LIMIT || status == WGF_BAD_INPUT) {
        status = WGF_OK; /* the wider balls stay, and are as true */
    } else if (status != WGF_OK) {
        wgf_context_adopt(ctx, attempt);
    }
    wgf_context_free(attempt);
    return status;
}
