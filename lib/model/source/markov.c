/* Markov chains from the frequencies of words. The tables here have a row for each history and a
 * column for each letter, and the cell of history h and letter b is history h * letters + b + 1. */
#include "lib/model/source/weights.h"

#include <math.h>

#include <flint/fmpq_vec.h>

#include "lib/base/report.h"

enum {
    BYTES_PER_CELL = 160
};

/* Which end of the longest words a shorter word's frequency is summed from. */
typedef enum {
    AS_PREFIX,
    AS_SUFFIX
} word_place;

static fmpq *frequencies_of_shorter_words(const wgf_source *source, const fmpq *frequencies,
                                          word_place place)
{
    slong letters = source->alphabet->size;
    slong cells = source->histories * letters;
    fmpq *table = _fmpq_vec_init(cells);
    slong words = source->full_histories * letters;
    fmpq *longer = table + cells - words;
    for (slong word = 0; word < words; word++) {
        fmpq_set(longer + word, frequencies + word);
    }
    for (slong length = source->order; length > 0; length--) {
        fmpq *shorter = longer - words / letters;
        for (slong word = 0; word < words; word++) {
            fmpq *sum = shorter + (place == AS_PREFIX ? word / letters : word % (words / letters));
            fmpq_add(sum, sum, longer + word);
        }
        longer = shorter;
        words /= letters;
    }
    return table;
}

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

static void set_weights(wgf_source_builder *builder, const fmpq *frequencies)
{
    const wgf_source *source = builder->source;
    slong letters = source->alphabet->size;
    fmpq *prefixes = frequencies_of_shorter_words(source, frequencies, AS_PREFIX);
    fmpq *suffixes = frequencies_of_shorter_words(source, frequencies, AS_SUFFIX);
    fmpq_t sum;
    fmpq_t weight;
    fmpq_init(sum);
    fmpq_init(weight);
    for (slong history = 0; history < source->histories; history++) {
        const fmpq *row = prefixes + history * letters;
        for (slong suffix = history; !sum_row(sum, row, letters);) {
            suffix = shortened(suffix, letters);
            row = suffixes + suffix * letters;
        }
        for (wgf_letter letter = 0; letter < letters; letter++) {
            fmpq_div(weight, row + letter, sum);
            wgf_source_builder_set(builder, history, letter, weight);
        }
    }
    fmpq_clear(sum);
    fmpq_clear(weight);
    _fmpq_vec_clear(prefixes, source->histories * letters);
    _fmpq_vec_clear(suffixes, source->histories * letters);
}

static wgf_status check_order(const wgf_alphabet *alphabet, slong order, wgf_context *ctx)
{
    static const char subject[] = "the Markov model";
    static const char remedy[] = "use a lower order";
    if (order < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "the order %ld is negative; give 0 or more", order);
    }
    if (wgf_alphabet_require_names(alphabet, "a Markov model", ctx) != WGF_OK) {
        return WGF_BAD_INPUT;
    }
    double letters = (double)alphabet->size;
    double words = pow(letters, (double)order + 1);
    double histories = alphabet->size > 1 ? (words - 1) / (letters - 1) : (double)order + 1;
    wgf_status status = wgf_check(ctx, WGF_LIMIT_STATES, histories, subject, remedy);
    if (status == WGF_OK) {
        double bytes = BYTES_PER_CELL * histories * letters;
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, subject, remedy);
    }
    return status;
}

static wgf_status check_frequencies(const fmpq *frequencies, slong count, slong words,
                                    wgf_context *ctx)
{
    if (count != words) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a chain of this order has %ld words, not %ld; give a frequency for each",
                        words, count);
    }
    bool any_positive = false;
    for (slong i = 0; i < count; i++) {
        if (fmpq_sgn(frequencies + i) < 0) {
            return wgf_fail(ctx, WGF_BAD_INPUT, "frequency %ld is negative; give 0 or more", i + 1);
        }
        any_positive |= !fmpq_is_zero(frequencies + i);
    }
    if (!any_positive) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "all frequencies are 0; give some word a positive one");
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
    if (status == WGF_OK) {
        wgf_source_builder builder;
        wgf_source_builder_init(&builder, alphabet, order);
        set_weights(&builder, frequencies);
        *source = wgf_source_builder_finish(&builder);
    }
    return status;
}
