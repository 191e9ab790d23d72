/* A pattern's words as a minimal deterministic automaton, in which each word has one path. For
 * finitely many words it is acyclic, a DAWG, and can be exponentially smaller than their trie. */
#ifndef WGF_LIB_PATTERN_DFA_H
#define WGF_LIB_PATTERN_DFA_H

#include "lib/graph/graph.h"
#include "lib/model/alphabet/alphabet_internal.h"

/* The colours of a search DFA beside 0. The first has all the bits of the second. */
enum {
    WGF_MATCH = 3,       /* a match ends here */
    WGF_MATCH_AT_END = 2 /* one does if the text ends here */
};

/* State 0 is the start, and every other state lies on a word. A state's arcs are in the order of
 * their letters, and its colour is 1 if it accepts. If the DFA is finite, every arc leads to a
 * higher state.
 *
 * A pattern with a star or an anchor has a search DFA instead, which reads a text from its start.
 * There every state has an arc for every letter, and one of the colours above. It is not finite. */
typedef struct {
    wgf_graph graph;
    slong shortest; /* the length of the shortest word if the DFA is finite, else 0 */
    slong longest;  /* that of the longest, else WORD_MAX */
    wgf_id restart; /* in a search DFA, the state of a search that starts inside a text */
} wgf_dfa;

/* The test of finiteness, which whatever lists words or relies on the order of states needs. */
static inline bool wgf_dfa_is_finite(const wgf_dfa *dfa)
{
    return dfa->longest < WORD_MAX;
}

/* Whether a match is complete in a state, wherever the text ends. */
static inline bool wgf_is_complete(const wgf_dfa *dfa, slong state)
{
    return dfa->graph.colours[state] != 0 && dfa->graph.colours[state] != WGF_MATCH_AT_END;
}

/* The minimal DFA of a deterministic automaton whose arcs are in the order of their letters. It may
 * have cycles and useless states, and is cleared. With no word the result has one state. */
wgf_status wgf_dfa_minimal(wgf_dfa **dfa, wgf_graph *automaton, wgf_context *ctx);

/* The DFA of one word. */
wgf_dfa *wgf_dfa_of_word(const wgf_letter *word, slong length);

/* A copy. */
wgf_dfa *wgf_dfa_copy(const wgf_dfa *dfa);

/* Frees the DFA; accepts NULL. */
void wgf_dfa_free(wgf_dfa *dfa);

/* The state after `letter`, or WGF_NONE. */
wgf_id wgf_dfa_next(const wgf_dfa *dfa, wgf_id state, wgf_letter letter);

/* The size of a finite set of words, in doubles, for estimates. */
typedef struct {
    double words;
    double letters;  /* the sum of their lengths */
    double prefixes; /* the states of their trie */
} wgf_language_size;

/* That of a finite DFA's words. */
wgf_language_size wgf_dfa_size(const wgf_dfa *dfa);

/* The exact number of words of a finite DFA. */
wgf_status wgf_dfa_count_words(fmpz_t words, const wgf_dfa *dfa, wgf_context *ctx);

/* Receives a word, which lasts for the call. */
typedef void wgf_dfa_visitor(void *data, const wgf_letter *word, slong length);

/* Visits the non-empty words of a finite DFA in lexicographic order, without recursion. */
WGF_MUST_CHECK wgf_status wgf_dfa_visit(const wgf_dfa *dfa, wgf_dfa_visitor *visit, void *data,
                                        wgf_context *ctx);

#endif
