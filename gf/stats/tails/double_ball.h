/* Complex balls in doubles, with an exponent of their own: what Arb does, at 53 bits and some
 * twenty times as fast. The bounds assume only IEEE arithmetic, with its square root, rounding to
 * nearest. Whatever overflows or has no meaning becomes the whole plane. */
#ifndef WGF_GF_STATS_TAILS_DOUBLE_BALL_H
#define WGF_GF_STATS_TAILS_DOUBLE_BALL_H

#include <math.h>

#include "lib/base/compat.h"

#include WGF_ARB_HEADER(acb.h)

/* The relative error of one rounding. */
#define WGF_ROUNDOFF 0x1p-53

#define WGF_MOST_EXPONENT (WORD(1) << 60)

/* 2^exponent times the disc round re + i im. */
typedef struct {
    double re;
    double im;
    double radius;
    slong exponent;
} wgf_dball;

/* A disc that holds the given one, and whose size, |re| + |im| + radius, is 0 or near 1. */
wgf_dball wgf_dball_rescaled(wgf_dball value);

/* The disc with these parts. All discs come from here or from the functions below. */
static inline wgf_dball wgf_dball_of(double re, double im, double radius, slong exponent)
{
    wgf_dball value = {re, im, radius, exponent};
    double size = fabs(re) + fabs(im) + radius;
    bool in_range = size >= 0x1p-100 && size <= 0x1p100 && FLINT_ABS(exponent) <= WGF_MOST_EXPONENT;
    return in_range ? value : wgf_dball_rescaled(value);
}

/* An exact real number. */
static inline wgf_dball wgf_dball_real(double value)
{
    return wgf_dball_of(value, 0, 0, 0);
}

/* The whole plane. */
wgf_dball wgf_dball_unbounded(void);

/* Some exact positive number near e^logarithm, on the same side of 1 whatever libm does. */
wgf_dball wgf_dball_near_exp(double logarithm);

/* exp(2 pi i turns / parts), for 0 < parts < 2^50. */
wgf_dball wgf_dball_root(slong turns, slong parts);

/* The sum. */
wgf_dball wgf_dball_add(wgf_dball left, wgf_dball right);

/* The difference. */
wgf_dball wgf_dball_sub(wgf_dball left, wgf_dball right);

/* The product. */
wgf_dball wgf_dball_mul(wgf_dball left, wgf_dball right);

/* The reciprocal. */
wgf_dball wgf_dball_inv(wgf_dball value);

/* A power, which is not negative. */
wgf_dball wgf_dball_pow(wgf_dball base, slong power);

/* (1 + re + i im)^power, with an error in proportion to power |re + i im| and not to the power. */
wgf_dball wgf_dball_pow_near_one(double re, double im, slong power);

/* The disc, widened by every number in `error`. */
wgf_dball wgf_dball_widen(wgf_dball value, wgf_dball error);

/* An exact real number that no modulus in the disc exceeds. */
wgf_dball wgf_dball_upper(wgf_dball value);

/* The radius, as a real number. */
wgf_dball wgf_dball_error(wgf_dball value);

/* A double, from 0 to 2^500, that no modulus in the disc falls below. */
double wgf_dball_lower(wgf_dball value);

/* About the logarithm of the largest modulus: for choices, never for bounds. */
double wgf_dball_log(wgf_dball value);

/* A disc that holds a ball. */
wgf_dball wgf_dball_of_arb(const arb_t ball);

/* A ball that holds the real parts. */
void wgf_dball_get_arb(arb_t ball, wgf_dball value);

/* About the logarithm of a ball's largest modulus, whatever its exponent. */
double wgf_arb_log(arb_srcptr ball);

#endif
