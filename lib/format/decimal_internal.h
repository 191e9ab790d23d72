/* Decimals that the program shows beside exact values and probabilities. */
#ifndef WGF_LIB_FORMAT_DECIMAL_INTERNAL_H
#define WGF_LIB_FORMAT_DECIMAL_INTERNAL_H

#include "lib/algebra/formula.h"
#include "lib/base/buffer.h"
#include "lib/format/decimal.h"

/* Appends " ≈ 0.143555", or " = 0.125" where that is exact, if the formula is a fraction whose
 * numerator or denominator is over 15. Accepts NULL. */
void wgf_put_decimal_beside(wgf_buffer *out, const wgf_formula *formula);

/* Whether rounding to `digits` digits, at least 1, loses nothing. */
bool wgf_decimal_is_exact(const fmpq_t value, slong digits);

/* The logarithm of a probability, for programs that would read 1e-400 as 0, and for wgf_free. It
 * has as many of four decimals as the ball proves, and is "-Inf" for 0, or NULL if none is sure. */
char *wgf_decimal_log10(const arb_t probability);

#endif
