/* The words with the most subsequences, the repeated permutations of Lemma 4 of Elzinga, Rahmann
 * and Wang; and complexity relative to them. */
#include "lib/base/memory.h"
#include "lib/words/subseq/subseq_internal.h"

wgf_status wgf_subseq_richest(wgf_letter **word, slong letters, slong length, wgf_context *ctx)
{
    if (letters < 1 || letters > INT32_MAX || length < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "there is no word of length %ld over %ld letters" WGF_REMEDY
                        "give a length from 0 and 1 to %ld letters",
                        length, letters, (slong)INT32_MAX);
    }
    /* Counting its subsequences takes a copy. */
    wgf_status status = wgf_check(ctx, WGF_LIMIT_MEMORY, 8.0 * sizeof(wgf_letter) * (double)length,
                                  "a word this long", "ask for a shorter one");
    if (status == WGF_OK) {
        *word = WGF_NEW(wgf_letter, length);
        for (slong i = 0; i < length; i++) {
            (*word)[i] = (wgf_letter)(i % letters);
        }
    }
    return status;
}

wgf_status wgf_subseq_complexity(fmpz_t count, fmpz_t most, const wgf_subseq *subseq, wgf_word x,
                                 slong letters, wgf_context *ctx)
{
    wgf_subseq_question question = {0};
    wgf_letter *richest = NULL;
    wgf_status status = wgf_subseq_check_distinct(subseq, "relative complexities", ctx);
    if (status == WGF_OK) {
        status = wgf_subseq_question_init(&question, subseq, &x, 1, false, ctx);
    }
    if (status == WGF_OK && question.letters > letters) {
        status = wgf_fail(ctx, WGF_BAD_INPUT,
                          "%ld different letters are in use, more than %ld" WGF_REMEDY
                          "give a larger alphabet",
                          question.letters, letters);
    }
    if (status == WGF_OK) {
        status = wgf_subseq_richest(&richest, letters, x.length, ctx);
    }
    fmpz_t bound;
    fmpz_init(bound);
    if (status == WGF_OK) {
        wgf_subseq_question extreme = {subseq, .letters = FLINT_MIN(letters, x.length),
                                       .x = {richest, x.length}};
        status = wgf_subseq_answer(bound, &extreme, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_subseq_answer(count, &question, ctx);
    }
    if (status == WGF_OK) {
        fmpz_swap(most, bound);
    }
    fmpz_clear(bound);
    wgf_free(richest);
    wgf_free(question.words);
    return status;
}
