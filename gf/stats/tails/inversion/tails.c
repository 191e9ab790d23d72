/* Both tails from one circle, which is planned again until they have their digits. */
#include <math.h>

#include "gf/stats/tails/inversion/trapezoid.h"
#include "lib/base/report.h"

enum {
    MOST_ATTEMPTS = 12, /* each doubles the bits that the one before it added */
    GUESS_DIGITS = 1    /* of the moments that place the first probes */
};

/* About the logarithm of a result that lacks digits; far less if even its size is unknown. */
static double guess_size(const arb_t ball, int attempt)
{
    double most = fmin(wgf_arb_log(ball), 0);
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
    const wgf_numeric_matrix *matrix = planner->statistic->matrix;
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        wgf_status status = attempt_tails(near, far, planner, attempt, ctx);
        bool near_done = wgf_has_digits(near, planner->digits);
        bool far_done = wgf_has_digits(far, planner->digits);
        if (status != WGF_OK || (near_done && far_done) || wgf_net_shuns_balls(matrix) ||
            matrix->route.stop_step > 0) {
            return status;
        }
        double guess = fmin(near_done ? 0 : guess_size(near, attempt),
                            far_done ? 0 : guess_size(far, attempt));
        planner->log_smallest = fmin(planner->log_smallest - 1, guess);
        planner->careful = true;
    }
    return wgf_fail_digits("the tail", planner->digits, ctx);
}

static wgf_status by_circle(arb_t at_least, arb_t at_most, wgf_statistic *statistic, slong k,
                            slong digits, wgf_context *ctx)
{
    wgf_planner planner = {.statistic = statistic, .k = k, .digits = digits, .side = WGF_LOWER};
    if (arf_cmp_si(arb_midref(statistic->mean), k) < 0) {
        planner.side = WGF_UPPER;
        /* Where occurrences come in clumps, Markov's inequality beats Chernoff's. */
        planner.log_smallest = fmin(0, wgf_arb_log(statistic->mean) - log((double)k) - 2);
    }
    wgf_status status = planner.side == WGF_UPPER ? find_tails(at_least, at_most, &planner, ctx)
                                                  : find_tails(at_most, at_least, &planner, ctx);
    wgf_free(planner.probes);
    return status;
}

/* Bonferroni's inequalities, for k = 0 or 1: P(N >= 2), and the mean less P(N >= 1), are at most
 * the mean of N (N - 1) / 2. They serve patterns so rare that no radius fits in a double. */
static bool by_pairs(arb_t at_least, arb_t at_most, wgf_statistic *statistic, slong k, slong digits,
                     wgf_context *ctx)
{
    if (k > 1 || statistic->matrix->route.method != WGF_ANY_METHOD ||
        wgf_arb_log(statistic->mean) > -M_LN10 * (double)(digits + 1) ||
        wgf_statistic_find_moments(statistic, k * digits + 1, ctx) != WGF_OK) {
        return false;
    }
    slong precision = wgf_bits_of_digits(digits) + FLINT_BITS;
    arb_t pairs;
    arb_init(pairs);
    arb_sqr(pairs, statistic->sd, precision);
    arb_addmul(pairs, statistic->mean, statistic->mean, precision);
    arb_sub(pairs, pairs, statistic->mean, precision);
    arb_mul_2exp_si(pairs, pairs, -1);
    arb_one(at_least);
    arb_one(at_most);
    if (k == 0) {
        arb_sub(at_most, at_most, statistic->mean, precision);
    } else {
        arb_set(at_least, statistic->mean);
        arb_add_error(at_least, pairs);
    }
    arb_add_error(at_most, pairs);
    arb_clear(pairs);
    return wgf_has_digits(at_least, digits) && wgf_has_digits(at_most, digits);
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
    arb_ptr tails = _arb_vec_init(2);
    if (arb_is_zero(statistic->sd) || k < 0 || k > WORD(1) << 60) {
        int order = arf_cmp_si(arb_midref(statistic->mean), k);
        arb_set_ui(tails, order >= 0);
        arb_set_ui(tails + 1, order <= 0);
    } else if (!by_pairs(tails, tails + 1, statistic, k, digits, ctx)) {
        status = by_circle(tails, tails + 1, statistic, k, digits, ctx);
    }
    if (status == WGF_OK) {
        arb_swap(at_least, tails);
        arb_swap(at_most, tails + 1);
    }
    _arb_vec_clear(tails, 2);
    return status;
}
