/* The graph in which each text that a query allows is one path from a start to an accepting node. A
 * node is a state of the automaton, the conditions' counters and, for circular texts, the state in
 * which the path began and must end. Nodes are numbered breadth first, and go only as deep as the
 * texts are long. Arcs are a dense table, since ranking looks them up by their letter. */
#ifndef WGF_GF_ALLOWED_GRAPH_H
#define WGF_GF_ALLOWED_GRAPH_H

#include "lib/base/interner.h"
#include "lib/model/query.h"
#include "lib/words/family.h"

typedef struct {
    slong length;
    slong letters;
    slong nodes;
    slong starts;    /* the first nodes; one, unless texts are circular */
    wgf_ids next;    /* at node * letters + letter; WGF_NONE if no text goes on that way */
    wgf_ids within;  /* at d, the number of nodes within d letters of a start */
    bool *accepting; /* for each node */
} wgf_text_graph;

/* Fills `graph`, which is to be cleared whatever the status. */
wgf_status wgf_text_graph_init(wgf_text_graph *graph, const wgf_query *query, slong length,
                               wgf_context *ctx);

/* Frees the tables; accepts `{0}` and a graph that is already cleared. */
void wgf_text_graph_clear(wgf_text_graph *graph);

/* How many nodes a text can be in with `remaining` letters to go; they are the first ones. */
slong wgf_text_graph_width(const wgf_text_graph *graph, slong remaining);

/* The node after `letter`, or WGF_NONE. Only for a node with letters to go. */
static inline wgf_id wgf_text_graph_next(const wgf_text_graph *graph, slong node, slong letter)
{
    return graph->next.items[node * graph->letters + letter];
}

/* Lists the texts, as wgf_family_list does. It tries only prefixes that some text has, so the time
 * between two texts is linear in their length. */
wgf_status wgf_list_texts(const wgf_text_graph *graph, wgf_word_visitor *visit, void *data,
                          wgf_context *ctx);

#endif
