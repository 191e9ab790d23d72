/* What the library's own code may know of patterns. */
#ifndef WGF_LIB_PATTERN_PATTERNS_INTERNAL_H
#define WGF_LIB_PATTERN_PATTERNS_INTERNAL_H

#include "lib/pattern/dfa_cache.h"

/* A pattern is given either by an expression or by a matrix. Its DFA is built on demand. */
typedef struct {
    char *name; /* or NULL */
    char *text;
    wgf_regex *regex;     /* or NULL */
    wgf_matrix *matrix;   /* or NULL */
    wgf_dfa_cache *cache; /* NULL for a list of words that is its own DFA */
} wgf_pattern;

struct wgf_patterns {
    const wgf_alphabet *alphabet;
    slong mismatches;
    bool both_strands;
    fmpq_t site_pvalue;
    slong by_ends;  /* the number of patterns with a star or an anchor */
    slong anchored; /* and of those with an anchor */
    slong at_end;   /* and of those with an anchor that, on some strand, is to the end */
    unsigned noted; /* the wgf_reading flags that need no further note */
    slong count;
    slong capacity;
    wgf_pattern *items;
};

/* Appends a pattern with copies of `name`, which may be NULL, and of `text`. It takes over the DFA,
 * which must be finite, and accept some word but not the empty one. */
void wgf_patterns_add_dfa(wgf_patterns *patterns, const char *name, const char *text, wgf_dfa *dfa);

/* Adds a matrix as a pattern whose text is its consensus. `name` may be NULL. On failure the list
 * is unchanged. */
wgf_status wgf_patterns_add_profile(wgf_patterns *patterns, const char *name,
                                    const wgf_profile *profile, wgf_context *ctx);

/* Keeps the first `count` patterns. */
void wgf_patterns_truncate(wgf_patterns *patterns, slong count);

/* Makes `part` a list of `count` patterns from number `first` on. It borrows them, but has DFAs of
 * its own, under limits as for wgf_dfa_cache_copy. */
void wgf_patterns_part_init(wgf_patterns *part, const wgf_patterns *patterns, slong first,
                            slong count, const wgf_context *lower);

/* Frees what is its own; accepts `{0}`. */
void wgf_patterns_part_clear(wgf_patterns *part);

/* Whether a pattern has a star or an anchor, and so counts once where any of its matches end. */
bool wgf_patterns_by_ends(const wgf_patterns *patterns, slong index);

/* The minimal DFA of a pattern, which is a search DFA if it counts by its ends, and lives as long
 * as the list. It is built by the first call, and may be WGF_PAST_LIMIT; the other patterns are not
 * affected. */
wgf_status wgf_patterns_dfa(const wgf_dfa **dfa, const wgf_patterns *patterns, slong index,
                            wgf_context *ctx);

/* The same, but a DFA that is past a limit is NULL, so that only cancelling fails. */
WGF_MUST_CHECK wgf_status wgf_patterns_optional_dfa(const wgf_dfa **dfa,
                                                    const wgf_patterns *patterns, slong index,
                                                    wgf_context *ctx);

/* A new DFA that follows one match of a pattern. It starts in state 0 at the start of a text, and
 * else in `restart`. If the pattern counts by its ends, it has the colours of a search DFA,
 * but WGF_MATCH_AT_END only if `end_anchors` hold. */
wgf_status wgf_patterns_words(wgf_dfa **dfa, const wgf_patterns *patterns, slong index,
                              bool end_anchors, wgf_context *ctx);

/* The matrix of a pattern, or NULL if it has none. */
const wgf_matrix *wgf_patterns_matrix(const wgf_patterns *patterns, slong index);

/* The expression of a pattern, or NULL if it is a matrix. */
const wgf_regex *wgf_patterns_regex(const wgf_patterns *patterns, slong index);

/* The lengths of a pattern's shortest and longest words, without building a DFA. Under a star the
 * longest is WORD_MAX. */
void wgf_pattern_lengths(slong *shortest, slong *longest, const wgf_patterns *patterns,
                         slong index);

/* Notes the threshold of the first few matrices and, if `counts_words`, the number of their words,
 * which takes their DFAs. It sums up the others. */
WGF_MUST_CHECK wgf_status wgf_patterns_note_matrices(const wgf_patterns *patterns,
                                                     bool counts_words, wgf_context *ctx);

#endif
