#include "lib/pattern/literal.h"

#include <stdlib.h>
#include <string.h>

#include "lib/pattern/letters.h"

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

static int compare_words(const void *left, const void *right)
{
    const wgf_letter *one = *(const wgf_letter *const *)left;
    const wgf_letter *other = *(const wgf_letter *const *)right;
    while (*one == *other && *one != WGF_NONE) {
        one++;
        other++;
    }
    return *one - *other;
}

/* The words from `first` to `end` - 1, which share `depth` letters, pass through `arc`. */
enum {
    FIRST,
    END,
    DEPTH,
    ARC,
    BRANCH_SIZE
};

/* Adds the state for one branch, and leaves its own branches in `pending`. */
static void add_state(wgf_dfa *trie, wgf_ids *pending, const wgf_letter *const *words)
{
    wgf_id branch[BRANCH_SIZE];
    pending->length -= BRANCH_SIZE;
    memcpy(branch, pending->items + pending->length, sizeof branch);
    slong state = trie->graph.states++;
    if (branch[ARC] != WGF_NONE) {
        trie->graph.arcs[branch[ARC]].target = (wgf_id)state;
    }
    wgf_id arc = (wgf_id)trie->graph.first[state];
    for (wgf_id first = branch[FIRST], end = first; first < branch[END]; first = end) {
        wgf_letter letter = words[first][branch[DEPTH]];
        while (end < branch[END] && words[end][branch[DEPTH]] == letter) {
            end++;
        }
        if (letter == WGF_NONE) {
            trie->graph.colours[state] = 1;
        } else {
            wgf_ids_append(pending, (wgf_id[]){first, end, branch[DEPTH] + 1, arc}, BRANCH_SIZE);
            trie->graph.arcs[arc++].label = letter;
        }
    }
    trie->graph.first[state + 1] = arc;
}

/* The trie is built depth first, so that the states of a word lie together in memory. */
static wgf_dfa *dfa_of_words(const wgf_ids *letters, slong count)
{
    const wgf_letter **words = WGF_NEW(const wgf_letter *, count);
    for (slong i = 0, word = 0; i < letters->length; i++) {
        if (i == 0 || letters->items[i - 1] == WGF_NONE) {
            words[word++] = letters->items + i;
        }
    }
    qsort((void *)words, (size_t)count, sizeof *words, compare_words);
    wgf_dfa *trie = wgf_dfa_allocate(letters->length, letters->length);
    trie->graph.states = 0;
    wgf_ids pending = {0};
    wgf_ids_append(&pending, (wgf_id[]){0, (wgf_id)count, 0, WGF_NONE}, BRANCH_SIZE);
    while (pending.length > 0) {
        add_state(trie, &pending, words);
    }
    wgf_dfa *dfa = wgf_dfa_minimal(trie);
    wgf_ids_clear(&pending);
    wgf_dfa_free(trie);
    wgf_free((void *)words);
    return dfa;
}

wgf_dfa *wgf_dfa_of_list(const char *text, const wgf_alphabet *alphabet, slong most_letters)
{
    wgf_ids letters = {0};
    slong count = scan_words(&letters, text, alphabet, most_letters);
    wgf_dfa *dfa = NULL;
    if (count == 1) {
        dfa = wgf_dfa_of_word(letters.items, letters.length - 1);
    } else if (count > 1) {
        dfa = dfa_of_words(&letters, count);
    }
    wgf_ids_clear(&letters);
    return dfa;
}
