/* Finding patterns by bit-parallel simulation of their position automata, with a set of positions
 * for each number of mismatches (Wu and Manber). A pass forward finds where words end. If their
 * lengths differ, a pass backward from each end finds where they start. */
#ifndef WGF_AUTOMATA_MATCH_BY_POSITIONS_H
#define WGF_AUTOMATA_MATCH_BY_POSITIONS_H

#include "automata/match/matcher.h"
#include "automata/match/positions.h"

/* What the simulation of one pattern reads. */
typedef struct {
    const wgf_regex *regex;
    wgf_id pattern;
    wgf_position_automaton forward;
    wgf_position_automaton backward;
} wgf_simulator;

/* The simulator of an expression, which it borrows. */
wgf_status wgf_simulator_new(wgf_simulator **simulator, const wgf_regex *regex, wgf_id pattern,
                             wgf_context *ctx);

/* Frees the simulator; accepts NULL. */
void wgf_simulator_free(wgf_simulator *simulator);

/* Moves a set of positions for each number of mismatches on by one letter, at which the positions
 * `first` may be entered unless that is NULL. `room` holds one set. */
void wgf_simulator_step(uint64_t *sets, uint64_t *room, const wgf_simulator *simulator,
                        wgf_letter letter, const uint64_t *first);

/* Runs a simulator, which it takes over. */
wgf_matcher wgf_matcher_of_simulator(wgf_simulator *simulator);

#endif
