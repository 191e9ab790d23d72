#include "automata/build/dictionary.h"

/* A state is the list of the pairs (member, state of its DFA) that a prefix leads to. */
typedef struct {
    wgf_dictionary *dictionary;
    const wgf_query *query;
    const wgf_ids *patterns;
    const wgf_dfa **dfas;
    bool as_trie;
    wgf_interner states;
    wgf_ids *by_letter; /* the successors of the state at hand */
    wgf_ids letters;    /* those that have any */
    wgf_ids pairs;
} dictionary_builder;

static void gather_successors(dictionary_builder *self, wgf_id member, wgf_id state)
{
    const wgf_dfa *dfa = self->dfas[member];
    for (slong i = dfa->graph.first[state]; i < dfa->graph.first[state + 1]; i++) {
        wgf_ids *successor = &self->by_letter[dfa->graph.arcs[i].label];
        if (successor->length == 0) {
            wgf_ids_push(&self->letters, dfa->graph.arcs[i].label);
        }
        wgf_ids_push(successor, member);
        wgf_ids_push(successor, dfa->graph.arcs[i].target);
    }
}

/* Adds a state with its marks, and gathers its successors. */
static void read_state(dictionary_builder *self, slong state)
{
    wgf_dictionary *dictionary = self->dictionary;
    const wgf_id *key = wgf_interner_key(&self->states, state);
    bool forbidden = false;
    for (slong i = 0; i + 1 < wgf_interner_length(&self->states, state); i += 2) {
        gather_successors(self, key[i], key[i + 1]);
        if (self->dfas[key[i]]->graph.colours[key[i + 1]] != 0) {
            wgf_id pattern = self->patterns->items[key[i]];
            wgf_id count = (wgf_id)wgf_query_count_of(self->query, pattern);
            forbidden |= self->query->counts[count].kind == WGF_FORBIDDEN;
            wgf_ids_push(&self->pairs, dictionary->by_position ? pattern : count);
            wgf_ids_push(&self->pairs, 1);
        }
    }
    self->pairs.length = forbidden ? 0 : self->pairs.length;
    wgf_id marks = wgf_marks_of_pairs(&dictionary->marks, &self->pairs, false);
    wgf_graph_add_state(&dictionary->graph, forbidden ? WGF_MARKED_FORBIDDEN : marks);
}

static void add_arcs(dictionary_builder *self)
{
    wgf_dictionary *dictionary = self->dictionary;
    wgf_ids_sort(&self->letters, 1);
    for (slong i = 0; i < self->letters.length; i++) {
        wgf_letter letter = self->letters.items[i];
        wgf_ids *successor = &self->by_letter[letter];
        wgf_id fresh = (wgf_id)self->states.count;
        if (self->as_trie) {
            /* An odd item at the end keeps the key apart from all others. */
            wgf_ids_push(successor, fresh);
        }
        wgf_id target = wgf_intern(&self->states, successor->items, successor->length);
        dictionary->is_trie &= target == fresh;
        wgf_graph_add_arc(&dictionary->graph, letter, target);
        successor->length = 0;
    }
    self->letters.length = 0;
}

static wgf_status add_start(dictionary_builder *self, wgf_context *ctx)
{
    wgf_ids start = {0};
    wgf_status status = WGF_OK;
    for (wgf_id member = 0; member < self->patterns->length && status == WGF_OK; member++) {
        status = wgf_patterns_dfa(&self->dfas[member], self->query->patterns,
                                  self->patterns->items[member], ctx);
        wgf_ids_push(&start, member);
        wgf_ids_push(&start, 0);
    }
    wgf_intern(&self->states, start.items, start.length);
    wgf_ids_clear(&start);
    return status;
}

static wgf_status check_size(const dictionary_builder *self, wgf_context *ctx)
{
    const char *what = self->as_trie ? "the trie of the words" : "the union of the patterns";
    const char *remedy = self->as_trie
                             ? "ask for the minimal automaton, with " WGF_OPTION("minimal")
                             : "give fewer patterns or shorter gaps";
    double bytes =
        wgf_interner_bytes(&self->states) + 8.0 * (double)self->dictionary->graph.arc_capacity;
    return wgf_check_states(ctx, (double)self->states.count, 2 * bytes, what, remedy);
}

wgf_status wgf_dictionary_init(wgf_dictionary *dictionary, const wgf_query *query,
                               const wgf_ids *patterns, bool as_trie, wgf_context *ctx)
{
    slong letters = query->patterns->alphabet->size;
    *dictionary = (wgf_dictionary){.by_position = wgf_traits_of(query).once, .is_trie = true};
    wgf_marks_init(&dictionary->marks);
    dictionary_builder self = {.dictionary = dictionary,
                               .query = query,
                               .patterns = patterns,
                               .dfas = WGF_NEW(const wgf_dfa *, patterns->length),
                               .as_trie = as_trie,
                               .by_letter = WGF_NEW(wgf_ids, letters)};
    wgf_status status = add_start(&self, ctx);
    for (slong state = 0; state < self.states.count && status == WGF_OK; state++) {
        read_state(&self, state);
        add_arcs(&self);
        status = check_size(&self, ctx);
    }
    for (slong letter = 0; letter < letters; letter++) {
        wgf_ids_clear(&self.by_letter[letter]);
    }
    wgf_free(self.by_letter);
    wgf_free(self.dfas);
    wgf_ids_clear(&self.letters);
    wgf_ids_clear(&self.pairs);
    wgf_interner_clear(&self.states);
    return status;
}

void wgf_dictionary_clear(wgf_dictionary *dictionary)
{
    wgf_graph_clear(&dictionary->graph);
    wgf_marks_clear(&dictionary->marks);
}
