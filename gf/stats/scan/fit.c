#include "gf/stats/scan/fit_internal.h"

#include <math.h>

#include <flint/fmpq_vec.h>

#include "lib/io/models/model_file.h"
#include "lib/model/alphabet/alphabet_internal.h"

wgf_status wgf_count_all_words(slong *words, const wgf_alphabet *alphabet, slong length,
                               const char *what, const char *remedy, wgf_context *ctx)
{
    wgf_status status = wgf_alphabet_require_names(alphabet, what, ctx);
    if (status != WGF_OK) {
        return status;
    }
    /* One letter has one word of each length, which must still be spelt. */
    double needed = FLINT_MAX(pow((double)wgf_alphabet_letters(alphabet), (double)length), length);
    status = wgf_check(ctx, WGF_LIMIT_WORDS, needed, what, remedy);
    if (status == WGF_OK) {
        *words = (slong)n_pow((ulong)wgf_alphabet_letters(alphabet), (ulong)length);
    }
    return status;
}

wgf_status wgf_fit_new(wgf_fit **fit, const wgf_alphabet *alphabet, slong order, wgf_context *ctx)
{
    if (order < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "the order %ld is negative" WGF_REMEDY "give 0 or more",
                        order);
    }
    slong words = 0;
    wgf_status status = wgf_count_all_words(&words, alphabet, FLINT_MIN(order, INT32_MAX) + 1,
                                            "the Markov model", "use a lower order", ctx);
    if (status == WGF_OK) {
        *fit = WGF_NEW(wgf_fit, 1);
        wgf_counter *counter = wgf_counter_of_words(alphabet, order + 1, false, 0);
        **fit = (wgf_fit){alphabet, order, words, counter, .broken = false};
    }
    return status;
}

void wgf_fit_free(wgf_fit *fit)
{
    if (fit != NULL) {
        wgf_counter_free(fit->counter);
        wgf_free(fit);
    }
}

wgf_status wgf_count_run(void *counter, const wgf_letter_run *run, wgf_context *ctx)
{
    wgf_status status = wgf_counter_feed(counter, run->letters, run->length, ctx);
    if (run->end == WGF_END_AT_CUT) {
        wgf_counter_cut(counter);
    } else if (status == WGF_OK && run->end == WGF_END_OF_RECORD) {
        status = wgf_counter_end_record(counter, ctx);
    }
    return status;
}

wgf_status wgf_fit_require_whole(const wgf_fit *fit, wgf_context *ctx)
{
    if (fit->broken) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the fit failed to read its sequences" WGF_REMEDY "make a new one");
    }
    return WGF_OK;
}

wgf_status wgf_fit_read(wgf_fit *fit, wgf_sequences *sequences, wgf_context *ctx)
{
    wgf_status status = wgf_fit_require_whole(fit, ctx);
    if (status == WGF_OK) {
        status = wgf_sequences_check_reading(sequences, fit->alphabet, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_sequences_read(sequences, fit->alphabet, wgf_count_run, fit->counter, ctx);
        fit->broken = status != WGF_OK;
    }
    return status;
}

slong wgf_fit_occurrences(const wgf_fit *fit, slong word)
{
    return fit->broken ? -1 : wgf_counter_count(fit->counter, word);
}

static wgf_status get_counts(fmpq *counts, const wgf_fit *fit, wgf_context *ctx)
{
    wgf_status status = wgf_fit_require_whole(fit, ctx);
    if (status != WGF_OK) {
        return status;
    }
    slong all = 0;
    for (slong word = 0; word < fit->words; word++) {
        fmpq_set_si(counts + word, wgf_fit_occurrences(fit, word), 1);
        all += wgf_fit_occurrences(fit, word);
    }
    if (all == 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "no sequence has %ld letters in a row, which a model of order %ld is "
                        "fitted to" WGF_REMEDY "use a lower order",
                        fit->order + 1, fit->order);
    }
    return WGF_OK;
}

wgf_status wgf_source_of_fit(wgf_source **source, const wgf_fit *fit, wgf_context *ctx)
{
    fmpq *counts = _fmpq_vec_init(fit->words);
    wgf_status status = get_counts(counts, fit, ctx);
    if (status == WGF_OK) {
        status = wgf_source_markov(source, fit->alphabet, fit->order, counts, fit->words, ctx);
    }
    _fmpq_vec_clear(counts, fit->words);
    return status;
}

wgf_status wgf_fit_string(char **text, const wgf_fit *fit, wgf_context *ctx)
{
    fmpq *counts = _fmpq_vec_init(fit->words);
    wgf_buffer file = {0};
    wgf_status status = get_counts(counts, fit, ctx);
    if (status == WGF_OK) {
        status = wgf_model_write(&file, fit->alphabet, fit->order, counts, ctx);
    }
    if (status == WGF_OK) {
        *text = wgf_buffer_release(&file);
    }
    wgf_buffer_clear(&file);
    _fmpq_vec_clear(counts, fit->words);
    return status;
}
