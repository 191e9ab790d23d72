/* The words of several patterns in one deterministic automaton, which gives each word the marks of
 * the patterns that hold it. It takes the place of the trie in the Aho-Corasick construction, but
 * unlike a trie it shares the ends of a motif's words as well as their beginnings. */
#ifndef WGF_AUTOMATA_BUILD_DICTIONARY_H
#define WGF_AUTOMATA_BUILD_DICTIONARY_H

#include "automata/build/marks.h"
#include "lib/model/query_internal.h"

/* State 0 is the start, and states are numbered breadth first. */
typedef struct {
    wgf_graph graph; /* arcs are in the order of their letters, and colours are marks */
    wgf_marks marks;
    bool by_position; /* marks name patterns and combine by union; else they name counts and add */
    bool is_trie;     /* each state has one path from the start */
} wgf_dictionary;

/* The dictionary of some of a query's patterns, as a trie if `as_trie`. It is to be cleared
 * whatever the status. */
wgf_status wgf_dictionary_init(wgf_dictionary *dictionary, const wgf_query *query,
                               const wgf_ids *patterns, bool as_trie, wgf_context *ctx);

/* Frees the dictionary. */
void wgf_dictionary_clear(wgf_dictionary *dictionary);

#endif
