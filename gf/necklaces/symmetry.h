/* Whether a query gives the same answer for a circular text and its images. */
#ifndef WGF_GF_NECKLACES_SYMMETRY_H
#define WGF_GF_NECKLACES_SYMMETRY_H

#include "lib/model/query_internal.h"
#include "lib/pattern/nfa.h"

/* WGF_OK if the texts of each class of a query that is `up_to_symmetry` have one weight and the
 * same free counts, and are all kept or all dropped. Else WGF_BAD_INPUT with the reason. Under
 * reflection this is judged by the patterns' words, and not by what the counts happen to be. */
wgf_status wgf_check_symmetry(const wgf_query *query, wgf_context *ctx);

/* Adds a move to an automaton, turned round if it is to read words `reversed`. */
static inline void wgf_add_move_or_reverse(wgf_nfa *nfa, wgf_id from, wgf_letter letter, wgf_id to,
                                           bool reversed)
{
    wgf_nfa_add_move(nfa, reversed ? to : from, letter, reversed ? from : to);
}

#endif
