/* Means and covariances of overlapping counts in a line of independent letters, after Theorem 6.2
 * of Bassino, Clément and Nicodème. Only occurrences that share a letter are correlated, and a
 * placement that covers L letters fits at max(0, n - L + 1) positions. So each moment is the sum
 * over L of c(L) max(0, n - L + 1), for finitely many coefficients c(L). */
#ifndef WGF_GF_STATS_MOMENTS_OVERLAPS_SPANS_H
#define WGF_GF_STATS_MOMENTS_OVERLAPS_SPANS_H

#include "automata/build/dictionary.h"
#include "gf/stats/moments/moments.h"
#include "gf/stats/moments/overlaps/correlation.h"

/* The words of one count. */
typedef struct {
    slong bag_count;
    wgf_word_bag *bags;
    wgf_dictionary *dictionary; /* of the small patterns of a total, or NULL */
    wgf_ids times;              /* its multiplicities */
    slong shortest;             /* of the words that can occur */
    slong longest;
    fmpz_mpoly_struct *lengths; /* at L, the weight of the words of L letters, times scale^L */
} wgf_count_words;

/* Fills `words`, which starts as `{0}` and is to be cleared whatever the status. */
wgf_status wgf_count_words_init(wgf_count_words *words, const wgf_query *query, slong count,
                                wgf_sweep *sweep, wgf_context *ctx);

/* Frees the parts. */
void wgf_count_words_clear(wgf_count_words *words, const wgf_ring *ring);

/* The coefficients c(L) of one moment: the weight of placements, less in a covariance the weight
 * that they would have if the two words were independent. */
typedef struct {
    const wgf_scaled_weights *weights;
    const wgf_count_words *left;
    const wgf_count_words *right; /* NULL for a mean */
    slong reach;                  /* c(L) is 0 beyond this */
    fmpz_mpoly_struct *spans;     /* see wgf_add_placements */
} wgf_overlaps;

/* Fills `overlaps`, which borrows the words and is to be cleared whatever the status. */
wgf_status wgf_overlaps_init(wgf_overlaps *overlaps, double *work, const wgf_count_words *left,
                             const wgf_count_words *right, wgf_sweep *sweep, wgf_context *ctx);

/* Frees the coefficients. */
void wgf_overlaps_clear(wgf_overlaps *overlaps);

/* Sets the moment's value at `length`, or its rate or constant. */
void wgf_overlaps_part(wgf_formula *value, const wgf_overlaps *overlaps, wgf_moment_part part,
                       slong length);

/* The least length from which rate * n + constant is exact, or `known` if that is larger. */
slong wgf_overlaps_exact_from(const wgf_overlaps *overlaps, slong known);

#endif
