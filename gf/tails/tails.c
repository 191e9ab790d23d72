/* Both tails from one circle, which is planned again until they have their digits. */
#include <math.h>

#include "gf/tails/circle/contour.h"
#include "lib/report.h"

enum {
    MOST_ATTEMPTS = 12, /* each doubles the bits that the one before it added */
    GUESS_DIGITS = 1    /* of the moments that place the first probes */
};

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
    const wgf_net *net = planner->statistic->net;
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        wgf_status status = attempt_tails(near, far, planner, attempt, ctx);
        bool near_done = wgf_has_digits(near, planner->digits);
        bool far_done = wgf_has_digits(far, planner->digits);
        if (status != WGF_OK || (near_done && far_done) || wgf_net_shuns_balls(net) ||
            net->route.stop_step > 0) {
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
    if (planner.side == WGF_UPPER) {
        /* Where occurrences come in clumps, Markov's inequality beats Chernoff's. */
        planner.log_smallest = fmin(0, wgf_ball_log(statistic->mean) - log((double)k) - 2);
    }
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
