/* Directed graphs with labelled arcs and coloured states, in compressed rows. This is the common
 * form of every sparse automaton, and the one in which automata and systems are trimmed and lumped.
 * Where a graph is read as an automaton, state 0 starts, and the colours other than 0 accept. */
#ifndef WGF_LIB_GRAPH_GRAPH_H
#define WGF_LIB_GRAPH_GRAPH_H

#include "lib/base/interner.h"
#include "lib/base/report.h"

typedef struct {
    wgf_id label; /* in an automaton, a letter */
    wgf_id target;
} wgf_arc;

/* `{0}` is the empty graph. Add a state, then its arcs, then the next state. */
typedef struct {
    slong states;
    slong *first; /* state s has arcs first[s] to first[s + 1] - 1 */
    wgf_arc *arcs;
    wgf_id *colours; /* small numbers from 0 */
    slong first_capacity;
    slong arc_capacity;
    slong colour_capacity;
} wgf_graph;

/* wgf_check of a growing automaton's states, and then of its memory. */
static inline wgf_status wgf_check_states(wgf_context *ctx, double states, double bytes,
                                          const char *what, const char *remedy)
{
    wgf_status status = wgf_check(ctx, WGF_LIMIT_STATES, states, what, remedy);
    return status == WGF_OK ? wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, what, remedy) : status;
}

/* An empty graph that takes this many states and arcs without allocating again. */
wgf_graph wgf_graph_with_room(slong states, slong arcs);

/* Sets the graph whose arcs are a list of triples (source, label, target). The arcs of each state
 * keep their order, and all colours are 0. It is to be cleared even if that is cancelled. */
WGF_MUST_CHECK wgf_status wgf_graph_of_triples(wgf_graph *graph, slong states,
                                               const wgf_ids *triples, wgf_context *ctx);

/* Frees the graph and leaves the empty one. */
void wgf_graph_clear(wgf_graph *graph);

/* Adds a state. */
static inline void wgf_graph_add_state(wgf_graph *graph, wgf_id colour)
{
    slong state = graph->states++;
    if (state + 2 > graph->first_capacity || state + 1 > graph->colour_capacity) {
        WGF_RESERVE(slong, graph->first, graph->first_capacity, state + 2);
        WGF_RESERVE(wgf_id, graph->colours, graph->colour_capacity, state + 1);
    }
    graph->first[state + 1] = graph->first[state];
    graph->colours[state] = colour;
}

/* Adds an arc from the last state. */
static inline void wgf_graph_add_arc(wgf_graph *graph, wgf_id label, wgf_id target)
{
    slong place = graph->first[graph->states]++;
    if (place >= graph->arc_capacity) {
        WGF_RESERVE(wgf_arc, graph->arcs, graph->arc_capacity, place + 1);
    }
    graph->arcs[place] = (wgf_arc){label, target};
}

/* The number of arcs of a graph that is not empty. */
static inline slong wgf_graph_arc_count(const wgf_graph *graph)
{
    return graph->first[graph->states];
}

/* Sets the graph with every arc turned round, and all colours 0. It is to be cleared whatever the
 * status, which like those below is WGF_OK or WGF_CANCELLED. */
WGF_MUST_CHECK wgf_status wgf_graph_reversed(wgf_graph *reversed, const wgf_graph *graph,
                                             wgf_context *ctx);

/* Sets which states lie on a path from state 0 to a state whose colour is not 0. The array is for
 * wgf_free whatever the status. */
WGF_MUST_CHECK wgf_status wgf_graph_useful(bool **useful, const wgf_graph *graph, wgf_context *ctx);

/* Drops the states that are not useful, and keeps the order of the rest. If none is, state 0 stays,
 * without arcs. */
WGF_MUST_CHECK wgf_status wgf_graph_trim(wgf_graph *graph, wgf_context *ctx);

/* Makes state s state numbers[s], or drops it with its arcs if that is WGF_NONE. Each number must
 * first appear after all lower ones, and the state that first has it gives its colour and arcs.
 * A graph whose change is cancelled, here or by trimming or lumping, can only be cleared. */
WGF_MUST_CHECK wgf_status wgf_graph_quotient(wgf_graph *graph, const wgf_id *numbers,
                                             wgf_context *ctx);

/* Lumping: the coarsest partition in which the states of a class have one colour and, for each
 * label and class, equally many arcs with that label into that class. For a deterministic automaton
 * without useless states these are the states of the minimal one. Sets `*classes` to the class of
 * each state, for wgf_free, or to NULL if cancelled. Classes are numbered by their first states.
 * Each state changes class O(log n) times. */
WGF_MUST_CHECK wgf_status wgf_graph_classes(wgf_id **classes, const wgf_graph *graph,
                                            wgf_context *ctx);

/* Merges each of those classes into one state. A breadth-first numbering stays breadth first. */
WGF_MUST_CHECK wgf_status wgf_graph_lump(wgf_graph *graph, wgf_context *ctx);

#endif
