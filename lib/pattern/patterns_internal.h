/* What the library's own code may know of patterns. */
#ifndef WGF_LIB_PATTERN_PATTERNS_INTERNAL_H
#define WGF_LIB_PATTERN_PATTERNS_INTERNAL_H

#include "lib/base/error.h"
#include "lib/pattern/matrix.h"

typedef struct {
    char *name; /* or NULL */
    char *text;
    wgf_dfa *words;      /* NULL if there is a failure, so prefer wgf_patterns_dfa */
    wgf_matrix *matrix;  /* or NULL */
    double matrix_bytes; /* held by `words` if it is a matrix's */
    wgf_error failure;   /* the limit that a matrix's automaton passed, if any */
} wgf_pattern;

struct wgf_patterns {
    const wgf_alphabet *alphabet;
    slong mismatches;
    bool both_strands;
    fmpq_t site_pvalue;
    double matrix_bytes; /* of all the patterns */
    slong count;
    slong capacity;
    wgf_pattern *items;
};

/* WGF_BAD_INPUT unless `name` is NULL or valid UTF-8. */
wgf_status wgf_check_pattern_name(const char *name, wgf_context *ctx);

/* Appends a pattern, whose parts the list takes over. */
void wgf_patterns_push(wgf_patterns *patterns, wgf_pattern pattern);

/* Keeps the first `count` patterns. */
void wgf_patterns_truncate(wgf_patterns *patterns, slong count);

/* The minimal automaton of a pattern's words, which lives as long as the list. */
wgf_status wgf_patterns_dfa(const wgf_dfa **dfa, const wgf_patterns *patterns, slong index,
                            wgf_context *ctx);

#endif
