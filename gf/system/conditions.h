/* Conditions on counts, applied to a system. */
#ifndef WGF_GF_SYSTEM_CONDITIONS_H
#define WGF_GF_SYSTEM_CONDITIONS_H

#include "gf/system/system.h"
#include "lib/model/query_internal.h"

/* The name of each variable that stands for a comparison; no symbol can have it. */
#define WGF_COMPARISON_NAME "#"

/* Keeps the texts that meet a query's conditions, in a system that marks every count that is not
 * forbidden. Each unknown is split by the values of the conditions' counters. The result is right
 * for texts of at most `horizon` letters, and lacks values that only longer ones reach.
 *
 * A comparison has no bounded counter, so it is not applied but gets a variable, which later ones
 * of the same sum or its negative share. These
 * come between the free counts' marks and the symbols, in the order of the conditions. In the
 * coefficient of z^n, the exponent of that of condition i is its counter plus n * drifts[i], which
 * keeps it from being negative. */
wgf_status wgf_system_apply_conditions(wgf_system **restricted, slong *drifts,
                                       const wgf_system *system, const wgf_query *query,
                                       slong horizon, wgf_context *ctx);

/* Whether any of a query's conditions is a comparison. */
bool wgf_query_compares(const wgf_query *query);

/* Whether a condition is a comparison that gets a variable of its own. */
bool wgf_comparison_has_variable(const wgf_query *query, slong condition);

/* Whether a condition holds if its sum of multiples of counts has this value. */
bool wgf_condition_holds_for(const wgf_condition *condition, const fmpz_t sum);

/* Applies the comparisons to the coefficient of z^n in such a system, leaving their variables. */
void wgf_apply_comparisons(fmpz_mpoly_t term, const wgf_ring *ring, slong n, const slong *drifts,
                           const wgf_query *query);

#endif
