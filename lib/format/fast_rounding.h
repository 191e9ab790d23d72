/* Rounding a ball of ordinary size to a few digits in doubles. That was measured to halve the time
 * for a large table of similarities or words. Where rounding errors leave any doubt, these
 * functions return false. The decimals that they set are small, and need no freeing. */
#ifndef WGF_LIB_FORMAT_FAST_ROUNDING_H
#define WGF_LIB_FORMAT_FAST_ROUNDING_H

#include "lib/format/digits.h"

/* Sets the decimal of `digits` digits to which every point of a ball rounds, unless the ball is
 * that decimal exactly. */
bool wgf_fast_round(wgf_decimal *rounded, const arb_t ball, slong digits);

/* Sets the rounding of an inexact ball's midpoint to `digits` digits, and the least decimal of two
 * digits that, as a radius about it, holds the ball. */
bool wgf_fast_enclose(wgf_decimal *midpoint, wgf_decimal *radius, const arb_t ball, slong digits);

/* Sets the integer to which 10^decimals log10 x rounds for every x in a ball; `decimals` <= 8. */
bool wgf_fast_log10(slong *rounded, const arb_t ball, int decimals);

#endif
