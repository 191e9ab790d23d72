/* The correlation polynomial of two sets of words: the probability of all the ways in which a word
 * u of one and a word v of the other can share letters, by the number of letters that they span.
 * These are the terms of equation (29) of Bassino, Clément and Nicodème in which u equals v, one
 * lies inside the other, or one extends the other to the right. They are found by reading two
 * automata side by side, so no words are listed. */
#ifndef WGF_GF_STATS_MOMENTS_OVERLAPS_CORRELATION_H
#define WGF_GF_STATS_MOMENTS_OVERLAPS_CORRELATION_H

#include "gf/stats/linear/vector.h"
#include "lib/graph/graph.h"
#include "lib/model/source/source_internal.h"

/* Room for one thread to work in. Allocating it costs more than comparing two short motifs. */
typedef struct wgf_correlator wgf_correlator;

/* A correlator that borrows a source of independent letters and its weights. After a failure it can
 * only be freed. */
wgf_correlator *wgf_correlator_new(const wgf_source *source, const wgf_scaled_weights *weights);

/* Frees the correlator. */
void wgf_correlator_free(wgf_correlator *correlator);

/* Adds to spans[L] the coefficient for L letters, times scale^L, and to `work` the steps taken.
 * Each set is an acyclic DFA, with its arcs in the order of their letters, whose colours say how
 * often a word counts. If `right` is NULL, it adds the probability of the words of `left` alone. */
wgf_status wgf_add_correlation(fmpz_mpoly_struct *spans, double *work, wgf_correlator *correlator,
                               const wgf_graph *left, const wgf_graph *right, wgf_context *ctx);

#endif
