#include "gf/stats/tails/statistic.h"

#include "lib/base/memory.h"

enum {
    MAX_ATTEMPTS = 24 /* each doubles the precision */
};

void wgf_statistic_init(wgf_statistic *statistic, const wgf_pgf_ops *ops, slong factors)
{
    *statistic = (wgf_statistic){.ops = ops, .factors = factors};
    arb_init(statistic->mean);
    arb_init(statistic->sd);
    arb_indeterminate(statistic->mean);
    arb_indeterminate(statistic->sd);
}

void wgf_statistic_free(wgf_statistic *statistic)
{
    if (statistic != NULL) {
        statistic->ops->clear(statistic);
        arb_clear(statistic->mean);
        arb_clear(statistic->sd);
        wgf_free(statistic);
    }
}

wgf_status wgf_statistic_extreme(slong *value, wgf_statistic *statistic, wgf_tail_side side,
                                 wgf_context *ctx)
{
    int i = side == WGF_UPPER;
    wgf_status status = WGF_OK;
    if (!statistic->extreme_known[i]) {
        status = statistic->ops->extreme(statistic->extremes + i, statistic, side, ctx);
        statistic->extreme_known[i] = status == WGF_OK;
    }
    *value = statistic->extremes[i];
    return status;
}

wgf_status wgf_statistic_try_constant(wgf_statistic *statistic, wgf_context *ctx)
{
    slong least = 0;
    slong most = 0;
    wgf_status status = wgf_statistic_extreme(&least, statistic, WGF_LOWER, ctx);
    if (status == WGF_OK) {
        status = wgf_statistic_extreme(&most, statistic, WGF_UPPER, ctx);
    }
    if (status == WGF_OK && least == most) {
        arb_set_si(statistic->mean, least);
        arb_zero(statistic->sd);
    }
    return status;
}

wgf_status wgf_statistic_find_moments(wgf_statistic *statistic, slong digits, wgf_context *ctx)
{
    arb_ptr mean = statistic->mean;
    arb_ptr sd = statistic->sd;
    wgf_status status = WGF_OK;
    if (!arb_is_finite(mean) && statistic->arithmetic != WGF_ARB_ONLY) {
        status = statistic->ops->moments_in_doubles(mean, sd, statistic, digits, ctx);
    }
    for (int attempt = 0;
         status == WGF_OK && !(wgf_has_digits(mean, digits) && wgf_has_digits(sd, digits));
         attempt++) {
        wgf_effort effort = wgf_moment_effort(digits, attempt, 1);
        status = attempt < MAX_ATTEMPTS ? wgf_progress(ctx, "finding the moments", attempt, 0)
                                        : wgf_fail_digits("the variance", digits, ctx);
        if (status == WGF_OK) {
            status = statistic->ops->moments_in_arb(mean, sd, statistic, effort, ctx);
        }
        if (status == WGF_OK && arb_contains_zero(sd) && attempt == 0) {
            status = wgf_statistic_try_constant(statistic, ctx);
        }
    }
    return status;
}

wgf_status wgf_statistic_moments(arb_t mean, arb_t sd, wgf_statistic *statistic, slong digits,
                                 wgf_context *ctx)
{
    wgf_status status = wgf_check_tail_digits(digits, ctx);
    if (status == WGF_OK) {
        status = wgf_statistic_find_moments(statistic, digits, ctx);
    }
    if (status == WGF_OK) {
        arb_set(mean, statistic->mean);
        arb_set(sd, statistic->sd);
    }
    return status;
}
