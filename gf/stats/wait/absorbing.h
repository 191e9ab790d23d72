/* A query's chain up to the first occurrence. Q stands for its edges on which no pattern ends. */
#ifndef WGF_GF_STATS_WAIT_ABSORBING_H
#define WGF_GF_STATS_WAIT_ABSORBING_H

#include "automata/product/weighted_automaton.h"
#include "gf/stats/linear/fundamental.h"

typedef struct {
    wgf_source *source; /* the query's, as probabilities */
    wgf_scaled_weights weights;
    wgf_weighted_automaton *chain; /* the start and the states from which a pattern can still end */
    wgf_fundamental *fundamental;  /* (I - Q)^-1 */
    bool *possible;                /* which counts can ever grow, first or not */
} wgf_race;

/* WGF_OK if a query has a meaning in an endless text, else WGF_BAD_INPUT with the reason. */
wgf_status wgf_race_check(const wgf_query *query, wgf_context *ctx);

/* Fills `race`, which is to be cleared whatever the status. */
wgf_status wgf_race_init(wgf_race *race, const wgf_query *query, wgf_context *ctx);

/* Frees the parts. */
void wgf_race_clear(wgf_race *race);

#endif
