/* Conditions on counts, and the small counters that follow them along a text. */
#ifndef WGF_LIB_MODEL_CONDITION_CONDITION_H
#define WGF_LIB_MODEL_CONDITION_CONDITION_H

#include "lib/base/context.h"

/* The outcomes of comparing a value with a bound; a relation is a set of them. */
typedef enum {
    WGF_BELOW = 1,
    WGF_EQUAL = 2,
    WGF_ABOVE = 4
} wgf_outcome;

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
} wgf_condition;

/* Adds `amount` to a counter, merging values that no continuation tells apart. Returns false if
 * the condition can no longer be met. */
bool wgf_condition_advance(slong *counter, const wgf_condition *condition, slong amount);

/* Whether a text that ends with this counter meets the condition. */
bool wgf_condition_holds(const wgf_condition *condition, slong counter);

/* Whether the condition says just that the counts it names are 0. */
bool wgf_condition_forbids(const wgf_condition *condition);

#endif
