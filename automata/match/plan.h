/* Which matcher serves which pattern. */
#ifndef WGF_AUTOMATA_MATCH_PLAN_H
#define WGF_AUTOMATA_MATCH_PLAN_H

#include "automata/match/by_ends.h"

/* The method for the patterns that are no matrices, wherever it can serve. */
typedef enum {
    WGF_BY_BEST_METHOD,
    WGF_BY_TRIE,
    WGF_BY_SLICES,
    WGF_BY_POSITIONS
} wgf_match_method;

/* Matchers that have no pattern in common. The caller sets the first three fields. */
typedef struct {
    wgf_hit_order order; /* of the stretches that they will search */
    wgf_instructions instructions;
    wgf_match_method method;
    wgf_matcher *matchers;
    slong count;
    slong capacity;
    wgf_end_search **end_searches; /* those of the matchers that read ahead */
    slong end_search_count;
    slong longest;        /* of the words of the other matchers, and at least 1 */
    slong widest;         /* of the matrices, or 0 */
    slong longest_sliced; /* of the words that are found in bitmaps, or 0 */
} wgf_match_plan;

/* Adds matchers for the `chosen` patterns, or for all if that is NULL. The plan is to be cleared
 * whatever the status. */
wgf_status wgf_plan_matchers(wgf_match_plan *plan, const wgf_patterns *patterns,
                             const wgf_ids *chosen, wgf_context *ctx);

/* Frees the matchers. */
void wgf_match_plan_clear(wgf_match_plan *plan);

#endif
