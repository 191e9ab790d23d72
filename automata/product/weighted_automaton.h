/* The product of a query's automaton and its source: a graph whose edges carry a weight and marks.
 * The texts of length n are the paths of n edges from state 0 to an accepting state, and
 * their counts are the marks of those edges and the final marks of that state. Forbidden
 * occurrences and zero weights have no edges; other conditions are not applied. */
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
    bool *accepting; /* all true unless the query is `circular` or has `final_outputs` */
    wgf_id *finals;  /* the final marks, which only accepting states but 0 have; or NULL */
    /* Edges guess what later letters decide; see automata/build/guesses.h. Wrong guesses lead to no
     * accepting state, but the weights that leave a state may sum to more than the source's do. */
    bool guesses;
    wgf_marks marks;
    slong order_bound; /* on the linear recurrence that the weights of texts of length n obey */
} wgf_weighted_automaton;

/* The marks that are added if the text ends in `state`; never WGF_MARKED_FORBIDDEN. */
static inline wgf_id wgf_final_marks(const wgf_weighted_automaton *automaton, slong state)
{
    return automaton->finals != NULL ? automaton->finals[state] : WGF_UNMARKED;
}

/* The product of wgf_automaton_of_counts with the query's source, which it borrows, lumped. For a
 * circular text the first edge guesses the state in which the path must close, which squares the
 * number of states. */
wgf_status wgf_weighted_automaton_new(wgf_weighted_automaton **product, const wgf_query *query,
                                      const wgf_ids *chosen, wgf_context *ctx);

/* Frees the automaton; accepts NULL. */
void wgf_weighted_automaton_free(wgf_weighted_automaton *automaton);

#endif
