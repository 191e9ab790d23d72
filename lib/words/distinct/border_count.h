/* Counting the b-canonical strings: under one prefix, and all of them on all threads. */
#ifndef WGF_LIB_WORDS_DISTINCT_BORDER_COUNT_H
#define WGF_LIB_WORDS_DISTINCT_BORDER_COUNT_H

#include "lib/words/distinct/border_tree.h"

/* Sets `count` to the strings that start with the path's prefix, viable or not. */
wgf_status wgf_border_tree_count(fmpz_t count, wgf_border_tree *tree, wgf_context *ctx);

/* The counts of the strings under each of their prefixes of one short length. `{0}` is empty. */
typedef struct {
    slong prefix_length;
    slong prefixes;
    wgf_ids letters; /* the prefixes in order, end to end */
    fmpz *before;    /* the strings under earlier prefixes; entry `prefixes` is the total */
    fmpz_t one_over; /* if `least` is 1, the strings that exceed `most` only by their last letter */
} wgf_border_counts;

/* Fills empty counts. A failure leaves them empty. */
wgf_status wgf_count_borders(wgf_border_counts *counts, wgf_strings strings, wgf_context *ctx);

/* Frees the counts and leaves them empty. */
void wgf_border_counts_clear(wgf_border_counts *counts);

/* Initialises a path, at the prefix of this number. */
void wgf_border_tree_init_at(wgf_border_tree *tree, wgf_strings strings,
                             const wgf_border_counts *counts, slong prefix);

#endif
