/* A query's conditions on counts, applied to a system.
 *
 * A condition with a bounded counter multiplies the unknowns by the values of that counter. A
 * comparison such as x1 > x2 has no bound. It gets a variable that marks its sum, here x1 - x2, and
 * is applied later, to each coefficient of the series. */
#ifndef WGF_GF_SYSTEM_CONDITIONS_H
#define WGF_GF_SYSTEM_CONDITIONS_H

#include "gf/system/system.h"
#include "lib/model/query_internal.h"

/* The name of each comparison's variable; no symbol can have it. */
#define WGF_COMPARISON_NAME "#"

/* Keeps the texts that meet the conditions, in a system that marks every count that is not
 * forbidden. The result is right for texts of at most `horizon` letters.
 *
 * Its ring has z, the free counts' marks, the comparisons' variables in order, and the symbols. In
 * the coefficient of z^n the exponent of a comparison's variable is its sum plus n * drift, where
 * the system's `drift` is large enough to keep that from being negative. */
wgf_status wgf_system_apply_conditions(wgf_system **result, const wgf_system *system,
                                       const wgf_query *query, slong horizon, wgf_context *ctx);

/* Drops the monomials that fail a comparison from the coefficient of z^n of such a system. */
void wgf_apply_comparisons(fmpz_mpoly_t coefficient, const wgf_system *system, slong n,
                           const wgf_query *query);

/* Whether any of a query's conditions is a comparison. */
bool wgf_query_compares(const wgf_query *query);

/* Whether a condition is a comparison with a variable of its own. It has none if an earlier one has
 * the same sum or its negative, and then shares that one's. */
bool wgf_comparison_has_variable(const wgf_query *query, slong condition);

/* Whether a condition holds if its sum of multiples of counts has this value. */
bool wgf_condition_holds_for(const wgf_condition *condition, const fmpz_t sum);

#endif
