/* Markov chains, periodic or not, from the frequencies of words.
 *
 * A table of frequencies has that of the word hb at h * letters + b, for the context h. A periodic
 * chain has all contexts once for each phase in which their first letter may be. */
#include "lib/model/source/contexts.h"
#include "lib/model/source/weights.h"

#include <flint/fmpq_vec.h>

#include "lib/base/buffer.h"

typedef struct {
    wgf_contexts contexts;
    slong phase;
    slong period;
    const fmpq *longest; /* the phase's frequencies, of the words of order + 1 letters */
    fmpq *prefixes;      /* for the shorter contexts: the table of sums over all endings */
    fmpq *suffixes;      /* and that over all beginnings */
} frequency_tables;

/* A history's row of `table`, which is `prefixes` or `suffixes`. */
static const fmpq *row_of(const frequency_tables *self, const fmpq *table, slong history)
{
    slong shorter = self->contexts.shorter;
    return history < shorter ? table + history * self->contexts.letters
                             : self->longest + (history - shorter) * self->contexts.letters;
}

/* Fills both tables, from the longest words down. */
static wgf_status sum_shorter_words(frequency_tables *self, wgf_context *ctx)
{
    slong letters = self->contexts.letters;
    for (slong word = 0; word < self->contexts.shorter * letters; word++) {
        fmpq_zero(self->prefixes + word);
        fmpq_zero(self->suffixes + word);
    }
    wgf_status status = WGF_OK;
    /* The `count` histories of one length start at `first`. */
    slong first = self->contexts.shorter;
    for (slong count = self->contexts.count - first; first > 0; count /= letters) {
        const fmpq *prefixes = row_of(self, self->prefixes, first);
        const fmpq *suffixes = row_of(self, self->suffixes, first);
        first -= count / letters;
        for (slong word = 0; status == WGF_OK && word < count * letters; word++) {
            fmpq *prefix = self->prefixes + first * letters + word / letters;
            fmpq *suffix = self->suffixes + first * letters + word % count;
            fmpq_add(prefix, prefix, prefixes + word);
            fmpq_add(suffix, suffix, suffixes + word);
            status = wgf_poll_at(ctx, word);
        }
    }
    return status;
}

/* Says whether the sum is other than 0. */
static bool sum_row(fmpq_t sum, const fmpq *row, slong letters)
{
    fmpq_zero(sum);
    for (slong letter = 0; letter < letters; letter++) {
        fmpq_add(sum, sum, row + letter);
    }
    return !fmpq_is_zero(sum);
}

/* The history without its first letter. */
static slong shortened(slong history, slong letters)
{
    slong first = 1; /* of the histories of its length */
    slong shorter = 1;
    while (history >= first + shorter * letters) {
        shorter *= letters;
        first += shorter;
    }
    return first - shorter + (history - first) % shorter;
}

/* A full context forgets its first letter as it takes one more, and so starts a phase later. */
static wgf_id successor(const frequency_tables *self, slong history, wgf_letter letter)
{
    slong phase = (self->phase + (history >= self->contexts.shorter)) % self->period;
    return (wgf_id)(phase * self->contexts.count +
                    wgf_context_after(&self->contexts, history, letter));
}

static wgf_status add_histories(wgf_source_builder *builder, const frequency_tables *self,
                                wgf_context *ctx)
{
    fmpq_t sum;
    fmpq_t weight;
    fmpq_init(sum);
    fmpq_init(weight);
    wgf_status status = WGF_OK;
    for (slong history = 0; status == WGF_OK && history < self->contexts.count; history++) {
        const fmpq *row = row_of(self, self->prefixes, history);
        for (slong suffix = history; !sum_row(sum, row, self->contexts.letters);) {
            suffix = shortened(suffix, self->contexts.letters);
            row = row_of(self, self->suffixes, suffix);
        }
        wgf_graph_add_state(&builder->source->graph, 1);
        for (wgf_letter letter = 0; letter < self->contexts.letters; letter++) {
            fmpq_div(weight, row + letter, sum);
            wgf_source_builder_add(builder, (wgf_arc){letter, successor(self, history, letter)},
                                   weight);
        }
        status = wgf_poll_at(ctx, history);
    }
    fmpq_clear(sum);
    fmpq_clear(weight);
    return status;
}

static wgf_status check_frequencies(const fmpq *frequencies, slong count, slong words, slong period,
                                    wgf_context *ctx)
{
    if (count != words * period) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a chain of this order%s has %ld words, not %ld" WGF_REMEDY
                        "give a frequency for each",
                        period > 1 ? " and period" : "", words * period, count);
    }
    bool any_positive = false;
    for (slong i = 0; i < count; i++) {
        if (fmpq_sgn(frequencies + i) < 0) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "frequency %ld is negative" WGF_REMEDY "give 0 or more", i + 1);
        }
        any_positive = (any_positive && i % words > 0) || !fmpq_is_zero(frequencies + i);
        if (!any_positive && (i + 1) % words == 0) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "all frequencies%s are 0" WGF_REMEDY "give some word a positive one",
                            period > 1 ? " of one phase" : "");
        }
    }
    return WGF_OK;
}

/* A state is called by the phase of the next letter and by its context, as in 2:AC. */
static wgf_status label_phases(wgf_source *source, const wgf_contexts *contexts, wgf_context *ctx)
{
    source->labels = WGF_NEW(wgf_state_label, source->histories);
    wgf_status status = WGF_OK;
    for (slong history = 0; status == WGF_OK && history < source->histories; history++) {
        char *word = wgf_context_word(contexts, source->alphabet, history % contexts->count);
        slong phase = (history / contexts->count + wgf_utf8_length(word)) % source->period;
        wgf_buffer name = {0};
        wgf_buffer_printf(&name, "%ld:%s", phase, word);
        source->labels[history].name = wgf_buffer_release(&name);
        wgf_free(word);
        status = wgf_poll_at(ctx, history);
    }
    return status;
}

static wgf_status add_phases(wgf_source_builder *builder, frequency_tables *self, wgf_context *ctx)
{
    const wgf_contexts *contexts = &self->contexts;
    wgf_source *source = builder->source;
    slong room = contexts->shorter * contexts->letters + 1;
    self->prefixes = _fmpq_vec_init(2 * room);
    self->suffixes = self->prefixes + room;
    wgf_free(source->entries);
    source->entries = WGF_NEW(wgf_id, self->period);
    wgf_status status = WGF_OK;
    for (; status == WGF_OK && self->phase < self->period; self->phase++) {
        source->entries[self->phase] = (wgf_id)(self->phase * contexts->count);
        status = sum_shorter_words(self, ctx);
        status = status == WGF_OK ? add_histories(builder, self, ctx) : status;
        self->longest += (contexts->count - contexts->shorter) * contexts->letters;
        status = status == WGF_OK ? wgf_poll_at(ctx, self->phase) : status;
    }
    _fmpq_vec_clear(self->prefixes, 2 * room);
    return status == WGF_OK && self->period > 1 ? label_phases(source, contexts, ctx) : status;
}

wgf_status wgf_source_periodic(wgf_source **source, const wgf_alphabet *alphabet, slong order,
                               slong period, const fmpq *frequencies, slong count, wgf_context *ctx)
{
    frequency_tables tables = {.period = period, .longest = frequencies};
    const wgf_contexts *contexts = &tables.contexts;
    wgf_status status = wgf_contexts_init(&tables.contexts, alphabet, order, period, ctx);
    if (status == WGF_OK) {
        slong words = (contexts->count - contexts->shorter) * contexts->letters;
        status = check_frequencies(frequencies, count, words, period, ctx);
    }
    if (status != WGF_OK) {
        return status;
    }
    wgf_source_builder builder;
    slong histories = period * contexts->count;
    wgf_source_builder_init(&builder, alphabet, NULL, histories, histories * alphabet->size);
    builder.source->origin = WGF_ORIGIN_FREQUENCIES;
    builder.source->stochastic = true;
    builder.source->order = order;
    builder.source->period = period;
    return wgf_source_builder_finish(source, &builder, add_phases(&builder, &tables, ctx));
}

wgf_status wgf_source_markov(wgf_source **source, const wgf_alphabet *alphabet, slong order,
                             const fmpq *frequencies, slong count, wgf_context *ctx)
{
    return wgf_source_periodic(source, alphabet, order, 1, frequencies, count, ctx);
}
