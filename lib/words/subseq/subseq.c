/* The counts for one word and for a pair: the choice of the algorithm, and of the terms of P. */
#include "lib/base/memory.h"
#include "lib/words/subseq/subseq_internal.h"

/* A bound on the degree of P. */
static slong longest_counted(const wgf_subseq_question *question)
{
    const wgf_subseq *subseq = question->subseq;
    slong length = question->x.length;
    if (subseq->measure == WGF_SUBSEQ_RUNS) {
        return length <= (WORD_MAX - 1) / subseq->bound ? length * subseq->bound : WORD_MAX - 1;
    }
    return wgf_subseq_compares(subseq) ? FLINT_MIN(length, question->y.length) : length;
}

static wgf_status find_polynomial(fmpz_poly_t counts, const wgf_subseq_question *question,
                                  slong terms, wgf_context *ctx)
{
    if (wgf_subseq_compares(question->subseq)) {
        return wgf_subseq_pair_poly(counts, question, terms, ctx);
    }
    return question->subseq->measure == WGF_SUBSEQ_GAPPED
               ? wgf_subseq_gapped_poly(counts, question, terms, ctx)
               : wgf_subseq_single_poly(counts, question, terms, ctx);
}

wgf_status wgf_subseq_answer(fmpz_t count, const wgf_subseq_question *question, wgf_context *ctx)
{
    wgf_subseq_lengths lengths = question->subseq->lengths;
    slong longest = longest_counted(question);
    slong terms = wgf_sum_terms(lengths, longest);
    fmpz_poly_t by_length;
    fmpz_poly_t total;
    fmpz_poly_init(by_length);
    fmpz_poly_init(total);
    wgf_status status = terms > 0 ? find_polynomial(by_length, question, terms, ctx) : WGF_OK;
    if (status == WGF_OK && wgf_sum_needs_total(lengths, longest)) {
        status = find_polynomial(total, question, WGF_AT_ONE, ctx);
    }
    if (status == WGF_OK) {
        wgf_sum_over_lengths(count, by_length, total, lengths, longest);
    }
    fmpz_poly_clear(by_length);
    fmpz_poly_clear(total);
    return status;
}

static wgf_status count_in(fmpz_t count, const wgf_subseq *subseq, const wgf_word *words,
                           slong size, wgf_context *ctx)
{
    wgf_subseq_question question;
    wgf_status status = wgf_subseq_question_init(&question, subseq, words, size, size == 2, ctx);
    if (status == WGF_OK) {
        status = wgf_subseq_answer(count, &question, ctx);
    }
    wgf_free(question.words);
    return status;
}

static wgf_status count_by_length_in(fmpz_poly_t counts, const wgf_subseq *subseq,
                                     const wgf_word *words, slong size, wgf_context *ctx)
{
    wgf_subseq_question question;
    fmpz_poly_t found;
    fmpz_poly_init(found);
    wgf_status status = wgf_subseq_question_init(&question, subseq, words, size, size == 2, ctx);
    if (status == WGF_OK) {
        slong terms = FLINT_MIN(subseq->lengths.most, longest_counted(&question)) + 1;
        status = find_polynomial(found, &question, terms, ctx);
    }
    if (status == WGF_OK) {
        for (slong k = 0; k < subseq->lengths.least && k < found->length; k++) {
            fmpz_poly_set_coeff_ui(found, k, 0);
        }
        fmpz_poly_swap(counts, found);
    }
    fmpz_poly_clear(found);
    wgf_free(question.words);
    return status;
}

wgf_status wgf_subseq_count(fmpz_t count, const wgf_subseq *subseq, wgf_word x, wgf_context *ctx)
{
    return count_in(count, subseq, &x, 1, ctx);
}

wgf_status wgf_subseq_by_length(fmpz_poly_t counts, const wgf_subseq *subseq, wgf_word x,
                                wgf_context *ctx)
{
    return count_by_length_in(counts, subseq, &x, 1, ctx);
}

wgf_status wgf_subseq_pair_count(fmpz_t count, const wgf_subseq *subseq, wgf_word x, wgf_word y,
                                 wgf_context *ctx)
{
    return count_in(count, subseq, (wgf_word[]){x, y}, 2, ctx);
}

wgf_status wgf_subseq_pair_by_length(fmpz_poly_t counts, const wgf_subseq *subseq, wgf_word x,
                                     wgf_word y, wgf_context *ctx)
{
    return count_by_length_in(counts, subseq, (wgf_word[]){x, y}, 2, ctx);
}
