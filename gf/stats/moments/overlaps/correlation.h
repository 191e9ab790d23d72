/* The weight of all the ways in which a word of one set overlaps a word of another, by the number
 * of letters that the two cover. It is found on pairs of states, without listing words. */
#ifndef WGF_GF_STATS_MOMENTS_OVERLAPS_CORRELATION_H
#define WGF_GF_STATS_MOMENTS_OVERLAPS_CORRELATION_H

#include "gf/stats/linear/vector.h"
#include "lib/model/source/source_internal.h"
#include "lib/pattern/dfa.h"

/* Words with multiplicities, as a deterministic acyclic automaton that starts at state 0. */
typedef struct {
    const slong *first;
    const wgf_arc *arcs;
    const wgf_id *times; /* how often the word that ends at a state counts */
} wgf_word_bag;

/* Room for one thread to work in. Allocating it costs more than comparing two short motifs. */
typedef struct wgf_sweep wgf_sweep;

/* A sweep that borrows a source of independent letters and its weights. After a failure it can only
 * be freed. */
wgf_sweep *wgf_sweep_new(const wgf_source *source, const wgf_scaled_weights *weights);

/* Frees the sweep. */
void wgf_sweep_free(wgf_sweep *sweep);

/* The weights that it borrows. */
const wgf_scaled_weights *wgf_sweep_weights(const wgf_sweep *sweep);

/* Adds to spans[L] the weight, times scale^L, of the placements that cover L letters, and to
 * `work` the steps taken. If `right` is NULL, a placement is one word of `left`. There must be
 * room for the longest span. */
wgf_status wgf_add_placements(fmpz_mpoly_struct *spans, double *work, wgf_sweep *sweep,
                              const wgf_word_bag *left, const wgf_word_bag *right,
                              wgf_context *ctx);

#endif
