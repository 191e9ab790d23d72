/* Counting subsequences, after Elzinga, Rahmann and Wang, "Algorithms for subsequence
 * combinatorics". An embedding of u in x is a rising list of places at which x spells u. */
#ifndef WGF_LIB_WORDS_SUBSEQ_SUBSEQ_H
#define WGF_LIB_WORDS_SUBSEQ_SUBSEQ_H

#include <flint/fmpz_mat.h>

#include "lib/words/word.h"

/* What is counted. The empty word is among the first four, and not among the matchings. */
typedef enum {
    WGF_SUBSEQ_DISTINCT, /* different subsequences of x */
    WGF_SUBSEQ_RUNS,     /* words with no run longer than `bound` that are spelt by repeating each
                            letter of x from 0 to `bound` times */
    WGF_SUBSEQ_GAPPED,   /* words with an embedding in x whose steps are at most `bound` */
    WGF_SUBSEQ_COMMON,   /* words that are subsequences of both x and y */
    WGF_SUBSEQ_MATCHING  /* pairs of embeddings, in x and in y, of one word */
} wgf_subseq_measure;

/* Which lengths count: from `least` to `most`. */
typedef struct {
    slong least;
    slong most;
} wgf_lengths;

#define WGF_ALL_LENGTHS ((wgf_lengths){0, WORD_MAX})

/* A negative length, or a bound below 1 where the measure has one, is WGF_BAD_INPUT. */
typedef struct {
    wgf_subseq_measure measure;
    wgf_lengths lengths;
    wgf_word x;
    wgf_word y;
    slong bound;
} wgf_subseq_question;

/* The count. It takes O(|x|) additions, or O(|x| |y|) for two words, times the largest length
 * named if lengths are restricted. Gapped words are counted on an automaton that can be of
 * exponential size, under the limit on states. */
WGF_API wgf_status wgf_subseq_count(fmpz_t count, const wgf_subseq_question *question,
                                    wgf_context *ctx);

/* The counts by length, as coefficients. */
WGF_API wgf_status wgf_subseq_by_length(fmpz_poly_t counts, const wgf_subseq_question *question,
                                        wgf_context *ctx);

/* The different subsequences by span, as coefficients. The span of a word is the most places that
 * an embedding covers from its first to its last, but 0 for the empty word and 1 for a letter. */
WGF_API wgf_status wgf_subseq_by_span(fmpz_poly_t counts, wgf_word x, wgf_lengths lengths,
                                      wgf_context *ctx);

/* The number of embeddings of u in x. */
WGF_API wgf_status wgf_subseq_embeddings(fmpz_t count, wgf_word x, wgf_word u, wgf_context *ctx);

/* Whether u is a subsequence of x. If so `places` is its canonical embedding, the leftmost, with
 * places from 0; it has room for the letters of u. */
WGF_API bool wgf_subseq_leftmost(slong *places, wgf_word x, wgf_word u);

/* A word over `letters` letters with the most subsequences of every length, for flint_free: the
 * alphabet over and over. Fewer than one letter or a negative length is WGF_BAD_INPUT. */
WGF_API wgf_status wgf_subseq_richest(wgf_letter **word, slong letters, slong length,
                                      wgf_context *ctx);

/* The subsequences of x as a share of those of the richest word of its length. A word with more
 * than `letters` different letters, or lengths that it cannot have, is WGF_BAD_INPUT. */
WGF_API wgf_status wgf_subseq_complexity(fmpz_t count, fmpz_t most, wgf_word x, slong letters,
                                         wgf_lengths lengths, wgf_context *ctx);

/* Replaces an initialised matrix by the common or matching counts K of all pairs of words, on all
 * threads. Another measure is WGF_BAD_INPUT. */
WGF_API wgf_status wgf_subseq_kernel(fmpz_mat_t kernel, const wgf_word *words, slong count,
                                     wgf_subseq_measure measure, wgf_lengths lengths,
                                     wgf_context *ctx);

/* K(i, i) + K(j, j) - 2 K(i, j), the square of a Euclidean distance. */
WGF_API void wgf_kernel_squared_distance(fmpz_t square, const fmpz_mat_t kernel, slong i, slong j);

/* K(i, j) / sqrt(K(i, i) K(j, j)), from 0 to 1; not finite if the divisor is 0. */
WGF_API void wgf_kernel_similarity(arb_t similarity, const fmpz_mat_t kernel, slong i, slong j,
                                   slong precision);

#endif
