/* Patterns: regular sets of non-empty words, each with one count. One with a star or an anchor
 * counts once at each position where a match ends. */
#ifndef WGF_LIB_PATTERN_PATTERNS_H
#define WGF_LIB_PATTERN_PATTERNS_H

#include "lib/model/alphabet/alphabet.h"

/* A list of patterns, which borrows its alphabet. */
typedef struct wgf_patterns wgf_patterns;

/* An empty list. */
WGF_API wgf_patterns *wgf_patterns_new(const wgf_alphabet *alphabet);

/* Frees the list. */
WGF_API void wgf_patterns_free(wgf_patterns *patterns);

/* Makes each pattern added from now on also hold the words within Hamming distance `mismatches`
 * of its own and, with `both_strands`, their reverse complements, which needs DNA or RNA. */
WGF_API wgf_status wgf_patterns_set_widening(wgf_patterns *patterns, slong mismatches,
                                             bool both_strands, wgf_context *ctx);

/* Adds a pattern such as "aa,aab", "a.{0,2}b", "^ab*c", "GANTC" or "N-{P}-[ST]-{P}", without
 * listing its words. `name` may be NULL. On failure the list is unchanged. Its deterministic
 * automaton is built by the first call that needs it, under the limits of this one; finding its
 * sites needs none. */
WGF_API wgf_status wgf_patterns_add(wgf_patterns *patterns, const char *name, const char *text,
                                    wgf_context *ctx);

/* The number of patterns. */
WGF_API slong wgf_patterns_count(const wgf_patterns *patterns);

/* A pattern's name, or its text if it has none. */
WGF_API const char *wgf_patterns_name(const wgf_patterns *patterns, slong index);

/* A pattern's text as given, or a matrix's consensus. */
WGF_API const char *wgf_patterns_text(const wgf_patterns *patterns, slong index);

#endif
