/* Patterns that only list words, as most do. Their trie is built directly, since through an NFA
 * 100,000 random words take more than twice the time and, as one pattern, twice the memory. */
#include "lib/pattern/syntax.h"

#include <string.h>

/* Fills `letters` with the words, each followed by WGF_NONE, and returns their number, or 0. */
static slong scan_words(wgf_ids *letters, const char *text, const wgf_alphabet *alphabet,
                        slong most_letters)
{
    slong words = 0;
    for (bool in_word = false; letters->length - words <= most_letters;) {
        uint32_t code = 0;
        int size = wgf_utf8_decode(&code, text);
        if (size == 0) {
            return 0;
        }
        bool ends_word = in_word && (code == 0 || code == ',' || code == '|');
        bool is_operator = size == 1 && strchr(WGF_PATTERN_OPERATORS, *text) != NULL;
        wgf_letter letter = is_operator ? WGF_NONE : wgf_alphabet_find(alphabet, code);
        if (letter == WGF_NONE && !ends_word) {
            return 0;
        }
        wgf_ids_push(letters, letter);
        words += ends_word;
        if (code == 0) {
            return words;
        }
        in_word = !ends_word;
        text += size;
    }
    return 0;
}

/* A radix sort that builds the trie. The words that pass through one state form a linked list, each
 * by the place of its next letter. */
typedef struct {
    const wgf_letter *letters;
    wgf_id *links;   /* for each place, the next in its list, or WGF_NONE */
    wgf_id *heads;   /* for each letter, the list that it leads to from the state in hand, or 0 */
    wgf_ids used;    /* the letters that have one */
    wgf_ids pending; /* pairs: a list, and the arc into its state */
    wgf_graph trie;
} trie_builder;

static void add_trie_state(trie_builder *self, wgf_id list)
{
    bool accepts = false;
    self->used.length = 0;
    for (wgf_id place = list; place != WGF_NONE; place = self->links[place]) {
        wgf_letter letter = self->letters[place];
        accepts |= letter == WGF_NONE;
        if (letter == WGF_NONE) {
            continue;
        }
        if (self->heads[letter] == 0) {
            wgf_ids_push(&self->used, letter);
        }
        self->links[place + 1] = self->heads[letter] > 0 ? self->heads[letter] : WGF_NONE;
        self->heads[letter] = place + 1;
    }
    wgf_graph_add_state(&self->trie, accepts);
    wgf_ids_sort(&self->used, 1);
    for (slong i = 0; i < self->used.length; i++) {
        wgf_letter letter = self->used.items[i];
        wgf_ids_push(&self->pending, self->heads[letter]);
        wgf_ids_push(&self->pending, (wgf_id)wgf_graph_arc_count(&self->trie));
        wgf_graph_add_arc(&self->trie, letter, WGF_NONE);
        self->heads[letter] = 0;
    }
}

/* The trie is built depth first, so that the states of a word lie together in memory. */
static wgf_status dfa_of_words(wgf_dfa **dfa, const wgf_ids *letters, const wgf_alphabet *alphabet,
                               wgf_context *ctx)
{
    trie_builder self = {.letters = letters->items,
                         .links = WGF_NEW(wgf_id, letters->length),
                         .heads = WGF_NEW(wgf_id, alphabet->size),
                         .trie = wgf_graph_with_room(letters->length, letters->length)};
    wgf_id words = WGF_NONE;
    for (wgf_id place = 0; place < letters->length; place++) {
        if (place == 0 || letters->items[place - 1] == WGF_NONE) {
            self.links[place] = words;
            words = place;
        }
    }
    add_trie_state(&self, words);
    wgf_status status = WGF_OK;
    while (status == WGF_OK && self.pending.length > 0) {
        wgf_id arc = self.pending.items[--self.pending.length];
        self.trie.arcs[arc].target = (wgf_id)self.trie.states;
        add_trie_state(&self, self.pending.items[--self.pending.length]);
        status = wgf_poll_at(ctx, self.trie.states);
    }
    wgf_free(self.links);
    wgf_free(self.heads);
    wgf_ids_clear(&self.used);
    wgf_ids_clear(&self.pending);
    status = status == WGF_OK ? wgf_dfa_minimal(dfa, &self.trie, ctx) : status;
    wgf_graph_clear(&self.trie);
    return status;
}

wgf_status wgf_parse_word_list(wgf_dfa **dfa, const char *text, const wgf_alphabet *alphabet,
                               wgf_context *ctx)
{
    wgf_ids letters = {0};
    slong count =
        scan_words(&letters, text, alphabet, wgf_context_limit(ctx, WGF_LIMIT_STATES) - 1);
    if (count == 1) {
        *dfa = wgf_dfa_of_word(letters.items, letters.length - 1);
    }
    wgf_status status = count > 1 ? dfa_of_words(dfa, &letters, alphabet, ctx) : WGF_OK;
    wgf_ids_clear(&letters);
    return status;
}
