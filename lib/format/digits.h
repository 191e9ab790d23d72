/* Decimal numbers of any size: rounding and spelling them. */
#ifndef WGF_LIB_FORMAT_DIGITS_H
#define WGF_LIB_FORMAT_DIGITS_H

#include "lib/base/compat.h"

/* significand * 10^exponent. */
typedef struct {
    fmpz_t significand;
    fmpz_t exponent;
} wgf_decimal;

/* Frees the number and returns its text, without final zeros if `trimmed`. */
char *wgf_decimal_release(wgf_decimal *number, bool trimmed);

/* The text of value / 10^decimals, with just so many decimals, for wgf_free. */
char *wgf_fixed_point_text(const fmpz_t value, slong decimals);

/* Rounds a significand of more than `digits` digits to that many, ties to even. `beyond` says that
 * the true value lies a little further from 0. Returns whether nothing was lost. */
bool wgf_decimal_shorten(wgf_decimal *number, slong digits, bool beyond);

/* Sets power = 10^exponent, for an exponent that is not negative. */
void wgf_power_of_ten(fmpz_t power, slong exponent);

/* The exact number of decimal digits of an integer, of which 0 has none. */
slong wgf_digits_of(const fmpz_t value);

#endif
