#include "automata/build/search.h"

#include "automata/build/dictionary.h"

enum {
    /* Looking further down a list for an absorbing match would make long words quadratic. */
    MATCHES_COMPARED = 8
};

typedef struct {
    const wgf_query *query;
    wgf_search search;
    wgf_dictionary dictionary;
    bool prunes;
    wgf_absorptions absorptions;
    wgf_interner lists; /* head, tail */
    wgf_ids outputs;    /* in the dictionary's marks */
    wgf_ids next;
    bool *extends;
    slong extends_capacity;
} builder;

static wgf_id head_of(const builder *self, wgf_id state)
{
    return wgf_interner_key(&self->lists, state)[0];
}

static wgf_id tail_of(const builder *self, wgf_id state)
{
    return wgf_interner_key(&self->lists, state)[1];
}

static bool is_absorbed(builder *self, wgf_id head, wgf_id tail)
{
    for (int i = 0; i < MATCHES_COMPARED && tail != WGF_NONE; i++) {
        if (wgf_dictionary_absorbs(&self->absorptions, &self->dictionary, head_of(self, tail),
                                   head)) {
            return true;
        }
        tail = tail_of(self, tail);
    }
    return false;
}

static wgf_id prepend(builder *self, wgf_id head, wgf_id tail)
{
    wgf_id inherited = self->outputs.items[tail];
    wgf_id output =
        wgf_dictionary_combine(&self->dictionary, self->dictionary.graph.colours[head], inherited);
    if (self->prunes && output == inherited && is_absorbed(self, head, tail)) {
        return tail;
    }
    const wgf_id key[] = {head, tail};
    wgf_id state = wgf_intern(&self->lists, key, 2);
    if (state == self->outputs.length) {
        wgf_ids_push(&self->outputs, output);
    }
    return state;
}

/* A state moves as its tail does, and keeps its head in front where that can go on. */
static void add_transitions(builder *self, wgf_id state)
{
    const wgf_dictionary *dictionary = &self->dictionary;
    slong letters = self->query->patterns->alphabet->size;
    bool restarts = self->search == WGF_SEARCH_RESTARTED && self->outputs.items[state] != 0;
    wgf_id tail = restarts ? 0 : tail_of(self, state);
    for (slong letter = 0; letter < letters; letter++) {
        wgf_ids_push(&self->next, state == 0 ? 0 : self->next.items[tail * letters + letter]);
    }
    WGF_RESERVE(bool, self->extends, self->extends_capacity, self->next.length);
    wgf_id *row = self->next.items + state * letters;
    wgf_id head = head_of(self, state);
    wgf_id last_head = WGF_NONE;
    wgf_id last_tail = WGF_NONE;
    wgf_id target = WGF_NONE;
    for (slong i = dictionary->graph.first[head];
         i < dictionary->graph.first[head + 1] && !restarts; i++) {
        wgf_arc arc = dictionary->graph.arcs[i];
        if (arc.target != last_head || row[arc.label] != last_tail) {
            last_head = arc.target;
            last_tail = row[arc.label];
            target = prepend(self, last_head, last_tail);
        }
        row[arc.label] = target;
        self->extends[state * letters + arc.label] = true;
    }
}

static wgf_status explore(builder *self, wgf_context *ctx)
{
    const wgf_id start[] = {0, WGF_NONE};
    wgf_intern(&self->lists, start, 2);
    wgf_ids_push(&self->outputs, WGF_UNMARKED);
    wgf_status status = WGF_OK;
    for (wgf_id state = 0; state < self->lists.count && status == WGF_OK; state++) {
        add_transitions(self, state);
        status = wgf_automaton_check(self->lists.count, self->query->patterns->alphabet,
                                     &self->dictionary.marks, ctx);
    }
    return status;
}

/* Marks by position name patterns until here, since a total must still add them up. */
static void copy_outputs(wgf_automaton *automaton, const builder *self)
{
    const wgf_marks *marks = &self->dictionary.marks;
    wgf_id *renamed = WGF_NEW(wgf_id, marks->lists.count);
    wgf_ids pairs = {0};
    renamed[WGF_MARKED_FORBIDDEN] = WGF_MARKED_FORBIDDEN;
    for (slong state = 0; state < automaton->states; state++) {
        wgf_id output = self->outputs.items[state];
        if (output != WGF_UNMARKED && renamed[output] == WGF_UNMARKED) {
            wgf_marks_append_pairs(&pairs, marks, output);
            for (slong i = 0; i < pairs.length && self->dictionary.by_position; i += 2) {
                pairs.items[i] = (wgf_id)wgf_query_count_of(self->query, pairs.items[i]);
            }
            renamed[output] = wgf_marks_of_pairs(&automaton->marks, &pairs, false);
        }
        automaton->outputs[state] = renamed[output];
    }
    wgf_ids_clear(&pairs);
    wgf_free(renamed);
}

static wgf_automaton *finish(builder *self)
{
    wgf_automaton *automaton = wgf_automaton_of_table(self->query->patterns->alphabet, &self->next);
    copy_outputs(automaton, self);
    if (self->search == WGF_SEARCH_TRIE || self->search == WGF_SEARCH_LINKED) {
        automaton->extends = self->extends;
        self->extends = NULL;
        automaton->links = WGF_NEW(wgf_id, automaton->states);
        for (wgf_id state = 0; state < automaton->states; state++) {
            automaton->links[state] = tail_of(self, state);
        }
    }
    return automaton;
}

/* Counts that add up absorb nothing, and a trie's automaton is no larger than the trie. */
static bool pruning_can_help(const builder *self)
{
    const wgf_dictionary *dictionary = &self->dictionary;
    bool absorbing = dictionary->by_position;
    for (slong state = 0; state < dictionary->graph.states; state++) {
        absorbing |= dictionary->graph.colours[state] == WGF_MARKED_FORBIDDEN;
    }
    return absorbing && !dictionary->is_trie &&
           (self->search == WGF_SEARCH_PRUNED || self->search == WGF_SEARCH_RESTARTED);
}

wgf_status wgf_automaton_search(wgf_automaton **automaton, const wgf_query *query,
                                const wgf_ids *patterns, wgf_search search, wgf_context *ctx)
{
    builder self = {.query = query, .search = search};
    wgf_status status =
        wgf_dictionary_init(&self.dictionary, query, patterns, search == WGF_SEARCH_TRIE, ctx);
    if (status == WGF_OK) {
        self.prunes = pruning_can_help(&self);
        status = explore(&self, ctx);
    }
    if (status == WGF_OK) {
        *automaton = finish(&self);
    }
    wgf_dictionary_clear(&self.dictionary);
    wgf_interner_clear(&self.absorptions.pairs);
    wgf_ids_clear(&self.absorptions.verdicts);
    wgf_interner_clear(&self.lists);
    wgf_ids_clear(&self.outputs);
    wgf_ids_clear(&self.next);
    wgf_free(self.extends);
    return status;
}
