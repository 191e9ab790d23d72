/* Matrix motifs in a list of patterns. The sites of one are the words of its width whose score, the
 * sum of their letters' scores, reaches its threshold. */
#ifndef WGF_LIB_PATTERN_SITES_H
#define WGF_LIB_PATTERN_SITES_H

#include <flint/fmpq_mat.h>

#include "lib/pattern/patterns.h"

/* What the numbers of a matrix are. */
typedef enum {
    /* A letter with count c of n, and share b of the background, scores log2((c + b) / (n + 1) / b)
     * bits. Multiply frequencies by their number of sites. */
    WGF_MATRIX_COUNTS,
    WGF_MATRIX_WEIGHTS /* the scores themselves */
} wgf_matrix_kind;

typedef enum {
    WGF_SCORE_BITS,
    WGF_SCORE_NATS,   /* HOMER's */
    WGF_SCORE_WEIGHTS /* whatever unit the weights have */
} wgf_score_unit;

/* Sets the p-value, above 0 and at most 1, that gives matrices from now on their threshold unless
 * they have their own. It is 1/10000 at first. */
WGF_API wgf_status wgf_patterns_set_site_pvalue(wgf_patterns *patterns, const fmpq_t pvalue,
                                                wgf_context *ctx);

/* Adds a matrix with a row for each position and a column for each letter of the alphabet. Its
 * `background` has a positive weight for each letter, or is NULL for equal ones. `name` may
 * be NULL. Weights beyond 100,000, a threshold that no word reaches and a list with mismatches are
 * WGF_BAD_INPUT. On failure the list is unchanged.
 *
 * A `threshold` and each score are rounded to 9 decimals, so to keep exact ties among weights such
 * as thirds, scale them to integers. With NULL the threshold is the lowest that a word drawn from
 * the background reaches with at most the site p-value, and scores are rounded further: to 0.1 bit,
 * or weights to the most decimals that leave about 500 steps or fewer within a position. */
WGF_API wgf_status wgf_patterns_add_matrix(wgf_patterns *patterns, const char *name,
                                           const fmpq_mat_t values, wgf_matrix_kind kind,
                                           const fmpq *background, const fmpq *threshold,
                                           wgf_context *ctx);

/* Whether a pattern is a matrix. If so, sets its threshold and the unit of that. */
WGF_API bool wgf_patterns_threshold(fmpq_t threshold, wgf_score_unit *unit,
                                    const wgf_patterns *patterns, slong index);

/* Whether a pattern is a matrix whose best words are its sites although they are likelier than the
 * site p-value, as happens to a short one. */
WGF_API bool wgf_patterns_best_only(const wgf_patterns *patterns, slong index);

/* The number of a matrix's sites. A pattern that is no matrix is WGF_BAD_INPUT. */
WGF_API wgf_status wgf_patterns_sites(fmpz_t count, const wgf_patterns *patterns, slong index,
                                      wgf_context *ctx);

#endif
