/* The trellis of the words of one length in a pattern, read by a Markov source: an acyclic graph
 * with a node for each depth, state of the pattern and history of the source that can go together.
 * It carries forward and backward probabilities, as for a hidden Markov model. */
#ifndef WGF_GF_STATS_MOMENTS_MARKOV_TRELLIS_H
#define WGF_GF_STATS_MOMENTS_MARKOV_TRELLIS_H

#include "gf/stats/moments/markov/mixing.h"
#include "lib/pattern/dfa.h"

/* Nodes come by depth, and node h starts a word after history h. `{0}` holds nothing. */
typedef struct {
    const wgf_dfa *dfa;
    slong length;       /* of the words */
    wgf_interner nodes; /* depth, state, history */
    wgf_graph graph;    /* labels are letters, in order, and colours are histories */
    slong first_end;    /* the nodes from here on have read `length` letters */
    arb_ptr forward;    /* a jet for each node: the chance to be there; see below */
    arb_ptr backward;   /* the chance that a node leads on to a whole word */
} wgf_trellis;

/* Finds the graph of a trellis in which only `dfa` and `length` are set. */
wgf_status wgf_trellis_build(wgf_trellis *trellis, const wgf_source *source, wgf_context *ctx);

/* Sets the forward and backward probabilities, from a jet of the chance of each history by
 * position. In a forward jet, z marks where the word started; but at the nodes from `first_end` on
 * it marks where the word ends, and the jet is 0 unless one does. */
WGF_MUST_CHECK wgf_status wgf_trellis_weigh(wgf_trellis *trellis, const wgf_mixing *mixing,
                                            arb_srcptr start, wgf_context *ctx);

/* Frees whatever has been set. */
void wgf_trellis_clear(wgf_trellis *trellis);

/* Adds to `jet`, in its first two terms, the chance that a word of `later` starts within one of
 * `earlier` and at least `least_offset` letters into it, by where the last of the two ends. */
wgf_status wgf_trellis_overlap(arb_ptr jet, const wgf_trellis *earlier, const wgf_trellis *later,
                               slong least_offset, const wgf_mixing *mixing, wgf_context *ctx);

#endif
