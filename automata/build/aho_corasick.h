/* The Aho-Corasick construction, on a dictionary instead of a trie.
 *
 * After a text, the matches in progress are the dictionary states that its suffixes lead to,
 * longest first. A state of the automaton is such a list, stored as its first match (the head) and
 * the state of the remaining list (the tail). On a trie the head alone fixes the list, and the tail
 * is the suffix link. */
#ifndef WGF_AUTOMATA_BUILD_AHO_CORASICK_H
#define WGF_AUTOMATA_BUILD_AHO_CORASICK_H

#include "automata/build/automaton_internal.h"

typedef enum {
    WGF_SEARCH_TRIE,     /* a state for each prefix of a word */
    WGF_SEARCH_LINKED,   /* prefixes with equal lists share a state; links and `extends` hold */
    WGF_SEARCH_PRUNED,   /* matches that can change no output are dropped; there are no links */
    WGF_SEARCH_RESTARTED /* likewise, and the search starts afresh after each output */
} wgf_search;

/* The automaton of some of a query's finite patterns, in time linear in its size. */
wgf_status wgf_automaton_search(wgf_automaton **automaton, const wgf_query *query,
                                const wgf_ids *patterns, wgf_search search, wgf_context *ctx);

#endif
