/* Markov chains from the frequencies of words.
 *
 * The histories are the words of at most `order` letters, numbered by length and then
 * lexicographically. So a history h that is shorter, followed by letter b, is history
 * h * letters + b + 1. A table of frequencies has that of the word hb at h * letters + b. */
#include "lib/model/source/weights.h"

#include <math.h>

#include <flint/fmpq_vec.h>

enum {
    BYTES_PER_CELL = 160
};

typedef struct {
    slong letters;
    slong histories;
    slong full_histories; /* those of exactly `order` letters, which come last */
    const fmpq *longest;  /* the given frequencies, of the words of order + 1 letters */
    fmpq *prefixes;       /* for the other histories: the table of sums over all endings */
    fmpq *suffixes;       /* and that over all beginnings */
} frequency_tables;

/* A history's row of `table`, which is `prefixes` or `suffixes`. */
static const fmpq *row_of(const frequency_tables *self, const fmpq *table, slong history)
{
    slong shorter = self->histories - self->full_histories;
    return history < shorter ? table + history * self->letters
                             : self->longest + (history - shorter) * self->letters;
}

/* Fills both tables, from the longest words down. */
static wgf_status sum_shorter_words(frequency_tables *self, wgf_context *ctx)
{
    slong letters = self->letters;
    wgf_status status = WGF_OK;
    /* The `count` histories of one length start at `first`. */
    slong first = self->histories - self->full_histories;
    for (slong count = self->full_histories; first > 0; count /= letters) {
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

/* A full history forgets its first letter as it takes one more. */
static wgf_id successor(const frequency_tables *self, slong history, wgf_letter letter)
{
    slong shorter = self->histories - self->full_histories;
    if (history < shorter) {
        return (wgf_id)(history * self->letters + letter + 1);
    }
    return (wgf_id)(shorter +
                    ((history - shorter) * self->letters + letter) % self->full_histories);
}

static wgf_status add_histories(wgf_source_builder *builder, const frequency_tables *self,
                                wgf_context *ctx)
{
    fmpq_t sum;
    fmpq_t weight;
    fmpq_init(sum);
    fmpq_init(weight);
    wgf_status status = WGF_OK;
    for (slong history = 0; status == WGF_OK && history < self->histories; history++) {
        const fmpq *row = row_of(self, self->prefixes, history);
        for (slong suffix = history; !sum_row(sum, row, self->letters);) {
            suffix = shortened(suffix, self->letters);
            row = row_of(self, self->suffixes, suffix);
        }
        wgf_graph_add_state(&builder->source->graph, 1);
        for (wgf_letter letter = 0; letter < self->letters; letter++) {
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

static wgf_status check_order(const wgf_alphabet *alphabet, slong order, wgf_context *ctx)
{
    if (order < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "the order %ld is negative" WGF_REMEDY "give 0 or more",
                        order);
    }
    if (wgf_alphabet_require_names(alphabet, "a Markov model", ctx) != WGF_OK) {
        return WGF_BAD_INPUT;
    }
    double letters = (double)alphabet->size;
    double words = pow(letters, (double)order + 1);
    double histories = alphabet->size > 1 ? (words - 1) / (letters - 1) : (double)order + 1;
    return wgf_check_states(ctx, histories, BYTES_PER_CELL * histories * letters,
                            "the Markov model", "use a lower order");
}

static wgf_status check_frequencies(const fmpq *frequencies, slong count, slong words,
                                    wgf_context *ctx)
{
    if (count != words) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a chain of this order has %ld words, not %ld" WGF_REMEDY
                        "give a frequency for each",
                        words, count);
    }
    bool any_positive = false;
    for (slong i = 0; i < count; i++) {
        if (fmpq_sgn(frequencies + i) < 0) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "frequency %ld is negative" WGF_REMEDY "give 0 or more", i + 1);
        }
        any_positive |= !fmpq_is_zero(frequencies + i);
    }
    if (!any_positive) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "all frequencies are 0" WGF_REMEDY "give some word a positive one");
    }
    return WGF_OK;
}

wgf_status wgf_source_markov(wgf_source **source, const wgf_alphabet *alphabet, slong order,
                             const fmpq *frequencies, slong count, wgf_context *ctx)
{
    wgf_status status = check_order(alphabet, order, ctx);
    if (status == WGF_OK) {
        slong words = (slong)n_pow((ulong)alphabet->size, (ulong)order + 1);
        status = check_frequencies(frequencies, count, words, ctx);
    }
    if (status != WGF_OK) {
        return status;
    }
    slong letters = alphabet->size;
    slong shorter = letters > 1 ? (count / letters - 1) / (letters - 1) : order;
    frequency_tables tables = {letters,
                               shorter + count / letters,
                               count / letters,
                               frequencies,
                               _fmpq_vec_init(shorter * letters + 1),
                               _fmpq_vec_init(shorter * letters + 1)};
    wgf_source_builder builder;
    wgf_source_builder_init(&builder, alphabet, tables.histories, tables.histories * letters);
    status = sum_shorter_words(&tables, ctx);
    status = status == WGF_OK ? add_histories(&builder, &tables, ctx) : status;
    _fmpq_vec_clear(tables.prefixes, shorter * letters + 1);
    _fmpq_vec_clear(tables.suffixes, shorter * letters + 1);
    wgf_source *made = wgf_source_builder_finish(&builder);
    if (status != WGF_OK) {
        wgf_source_free(made);
        return status;
    }
    made->order = order;
    *source = made;
    return WGF_OK;
}
