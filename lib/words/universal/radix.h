/* Radix conversion: a word over `base` letters as a number, its first letter the highest digit. */
#ifndef WGF_LIB_WORDS_UNIVERSAL_RADIX_H
#define WGF_LIB_WORDS_UNIVERSAL_RADIX_H

#include "lib/base/report.h"
#include "lib/words/word.h"

/* The value of `length` digits. Here and below, only WGF_CANCELLED is a failure. */
wgf_status wgf_digits_value(fmpz_t value, const wgf_letter *digits, slong length, slong base,
                            wgf_context *ctx);

/* The `length` digits of a value, which is destroyed. */
wgf_status wgf_value_digits(wgf_letter *digits, slong length, fmpz_t value, slong base,
                            wgf_context *ctx);

#endif
