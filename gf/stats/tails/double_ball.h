/* Double balls: discs in the complex plane, in doubles with an exponent of their own. They do what
 * Arb does, at 53 bits and some twenty times as fast. The bounds assume only IEEE arithmetic and
 * its square root, rounding to nearest. What overflows or has no meaning becomes the whole plane.
 */
#ifndef WGF_GF_STATS_TAILS_DOUBLE_BALL_H
#define WGF_GF_STATS_TAILS_DOUBLE_BALL_H

#include <math.h>

#include "lib/base/compat.h"

#include WGF_ARB_HEADER(acb.h)

/* u, the relative error of one rounding. */
#define WGF_ROUNDOFF 0x1p-53

#define WGF_MAX_EXPONENT (WORD(1) << 60)

/* 2^exponent times the disc of this radius round re + i im. */
typedef struct {
    double re;
    double im;
    double radius;
    slong exponent;
} wgf_dball;

/* A ball that holds the given one, and whose size, |re| + |im| + radius, is 0 or near 1. */
wgf_dball wgf_dball_rescaled(wgf_dball value);

/* The ball with these parts. Every ball comes from here or from the functions below. */
static inline wgf_dball wgf_dball_of(double re, double im, double radius, slong exponent)
{
    wgf_dball value = {re, im, radius, exponent};
    double size = fabs(re) + fabs(im) + radius;
    bool in_range = size >= 0x1p-100 && size <= 0x1p100 && FLINT_ABS(exponent) <= WGF_MAX_EXPONENT;
    return in_range ? value : wgf_dball_rescaled(value);
}

/* An exact real number. */
static inline wgf_dball wgf_dball_real(double value)
{
    return wgf_dball_of(value, 0, 0, 0);
}

/* The whole plane. */
static inline wgf_dball wgf_dball_unbounded(void)
{
    return (wgf_dball){.radius = INFINITY};
}

/* Some exact positive number near e^logarithm, on the same side of 1 whatever libm does. */
wgf_dball wgf_dball_near_exp(double logarithm);

/* exp(2 pi i turns / parts), for 0 < parts < 2^50. */
wgf_dball wgf_dball_root(slong turns, slong parts);

/* The sum. */
wgf_dball wgf_dball_add(wgf_dball left, wgf_dball right);

/* The difference. */
static inline wgf_dball wgf_dball_sub(wgf_dball left, wgf_dball right)
{
    return wgf_dball_add(left, (wgf_dball){-right.re, -right.im, right.radius, right.exponent});
}

/* The product. */
wgf_dball wgf_dball_mul(wgf_dball left, wgf_dball right);

/* sum + value times, for |times| <= 2^53. */
static inline wgf_dball wgf_dball_addmul(wgf_dball sum, wgf_dball value, slong times)
{
    return wgf_dball_add(sum, wgf_dball_mul(value, wgf_dball_real((double)times)));
}

/* The reciprocal. */
wgf_dball wgf_dball_inv(wgf_dball value);

/* A power, which is not negative. */
wgf_dball wgf_dball_pow(wgf_dball base, slong power);

/* (1 + re + i im)^power, with an error in proportion to power |re + i im| and not to the power. */
wgf_dball wgf_dball_pow_near_one(double re, double im, slong power);

/* The ball that holds value + e for every e that is no larger in modulus than `error`. */
wgf_dball wgf_dball_widen(wgf_dball value, wgf_dball error);

/* An exact real number that no modulus in the ball exceeds. */
wgf_dball wgf_dball_upper(wgf_dball value);

/* The radius, as a real number. */
static inline wgf_dball wgf_dball_error(wgf_dball value)
{
    return wgf_dball_of(value.radius, 0, 0, value.exponent);
}

/* A double, from 0 to 2^500, that no modulus in the ball falls below. */
double wgf_dball_lower(wgf_dball value);

/* About the logarithm of the largest modulus: for choices, never for bounds. */
double wgf_dball_log(wgf_dball value);

/* A double ball that holds an Arb ball. */
wgf_dball wgf_dball_of_arb(const arb_t ball);

/* An Arb ball that holds the real parts. */
void wgf_dball_get_arb(arb_t ball, wgf_dball value);

/* The same as wgf_dball_log, for an Arb ball. */
double wgf_arb_log(arb_srcptr ball);

#endif
