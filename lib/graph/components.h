/* The strongly connected components of a graph, and their periods. */
#ifndef WGF_LIB_GRAPH_COMPONENTS_H
#define WGF_LIB_GRAPH_COMPONENTS_H

#include "lib/graph/graph.h"

/* Components are numbered so that no arc leads to a higher one. */
typedef struct {
    slong count;
    wgf_id *component_of; /* each state */
    wgf_id *states;       /* by component, and ascending within each */
    wgf_id *first;        /* component c has states[first[c]] to states[first[c + 1] - 1] */
    wgf_id *periods;      /* the gcd of the lengths of a component's cycles; 0 if it has none */
} wgf_components;

/* Fills `components`, which is to be cleared whatever the status, in linear time and without
 * recursion. Labels and colours play no part. */
WGF_MUST_CHECK wgf_status wgf_components_init(wgf_components *components, const wgf_graph *graph,
                                              wgf_context *ctx);

/* Frees the tables; accepts `{0}`. */
void wgf_components_clear(wgf_components *components);

#endif
