/* The strings that are canonical for their border arrays, counted on all threads. */
#ifndef WGF_LIB_WORDS_DISTINCT_BORDER_COUNT_H
#define WGF_LIB_WORDS_DISTINCT_BORDER_COUNT_H

#include "lib/words/distinct/completions.h"

/* The strings, counted under each of their stems: their prefixes of one short length. */
typedef struct {
    wgf_strings strings;
    slong stem_length;
    slong stems;
    wgf_ids letters; /* the stems in order, end to end */
    fmpz *before;    /* the strings under earlier stems; entry `stems` is the total */
    fmpz_t blocked;  /* see wgf_count_borders; only if the least number of letters is 1 */
} wgf_border_census;

/* Counts, on all threads. */
wgf_status wgf_border_census_new(wgf_border_census **result, wgf_strings strings, wgf_context *ctx);

/* Frees the census; accepts NULL. */
void wgf_border_census_free(wgf_border_census *census);

/* Moves the path to a stem. */
void wgf_border_census_visit(wgf_border_tree *tree, const wgf_border_census *census, slong stem);

#endif
