/* Polynomials in the length, as formulas. */
#ifndef WGF_LIB_WORDS_POLYNOMIAL_H
#define WGF_LIB_WORDS_POLYNOMIAL_H

#include "lib/algebra/formula.h"

/* numerator / denominator as a formula in z, which marks length. The two must have no common
 * factor but an integer; a NULL denominator is 1. */
wgf_formula *wgf_formula_of_lengths(const fmpz_poly_t numerator, const fmpz_poly_t denominator);

#endif
