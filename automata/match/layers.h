/* A position automaton, unrolled by the number of letters read. A node of layer d stands for the
 * positions that letter d can match and that the same words lead to. Merging those keeps a gap of
 * up to k letters to k nodes, from whichever side it is read. */
#ifndef WGF_AUTOMATA_MATCH_LAYERS_H
#define WGF_AUTOMATA_MATCH_LAYERS_H

#include "automata/match/positions.h"

typedef struct {
    wgf_id class;
    wgf_id strands;     /* on which a word ends with it, as in a wgf_hit */
    slong first_source; /* its sources run up to the next node's first */
} wgf_layer_node;

/* `{0}` has nothing to free. */
typedef struct {
    slong count;
    wgf_ids firsts;        /* the first node of each layer, and then the number of nodes */
    slong widest;          /* the most nodes in a layer */
    wgf_layer_node *nodes; /* with one more, which ends the sources */
    slong node_capacity;
    /* Nodes of the layer before, numbered within it. Before the first is the start alone. */
    wgf_ids sources;
    /* A class is 0 and then its letters, or 1 and then the other letters if those are fewer. */
    wgf_interner classes;
} wgf_layers;

/* Unrolls an automaton over `letters` letters, or leaves `count` at 0 if the layers would be far
 * larger than it is, as they are after two wide gaps. They are to be cleared whatever the status.
 */
WGF_MUST_CHECK wgf_status wgf_unroll_positions(wgf_layers *layers,
                                               const wgf_position_automaton *automaton,
                                               slong letters, wgf_context *ctx);

/* Frees the layers. */
void wgf_layers_clear(wgf_layers *layers);

#endif
