/* The two kinds of canonical strings, behind distinct.h. */
#ifndef WGF_LIB_WORDS_DISTINCT_DISTINCT_INTERNAL_H
#define WGF_LIB_WORDS_DISTINCT_DISTINCT_INTERNAL_H

#include "lib/words/distinct/distinct.h"

/* Strings of a positive length with from `least` to `most` letters, where 1 <= least <= most and
 * some string of the kind has `most`. */
typedef struct {
    slong length;
    slong least;
    slong most;
} wgf_strings;

/* Checks that the strings can be indexed, and held at `bytes` for each letter. */
wgf_status wgf_check_string_memory(wgf_strings strings, size_t bytes, wgf_context *ctx);

/* The canonical patterns. */
wgf_family *wgf_pattern_family(wgf_strings strings);

/* Their number. */
wgf_status wgf_count_patterns(fmpz_t count, wgf_strings strings, wgf_context *ctx);

/* A bound on the bits of that number. */
double wgf_pattern_count_bits(wgf_strings strings);

/* Passes them to `visit` in constant amortised time; see wgf_family_list. */
wgf_status wgf_list_patterns(wgf_strings strings, wgf_word_visitor *visit, void *data,
                             wgf_context *ctx);

/* Sets counts[k] to the Stirling number S(length, k), for k from 0 to `most`. */
wgf_status wgf_stirling_row(fmpz *counts, slong length, slong most, wgf_context *ctx);

/* The strings that are canonical for their border arrays. */
wgf_family *wgf_border_family(wgf_strings strings);

/* Their number, and how many more there would be if the last place allowed one more letter. */
wgf_status wgf_count_borders(fmpz_t count, fmpz_t blocked, wgf_strings strings, wgf_context *ctx);

#endif
