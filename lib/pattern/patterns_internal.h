/* What the library's own code may know of patterns. */
#ifndef WGF_LIB_PATTERN_PATTERNS_INTERNAL_H
#define WGF_LIB_PATTERN_PATTERNS_INTERNAL_H

#include "lib/pattern/matrix.h"

typedef struct {
    char *name; /* or NULL */
    char *text;
    wgf_dawg *words;      /* NULL if there is a failure, so prefer wgf_patterns_dawg */
    wgf_matrix *matrix;   /* or NULL */
    wgf_context *failure; /* the limit that a matrix's automaton passed, or NULL */
} wgf_pattern;

struct wgf_patterns {
    const wgf_alphabet *alphabet;
    slong mismatches;
    bool both_strands;
    fmpq_t site_pvalue;
    double matrix_bytes; /* held by the automata of matrices */
    slong count;
    slong capacity;
    wgf_pattern *items;
};

/* The minimal automaton of a pattern's words, which lives as long as the list. */
wgf_status wgf_patterns_dawg(const wgf_dawg **dawg, const wgf_patterns *patterns, slong index,
                             wgf_context *ctx);

#endif
