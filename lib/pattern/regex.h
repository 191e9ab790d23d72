/* A pattern that is given as text, before any subset construction: a nondeterministic automaton,
 * and the widening that is to be applied to its words. Its size is linear in that of the text with
 * the repeats written out. */
#ifndef WGF_LIB_PATTERN_REGEX_H
#define WGF_LIB_PATTERN_REGEX_H

#include "lib/pattern/dfa.h"

typedef struct {
    const wgf_alphabet *alphabet;
    /* State 0 starts, colour 1 accepts, and the label WGF_NONE is an empty move. Every state lies
     * on a word. */
    wgf_graph nfa;
    wgf_dfa
        *listed;    /* for a list of words, their minimal DFA, whose graph `nfa` borrows; or NULL */
    slong shortest; /* as in a wgf_dfa; widening changes no length */
    slong longest;
    double paths; /* that accept, so at least the number of words before widening */
    slong mismatches;
    bool both_strands;
} wgf_regex;

/* Sets `shortest`, `longest` and `paths` from the automaton. */
WGF_MUST_CHECK wgf_status wgf_regex_measure(wgf_regex *regex, wgf_context *ctx);

/* The unwidened expression of a DFA, which it takes over. */
wgf_regex *wgf_regex_of_dfa(wgf_dfa *dfa, const wgf_alphabet *alphabet);

/* Frees the expression; accepts NULL. */
void wgf_regex_free(wgf_regex *regex);

/* The minimal DFA of its words, widened. */
wgf_status wgf_regex_dfa(wgf_dfa **dfa, const wgf_regex *regex, wgf_context *ctx);

#endif
