#include "automata/build/aho_corasick.h"

#include "automata/build/dictionary.h"

/* Limits on the effort of pruning. */
enum {
    MATCHES_COMPARED = 8, /* looking further down a list would make long words quadratic */
    DEEPEST_COMPARISON = 1000,
    MOST_COMPARISONS = 1 << 22
};

typedef struct {
    const wgf_query *query;
    wgf_search search;
    wgf_dictionary dictionary;
    slong compared;     /* how many matches of a list may absorb a new one; 0 for no pruning */
    wgf_interner pairs; /* of dictionary states that have been compared */
    wgf_ids verdicts;   /* for each pair, whether the first absorbs the second */
    wgf_interner lists; /* the states: head, tail */
    wgf_ids outputs;    /* in the dictionary's marks */
    wgf_ids next;
    bool *extends;
    slong extends_capacity;
    wgf_context *ctx;
} list_automaton;

static wgf_id head_of(const list_automaton *self, wgf_id state)
{
    return wgf_interner_key(&self->lists, state)[0];
}

static wgf_id tail_of(const list_automaton *self, wgf_id state)
{
    return wgf_interner_key(&self->lists, state)[1];
}

/* The marks of a position at which words with these two marks end. */
static wgf_id combine(list_automaton *self, wgf_id left, wgf_id right)
{
    return wgf_marks_combine(&self->dictionary.marks, left, right, self->dictionary.by_position);
}

static bool absorbs(list_automaton *self, wgf_id other, wgf_id state, int depth);

/* Whether each arc of `state` has a like arc of `other` that absorbs its marks and its target. */
static bool absorbs_arcs(list_automaton *self, wgf_id other, wgf_id state, int depth)
{
    const wgf_graph *graph = &self->dictionary.graph;
    const wgf_arc *theirs = graph->arcs + graph->first[other];
    const wgf_arc *end = graph->arcs + graph->first[other + 1];
    for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
        wgf_arc arc = graph->arcs[i];
        while (theirs < end && theirs->label < arc.label) {
            theirs++;
        }
        if (theirs == end || theirs->label != arc.label) {
            return false;
        }
        wgf_id their = graph->colours[theirs->target];
        if (combine(self, graph->colours[arc.target], their) != their ||
            !absorbs(self, theirs->target, arc.target, depth + 1)) {
            return false;
        }
    }
    return true;
}

/* Whether a match at `state` can be forgotten beside one at `other`: whatever letters follow, its
 * marks change nothing when combined with those of the other. False is always safe, and is also the
 * answer past the limits on effort and after cancelling, which the next check of size reports. */
static bool absorbs(list_automaton *self, wgf_id other, wgf_id state, int depth)
{
    if (other == state && self->dictionary.by_position) {
        return true;
    }
    const wgf_id key[] = {other, state};
    wgf_id pair = wgf_interner_find(&self->pairs, key, 2);
    if (pair != WGF_NONE) {
        return self->verdicts.items[pair];
    }
    if (self->pairs.count >= MOST_COMPARISONS ||
        wgf_poll_at(self->ctx, self->pairs.count) != WGF_OK) {
        return false;
    }
    pair = wgf_intern(&self->pairs, key, 2);
    wgf_ids_push(&self->verdicts, false);
    bool verdict = depth < DEEPEST_COMPARISON && absorbs_arcs(self, other, state, depth);
    self->verdicts.items[pair] = verdict;
    return verdict;
}

static bool is_absorbed(list_automaton *self, wgf_id head, wgf_id tail)
{
    for (slong i = 0; i < self->compared && tail != WGF_NONE; i++) {
        if (absorbs(self, head_of(self, tail), head, 0)) {
            return true;
        }
        tail = tail_of(self, tail);
    }
    return false;
}

/* The state whose list is `head` and then that of `tail`, or just `tail` if the head is pruned. */
static wgf_id prepend(list_automaton *self, wgf_id head, wgf_id tail)
{
    wgf_id inherited = self->outputs.items[tail];
    wgf_id output = combine(self, self->dictionary.graph.colours[head], inherited);
    if (output == inherited && is_absorbed(self, head, tail)) {
        return tail;
    }
    const wgf_id key[] = {head, tail};
    wgf_id state = wgf_intern(&self->lists, key, 2);
    if (state == self->outputs.length) {
        wgf_ids_push(&self->outputs, output);
    }
    return state;
}

/* On each letter a state goes where its tail goes, with its head in front if that has an arc.
 * Letters of one class mostly repeat the last head and tail, which spares a look-up. */
static void add_transitions(list_automaton *self, wgf_id state)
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

static wgf_status explore(list_automaton *self)
{
    const wgf_id start[] = {0, WGF_NONE};
    wgf_intern(&self->lists, start, 2);
    wgf_ids_push(&self->outputs, WGF_UNMARKED);
    wgf_status status = WGF_OK;
    for (wgf_id state = 0; state < self->lists.count && status == WGF_OK; state++) {
        add_transitions(self, state);
        status = wgf_automaton_check(self->lists.count, self->query->patterns->alphabet,
                                     &self->dictionary.marks, self->ctx);
    }
    return status;
}

/* Marks by position name patterns, so that each pattern of a total counts once. Here they become
 * the marks of counts. */
static void copy_outputs(wgf_automaton *automaton, const list_automaton *self)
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

static wgf_automaton *finish(list_automaton *self)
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

/* Marks that add up absorb nothing unless they forbid. On a trie, the automaton is no larger than
 * the dictionary anyway. */
static bool pruning_can_help(const list_automaton *self)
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
    list_automaton self = {.query = query, .search = search, .ctx = ctx};
    wgf_status status =
        wgf_dictionary_init(&self.dictionary, query, patterns, search == WGF_SEARCH_TRIE, ctx);
    if (status == WGF_OK) {
        self.compared = pruning_can_help(&self) ? MATCHES_COMPARED : 0;
        status = explore(&self);
    }
    if (status == WGF_OK) {
        *automaton = finish(&self);
    }
    wgf_dictionary_clear(&self.dictionary);
    wgf_interner_clear(&self.pairs);
    wgf_ids_clear(&self.verdicts);
    wgf_interner_clear(&self.lists);
    wgf_ids_clear(&self.outputs);
    wgf_ids_clear(&self.next);
    wgf_free(self.extends);
    return status;
}
