/* With Q the chain's edges on which no pattern ends, the first row of (I - Q)^-1 holds the expected
 * visits to each state before T. Their sum is the mean, and the marked edges that leave those
 * states say who wins. */
#include "gf/wait.h"

#include "automata/graph.h"
#include "gf/gf.h"
#include "gf/linear/fundamental.h"
#include "lib/report.h"

struct wgf_wait {
    wgf_formula *mean;
    wgf_formula *variance;
    wgf_array *first;
    wgf_formula *tie;
    wgf_formula *never;
    bool *possible;
};

/* The chain up to the first occurrence, and (I - Q)^-1. */
typedef struct {
    wgf_chain *chain;
    wgf_scaled_weights weights;
    wgf_fundamental *fundamental;
} race;

static wgf_status check_query(const wgf_query *query, wgf_context *ctx)
{
    if (query->counting & WGF_COUNT_CIRCULAR) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "an endless text is not a ring; drop --circular");
    }
    if (wgf_query_is_restricted(query)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "conditions on counts have no meaning in an endless text; drop them");
    }
    return WGF_OK;
}

/* The states that are met before T and from which a pattern can still occur, for wgf_free. */
static bool *states_in_play(const wgf_chain *chain)
{
    wgf_graph graph = {0};
    for (slong state = 0; state < chain->states; state++) {
        bool can_end = false;
        for (slong e = chain->first[state]; e < chain->first[state + 1]; e++) {
            can_end = can_end || chain->edges[e].marks != WGF_UNMARKED;
        }
        wgf_graph_add_state(&graph, can_end);
        for (slong e = chain->first[state]; e < chain->first[state + 1]; e++) {
            if (chain->edges[e].marks == WGF_UNMARKED) {
                wgf_graph_add_arc(&graph, 0, chain->edges[e].target);
            }
        }
    }
    bool *useful = wgf_graph_useful(&graph);
    wgf_graph_clear(&graph);
    return useful;
}

/* Keeps the start and the states in play, and sends every marked edge back to the start. */
static void cut_at_first_occurrence(wgf_chain *chain)
{
    bool *in_play = states_in_play(chain);
    wgf_id *numbers = WGF_NEW(wgf_id, chain->states + 1);
    for (slong state = 0; state < chain->states; state++) {
        numbers[state + 1] = numbers[state] + (state == 0 || in_play[state]);
    }
    slong edges = 0;
    slong e = 0;
    for (slong state = 0; state < chain->states; state++) {
        for (slong end = chain->first[state + 1]; e < end; e++) {
            wgf_edge edge = chain->edges[e];
            if (in_play[state] && (edge.marks != WGF_UNMARKED || in_play[edge.target])) {
                edge.target = edge.marks != WGF_UNMARKED ? 0 : numbers[edge.target];
                chain->edges[edges++] = edge;
            }
        }
        chain->first[numbers[state + 1]] = edges;
    }
    chain->states = numbers[chain->states];
    wgf_free(numbers);
    wgf_free(in_play);
}

/* Which counts can ever grow, for wgf_free. */
static bool *possible_counts(const wgf_chain *chain, slong counts)
{
    bool *possible = WGF_NEW(bool, counts);
    for (slong e = 0; e < chain->first[chain->states]; e++) {
        wgf_id marks = chain->edges[e].marks;
        for (slong i = 0; i < wgf_marks_length(&chain->marks, marks); i++) {
            possible[wgf_marks_at(&chain->marks, marks, i).count] = true;
        }
    }
    return possible;
}

static wgf_status set_up(race *self, wgf_wait *wait, const wgf_query *query, wgf_context *ctx)
{
    wgf_status status = wgf_chain_new(&self->chain, query, NULL, ctx);
    if (status == WGF_OK) {
        wait->possible = possible_counts(self->chain, query->count_number);
        cut_at_first_occurrence(self->chain);
        status = wgf_sparse_check_room(self->chain, &self->weights, 2, ctx);
    }
    if (status == WGF_OK) {
        fmpz *unmarked = _fmpz_vec_init(self->chain->marks.lists.count);
        fmpz_one(unmarked + WGF_UNMARKED);
        wgf_sparse q;
        wgf_sparse_init(&q, self->chain, &self->weights, unmarked, NULL);
        status = wgf_fundamental_new(&self->fundamental, &q, ctx);
        wgf_sparse_clear(&q);
        _fmpz_vec_clear(unmarked, self->chain->marks.lists.count);
    }
    return status;
}

/* Adds the flow along the marked edges to each count that ends there, and then to two more
 * entries: that of ties, and that of any end. */
static void gather_ends(fmpz_mpoly_struct *flows, slong counts, const race *self,
                        const wgf_vector *visits)
{
    const wgf_chain *chain = self->chain;
    for (slong state = 0; state < chain->states; state++) {
        for (slong e = chain->first[state]; e < chain->first[state + 1]; e++) {
            wgf_id marks = chain->edges[e].marks;
            slong winners = wgf_marks_length(&chain->marks, marks);
            const fmpz_mpoly_struct *weight = self->weights.numerators + chain->edges[e].weight;
            for (slong i = 0; i < winners; i++) {
                wgf_polynomial_addmul(flows + wgf_marks_at(&chain->marks, marks, i).count,
                                      visits->entries + state, weight, visits->ring);
            }
            for (slong i = winners > 1 ? 0 : 1; i < 2 && winners > 0; i++) {
                wgf_polynomial_addmul(flows + counts + i, visits->entries + state, weight,
                                      visits->ring);
            }
        }
    }
}

static void set_chances(wgf_wait *wait, slong counts, const race *self, const wgf_vector *visits)
{
    const wgf_ring *ring = visits->ring;
    wgf_vector flows;
    wgf_vector_init(&flows, counts + 2, ring);
    gather_ends(flows.entries, counts, self, visits);
    fmpz_mpoly_mul(flows.denominator, visits->denominator, self->weights.scale, ring->ctx);
    fmpz_mpoly_struct *any = flows.entries + counts + 1;
    fmpz_mpoly_sub(any, flows.denominator, any, ring->ctx);
    wait->first = wgf_array_new(ring, counts, 1);
    wait->tie = wgf_formula_new(ring);
    wait->never = wgf_formula_new(ring);
    for (slong i = 0; i < counts; i++) {
        wgf_formula_set_quotient(wgf_array_at(wait->first, i, 0), flows.entries + i,
                                 flows.denominator);
    }
    wgf_formula_set_quotient(wait->tie, flows.entries + counts, flows.denominator);
    wgf_formula_set_quotient(wait->never, any, flows.denominator);
    wgf_vector_clear(&flows);
}

/* With t the mean time from each state, visits . t is E[T (T + 1) / 2]. */
static wgf_status set_times(wgf_wait *wait, const race *self, const wgf_vector *visits,
                            wgf_context *ctx)
{
    const wgf_ring *ring = visits->ring;
    wgf_vector times;
    wgf_vector_init(&times, visits->length, ring);
    for (slong state = 0; state < times.length; state++) {
        fmpz_mpoly_one(times.entries + state, ring->ctx);
    }
    wgf_status status = wgf_fundamental_apply(&times, self->fundamental, WGF_ON_COLUMN, ctx);
    if (status == WGF_OK) {
        wgf_formula *square = wgf_formula_new(ring);
        wait->mean = wgf_formula_new(ring);
        wait->variance = wgf_formula_new(ring);
        wgf_formula_set_quotient(wait->mean, times.entries, times.denominator);
        wgf_formula_mul(square, wait->mean, wait->mean);
        wgf_vector_dot(wait->variance, visits, &times, NULL, 0);
        wgf_formula_add(wait->variance, wait->variance, wait->variance);
        wgf_formula_sub(wait->variance, wait->variance, wait->mean);
        wgf_formula_sub(wait->variance, wait->variance, square);
        wgf_formula_free(square);
    }
    wgf_vector_clear(&times);
    return status;
}

static wgf_status run(wgf_wait *wait, const race *self, slong counts, wgf_context *ctx)
{
    wgf_vector visits;
    wgf_vector_init(&visits, self->chain->states, self->weights.ring);
    fmpz_mpoly_one(visits.entries, visits.ring->ctx);
    wgf_status status = wgf_fundamental_apply(&visits, self->fundamental, WGF_ON_ROW, ctx);
    if (status == WGF_OK) {
        set_chances(wait, counts, self, &visits);
    }
    if (status == WGF_OK && wgf_formula_is_zero(wait->never)) {
        status = set_times(wait, self, &visits, ctx);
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
    wgf_source *source = NULL;
    race self = {0};
    wgf_status status = check_query(query, ctx);
    if (status == WGF_OK) {
        status = wgf_exact_probabilities(&source, &self.weights, query->source, ctx);
    }
    if (status != WGF_OK) {
        return status;
    }
    /* The ways of counting agree on where the first occurrence ends, and this one is cheapest. */
    wgf_query plain = *query;
    plain.source = source;
    plain.counting = WGF_COUNT_POSITIONS | (query->counting & WGF_COUNT_TOTAL);
    wgf_wait *made = WGF_NEW(wgf_wait, 1);
    status = set_up(&self, made, &plain, ctx);
    if (status == WGF_OK) {
        status = run(made, &self, query->count_number, ctx);
    }
    if (status == WGF_OK) {
        note_losers(made, query, ctx);
        *wait = made;
    } else {
        wgf_wait_free(made);
    }
    wgf_fundamental_free(self.fundamental);
    wgf_scaled_weights_clear(&self.weights);
    wgf_chain_free(self.chain);
    wgf_source_free(source);
    return status;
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
    wgf_status status = check_query(query, ctx);
    if (status == WGF_OK) {
        status = wgf_source_probabilities(&source, query->source, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_query_new(&avoiding, query->patterns, source, WGF_COUNT_AVOID, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_gf(function, NULL, avoiding, WGF_METHOD_AUTO, ctx);
    }
    if (status == WGF_OK) {
        from_avoiding(*function);
    }
    wgf_query_free(avoiding);
    wgf_source_free(source);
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
