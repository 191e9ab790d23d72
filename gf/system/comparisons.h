/* A comparison such as x1 > x2 has no bounded counter. It gets a variable that marks its sum, here
 * x1 - x2, and is applied to each coefficient of the series. So is every other condition of its
 * clause, since none of them can drop a text alone. */
#ifndef WGF_GF_SYSTEM_COMPARISONS_H
#define WGF_GF_SYSTEM_COMPARISONS_H

#include "gf/system/system.h"
#include "lib/model/query_internal.h"

/* The name of each such variable; no symbol can have it. */
#define WGF_COMPARISON_NAME "#"

/* A query's conditions, split into whole clauses. It borrows the query. */
typedef struct {
    slong bounded_count;
    wgf_condition *bounded; /* the clauses without a comparison */
    slong deferred_count;
    wgf_condition *deferred; /* the others */
    slong variables;
    const wgf_condition **sums; /* for each variable, a condition whose sum it marks */
    slong *variable_of;         /* for each deferred condition */
    slong *signs;               /* its sum is this sign times that of its variable */
} wgf_split_conditions;

/* Whether any of a query's conditions is a comparison. */
bool wgf_query_compares(const wgf_query *query);

/* Splits the conditions. Those with the same sum, or its negative, share a variable. */
void wgf_split_conditions_init(wgf_split_conditions *split, const wgf_query *query);

/* Frees the lists. */
void wgf_split_conditions_clear(wgf_split_conditions *split);

/* Drops the monomials that fail a deferred clause from the coefficient of z^n of a system that
 * wgf_system_apply_conditions has made. */
void wgf_apply_comparisons(fmpz_mpoly_t coefficient, const wgf_system *system, slong n,
                           const wgf_split_conditions *split);

#endif
