/* The chances that a place in the texts, or two places, hold words of a set, given the counts of
 * the words of order + 1 letters. The moments of the set's count follow from them. */
#ifndef WGF_GF_STATS_SCAN_CONDITIONAL_CHANCES_H
#define WGF_GF_STATS_SCAN_CONDITIONAL_CHANCES_H

#include "gf/stats/scan/conditional/law.h"
#include "gf/stats/tails/lengths_internal.h"

/* The texts as a de Bruijn multigraph: a vertex for each word of `order` letters, and an edge for
 * each occurrence of a word of one more. Words are numbered in lexicographic order. */
typedef struct {
    slong letters; /* of the alphabet */
    slong order;
    slong vertices;
    double *visits;            /* the occurrences of each vertex; at order 0, its places */
    double *edges;             /* those of each word of order + 1 letters */
    const wgf_lengths *linear; /* both sorted */
    const wgf_lengths *circular;
} wgf_word_graph;

/* The places for a word of `length` letters. */
double wgf_word_places(const wgf_word_graph *graph, slong length);

/* The chances take every place to be like every other, which fails in short texts that start alike.
 * This is about what that adds to the sum of z^2 over a family of words of `length` letters. */
double wgf_bias_of_starts(const wgf_word_graph *graph, slong length);

/* Each is the expected number of words, or of pairs of them, at given places. */
typedef struct {
    double single;
    double *overlapping; /* by d < length - order: at two places that are d letters apart */
    double disjoint;     /* at two that share no edge */
    double most;         /* an integer that the count cannot exceed */
} wgf_word_chances;

/* The moments of the count of a set of words of `length` letters. */
wgf_count_moments wgf_moments_of_chances(const wgf_word_chances *chances,
                                         const wgf_word_graph *graph, slong length);

#endif
