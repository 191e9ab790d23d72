#include "gf/export/source_description.h"

#include "gf/export/export.h"

enum {
    MOST_LETTERS = 30,
    MOST_WORDS = 20
};

static void put_weight(wgf_buffer *out, const wgf_source *source, wgf_id weight)
{
    if (weight == WGF_NONE) {
        wgf_buffer_putc(out, '0');
        return;
    }
    wgf_formula *formula = wgf_source_formula(source, weight, source->symbols);
    char *text = wgf_formula_string(formula, WGF_NOTATION_TEXT);
    wgf_buffer_puts(out, text);
    wgf_free(text);
    wgf_formula_free(formula);
}

static void put_weights(wgf_buffer *out, const wgf_source *source)
{
    const wgf_alphabet *alphabet = source->alphabet;
    bool equal = true;
    for (wgf_letter letter = 1; letter < alphabet->size; letter++) {
        equal &= wgf_source_weight(source, 0, letter) == wgf_source_weight(source, 0, 0);
    }
    wgf_buffer_puts(out, equal ? ", each letter with weight " : ", with letter weights ");
    for (wgf_letter letter = 0; letter < (equal ? 1 : alphabet->size); letter++) {
        if (letter == MOST_LETTERS) {
            wgf_buffer_puts(out, " and so on");
            return;
        }
        if (!equal) {
            wgf_buffer_printf(out, "%s%s = ", letter > 0 ? ", " : "",
                              letter == alphabet->rest ? "all others"
                                                       : wgf_alphabet_letter(alphabet, letter));
        }
        put_weight(out, source, wgf_source_weight(source, 0, letter));
    }
}

/* Lists the words of a chain as they were typed, with the weights that were left to the remainder.
 */
static void put_words(wgf_buffer *out, const wgf_source *source)
{
    slong listed = 0;
    for (wgf_id history = 0; history < source->histories; history++) {
        const char *context = source->labels[history].name;
        if (source->origin != WGF_ORIGIN_WORDS && wgf_utf8_length(context) < source->order) {
            continue;
        }
        for (wgf_letter letter = 0; letter < source->alphabet->size; letter++) {
            wgf_id weight = wgf_source_weight(source, history, letter);
            if (weight != WGF_NONE && listed++ == MOST_WORDS) {
                wgf_buffer_puts(out, " and so on.\n");
                return;
            }
            if (weight != WGF_NONE) {
                wgf_buffer_printf(out, "%s%s%s = ", listed > 1 ? ", " : "Its weights are ", context,
                                  wgf_alphabet_letter(source->alphabet, letter));
                put_weight(out, source, weight);
            }
        }
    }
    wgf_buffer_puts(out, listed > 0 ? ".\n" : "");
}

void wgf_put_kind_of_source(wgf_buffer *out, const wgf_source *source, bool probabilities)
{
    bool is_chain = source->origin != WGF_ORIGIN_AUTOMATON || source->period > 1;
    if (is_chain && source->order >= 0) {
        wgf_buffer_printf(out, "%sMarkov chain of order %ld", source->period > 1 ? "periodic " : "",
                          source->order);
    } else {
        slong states = source->histories - (source->start != NULL);
        bool is_hidden = probabilities && !wgf_source_is_deterministic(source);
        wgf_buffer_printf(out, "%s with %ld state%s",
                          is_hidden ? "hidden Markov model" : "weighted automaton", states,
                          states == 1 ? "" : "s");
    }
    if (source->period > 1) {
        wgf_buffer_printf(out, " and period %ld", source->period);
    }
}

void wgf_put_source(wgf_buffer *out, const wgf_source *source, bool probabilities)
{
    source = wgf_source_as_given(source);
    if (source->counting) {
        wgf_buffer_puts(out, probabilities ? ", with independent, equally likely letters"
                                           : ", each counted once");
    } else if (wgf_source_is_independent(source)) {
        put_weights(out, source);
    } else {
        wgf_buffer_puts(out, ", from a ");
        wgf_put_kind_of_source(out, source, probabilities);
    }
}

void wgf_put_source_remarks(wgf_buffer *out, const wgf_source *source, bool circular)
{
    const wgf_source *given = wgf_source_as_given(source);
    if (wgf_source_has_words(given)) {
        put_words(out, given);
    }
    if (given->origin == WGF_ORIGIN_STATIONARY && given == source) {
        wgf_buffer_puts(out, "It starts from its stationary law.\n");
    }
    if (!wgf_source_is_deterministic(given) || given->start != NULL) {
        wgf_buffer_puts(out, "A text's weight is the sum over its paths.\n");
    }
    bool is_fitted_chain = given->origin == WGF_ORIGIN_FREQUENCIES && given->period == 1;
    if (circular && !wgf_source_is_independent(given) && !is_fitted_chain) {
        wgf_buffer_puts(out, "A circular text has the weight of the linear text that starts at its "
                             "position 1.\n");
    }
}
