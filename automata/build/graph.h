/* Labelled graphs: the one form in which automata, chains and systems are trimmed and lumped. */
#ifndef WGF_AUTOMATA_BUILD_GRAPH_H
#define WGF_AUTOMATA_BUILD_GRAPH_H

#include "lib/base/interner.h"

typedef struct {
    wgf_id label;
    wgf_id target;
} wgf_graph_arc;

/* `{0}` is the empty graph. Add a state, then its arcs, then the next state. */
typedef struct {
    slong states;
    slong *first; /* state s has arcs first[s] to first[s + 1] - 1 */
    wgf_graph_arc *arcs;
    wgf_id *colours; /* small numbers from 0 */
    slong first_capacity;
    slong arc_capacity;
    slong colour_capacity;
} wgf_graph;

/* Adds a state. */
void wgf_graph_add_state(wgf_graph *graph, wgf_id colour);

/* Adds an arc from the last state. */
void wgf_graph_add_arc(wgf_graph *graph, wgf_id label, wgf_id target);

/* Frees the graph and leaves the empty one. */
void wgf_graph_clear(wgf_graph *graph);

/* The graph with every arc turned round, without colours. */
wgf_graph wgf_graph_reversed(const wgf_graph *graph);

/* Which states lie on a path from state 0 to a state whose colour is not 0, for wgf_free. */
bool *wgf_graph_useful(const wgf_graph *graph);

/* The coarsest partition in which the states of a class have one colour and, for each label and
 * class, equally many arcs with that label into that class. Returns the class of each state, for
 * wgf_free; classes are numbered by their first states. Each state changes class O(log n) times. */
wgf_id *wgf_graph_classes(const wgf_graph *graph);

#endif
