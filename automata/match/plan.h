/* Which matcher serves which pattern. */
#ifndef WGF_AUTOMATA_MATCH_PLAN_H
#define WGF_AUTOMATA_MATCH_PLAN_H

#include "automata/match/matcher.h"

/* Matchers that have no pattern in common. `{0}` has none. */
typedef struct {
    wgf_matcher *matchers;
    slong count;
    slong capacity;
    slong longest; /* of all words */
    slong widest;  /* of the matrices, or 0 */
} wgf_match_plan;

/* Adds matchers for the `chosen` patterns, or for all if that is NULL. The plan is to be cleared
 * whatever the status. */
wgf_status wgf_plan_matchers(wgf_match_plan *plan, const wgf_patterns *patterns,
                             const wgf_ids *chosen, wgf_instructions instructions,
                             wgf_context *ctx);

/* Frees the matchers. */
void wgf_match_plan_clear(wgf_match_plan *plan);

#endif
