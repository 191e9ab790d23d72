/* With Q the matrix of the edges on which no pattern ends, the first row of (I - Q)^-1 holds the
 * expected visits to each state before T. Their sum is the mean of T. The chance that a marked edge
 * is the one taken at T is its weight times the visits to the state that it leaves. */
#include "gf/stats/wait/wait.h"

#include "gf/stats/linear/fundamental.h"
#include "gf/stats/wait/absorbed.h"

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
    wgf_status status = wgf_check_endless_text(query, ctx);
    if (status == WGF_OK) {
        status = wgf_exact_probabilities(&chain->source, &chain->weights, query->source, ctx);
    }
    wgf_query asked = *query;
    asked.source = chain->source;
    if (status == WGF_OK) {
        status = wgf_absorbed_automaton(&chain->automaton, possible, &asked, ctx);
    }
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
