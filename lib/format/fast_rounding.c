#include "lib/format/fast_rounding.h"

#include <float.h>
#include <math.h>

enum {
    MOST_DIGITS = 12,
    MOST_BITS = 800 /* of a binary exponent: scaling then neither overflows nor underflows */
};

/* A ball divided by 10^exponent. */
typedef struct {
    slong exponent;
    double nearest;  /* the integer nearest to the midpoint */
    double distance; /* from that to the farthest point of the ball */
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

/* Scales so that the rounded midpoint has `digits` digits. */
static bool scale(scaled_ball *scaled, const arb_t ball, slong digits)
{
    const arf_struct *midpoint = arb_midref(ball);
    if (digits > MOST_DIGITS || arb_is_exact(ball) || !arb_is_finite(ball) ||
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
    scaled->distance = offset + mag_get_d(arb_radref(ball)) * factor;
    scaled->error = scaling_error + scaled->distance * FLT_EPSILON;
    return offset + scaling_error < 0.5 && fabs(scaled->nearest) > power_of_ten(digits - 1) &&
           fabs(scaled->nearest) < power_of_ten(digits);
}

bool wgf_fast_round(wgf_decimal *rounded, const arb_t ball, slong digits)
{
    scaled_ball scaled;
    if (!scale(&scaled, ball, digits) || !(scaled.distance + scaled.error < 0.5)) {
        return false;
    }
    *rounded = (wgf_decimal){{(slong)scaled.nearest}, {scaled.exponent}};
    return true;
}

bool wgf_fast_enclose(wgf_decimal *midpoint, wgf_decimal *radius, const arb_t ball, slong digits)
{
    scaled_ball scaled;
    if (!scale(&scaled, ball, digits) ||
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
