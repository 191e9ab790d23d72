/* Coverage under a star, where it may take any number of letters to learn whether a position is
 * covered, as for ab*c. The automaton guesses it at each letter, and a wrong guess leads to a
 * forbidden state or end. So each text still has one path, and its generating function is rational.
 * But the weights that leave a state no longer sum to 1. */
#ifndef WGF_AUTOMATA_BUILD_GUESSES_H
#define WGF_AUTOMATA_BUILD_GUESSES_H

#include "automata/build/automaton_internal.h"

enum {
    /* The work that is charged for moving a match on by a letter. That takes far fewer steps, but
     * an automaton of coverage or clumps that explodes is to be refused in seconds. */
    WGF_STEPS_A_MATCH = 8000
};

/* Sets whether a match of a DFA of wgf_patterns_words can go on for ever without being complete. */
WGF_MUST_CHECK wgf_status wgf_needs_guesses(bool *needs, const wgf_dfa *words, wgf_context *ctx);

/* Adds the coverage of each of the patterns that needs guesses, as the last step in making an
 * automaton. After a failure `*automaton` is still to be freed. */
wgf_status wgf_automaton_add_guesses(wgf_automaton **automaton, const wgf_query *query,
                                     const wgf_ids *patterns, wgf_context *ctx);

#endif
