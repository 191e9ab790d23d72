/* Finding patterns of few words by the Aho-Corasick automaton of their trie. Unlike the automata of
 * automata/build, which only count, it needs no pattern's DFA and tells each word's length and
 * strands. */
#include <math.h>

#include "automata/match/matcher.h"

enum {
    OUTPUTS_A_POLL = 1 << 20
};

/* A word of a pattern. Those that end at a state form a list, which goes on into that of its suffix
 * link. */
typedef struct {
    wgf_id pattern;
    wgf_id length;
    wgf_id strands;
    wgf_id next; /* 0 ends a list */
} trie_output;

/* Each step of a search depends on the one before. To make it a single load, a state is known by
 * its row, state * letters, and in the automaton a target that has outputs is complemented. */
struct wgf_trie {
    const wgf_alphabet *alphabet;
    wgf_id *next; /* at row + letter; in the trie, 0 is no child */
    slong cells;
    slong cell_capacity;
    wgf_ids lists; /* the first output of each state */
    trie_output *outputs;
    slong output_count;
    slong output_capacity;
    slong longest;
};

double wgf_listed_letters(const wgf_regex *regex)
{
    double length = (double)regex->longest;
    double neighbours = 1;
    double term = 1;
    for (slong k = 0; k < regex->mismatches && term > 0 && isfinite(neighbours); k++) {
        term *= (length - (double)k) / (double)(k + 1) * (double)(regex->alphabet->size - 1);
        neighbours += term;
    }
    return regex->paths * neighbours * length * (regex->both_strands ? 2 : 1);
}

static wgf_id add_state(wgf_trie *trie)
{
    slong row = trie->cells;
    trie->cells += trie->alphabet->size;
    WGF_RESERVE(wgf_id, trie->next, trie->cell_capacity, trie->cells);
    wgf_ids_push(&trie->lists, 0);
    return (wgf_id)row;
}

wgf_trie *wgf_trie_new(const wgf_alphabet *alphabet)
{
    wgf_trie *trie = WGF_NEW(wgf_trie, 1);
    *trie = (wgf_trie){.alphabet = alphabet, .output_count = 1};
    add_state(trie);
    return trie;
}

void wgf_trie_free(wgf_trie *trie)
{
    if (trie != NULL) {
        wgf_free(trie->next);
        wgf_ids_clear(&trie->lists);
        wgf_free(trie->outputs);
        wgf_free(trie);
    }
}

slong wgf_trie_cells(const wgf_trie *trie)
{
    return trie->cells;
}

double wgf_trie_bytes(const wgf_trie *trie)
{
    return (double)(trie->cell_capacity + trie->lists.capacity) * sizeof(wgf_id) +
           (double)trie->output_capacity * sizeof(trie_output);
}

static wgf_id child_of(wgf_trie *trie, wgf_id row, wgf_letter letter)
{
    if (trie->next[row + letter] == 0) {
        wgf_id child = add_state(trie);
        trie->next[row + letter] = child;
    }
    return trie->next[row + letter];
}

/* A pattern's words are added together, so if the state has this one it is first in the list. */
static void add_output(wgf_trie *trie, wgf_id row, trie_output output)
{
    wgf_id *list = &trie->lists.items[row / trie->alphabet->size];
    if (*list != 0 && trie->outputs[*list].pattern == output.pattern) {
        trie->outputs[*list].strands |= output.strands;
        return;
    }
    WGF_RESERVE(trie_output, trie->outputs, trie->output_capacity, trie->output_count + 1);
    output.next = *list;
    *list = (wgf_id)trie->output_count;
    trie->outputs[trie->output_count++] = output;
}

/* Adds below `row` the rest of a word, with up to `mismatches` letters changed. */
static void add_neighbours(wgf_trie *trie, wgf_id row, const wgf_letter *rest, slong length,
                           slong mismatches, trie_output output)
{
    for (slong i = 0; i < length; i++) {
        for (wgf_letter letter = 0; mismatches > 0 && letter < trie->alphabet->size; letter++) {
            if (letter != rest[i]) {
                add_neighbours(trie, child_of(trie, row, letter), rest + i + 1, length - i - 1,
                               mismatches - 1, output);
            }
        }
        row = child_of(trie, row, rest[i]);
    }
    add_output(trie, row, output);
}

/* `word` has room for its reverse complement after it. */
static void add_word(wgf_trie *trie, const wgf_regex *regex, wgf_id pattern, wgf_letter *word,
                     slong length)
{
    trie_output output = {pattern, (wgf_id)length, .strands = WGF_GIVEN_STRAND};
    add_neighbours(trie, 0, word, length, regex->mismatches, output);
    if (regex->both_strands) {
        for (slong i = 0; i < length; i++) {
            word[length + i] = wgf_alphabet_complement(trie->alphabet, word[length - 1 - i]);
        }
        output.strands = WGF_OTHER_STRAND;
        add_neighbours(trie, 0, word + length, length, regex->mismatches, output);
    }
}

/* Follows every path of the automaton, depth first. */
wgf_status wgf_trie_add(wgf_trie *trie, const wgf_regex *regex, wgf_id pattern, wgf_context *ctx)
{
    const wgf_graph *nfa = &regex->nfa;
    trie->longest = FLINT_MAX(trie->longest, regex->longest);
    wgf_letter *word = WGF_NEW(wgf_letter, 2 * regex->longest);
    wgf_ids pending = {0}; /* triples: the letters before an arc, its label and its target */
    wgf_ids_append(&pending, (const wgf_id[]){0, WGF_NONE, 0}, 3);
    wgf_status status = WGF_OK;
    for (slong step = 0; status == WGF_OK && pending.length > 0; step++) {
        pending.length -= 3;
        wgf_id length = pending.items[pending.length];
        wgf_arc arc = {pending.items[pending.length + 1], pending.items[pending.length + 2]};
        if (arc.label != WGF_NONE) {
            word[length++] = arc.label;
        }
        for (slong i = nfa->first[arc.target]; i < nfa->first[arc.target + 1]; i++) {
            wgf_ids_append(&pending,
                           (const wgf_id[]){length, nfa->arcs[i].label, nfa->arcs[i].target}, 3);
        }
        bool accepts = nfa->colours[arc.target] != 0;
        if (accepts) {
            add_word(trie, regex, pattern, word, length);
        }
        status = accepts ? wgf_poll(ctx) : wgf_poll_at(ctx, step);
    }
    wgf_ids_clear(&pending);
    wgf_free(word);
    return status;
}

/* Joins the outputs of a state's suffix link to its own, and says whether it then has any. */
static bool inherit_outputs(wgf_trie *trie, wgf_id row, wgf_id link)
{
    wgf_id *list = &trie->lists.items[row / trie->alphabet->size];
    wgf_id *end = list;
    while (*end != 0) {
        end = &trie->outputs[*end].next;
    }
    *end = trie->lists.items[link / trie->alphabet->size];
    return *list != 0;
}

/* Fills the missing transitions from the suffix links, breadth first. */
static wgf_status complete(wgf_trie *trie, wgf_context *ctx)
{
    wgf_ids queue = {0}; /* pairs: a row, and that of its suffix link */
    wgf_ids_append(&queue, (const wgf_id[]){0, 0}, 2);
    wgf_status status = WGF_OK;
    for (slong done = 0; status == WGF_OK && done < queue.length; done += 2) {
        wgf_id row = queue.items[done];
        wgf_id link = queue.items[done + 1];
        for (wgf_letter letter = 0; letter < trie->alphabet->size; letter++) {
            wgf_id child = trie->next[row + letter];
            wgf_id target = row == 0 ? 0 : trie->next[link + letter];
            if (child != 0) {
                wgf_id child_link = target < 0 ? ~target : target;
                wgf_ids_push(&queue, child);
                wgf_ids_push(&queue, child_link);
                target = inherit_outputs(trie, child, child_link) ? ~child : child;
            }
            trie->next[row + letter] = target;
        }
        status = wgf_poll_at(ctx, done / 2);
    }
    wgf_ids_clear(&queue);
    return status;
}

/* Lays the outputs of each state side by side, and the states in order. Where many patterns share
 * words, following the lists through memory otherwise takes most of the time. */
static wgf_status gather_outputs(wgf_trie *trie, wgf_context *ctx)
{
    trie_output *gathered = WGF_NEW(trie_output, trie->output_count);
    wgf_id count = 1;
    wgf_status status = WGF_OK;
    for (slong state = 0; status == WGF_OK && state < trie->lists.length; state++) {
        wgf_id at = trie->lists.items[state];
        trie->lists.items[state] = at != 0 ? count : 0;
        for (; at != 0; at = trie->outputs[at].next, count++) {
            gathered[count] = trie->outputs[at];
            gathered[count].next = trie->outputs[at].next != 0 ? count + 1 : 0;
        }
        status = wgf_poll_at(ctx, state);
    }
    wgf_free(trie->outputs);
    trie->outputs = gathered;
    return status;
}

static wgf_status search_trie(const void *self, wgf_stretch *stretch, wgf_context *ctx)
{
    const wgf_trie *trie = self;
    const wgf_id *next = trie->next;
    const wgf_letter *letters = stretch->letters;
    slong end = wgf_stretch_end(stretch, trie->longest);
    slong row = 0;
    slong unpolled = 0; /* outputs */
    for (slong i = wgf_stretch_first(stretch, trie->longest); i < end; i++) {
        if (__builtin_expect(letters[i] == WGF_NONE, false)) {
            row = 0;
            continue;
        }
        row = next[row + letters[i]];
        if (row >= 0) {
            continue;
        }
        row = ~row;
        for (wgf_id at = trie->lists.items[(wgf_id)row / (wgf_id)trie->alphabet->size]; at != 0;) {
            trie_output output = trie->outputs[at];
            wgf_stretch_add(stretch, i, output.length, output.pattern, output.strands);
            at = output.next;
            unpolled++;
        }
        if (unpolled > OUTPUTS_A_POLL) {
            unpolled = 0;
            wgf_status status = wgf_poll(ctx);
            if (status != WGF_OK) {
                return status;
            }
        }
        if (wgf_stretch_is_full(stretch)) {
            break;
        }
    }
    return wgf_poll(ctx);
}

static void release_trie(void *self)
{
    wgf_trie_free(self);
}

wgf_status wgf_matcher_of_trie(wgf_matcher *matcher, wgf_trie *trie, wgf_context *ctx)
{
    *matcher = (wgf_matcher){trie, search_trie, release_trie};
    wgf_status status = gather_outputs(trie, ctx);
    return status == WGF_OK ? complete(trie, ctx) : status;
}
