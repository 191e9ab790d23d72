/* Balls as decimals: their certain digits, enclosures and logarithms. */
#include <string.h>

#include "lib/base/memory.h"
#include "lib/format/decimal_internal.h"
#include "lib/format/fast_rounding.h"

enum {
    RADIUS_DIGITS = 2,
    LOGARITHM_DECIMALS = 4,
    LOGARITHM_BITS = 48,
    GUARD_BITS = 96
};

/* Sets scaled = ball / 10^exponent, so that its midpoint, which must not be 0, has from 2 to 4
 * digits more than `digits` before the point. A ball that is a short decimal stays exact. */
static void scale_ball(arb_t scaled, fmpz_t exponent, const arb_t ball, slong digits)
{
    const fmpz *binary = ARF_EXPREF(arb_midref(ball));
    slong precision = 4 * digits + 2 * (slong)fmpz_bits(binary) + GUARD_BITS;
    arb_t ten;
    arb_init(ten);
    arb_set_ui(ten, 2);
    arb_log_base_ui(ten, ten, 10, (slong)fmpz_bits(binary) + GUARD_BITS);
    arb_mul_fmpz(ten, ten, binary, precision);
    arf_get_fmpz(exponent, arb_midref(ten), ARF_RND_FLOOR);
    fmpz_sub_si(exponent, exponent, digits + 2);
    fmpz_t size;
    fmpz_init(size);
    fmpz_abs(size, exponent);
    arb_set_ui(ten, 10);
    arb_pow_fmpz(ten, ten, size, precision);
    precision += arf_bits(arb_midref(ball));
    if (fmpz_sgn(exponent) < 0) {
        arb_mul(scaled, ball, ten, precision);
    } else {
        arb_div(scaled, ball, ten, precision);
    }
    fmpz_clear(size);
    arb_clear(ten);
}

/* The rounding of point * 10^exponent, or NULL if the point has too few digits to tell. */
static char *round_point(const arf_t point, const fmpz_t exponent, slong digits, bool trim)
{
    wgf_decimal number = {{0}, {0}};
    bool beyond = arf_get_fmpz(number.significand, point, ARF_RND_DOWN);
    if (wgf_digits_of(number.significand) <= digits) {
        fmpz_clear(number.significand);
        return NULL;
    }
    fmpz_set(number.exponent, exponent);
    bool exact = wgf_decimal_shorten(&number, digits, beyond);
    return wgf_decimal_release(&number, exact && trim);
}

/* Rounding is monotone, so if the two ends of a ball round alike, all its points do. */
static char *round_ends(const arb_t scaled, const fmpz_t exponent, slong digits)
{
    slong precision = arf_bits(arb_midref(scaled)) + 4 * digits + GUARD_BITS;
    arf_t low;
    arf_t high;
    arf_init(low);
    arf_init(high);
    arb_get_lbound_arf(low, scaled, precision);
    arb_get_ubound_arf(high, scaled, precision);
    char *agreed = NULL;
    digits = FLINT_MIN(digits, arb_rel_accuracy_bits(scaled) / 3 + 1);
    for (; digits > 0 && agreed == NULL; digits--) {
        agreed = round_point(low, exponent, digits, arb_is_exact(scaled));
        char *other = round_point(high, exponent, digits, arb_is_exact(scaled));
        if (agreed == NULL || other == NULL || strcmp(agreed, other) != 0) {
            wgf_free(agreed);
            agreed = NULL;
        }
        wgf_free(other);
    }
    arf_clear(low);
    arf_clear(high);
    return agreed;
}

char *wgf_decimal_of_arb(const arb_t ball, slong digits)
{
    if (arb_is_zero(ball) || arb_is_one(ball)) {
        return wgf_copy_text(arb_is_zero(ball) ? "0" : "1");
    }
    if (!arb_is_finite(ball) || arb_contains_zero(ball)) {
        return NULL;
    }
    digits = FLINT_MAX(FLINT_MIN(digits, arb_rel_accuracy_bits(ball) / 3 + 3), 1);
    wgf_decimal rounded;
    if (wgf_fast_round(&rounded, ball, digits)) {
        return wgf_decimal_release(&rounded, false);
    }
    arb_t scaled;
    fmpz_t exponent;
    arb_init(scaled);
    fmpz_init(exponent);
    scale_ball(scaled, exponent, ball, digits);
    char *text = round_ends(scaled, exponent, digits);
    arb_clear(scaled);
    fmpz_clear(exponent);
    return text;
}

/* A short decimal that is at least bound * 10^exponent. */
static char *round_up(const mag_t bound, const fmpz_t exponent)
{
    wgf_decimal number = {{0}, {0}};
    if (mag_is_zero(bound)) {
        return wgf_decimal_release(&number, true);
    }
    arb_t scaled;
    arf_t upper;
    arb_init(scaled);
    arf_init(upper);
    arf_set_mag(arb_midref(scaled), bound);
    scale_ball(scaled, number.exponent, scaled, RADIUS_DIGITS);
    arb_get_ubound_arf(upper, scaled, GUARD_BITS);
    arf_get_fmpz(number.significand, upper, ARF_RND_CEIL);
    fmpz_add(number.exponent, number.exponent, exponent);
    while (wgf_digits_of(number.significand) > RADIUS_DIGITS) {
        fmpz_cdiv_q_ui(number.significand, number.significand, 10);
        fmpz_add_ui(number.exponent, number.exponent, 1);
    }
    arb_clear(scaled);
    arf_clear(upper);
    return wgf_decimal_release(&number, true);
}

/* Returns the midpoint of error * 10^exponent rounded to `digits` digits, and subtracts it from
 * `error`. */
static char *take_midpoint(arb_t error, const fmpz_t exponent, slong digits)
{
    wgf_decimal number = {{0}, {0}};
    bool beyond = arf_get_fmpz(number.significand, arb_midref(error), ARF_RND_DOWN);
    wgf_decimal_shorten(&number, digits, beyond);
    fmpz_t taken;
    fmpz_init(taken);
    wgf_power_of_ten(taken, fmpz_get_si(number.exponent));
    fmpz_mul(taken, taken, number.significand);
    arb_sub_fmpz(error, error, taken, GUARD_BITS);
    fmpz_clear(taken);
    fmpz_add(number.exponent, number.exponent, exponent);
    return wgf_decimal_release(&number, arb_is_zero(error));
}

void wgf_decimal_enclosure(char **midpoint, char **radius, const arb_t ball, slong digits)
{
    if (!arb_is_finite(ball)) {
        *midpoint = wgf_copy_text("0");
        *radius = wgf_copy_text("inf");
        return;
    }
    /* Digits far inside the radius would only mislead. */
    digits = FLINT_MAX(FLINT_MIN(digits, arb_rel_accuracy_bits(ball) / 3 + 3), 1);
    wgf_decimal parts[2];
    if (wgf_fast_enclose(&parts[0], &parts[1], ball, digits)) {
        *midpoint = wgf_decimal_release(&parts[0], false);
        *radius = wgf_decimal_release(&parts[1], true);
        return;
    }
    arb_t error;
    fmpz_t exponent;
    mag_t bound;
    arb_init(error);
    fmpz_init(exponent);
    mag_init(bound);
    if (arf_is_zero(arb_midref(ball))) {
        arb_set(error, ball);
        *midpoint = wgf_copy_text("0");
    } else {
        scale_ball(error, exponent, ball, digits);
        *midpoint = take_midpoint(error, exponent, digits);
    }
    arb_get_mag(bound, error);
    *radius = round_up(bound, exponent);
    arb_clear(error);
    fmpz_clear(exponent);
    mag_clear(bound);
}

/* Whether all points of the ball times 10^decimals have the same nearest integer. */
static bool round_to_decimals(fmpz_t nearest, const arb_t ball, int decimals, slong precision)
{
    arb_t scaled;
    arb_init(scaled);
    arb_set_d(scaled, 0.5);
    arb_addmul_ui(scaled, ball, n_pow(10, (ulong)decimals), precision);
    arb_floor(scaled, scaled, precision);
    bool is_unique = arb_is_exact(scaled) && arb_get_unique_fmpz(nearest, scaled);
    arb_clear(scaled);
    return is_unique;
}

/* Rounds log10 to as many decimals as are sure, and returns their number, or -1. */
static int round_logarithm(fmpz_t nearest, const arb_t probability)
{
    int decimals = LOGARITHM_DECIMALS;
    slong small = 0;
    if (wgf_fast_log10(&small, probability, decimals)) {
        fmpz_set_si(nearest, small);
        return decimals;
    }
    slong precision = LOGARITHM_BITS + (slong)fmpz_bits(ARF_EXPREF(arb_midref(probability)));
    arb_t logarithm;
    arb_t of_ten;
    arb_init(logarithm);
    arb_init(of_ten);
    arb_log(logarithm, probability, precision);
    arb_const_log10(of_ten, precision);
    arb_div(logarithm, logarithm, of_ten, precision);
    while (decimals >= 0 && !round_to_decimals(nearest, logarithm, decimals, precision)) {
        decimals--;
    }
    arb_clear(logarithm);
    arb_clear(of_ten);
    return decimals;
}

char *wgf_decimal_log10(const arb_t probability)
{
    if (arb_is_zero(probability)) {
        return wgf_copy_text("-Inf");
    }
    fmpz_t nearest;
    fmpz_init(nearest);
    int decimals = round_logarithm(nearest, probability);
    char *text = decimals >= 0 ? wgf_fixed_point_text(nearest, decimals) : NULL;
    fmpz_clear(nearest);
    return text;
}
