#include "automata/build/clumps.h"

#include "automata/build/guesses.h"

/* A state's key is its output, or WGF_NONE for the start, and then a pair (state of the DFA,
 * undecided) for each match. */
typedef struct {
    wgf_dfa *words;
    bool inside; /* whether even the start follows a symbol, such as the word before the text */
    bool clumps;
    wgf_interner states;
    wgf_ids matches; /* the pairs of the state at hand, after a letter */
    wgf_ids key;
    slong *listed; /* for each state of the DFA, the last transition in whose list it was */
    slong transitions;
} cover_builder;

static wgf_id sum_undecided(const wgf_id *pairs, slong length)
{
    wgf_id sum = 0;
    for (slong i = 1; i < length; i += 2) {
        sum += pairs[i];
    }
    return sum;
}

/* Moves every match on, and a new one too. Returns the index of the oldest that is complete, or the
 * length of the list. */
static slong read_letter(cover_builder *self, wgf_id state, wgf_letter letter)
{
    wgf_ids *matches = &self->matches;
    matches->length = 0;
    wgf_ids_append(matches, wgf_interner_key(&self->states, state) + 1,
                   wgf_interner_length(&self->states, state) - 1);
    wgf_ids_append(
        matches,
        (const wgf_id[]){state == 0 && !self->inside ? 0 : self->words->restart, !self->clumps}, 2);
    slong complete = matches->length;
    for (slong i = matches->length - 2; i >= 0; i -= 2) {
        wgf_id next = matches->items[i] = wgf_dfa_next(self->words, matches->items[i], letter);
        complete = next != WGF_NONE && wgf_is_complete(self->words, next) ? i : complete;
    }
    return complete;
}

/* Puts into the key the matches that can go on, and of those in one state only the oldest. Returns
 * what was undecided before all of them, which no match can reach any more. */
static wgf_id keep_open_matches(cover_builder *self)
{
    const wgf_graph *graph = &self->words->graph;
    wgf_ids *key = &self->key;
    key->length = 0;
    wgf_ids_push(key, 0);
    self->transitions++;
    for (slong i = 0; i < self->matches.length; i += 2) {
        wgf_id match = self->matches.items[i];
        if (match != WGF_NONE &&
            (graph->first[match] < graph->first[match + 1] ||
             graph->colours[match] == WGF_MATCH_AT_END) &&
            self->listed[match] != self->transitions) {
            self->listed[match] = self->transitions;
            wgf_ids_append(key, (const wgf_id[]){match, 0}, 2);
        }
        key->items[key->length - 1] += self->matches.items[i + 1];
    }
    return key->items[0];
}

/* The undecided clumps may yet become one, so the first of them is counted at once and the others
 * when they are out of reach. Words of one length then need no final outputs. */
static wgf_id follow(cover_builder *self, wgf_id state, wgf_letter letter)
{
    wgf_ids *matches = &self->matches;
    slong complete = read_letter(self, state, letter);
    bool was_open = sum_undecided(matches->items, matches->length) > 0;
    wgf_id covered = sum_undecided(matches->items + complete, matches->length - complete);
    for (slong i = complete; i < matches->length; i += 2) {
        matches->items[i + 1] = self->clumps && i + 2 == matches->length;
    }
    wgf_id out_of_reach = keep_open_matches(self);
    bool is_open = sum_undecided(self->key.items + 1, self->key.length - 1) > 0;
    self->key.items[0] = self->clumps ? out_of_reach + is_open - was_open : covered;
    return wgf_intern(&self->states, self->key.items, self->key.length);
}

/* State 0 has the matches that are in progress after the word before the text, and nothing of that
 * word is left to decide. */
static wgf_status add_start(cover_builder *self, const wgf_ids *word, wgf_context *ctx)
{
    wgf_intern(&self->states, (const wgf_id[]){WGF_NONE}, 1);
    wgf_status status = WGF_OK;
    for (slong at = 0; status == WGF_OK && at < word->length; at++) {
        follow(self, 0, word->items[at]);
        for (slong i = 0; i < self->key.length; i += 2) {
            self->key.items[i] = 0;
        }
        self->key.items[0] = WGF_NONE;
        self->inside = true;
        wgf_interner_clear(&self->states);
        wgf_intern(&self->states, self->key.items, self->key.length);
        status = wgf_poll(ctx);
    }
    return status;
}

static wgf_id marks_of(wgf_marks *table, wgf_id count, wgf_id times)
{
    wgf_id pair[] = {count, times};
    return wgf_marks_of_pairs(table, &(wgf_ids){.items = pair, .length = times > 0 ? 2 : 0}, false);
}

/* What is still to be counted if the text ends with these matches, where some may be complete. */
static wgf_id count_at_end(const cover_builder *self, const wgf_id *matches, slong length)
{
    slong complete = 0;
    while (complete < length && self->words->graph.colours[matches[complete]] != WGF_MATCH_AT_END) {
        complete += 2;
    }
    if (!self->clumps) {
        return sum_undecided(matches + complete, length - complete);
    }
    return sum_undecided(matches, complete) + (complete < length) -
           (sum_undecided(matches, length) > 0);
}

/* For circular clumps, marks name the pattern, and a final output says that a clump is open. */
static wgf_status set_outputs(wgf_automaton *automaton, const cover_builder *self,
                              const wgf_query *query, wgf_id pattern, wgf_context *ctx)
{
    bool circular = self->clumps && wgf_traits_of(query).circular;
    wgf_id count = circular ? pattern : (wgf_id)wgf_query_count_of(query, pattern);
    wgf_status status = WGF_OK;
    for (slong state = 1; state < automaton->states && status == WGF_OK; state++) {
        const wgf_id *key = wgf_interner_key(&self->states, state);
        automaton->outputs[state] = marks_of(&automaton->marks, count, key[0]);
        slong length = wgf_interner_length(&self->states, state) - 1;
        wgf_id delayed =
            circular ? sum_undecided(key + 1, length) > 0 : count_at_end(self, key + 1, length);
        if (delayed > 0) {
            if (automaton->finals == NULL) {
                automaton->finals = WGF_NEW(wgf_id, automaton->states);
            }
            automaton->finals[state] = marks_of(&automaton->marks, count, delayed);
        }
        status = wgf_poll_at(ctx, state);
    }
    return status;
}

static wgf_status check_stars(const wgf_query *query, wgf_id pattern, bool needs_guesses,
                              wgf_context *ctx)
{
    wgf_excerpt name = wgf_excerpt_of(wgf_patterns_name(query->patterns, pattern));
    wgf_query_traits traits = wgf_traits_of(query);
    if (traits.clumps) {
        return wgf_check_clumps(query->patterns, pattern, ctx);
    }
    /* Without guesses, the minimal automaton settles on a repeated text as that of the ends does.
     */
    if (traits.circular && needs_guesses) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "whether %s covers a position may depend on letters arbitrarily far ahead, "
                        "which is not supported in circular texts" WGF_REMEDY "bound its repeats",
                        name.text);
    }
    if (!query->may_guess && needs_guesses) {
        return wgf_fail(
            ctx, WGF_BAD_INPUT,
            "whether %s covers a position may depend on letters arbitrarily far ahead, and "
            "this question needs a deterministic automaton" WGF_REMEDY
            "bound its repeats, or ask for its generating function or statistics",
            name.text);
    }
    return WGF_OK;
}

static wgf_status explore(wgf_automaton **automaton, cover_builder *self, const wgf_query *query,
                          wgf_id pattern, wgf_context *ctx)
{
    const wgf_alphabet *alphabet = query->patterns->alphabet;
    self->listed = WGF_NEW(slong, self->words->graph.states);
    wgf_status status = add_start(self, &query->after, ctx);
    wgf_ids next = {0};
    for (wgf_id state = 0; state < self->states.count && status == WGF_OK; state++) {
        for (wgf_letter letter = 0; letter < alphabet->size; letter++) {
            wgf_ids_push(&next, follow(self, state, letter));
        }
        double moved = (double)self->states.items.length / 2 * (double)alphabet->size;
        /* The keys are checked as if they were marks, since they are held beside the table. */
        status = wgf_automaton_check(self->states.count, alphabet, &(wgf_marks){self->states}, ctx);
        if (status == WGF_OK) {
            status =
                wgf_check(ctx, WGF_LIMIT_WORK, WGF_STEPS_A_MATCH * moved, "the automaton", NULL);
        }
    }
    if (status == WGF_OK) {
        *automaton = wgf_automaton_of_table(alphabet, &next);
        status = set_outputs(*automaton, self, query, pattern, ctx);
    } else if (status == WGF_PAST_LIMIT) {
        wgf_set_remedy(ctx, "shorten the gaps, or count the occurrences");
    }
    wgf_ids_clear(&next);
    wgf_ids_clear(&self->matches);
    wgf_ids_clear(&self->key);
    wgf_interner_clear(&self->states);
    wgf_free(self->listed);
    return status;
}

wgf_status wgf_automaton_of_cover(wgf_automaton **automaton, const wgf_query *query, wgf_id pattern,
                                  wgf_context *ctx)
{
    cover_builder self = {.inside = query->cuts & WGF_CUT_AT_START,
                          .clumps = wgf_traits_of(query).clumps};
    wgf_status status = wgf_patterns_words(&self.words, query->patterns, pattern,
                                           !(query->cuts & WGF_CUT_AT_END), ctx);
    bool needs_guesses = false;
    status = status == WGF_OK ? wgf_needs_guesses(&needs_guesses, self.words, ctx) : status;
    status = status == WGF_OK ? check_stars(query, pattern, needs_guesses, ctx) : status;
    if (status == WGF_OK && needs_guesses) {
        slong letters = query->patterns->alphabet->size;
        wgf_ids loops = {WGF_NEW(wgf_id, letters), letters, letters};
        *automaton = wgf_automaton_of_table(query->patterns->alphabet, &loops);
    } else if (status == WGF_OK) {
        status = explore(automaton, &self, query, pattern, ctx);
    }
    wgf_dfa_free(self.words);
    return status;
}
