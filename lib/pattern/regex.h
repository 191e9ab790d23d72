/* A pattern that is given as text, before any subset construction: a nondeterministic automaton,
 * and the widening that is to be applied to its words. Its size is linear in that of the text with
 * the repeats written out. */
#ifndef WGF_LIB_PATTERN_REGEX_H
#define WGF_LIB_PATTERN_REGEX_H

#include "lib/pattern/dfa.h"

typedef struct {
    const wgf_alphabet *alphabet;
    /* State 0 starts, and no arc leads to it. Colour 1 accepts, the label WGF_NONE is an empty
     * move, and WGF_AT_START and WGF_AT_END are anchors. Every state lies on a word, and no path
     * has a letter before a start anchor or after an end anchor. Back-references are spelt out. */
    wgf_graph nfa;
    wgf_dfa
        *listed;    /* for a list of words, their minimal DFA, whose graph `nfa` borrows; or NULL */
    slong shortest; /* the length of the shortest word; widening changes no length */
    slong longest;  /* that of the longest, or WORD_MAX if the automaton has a cycle */
    double paths;   /* that accept, so at least the number of words before widening */
    bool start_anchor; /* it is written with one */
    bool end_anchor;
    bool by_ends; /* with an anchor or a star, so it counts once where any matches end */
    slong mismatches;
    bool both_strands;
} wgf_regex;

/* Whether it has either anchor. */
static inline bool wgf_regex_is_anchored(const wgf_regex *regex)
{
    return regex->start_anchor || regex->end_anchor;
}

/* Sets `shortest`, `longest` and `paths` from the automaton. */
WGF_MUST_CHECK wgf_status wgf_regex_measure(wgf_regex *regex, wgf_context *ctx);

/* The unwidened expression of a finite DFA, which it takes over. */
wgf_regex *wgf_regex_of_dfa(wgf_dfa *dfa, const wgf_alphabet *alphabet);

/* Frees the expression; accepts NULL. */
void wgf_regex_free(wgf_regex *regex);

/* The wgf_search_dfa of the expression, widened. */
wgf_status wgf_regex_search(wgf_dfa **dfa, const wgf_regex *regex, bool skips, wgf_context *ctx);

/* The minimal DFA of its words, widened; or its search DFA if it counts by its ends. */
wgf_status wgf_regex_dfa(wgf_dfa **dfa, const wgf_regex *regex, wgf_context *ctx);

/* The same for its words of one length, or NULL if it has none. It can be far smaller, since a
 * length fixes a gap. The expression must be finite. */
wgf_status wgf_regex_dfa_of_length(wgf_dfa **dfa, const wgf_regex *regex, slong length,
                                   wgf_context *ctx);

#endif
