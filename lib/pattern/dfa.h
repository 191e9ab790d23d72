/* A finite set of words as a deterministic acyclic automaton, in which each word has one path.
 * A trie is one such automaton; a motif's minimal one can be exponentially smaller. */
#ifndef WGF_LIB_PATTERN_DFA_H
#define WGF_LIB_PATTERN_DFA_H

#include "lib/graph/graph.h"
#include "lib/model/alphabet/alphabet_internal.h"

/* State 0 is the start, every arc leads to a higher state, and every state lies on a word. */
typedef struct {
    wgf_graph graph; /* arcs are in the order of their letters; colour 1 accepts, and 0 does not */
    slong shortest;
    slong longest;
} wgf_dfa;

/* A nondeterministic acyclic automaton to make a DFA from. `{0}` is the empty one. */
typedef struct {
    slong states;
    wgf_ids moves; /* triples: source, letter (WGF_NONE for an empty move), target */
} wgf_nfa;

/* Adds a state and returns it. */
wgf_id wgf_nfa_add_state(wgf_nfa *nfa);

/* Adds a move. */
void wgf_nfa_add_move(wgf_nfa *nfa, wgf_id source, wgf_letter letter, wgf_id target);

/* WGF_OK if an automaton with this many more states and moves is within the limits. */
wgf_status wgf_nfa_check_room(const wgf_nfa *nfa, double states, double moves, wgf_context *ctx);

/* Frees the moves and leaves the empty automaton. */
void wgf_nfa_clear(wgf_nfa *nfa);

/* The minimal DFA of the words that lead from `start` to `end`. With no such word it has one
 * state and no arcs. */
wgf_status wgf_dfa_from_nfa(wgf_dfa **dfa, const wgf_nfa *nfa, wgf_id start, wgf_id end,
                            wgf_context *ctx);

/* The minimal DFA with the words and labels of `automaton`, which is deterministic and acyclic
 * and starts at state 0, but may have its states in any order and some that lie on no word. */
wgf_dfa *wgf_dfa_minimal(const wgf_dfa *automaton);

/* The DFA of one word. */
wgf_dfa *wgf_dfa_of_word(const wgf_letter *word, slong length);

/* A DFA with room for its states and arcs, to fill and then pass to wgf_dfa_measure. */
wgf_dfa *wgf_dfa_allocate(slong states, slong arcs);

/* The one test of finiteness. Whatever lists words or relies on the order of states needs it. */
static inline bool wgf_dfa_is_finite(const wgf_dfa *dfa)
{
    return dfa->longest < WORD_MAX;
}

/* Sets `shortest` and `longest`. */
void wgf_dfa_measure(wgf_dfa *dfa);

/* Frees the DFA; accepts NULL. */
void wgf_dfa_free(wgf_dfa *dfa);

/* The state after `letter`, or WGF_NONE. */
wgf_id wgf_dfa_next(const wgf_dfa *dfa, wgf_id state, wgf_letter letter);

/* The number of words and the sum of their lengths, rounded, to compare with limits. */
void wgf_dfa_size(double *words, double *letters, const wgf_dfa *dfa);

/* The exact number of words of a finite DFA. */
wgf_status wgf_dfa_count_words(fmpz_t words, const wgf_dfa *dfa, wgf_context *ctx);

/* Receives a word, which lasts for the call. */
typedef void wgf_dfa_visitor(void *data, const wgf_letter *word, slong length);

/* Visits the words in lexicographic order, without recursion. */
void wgf_dfa_visit(const wgf_dfa *dfa, wgf_dfa_visitor *visit, void *data);

/* The words within Hamming distance `distance` of those of `DFA`. */
wgf_status wgf_dfa_with_mismatches(wgf_dfa **result, const wgf_dfa *dfa, slong distance,
                                   const wgf_alphabet *alphabet, wgf_context *ctx);

/* The words of `DFA` and their reverse complements, over DNA or RNA. */
wgf_status wgf_dfa_with_both_strands(wgf_dfa **result, const wgf_dfa *dfa,
                                     const wgf_alphabet *alphabet, wgf_context *ctx);

#endif
