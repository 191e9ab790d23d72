/* Circular texts under patterns with stars. A match may wrap round any number of times, so the
 * text w is read as the end of ...www. The state at its start is then the limit of f^k(0), where f
 * is the map of states that w induces. That limit exists, since a longer past only adds matches in
 * progress. But f may have other fixed points: bbb keeps a match of ab*c in progress, though it
 * starts none. So to guess a state and come back to it, as suffices for finite patterns, would
 * count some texts twice. The automaton here also computes f, in the transition monoid. */
#ifndef WGF_AUTOMATA_BUILD_MONOID_H
#define WGF_AUTOMATA_BUILD_MONOID_H

#include "automata/build/automaton_internal.h"

/* The automaton with `closes` that counts in circular texts what `linear` does. That must be
 * minimal, and of patterns that neither restart nor have anchors. The starts are the first states.
 */
wgf_status wgf_automaton_close_stars(wgf_automaton **closed, const wgf_automaton *linear,
                                     wgf_context *ctx);

#endif
