/* The complete deterministic automaton that finds a query's occurrences. State 0 is the start,
 * and states are numbered breadth first. */
#ifndef WGF_AUTOMATA_BUILD_AUTOMATON_H
#define WGF_AUTOMATA_BUILD_AUTOMATON_H

#include "lib/model/query.h"

typedef struct wgf_automaton wgf_automaton;

/* The Aho-Corasick automaton, whose states are the prefixes of all words, in time linear in its
 * size. Non-overlapping counts, stars and anchors have none, and are WGF_BAD_INPUT. */
WGF_API wgf_status wgf_automaton_aho_corasick(wgf_automaton **automaton, const wgf_query *query,
                                              wgf_context *ctx);

/* The smallest automaton with the same outputs, made without listing the words. */
WGF_API wgf_status wgf_automaton_minimal(wgf_automaton **automaton, const wgf_query *query,
                                         wgf_context *ctx);

/* Frees the automaton, which borrows its query; that must not change meanwhile. */
WGF_API void wgf_automaton_free(wgf_automaton *automaton);

/* The number of states. */
WGF_API slong wgf_automaton_states(const wgf_automaton *automaton);

/* The state after `letter`. */
WGF_API slong wgf_automaton_next(const wgf_automaton *automaton, slong state, wgf_letter letter);

/* The state of the longest proper suffix; -1 at the start and in a minimal automaton. */
WGF_API slong wgf_automaton_suffix_link(const wgf_automaton *automaton, slong state);

/* The first of the shortest texts that lead to `state`, in UTF-8, for flint_free. */
WGF_API char *wgf_automaton_prefix(const wgf_automaton *automaton, slong state);

/* How much a count grows on entering `state`; 0 for a count that is forbidden. */
WGF_API slong wgf_automaton_output(const wgf_automaton *automaton, slong state, slong count);

/* Whether a pattern that must not occur ends on entering `state`. */
WGF_API bool wgf_automaton_is_forbidden(const wgf_automaton *automaton, slong state);

/* How much more a count grows if the text ends in `state`, as under an end anchor. */
WGF_API slong wgf_automaton_final_output(const wgf_automaton *automaton, slong state, slong count);

/* False if a text is dropped for ending in `state`, though it may pass through it. */
WGF_API bool wgf_automaton_may_end(const wgf_automaton *automaton, slong state);

#endif
