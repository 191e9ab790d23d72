/* Finding a pattern by bit-sliced simulation of its automaton's layers. A bit stands for a window
 * of the text, and a step reads one more letter of a thousand windows: rightward from their starts,
 * or leftward from their ends. Step d so gives all words of d letters as a set of bits, which can
 * be counted without being listed. The steps end when no window is left, as a rule after a few. */
#ifndef WGF_AUTOMATA_MATCH_BY_SLICES_H
#define WGF_AUTOMATA_MATCH_BY_SLICES_H

#include "automata/match/by_positions.h"

/* Sets a matcher that finds what the simulator does, and borrows its expression. Its `self` is NULL
 * if the simulator should be run instead. That is so if the alphabet or the layers are
 * large. */
WGF_MUST_CHECK wgf_status wgf_matcher_of_slices(wgf_matcher *matcher,
                                                const wgf_simulator *simulator, bool by_start,
                                                wgf_instructions instructions, wgf_context *ctx);

/* Sets the bitmaps of a stretch, for words of up to `longest` letters. They are kept in `*room`,
 * which grows as needed. */
void wgf_map_letters(wgf_stretch *stretch, uint64_t **room, slong *capacity,
                     const wgf_alphabet *alphabet, slong longest);

#endif
