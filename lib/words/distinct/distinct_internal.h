/* The two kinds of canonical strings, behind distinct.h. Moore, Smyth and Miller call them
 * p-canonical, for patterns, and b-canonical, for border arrays. */
#ifndef WGF_LIB_WORDS_DISTINCT_DISTINCT_INTERNAL_H
#define WGF_LIB_WORDS_DISTINCT_DISTINCT_INTERNAL_H

#include <math.h>

#include "lib/base/report.h"
#include "lib/words/distinct/distinct.h"

/* Strings of a positive length with from `least` to `most` letters, where 1 <= least <= most and
 * some string of the kind has `most`. */
typedef struct {
    slong length;
    slong least;
    slong most;
} wgf_strings;

/* Checks that the strings can be indexed, and held at `bytes` for each letter. */
static inline wgf_status wgf_check_string_memory(wgf_strings strings, size_t bytes,
                                                 wgf_context *ctx)
{
    double needed = (double)strings.length * (double)bytes;
    return wgf_check(ctx, WGF_LIMIT_MEMORY, strings.length < INT32_MAX / 2 ? needed : INFINITY,
                     "a string this long", "ask for shorter strings");
}

/* The p-canonical strings. These may also be none, if `least` exceeds `most`, or the empty string
 * alone, if all three sizes are 0. */
wgf_family *wgf_pattern_family(wgf_strings strings);

/* Their number. */
wgf_status wgf_count_patterns(fmpz_t count, wgf_strings strings, wgf_context *ctx);

/* A bound on the bits of that number. */
double wgf_pattern_count_bits(wgf_strings strings);

/* Sets counts[k] to the Stirling number S(length, k), for k from 0 to `most`. */
wgf_status wgf_stirling_row(fmpz *counts, slong length, slong most, wgf_context *ctx);

/* The b-canonical strings. */
wgf_family *wgf_border_family(wgf_strings strings);

#endif
