/* The Markov chain of a query's automaton, absorbed when a count first grows. */
#ifndef WGF_GF_STATS_WAIT_ABSORBED_H
#define WGF_GF_STATS_WAIT_ABSORBED_H

#include "automata/product/weighted_automaton.h"

/* WGF_BAD_INPUT, with the reason, for a query that has no meaning in an endless text. */
wgf_status wgf_check_endless_text(const wgf_query *query, wgf_context *ctx);

/* The automaton of such a query, whose source has probabilities, in which the wait ends on a marked
 * edge. It has only the start and the states that are met before that edge and can lead to it, so
 * that I - Q is invertible for the matrix Q of the other edges. Unless `possible` is NULL, its
 * entry is set for each count that can ever grow, first or not. `*automaton` starts as NULL, and is
 * to be freed whatever the status. */
wgf_status wgf_absorbed_automaton(wgf_weighted_automaton **automaton, bool *possible,
                                  const wgf_query *query, wgf_context *ctx);

#endif
