#include "tests/support/subseq.h"

#include "tests/support/testing.h"

wgf_subseq *subseq_of_case(subseq_case question, wgf_context *ctx)
{
    bool has_bound = question.measure == WGF_SUBSEQ_RUNS || question.measure == WGF_SUBSEQ_GAPPED;
    wgf_subseq *subseq = NULL;
    assert_ok(wgf_subseq_new(&subseq, question.measure, has_bound ? question.bound : 0, ctx), ctx);
    assert_ok(wgf_subseq_set_lengths(subseq, question.lengths.least, question.lengths.most, ctx),
              ctx);
    return subseq;
}

static slong word_count(subseq_case question)
{
    return question.measure == WGF_SUBSEQ_COMMON || question.measure == WGF_SUBSEQ_MATCHING ? 2 : 1;
}

void count_case(fmpz_t count, subseq_case question, wgf_context *ctx)
{
    wgf_subseq *subseq = subseq_of_case(question, ctx);
    wgf_word words[] = {question.x, question.y};
    assert_ok(wgf_subseq_count(count, subseq, words, word_count(question), ctx), ctx);
    wgf_subseq_free(subseq);
}

void count_case_by_length(fmpz_poly_t counts, subseq_case question, wgf_context *ctx)
{
    wgf_subseq *subseq = subseq_of_case(question, ctx);
    wgf_word words[] = {question.x, question.y};
    assert_ok(wgf_subseq_by_length(counts, subseq, words, word_count(question), ctx), ctx);
    wgf_subseq_free(subseq);
}
