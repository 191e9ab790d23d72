#include "gf/stats/scan/fit_internal.h"

#include <math.h>

#include <flint/fmpq_vec.h>

#include "lib/io/models/model_file.h"
#include "lib/model/alphabet/alphabet_internal.h"
#include "lib/model/source/contexts.h"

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

wgf_status wgf_fit_periodic(wgf_fit **fit, const wgf_alphabet *alphabet, slong order, slong period,
                            wgf_context *ctx)
{
    if (order < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "the order %ld is negative" WGF_REMEDY "give 0 or more",
                        order);
    }
    slong words = 0;
    wgf_status status = wgf_count_all_words(&words, alphabet, FLINT_MIN(order, INT32_MAX) + 1,
                                            "the Markov model", "use a lower order", ctx);
    if (status == WGF_OK && period != 1) {
        status = wgf_contexts_init(&(wgf_contexts){0}, alphabet, order, period, ctx);
    }
    if (status != WGF_OK) {
        return status;
    }
    *fit = WGF_NEW(wgf_fit, 1);
    **fit = (wgf_fit){alphabet, order, period, words, .broken = false};
    if (period == 1) {
        (*fit)->counter = wgf_counter_of_words(alphabet, order + 1, false, 0);
    } else {
        (*fit)->by_phase = WGF_NEW(slong, period * words);
    }
    return WGF_OK;
}

wgf_status wgf_fit_new(wgf_fit **fit, const wgf_alphabet *alphabet, slong order, wgf_context *ctx)
{
    return wgf_fit_periodic(fit, alphabet, order, 1, ctx);
}

void wgf_fit_free(wgf_fit *fit)
{
    if (fit != NULL) {
        wgf_counter_free(fit->counter);
        wgf_free(fit->by_phase);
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

wgf_status wgf_fit_run(void *fit, const wgf_letter_run *run, wgf_context *ctx)
{
    wgf_fit *self = fit;
    if (self->counter != NULL) {
        return wgf_count_run(self->counter, run, ctx);
    }
    slong period = self->period;
    /* That of the first letter of the word that ends at the next one. */
    slong phase = (wgf_run_phase(run, period) + period - self->order % period) % period;
    for (slong i = 0; i < run->length; i++) {
        self->last_word = (self->last_word * self->alphabet->size + run->letters[i]) % self->words;
        self->by_phase[phase * self->words + self->last_word] += ++self->text_length > self->order;
        phase = phase + 1 < period ? phase + 1 : 0;
    }
    self->text_length = run->end == WGF_END_OF_BLOCK ? self->text_length : 0;
    return wgf_poll(ctx);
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
        status = wgf_sequences_read(sequences, fit->alphabet, wgf_fit_run, fit, ctx);
        fit->broken = status != WGF_OK;
    }
    return status;
}

slong wgf_fit_occurrences_in_phase(const wgf_fit *fit, slong word, slong phase)
{
    if (fit->broken) {
        return -1;
    }
    return fit->counter != NULL ? wgf_counter_count(fit->counter, word)
                                : fit->by_phase[phase * fit->words + word];
}

slong wgf_fit_occurrences(const wgf_fit *fit, slong word)
{
    slong all = 0;
    for (slong phase = 0; phase < fit->period; phase++) {
        all += wgf_fit_occurrences_in_phase(fit, word, phase);
    }
    return fit->broken ? -1 : all;
}

/* Sets a table of counts for each phase. */
static wgf_status get_counts(fmpq *counts, const wgf_fit *fit, wgf_context *ctx)
{
    wgf_status status = wgf_fit_require_whole(fit, ctx);
    for (slong phase = 0; status == WGF_OK && phase < fit->period; phase++) {
        slong all = 0;
        for (slong word = 0; word < fit->words; word++) {
            slong count = wgf_fit_occurrences_in_phase(fit, word, phase);
            fmpq_set_si(counts + phase * fit->words + word, count, 1);
            all += count;
        }
        if (all == 0 && fit->period > 1) {
            return wgf_fail(
                ctx, WGF_BAD_INPUT,
                "no word of %ld letter%s starts in phase %ld, so nothing fits the chain "
                "there" WGF_REMEDY "use a lower order or period",
                fit->order + 1, fit->order > 0 ? "s" : "", phase);
        }
        if (all == 0) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "no sequence has %ld letters in a row, which a model of order %ld is "
                            "fitted to" WGF_REMEDY "use a lower order",
                            fit->order + 1, fit->order);
        }
        status = wgf_poll_at(ctx, phase);
    }
    return status;
}

wgf_status wgf_source_of_fit(wgf_source **source, const wgf_fit *fit, wgf_context *ctx)
{
    slong cells = fit->period * fit->words;
    fmpq *counts = _fmpq_vec_init(cells);
    wgf_status status = get_counts(counts, fit, ctx);
    if (status == WGF_OK) {
        status =
            wgf_source_periodic(source, fit->alphabet, fit->order, fit->period, counts, cells, ctx);
    }
    _fmpq_vec_clear(counts, cells);
    return status;
}

wgf_status wgf_fit_string(char **text, const wgf_fit *fit, wgf_context *ctx)
{
    if (fit->period > 1) {
        wgf_source *source = NULL;
        wgf_status status = wgf_source_of_fit(&source, fit, ctx);
        status = status == WGF_OK ? wgf_source_string(text, source, ctx) : status;
        wgf_source_free(source);
        return status;
    }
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
