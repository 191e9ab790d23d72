/* The quick way for a pattern that only lists words, as most do. */
#ifndef WGF_LIB_PATTERN_LITERAL_H
#define WGF_LIB_PATTERN_LITERAL_H

#include "lib/pattern/dfa.h"

/* The minimal DFA of a text of at most `most_letters` letters of the alphabet, in non-empty words
 * with ',' or '|' between them; NULL for any other text. */
wgf_dfa *wgf_dfa_of_list(const char *text, const wgf_alphabet *alphabet, slong most_letters);

#endif
