/* With Q the matrix of the edges on which no pattern ends, the first row of (I - Q)^-1 holds the
 * expected visits to each state before T. Their sum is the mean of T. The chance that a marked edge
 * is the one taken at T is its weight times the visits to the state that it leaves. */
#include "gf/stats/wait/wait.h"

#include <string.h>

#include "gf/gf.h"
#include "gf/stats/linear/fundamental.h"
#include "lib/graph/graph.h"

struct wgf_wait {
    wgf_formula *mean;
    wgf_formula *variance;
    wgf_array *first;
    wgf_formula *tie;
    wgf_formula *never;
    bool *possible; /* which counts can ever grow, first or not */
};

/* The Markov chain of a query's automaton, absorbed at the first occurrence. */
typedef struct {
    wgf_source *source; /* the query's, as probabilities */
    wgf_scaled_weights weights;
    wgf_weighted_automaton *automaton; /* the start, and the states that can lead to a pattern */
    wgf_fundamental fundamental;       /* (I - Q)^-1 */
} absorbing_chain;

static wgf_status check_endless_text(const wgf_query *query, wgf_context *ctx)
{
    if (wgf_traits_of(query).up_to_symmetry) {
        return wgf_query_refuse_classes(query, ctx);
    }
    if (wgf_traits_of(query).circular) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "an endless text is not circular" WGF_REMEDY
                        "drop " WGF_OPTION("circular"));
    }
    if (wgf_query_is_restricted(query)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "conditions on counts have no meaning in an endless text" WGF_REMEDY
                        "drop them");
    }
    return WGF_OK;
}

/* Keeps the start and the states that are met before the first occurrence and can lead to it, so
 * that I - Q is invertible. Where a marked edge leads plays no part, so it goes to the start. */
static wgf_status cut_at_first_occurrence(wgf_weighted_automaton *automaton, wgf_context *ctx)
{
    wgf_edge *edges = automaton->edges;
    slong count = automaton->first[automaton->states];
    if (count > INT32_MAX) { /* an arc's label is the index of its edge */
        return wgf_check(ctx, WGF_LIMIT_STATES, (double)count, "the linear system",
                         WGF_SMALLER_SYSTEM);
    }
    wgf_graph graph = wgf_graph_with_room(automaton->states, count);
    for (slong state = 0; state < automaton->states; state++) {
        wgf_graph_add_state(&graph, 0);
        for (slong e = automaton->first[state]; e < automaton->first[state + 1]; e++) {
            bool is_marked = edges[e].marks != WGF_UNMARKED;
            graph.colours[state] |= is_marked;
            wgf_graph_add_arc(&graph, e, is_marked ? 0 : edges[e].target);
        }
    }
    wgf_status status = wgf_graph_trim(&graph, ctx);
    if (status == WGF_OK) {
        automaton->states = graph.states;
        memcpy(automaton->first, graph.first, (size_t)(graph.states + 1) * sizeof *graph.first);
        for (slong a = 0; a < wgf_graph_arc_count(&graph); a++) {
            edges[a] = edges[graph.arcs[a].label];
            edges[a].target = graph.arcs[a].target;
        }
    }
    wgf_graph_clear(&graph);
    return status;
}

static void find_possible(bool *possible, const wgf_weighted_automaton *automaton)
{
    for (slong e = 0; e < automaton->first[automaton->states]; e++) {
        wgf_id marks = automaton->edges[e].marks;
        for (slong i = 0; i < wgf_marks_length(&automaton->marks, marks); i++) {
            possible[wgf_marks_at(&automaton->marks, marks, i).count] = true;
        }
    }
}

static wgf_status invert(absorbing_chain *chain, wgf_context *ctx)
{
    wgf_status status = wgf_sparse_check_room(chain->automaton, &chain->weights, 2, ctx);
    if (status != WGF_OK) {
        return status;
    }
    fmpz *unmarked = _fmpz_vec_init(chain->automaton->marks.lists.count);
    fmpz_one(unmarked + WGF_UNMARKED);
    wgf_sparse q;
    status = wgf_sparse_init(&q, chain->automaton, &chain->weights, unmarked, NULL, ctx);
    status = status == WGF_OK ? wgf_fundamental_init(&chain->fundamental, &q, ctx) : status;
    wgf_sparse_clear(&q);
    _fmpz_vec_clear(unmarked, chain->automaton->marks.lists.count);
    return status;
}

/* Fills `chain`, which starts as `{0}`, and marks the counts that are `possible`. */
static wgf_status build_chain(absorbing_chain *chain, bool *possible, const wgf_query *query,
                              wgf_context *ctx)
{
    wgf_status status = check_endless_text(query, ctx);
    if (status == WGF_OK) {
        status = wgf_exact_probabilities(&chain->source, &chain->weights, query->source, ctx);
    }
    /* The ways of counting agree on where the first occurrence ends, and this one is cheapest. */
    wgf_query plain = *query;
    plain.source = chain->source;
    plain.counting = WGF_COUNT_POSITIONS | (query->counting & WGF_COUNT_TOTAL);
    status = status == WGF_OK ? wgf_weighted_automaton_new(&chain->automaton, &plain, NULL, ctx)
                              : status;
    if (status != WGF_OK) {
        return status;
    }
    find_possible(possible, chain->automaton);
    status = cut_at_first_occurrence(chain->automaton, ctx);
    return status == WGF_OK ? invert(chain, ctx) : status;
}

/* Adds the chance of an edge to the numerators of what happens if it is the one taken at T.
 * `never` gets the chance of its complement. */
static void add_edge(wgf_wait *wait, const absorbing_chain *chain, wgf_edge edge,
                     const fmpz_mpoly_t visits)
{
    const wgf_ring *ring = chain->weights.ring;
    const fmpz_mpoly_struct *weight = chain->weights.numerators + edge.weight;
    slong winners = wgf_marks_length(&chain->automaton->marks, edge.marks);
    for (slong i = 0; i < winners; i++) {
        slong count = wgf_marks_at(&chain->automaton->marks, edge.marks, i).count;
        wgf_polynomial_addmul(wgf_array_at(wait->first, count, 0)->numerator, visits, weight, ring);
    }
    if (winners > 1) {
        wgf_polynomial_addmul(wait->tie->numerator, visits, weight, ring);
    }
    if (winners > 0) {
        wgf_polynomial_addmul(wait->never->numerator, visits, weight, ring);
    }
}

static wgf_status set_chances(wgf_wait *wait, slong counts, const absorbing_chain *chain,
                              const wgf_vector *visits, wgf_context *ctx)
{
    const wgf_weighted_automaton *automaton = chain->automaton;
    const wgf_ring *ring = visits->ring;
    wait->first = wgf_array_new(ring, counts, 1);
    wait->tie = wgf_formula_new(ring);
    wgf_formula *never = wait->never = wgf_formula_new(ring);
    wgf_status status = WGF_OK;
    for (slong state = 0; state < automaton->states && status == WGF_OK; state++) {
        for (slong e = automaton->first[state]; e < automaton->first[state + 1]; e++) {
            add_edge(wait, chain, automaton->edges[e], visits->entries + state);
        }
        status = wgf_poll_entry(state, visits->entries + state, ctx);
    }
    fmpz_mpoly_mul(never->denominator, visits->denominator, chain->weights.scale, ring->ctx);
    fmpz_mpoly_sub(never->numerator, never->denominator, never->numerator, ring->ctx);
    for (slong i = 0; i <= counts && status == WGF_OK; i++) {
        wgf_formula *chance = i < counts ? wgf_array_at(wait->first, i, 0) : wait->tie;
        status = wgf_formula_set_quotient(chance, chance->numerator, never->denominator, ctx);
    }
    return status == WGF_OK ? wgf_formula_reduce_detached(never, ctx) : status;
}

/* The mean times from the states are t = (I - Q)^-1 1, and visits . t = E[T (T + 1) / 2]. */
static wgf_status set_times(wgf_wait *wait, const absorbing_chain *chain, const wgf_vector *visits,
                            wgf_context *ctx)
{
    const wgf_ring *ring = visits->ring;
    wgf_vector times;
    wgf_vector_init(&times, visits->length, ring);
    for (slong state = 0; state < times.length; state++) {
        fmpz_mpoly_one(times.entries + state, ring->ctx);
    }
    wgf_status status = wgf_fundamental_apply(&times, &chain->fundamental, WGF_COLUMN_VECTOR, ctx);
    wait->mean = wgf_formula_new(ring);
    wait->variance = wgf_formula_new(ring);
    if (status == WGF_OK) {
        status = wgf_vector_dot(wait->variance, visits, &times, NULL, times.length, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_formula_set_quotient(wait->mean, times.entries, times.denominator, ctx);
    }
    if (status == WGF_OK) {
        wgf_formula *square = wgf_formula_new(ring);
        wgf_formula_mul(square, wait->mean, wait->mean);
        wgf_formula_add(wait->variance, wait->variance, wait->variance);
        wgf_formula_sub(wait->variance, wait->variance, wait->mean);
        wgf_formula_sub(wait->variance, wait->variance, square);
        wgf_formula_free(square);
    }
    wgf_vector_clear(&times);
    return status;
}

static wgf_status solve(wgf_wait *wait, const absorbing_chain *chain, slong counts,
                        wgf_context *ctx)
{
    wgf_vector visits;
    wgf_vector_init(&visits, chain->automaton->states, chain->weights.ring);
    fmpz_mpoly_one(visits.entries, visits.ring->ctx);
    wgf_status status = wgf_fundamental_apply(&visits, &chain->fundamental, WGF_ROW_VECTOR, ctx);
    status = status == WGF_OK ? set_chances(wait, counts, chain, &visits, ctx) : status;
    if (status == WGF_OK && wgf_formula_is_zero(wait->never)) {
        status = set_times(wait, chain, &visits, ctx);
    }
    wgf_vector_clear(&visits);
    return status;
}

static void note_losers(const wgf_wait *wait, const wgf_query *query, wgf_context *ctx)
{
    enum {
        MOST_NOTES = 5
    };
    slong losers = 0;
    for (slong i = 0; i < query->count_number; i++) {
        if (wgf_formula_is_zero(wgf_array_entry(wait->first, i, 0)) && ++losers <= MOST_NOTES) {
            wgf_note(ctx,
                     wait->possible[i] ? "%s can never be first: another pattern always ends sooner"
                                       : "%s can never occur under this source",
                     wgf_excerpt_of(wgf_query_name(query, i)).text);
        }
    }
    if (losers > MOST_NOTES) {
        wgf_note(ctx, "%ld more patterns can never be first", (long)(losers - MOST_NOTES));
    }
}

wgf_status wgf_wait_new(wgf_wait **wait, const wgf_query *query, wgf_context *ctx)
{
    absorbing_chain chain = {0};
    wgf_wait *made = WGF_NEW(wgf_wait, 1);
    made->possible = WGF_NEW(bool, query->count_number);
    wgf_status status = build_chain(&chain, made->possible, query, ctx);
    status = status == WGF_OK ? solve(made, &chain, query->count_number, ctx) : status;
    if (status == WGF_OK) {
        note_losers(made, query, ctx);
        *wait = made;
    } else {
        wgf_wait_free(made);
    }
    wgf_fundamental_clear(&chain.fundamental);
    wgf_weighted_automaton_free(chain.automaton);
    wgf_scaled_weights_clear(&chain.weights);
    wgf_source_free(chain.source);
    return status;
}

void wgf_wait_free(wgf_wait *wait)
{
    if (wait != NULL) {
        wgf_formula_free(wait->mean);
        wgf_formula_free(wait->variance);
        wgf_array_free(wait->first);
        wgf_formula_free(wait->tie);
        wgf_formula_free(wait->never);
        wgf_free(wait->possible);
        wgf_free(wait);
    }
}

const wgf_formula *wgf_wait_mean(const wgf_wait *wait)
{
    return wait->mean;
}

const wgf_formula *wgf_wait_variance(const wgf_wait *wait)
{
    return wait->variance;
}

const wgf_array *wgf_wait_first(const wgf_wait *wait)
{
    return wait->first;
}

const wgf_formula *wgf_wait_tie(const wgf_wait *wait)
{
    return wait->tie;
}

const wgf_formula *wgf_wait_never(const wgf_wait *wait)
{
    return wait->never;
}

bool wgf_wait_can_occur(const wgf_wait *wait, slong count)
{
    return wait->possible[count];
}

/* P(T > n) is the weight of the texts of length n that avoid every pattern; with A their
 * generating function, that of T is 1 - (1 - z) A. */
static void from_avoiding(wgf_formula *function)
{
    const fmpz_mpoly_ctx_struct *ring = function->ring->ctx;
    fmpz_mpoly_t factor;
    fmpz_mpoly_init(factor, ring);
    fmpz_mpoly_gen(factor, 0, ring);
    fmpz_mpoly_sub_ui(factor, factor, 1, ring);
    fmpz_mpoly_mul(function->numerator, function->numerator, factor, ring);
    fmpz_mpoly_add(function->numerator, function->numerator, function->denominator, ring);
    wgf_formula_reduce(function);
    fmpz_mpoly_clear(factor, ring);
}

wgf_status wgf_wait_gf(wgf_formula **function, const wgf_query *query, wgf_context *ctx)
{
    wgf_source *source = NULL;
    wgf_query *avoiding = NULL;
    wgf_status status = check_endless_text(query, ctx);
    status = status == WGF_OK ? wgf_source_probabilities(&source, query->source, ctx) : status;
    if (status == WGF_OK) {
        status = wgf_query_new(&avoiding, query->patterns, source, WGF_COUNT_AVOID, ctx);
    }
    status = status == WGF_OK ? wgf_gf(function, NULL, avoiding, WGF_METHOD_AUTO, ctx) : status;
    if (status == WGF_OK) {
        from_avoiding(*function);
    }
    wgf_query_free(avoiding);
    wgf_source_free(source);
    return status;
}
