/* Questions about subsequences, as plain values. */
#ifndef WGF_TESTS_SUPPORT_SUBSEQ_H
#define WGF_TESTS_SUPPORT_SUBSEQ_H

#include "lib/words/subseq/subseq.h"

typedef struct {
    slong least;
    slong most;
} length_range;

#define ALL_LENGTHS ((length_range){0, WORD_MAX})

/* A measure ignores the word and the bound that it does not take. */
typedef struct {
    wgf_subseq_measure measure;
    length_range lengths;
    wgf_word x;
    wgf_word y;
    slong bound;
} subseq_case;

/* What the case counts, for wgf_subseq_free. */
wgf_subseq *subseq_of_case(subseq_case question, wgf_context *ctx);

/* The library's count, which must succeed. */
void count_case(fmpz_t count, subseq_case question, wgf_context *ctx);

/* Likewise its counts by length. */
void count_case_by_length(fmpz_poly_t counts, subseq_case question, wgf_context *ctx);

#endif
