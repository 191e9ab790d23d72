#include "gf/system/system.h"

#include <stdlib.h>

#include "lib/graph/graph.h"

wgf_system *wgf_system_new(const wgf_ring *ring)
{
    wgf_system *system = WGF_NEW(wgf_system, 1);
    system->ring = wgf_ring_share(ring);
    WGF_RESERVE(slong, system->first, system->first_capacity, 1);
    WGF_RESERVE(wgf_term, system->terms, system->term_capacity, 1);
    wgf_coefficients_init(&system->coefficients, ring);
    fmpz_mpoly_init(system->scale, ring->ctx);
    fmpz_mpoly_one(system->scale, ring->ctx);
    fmpz_mpoly_init(system->divisor, ring->ctx);
    fmpz_mpoly_one(system->divisor, ring->ctx);
    return system;
}

void wgf_system_free(wgf_system *system)
{
    if (system != NULL) {
        wgf_coefficients_clear(&system->coefficients);
        fmpz_mpoly_clear(system->scale, system->ring->ctx);
        fmpz_mpoly_clear(system->divisor, system->ring->ctx);
        wgf_ring_release(system->ring);
        wgf_free(system->first);
        wgf_free(system->terms);
        wgf_free(system);
    }
}

wgf_status wgf_system_hand_over(wgf_system **result, wgf_system *system, wgf_status status)
{
    if (status == WGF_OK) {
        *result = system;
    } else {
        wgf_system_free(system);
    }
    return status;
}

void wgf_system_add(wgf_system *system, wgf_term term)
{
    if (term.coefficient != WGF_ZERO) {
        WGF_RESERVE(wgf_term, system->terms, system->term_capacity, system->term_count + 1);
        system->terms[system->term_count++] = term;
    }
}

static int compare_terms(const void *left, const void *right)
{
    const wgf_term *a = left;
    const wgf_term *b = right;
    if (a->source != b->source) {
        return a->source < b->source ? -1 : 1;
    }
    return (a->delay > b->delay) - (a->delay < b->delay);
}

/* The sum of a run of like terms. Partial sums stay out of the table. */
static wgf_id sum_of_run(wgf_coefficients *table, const wgf_term *terms, slong count)
{
    if (count == 1) {
        return terms->coefficient;
    }
    fmpz_mpoly_t sum;
    fmpz_mpoly_init(sum, table->ring->ctx);
    for (slong i = 0; i < count; i++) {
        fmpz_mpoly_add(sum, sum, table->values + terms[i].coefficient, table->ring->ctx);
    }
    wgf_id id = wgf_coefficient(table, sum);
    fmpz_mpoly_clear(sum, table->ring->ctx);
    return id;
}

void wgf_system_end_equation(wgf_system *system)
{
    slong begin = system->first[system->unknowns];
    slong end = system->term_count;
    qsort(system->terms + begin, (size_t)(end - begin), sizeof(wgf_term), compare_terms);
    system->term_count = begin;
    while (begin < end) {
        wgf_term term = system->terms[begin];
        slong run = 1;
        while (begin + run < end && compare_terms(&term, system->terms + begin + run) == 0) {
            run++;
        }
        term.coefficient = sum_of_run(&system->coefficients, system->terms + begin, run);
        wgf_system_add(system, term);
        begin += run;
    }
    WGF_RESERVE(slong, system->first, system->first_capacity, ++system->unknowns + 1);
    system->first[system->unknowns] = system->term_count;
}

wgf_status wgf_system_check(const wgf_system *system, wgf_context *ctx)
{
    const double bytes_a_term = 50; /* simplifying holds two systems and a graph at once */
    const char *remedy =
        "give fewer patterns, " WGF_OPTION("total") ", or conditions with smaller numbers";
    double bytes = bytes_a_term * (double)system->term_count + 2 * system->coefficients.bytes;
    return wgf_check_states(ctx, (double)system->unknowns, bytes, "the linear system", remedy);
}

wgf_shift_register wgf_system_shift_register(const wgf_system *system)
{
    wgf_shift_register layout = {WGF_NEW(slong, system->unknowns + 1), 0};
    for (slong i = 0; i < system->term_count; i++) {
        slong *longest = &layout.newest[wgf_term_column(system, system->terms[i])];
        *longest = FLINT_MAX(*longest, system->terms[i].delay);
    }
    for (slong i = 0; i <= system->unknowns; i++) {
        layout.newest[i] += layout.width;
        layout.width = layout.newest[i] + 1;
    }
    return layout;
}

/* By Cramer's rule: a determinant's degree is at most the sum of the longest delays of its columns.
 * D has the columns of all the unknowns, and N has that of the constants in place of the first. */
slong wgf_system_order_bound(const wgf_system *system)
{
    slong *newest = wgf_system_shift_register(system).newest;
    slong last = system->unknowns - 1;
    slong bound =
        newest[last] - last - newest[0] + FLINT_MAX(newest[0], newest[last + 1] - newest[last]);
    wgf_free(newest);
    return system->order_bound > 0 ? FLINT_MIN(bound, system->order_bound) : bound;
}

slong *wgf_system_degrees(const wgf_system *system)
{
    const wgf_ring *ring = system->ring;
    slong *degrees = WGF_NEW(slong, ring->count);
    slong *highest = WGF_NEW(slong, ring->count);
    for (slong i = 0; i < system->coefficients.count; i++) {
        fmpz_mpoly_degrees_si(degrees, system->coefficients.values + i, ring->ctx);
        for (slong v = 0; v < ring->count; v++) {
            highest[v] = FLINT_MAX(highest[v], degrees[v]);
        }
    }
    wgf_free(degrees);
    return highest;
}

slong wgf_system_variable_count(const wgf_system *system)
{
    slong count = 0;
    slong *degrees = wgf_system_degrees(system);
    for (slong v = 0; v < system->ring->count; v++) {
        count += degrees[v] > 0;
    }
    wgf_free(degrees);
    return count;
}
