/* Deterministic automata of expressions that may have stars and anchors. */
#ifndef WGF_LIB_PATTERN_SEARCH_H
#define WGF_LIB_PATTERN_SEARCH_H

#include "lib/pattern/nfa.h"

/* The minimal search DFA, as dfa.h describes it, of an automaton like that of a wgf_regex.
 * Unless it `skips` letters before a match, it is partial, and follows one match from its start. */
wgf_status wgf_search_dfa(wgf_dfa **dfa, const wgf_graph *nfa, slong letters, bool skips,
                          wgf_context *ctx);

/* The minimal DFA of the texts that such an automaton matches from start to end. */
wgf_status wgf_whole_text_dfa(wgf_dfa **dfa, const wgf_graph *nfa, slong letters, wgf_context *ctx);

#endif
