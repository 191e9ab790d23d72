/* What the algorithms for subsequences share. Each counts in a polynomial whose coefficients, the
 * slots, are the counts of the first lengths. With WGF_ONE_SUM for the number of slots, all lengths
 * go into the constant term instead, at the cost of one slot. Letters are dense: from 0 up. */
#ifndef WGF_LIB_WORDS_SUBSEQ_SUBSEQ_INTERNAL_H
#define WGF_LIB_WORDS_SUBSEQ_SUBSEQ_INTERNAL_H

#include "lib/words/cost.h"
#include "lib/words/subseq/subseq.h"

enum {
    WGF_ONE_SUM = 0
};

/* From `least` to `most`. */
typedef struct {
    slong least;
    slong most;
} wgf_lengths;

struct wgf_subseq {
    wgf_subseq_measure measure;
    slong bound;
    wgf_lengths lengths;
};

/* What is counted, and in which words. */
typedef struct {
    const wgf_subseq *subseq;
    wgf_word x;
    wgf_word y;    /* empty unless the measure compares */
    slong letters; /* the words have only those below this */
} wgf_subseq_question;

/* Whether the measure takes two words. */
static inline bool wgf_subseq_compares(const wgf_subseq *subseq)
{
    return subseq->measure == WGF_SUBSEQ_COMMON || subseq->measure == WGF_SUBSEQ_MATCHING;
}

/* Refuses a measure that does not take `count` words, which is 1 or 2. */
wgf_status wgf_subseq_check_measure(const wgf_subseq *subseq, slong count, wgf_context *ctx);

/* Refuses a negative number of words, or a word of negative length. */
wgf_status wgf_subseq_check_words(const wgf_word *words, slong count, wgf_context *ctx);

/* Refuses every measure but WGF_SUBSEQ_DISTINCT, for the sake of `what`. */
wgf_status wgf_subseq_check_distinct(const wgf_subseq *subseq, const char *what, wgf_context *ctx);

/* The cheaper way to ask, for wgf_check. */
extern const char wgf_subseq_remedy[];

/* The most slots with which a sum over these lengths is taken, if no word is over `longest`. */
slong wgf_slots_for(wgf_lengths lengths, slong longest);

/* Whether that sum is the total less the slots, and not the slots from the least length on. */
static inline bool wgf_takes_total(wgf_lengths lengths, slong longest)
{
    return lengths.most >= longest && lengths.least <= longest;
}

/* Sets `count` to that sum, from the tally in those slots and, if it is taken, the total. */
void wgf_sum_lengths(fmpz_t count, const fmpz_poly_t slots, const fmpz_poly_t total,
                     wgf_lengths lengths, slong longest);

/* Dense copies of words, in one block for wgf_free; `letters` is set to how many differ. */
wgf_word *wgf_dense_words(slong *letters, const wgf_word *words, slong count);

/* The count for a question, over its lengths. */
wgf_status wgf_count_dense(fmpz_t count, const wgf_subseq_question *question, wgf_context *ctx);

/* Makes every word of a tally a letter longer. */
static inline void wgf_tally_extend(fmpz_poly_t tally, slong slots)
{
    if (slots != WGF_ONE_SUM) {
        fmpz_poly_truncate(tally, slots - 1);
        fmpz_poly_shift_left(tally, tally, 1);
    }
}

/* Tallies WGF_SUBSEQ_DISTINCT or WGF_SUBSEQ_RUNS. */
wgf_status wgf_tally_single(fmpz_poly_t tally, const wgf_subseq_question *question, slong slots,
                            wgf_context *ctx);

/* Tallies WGF_SUBSEQ_GAPPED. */
wgf_status wgf_tally_gapped(fmpz_poly_t tally, const wgf_subseq_question *question, slong slots,
                            wgf_context *ctx);

/* Tallies WGF_SUBSEQ_COMMON or WGF_SUBSEQ_MATCHING. */
wgf_status wgf_tally_pair(fmpz_poly_t tally, const wgf_subseq_question *question, slong slots,
                          wgf_context *ctx);

/* The cost of that for words of these lengths. */
wgf_cost wgf_pair_cost(wgf_subseq_measure measure, double x_length, double y_length, slong slots);

#endif
