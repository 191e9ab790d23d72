/* Words as numbers in the base of their alphabet, the first letter being the highest digit. */
#ifndef WGF_LIB_WORDS_UNIVERSAL_RADIX_H
#define WGF_LIB_WORDS_UNIVERSAL_RADIX_H

#include "lib/words/word.h"

/* The value of `length` digits. */
void wgf_read_numeral(fmpz_t value, const wgf_letter *digits, slong length, slong base);

/* The `length` digits of a value, which is spent. */
void wgf_write_numeral(wgf_letter *digits, slong length, fmpz_t value, slong base);

#endif
