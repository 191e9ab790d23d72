/* The simulation preorder of an automaton without empty moves. A state simulates another if it has
 * all the bits of its colour, and can answer each of its arcs by one with the same letter into a
 * state that simulates the target. It then accepts all that the other does, which a subset can
 * therefore forget. That leaves a.{0,30}b+c under 200 subsets, of 2^30. */
#ifndef WGF_LIB_PATTERN_SIMULATION_H
#define WGF_LIB_PATTERN_SIMULATION_H

#include "lib/graph/graph.h"

/* `{0}` relates no states. */
typedef struct {
    slong words;       /* in a set of states */
    uint64_t *above;   /* at state * words, the states beside which it can be dropped */
    uint64_t *members; /* an empty set, to work in */
} wgf_simulation;

/* Sets the preorder, or `{0}` if the automaton is too large to find it in a fraction of a second.
 * It is to be cleared whatever the status. */
WGF_MUST_CHECK wgf_status wgf_simulation_init(wgf_simulation *simulation, const wgf_graph *nfa,
                                              wgf_context *ctx);

/* Drops the states of a set that others in it simulate; of equivalent ones the first stays. */
void wgf_simulation_prune(wgf_ids *states, wgf_simulation *simulation);

/* Frees the preorder. */
void wgf_simulation_clear(wgf_simulation *simulation);

#endif
