/* Counting subsequences, after Elzinga, Rahmann and Wang, "Algorithms for subsequence
 * combinatorics". An embedding of u in x is a rising list of places at which x spells u. */
#ifndef WGF_LIB_WORDS_SUBSEQ_SUBSEQ_H
#define WGF_LIB_WORDS_SUBSEQ_SUBSEQ_H

#include <flint/fmpz_mat.h>

#include "lib/words/word.h"

/* Every measure but WGF_SUBSEQ_MATCHING counts the empty word. */
typedef enum {
    WGF_SUBSEQ_DISTINCT, /* different subsequences of x */
    WGF_SUBSEQ_RUNS,     /* words with no run longer than the bound that are spelt by repeating each
                            letter of x at most that often, or not at all */
    WGF_SUBSEQ_GAPPED,   /* words with an embedding in x whose steps are at most the bound */
    WGF_SUBSEQ_COMMON,   /* of a pair: words that are subsequences of both x and y */
    WGF_SUBSEQ_MATCHING  /* of a pair: an embedding in x and one in y of the same word */
} wgf_subseq_measure;

/* What is counted: a measure, and the lengths that it covers. Threads may share one. A measure of
 * one word where one of a pair is needed, or the reverse, is WGF_BAD_INPUT. */
typedef struct wgf_subseq wgf_subseq;

/* A measure over all lengths. `bound` is positive for runs and gaps and 0 for the others; anything
 * else is WGF_BAD_INPUT. */
WGF_API wgf_status wgf_subseq_new(wgf_subseq **subseq, wgf_subseq_measure measure, slong bound,
                                  wgf_context *ctx);

/* Frees it. */
WGF_API void wgf_subseq_free(wgf_subseq *subseq);

/* Keeps the lengths from `least` to `most`, which may be WORD_MAX; that multiplies the work by the
 * larger one that is named. Anything but 0 <= least <= most is WGF_BAD_INPUT. */
WGF_API wgf_status wgf_subseq_set_lengths(wgf_subseq *subseq, slong least, slong most,
                                          wgf_context *ctx);

/* The count for one word, in O(|x|) additions. Gapped words are counted on an automaton that can be
 * of exponential size, under the limit on states. */
WGF_API wgf_status wgf_subseq_count(fmpz_t count, const wgf_subseq *subseq, wgf_word x,
                                    wgf_context *ctx);

/* That count by length, as coefficients. */
WGF_API wgf_status wgf_subseq_by_length(fmpz_poly_t counts, const wgf_subseq *subseq, wgf_word x,
                                        wgf_context *ctx);

/* The count for a pair, in O(|x| |y|) additions. */
WGF_API wgf_status wgf_subseq_pair_count(fmpz_t count, const wgf_subseq *subseq, wgf_word x,
                                         wgf_word y, wgf_context *ctx);

/* That count by length, as coefficients. */
WGF_API wgf_status wgf_subseq_pair_by_length(fmpz_poly_t counts, const wgf_subseq *subseq,
                                             wgf_word x, wgf_word y, wgf_context *ctx);

/* The count by span, as coefficients. The span of a word is the most places that an embedding
 * covers from its first to its last, but 0 for the empty word and 1 for a letter. A measure other
 * than WGF_SUBSEQ_DISTINCT is WGF_BAD_INPUT. */
WGF_API wgf_status wgf_subseq_by_span(fmpz_poly_t counts, const wgf_subseq *subseq, wgf_word x,
                                      wgf_context *ctx);

/* The number of embeddings of u in x. */
WGF_API wgf_status wgf_subseq_embeddings(fmpz_t count, wgf_word x, wgf_word u, wgf_context *ctx);

/* Whether u is a subsequence of x. Unless `places` is NULL it has room for u.length entries, and if
 * so they are set to the canonical embedding, the leftmost. */
WGF_API bool wgf_subseq_leftmost(slong *places, wgf_word x, wgf_word u);

/* A word over `letters` letters with the most subsequences of every length, for flint_free: the
 * alphabet over and over. Fewer than one letter or a negative length is WGF_BAD_INPUT. */
WGF_API wgf_status wgf_subseq_richest(wgf_letter **word, slong letters, slong length,
                                      wgf_context *ctx);

/* The counts for x and for that word of its length; their quotient is the relative
 * complexity. Both are 0 if x is shorter than the lengths that are counted. A measure other than
 * WGF_SUBSEQ_DISTINCT, or more than `letters` different letters in x, is WGF_BAD_INPUT. */
WGF_API wgf_status wgf_subseq_complexity(fmpz_t count, fmpz_t most, const wgf_subseq *subseq,
                                         wgf_word x, slong letters, wgf_context *ctx);

/* Replaces an initialised matrix by the counts K of all pairs of `size` words, on all threads. */
WGF_API wgf_status wgf_subseq_kernel(fmpz_mat_t kernel, const wgf_subseq *subseq,
                                     const wgf_word *words, slong size, wgf_context *ctx);

/* K(i, i) + K(j, j) - 2 K(i, j), the square of a Euclidean distance. */
WGF_API void wgf_subseq_squared_distance(fmpz_t square, const fmpz_mat_t kernel, slong i, slong j);

/* That distance, to `digits` digits. */
WGF_API wgf_status wgf_subseq_distance(arb_t distance, const fmpz_mat_t kernel, slong i, slong j,
                                       slong digits, wgf_context *ctx);

/* K(i, j) / sqrt(K(i, i) K(j, j)), from 0 to 1, likewise; not finite if the divisor is 0. */
WGF_API wgf_status wgf_subseq_similarity(arb_t similarity, const fmpz_mat_t kernel, slong i,
                                         slong j, slong digits, wgf_context *ctx);

#endif
