/* Finding a pattern with a star or an anchor. No amount of context tells whether such a pattern
 * matches, so its search reads the stream once, in order, with a lazy DFA. It goes ahead of the
 * stretches, and keeps its matches until they have been handed out.
 *
 * In the order of starts it has a hit for each end and strand, which is the longest match there. In
 * the other orders it has a hit of one letter at each end, and in WGF_HITS_SHORTEST it starts
 * afresh after each. */
#ifndef WGF_AUTOMATA_MATCH_BY_ENDS_H
#define WGF_AUTOMATA_MATCH_BY_ENDS_H

#include "automata/match/matcher.h"

typedef struct wgf_end_search wgf_end_search;

/* The part of the stream that is in memory. */
typedef struct {
    const wgf_letter *letters; /* WGF_NONE stands between texts */
    slong length;
    slong origin;               /* the place of letters[0] */
    const wgf_ids *record_ends; /* the indices of the cuts that end a record, rising */
} wgf_stream_block;

/* The search for an expression, which it borrows. It is one of `searches` that share the memory. */
wgf_status wgf_end_search_new(wgf_end_search **search, const wgf_regex *regex, wgf_id pattern,
                              wgf_hit_order order, slong searches, wgf_context *ctx);

/* Frees the search; accepts NULL. */
void wgf_end_search_free(wgf_end_search *search);

/* Gives the matches that the search has kept. It takes the search over. */
wgf_matcher wgf_matcher_of_ends(wgf_end_search *search);

/* Drops the matches that are anchored before the place `done`, and reads on: to the end of the
 * block, or until it has many matches and its horizon is past `done`. */
WGF_MUST_CHECK wgf_status wgf_end_search_advance(wgf_end_search *search,
                                                 const wgf_stream_block *block, slong done,
                                                 wgf_context *ctx);

/* The place before which no match that is still to be found is anchored. */
slong wgf_end_search_horizon(const wgf_end_search *search);

/* The memory of the matches that it keeps. */
double wgf_end_search_bytes(const wgf_end_search *search);

/* The index of its pattern. */
wgf_id wgf_end_search_pattern(const wgf_end_search *search);

/* Sets the number of positions at which a match ends in a circular text, which may have cuts. A
 * match may wind round any number of times. The search has no anchor and is in an order of ends,
 * and it reads no stream. */
wgf_status wgf_count_round_circle(slong *count, wgf_end_search *search, const wgf_ids *text,
                                  wgf_context *ctx);

#endif
