/* What the algorithms for subsequences share. question.c prepares a question; single.c, gapped.c
 * and pair.c answer it; subseq.c chooses among those.
 *
 * Each algorithm computes the polynomial P(z) whose coefficient of z^k is the count for length k.
 * It is asked either for P modulo z^terms, or with WGF_AT_ONE for `terms`, for the sum P(1) as a
 * constant, which costs as much as one term. */
#ifndef WGF_LIB_WORDS_SUBSEQ_SUBSEQ_INTERNAL_H
#define WGF_LIB_WORDS_SUBSEQ_SUBSEQ_INTERNAL_H

#include "lib/words/cost.h"
#include "lib/words/subseq/subseq.h"

enum {
    WGF_AT_ONE = 0
};

/* The cheaper way to ask, for wgf_check. */
#define WGF_SUBSEQ_REMEDY                                                                          \
    "count only short subsequences "                                                               \
    "with " WGF_OPTION("exact-length") ", or shorten the sequences, "                              \
                                       "as " WGF_OPTION("collapse") " does"

/* From `least` to `most`. */
typedef struct {
    slong least;
    slong most;
} wgf_subseq_lengths;

struct wgf_subseq {
    wgf_subseq_measure measure;
    slong bound;
    wgf_subseq_lengths lengths;
};

/* Whether the measure takes two words. */
static inline bool wgf_subseq_compares(const wgf_subseq *subseq)
{
    return subseq->measure == WGF_SUBSEQ_COMMON || subseq->measure == WGF_SUBSEQ_MATCHING;
}

/* Refuses a negative number of words, or a word of negative length. */
wgf_status wgf_subseq_check_words(const wgf_word *words, slong count, wgf_context *ctx);

/* Refuses every measure but WGF_SUBSEQ_DISTINCT, for the sake of `what`. */
wgf_status wgf_subseq_check_distinct(const wgf_subseq *subseq, const char *what, wgf_context *ctx);

/* What is counted, and in which words. Their letters are numbered from 0 by first appearance. */
typedef struct {
    const wgf_subseq *subseq;
    wgf_word *words; /* with their letters, in one block for wgf_free */
    slong letters;   /* how many differ */
    wgf_word x;      /* the first of the words, */
    wgf_word y;      /* and the second, if the measure compares */
} wgf_subseq_question;

/* Checks the words, and that the measure takes two if `as_pairs` and else one; and copies them.
 * Even after a failure, the question's `words` go to wgf_free. */
wgf_status wgf_subseq_question_init(wgf_subseq_question *question, const wgf_subseq *subseq,
                                    const wgf_word *words, slong count, bool as_pairs,
                                    wgf_context *ctx);

/* Whether the sum over these lengths is taken as P(1) less the terms before the least length. That
 * is so if they reach the degree of P, which is at most `longest`. */
static inline bool wgf_sum_needs_total(wgf_subseq_lengths lengths, slong longest)
{
    return lengths.most >= longest && lengths.least <= longest;
}

/* The number of terms of P that the sum needs, which may be none. */
slong wgf_sum_terms(wgf_subseq_lengths lengths, slong longest);

/* Sets `count` to the sum, from those terms and, if it is needed, the constant P(1). */
void wgf_sum_over_lengths(fmpz_t count, const fmpz_poly_t by_length, const fmpz_poly_t total,
                          wgf_subseq_lengths lengths, slong longest);

/* Multiplies by z, which makes every word that is counted a letter longer. */
static inline void wgf_subseq_times_z(fmpz_poly_t counts, slong terms)
{
    if (terms != WGF_AT_ONE) {
        fmpz_poly_truncate(counts, terms - 1);
        fmpz_poly_shift_left(counts, counts, 1);
    }
}

/* P for WGF_SUBSEQ_DISTINCT or WGF_SUBSEQ_RUNS. Here and below, a failure may spoil `counts`. */
wgf_status wgf_subseq_single_poly(fmpz_poly_t counts, const wgf_subseq_question *question,
                                  slong terms, wgf_context *ctx);

/* P for WGF_SUBSEQ_GAPPED. */
wgf_status wgf_subseq_gapped_poly(fmpz_poly_t counts, const wgf_subseq_question *question,
                                  slong terms, wgf_context *ctx);

/* P for WGF_SUBSEQ_COMMON or WGF_SUBSEQ_MATCHING. */
wgf_status wgf_subseq_pair_poly(fmpz_poly_t counts, const wgf_subseq_question *question,
                                slong terms, wgf_context *ctx);

/* The cost of that for words of these lengths. */
wgf_cost wgf_subseq_pair_cost(wgf_subseq_measure measure, double x_length, double y_length,
                              slong terms);

/* The count for a question, summed over its lengths. */
wgf_status wgf_subseq_answer(fmpz_t count, const wgf_subseq_question *question, wgf_context *ctx);

#endif
