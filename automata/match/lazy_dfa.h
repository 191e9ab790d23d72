/* The subset construction on a position automaton, carried out only as far as a text leads. Its
 * table is emptied whenever it is full, so no pattern is too large, and at worst a letter costs
 * what it does in a simulation.
 *
 * To tell where matches start, a state divides its positions into cohorts, by the letter at which
 * they were entered. The oldest cohort comes first, and a position belongs to the oldest that has
 * it. If starts are not wanted, there is one cohort at most. */
#ifndef WGF_AUTOMATA_MATCH_LAZY_DFA_H
#define WGF_AUTOMATA_MATCH_LAZY_DFA_H

#include "automata/match/by_positions.h"

/* These two states have no cohort, and keep their numbers. */
enum {
    WGF_INSIDE_A_RECORD,
    WGF_BEFORE_A_RECORD
};

typedef struct {
    wgf_id cohorts;
    /* The oldest cohort in which a match ends, or WGF_NONE: by whether the record ends here, and
     * then by strand. */
    wgf_id matching[2][2];
} wgf_lazy_state;

typedef struct {
    wgf_id target; /* WGF_NONE until the move has been made */
    /* The place in `survivors` of the cohort that each of the target's continues. One past the
     * source's last stands for the cohort that starts with this letter. */
    wgf_id first_survivor;
} wgf_lazy_move;

/* Set the first four fields, leave the rest 0, and call wgf_lazy_dfa_init. */
typedef struct {
    const wgf_simulator *simulator;
    bool tells_starts;
    bool restarts; /* a state in which a match ends moves as WGF_INSIDE_A_RECORD does */
    double most_bytes;
    int shift; /* the move of a state by a letter is number (state << shift) + letter */
    wgf_lazy_move *moves;
    slong move_capacity;
    wgf_lazy_state *states;
    slong state_capacity;
    wgf_ids survivors;
    wgf_interner keys; /* the sets of each state's cohorts */
    wgf_ids key;
    uint64_t *sets; /* room for a step */
} wgf_lazy_dfa;

/* Makes the first two states. */
void wgf_lazy_dfa_init(wgf_lazy_dfa *dfa);

/* Frees the tables. */
void wgf_lazy_dfa_clear(wgf_lazy_dfa *dfa);

/* Makes a move that is missing. All states but its target may lose their numbers. */
wgf_lazy_move wgf_lazy_dfa_extend(wgf_lazy_dfa *dfa, wgf_id state, wgf_letter letter);

/* Whether a match ends in a state, on either strand. */
static inline bool wgf_lazy_state_matches(const wgf_lazy_state *state, bool at_end)
{
    return (state->matching[at_end][0] & state->matching[at_end][1]) != WGF_NONE;
}

#endif
