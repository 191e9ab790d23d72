/* The mean and variance of the count of a set of words, among the texts that have given counts of
 * the words of order + 1 letters. They are exact at order 0, and approximate above it. */
#ifndef WGF_GF_STATS_SCAN_CONDITIONAL_MOMENTS_H
#define WGF_GF_STATS_SCAN_CONDITIONAL_MOMENTS_H

#include "gf/stats/scan/conditional/law.h"
#include "gf/stats/tails/lengths_internal.h"
#include "lib/model/alphabet/alphabet_internal.h"

/* The texts as a de Bruijn multigraph: a vertex for each word of `order` letters, and an edge for
 * each occurrence of a word of one more. Words are numbered in lexicographic order. */
typedef struct {
    slong letters; /* of the alphabet */
    slong order;
    slong vertices;
    double *visits;            /* the occurrences of each vertex; not read at order 0 */
    double *edges;             /* those of each word of order + 1 letters */
    const wgf_lengths *linear; /* both sorted */
    const wgf_lengths *circular;
} wgf_word_graph;

/* Words of one length, end to end. One that is listed twice counts twice. */
typedef struct {
    wgf_letter *letters;
    slong length;
    slong count;
} wgf_word_set;

/* Sets the moments for words of more than order + 1 letters, in time quadratic in their number. It
 * changes the graph's counts meanwhile, so threads cannot share them. */
WGF_MUST_CHECK wgf_status wgf_conditional_moments(wgf_count_moments *moments, wgf_word_graph *graph,
                                                  const wgf_word_set *words, wgf_context *ctx);

#endif
