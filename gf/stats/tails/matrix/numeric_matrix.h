/* A chain laid out for arithmetic. With T(x) its matrix and a the indicator of its accepting
 * states, entry 0 of T(x)^n a is the probability generating function of a text of n letters.
 *
 * A vector has an entry for each state and then one for each arrival, a state entered with marks.
 * A step multiplies each arrival's state by the factor of its kind, a power of x; what remains is
 * a sparse product with real weights. */
#ifndef WGF_GF_STATS_TAILS_MATRIX_NUMERIC_MATRIX_H
#define WGF_GF_STATS_TAILS_MATRIX_NUMERIC_MATRIX_H

#include "automata/product/weighted_automaton.h"
#include "gf/stats/tails/background.h"
#include "gf/stats/tails/texts.h"
#include "lib/base/instructions.h"

typedef enum {
    WGF_ANY_METHOD,
    WGF_EXPANSION_ONLY, /* this and the next give what doubles get, whatever digits were asked for
                         */
    WGF_DOUBLE_ITERATION_ONLY,
    WGF_ARB_ITERATION_ONLY,
    WGF_MATRIX_POWERS_ONLY
} wgf_tail_method;

/* Lets tests force what is otherwise chosen by cost. `{0}` forces nothing. */
typedef struct {
    wgf_tail_method method;
    slong stop_step; /* if positive, iterations extrapolate from here, settled or not */
} wgf_tail_route;

typedef struct {
    wgf_id state;
    wgf_id kind;
} wgf_marked_entry;

typedef struct {
    const wgf_background *background;
    wgf_weighted_automaton *automaton;
    wgf_tail_route route;
    wgf_instructions instructions;
    slong states;
    slong marked_count;
    wgf_marked_entry *marked;
    wgf_ids kinds;    /* the chain's marks of each kind */
    slong *degrees;   /* of each kind, summed over the counts */
    slong max_degree; /* of any kind */
    slong *first;     /* state s sums the terms first[s] to first[s + 1] - 1 */
    wgf_id *entries;  /* of each term */
    double *weights;  /* of each term */
    slong *term_of;   /* each of the chain's edges; parallel ones share a term */
    bool circular;    /* if not, T(1) is stochastic and all states accept */
    slong depth;      /* the longest of the shortest paths from the start */
    slong period;     /* a guess, on which only speed depends */
    double rounding;  /* bounds the relative error of a state's sum in doubles, weights included */
    double recurring_rounding; /* the same, but for a start that no edge enters */
} wgf_numeric_matrix;

/* The net of the `chosen` counts of a query, whose source the background replaces; their
 * alphabets must be equal. Conditions are WGF_BAD_INPUT. The net borrows the background. */
wgf_status wgf_numeric_matrix_new(wgf_numeric_matrix **matrix, const wgf_query *query,
                                  const wgf_ids *chosen, const wgf_background *background,
                                  wgf_context *ctx);

/* Frees the net; accepts NULL. */
void wgf_numeric_matrix_free(wgf_numeric_matrix *matrix);

/* The weights of the terms as balls, for _arb_vec_clear. */
arb_ptr wgf_term_balls(const wgf_numeric_matrix *matrix, slong precision);

/* Whether a test has forced the net to stay in doubles. */
static inline bool wgf_net_shuns_balls(const wgf_numeric_matrix *matrix)
{
    return matrix->route.method == WGF_EXPANSION_ONLY ||
           matrix->route.method == WGF_DOUBLE_ITERATION_ONLY;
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

/* The kind of a term, or WGF_NONE if it has no marks. */
static inline wgf_id wgf_term_monomial(const wgf_numeric_matrix *matrix, slong term)
{
    wgf_id entry = matrix->entries[term];
    return entry < matrix->states ? WGF_NONE : matrix->marked[entry - matrix->states].kind;
}

/* How much a term adds to the sum of the counts. */
static inline slong wgf_term_degree(const wgf_numeric_matrix *matrix, slong term)
{
    wgf_id kind = wgf_term_monomial(matrix, term);
    return kind == WGF_NONE ? 0 : matrix->degrees[kind];
}

/* How much a kind adds to one of the query's counts. */
static inline slong wgf_monomial_exponent(const wgf_numeric_matrix *matrix, slong kind, slong count)
{
    return wgf_marks_times(&matrix->automaton->marks, matrix->kinds.items[kind], count);
}

/* The steps within which an iteration settles if nothing is unusual. */
static inline slong wgf_usual_steps(const wgf_numeric_matrix *matrix)
{
    return 200 + 8 * matrix->depth;
}

#endif
