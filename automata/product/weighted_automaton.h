/* An automaton driven by a source: a graph whose edges carry a weight and marks. The texts of
 * length n that the query allows are the paths of n edges from state 0 to an accepting state.
 * Forbidden occurrences and zero weights have no edges; other conditions are not applied. */
#ifndef WGF_AUTOMATA_PRODUCT_WEIGHTED_AUTOMATON_H
#define WGF_AUTOMATA_PRODUCT_WEIGHTED_AUTOMATON_H

#include "automata/build/automaton_internal.h"

typedef struct {
    wgf_id target;
    wgf_id weight; /* an index into the source's weights */
    wgf_id marks;
} wgf_edge;

typedef struct {
    const wgf_source *source;
    slong states;
    slong *first; /* state s has edges first[s] to first[s + 1] - 1; parallel ones are kept */
    wgf_edge *edges;
    bool *accepting; /* all true unless the text is a ring */
    wgf_marks marks;
    slong
        order_bound; /* a bound on the order of the recurrence that the weights of paths satisfy */
} wgf_weighted_automaton;

/* The chain of wgf_automaton_of_counts under the query's source, with states that have the same
 * weighted future merged. A ring's chain guesses the state in which the ring closes, which squares
 * the number of states. The chain borrows the source. */
wgf_status wgf_weighted_automaton_new(wgf_weighted_automaton **chain, const wgf_query *query,
                                      const wgf_ids *chosen, wgf_context *ctx);

/* Frees the chain; accepts NULL. */
void wgf_weighted_automaton_free(wgf_weighted_automaton *chain);

#endif
