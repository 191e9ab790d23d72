/* Coefficients of generating functions: polynomials in the marks, rational in the symbols. */
#ifndef WGF_GF_SERIES_SERIES_H
#define WGF_GF_SERIES_SERIES_H

#include "lib/algebra/formula.h"
#include "lib/model/query.h"

/* The list of the coefficients of z^first to z^last in the query's generating function. Every
 * kind of condition is allowed. A single far term takes time logarithmic in `last`, beyond the size
 * of the answer. With a `modulus`, which may be NULL or any integer from 2 on that is prime to the
 * weights' denominators, coefficients are reduced to lie from 0 to modulus - 1.
 *
 * Necklaces, bracelets and Lyndon words each have the weight and counts of any of their texts. So
 * they need independent letters, and bracelets patterns that are closed under reflection. */
WGF_API wgf_status wgf_series(wgf_array **terms, const wgf_query *query, slong first, slong last,
                              const fmpz_t modulus, wgf_context *ctx);

/* The list of the first `count` coefficients of a formula whose first variable is z and whose
 * denominator does not vanish at z = 0. The entries keep the formula's variables. */
WGF_API wgf_status wgf_formula_series(wgf_array **terms, const wgf_formula *function, slong count,
                                      wgf_context *ctx);

#endif
