/* The words of one length in a pattern, read by a Markov source: an acyclic graph with a node for
 * each depth, state of the pattern and history of the source that can go together. */
#ifndef WGF_GF_STATS_MOMENTS_MARKOV_TRELLIS_H
#define WGF_GF_STATS_MOMENTS_MARKOV_TRELLIS_H

#include "gf/stats/moments/markov/mixing.h"
#include "lib/pattern/dfa.h"

typedef struct {
    wgf_id depth;
    wgf_id state;
    wgf_id history;
    slong first_arc; /* it has the arcs from here to that of the next node */
} wgf_node;

/* Nodes come by depth, and node h starts a word after history h. `{0}` holds nothing. */
typedef struct {
    slong length; /* of the words */
    slong count;
    slong first_end; /* the nodes from here on have read `length` letters */
    wgf_node *nodes; /* with one more, to end the arcs */
    wgf_arc *arcs;   /* in the order of their letters */
    arb_ptr heads;   /* a jet for each node: the chance to be there, by where the word started */
    arb_ptr tails;   /* the chance that a node leads on to a whole word */
} wgf_layers;

/* Finds the nodes and arcs. The layers start as `{0}` and are to be cleared whatever the status. */
wgf_status wgf_layers_init(wgf_layers *layers, const wgf_dfa *dfa, slong length,
                           const wgf_source *source, wgf_context *ctx);

/* Sets the heads and tails, from the jets of the chance of each history by position. */
void wgf_layers_weigh(wgf_layers *layers, const wgf_dfa *dfa, const wgf_mixing *mixing,
                      arb_srcptr start);

/* Frees the parts. */
void wgf_layers_clear(wgf_layers *layers);

/* Adds to `jet`, in its first two terms, the chance that a word of `later` starts within one of
 * `earlier` and at least `least_offset` letters into it, by where the two end. */
wgf_status wgf_layers_overlap(arb_ptr jet, const wgf_layers *earlier, const wgf_layers *later,
                              slong least_offset, const wgf_mixing *mixing, wgf_context *ctx);

#endif
