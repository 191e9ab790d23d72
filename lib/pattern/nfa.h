/* Nondeterministic automata, through which patterns are compiled and widened. */
#ifndef WGF_LIB_PATTERN_NFA_H
#define WGF_LIB_PATTERN_NFA_H

#include "lib/pattern/dfa.h"
#include "lib/pattern/simulation.h"

/* What messages call a pattern's automaton, and their remedy if it is too large. */
#define WGF_PATTERN_AUTOMATON "the pattern's automaton"
#define WGF_PATTERN_AUTOMATON_REMEDY "use shorter repeats and gaps, or fewer mismatches"

enum {
    WGF_BYTES_A_MOVE = 48 /* over all the stages that hold a copy of it */
};

/* The labels of anchors: moves that read nothing, like those labelled WGF_NONE, but can be taken
 * only at that end of the text. */
enum {
    WGF_AT_START = -2,
    WGF_AT_END = -3
};

/* State 0 is the start. `{0}` has no states, and wgf_ids_clear of the moves frees it. */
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

/* The last part of an automaton. It leaves the state `entry`, and owns all states and moves from
 * these on. No move may lead back into its entry, or out of its exit. */
typedef struct {
    wgf_id entry;
    slong first_state;
    slong first_move;
} wgf_nfa_part;

/* Doubles, since a number of any length must reach the check against the limits. */
typedef struct {
    double least;
    double most; /* HUGE_VAL for no bound */
} wgf_repeat;

/* Copies the part that ends in `*exit` so that it occurs so many times, and sets the new exit. */
wgf_status wgf_nfa_repeat(wgf_nfa *nfa, wgf_id *exit, wgf_nfa_part part, wgf_repeat times,
                          wgf_context *ctx);

/* Sets the graph of the automaton, in which the state `end` accepts. It is to be cleared whatever
 * the status. */
WGF_MUST_CHECK wgf_status wgf_nfa_graph(wgf_graph *graph, const wgf_nfa *nfa, wgf_id end,
                                        wgf_context *ctx);

/* The subset construction on a graph without anchors, over this many letters. A subset has all the
 * bits of its states' colours, and is pruned by `simulation` unless that is NULL, as it must be if
 * there are empty moves. Each of `starts` is replaced by its subset, of which the first is state 0.
 * The result is to be cleared whatever the status. */
wgf_status wgf_subsets(wgf_graph *subsets, wgf_ids *starts, const wgf_graph *nfa, slong letters,
                       wgf_simulation *simulation, wgf_context *ctx);

/* The minimal DFA of the words of such a graph. */
wgf_status wgf_determinise(wgf_dfa **dfa, const wgf_graph *nfa, slong letters, wgf_context *ctx);

/* The minimal DFA of the words that lead to the state `end`, over this many letters. */
wgf_status wgf_dfa_from_nfa(wgf_dfa **dfa, const wgf_nfa *nfa, wgf_id end, slong letters,
                            wgf_context *ctx);

/* Sets the automaton of the words within Hamming distance `distance` of a graph's or, if that is 0,
 * of its words on both strands. No arc may lead to the graph's start. The result is to be cleared
 * whatever the status. */
wgf_status wgf_nfa_widen(wgf_graph *widened, const wgf_graph *graph, slong distance,
                         const wgf_alphabet *alphabet, wgf_context *ctx);

/* Replaces a finite `*dfa` by that of its words and, with `both_strands`, their reverse
 * complements, and of all words within Hamming distance `mismatches` of these. On failure it is
 * freed. */
wgf_status wgf_dfa_widen(wgf_dfa **dfa, slong mismatches, bool both_strands,
                         const wgf_alphabet *alphabet, wgf_context *ctx);

#endif
