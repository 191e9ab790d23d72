/* The transfer matrix T(x) of a weighted automaton, laid out for arithmetic. An edge contributes
 * its probability times a monomial, x to the number of occurrences that it completes. The final
 * vector a(x) has the monomial of each accepting state's final marks, and 0 elsewhere. Entry 0 of
 * T(x)^n a(x) is the PGF of a text of n letters, times the chance that such a text is kept.
 *
 * A vector has an entry for each state, and then a marked entry for each pair of a state and a
 * monomial with which an edge enters it. A step v <- T(x) v first sets each marked entry to the
 * product of its pair. Each state's new entry is then a sum of terms, a weight times an entry. */
#ifndef WGF_GF_STATS_TAILS_MATRIX_NUMERIC_MATRIX_H
#define WGF_GF_STATS_TAILS_MATRIX_NUMERIC_MATRIX_H

#include "automata/product/weighted_automaton.h"
#include "gf/stats/tails/background.h"
#include "gf/stats/tails/matrix/length_class.h"
#include "gf/stats/tails/statistic.h"
#include "lib/base/instructions.h"

/* How to take the powers of T(x). Tests force each; otherwise the choice goes by cost. */
typedef enum {
    WGF_ANY_METHOD,
    WGF_EXPANSION_ONLY,
    WGF_DOUBLE_ITERATION_ONLY,
    WGF_DOUBLE_SQUARING_ONLY,
    WGF_ARB_ITERATION_ONLY,
    WGF_MATRIX_POWERS_ONLY
} wgf_tail_method;

typedef struct {
    wgf_id state;
    wgf_id monomial;
} wgf_marked_entry;

typedef struct {
    const wgf_background *background;
    const wgf_lengths *lengths; /* sorted: the exponents n that are wanted */
    wgf_weighted_automaton *automaton;
    slong states;
    slong marked_count;
    wgf_marked_entry *marked;
    wgf_ids monomials; /* each as marks of the automaton */
    slong *degrees;    /* of each monomial, in all the counts together */
    slong max_degree;
    wgf_id
        *finals;  /* the monomial of each state's final marks, or WGF_NONE; NULL if none has any */
    slong *first; /* state s sums the terms first[s] to first[s + 1] - 1 */
    wgf_id *entries; /* of each term */
    double *weights; /* of each term */
    slong *term_of;  /* each edge of the automaton; parallel ones share a term */
    bool circular;   /* the text */
    bool filtered;   /* texts are dropped, so the PGF is to be divided by its value at 1 */
    slong depth;     /* the longest of the shortest paths from the start */
    slong period;    /* p: a guess at the automaton's period, on which only speed depends */
    wgf_residue_group *residues; /* for each group of the lengths if p > 1; else NULL */
    double rounding; /* (d + 2) u bounds the relative error of the sum of a state with d edges */
    double recurring_rounding; /* the same, leaving out the start if no edge enters it */
    wgf_instructions instructions;
    wgf_tail_method method;
    slong stop_step; /* for tests: if positive, iterations stop here, converged or not */
} wgf_numeric_matrix;

/* The matrix of the `chosen` counts of a query, or of all for NULL. It borrows the lengths, and the
 * background, which replaces the query's source in its alphabet. Conditions on counts are
 * WGF_BAD_INPUT. */
wgf_status wgf_numeric_matrix_new(wgf_numeric_matrix **matrix, const wgf_query *query,
                                  const wgf_ids *chosen, const wgf_background *background,
                                  const wgf_lengths *lengths, wgf_context *ctx);

/* Frees the matrix; accepts NULL. */
void wgf_numeric_matrix_free(wgf_numeric_matrix *matrix);

/* The weights of the terms as balls, for _arb_vec_clear. */
arb_ptr wgf_term_balls(const wgf_numeric_matrix *matrix, slong precision);

/* In extremes.c: the exact largest or smallest count that a text can have, for each group of the
 * lengths, or -1 if no text of that length is kept. With `presence`, a count beyond 1 may become
 * any positive number, which saves up to a tenth of a scan. */
wgf_status wgf_extreme_counts(slong *counts, const wgf_numeric_matrix *matrix, wgf_tail_side side,
                              bool presence, wgf_context *ctx);

/* Whether T(1) is stochastic, and every state accepts. */
static inline bool wgf_is_stochastic(const wgf_numeric_matrix *matrix)
{
    return !matrix->circular && !matrix->filtered && !matrix->automaton->guesses;
}

/* The monomial of a state's final marks, or WGF_NONE if that is 1. */
static inline wgf_id wgf_final_monomial(const wgf_numeric_matrix *matrix, slong state)
{
    return matrix->finals != NULL ? matrix->finals[state] : WGF_NONE;
}

/* The degree of that monomial. */
static inline slong wgf_final_degree(const wgf_numeric_matrix *matrix, slong state)
{
    wgf_id monomial = wgf_final_monomial(matrix, state);
    return monomial == WGF_NONE ? 0 : matrix->degrees[monomial];
}

/* The class that starts at `*group` among the matrix's lengths; advances `*group` to the next. The
 * period is 1 or the matrix's own. All the texts of m letters or more form at most p classes, which
 * is why a set of texts costs what one does. */
static inline wgf_length_class wgf_next_length_class(slong *group, const wgf_numeric_matrix *matrix,
                                                     wgf_convergence at)
{
    const wgf_lengths *lengths = matrix->lengths;
    const wgf_length_group *first = lengths->groups + (*group)++;
    if (first->length < at.steps) {
        return wgf_length_class_of(first->length, first->copies, at);
    }
    if (at.period == 1) {
        *group = lengths->group_count;
        return (wgf_length_class){at.steps, first->texts_from,
                                  first->letters_from - first->texts_from * at.steps,
                                  first->length - at.steps, lengths->longest - at.steps};
    }
    const wgf_residue_group *same = matrix->residues + *group - 1;
    while (*group < lengths->group_count && matrix->residues[*group].shorter >= at.steps) {
        ++*group;
    }
    wgf_length_class one = wgf_length_class_of(first->length, 1, at);
    return (wgf_length_class){one.steps, same->texts_from,
                              (same->letters_from - same->texts_from * one.steps) / at.period,
                              one.min_power, (same->longest - one.steps) / at.period};
}

/* The number of terms. */
static inline slong wgf_term_count(const wgf_numeric_matrix *matrix)
{
    return matrix->first[matrix->states];
}

/* The state to which a term leads. */
static inline wgf_id wgf_term_target(const wgf_numeric_matrix *matrix, slong term)
{
    wgf_id entry = matrix->entries[term];
    return entry < matrix->states ? entry : matrix->marked[entry - matrix->states].state;
}

/* The monomial of a term, or WGF_NONE if that is 1. */
static inline wgf_id wgf_term_monomial(const wgf_numeric_matrix *matrix, slong term)
{
    wgf_id entry = matrix->entries[term];
    return entry < matrix->states ? WGF_NONE : matrix->marked[entry - matrix->states].monomial;
}

/* The exponent, in a monomial, of the variable of one of the query's counts. */
static inline slong wgf_monomial_exponent(const wgf_numeric_matrix *matrix, slong monomial,
                                          slong count)
{
    return wgf_marks_times(&matrix->automaton->marks, matrix->monomials.items[monomial], count);
}

/* The steps within which a power iteration converges if nothing is unusual. */
static inline slong wgf_usual_steps(const wgf_numeric_matrix *matrix)
{
    return 200 + 8 * matrix->depth;
}

/* Reports step number `step` in doubles, as wgf_progress does. A small matrix reports seldom, since
 * its step takes hardly longer than a report. */
WGF_MUST_CHECK static inline wgf_status wgf_report_step(const wgf_numeric_matrix *matrix,
                                                        slong step, wgf_context *ctx)
{
    bool due = wgf_term_count(matrix) > 4096 || step % 256 == 255;
    return due ? wgf_progress(ctx, "following the automaton", (double)step, 0) : WGF_OK;
}

#endif
