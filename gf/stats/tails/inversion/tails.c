/* Both tails from one circle, which is planned again until they have their digits. The near tail is
 * the one that leads away from the mean, and the far tail is the other; both hold the value k. */
#include "gf/stats/tails/inversion/contour.h"
#include "lib/base/memory.h"

enum {
    MAX_ATTEMPTS = 12, /* each adds twice the bits that the one before it added */
    GUESS_DIGITS = 1   /* of the moments that place the first radii */
};

/* About the logarithm of a tail that lacks digits; far less if even its size is unknown. */
static double guess_size(const arb_t ball, int attempt)
{
    bool sized = wgf_has_digits(ball, 0) && arb_rel_accuracy_bits(ball) > 0;
    return fmin(wgf_arb_log(ball), 0) - (sized ? 2 : ldexp(8, attempt));
}

/* No precision gives digits to a tail that is 0, and rounding errors can hide from the search that
 * k is beyond the range. If the range is past a limit, more precision may still succeed. */
static wgf_status rule_out_zero(wgf_saddle_search *search, wgf_context *ctx)
{
    wgf_context *attempt = wgf_context_child(ctx);
    wgf_status status = wgf_look_up_place(search, attempt);
    status = status == WGF_PAST_LIMIT ? WGF_OK : status;
    if (status != WGF_OK) {
        wgf_context_adopt(ctx, attempt);
    }
    wgf_context_free(attempt);
    return status;
}

static wgf_status attempt_tails(arb_t near, arb_t far, wgf_saddle_search *search, int attempt,
                                wgf_context *ctx)
{
    wgf_circle_plan plan = {0};
    wgf_status status = wgf_plan_circle(&plan, search, ctx);
    arb_zero(near);
    arb_zero(far); /* first the near tail without k, which is its complement */
    if (status == WGF_OK && search->place != WGF_K_BEYOND) {
        status = wgf_trapezoid_tails(near, far, search, &plan, WORD(24) << attempt, ctx);
    }
    if (search->place == WGF_K_AT_END) {
        arb_zero(far);
    }
    arb_sub_ui(far, far, 1, wgf_bits_of_digits(search->digits) + FLINT_BITS);
    arb_neg(far, far);
    return status;
}

static wgf_status by_circle(arb_t at_least, arb_t at_most, wgf_statistic *statistic, slong k,
                            slong digits, wgf_context *ctx)
{
    bool upper = arf_cmp_si(arb_midref(statistic->mean), k) < 0;
    arb_ptr near = upper ? at_least : at_most;
    arb_ptr far = upper ? at_most : at_least;
    wgf_saddle_search search = {statistic, k, upper ? WGF_UPPER : WGF_LOWER, .digits = digits};
    if (upper) { /* where occurrences come in clumps, Markov's inequality beats Chernoff's */
        search.log_smallest = fmin(0, wgf_arb_log(statistic->mean) - log((double)k) - 2);
    }
    wgf_status status = WGF_OK;
    for (int attempt = 0; status == WGF_OK; attempt++) {
        status = attempt < MAX_ATTEMPTS ? attempt_tails(near, far, &search, attempt, ctx)
                                        : wgf_fail_digits("the tail", digits, ctx);
        bool near_done = wgf_has_digits(near, digits);
        bool far_done = wgf_has_digits(far, digits);
        if ((near_done && far_done) || statistic->accepts_wide_tails) {
            break;
        }
        double guess = fmin(near_done ? 0 : guess_size(near, attempt),
                            far_done ? 0 : guess_size(far, attempt));
        search.log_smallest = fmin(search.log_smallest - 1, guess);
        search.careful = true;
        if (status == WGF_OK && attempt == 1 && search.place == WGF_K_UNPLACED) {
            status = rule_out_zero(&search, ctx);
        }
    }
    wgf_free(search.points);
    return status;
}

/* For k = 0 or 1: both P(N >= 2) and E N - P(N >= 1) lie between 0 and E N (N - 1) / 2. Returns
 * whether that gives the digits. For a mean of 1e-354 it is 18 times as fast as a circle. */
static bool by_bonferroni(arb_t at_least, arb_t at_most, const wgf_statistic *statistic, slong k,
                          slong digits)
{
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

static wgf_status by_best_method(arb_t at_least, arb_t at_most, wgf_statistic *statistic, slong k,
                                 slong digits, wgf_context *ctx)
{
    if (arb_is_zero(statistic->sd) || k < 0 || k > WORD(1) << 60) {
        int order = arf_cmp_si(arb_midref(statistic->mean), k);
        arb_set_ui(at_least, order >= 0);
        arb_set_ui(at_most, order <= 0);
        return WGF_OK;
    }
    /* A pattern may be so rare that no radius near its saddle fits in a double. */
    if (k <= 1 && statistic->arithmetic == WGF_ANY_ARITHMETIC &&
        wgf_arb_log(statistic->mean) <= -M_LN10 * (double)(digits + 1)) {
        wgf_status status = wgf_statistic_find_moments(statistic, k * digits + 1, ctx);
        if (status == WGF_OK ? by_bonferroni(at_least, at_most, statistic, k, digits)
                             : status != WGF_PAST_LIMIT) {
            return status;
        }
    }
    return by_circle(at_least, at_most, statistic, k, digits, ctx);
}

wgf_status wgf_statistic_tails(arb_t at_least, arb_t at_most, wgf_statistic *statistic, slong k,
                               slong digits, wgf_context *ctx)
{
    arb_ptr tails = _arb_vec_init(2);
    wgf_status status = wgf_check_tail_digits(digits, ctx);
    if (status == WGF_OK) {
        status = wgf_statistic_find_moments(statistic, GUESS_DIGITS, ctx);
    }
    if (status == WGF_OK) {
        status = by_best_method(tails, tails + 1, statistic, k, digits, ctx);
    }
    if (status == WGF_OK) {
        arb_swap(at_least, tails);
        arb_swap(at_most, tails + 1);
    }
    _arb_vec_clear(tails, 2);
    return status;
}
