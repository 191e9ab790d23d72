/* With Q the matrix of the edges on which no pattern ends, the first row of (I - Q)^-1 holds the
 * expected visits to each state before T. Their sum is the mean of T. The chance that a marked edge
 * is the one taken at T is its weight times the visits to the state that it leaves. */
#include "gf/stats/wait/wait.h"

#include "gf/stats/wait/absorbing.h"

struct wgf_wait {
    wgf_formula *mean;
    wgf_formula *variance;
    wgf_array *first;
    wgf_formula *tie;
    wgf_formula *never;
    bool *possible;
};

/* The chances that are summed over the marked edges: that of each count, and then these. */
enum {
    CHANCE_OF_TIE,
    CHANCE_OF_ANY,
    MORE_CHANCES
};

static void add_edge(fmpz_mpoly_struct *chances, slong counts, const wgf_absorbing_chain *chain,
                     wgf_edge edge, const fmpz_mpoly_t visits)
{
    const wgf_ring *ring = chain->weights.ring;
    const fmpz_mpoly_struct *weight = chain->weights.numerators + edge.weight;
    slong winners = wgf_marks_length(&chain->automaton->marks, edge.marks);
    for (slong i = 0; i < winners; i++) {
        slong count = wgf_marks_at(&chain->automaton->marks, edge.marks, i).count;
        wgf_polynomial_addmul(chances + count, visits, weight, ring);
    }
    if (winners > 1) {
        wgf_polynomial_addmul(chances + counts + CHANCE_OF_TIE, visits, weight, ring);
    }
    if (winners > 0) {
        wgf_polynomial_addmul(chances + counts + CHANCE_OF_ANY, visits, weight, ring);
    }
}

static wgf_status set_chances(wgf_wait *wait, slong counts, const wgf_absorbing_chain *chain,
                              const wgf_vector *visits, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    const wgf_ring *ring = visits->ring;
    wgf_vector chances;
    wgf_vector_init(&chances, counts + MORE_CHANCES, ring);
    for (slong state = 0; state < chain->automaton->states && status == WGF_OK; state++) {
        for (slong e = chain->automaton->first[state]; e < chain->automaton->first[state + 1];
             e++) {
            add_edge(chances.entries, counts, chain, chain->automaton->edges[e],
                     visits->entries + state);
        }
        status = wgf_poll_entry(state, visits->entries + state, ctx);
    }
    fmpz_mpoly_mul(chances.denominator, visits->denominator, chain->weights.scale, ring->ctx);
    fmpz_mpoly_struct *endless = chances.entries + counts + CHANCE_OF_ANY;
    fmpz_mpoly_sub(endless, chances.denominator, endless, ring->ctx);
    wait->first = wgf_array_new(ring, counts, 1);
    wait->tie = wgf_formula_new(ring);
    wait->never = wgf_formula_new(ring);
    for (slong i = 0; i < chances.length && status == WGF_OK; i++) {
        wgf_formula *chance = i < counts                    ? wgf_array_at(wait->first, i, 0)
                              : i == counts + CHANCE_OF_TIE ? wait->tie
                                                            : wait->never;
        wgf_formula_set_quotient(chance, chances.entries + i, chances.denominator);
        status = wgf_poll(ctx);
    }
    wgf_vector_clear(&chances);
    return status;
}

/* The mean times from the states are t = (I - Q)^-1 1, and visits . t = E[T (T + 1) / 2]. */
static wgf_status set_times(wgf_wait *wait, const wgf_absorbing_chain *chain,
                            const wgf_vector *visits, wgf_context *ctx)
{
    const wgf_ring *ring = visits->ring;
    wgf_vector times;
    wgf_vector_init(&times, visits->length, ring);
    for (slong state = 0; state < times.length; state++) {
        fmpz_mpoly_one(times.entries + state, ring->ctx);
    }
    wgf_status status = wgf_fundamental_apply(&times, &chain->fundamental, WGF_COLUMN_VECTOR, ctx);
    if (status == WGF_OK) {
        wait->variance = wgf_formula_new(ring);
        status = wgf_vector_dot(wait->variance, visits, &times, NULL, times.length, ctx);
    }
    if (status == WGF_OK) {
        wgf_formula *square = wgf_formula_new(ring);
        wait->mean = wgf_formula_new(ring);
        wgf_formula_set_quotient(wait->mean, times.entries, times.denominator);
        wgf_formula_mul(square, wait->mean, wait->mean);
        wgf_formula_add(wait->variance, wait->variance, wait->variance);
        wgf_formula_sub(wait->variance, wait->variance, wait->mean);
        wgf_formula_sub(wait->variance, wait->variance, square);
        wgf_formula_free(square);
    }
    wgf_vector_clear(&times);
    return status;
}

static wgf_status solve(wgf_wait *wait, const wgf_absorbing_chain *chain, slong counts,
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
    wgf_absorbing_chain chain;
    wgf_wait *made = WGF_NEW(wgf_wait, 1);
    wgf_status status = wgf_absorbing_chain_init(&chain, query, ctx);
    status = status == WGF_OK ? solve(made, &chain, query->count_number, ctx) : status;
    if (status == WGF_OK) {
        made->possible = chain.possible;
        chain.possible = NULL;
        note_losers(made, query, ctx);
        *wait = made;
    } else {
        wgf_wait_free(made);
    }
    wgf_absorbing_chain_clear(&chain);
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
