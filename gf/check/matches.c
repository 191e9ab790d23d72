#include "gf/check/matches.h"

#include <string.h>

#include "lib/pattern/nfa.h"

typedef struct {
    const wgf_regex *regex;
    wgf_brute_text text;
    bool opposite; /* the strand in hand is the reverse complement */
    wgf_interner
        met; /* triples: a state, the letters of the strand before it, and the mismatches */
} match_search;

static wgf_letter letter_at(const match_search *self, slong place)
{
    wgf_brute_text text = self->text;
    return self->opposite ? wgf_alphabet_complement(self->regex->alphabet,
                                                    text.letters[text.length - 1 - place])
                          : text.letters[place];
}

static void take(match_search *self, wgf_arc arc, wgf_id place, wgf_id errors)
{
    bool at_end = place == self->text.length;
    if (arc.label >= 0 && at_end) {
        return;
    }
    if (arc.label >= 0) {
        errors += arc.label != letter_at(self, place);
        place = self->text.circular && place + 1 == self->text.length ? 0 : place + 1;
    }
    if (errors <= self->regex->mismatches && (arc.label != WGF_AT_START || place == 0) &&
        (arc.label != WGF_AT_END || at_end)) {
        wgf_intern(&self->met, (const wgf_id[]){arc.target, place, errors}, 3);
    }
}

/* In a circular text, places are taken modulo the length, so the search ends there too. */
static wgf_status follow(slong *endings, slong *latest_start, match_search *self, wgf_id start,
                         wgf_context *ctx)
{
    const wgf_graph *nfa = &self->regex->nfa;
    slong length = self->text.length;
    wgf_intern(&self->met, (const wgf_id[]){0, start, 0}, 3);
    wgf_status status = WGF_OK;
    for (slong done = 0; status == WGF_OK && done < self->met.count; done++) {
        const wgf_id *triple = wgf_interner_key(&self->met, done);
        wgf_id state = triple[0];
        wgf_id place = triple[1];
        wgf_id errors = triple[2];
        if (nfa->colours[state] != 0) {
            slong first = self->opposite ? length - place : start;
            slong last = self->opposite ? length - 1 - start : (place + length - 1) % length;
            latest_start[last] = endings[last] > 0 ? FLINT_MAX(latest_start[last], first) : first;
            endings[last] = 1;
        }
        for (slong i = nfa->first[state]; i < nfa->first[state + 1]; i++) {
            take(self, nfa->arcs[i], place, errors);
        }
        status = wgf_poll_at(ctx, done);
    }
    wgf_interner_clear(&self->met);
    return status;
}

wgf_status wgf_brute_matches(slong *endings, slong *latest_start, const wgf_regex *regex,
                             wgf_brute_text text, wgf_context *ctx)
{
    memset(endings, 0, (size_t)text.length * sizeof *endings);
    wgf_status status = wgf_poll(ctx);
    for (int strand = 0; strand <= regex->both_strands; strand++) {
        match_search self = {regex, text, .opposite = strand == 1};
        for (wgf_id start = 0; status == WGF_OK && start < text.length; start++) {
            status = follow(endings, latest_start, &self, start, ctx);
        }
    }
    return status;
}
