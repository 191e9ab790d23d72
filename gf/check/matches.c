#include "gf/check/matches.h"

#include "lib/pattern/nfa.h"

typedef struct {
    const wgf_regex *regex;
    wgf_brute_text text;
    bool opposite;    /* the strand in hand is the reverse complement */
    slong start;      /* on that strand */
    wgf_interner met; /* triples: a state, the letters read, and the mismatches among them */
} match_search;

static wgf_letter letter_at(const match_search *self, slong place)
{
    wgf_brute_text text = self->text;
    place %= text.length;
    return self->opposite ? wgf_alphabet_complement(self->regex->alphabet,
                                                    text.letters[text.length - 1 - place])
                          : text.letters[place];
}

static void take(match_search *self, wgf_arc arc, wgf_id read, wgf_id errors)
{
    slong place = self->start + read;
    bool at_end = !self->text.circular && place == self->text.length;
    if (arc.label >= 0 && at_end) {
        return;
    }
    if (arc.label >= 0) {
        errors += arc.label != letter_at(self, place);
        read += read < 2 * self->text.length ? 1 : 1 - (wgf_id)self->text.length;
    }
    if (errors <= self->regex->mismatches && (arc.label != WGF_AT_START || place == 0) &&
        (arc.label != WGF_AT_END || at_end)) {
        wgf_intern(&self->met, (const wgf_id[]){arc.target, read, errors}, 3);
    }
}

/* Appends the length of each match from the start in hand, perhaps more than once. */
static wgf_status follow(wgf_ids *lengths, match_search *self, wgf_context *ctx)
{
    const wgf_graph *nfa = &self->regex->nfa;
    wgf_intern(&self->met, (const wgf_id[]){0, 0, 0}, 3);
    wgf_status status = WGF_OK;
    for (slong done = 0; status == WGF_OK && done < self->met.count; done++) {
        const wgf_id *triple = wgf_interner_key(&self->met, done);
        wgf_id state = triple[0];
        wgf_id read = triple[1];
        wgf_id errors = triple[2];
        if (nfa->colours[state] != 0) {
            wgf_ids_push(lengths, read);
        }
        for (slong i = nfa->first[state]; i < nfa->first[state + 1]; i++) {
            take(self, nfa->arcs[i], read, errors);
        }
        status = wgf_poll_at(ctx, done);
    }
    wgf_interner_clear(&self->met);
    return status;
}

static void record(wgf_brute_position *positions, slong size, slong first, slong length, bool once)
{
    slong last = first + length - 1;
    wgf_brute_position *end = positions + (last < size ? last : last % size);
    end->endings = once ? 1 : end->endings + 1;
    end->latest_start = FLINT_MAX(end->latest_start, first);
    positions[first].longest = FLINT_MAX(positions[first].longest, length);
}

static wgf_status find_matches(wgf_brute_position *positions, const wgf_regex *regex,
                               wgf_brute_text text, wgf_context *ctx)
{
    slong size = text.length;
    wgf_ids lengths = {0};
    wgf_status status = wgf_poll(ctx);
    for (slong i = 0; status == WGF_OK && i < (regex->both_strands ? 2 : 1) * size; i++) {
        match_search self = {regex, text, .opposite = i >= size, .start = i % size};
        lengths.length = 0;
        status = follow(&lengths, &self, ctx);
        for (slong k = 0; k < lengths.length; k++) {
            slong length = lengths.items[k];
            slong first = self.opposite ? (3 * size - self.start - length) % size : self.start;
            record(positions, size, first, length, true);
        }
    }
    wgf_ids_clear(&lengths);
    return status;
}

/* Follows the text from `start`, round and round if it is circular. */
static void find_words(wgf_brute_position *positions, const wgf_dfa *words, wgf_brute_text text,
                       slong start)
{
    wgf_id state = 0;
    for (slong at = start; state != WGF_NONE && (text.circular || at < text.length); at++) {
        state = wgf_dfa_next(words, state, text.letters[at < text.length ? at : at % text.length]);
        if (state != WGF_NONE && words->graph.colours[state] != 0) {
            record(positions, text.length, start, at + 1 - start, false);
        }
    }
}

wgf_status wgf_brute_matches(wgf_brute_position *positions, const wgf_patterns *patterns,
                             slong index, wgf_brute_text text, wgf_context *ctx)
{
    if (wgf_patterns_by_ends(patterns, index)) {
        return find_matches(positions, wgf_patterns_regex(patterns, index), text, ctx);
    }
    const wgf_dfa *words = NULL;
    wgf_status status = wgf_patterns_dfa(&words, patterns, index, ctx);
    for (slong start = 0; status == WGF_OK && start < text.length; start++) {
        find_words(positions, words, text, start);
    }
    return status;
}

wgf_status wgf_brute_is_match(bool *is_match, const wgf_regex *regex, wgf_brute_text text,
                              wgf_context *ctx)
{
    wgf_ids lengths = {0};
    wgf_status status = follow(&lengths, &(match_search){regex, .text = text}, ctx);
    *is_match = false;
    for (slong i = 0; i < lengths.length; i++) {
        *is_match = *is_match || lengths.items[i] == text.length;
    }
    wgf_ids_clear(&lengths);
    return status;
}

/* Few of the arcs are in use at one place, and most attempts soon fail. */
double wgf_brute_match_work(const wgf_regex *regex, slong length)
{
    double arcs = FLINT_MIN((double)wgf_graph_arc_count(&regex->nfa), 50.0);
    return (300 + 3 * arcs * (double)(length * (regex->mismatches + 1))) *
           (regex->both_strands ? 2 : 1);
}
