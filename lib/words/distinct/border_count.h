/* Counting the b-canonical strings: under one prefix, and all of them on all threads. */
#ifndef WGF_LIB_WORDS_DISTINCT_BORDER_COUNT_H
#define WGF_LIB_WORDS_DISTINCT_BORDER_COUNT_H

#include "lib/words/distinct/border_tree.h"

/* Adds the number of strings that start with the path's prefix, viable or not, and returns the
 * path to that prefix. `one_over` gains its part of the field below, and may be NULL. */
wgf_status wgf_border_tree_add_count(fmpz_t count, fmpz_t one_over, wgf_border_tree *tree,
                                     wgf_context *ctx);

/* The counts of the strings under each of their prefixes of one short length. With `strings` set
 * and the rest 0, they are empty. */
typedef struct {
    wgf_strings strings;
    slong prefix_length;
    slong prefixes;
    wgf_ids letters; /* the prefixes in order, end to end */
    fmpz *before;    /* the strings under earlier prefixes; entry `prefixes` is the total */
    fmpz *one_over;  /* by prefix, if `least` is 1: those whose last letter alone exceeds `most` */
} wgf_border_counts;

/* Fills the counts if they are empty. A failure leaves them so. */
wgf_status wgf_count_borders(wgf_border_counts *counts, wgf_context *ctx);

/* Frees the counts and leaves them empty. */
void wgf_border_counts_clear(wgf_border_counts *counts);

/* Initialises a path, at the prefix of this number. */
void wgf_border_tree_init_at(wgf_border_tree *tree, const wgf_border_counts *counts, slong prefix);

#endif
