/* A finite set of words as a deterministic acyclic automaton, in which each word has one path.
 * A trie is one such automaton; a motif's minimal one can be exponentially smaller. */
#ifndef WGF_LIB_PATTERN_DAWG_H
#define WGF_LIB_PATTERN_DAWG_H

#include "lib/model/alphabet/alphabet_internal.h"

typedef struct {
    wgf_letter letter;
    wgf_id target;
} wgf_arc;

/* State 0 is the start, every arc leads to a higher state, and every state lies on a word. */
typedef struct {
    slong states;
    slong *first; /* state s has arcs first[s] to first[s + 1] - 1, in the order of their letters */
    wgf_arc *arcs;
    wgf_id *labels; /* 0 where no word ends; in the set of one pattern, 1 where one does */
    slong shortest;
    slong longest;
} wgf_dawg;

/* A nondeterministic acyclic automaton to make a dawg from. `{0}` is the empty one. */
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

/* The minimal dawg of the words that lead from `start` to `end`. With no such word it has one
 * state and no arcs. */
wgf_status wgf_dawg_from_nfa(wgf_dawg **dawg, const wgf_nfa *nfa, wgf_id start, wgf_id end,
                             wgf_context *ctx);

/* The minimal dawg with the words and labels of `automaton`, which is deterministic and acyclic
 * and starts at state 0, but may have its states in any order and some that lie on no word. */
wgf_dawg *wgf_dawg_minimal(const wgf_dawg *automaton);

/* The dawg of one word. */
wgf_dawg *wgf_dawg_of_word(const wgf_letter *word, slong length);

/* A dawg with room for its states and arcs, to fill and then pass to wgf_dawg_measure. */
wgf_dawg *wgf_dawg_allocate(slong states, slong arcs);

/* Sets `shortest` and `longest`. */
void wgf_dawg_measure(wgf_dawg *dawg);

/* Frees the dawg; accepts NULL. */
void wgf_dawg_free(wgf_dawg *dawg);

/* The state after `letter`, or WGF_NONE. */
wgf_id wgf_dawg_next(const wgf_dawg *dawg, wgf_id state, wgf_letter letter);

/* The number of words and the sum of their lengths, rounded, to compare with limits. */
void wgf_dawg_size(double *words, double *letters, const wgf_dawg *dawg);

/* Receives a word, which lasts for the call. */
typedef void wgf_dawg_visitor(void *data, const wgf_letter *word, slong length);

/* Visits the words in lexicographic order, without recursion. */
void wgf_dawg_visit(const wgf_dawg *dawg, wgf_dawg_visitor *visit, void *data);

/* The words within Hamming distance `distance` of those of `dawg`. */
wgf_status wgf_dawg_with_mismatches(wgf_dawg **result, const wgf_dawg *dawg, slong distance,
                                    const wgf_alphabet *alphabet, wgf_context *ctx);

/* The words of `dawg` and their reverse complements, over DNA or RNA. */
wgf_status wgf_dawg_with_both_strands(wgf_dawg **result, const wgf_dawg *dawg,
                                      const wgf_alphabet *alphabet, wgf_context *ctx);

#endif
