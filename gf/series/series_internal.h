/* The coefficients of any system, by iteration or by the method of Bostan and Mori. */
#ifndef WGF_GF_SERIES_SERIES_INTERNAL_H
#define WGF_GF_SERIES_SERIES_INTERNAL_H

#include "gf/series/series.h"
#include "gf/system/system.h"
#include "lib/algebra/formula_internal.h"
#include "lib/base/report.h"

/* The coefficients of z^first to z^last, modulo `modulus` unless that is NULL. */
typedef struct {
    slong first;
    slong last;
    const fmpz *modulus;
} wgf_term_range;

/* WGF_OK if the range has terms, a true modulus, and room for as many formulas. */
wgf_status wgf_check_term_range(wgf_term_range range, bool has_variables, wgf_context *ctx);

/* As wgf_series, for a query that is not `up_to_symmetry`. */
wgf_status wgf_series_of_texts(wgf_array **terms, const wgf_query *query, wgf_term_range range,
                               wgf_context *ctx);

/* As wgf_series, for the function that a system stands for, in the system's ring. If the system is
 * that of a `query`, which may be NULL, its comparisons are applied and their variables dropped. */
wgf_status wgf_system_series(wgf_array **terms, const wgf_system *system, wgf_term_range range,
                             const wgf_query *query, wgf_context *ctx);

/* Sets the numerators in `terms` to the coefficients of y[0], by running the system's
 * recurrence. */
wgf_status wgf_terms_by_iteration(wgf_array *terms, const wgf_system *system, wgf_term_range range,
                                  wgf_context *ctx);

/* The coefficient of z^n in a function whose denominator starts with 1, by the method of Bostan and
 * Mori, "A simple and fast algorithm for computing the N-th term of a linearly recurrent
 * sequence". */
wgf_status wgf_term_by_bostan_mori(fmpz_mpoly_t term, const wgf_formula *function, slong n,
                                   const fmpz *modulus, wgf_context *ctx);

/* Sets `product` to a polynomial that agrees with left * right below z^length; higher terms may be
 * missing. It is made for polynomials that are short in z and have long coefficients. */
wgf_status wgf_mullow(fmpz_mpoly_t product, const fmpz_mpoly_t left, const fmpz_mpoly_t right,
                      slong length, const wgf_ring *ring, wgf_context *ctx);

enum {
    WGF_BYTES_A_FORMULA = 250 /* the least that an entry of an array takes */
};

/* What the rest of a computation is expected to need. */
typedef struct {
    double terms;
    double digits;
    double bytes;
    double work;
} wgf_series_cost;

/* WGF_OK if the forecast for a series is within the limits; else names the cheaper question. */
wgf_status wgf_check_series_cost(wgf_series_cost forecast, bool has_variables, wgf_context *ctx);

#endif
