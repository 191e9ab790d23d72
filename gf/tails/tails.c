#include <math.h>

#include "gf/tails/plan.h"
#include "lib/report.h"

enum {
    MOST_DIGITS = 100000,
    MOST_ATTEMPTS = 12, /* each doubles the bits that the one before it added */
    GUESS_DIGITS = 1    /* of the moments that place the first probes */
};

slong wgf_bits_of_digits(slong digits)
{
    return (slong)ceil((double)digits * 3.3219281);
}

bool wgf_has_digits(const arb_t ball, slong digits)
{
    mag_t radius;
    mag_t middle;
    mag_init(radius);
    mag_init(middle);
    mag_set_ui(radius, 10);
    mag_pow_ui(radius, radius, (ulong)digits);
    mag_mul(radius, radius, arb_radref(ball));
    arf_get_mag_lower(middle, arb_midref(ball));
    bool enough = arb_is_finite(ball) && mag_cmp(radius, middle) <= 0;
    mag_clear(radius);
    mag_clear(middle);
    return enough;
}

wgf_status wgf_check_tail_digits(slong digits, wgf_context *ctx)
{
    if (digits < 1 || digits > MOST_DIGITS) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "the number of digits must be from 1 to %d",
                        MOST_DIGITS);
    }
    return wgf_check(ctx, WGF_LIMIT_DIGITS, (double)digits, "the answer", "ask for fewer digits");
}

wgf_status wgf_fail_digits(const char *what, slong digits, wgf_context *ctx)
{
    wgf_set_past_limit(ctx, WGF_LIMIT_WORK, INFINITY, what, NULL);
    return wgf_fail(ctx, WGF_PAST_LIMIT,
                    "%s cancels too far to reach " WORD_FMT "d digits; ask for a shorter text, "
                    "or for exact values",
                    what, digits);
}

wgf_status wgf_statistic_net(wgf_net **net, const wgf_query *query, slong count,
                             const wgf_background *background, const wgf_texts *texts,
                             wgf_context *ctx)
{
    if (count < 0 || count >= wgf_query_counts(query)) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "the query has no count " WORD_FMT "d", count);
    }
    if (texts->groups == NULL) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "the texts are not ready; call wgf_texts_finish");
    }
    wgf_id id = (wgf_id)count;
    wgf_ids chosen = {.items = &id, .length = 1, .capacity = 1};
    wgf_net *made = NULL;
    wgf_status status = wgf_net_new(&made, query, &chosen, background, ctx);
    if (status != WGF_OK) {
        return status;
    }
    if ((double)made->most_times * (double)texts->letter_count > 0x1p60) {
        wgf_net_free(made);
        return wgf_fail(ctx, WGF_BAD_INPUT, "the count could pass 10^18; ask about fewer letters");
    }
    *net = made;
    return WGF_OK;
}

void wgf_statistic_init(wgf_statistic *statistic, const wgf_law *law, wgf_net *net,
                        const wgf_texts *texts)
{
    *statistic = (wgf_statistic){.law = law, .net = net, .texts = texts};
    arb_init(statistic->mean);
    arb_init(statistic->sd);
    arb_indeterminate(statistic->mean);
    arb_indeterminate(statistic->sd);
}

void wgf_statistic_free(wgf_statistic *statistic)
{
    if (statistic != NULL) {
        statistic->law->clear(statistic);
        wgf_net_free(statistic->net);
        arb_clear(statistic->mean);
        arb_clear(statistic->sd);
        wgf_free(statistic);
    }
}

wgf_status wgf_statistic_extreme(slong *value, wgf_statistic *statistic, wgf_side side,
                                 wgf_context *ctx)
{
    int index = side == WGF_UPPER;
    if (!statistic->extreme_known[index]) {
        wgf_status status =
            statistic->law->extreme(statistic->extremes + index, statistic, side, ctx);
        if (status != WGF_OK) {
            return status;
        }
        statistic->extreme_known[index] = true;
    }
    *value = statistic->extremes[index];
    return WGF_OK;
}

static bool has_moments(const wgf_statistic *statistic, slong digits)
{
    return wgf_has_digits(statistic->mean, digits) && wgf_has_digits(statistic->sd, digits);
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
    wgf_tail_method method = statistic->net->route.method;
    if (!arb_is_finite(statistic->mean) &&
        (method == WGF_ANY_METHOD || method == WGF_DOUBLES_ONLY)) {
        statistic->law->rough_moments(statistic->mean, statistic->sd, statistic);
    }
    wgf_effort effort = {.goal = wgf_bits_of_digits(digits) + 40, .guard = 24, .uses = 1};
    for (int attempt = 0; !has_moments(statistic, digits); attempt++) {
        if (attempt == 2 * MOST_ATTEMPTS) {
            return wgf_fail_digits("the variance", digits, ctx);
        }
        wgf_status status =
            statistic->law->moments(statistic->mean, statistic->sd, statistic, effort, ctx);
        if (status == WGF_OK && arb_contains_zero(statistic->sd) && attempt == 0) {
            status = wgf_statistic_try_constant(statistic, ctx);
        }
        if (status != WGF_OK) {
            return status;
        }
        effort.goal *= 2;
        effort.guard *= 2;
    }
    return WGF_OK;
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

/* About the logarithm of a result that lacks digits; far less if even its size is unknown. */
static double guess_size(const arb_t ball, int attempt)
{
    double most = fmin(wgf_ball_log(ball), 0);
    return wgf_has_digits(ball, 0) && arb_rel_accuracy_bits(ball) > 0 ? most - 2
                                                                      : most - ldexp(8, attempt);
}

/* Sets the tail on the planner's side, and the tail on the other, which shares the value k. */
static wgf_status attempt_tails(arb_t near, arb_t far, wgf_planner *planner, int attempt,
                                wgf_context *ctx)
{
    wgf_plan plan = {0};
    wgf_status status = wgf_plan_circle(&plan, planner, ctx);
    arb_zero(near);
    arb_zero(far);
    if (status == WGF_OK && planner->reach != WGF_REACH_BEYOND) {
        status = wgf_contour(near, far, planner, &plan, WORD(24) << attempt, ctx);
    }
    if (planner->reach == WGF_REACH_END) {
        arb_zero(far);
    }
    arb_sub_ui(far, far, 1, wgf_bits_of_digits(planner->digits) + FLINT_BITS);
    arb_neg(far, far);
    return status;
}

static wgf_status find_tails(arb_t near, arb_t far, wgf_planner *planner, wgf_context *ctx)
{
    const wgf_tail_route *route = &planner->statistic->net->route;
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        wgf_status status = attempt_tails(near, far, planner, attempt, ctx);
        bool near_done = wgf_has_digits(near, planner->digits);
        bool far_done = wgf_has_digits(far, planner->digits);
        if (status != WGF_OK || (near_done && far_done) || route->method == WGF_DOUBLES_ONLY ||
            route->stop_step > 0) {
            return status;
        }
        double guess = fmin(near_done ? 0 : guess_size(near, attempt),
                            far_done ? 0 : guess_size(far, attempt));
        planner->log_smallest = fmin(planner->log_smallest - 1, guess);
        planner->careful = true;
    }
    return wgf_fail_digits("the tail", planner->digits, ctx);
}

wgf_status wgf_statistic_tails(arb_t at_least, arb_t at_most, wgf_statistic *statistic, slong k,
                               slong digits, wgf_context *ctx)
{
    wgf_status status = wgf_check_tail_digits(digits, ctx);
    if (status == WGF_OK) {
        status = wgf_statistic_find_moments(statistic, GUESS_DIGITS, ctx);
    }
    if (status != WGF_OK) {
        return status;
    }
    int order = -arf_cmp_si(arb_midref(statistic->mean), k);
    if (arb_is_zero(statistic->sd) || k < 0 || k > WORD(1) << 60) {
        arb_set_ui(at_least, order <= 0);
        arb_set_ui(at_most, order >= 0);
        return WGF_OK;
    }
    wgf_planner planner = {.statistic = statistic, .k = k, .digits = digits};
    planner.side = order > 0 ? WGF_UPPER : WGF_LOWER;
    arb_ptr tails = _arb_vec_init(2);
    status = find_tails(tails, tails + 1, &planner, ctx);
    if (status == WGF_OK) {
        arb_swap(planner.side == WGF_UPPER ? at_least : at_most, tails);
        arb_swap(planner.side == WGF_UPPER ? at_most : at_least, tails + 1);
    }
    _arb_vec_clear(tails, 2);
    wgf_free(planner.probes);
    return status;
}
