/* Topological order, by Kahn's algorithm. */
#ifndef WGF_LIB_GRAPH_TOPOLOGICAL_H
#define WGF_LIB_GRAPH_TOPOLOGICAL_H

#include "lib/graph/graph.h"

typedef enum {
    WGF_ALL_ARCS,
    WGF_LABELLED_ARCS /* those with the label WGF_NONE are taken to be absent */
} wgf_arc_choice;

/* Lists the states that lie on no cycle and after none, each after all that have an arc to it. So
 * the graph, which must not be empty, is acyclic if all are listed. The list is to be cleared
 * whatever the status. */
WGF_MUST_CHECK wgf_status wgf_topological_order(wgf_ids *order, const wgf_graph *graph,
                                                wgf_arc_choice choice, wgf_context *ctx);

#endif
