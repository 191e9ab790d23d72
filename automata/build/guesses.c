#include "automata/build/guesses.h"

#include "lib/graph/topological.h"

/* What the guesses so far demand of a match in progress. Two matches in one state of the DFA are
 * merged, with the demand that is listed later. */
typedef enum {
    FREE,
    MUST_COMPLETE, /* one of these must, to cover the first position whose guess is still open */
    MUST_FAIL      /* it holds a position that is guessed to be uncovered */
} demand;

/* A state's key is these, and then a pair (state of the DFA, demand) for each match, in order. */
enum {
    OTHERS,  /* the state of the automaton so far; WGF_NONE, alone, for the forbidden state */
    COVERED, /* the last guess, or WGF_NONE at the start */
    HEAD
};

typedef struct {
    const wgf_query *query;
    const wgf_automaton *others;
    const wgf_dfa *words;
    wgf_interner states;
    wgf_ids matches;
    wgf_ids key;
} guess_builder;

wgf_status wgf_needs_guesses(bool *needs, const wgf_dfa *words, wgf_context *ctx)
{
    const wgf_graph *graph = &words->graph;
    wgf_graph incomplete = wgf_graph_with_room(graph->states, wgf_graph_arc_count(graph));
    for (wgf_id state = 0; state < graph->states; state++) {
        wgf_graph_add_state(&incomplete, 0);
        slong end = graph->first[state + !wgf_is_complete(words, state)];
        for (slong a = graph->first[state]; a < end; a++) {
            wgf_graph_add_arc(&incomplete, 0, graph->arcs[a].target);
        }
    }
    wgf_ids order = {0};
    wgf_status status = wgf_topological_order(&order, &incomplete, WGF_ALL_ARCS, ctx);
    *needs = order.length < graph->states;
    wgf_ids_clear(&order);
    wgf_graph_clear(&incomplete);
    return status;
}

/* Moves on the matches of the key, and a new one from `start`. */
static void read_letter(guess_builder *self, wgf_id start, wgf_letter letter)
{
    wgf_ids *key = &self->key;
    wgf_ids *moved = &self->matches;
    wgf_ids_append(key, (const wgf_id[]){start, FREE}, 2);
    moved->length = 0;
    for (slong i = HEAD; i < key->length; i += 2) {
        wgf_id next = wgf_dfa_next(self->words, key->items[i], letter);
        if (next != WGF_NONE) {
            wgf_ids_append(moved, (const wgf_id[]){next, key->items[i + 1]}, 2);
        }
    }
    wgf_ids_sort(moved, 2);
    key->length = HEAD;
    for (slong i = 0; i < moved->length; i += 2) {
        if (i + 2 == moved->length || moved->items[i + 2] != moved->items[i]) {
            wgf_ids_append(key, moved->items + i, 2);
        }
    }
}

/* Whether some match of the key has this demand and, unless that is 0, this colour among others. */
static bool has_match(const guess_builder *self, demand wanted, wgf_id colour)
{
    const wgf_ids *key = &self->key;
    bool found = false;
    for (slong i = HEAD; i < key->length && !found; i += 2) {
        found = key->items[i + 1] == (wgf_id)wanted &&
                (self->words->graph.colours[key->items[i]] & colour) == colour;
    }
    return found;
}

static void replace_demand(wgf_ids *key, demand old, demand new)
{
    for (slong i = HEAD + 1; i < key->length; i += 2) {
        key->items[i] = key->items[i] == (wgf_id)old ? (wgf_id) new : key->items[i];
    }
}

/* Reads a letter with a guess into the key, and returns whether all guesses may still be right. A
 * match that covers the first open position covers the later ones too, so only that is followed. */
static bool read_guess(guess_builder *self, wgf_letter letter, bool covered)
{
    bool at_start = self->key.items[COVERED] == WGF_NONE && self->query->after.length == 0 &&
                    !(self->query->cuts & WGF_CUT_AT_START);
    bool is_pending = has_match(self, MUST_COMPLETE, 0);
    read_letter(self, at_start ? 0 : self->words->restart, letter);
    self->key.items[COVERED] = covered;
    if (has_match(self, MUST_FAIL, WGF_MATCH)) {
        return false;
    }
    if (is_pending && !has_match(self, MUST_COMPLETE, WGF_MATCH)) {
        return covered && has_match(self, MUST_COMPLETE, 0);
    }
    replace_demand(&self->key, MUST_COMPLETE, FREE);
    if (has_match(self, FREE, WGF_MATCH)) {
        return covered;
    }
    replace_demand(&self->key, FREE, covered ? MUST_COMPLETE : MUST_FAIL);
    return !covered || has_match(self, MUST_COMPLETE, 0);
}

static void load_key(guess_builder *self, slong state)
{
    self->key.length = 0;
    wgf_ids_append(&self->key, wgf_interner_key(&self->states, state),
                   wgf_interner_length(&self->states, state));
}

/* The lowest bit of `guess` is this pattern's. */
static wgf_id follow(guess_builder *self, slong state, wgf_letter letter, slong guess)
{
    load_key(self, state);
    wgf_id *others = &self->key.items[OTHERS];
    if (*others != WGF_NONE) {
        *others = wgf_automaton_guess(self->others, *others, letter, guess / 2);
        if (!wgf_automaton_is_forbidden(self->others, *others) &&
            read_guess(self, letter, guess % 2)) {
            return wgf_intern(&self->states, self->key.items, self->key.length);
        }
    }
    return wgf_intern(&self->states, (const wgf_id[]){WGF_NONE}, 1);
}

static wgf_status set_outputs(wgf_automaton *made, guess_builder *self, wgf_id count,
                              wgf_context *ctx)
{
    const wgf_automaton *others = self->others;
    wgf_marks_clear(&made->marks);
    wgf_marks_init_copy(&made->marks, &others->marks);
    wgf_id one = wgf_marks_single(&made->marks, count);
    made->finals = WGF_NEW(wgf_id, made->states);
    wgf_status status = WGF_OK;
    for (slong state = 0; state < made->states && status == WGF_OK; state++) {
        status = wgf_poll_at(ctx, state);
        load_key(self, state);
        const wgf_id *key = self->key.items;
        made->outputs[state] = made->finals[state] = WGF_MARKED_FORBIDDEN;
        if (key[OTHERS] == WGF_NONE) {
            continue;
        }
        made->outputs[state] = wgf_marks_combine(&made->marks, others->outputs[key[OTHERS]],
                                                 key[COVERED] == 1 ? one : WGF_UNMARKED, false);
        if (!has_match(self, MUST_FAIL, WGF_MATCH_AT_END) &&
            has_match(self, MUST_COMPLETE, 0) == has_match(self, MUST_COMPLETE, WGF_MATCH_AT_END)) {
            made->finals[state] = wgf_automaton_final(others, key[OTHERS]);
        }
    }
    return status;
}

/* While it is made and minimised, the automaton is a deterministic one on letters with guesses. */
static wgf_status multiply(wgf_automaton **made, guess_builder *self, wgf_id count,
                           wgf_context *ctx)
{
    const wgf_alphabet *alphabet = self->others->alphabet;
    slong guesses = 2 * wgf_automaton_guesses(self->others);
    const wgf_alphabet with_guesses = {.size = alphabet->size * guesses};
    wgf_ids_append(&self->key, (const wgf_id[HEAD]){0, WGF_NONE}, HEAD);
    for (slong i = 0; i < self->query->after.length; i++) {
        read_letter(self, i == 0 ? 0 : self->words->restart, self->query->after.items[i]);
    }
    wgf_intern(&self->states, self->key.items, self->key.length);
    wgf_ids next = {0};
    wgf_status status = WGF_OK;
    for (slong state = 0; state < self->states.count && status == WGF_OK; state++) {
        status =
            wgf_automaton_check(self->states.count, &with_guesses, &(wgf_marks){self->states}, ctx);
        if (status == WGF_OK) {
            double moved = (double)self->states.items.length / 2 * (double)with_guesses.size;
            status =
                wgf_check(ctx, WGF_LIMIT_WORK, WGF_STEPS_A_MATCH * moved, "the automaton", NULL);
        }
        for (slong i = 0; i < with_guesses.size && status == WGF_OK; i++) {
            wgf_ids_push(&next, follow(self, state, (wgf_letter)(i / guesses), i % guesses));
            status = wgf_poll_at(ctx, i);
        }
    }
    if (status == WGF_OK) {
        *made = wgf_automaton_of_table(&with_guesses, &next);
        status = set_outputs(*made, self, count, ctx);
        status = status == WGF_OK ? wgf_automaton_minimise(*made, ctx) : status;
        (*made)->alphabet = alphabet;
        (*made)->guess_bits = self->others->guess_bits + 1;
    }
    wgf_ids_clear(&next);
    return status;
}

static wgf_status add_pattern(wgf_automaton **automaton, const wgf_query *query, wgf_id pattern,
                              wgf_context *ctx)
{
    wgf_dfa *words = NULL;
    wgf_status status =
        wgf_patterns_words(&words, query->patterns, pattern, !(query->cuts & WGF_CUT_AT_END), ctx);
    bool needs_guesses = false;
    status = status == WGF_OK ? wgf_needs_guesses(&needs_guesses, words, ctx) : status;
    if (status == WGF_OK && needs_guesses) {
        guess_builder self = {query, *automaton, .words = words};
        wgf_automaton *made = NULL;
        status = multiply(&made, &self, (wgf_id)wgf_query_count_of(query, pattern), ctx);
        wgf_automaton_free(*automaton);
        *automaton = made;
        wgf_interner_clear(&self.states);
        wgf_ids_clear(&self.matches);
        wgf_ids_clear(&self.key);
    }
    if (status == WGF_PAST_LIMIT) {
        wgf_locate(ctx, "pattern '%s'",
                   wgf_excerpt_of(wgf_patterns_name(query->patterns, pattern)).text);
        wgf_set_remedy(ctx, "bound its repeats, or count its matches");
    }
    wgf_dfa_free(words);
    return status;
}

wgf_status wgf_automaton_add_guesses(wgf_automaton **automaton, const wgf_query *query,
                                     const wgf_ids *patterns, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    for (slong i = 0; i < patterns->length && status == WGF_OK; i++) {
        wgf_id pattern = patterns->items[i];
        if (wgf_patterns_by_ends(query->patterns, pattern) &&
            query->counts[wgf_query_count_of(query, pattern)].kind != WGF_FORBIDDEN) {
            status = add_pattern(automaton, query, pattern, ctx);
        }
    }
    return status;
}
