/* Counting the strings under a prefix that are canonical for their border arrays, by meeting in the
 * middle: prefixes are enumerated to half the length, and the rest follows from a recurrence. */
#ifndef WGF_LIB_WORDS_DISTINCT_COMPLETIONS_H
#define WGF_LIB_WORDS_DISTINCT_COMPLETIONS_H

#include "lib/words/distinct/border_tree.h"

enum {
    /* If T(s) strings extend a prefix by s letters, T(s + 1) is at most T(s) + T(0) + ... + T(s) +
     * 72, so T(36) is below 2^58. */
    WGF_LONGEST_HALVED = 72
};

/* The length to which prefixes are enumerated. Strings too long to be halved can be counted only
 * if they are few, and then they are enumerated whole. */
slong wgf_border_horizon(wgf_strings strings);

/* Adds the strings that start with the path's viable prefix, which is left as it was. Unless it is
 * NULL, `blocked` gains those that one more letter in the last place would add. */
void wgf_border_tree_add(fmpz_t count, fmpz_t blocked, wgf_border_tree *tree);

/* The strings that start with the path's prefix, viable or not. */
void wgf_border_tree_count(fmpz_t count, wgf_border_tree *tree);

#endif
