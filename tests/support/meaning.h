/* What a random problem means, and brute force on that. A problem is drawn in this form and then
 * printed, so nothing here shares code with the library's parsers, automata or sources. */
#ifndef WGF_TESTS_SUPPORT_MEANING_H
#define WGF_TESTS_SUPPORT_MEANING_H

#include <flint/fmpq.h>

#include "lib/model/query.h"
#include "tests/support/regex.h"

enum {
    DRAWN_COUNTS = 3,
    DRAWN_STATES = 15,
    DRAWN_LETTERS = 4
};

/* The sum of factors[i] times count i, perhaps reduced by `modulus`, is compared with `bound`. */
typedef struct {
    slong factors[DRAWN_COUNTS];
    slong modulus;
    const char *relation;
    slong bound;
    bool is_alternative; /* it follows "or", and not a comma */
} drawn_condition;

/* A source as numbers too small to need clearing, with 2/7 for p and 3/11 for q. */
typedef struct {
    slong states;  /* or 0 if each text counts once */
    bool is_chain; /* state 0 starts, and `next` holds */
    fmpq start[DRAWN_STATES];
    fmpq weights[DRAWN_STATES][DRAWN_LETTERS][DRAWN_STATES];
    int next[DRAWN_STATES][DRAWN_LETTERS];
} drawn_source;

typedef struct {
    int letters;
    wgf_counting counting;
    bool mismatch; /* patterns are widened by one */
    bool both_strands;
    int pattern_count;
    const regex_node *patterns[DRAWN_COUNTS];
    int counts;
    const regex_node *forbidden; /* or NULL */
    const regex_node *language;  /* or NULL */
    drawn_text after;
    int condition_count;
    drawn_condition conditions[6];
    drawn_source source;
    int node_count;
    regex_node nodes[512];
} problem_meaning;

/* Steps to the next text of the same length in lexicographic order, or returns false. */
bool next_drawn_text(drawn_text *text, int letters);

/* Sets the counts of a text, and returns whether the problem keeps it. Of a class of circular texts
 * it keeps the least. */
bool meaning_counts(slong *counts, const problem_meaning *meaning, const drawn_text *text);

/* Whether no condition names a count. */
bool meaning_is_free(const problem_meaning *meaning, int count);

/* Sets the weight of a text, or returns false if the word before it leaves the source in no state.
 */
bool meaning_weight(fmpq_t weight, const problem_meaning *meaning, const drawn_text *text);

#endif
