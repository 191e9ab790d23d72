#include "lib/format/fast_rounding.h"

#include <float.h>
#include <math.h>

enum {
    MOST_DIGITS = 12,
    MOST_BITS = 800,    /* of a binary exponent: scaling then neither overflows nor underflows */
    LOGARITHM_BITS = 20 /* a ball's least accuracy, and the most bits of its exponent */
};

/* A ball divided by 10^exponent. */
typedef struct {
    slong exponent;
    double nearest; /* the integer nearest to the midpoint */
    double radius;
    double distance; /* from the integer to the farthest point of the ball */
    double error;    /* bounds the error of the distance */
} scaled_ball;

/* The relative error is that of at most |exponent| + 1 roundings, as squaring doubles an error. */
static double power_of_ten(slong exponent)
{
    double power = 1;
    double square = 10;
    for (slong rest = FLINT_ABS(exponent); rest > 0; rest /= 2) {
        power *= rest % 2 == 1 ? square : 1;
        square *= rest > 1 ? square : 1;
    }
    return exponent < 0 ? 1 / power : power;
}

/* Scales so that the midpoint has `digits` digits before the point, or is next to a power of 10. */
static bool scale(scaled_ball *scaled, const arb_t ball, slong digits)
{
    const arf_struct *midpoint = arb_midref(ball);
    if (digits > MOST_DIGITS || !arb_is_finite(ball) ||
        arf_cmpabs_2exp_si(midpoint, MOST_BITS) > 0 ||
        arf_cmpabs_2exp_si(midpoint, -MOST_BITS) < 0) {
        return false;
    }
    double value = arf_get_d(midpoint, ARF_RND_NEAR);
    scaled->exponent = (slong)floor(log10(fabs(value))) - digits + 1;
    double factor = power_of_ten(-scaled->exponent);
    value *= factor;
    scaled->nearest = round(value);
    double offset = fabs(value - scaled->nearest);
    double scaling_error = fabs(value) * DBL_EPSILON * (double)(FLINT_ABS(scaled->exponent) + 4);
    scaled->radius = mag_get_d(arb_radref(ball)) * factor;
    scaled->distance = offset + scaled->radius;
    scaled->error = scaling_error + scaled->distance * FLT_EPSILON;
    return offset + scaling_error < 0.5;
}

static bool is_between_powers(const scaled_ball *scaled, slong digits)
{
    double size = fabs(scaled->nearest);
    return size > power_of_ten(digits - 1) && size < power_of_ten(digits);
}

/* Just below a power of 10 the last digit has a tenth of its value above. */
static bool rounds_to_power(scaled_ball *scaled, slong digits)
{
    double size = fabs(scaled->nearest);
    if (size == power_of_ten(digits) && scaled->radius < 0.04) {
        scaled->nearest /= 10;
        scaled->exponent++;
        return true;
    }
    return size == power_of_ten(digits - 1) && scaled->distance + scaled->error < 0.04;
}

/* A multiple of 10^e is one of 2^e, which settles the doubles nearest to short decimals. */
static bool may_be_exact(const scaled_ball *scaled, const arb_t ball)
{
    const arf_struct *midpoint = arb_midref(ball);
    return arb_is_exact(ball) && scaled->distance <= scaled->error &&
           ARF_EXP(midpoint) - arf_bits(midpoint) >= scaled->exponent;
}

bool wgf_fast_round(wgf_decimal *rounded, const arb_t ball, slong digits)
{
    scaled_ball scaled;
    if (!scale(&scaled, ball, digits) || !(scaled.distance + scaled.error < 0.5) ||
        may_be_exact(&scaled, ball) ||
        !(is_between_powers(&scaled, digits) || rounds_to_power(&scaled, digits))) {
        return false;
    }
    *rounded = (wgf_decimal){{(slong)scaled.nearest}, {scaled.exponent}};
    return true;
}

bool wgf_fast_enclose(wgf_decimal *midpoint, wgf_decimal *radius, const arb_t ball, slong digits)
{
    scaled_ball scaled;
    if (arb_is_exact(ball) || !scale(&scaled, ball, digits) ||
        !is_between_powers(&scaled, digits) ||
        !(scaled.distance > scaled.error && scaled.distance < power_of_ten(MOST_DIGITS))) {
        return false;
    }
    slong exponent = (slong)floor(log10(scaled.distance)) - 1;
    double least = (scaled.distance - scaled.error) * power_of_ten(-exponent);
    double most = (scaled.distance + scaled.error) * power_of_ten(-exponent);
    if (ceil(least) != ceil(most)) {
        return false;
    }
    *midpoint = (wgf_decimal){{(slong)scaled.nearest}, {scaled.exponent}};
    *radius = (wgf_decimal){{(slong)ceil(most)}, {scaled.exponent + exponent}};
    return true;
}

/* Arb bounds the logarithm of a double, which libm does not promise to do. */
bool wgf_fast_log10(slong *rounded, const arb_t ball, int decimals)
{
    const arf_struct *midpoint = arb_midref(ball);
    if (!arb_is_finite(ball) || arf_sgn(midpoint) <= 0 ||
        fmpz_bits(ARF_EXPREF(midpoint)) > LOGARITHM_BITS) {
        return false;
    }
    slong accuracy = arb_rel_accuracy_bits(ball);
    if (accuracy < LOGARITHM_BITS) {
        return false;
    }
    arf_t scaled;
    arf_init(scaled);
    arf_mul_2exp_si(scaled, midpoint, -ARF_EXP(midpoint));
    double fraction = arf_get_d(scaled, ARF_RND_NEAR);
    arf_clear(scaled);
    double whole = (double)ARF_EXP(midpoint) * M_LN2;
    double error = ldexp(4, -(int)FLINT_MIN(accuracy, 40)) + 64 * DBL_EPSILON * fabs(whole);
    double factor = power_of_ten(decimals) / M_LN10;
    double least = round((whole + mag_d_log_lower_bound(fraction) - error) * factor);
    double most = round((whole + mag_d_log_upper_bound(fraction) + error) * factor);
    *rounded = (slong)least;
    return least == most;
}
