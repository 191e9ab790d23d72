/* Measures, the words that they are asked of, and sums over a range of lengths. */
#include "lib/base/interner.h"
#include "lib/words/subseq/subseq_internal.h"

enum {
    WORK_OF_LETTER = 30
};

wgf_status wgf_subseq_new(wgf_subseq **subseq, wgf_subseq_measure measure, slong bound,
                          wgf_context *ctx)
{
    if ((unsigned)measure > WGF_SUBSEQ_MATCHING) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "%d is no measure" WGF_REMEDY "give a wgf_subseq_measure", (int)measure);
    }
    bool has_bound = measure == WGF_SUBSEQ_RUNS || measure == WGF_SUBSEQ_GAPPED;
    if (has_bound && bound < 1) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a run or a step cannot be held to %ld" WGF_REMEDY "give 1 or more", bound);
    }
    if (!has_bound && bound != 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "only runs and gaps have a bound" WGF_REMEDY "give 0");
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
                        "%ld to %ld is no range of lengths" WGF_REMEDY
                        "start at 0 or more, and end no lower",
                        least, most);
    }
    subseq->lengths = (wgf_subseq_lengths){least, most};
    return WGF_OK;
}

wgf_status wgf_subseq_check_distinct(const wgf_subseq *subseq, const char *what, wgf_context *ctx)
{
    if (subseq->measure != WGF_SUBSEQ_DISTINCT) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "%s are known only for distinct subsequences" WGF_REMEDY "use that measure",
                        what);
    }
    return WGF_OK;
}

wgf_status wgf_subseq_check_words(const wgf_word *words, slong count, wgf_context *ctx)
{
    if (count < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the number of words is negative" WGF_REMEDY "give 0 or more");
    }
    for (slong i = 0; i < count; i++) {
        if (words[i].length < 0) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "the length of a word is negative" WGF_REMEDY "give 0 or more");
        }
    }
    return WGF_OK;
}

static wgf_status copy_renumbered(wgf_subseq_question *question, const wgf_word *words, slong count,
                                  wgf_context *ctx)
{
    slong total = 0;
    for (slong i = 0; i < count; i++) {
        total += words[i].length;
    }
    question->words =
        wgf_allocate(count * (slong)sizeof(wgf_word) + total * (slong)sizeof(wgf_letter), 1);
    wgf_letter *letters = (wgf_letter *)(question->words + count);
    wgf_interner numbers = {0};
    wgf_loop loop = wgf_loop_of(NULL, total, WORK_OF_LETTER);
    wgf_status status = WGF_OK;
    for (slong i = 0, done = 0; i < count; i++) {
        question->words[i] = (wgf_word){letters + done, words[i].length};
        for (slong j = 0; j < words[i].length && status == WGF_OK; j++) {
            letters[done] = wgf_intern(&numbers, words[i].letters + j, 1);
            status = wgf_loop_progress(loop, done++, ctx);
        }
    }
    question->letters = numbers.count;
    wgf_interner_clear(&numbers);
    return status;
}

wgf_status wgf_subseq_question_init(wgf_subseq_question *question, const wgf_subseq *subseq,
                                    const wgf_word *words, slong count, bool as_pairs,
                                    wgf_context *ctx)
{
    *question = (wgf_subseq_question){.subseq = subseq};
    if (wgf_subseq_compares(subseq) && !as_pairs) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "this measure compares two words" WGF_REMEDY "use the function for a pair");
    }
    if (!wgf_subseq_compares(subseq) && as_pairs) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "this measure does not compare two words" WGF_REMEDY
                        "use common or matching");
    }
    wgf_status status = wgf_subseq_check_words(words, count, ctx);
    if (status == WGF_OK) {
        status = copy_renumbered(question, words, count, ctx);
    }
    if (status == WGF_OK && count > 0) {
        question->x = question->words[0];
        question->y = count > 1 ? question->words[1] : question->y;
    }
    return status;
}

slong wgf_sum_terms(wgf_subseq_lengths lengths, slong longest)
{
    if (lengths.least > FLINT_MIN(lengths.most, longest)) {
        return 0;
    }
    return wgf_sum_needs_total(lengths, longest) ? lengths.least : lengths.most + 1;
}

void wgf_sum_over_lengths(fmpz_t count, const fmpz_poly_t by_length, const fmpz_poly_t total,
                          wgf_subseq_lengths lengths, slong longest)
{
    bool subtracts = wgf_sum_needs_total(lengths, longest);
    fmpz_zero(count);
    for (slong k = subtracts ? 0 : lengths.least; k < by_length->length; k++) {
        fmpz_add(count, count, by_length->coeffs + k);
    }
    if (subtracts && total->length > 0) {
        fmpz_sub(count, total->coeffs, count);
    }
}
