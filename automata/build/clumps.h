/* The automata that count a pattern's clumps, or the positions that it covers.
 *
 * A state lists the matches in progress, oldest first. With each goes what is still undecided from
 * its start to that of the next: the positions that are not yet covered, or the clumps that end
 * there. When a match is complete, it covers or joins all that is listed from it on. */
#ifndef WGF_AUTOMATA_BUILD_CLUMPS_H
#define WGF_AUTOMATA_BUILD_CLUMPS_H

#include "automata/build/automaton_internal.h"

/* The automaton of one pattern that is not forbidden, for a query that `covers`. For circular
 * clumps it is only a factor of what wgf_automaton_close_clumps takes. If the pattern needs
 * guesses it counts nothing, and leaves that to wgf_automaton_add_guesses. `*automaton` starts as
 * NULL, and is to be freed whatever the status. */
wgf_status wgf_automaton_of_cover(wgf_automaton **automaton, const wgf_query *query, wgf_id pattern,
                                  wgf_context *ctx);

/* Replaces the product of such factors by the automaton for circular texts, which has `closes`. A
 * clump that goes all the way round has no first position, and is counted by a final output. After
 * a failure `*automaton` is still to be freed. */
wgf_status wgf_automaton_close_clumps(wgf_automaton **automaton, const wgf_query *query,
                                      wgf_context *ctx);

#endif
