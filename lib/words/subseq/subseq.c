/* From a question to the tallies that answer it. */
#include "lib/base/interner.h"
#include "lib/words/subseq/subseq_internal.h"

const char wgf_subseq_remedy[] =
    "count only short subsequences with -k, or shorten the sequences, as --collapse does";

wgf_status wgf_subseq_new(wgf_subseq **subseq, wgf_subseq_measure measure, slong bound,
                          wgf_context *ctx)
{
    if ((unsigned)measure > WGF_SUBSEQ_MATCHING) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "%d is no measure; give a wgf_subseq_measure",
                        (int)measure);
    }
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
    if (least < 0 || most < least) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "%ld to %ld is no range of lengths; start at 0 or more, and end no lower",
                        least, most);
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

wgf_status wgf_subseq_check_measure(const wgf_subseq *subseq, slong count, wgf_context *ctx)
{
    if (wgf_subseq_compares(subseq) && count == 1) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "this measure compares two words; use the function for a pair");
    }
    if (!wgf_subseq_compares(subseq) && count == 2) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "this measure does not compare two words; use common or matching");
    }
    return WGF_OK;
}

wgf_status wgf_subseq_check_words(const wgf_word *words, slong count, wgf_context *ctx)
{
    if (count < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "the number of words is negative; give 0 or more");
    }
    for (slong i = 0; i < count; i++) {
        if (words[i].length < 0) {
            return wgf_fail(ctx, WGF_BAD_INPUT, "the length of a word is negative; give 0 or more");
        }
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

/* The question for one word or two. It borrows the result, which is for wgf_free. */
static wgf_word *pose(wgf_subseq_question *question, const wgf_subseq *subseq,
                      const wgf_word *words, slong size)
{
    *question = (wgf_subseq_question){.subseq = subseq};
    wgf_word *dense = wgf_dense_words(&question->letters, words, size);
    question->x = dense[0];
    if (size == 2) {
        question->y = dense[1];
    }
    return dense;
}

static wgf_status check_question(const wgf_subseq *subseq, const wgf_word *words, slong size,
                                 wgf_context *ctx)
{
    wgf_status status = wgf_subseq_check_measure(subseq, size, ctx);
    return status == WGF_OK ? wgf_subseq_check_words(words, size, ctx) : status;
}

static wgf_status count_in(fmpz_t count, const wgf_subseq *subseq, const wgf_word *words,
                           slong size, wgf_context *ctx)
{
    wgf_status status = check_question(subseq, words, size, ctx);
    if (status == WGF_OK) {
        wgf_subseq_question question;
        wgf_word *dense = pose(&question, subseq, words, size);
        status = wgf_count_dense(count, &question, ctx);
        wgf_free(dense);
    }
    return status;
}

static wgf_status count_by_length_in(fmpz_poly_t counts, const wgf_subseq *subseq,
                                     const wgf_word *words, slong size, wgf_context *ctx)
{
    wgf_status status = check_question(subseq, words, size, ctx);
    if (status != WGF_OK) {
        return status;
    }
    wgf_subseq_question question;
    wgf_word *dense = pose(&question, subseq, words, size);
    slong slots = FLINT_MIN(subseq->lengths.most, longest_counted(&question)) + 1;
    fmpz_poly_t tally;
    fmpz_poly_init(tally);
    status = take_tally(tally, &question, slots, ctx);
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
