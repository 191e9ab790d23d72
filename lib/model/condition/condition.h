/* Conditions on counts, and the small counters that follow them along a text.
 *
 * A query has a list of conditions, which falls into clauses that must all hold. A clause holds if
 * one of its alternatives does, and an alternative if all its conditions do: "1<=x1<=3 or x2=0" is
 * one clause, with alternatives of two conditions and of one. */
#ifndef WGF_LIB_MODEL_CONDITION_CONDITION_H
#define WGF_LIB_MODEL_CONDITION_CONDITION_H

#include <flint/fmpz.h>

#include "lib/base/context.h"

/* The outcomes of comparing a value with a bound; a relation is a set of them. */
typedef enum {
    WGF_BELOW = 1,
    WGF_EQUAL = 2,
    WGF_ABOVE = 4
} wgf_outcome;

/* How a condition is joined to the one before it. Only a clause with several alternatives has more
 * than one condition. */
typedef enum {
    WGF_NEW_CLAUSE,
    WGF_NEW_ALTERNATIVE,
    WGF_SAME_ALTERNATIVE
} wgf_joint;

/* The condition that sum_i factors[i] * count i, modulo `modulus` unless that is 0, stands in
 * `relation` to `bound`. Without a modulus some factor is positive. The condition's counter is that
 * sum for the text so far, and starts at 0. */
typedef struct {
    slong counts;
    slong *factors;
    slong modulus;
    unsigned relation; /* a set of wgf_outcome */
    slong bound;
    bool compares; /* factors of both signs and no modulus: the counter is unbounded */
    wgf_joint joint;
} wgf_condition;

/* The index after the clause that starts at `first`, in a list of `count` conditions. */
slong wgf_clause_end(const wgf_condition *conditions, slong count, slong first);

/* Adds an amount to the counter of each of `count` conditions, merging values that no continuation
 * tells apart. Returns false if they can no longer be met. */
bool wgf_conditions_advance(slong *counters, const wgf_condition *conditions, slong count,
                            const slong *amounts);

/* Whether a text that ends with these counters meets the conditions. */
bool wgf_conditions_hold(const wgf_condition *conditions, slong count, const slong *counters);

/* A counter that stands for this value of a condition's sum, at the end of a text. */
slong wgf_counter_of_sum(const wgf_condition *condition, const fmpz_t sum);

/* Whether the condition, taken alone, says just that the counts it names are 0. */
bool wgf_condition_forbids(const wgf_condition *condition);

#endif
