#include "automata/build/clumps.h"

#include "lib/pattern/patterns_internal.h"

/* A state's key is its output, and then a pair (state of the DFA, undecided) for each match. */
typedef struct {
    const wgf_dfa *words;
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
    wgf_ids_append(matches, (const wgf_id[]){0, !self->clumps}, 2);
    slong complete = matches->length;
    for (slong i = matches->length - 2; i >= 0; i -= 2) {
        wgf_id next = matches->items[i] = wgf_dfa_next(self->words, matches->items[i], letter);
        complete = next != WGF_NONE && self->words->graph.colours[next] != 0 ? i : complete;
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
        if (match != WGF_NONE && graph->first[match] < graph->first[match + 1] &&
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
    wgf_intern(&self->states, (const wgf_id[]){0}, 1);
    wgf_status status = WGF_OK;
    for (slong at = 0; status == WGF_OK && at < word->length; at++) {
        follow(self, 0, word->items[at]);
        for (slong i = 0; i < self->key.length; i += 2) {
            self->key.items[i] = 0;
        }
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

/* For circular clumps, marks name the pattern, and a final output says that a clump is open. */
static void set_outputs(wgf_automaton *automaton, const cover_builder *self, const wgf_query *query,
                        wgf_id pattern)
{
    bool circular = self->clumps && wgf_traits_of(query).circular;
    wgf_id count = circular ? pattern : (wgf_id)wgf_query_count_of(query, pattern);
    for (slong state = 0; state < automaton->states; state++) {
        const wgf_id *key = wgf_interner_key(&self->states, state);
        automaton->outputs[state] = marks_of(&automaton->marks, count, key[0]);
        wgf_id open = sum_undecided(key + 1, wgf_interner_length(&self->states, state) - 1);
        wgf_id delayed = !self->clumps ? 0 : circular ? open > 0 : open - 1;
        if (delayed > 0) {
            if (automaton->finals == NULL) {
                automaton->finals = WGF_NEW(wgf_id, automaton->states);
            }
            automaton->finals[state] = marks_of(&automaton->marks, count, delayed);
        }
    }
}

wgf_status wgf_automaton_of_cover(wgf_automaton **automaton, const wgf_query *query, wgf_id pattern,
                                  wgf_context *ctx)
{
    const wgf_alphabet *alphabet = query->patterns->alphabet;
    cover_builder self = {.clumps = wgf_traits_of(query).clumps};
    if (wgf_patterns_by_ends(query->patterns, pattern)) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "clumps and coverage need finite patterns");
    }
    wgf_status status = wgf_patterns_dfa(&self.words, query->patterns, pattern, ctx);
    if (status != WGF_OK) {
        return status;
    }
    self.listed = WGF_NEW(slong, self.words->graph.states);
    status = add_start(&self, &query->after, ctx);
    wgf_ids next = {0};
    for (wgf_id state = 0; state < self.states.count && status == WGF_OK; state++) {
        for (wgf_letter letter = 0; letter < alphabet->size; letter++) {
            wgf_ids_push(&next, follow(&self, state, letter));
        }
        /* The keys are checked as if they were marks, since they are held beside the table. */
        status = wgf_automaton_check(self.states.count, alphabet, &(wgf_marks){self.states}, ctx);
    }
    if (status == WGF_OK) {
        *automaton = wgf_automaton_of_table(alphabet, &next);
        set_outputs(*automaton, &self, query, pattern);
    }
    wgf_ids_clear(&next);
    wgf_ids_clear(&self.matches);
    wgf_ids_clear(&self.key);
    wgf_interner_clear(&self.states);
    wgf_free(self.listed);
    return status;
}

/* A state for circular texts is one of `linear`, and the patterns that have had one clump open ever
 * since the start, as marks. The first states are the starts, in the order of `linear`. */
typedef struct {
    wgf_automaton *linear;
    wgf_interner states;
    wgf_ids pairs;
} closing_builder;

static wgf_id still_unbroken(closing_builder *self, wgf_id unbroken, wgf_id state)
{
    wgf_marks *table = &self->linear->marks;
    for (slong i = 0; i < wgf_marks_length(table, unbroken); i++) {
        wgf_id pattern = wgf_marks_at(table, unbroken, i).count;
        if (wgf_marks_times(table, wgf_automaton_final(self->linear, state), pattern) > 0 &&
            wgf_marks_times(table, self->linear->outputs[state], pattern) == 0) {
            wgf_ids_append(&self->pairs, (const wgf_id[]){pattern, 1}, 2);
        }
    }
    return wgf_marks_of_pairs(table, &self->pairs, false);
}

/* Turns marks that name patterns into `factor` times as many that name counts. */
static wgf_status rename_marks(wgf_id *renamed, wgf_marks *table, closing_builder *self,
                               wgf_id marks, slong factor, const wgf_query *query, wgf_context *ctx)
{
    wgf_ids *pairs = &self->pairs;
    wgf_marks_append_pairs(pairs, &self->linear->marks, marks);
    if ((double)factor * sum_undecided(pairs->items, pairs->length) > INT32_MAX) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a necklace of this length has too many clumps to follow" WGF_REMEDY
                        "ask for a length below 10^9");
    }
    for (slong i = 0; i < pairs->length; i += 2) {
        pairs->items[i] = (wgf_id)wgf_query_count_of(query, pairs->items[i]);
        pairs->items[i + 1] *= (wgf_id)factor;
    }
    *renamed = marks == WGF_MARKED_FORBIDDEN ? marks : wgf_marks_of_pairs(table, pairs, false);
    return wgf_poll(ctx);
}

static wgf_status finish_closed(wgf_automaton *closed, closing_builder *self,
                                const wgf_query *query, wgf_context *ctx)
{
    closed->finals = WGF_NEW(wgf_id, closed->states);
    closed->closes = WGF_NEW(wgf_id, closed->states);
    wgf_status status = WGF_OK;
    for (slong state = 0; state < closed->states && status == WGF_OK; state++) {
        const wgf_id *key = wgf_interner_key(&self->states, state);
        closed->closes[state] = key[0];
        status =
            rename_marks(&closed->outputs[state], &closed->marks, self,
                         self->linear->outputs[key[0]], FLINT_MAX(query->repeats, 1), query, ctx);
        if (status == WGF_OK) {
            status =
                rename_marks(&closed->finals[state], &closed->marks, self, key[1], 1, query, ctx);
        }
    }
    return status;
}

wgf_status wgf_automaton_close_clumps(wgf_automaton **automaton, const wgf_query *query,
                                      wgf_context *ctx)
{
    closing_builder self = {.linear = *automaton};
    const wgf_alphabet *alphabet = self.linear->alphabet;
    for (wgf_id state = 0; state < self.linear->states; state++) {
        wgf_id open = still_unbroken(&self, wgf_automaton_final(self.linear, state), state);
        wgf_intern(&self.states, (const wgf_id[]){state, open}, 2);
    }
    wgf_ids next = {0};
    wgf_status status = WGF_OK;
    for (wgf_id state = 0; state < self.states.count && status == WGF_OK; state++) {
        for (wgf_letter letter = 0; letter < alphabet->size; letter++) {
            const wgf_id *key = wgf_interner_key(&self.states, state);
            wgf_id target = (wgf_id)wgf_automaton_next(self.linear, key[0], letter);
            const wgf_id both[] = {target, still_unbroken(&self, key[1], target)};
            wgf_ids_push(&next, wgf_intern(&self.states, both, 2));
        }
        status = wgf_automaton_check(self.states.count, alphabet, &self.linear->marks, ctx);
    }
    if (status == WGF_OK) {
        *automaton = wgf_automaton_of_table(alphabet, &next);
        status = finish_closed(*automaton, &self, query, ctx);
        wgf_automaton_free(self.linear);
    }
    wgf_ids_clear(&next);
    wgf_ids_clear(&self.pairs);
    wgf_interner_clear(&self.states);
    return status;
}
