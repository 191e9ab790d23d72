/* Finding patterns by bit-parallel simulation of their position automata, with a set of positions
 * for each number of mismatches (Wu and Manber). A pass forward finds where words end. If their
 * lengths differ, a pass backward from each end finds where they start. */
#ifndef WGF_AUTOMATA_MATCH_BY_POSITIONS_H
#define WGF_AUTOMATA_MATCH_BY_POSITIONS_H

#include "automata/match/matcher.h"
#include "automata/match/positions.h"

enum {
    WGF_PATTERN_LANES = 8,
    WGF_MOST_LANE_JUMPS = 8
};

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

/* Runs a simulator, which it takes over. */
wgf_matcher wgf_matcher_of_simulator(wgf_simulator *simulator);

/* Whether its state is one word, and it has few enough jumps to share a vector with others. */
static inline bool wgf_fits_a_lane(const wgf_simulator *simulator)
{
    return simulator->forward.words == 1 && simulator->regex->mismatches == 0 &&
           simulator->forward.jump_count <= WGF_MOST_LANE_JUMPS;
}

/* For such a simulator, adds the hits that end at letter `last`, where its forward pass has reached
 * the positions `ends` of its last ones. */
WGF_MUST_CHECK wgf_status wgf_add_lane_hits(wgf_stretch *stretch, const wgf_simulator *simulator,
                                            slong last, uint64_t ends, wgf_context *ctx);

/* Runs up to WGF_PATTERN_LANES such simulators at once, and takes them over. */
wgf_matcher wgf_matcher_of_lanes(wgf_simulator *const *simulators, slong count,
                                 wgf_instructions instructions);

#endif
