/* Queries for tests, made from a few strings, and comparisons with formulas written as text. */
#ifndef WGF_TESTS_SUPPORT_PROBLEM_H
#define WGF_TESTS_SUPPORT_PROBLEM_H

#include "lib/algebra/formula.h"
#include "lib/model/query.h"
#include "lib/pattern/syntax.h"
#include "tests/support/meaning.h"
#include "tests/support/testing.h"

typedef struct {
    const char *alphabet;
    const char *patterns; /* separated by spaces */
    const char *weights;  /* or NULL */
    const char *markov;   /* or NULL: frequencies, separated by spaces, which imply the order */
    wgf_counting counting;
    bool both_strands;
    const char *where;  /* or NULL */
    const char *model;  /* or NULL: the text of a weighted automaton, as --model reads it */
    const char *forbid; /* or NULL: patterns, separated by spaces */
    const char *match;  /* or NULL: expressions, likewise */
    const char *after;  /* or NULL */
    slong mismatches;
} problem_text;

typedef struct {
    wgf_alphabet *alphabet;
    wgf_source *source;
    wgf_patterns *patterns;
    wgf_query *query;
    wgf_patterns *forbidden; /* or NULL */
} problem;

/* The problem that `text` describes, which must be valid. */
problem problem_make(problem_text text);

/* Frees the parts. */
void problem_clear(problem *made);

/* Room for the strings of a random problem, and what they mean. */
typedef struct {
    char alphabet[8];
    char patterns[512];
    char weights[512];
    char markov[256];
    char model[1024];
    char where[128];
    char forbid[256];
    char match[256];
    char after[8];
    unsigned features; /* those that it came to have */
    problem_meaning meaning;
} problem_storage;

/* What a random problem may have besides literal words, counted where they overlap. */
typedef enum {
    WITH_WEIGHTS = 1, /* probabilities, some of them 0 */
    WITH_SYMBOLS = 2,
    WITH_MARKOV = 4, /* chains from frequencies, which have no problem_meaning */
    WITH_MOTIFS = 8,
    WITH_COUNTING = 16, /* total, positions, non-overlapping */
    WITH_RINGS = 32,
    WITH_CONDITIONS = 64, /* avoid, bounds, residues */
    WITH_COMPARISONS = 128,
    WITH_EVERYTHING = 255, /* that goes together in any way, with finite patterns */
    /* Some combinations with those below are refused. */
    WITH_STARS = 1 << 8,
    WITH_ANCHORS = 1 << 9,
    WITH_REFERENCES = 1 << 10,
    WITH_MISMATCHES = 1 << 11,
    WITH_STRANDS = 1 << 12,
    WITH_CHAINS = 1 << 13,   /* as after -p */
    WITH_AUTOMATA = 1 << 14, /* as for --model */
    WITH_WALKS = 1 << 15,    /* in these, weights that are no probabilities */
    WITH_FORBID = 1 << 16,
    WITH_MATCH = 1 << 17,
    WITH_AFTER = 1 << 18,
    WITH_ALTERNATIVES = 1 << 19, /* in conditions */
    WITH_CLUMPS = 1 << 20,
    WITH_COVERAGE = 1 << 21,
    WITH_CLASSES = 1 << 22,  /* necklaces, bracelets, Lyndon words */
    WITH_ONE_COUNT = 1 << 23 /* always the total */
} problem_feature;

/* One to three patterns of short words over two or three letters, often inside one another. */
problem_text problem_random(problem_storage *storage, unsigned features, test_random *random);

/* Shows a problem, for a test that is about to fail. */
void problem_print(problem_text text);

/* Fails the test unless the formula equals the expression `wanted` in the same variables. */
void assert_formula(const wgf_formula *formula, const char *wanted);

/* As wgf_parse_pattern, and then the DFA of its words. */
wgf_status parse_to_dfa(wgf_dfa **dfa, const char *text, const wgf_alphabet *alphabet,
                        wgf_context *ctx);

#endif
