/* Counts by length, as formulas. */
#ifndef WGF_LIB_WORDS_POLYNOMIAL_H
#define WGF_LIB_WORDS_POLYNOMIAL_H

#include "lib/algebra/formula.h"

/* A polynomial as a formula in z, so that it can be written as any other. */
WGF_API wgf_formula *wgf_formula_of_polynomial(const fmpz_poly_t polynomial);

#endif
