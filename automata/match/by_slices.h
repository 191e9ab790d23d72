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

/* The size of a stretch's bitmaps, for words of up to `longest` letters. */
slong wgf_bitmap_room(const wgf_stretch *stretch, const wgf_alphabet *alphabet, slong longest);

/* Fills that room, and gives it to the stretch as its bitmaps. */
void wgf_map_letters(wgf_stretch *stretch, uint64_t *bitmaps, const wgf_alphabet *alphabet,
                     slong longest);

#endif
