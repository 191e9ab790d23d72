#include "gf/system/parts.h"

#include <string.h>

#include "gf/system/conditions.h"

static wgf_ring *restricted_ring(const wgf_parts *self)
{
    const wgf_ring *old = self->old->ring;
    wgf_ring *ring = wgf_ring_new();
    for (slong v = 0; v <= self->marked.length; v++) {
        if (v == 0 || wgf_query_is_free(self->query, self->marked.items[v - 1])) {
            const wgf_variable *variable = &old->variables[v];
            wgf_ring_add(ring, variable->name, variable->role, variable->meaning);
        }
    }
    for (slong i = 0; i < self->query->condition_count; i++) {
        if (wgf_comparison_has_variable(self->query, i)) {
            wgf_ring_add(ring, WGF_COMPARISON_NAME, WGF_ROLE_MARK, "a comparison");
        }
    }
    for (slong v = self->marked.length + 1; v < old->count; v++) {
        wgf_ring_add(ring, old->variables[v].name, WGF_ROLE_SYMBOL, NULL);
    }
    return ring;
}

static slong amount_of(const wgf_parts *self, const wgf_condition *condition,
                       const ulong *exponents)
{
    slong amount = 0;
    for (slong i = 0; i < self->marked.length; i++) {
        amount += condition->factors[self->marked.items[i]] * (slong)exponents[i + 1];
    }
    return amount;
}

/* The most that each counter can lose for a letter. */
static void find_drifts(slong *drifts, const wgf_parts *self)
{
    const wgf_system *old = self->old;
    ulong *exponents = WGF_NEW(ulong, old->ring->count);
    memset(drifts, 0, (size_t)self->query->condition_count * sizeof *drifts);
    for (const wgf_term *term = old->terms; term < old->terms + old->term_count; term++) {
        const fmpz_mpoly_struct *value = old->coefficients.values + term->coefficient;
        for (slong k = 0; k < value->length && term->delay > 0; k++) {
            fmpz_mpoly_get_term_exp_ui(exponents, value, k, old->ring->ctx);
            for (slong i = 0; i < self->query->condition_count; i++) {
                slong loss = -amount_of(self, &self->query->conditions[i], exponents);
                drifts[i] = FLINT_MAX(drifts[i], (loss + term->delay - 1) / term->delay);
            }
        }
    }
    wgf_free(exponents);
}

void wgf_parts_init(wgf_parts *parts, slong *drifts, const wgf_system *system,
                    const wgf_query *query)
{
    *parts = (wgf_parts){.old = system, .query = query, .drifts = drifts};
    WGF_RESERVE(slong, parts->amounts, parts->amount_capacity, 1);
    for (wgf_id count = 0; count < query->count_number; count++) {
        if (query->counts[count].kind != WGF_FORBIDDEN) {
            wgf_ids_push(&parts->marked, count);
        }
    }
    if (wgf_query_compares(query)) {
        find_drifts(drifts, parts);
    }
    parts->ring = restricted_ring(parts);
}

void wgf_parts_clear(wgf_parts *parts)
{
    wgf_ids_clear(&parts->marked);
    wgf_ring_release(parts->ring);
    wgf_interner_clear(&parts->wholes);
    wgf_ids_clear(&parts->ends);
    wgf_ids_clear(&parts->coefficients);
    wgf_free(parts->amounts);
}

/* Writes a monomial in the new ring, and appends what it adds to the counters. */
static void translate(ulong *new, wgf_parts *self, const ulong *old, wgf_id delay)
{
    const wgf_query *query = self->query;
    slong next = 1;
    for (slong i = 0; i < self->marked.length; i++) {
        if (wgf_query_is_free(query, self->marked.items[i])) {
            new[next++] = old[i + 1];
        }
    }
    for (slong i = 0; i < query->condition_count; i++) {
        slong amount = amount_of(self, &query->conditions[i], old);
        if (wgf_comparison_has_variable(query, i)) {
            new[next++] = (ulong)(amount + delay * self->drifts[i]);
        } else if (!query->conditions[i].compares) {
            WGF_RESERVE(slong, self->amounts, self->amount_capacity, self->amount_count + 1);
            self->amounts[self->amount_count++] = amount;
        }
    }
    for (slong v = self->marked.length + 1; v < self->old->ring->count; v++) {
        new[next++] = old[v];
    }
}

/* One part for each monomial; closing an equation collects those that belong together. */
static void cut(wgf_parts *self, wgf_coefficients *table, wgf_term term)
{
    const fmpz_mpoly_struct *value = self->old->coefficients.values + term.coefficient;
    ulong *old = WGF_NEW(ulong, self->old->ring->count);
    ulong *new = WGF_NEW(ulong, self->ring->count);
    fmpz_mpoly_t part;
    fmpz_mpoly_init(part, self->ring->ctx);
    for (slong k = 0; k < value->length; k++) {
        fmpz_mpoly_get_term_exp_ui(old, value, k, self->old->ring->ctx);
        translate(new, self, old, term.delay);
        fmpz_mpoly_zero(part, self->ring->ctx);
        fmpz_mpoly_push_term_fmpz_ui(part, value->coeffs + k, new, self->ring->ctx);
        wgf_ids_push(&self->coefficients, wgf_coefficient(table, part));
    }
    wgf_ids_push(&self->ends, (wgf_id)self->coefficients.length);
    fmpz_mpoly_clear(part, self->ring->ctx);
    wgf_free(old);
    wgf_free(new);
}

wgf_part_range wgf_parts_of(wgf_parts *parts, wgf_coefficients *table, wgf_term term)
{
    wgf_id whole = wgf_intern(&parts->wholes, (const wgf_id[]){term.coefficient, term.delay}, 2);
    if (whole == parts->ends.length) {
        cut(parts, table, term);
    }
    return (wgf_part_range){whole > 0 ? parts->ends.items[whole - 1] : 0, parts->ends.items[whole]};
}
