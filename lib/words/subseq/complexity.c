/* The words with the most subsequences, and complexity relative to them. */
#include "lib/base/memory.h"
#include "lib/words/subseq/subseq_internal.h"

wgf_status wgf_subseq_richest(wgf_letter **word, slong letters, slong length, wgf_context *ctx)
{
    if (letters < 1 || letters > INT32_MAX || length < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "there is no word of length %ld over %ld letters; give a length from 0 "
                        "and 1 to %ld letters",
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

static wgf_status check_comparable(wgf_word x, slong letters, wgf_context *ctx)
{
    wgf_status status = wgf_subseq_check_words(&x, 1, ctx);
    if (status != WGF_OK) {
        return status;
    }
    slong used = 0;
    wgf_free(wgf_dense_words(&used, &x, 1));
    if (used > letters) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "%ld different letters are in use, more than %ld; give a larger alphabet",
                        used, letters);
    }
    return WGF_OK;
}

wgf_status wgf_subseq_complexity(fmpz_t count, fmpz_t most, const wgf_subseq *subseq, wgf_word x,
                                 slong letters, wgf_context *ctx)
{
    wgf_letter *richest = NULL;
    wgf_status status = wgf_subseq_check_distinct(subseq, "relative complexities", ctx);
    if (status == WGF_OK) {
        status = check_comparable(x, letters, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_subseq_richest(&richest, letters, x.length, ctx);
    }
    fmpz_t bound;
    fmpz_init(bound);
    if (status == WGF_OK) {
        status = wgf_subseq_count(bound, subseq, (wgf_word){richest, x.length}, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_subseq_count(count, subseq, x, ctx);
    }
    if (status == WGF_OK) {
        fmpz_swap(most, bound);
    }
    fmpz_clear(bound);
    wgf_free(richest);
    return status;
}
