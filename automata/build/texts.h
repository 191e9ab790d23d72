/* What the word before the text, and the languages that the text must lie in, do to an automaton.
 */
#ifndef WGF_AUTOMATA_BUILD_TEXTS_H
#define WGF_AUTOMATA_BUILD_TEXTS_H

#include "automata/build/automaton_internal.h"

/* Replaces an automaton by one that starts where `word` leads, without the outputs that belong to
 * the word. The old one must be right even after a forbidden output, which the word may have. Here
 * and below, `*automaton` is to be freed whatever the status. */
wgf_status wgf_automaton_move_start(wgf_automaton **automaton, const wgf_ids *word,
                                    wgf_context *ctx);

/* Replaces an automaton by one in which only a text that lies in all the query's languages may end.
 */
wgf_status wgf_automaton_intersect(wgf_automaton **automaton, const wgf_query *query,
                                   wgf_context *ctx);

#endif
