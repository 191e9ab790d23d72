/* What the library's own code may know of patterns. */
#ifndef WGF_LIB_PATTERN_PATTERNS_INTERNAL_H
#define WGF_LIB_PATTERN_PATTERNS_INTERNAL_H

#include "lib/pattern/dawg.h"
#include "lib/pattern/patterns.h"

typedef struct {
    char *name; /* or NULL */
    char *text;
    wgf_dawg *words;
} wgf_pattern;

struct wgf_patterns {
    const wgf_alphabet *alphabet;
    slong mismatches;
    bool both_strands;
    slong count;
    slong capacity;
    wgf_pattern *items;
};

/* The minimal automaton of a pattern's words, which lives as long as the list. */
wgf_status wgf_patterns_dawg(const wgf_dawg **dawg, const wgf_patterns *patterns, slong index,
                             wgf_context *ctx);

#endif
