/* With independent letters, only occurrences that share a letter are correlated. A word, or two
 * that overlap, with a span of L letters fit at max(0, n - L + 1) positions. So each moment is
 *
 *     the sum over L of c(L) max(0, n - L + 1).
 *
 * For a mean, c(L) is the probability pi of the words of L letters (Proposition 6.1 of Bassino,
 * Clément and Nicodème). For a covariance it is the correlation of the two sets of words, less
 * pi(u) pi(v) for each of the |u| + |v| - 1 offsets at which u and v share a position. The sum of
 * the c(L) is then the rate in their equation (29), and in (28) for one word. */
#ifndef WGF_GF_STATS_MOMENTS_OVERLAPS_SPANS_H
#define WGF_GF_STATS_MOMENTS_OVERLAPS_SPANS_H

#include "gf/stats/moments/moments.h"
#include "gf/stats/moments/overlaps/correlation.h"

/* The words of one count, as a sum of multisets in the form that wgf_add_correlation takes. */
typedef struct {
    slong set_count;
    const wgf_graph **sets;
    wgf_graph trie; /* the set that holds all the small patterns of a total */
    slong shortest; /* of the words that can occur */
    slong longest;
    fmpz_mpoly_struct *lengths; /* at L, the probability of the words of L letters, times scale^L */
} wgf_count_words;

/* Fills `words`, which starts as `{0}` and is to be cleared whatever the status. */
wgf_status wgf_count_words_init(wgf_count_words *words, const wgf_query *query, slong count,
                                wgf_correlator *correlator, wgf_context *ctx);

/* Frees the parts; accepts `{0}`. */
void wgf_count_words_clear(wgf_count_words *words, const wgf_ring *ring);

/* The coefficients c(L) of one moment. */
typedef struct {
    const wgf_scaled_weights *weights;
    const wgf_count_words *left;
    const wgf_count_words *right; /* NULL for a mean */
    slong widest;                 /* c(L) is 0 beyond this */
    fmpz_mpoly_struct *joint;     /* scale^L c(L), before any pi(u) pi(v) is subtracted */
} wgf_spans;

/* Fills `spans`, which borrows the words and is to be cleared whatever the status. Adds the cost to
 * `work`. */
wgf_status wgf_spans_init(wgf_spans *spans, double *work, const wgf_count_words *left,
                          const wgf_count_words *right, wgf_correlator *correlator,
                          wgf_context *ctx);

/* Frees the coefficients. */
void wgf_spans_clear(wgf_spans *spans);

/* Sets the moment's value at `length`, or its rate or constant. */
WGF_MUST_CHECK wgf_status wgf_spans_moment(wgf_formula *value, const wgf_spans *spans,
                                           wgf_moment_part part, slong length, wgf_context *ctx);

/* Raises `from` to the least length from which rate * n + constant is exact. */
WGF_MUST_CHECK wgf_status wgf_spans_exact_from(slong *from, const wgf_spans *spans,
                                               wgf_context *ctx);

#endif
