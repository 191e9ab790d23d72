/* Repeating the last part of a nondeterministic automaton, by copying it. No move may lead back
 * into the part's entry, or out of its exit. */
#ifndef WGF_LIB_PATTERN_REPEAT_H
#define WGF_LIB_PATTERN_REPEAT_H

#include "lib/pattern/dfa.h"

/* A part leaves the state `entry`, and owns the states and moves from these on. */
typedef struct {
    wgf_id entry;
    slong first_state;
    slong first_move;
} wgf_nfa_part;

/* Doubles, since a number of any length must reach the check against the limits. */
typedef struct {
    double least;
    double most;
} wgf_repeat;

/* Makes the part that ends in `*exit` occur so many times, and sets `*exit` to the new end. */
wgf_status wgf_nfa_repeat(wgf_nfa *nfa, wgf_id *exit, wgf_nfa_part original, wgf_repeat times,
                          wgf_context *ctx);

#endif
