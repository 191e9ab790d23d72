/* Complex balls in doubles, with an exponent of their own: what Arb does, at 53 bits and some
 * twenty times as fast. The bounds assume only IEEE arithmetic, with its square root, rounding to
 * nearest. Whatever overflows or has no meaning becomes the whole plane. */
#ifndef WGF_GF_STATS_TAILS_DOUBLES_DISC_H
#define WGF_GF_STATS_TAILS_DOUBLES_DISC_H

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
} wgf_disc;

/* A disc that holds the given one, and whose size, |re| + |im| + radius, is 0 or near 1. */
wgf_disc wgf_disc_rescaled(wgf_disc value);

/* The disc with these parts. All discs come from here or from the functions below. */
static inline wgf_disc wgf_disc_of(double re, double im, double radius, slong exponent)
{
    wgf_disc value = {re, im, radius, exponent};
    double size = fabs(re) + fabs(im) + radius;
    bool in_range = size >= 0x1p-100 && size <= 0x1p100 && FLINT_ABS(exponent) <= WGF_MOST_EXPONENT;
    return in_range ? value : wgf_disc_rescaled(value);
}

/* An exact real number. */
static inline wgf_disc wgf_disc_real(double value)
{
    return wgf_disc_of(value, 0, 0, 0);
}

/* The whole plane. */
wgf_disc wgf_disc_unbounded(void);

/* Some exact positive number near e^logarithm, on the same side of 1 whatever libm does. */
wgf_disc wgf_disc_near_exp(double logarithm);

/* exp(2 pi i turns / parts), for 0 < parts < 2^50. */
wgf_disc wgf_disc_root(slong turns, slong parts);

/* The sum. */
wgf_disc wgf_disc_add(wgf_disc left, wgf_disc right);

/* The difference. */
wgf_disc wgf_disc_sub(wgf_disc left, wgf_disc right);

/* The product. */
wgf_disc wgf_disc_mul(wgf_disc left, wgf_disc right);

/* The reciprocal. */
wgf_disc wgf_disc_inv(wgf_disc value);

/* A power, which is not negative. */
wgf_disc wgf_disc_pow(wgf_disc base, slong power);

/* (1 + re + i im)^power, with an error in proportion to power |re + i im| and not to the power. */
wgf_disc wgf_disc_pow_near_one(double re, double im, slong power);

/* The disc, widened by every number in `error`. */
wgf_disc wgf_disc_widen(wgf_disc value, wgf_disc error);

/* An exact real number that no modulus in the disc exceeds. */
wgf_disc wgf_disc_upper(wgf_disc value);

/* The radius, as a real number. */
wgf_disc wgf_disc_error(wgf_disc value);

/* A double, from 0 to 2^500, that no modulus in the disc falls below. */
double wgf_disc_lower(wgf_disc value);

/* About the logarithm of the largest modulus: for choices, never for bounds. */
double wgf_disc_log(wgf_disc value);

/* A disc that holds a ball. */
wgf_disc wgf_disc_of_arb(const arb_t ball);

/* A ball that holds the real parts. */
void wgf_disc_get_arb(arb_t ball, wgf_disc value);

/* About the logarithm of a ball's largest modulus, whatever its exponent. */
double wgf_ball_log(arb_srcptr ball);

#endif
