/* Numbers as decimals. Every string that is returned goes to flint_free. */
#ifndef WGF_LIB_FORMAT_DECIMAL_H
#define WGF_LIB_FORMAT_DECIMAL_H

#include "lib/base/compat.h"

/* A rational rounded to the nearest of `digits` significant digits, ties to even: "0.333333",
 * "1.25000e-40". Zeros end it only if it is inexact, so 3/8 is "0.375". Here and below,
 * time and memory grow with `digits`, which no limit checks. */
WGF_API char *wgf_decimal_of_fmpq(const fmpq_t value, slong digits);

/* The same for a ball, with as many digits up to `digits` as all its points round to alike, or
 * NULL if they share none. The exponent may have any size. */
WGF_API char *wgf_decimal_of_arb(const arb_t ball, slong digits);

/* A midpoint of at most `digits` digits and a radius of at most two, which as exact decimals
 * enclose the ball. One that is not finite gives "0" and "inf". */
WGF_API void wgf_decimal_enclosure(char **midpoint, char **radius, const arb_t ball, slong digits);

#endif
