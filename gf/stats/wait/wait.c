/* With Q the chain's edges on which no pattern ends, the first row of (I - Q)^-1 holds the expected
 * visits to each state before T. Their sum is the mean, and the marked edges that leave those
 * states say who wins. */
#include "gf/stats/wait/wait.h"

#include "gf/stats/wait/absorbing.h"
#include "lib/base/report.h"

struct wgf_wait {
    wgf_formula *mean;
    wgf_formula *variance;
    wgf_array *first;
    wgf_formula *tie;
    wgf_formula *never;
    bool *possible;
};

/* The flows along marked edges are those of each count, and then these. */
enum {
    FLOW_OF_TIES,
    FLOW_OF_ENDS,
    MORE_FLOWS
};

static void add_flow(fmpz_mpoly_struct *flows, slong counts, const wgf_race *self, wgf_edge edge,
                     const fmpz_mpoly_t visits)
{
    const wgf_ring *ring = self->weights.ring;
    const fmpz_mpoly_struct *weight = self->weights.numerators + edge.weight;
    slong winners = wgf_marks_length(&self->chain->marks, edge.marks);
    for (slong i = 0; i < winners; i++) {
        slong count = wgf_marks_at(&self->chain->marks, edge.marks, i).count;
        wgf_polynomial_addmul(flows + count, visits, weight, ring);
    }
    if (winners > 1) {
        wgf_polynomial_addmul(flows + counts + FLOW_OF_TIES, visits, weight, ring);
    }
    if (winners > 0) {
        wgf_polynomial_addmul(flows + counts + FLOW_OF_ENDS, visits, weight, ring);
    }
}

static void set_chances(wgf_wait *wait, slong counts, const wgf_race *self,
                        const wgf_vector *visits)
{
    const wgf_ring *ring = visits->ring;
    wgf_vector flows;
    wgf_vector_init(&flows, counts + MORE_FLOWS, ring);
    for (slong state = 0; state < self->chain->states; state++) {
        for (slong e = self->chain->first[state]; e < self->chain->first[state + 1]; e++) {
            add_flow(flows.entries, counts, self, self->chain->edges[e], visits->entries + state);
        }
    }
    fmpz_mpoly_mul(flows.denominator, visits->denominator, self->weights.scale, ring->ctx);
    fmpz_mpoly_struct *endless = flows.entries + counts + FLOW_OF_ENDS;
    fmpz_mpoly_sub(endless, flows.denominator, endless, ring->ctx);
    wait->first = wgf_array_new(ring, counts, 1);
    wait->tie = wgf_formula_new(ring);
    wait->never = wgf_formula_new(ring);
    for (slong i = 0; i < counts; i++) {
        wgf_formula_set_quotient(wgf_array_at(wait->first, i, 0), flows.entries + i,
                                 flows.denominator);
    }
    wgf_formula_set_quotient(wait->tie, flows.entries + counts + FLOW_OF_TIES, flows.denominator);
    wgf_formula_set_quotient(wait->never, endless, flows.denominator);
    wgf_vector_clear(&flows);
}

/* With t the mean time from each state, visits . t is E[T (T + 1) / 2]. */
static wgf_status set_times(wgf_wait *wait, const wgf_race *self, const wgf_vector *visits,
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

static wgf_status run(wgf_wait *wait, const wgf_race *self, slong counts, wgf_context *ctx)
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
    wgf_race race;
    wgf_wait *made = WGF_NEW(wgf_wait, 1);
    wgf_status status = wgf_race_init(&race, query, ctx);
    if (status == WGF_OK) {
        status = run(made, &race, query->count_number, ctx);
    }
    if (status == WGF_OK) {
        made->possible = race.possible;
        race.possible = NULL;
        note_losers(made, query, ctx);
        *wait = made;
    } else {
        wgf_wait_free(made);
    }
    wgf_race_clear(&race);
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
