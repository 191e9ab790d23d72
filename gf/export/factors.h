/* A formula as a rational number times powers of irreducible integer polynomials. */
#ifndef WGF_GF_EXPORT_FACTORS_H
#define WGF_GF_EXPORT_FACTORS_H

#include "gf/export/export.h"

typedef struct wgf_factors wgf_factors;

/* Factors the numerator and the denominator over the rationals. */
WGF_API wgf_status wgf_factors_new(wgf_factors **factors, const wgf_formula *formula,
                                   wgf_context *ctx);

/* Frees the factors. */
WGF_API void wgf_factors_free(wgf_factors *factors);

/* The number in front, which lives as long as the factors. */
WGF_API const wgf_formula *wgf_factors_constant(const wgf_factors *factors);

/* The list of the distinct polynomials: the numerator's and then the denominator's, each from the
 * simplest on. One has no common integer factor, and its lowest term is positive. */
WGF_API const wgf_array *wgf_factors_bases(const wgf_factors *factors);

/* The exponent of one of them, negative in the denominator. */
WGF_API slong wgf_factors_exponent(const wgf_factors *factors, slong index);

/* Adds the formula to a script in its factored form. */
WGF_API void wgf_script_factors(wgf_script *script, const char *name, const wgf_factors *factors);

#endif
