#include "gf/necklaces/symmetry.h"

#include <string.h>

#include "automata/build/marks.h"

#define NOT_CLOSED "bracelets need patterns that are closed under reflection, but "

typedef struct {
    const wgf_query *query;
    wgf_interner languages;  /* equal sets of words have one number */
    wgf_id *words;           /* that number for each pattern that is counted */
    wgf_id *mirrors;         /* and for its words reversed */
    wgf_marks forms;         /* sums of multiples of those numbers */
    wgf_interner statements; /* conditions on those sums, and sets of them */
} mirror_check;

/* Adds the words of a DFA, or their reversals, between the states 0 and 1. */
static void add_words(wgf_nfa *nfa, const wgf_graph *graph, bool reversed)
{
    wgf_id base = (wgf_id)nfa->states;
    nfa->states += graph->states;
    wgf_add_move_or_reverse(nfa, reversed, WGF_NONE, base, reversed);
    for (wgf_id state = 0; state < graph->states; state++) {
        for (slong a = graph->first[state]; a < graph->first[state + 1]; a++) {
            wgf_arc arc = graph->arcs[a];
            wgf_add_move_or_reverse(nfa, base + state, arc.label, base + arc.target, reversed);
        }
        if (graph->colours[state] != 0) {
            wgf_add_move_or_reverse(nfa, base + state, WGF_NONE, !reversed, reversed);
        }
    }
}

/* The minimal DFA of the words of some patterns, or of those words reversed. */
static wgf_status unite(wgf_dfa **united, const wgf_patterns *patterns, const wgf_ids *chosen,
                        bool reversed, wgf_context *ctx)
{
    wgf_nfa nfa = {.states = 2};
    wgf_status status = WGF_OK;
    for (slong i = 0; i < chosen->length && status == WGF_OK; i++) {
        wgf_dfa *words = NULL;
        status = wgf_patterns_words(&words, patterns, chosen->items[i], true, ctx);
        if (status == WGF_OK) {
            add_words(&nfa, &words->graph, reversed);
            status = wgf_nfa_check_room(&nfa, 0, 0, ctx);
        }
        wgf_dfa_free(words);
    }
    if (status == WGF_OK) {
        status = wgf_dfa_from_nfa(united, &nfa, 1, patterns->alphabet->size, ctx);
    }
    wgf_ids_clear(&nfa.moves);
    return status;
}

/* A minimal DFA, numbered breadth first, is the same table for the same words. */
static wgf_id number_language(wgf_interner *languages, const wgf_graph *graph)
{
    wgf_id *numbers = WGF_NEW(wgf_id, graph->states); /* from 1; 0 for a state not yet met */
    wgf_ids order = {0};
    wgf_ids key = {0};
    wgf_ids_push(&order, 0);
    numbers[0] = 1;
    for (slong i = 0; i < order.length; i++) {
        wgf_id state = order.items[i];
        wgf_ids_push(&key, -1 - graph->colours[state]);
        for (slong a = graph->first[state]; a < graph->first[state + 1]; a++) {
            wgf_arc arc = graph->arcs[a];
            if (numbers[arc.target] == 0) {
                wgf_ids_push(&order, arc.target);
                numbers[arc.target] = (wgf_id)order.length;
            }
            wgf_ids_append(&key, (const wgf_id[]){arc.label, numbers[arc.target]}, 2);
        }
    }
    wgf_id number = wgf_intern(languages, key.items, key.length);
    wgf_free(numbers);
    wgf_ids_clear(&order);
    wgf_ids_clear(&key);
    return number;
}

static bool is_prefix_free(const wgf_graph *graph)
{
    for (slong state = 0; state < graph->states; state++) {
        if (graph->colours[state] != 0 && graph->first[state] < graph->first[state + 1]) {
            return false;
        }
    }
    return true;
}

/* Numbers the words of some patterns, and then their mirror images. `*nested` is whether one word
 * starts or ends with another. */
static wgf_status number_both(wgf_id numbers[2], bool *nested, mirror_check *self,
                              const wgf_patterns *patterns, const wgf_ids *chosen, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    *nested = false;
    for (int reversed = 0; reversed < 2 && status == WGF_OK; reversed++) {
        wgf_dfa *dfa = NULL;
        status = unite(&dfa, patterns, chosen, reversed, ctx);
        if (status == WGF_OK) {
            numbers[reversed] = number_language(&self->languages, &dfa->graph);
            *nested |= !is_prefix_free(&dfa->graph);
        }
        wgf_dfa_free(dfa);
    }
    return status;
}

static wgf_status number_counted(mirror_check *self, wgf_id pattern, wgf_context *ctx)
{
    const wgf_patterns *patterns = self->query->patterns;
    wgf_id numbers[2] = {0};
    bool nested = false;
    wgf_status status = number_both(numbers, &nested, self, patterns,
                                    &(wgf_ids){.items = &pattern, .length = 1}, ctx);
    self->words[pattern] = numbers[0];
    self->mirrors[pattern] = numbers[1];
    wgf_query_traits traits = wgf_traits_of(self->query);
    if (status == WGF_OK && nested && !traits.covers &&
        (traits.once || wgf_patterns_by_ends(patterns, pattern))) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a reflection turns the positions where matches of %s end into those where "
                        "they start, which can differ in number" WGF_REMEDY "ask for %s",
                        wgf_excerpt_of(wgf_patterns_name(patterns, pattern)).text,
                        WGF_OPTION("necklaces"));
    }
    return status;
}

static wgf_status check_forbidden(mirror_check *self, const wgf_ids *forbidden, wgf_context *ctx)
{
    wgf_id numbers[2] = {0};
    bool nested = false;
    wgf_status status = forbidden->length > 0 ? number_both(numbers, &nested, self,
                                                            self->query->patterns, forbidden, ctx)
                                              : WGF_OK;
    if (status == WGF_OK && numbers[0] != numbers[1]) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        NOT_CLOSED "some forbidden word is not forbidden backwards" WGF_REMEDY
                                   "add the reversed words, or ask for " WGF_OPTION("necklaces"));
    }
    return status;
}

/* The number of sum_i factors[i] * count i, as a sum over the sets of words in `languages`. */
static wgf_id form_of(mirror_check *self, const slong *factors, slong sign, const wgf_id *languages)
{
    const wgf_query *query = self->query;
    wgf_ids pairs = {0};
    for (slong pattern = 0; pattern < query->patterns->count; pattern++) {
        slong count = wgf_query_count_of(query, pattern);
        if (factors[count] != 0 && query->counts[count].kind != WGF_FORBIDDEN) {
            wgf_ids_append(
                &pairs, (const wgf_id[]){languages[pattern], (wgf_id)(sign * factors[count])}, 2);
        }
    }
    wgf_id form = wgf_marks_of_pairs(&self->forms, &pairs, false);
    wgf_ids_clear(&pairs);
    return form;
}

static wgf_status check_free_counts(mirror_check *self, wgf_context *ctx)
{
    const wgf_query *query = self->query;
    const slong total[] = {1};
    for (slong count = 0; count < query->count_number; count++) {
        bool closed =
            !wgf_query_is_free(query, count) ||
            (query->counting & WGF_COUNT_TOTAL
                 ? form_of(self, total, 1, self->words) == form_of(self, total, 1, self->mirrors)
                 : self->words[count] == self->mirrors[count]);
        if (!closed) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            NOT_CLOSED "%s has a word without its reverse" WGF_REMEDY
                                       "add the reversed words, as in aab,baa, or ask for %s",
                            wgf_excerpt_of(wgf_query_name(query, count)).text,
                            WGF_OPTION("necklaces"));
        }
    }
    return WGF_OK;
}

/* The number of a condition, which a comparison shares with the one that has its sides swapped. */
static wgf_id number_condition(mirror_check *self, const wgf_condition *condition,
                               const wgf_id *languages)
{
    slong key[] = {form_of(self, condition->factors, 1, languages), condition->relation,
                   condition->bound, condition->modulus};
    wgf_id negated = form_of(self, condition->factors, -1, languages);
    if (condition->compares && negated < key[0]) {
        key[0] = negated;
        key[1] = (key[1] & WGF_EQUAL) | (key[1] & WGF_BELOW ? WGF_ABOVE : 0) |
                 (key[1] & WGF_ABOVE ? WGF_BELOW : 0);
        key[2] = -key[2];
    }
    wgf_id items[sizeof key / (sizeof(wgf_id))];
    memcpy(items, key, sizeof key);
    return wgf_intern(&self->statements, items, WGF_LENGTH(items));
}

/* The number of a set of conditions, alternatives or clauses, which is emptied. */
static wgf_id number_set(mirror_check *self, wgf_ids *set)
{
    wgf_ids_make_set(set);
    wgf_ids_push(set, WGF_NONE);
    wgf_id number = wgf_intern(&self->statements, set->items, set->length);
    set->length = 0;
    return number;
}

/* The number of all the conditions together, whatever their order. */
static wgf_id number_conditions(mirror_check *self, const wgf_id *languages)
{
    const wgf_query *query = self->query;
    wgf_ids alternative = {0};
    wgf_ids clause = {0};
    wgf_ids all = {0};
    for (slong i = 0; i < query->condition_count; i++) {
        wgf_ids_push(&alternative, number_condition(self, &query->conditions[i], languages));
        wgf_joint next =
            i + 1 < query->condition_count ? query->conditions[i + 1].joint : WGF_NEW_CLAUSE;
        if (next != WGF_SAME_ALTERNATIVE) {
            wgf_ids_push(&clause, number_set(self, &alternative));
        }
        if (next == WGF_NEW_CLAUSE) {
            wgf_ids_push(&all, number_set(self, &clause));
        }
    }
    wgf_id number = number_set(self, &all);
    wgf_ids_clear(&alternative);
    wgf_ids_clear(&clause);
    wgf_ids_clear(&all);
    return number;
}

static wgf_status check_conditions(mirror_check *self, wgf_context *ctx)
{
    if (number_conditions(self, self->words) == number_conditions(self, self->mirrors)) {
        return WGF_OK;
    }
    return wgf_fail(ctx, WGF_BAD_INPUT,
                    NOT_CLOSED
                    "the conditions treat some word and its reverse differently" WGF_REMEDY
                    "add the reversed words, or ask for " WGF_OPTION("necklaces"));
}

static wgf_status check_reflection(const wgf_query *query, wgf_context *ctx)
{
    mirror_check self = {query, .words = WGF_NEW(wgf_id, query->patterns->count),
                         .mirrors = WGF_NEW(wgf_id, query->patterns->count)};
    wgf_marks_init(&self.forms);
    wgf_ids forbidden = {0};
    wgf_status status = WGF_OK;
    for (wgf_id pattern = 0; pattern < wgf_query_patterns(query) && status == WGF_OK; pattern++) {
        if (query->counts[wgf_query_count_of(query, pattern)].kind == WGF_FORBIDDEN) {
            wgf_ids_push(&forbidden, pattern);
        } else {
            status = number_counted(&self, pattern, ctx);
        }
    }
    status = status == WGF_OK ? check_forbidden(&self, &forbidden, ctx) : status;
    status = status == WGF_OK ? check_free_counts(&self, ctx) : status;
    status = status == WGF_OK ? check_conditions(&self, ctx) : status;
    wgf_ids_clear(&forbidden);
    wgf_marks_clear(&self.forms);
    wgf_interner_clear(&self.languages);
    wgf_interner_clear(&self.statements);
    wgf_free(self.words);
    wgf_free(self.mirrors);
    return status;
}

wgf_status wgf_check_symmetry(const wgf_query *query, wgf_context *ctx)
{
    wgf_query_traits traits = wgf_traits_of(query);
    if (!traits.independent) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "under this source the rotations of a text can have different weights, so "
                        "their class has none" WGF_REMEDY
                        "give independent letters, or ask for " WGF_OPTION("circular"));
    }
    return traits.reflects ? check_reflection(query, ctx) : WGF_OK;
}
