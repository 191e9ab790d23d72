/* The Markov chain of a query's automaton, absorbed at the first occurrence. Q is the matrix of its
 * edges on which no pattern ends. */
#ifndef WGF_GF_STATS_WAIT_ABSORBING_H
#define WGF_GF_STATS_WAIT_ABSORBING_H

#include "automata/product/weighted_automaton.h"
#include "gf/stats/linear/fundamental.h"

typedef struct {
    wgf_source *source; /* the query's, as probabilities */
    wgf_scaled_weights weights;
    wgf_weighted_automaton *automaton; /* the start, and the states that can lead to a pattern */
    wgf_fundamental fundamental;       /* (I - Q)^-1 */
    bool *possible;                    /* which counts can ever grow, first or not */
} wgf_absorbing_chain;

/* WGF_OK if a query has a meaning in an endless text, else WGF_BAD_INPUT with the reason. */
wgf_status wgf_check_endless_text(const wgf_query *query, wgf_context *ctx);

/* Fills `chain`, which is to be cleared whatever the status. */
wgf_status wgf_absorbing_chain_init(wgf_absorbing_chain *chain, const wgf_query *query,
                                    wgf_context *ctx);

/* Frees the parts. */
void wgf_absorbing_chain_clear(wgf_absorbing_chain *chain);

#endif
