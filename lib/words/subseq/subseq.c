/* From a question to the tallies that answer it. */
#include "lib/interner.h"
#include "lib/words/polynomial.h"
#include "lib/words/subseq/tally.h"

const char wgf_subseq_remedy[] =
    "count only short subsequences with -k, or shorten the sequences, as --collapse does";

wgf_status wgf_subseq_new(wgf_subseq **subseq, wgf_subseq_measure measure, slong bound,
                          wgf_context *ctx)
{
    bool has_bound = measure == WGF_SUBSEQ_RUNS || measure == WGF_SUBSEQ_GAPPED;
    if (has_bound && bound < 1) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "a run or a step cannot be held to %ld; give 1 or more",
                        bound);
    }
    if (!has_bound && bound != 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "only runs and gaps have a bound; give 0");
    }
    *subseq = WGF_NEW(wgf_subseq, 1);
    **subseq = (wgf_subseq){measure, bound, {0, WORD_MAX}};
    return WGF_OK;
}

void wgf_subseq_free(wgf_subseq *subseq)
{
    wgf_free(subseq);
}

wgf_status wgf_subseq_set_lengths(wgf_subseq *subseq, slong least, slong most, wgf_context *ctx)
{
    if (least < 0 || most < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "a length is negative; give 0 or more");
    }
    subseq->lengths = (wgf_lengths){least, most};
    return WGF_OK;
}

wgf_status wgf_subseq_check_distinct(const wgf_subseq *subseq, const char *what, wgf_context *ctx)
{
    if (subseq->measure != WGF_SUBSEQ_DISTINCT) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "%s are known only for distinct subsequences; use that measure", what);
    }
    return WGF_OK;
}

slong wgf_slots_for(wgf_lengths lengths, slong longest)
{
    if (lengths.least > FLINT_MIN(lengths.most, longest)) {
        return 0;
    }
    return wgf_takes_total(lengths, longest) ? lengths.least : lengths.most + 1;
}

void wgf_sum_lengths(fmpz_t count, const fmpz_poly_t slots, const fmpz_poly_t total,
                     wgf_lengths lengths, slong longest)
{
    bool subtracts = wgf_takes_total(lengths, longest);
    fmpz_zero(count);
    for (slong k = subtracts ? 0 : lengths.least; k < slots->length; k++) {
        fmpz_add(count, count, slots->coeffs + k);
    }
    if (subtracts && total->length > 0) {
        fmpz_sub(count, total->coeffs, count);
    }
}

wgf_word *wgf_dense_words(slong *letters, const wgf_word *words, slong count)
{
    slong bytes = count * (slong)sizeof(wgf_word);
    for (slong i = 0; i < count; i++) {
        bytes += words[i].length * (slong)sizeof(wgf_letter);
    }
    wgf_word *copies = wgf_allocate(bytes, 1);
    wgf_letter *next = (wgf_letter *)(copies + count);
    wgf_interner names = {0};
    for (slong i = 0; i < count; i++) {
        copies[i] = (wgf_word){next, words[i].length};
        for (slong j = 0; j < words[i].length; j++) {
            *next++ = wgf_intern(&names, words[i].letters + j, 1);
        }
    }
    *letters = names.count;
    wgf_interner_clear(&names);
    return copies;
}

static slong longest_counted(const wgf_subseq_question *question)
{
    const wgf_subseq *subseq = question->subseq;
    slong length = question->x.length;
    if (subseq->measure == WGF_SUBSEQ_RUNS) {
        return length <= (WORD_MAX - 1) / subseq->bound ? length * subseq->bound : WORD_MAX - 1;
    }
    return wgf_subseq_compares(subseq) ? FLINT_MIN(length, question->y.length) : length;
}

static wgf_status take_tally(fmpz_poly_t tally, const wgf_subseq_question *question, slong slots,
                             wgf_context *ctx)
{
    if (wgf_subseq_compares(question->subseq)) {
        return wgf_tally_pair(tally, question, slots, ctx);
    }
    return question->subseq->measure == WGF_SUBSEQ_GAPPED
               ? wgf_tally_gapped(tally, question, slots, ctx)
               : wgf_tally_single(tally, question, slots, ctx);
}

wgf_status wgf_count_dense(fmpz_t count, const wgf_subseq_question *question, wgf_context *ctx)
{
    wgf_lengths lengths = question->subseq->lengths;
    slong longest = longest_counted(question);
    slong slots = wgf_slots_for(lengths, longest);
    fmpz_poly_t by_length;
    fmpz_poly_t total;
    fmpz_poly_init(by_length);
    fmpz_poly_init(total);
    wgf_status status = slots > 0 ? take_tally(by_length, question, slots, ctx) : WGF_OK;
    if (status == WGF_OK && wgf_takes_total(lengths, longest)) {
        status = take_tally(total, question, WGF_ONE_SUM, ctx);
    }
    if (status == WGF_OK) {
        wgf_sum_lengths(count, by_length, total, lengths, longest);
    }
    fmpz_poly_clear(by_length);
    fmpz_poly_clear(total);
    return status;
}

/* The question borrows `dense`, which is for wgf_free. */
static wgf_status pose(wgf_subseq_question *question, wgf_word **dense, const wgf_subseq *subseq,
                       const wgf_word *words, slong size, wgf_context *ctx)
{
    bool compares = wgf_subseq_compares(subseq);
    if (size != (compares ? 2 : 1)) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "this measure cannot be taken of %ld words; give %s",
                        size, compares ? "two" : "one");
    }
    *question = (wgf_subseq_question){.subseq = subseq};
    *dense = wgf_dense_words(&question->letters, words, size);
    question->x = (*dense)[0];
    if (compares) {
        question->y = (*dense)[1];
    }
    return WGF_OK;
}

wgf_status wgf_subseq_count(fmpz_t count, const wgf_subseq *subseq, const wgf_word *words,
                            slong size, wgf_context *ctx)
{
    wgf_subseq_question question;
    wgf_word *dense = NULL;
    wgf_status status = pose(&question, &dense, subseq, words, size, ctx);
    if (status == WGF_OK) {
        status = wgf_count_dense(count, &question, ctx);
    }
    wgf_free(dense);
    return status;
}

wgf_status wgf_subseq_by_length(fmpz_poly_t counts, const wgf_subseq *subseq, const wgf_word *words,
                                slong size, wgf_context *ctx)
{
    wgf_subseq_question question;
    wgf_word *dense = NULL;
    fmpz_poly_t tally;
    fmpz_poly_init(tally);
    wgf_status status = pose(&question, &dense, subseq, words, size, ctx);
    if (status == WGF_OK) {
        slong slots = FLINT_MIN(subseq->lengths.most, longest_counted(&question)) + 1;
        status = take_tally(tally, &question, slots, ctx);
    }
    if (status == WGF_OK) {
        for (slong k = 0; k < subseq->lengths.least && k < tally->length; k++) {
            fmpz_poly_set_coeff_ui(tally, k, 0);
        }
        fmpz_poly_swap(counts, tally);
    }
    fmpz_poly_clear(tally);
    wgf_free(dense);
    return status;
}

wgf_formula *wgf_subseq_formula(const fmpz_poly_t counts)
{
    return wgf_formula_of_lengths(counts, NULL);
}
