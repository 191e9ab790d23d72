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

static bool is_pair(subseq_case question)
{
    return question.measure == WGF_SUBSEQ_COMMON || question.measure == WGF_SUBSEQ_MATCHING;
}

void count_case(fmpz_t count, subseq_case question, wgf_context *ctx)
{
    wgf_subseq *subseq = subseq_of_case(question, ctx);
    assert_ok(is_pair(question) ? wgf_subseq_pair_count(count, subseq, question.x, question.y, ctx)
                                : wgf_subseq_count(count, subseq, question.x, ctx),
              ctx);
    wgf_subseq_free(subseq);
}

void count_case_by_length(fmpz_poly_t counts, subseq_case question, wgf_context *ctx)
{
    wgf_subseq *subseq = subseq_of_case(question, ctx);
    assert_ok(is_pair(question)
                  ? wgf_subseq_pair_by_length(counts, subseq, question.x, question.y, ctx)
                  : wgf_subseq_by_length(counts, subseq, question.x, ctx),
              ctx);
    wgf_subseq_free(subseq);
}
