/* The words of several patterns in one DFA, whose labels are marks: a trie that shares the ends
 * of a motif's words as well as their beginnings. */
#ifndef WGF_AUTOMATA_BUILD_DICTIONARY_H
#define WGF_AUTOMATA_BUILD_DICTIONARY_H

#include "automata/build/marks.h"
#include "lib/model/query_internal.h"

/* State 0 is the start. Unlike a pattern's DFA it is not sorted along its arcs. */
typedef struct {
    wgf_graph graph; /* arcs are in the order of their letters, and colours are marks */
    wgf_marks marks;
    bool by_position; /* marks name patterns and combine by union; else counts, and add up */
    bool is_trie;     /* each state has one path from the start */
} wgf_dictionary;

/* The dictionary of some of a query's patterns, as a trie if `as_trie`. It is to be cleared
 * whatever the status. */
wgf_status wgf_dictionary_init(wgf_dictionary *dictionary, const wgf_query *query,
                               const wgf_ids *patterns, bool as_trie, wgf_context *ctx);

/* Frees the dictionary. */
void wgf_dictionary_clear(wgf_dictionary *dictionary);

/* The marks of a position at which words with these two marks end. */
wgf_id wgf_dictionary_combine(wgf_dictionary *dictionary, wgf_id left, wgf_id right);

/* The pairs of states that have been compared, with their verdicts. It starts as `{0}`, and its
 * owner clears both members. */
typedef struct {
    wgf_interner pairs;
    wgf_ids verdicts;
} wgf_absorptions;

/* Whether a match in progress at `state` can be forgotten beside one at `other`, since every mark
 * that it can still earn is absorbed by theirs. False may also mean that this was too deep to
 * tell. `known` remembers the pairs. */
bool wgf_dictionary_absorbs(wgf_absorptions *known, wgf_dictionary *dictionary, wgf_id other,
                            wgf_id state);

#endif
