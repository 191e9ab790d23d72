/* The graph whose paths from a start to an accepting node are the texts that a query allows, each
 * with one path of its source. A node is a state of the automaton, a history, the conditions'
 * counters and, for circular texts, the state in which the path began. Nodes are numbered breadth
 * first, and go only as deep as the texts are long. */
#ifndef WGF_GF_ALLOWED_GRAPH_H
#define WGF_GF_ALLOWED_GRAPH_H

#include "lib/graph/graph.h"
#include "lib/model/query.h"
#include "lib/words/family.h"

typedef struct {
    slong length;
    slong letters;
    slong guesses; /* the arcs for each of the source's; see wgf_automaton_guess */
    slong nodes;
    slong starts; /* the first nodes; one, unless texts are circular and the graph has no weights */
    /* Without weights the arcs are a dense table, since ranking looks them up by their letter. */
    wgf_ids next;
    const wgf_source *source; /* NULL without weights */
    wgf_graph weighted;       /* with them, the arcs, whose labels are arcs of the source */
    wgf_ids within;           /* at d, the number of nodes within d letters of a start */
    bool *accepting;          /* for each node */
} wgf_text_graph;

/* Fills `graph`, which is to be cleared whatever the status. Unless it is `weighted`, the source
 * must count texts. Symmetries are ignored. */
wgf_status wgf_text_graph_init(wgf_text_graph *graph, const wgf_query *query, slong length,
                               bool weighted, wgf_context *ctx);

/* Frees the tables; accepts `{0}` and a graph that is already cleared. */
void wgf_text_graph_clear(wgf_text_graph *graph);

/* How many nodes a text can be in with `remaining` letters to go; they are the first ones. */
slong wgf_text_graph_width(const wgf_text_graph *graph, slong remaining);

/* The nodes after `letter`, one for each guess, and then those after the later letters. WGF_NONE
 * stands where no text goes on. Only without weights, and for a node with letters to go. */
static inline const wgf_id *wgf_text_graph_next(const wgf_text_graph *graph, slong node,
                                                slong letter)
{
    return graph->next.items + (node * graph->letters + letter) * graph->guesses;
}

/* Lists the texts of a graph without weights, as wgf_family_list does. It tries only prefixes that
 * some text has, so the time between two texts is linear in their length. With `least_rotations` it
 * lists just the texts that have no smaller rotation, and may then meet dead ends. */
wgf_status wgf_list_texts(const wgf_text_graph *graph, bool least_rotations,
                          wgf_word_visitor *visit, void *data, wgf_context *ctx);

#endif
