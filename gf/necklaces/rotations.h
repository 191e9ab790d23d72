/* The text that stands for a class of circular texts, which is its least. */
#ifndef WGF_GF_NECKLACES_ROTATIONS_H
#define WGF_GF_NECKLACES_ROTATIONS_H

#include "lib/model/query_internal.h"
#include "lib/words/word.h"

/* Sets `least`, which lies apart from the word, to its least rotation, in linear time. */
void wgf_least_rotation(wgf_letter *least, wgf_word word);

/* Whether a word that is its own least rotation stands for a class of a query: for bracelets no
 * reflection may be smaller, and a Lyndon word is no power. */
bool wgf_stands_for_class(wgf_word necklace, wgf_query_traits traits);

#endif
