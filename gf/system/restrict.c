#include "gf/system/restrict.h"

#include <string.h>

#include "lib/report.h"

enum {
    IDS_A_COUNTER = sizeof(slong) / sizeof(wgf_id)
};

/* The coefficients of the old system, each cut into parts that move the counters alike. */
typedef struct {
    wgf_interner wholes; /* coefficient, delay */
    wgf_ids ends;        /* of each whole in `parts` */
    wgf_ids parts;       /* pairs: amounts, new coefficient */
    wgf_interner amounts;
} cuts;

typedef struct {
    const wgf_system *old;
    const wgf_query *query;
    const slong *drifts;
    wgf_system *new;
    wgf_ids marked; /* the count of each of the old ring's marks */
    cuts cuts;
    wgf_interner counters;
    slong *scratch; /* two numbers for each condition */
} restriction;

bool wgf_query_compares(const wgf_query *query)
{
    bool compares = false;
    for (slong i = 0; i < query->condition_count; i++) {
        compares |= query->conditions[i].compares;
    }
    return compares;
}

static wgf_ring *restricted_ring(const restriction *self)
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
        if (self->query->conditions[i].compares) {
            wgf_ring_add(ring, "#", WGF_ROLE_MARK, "a comparison");
        }
    }
    for (slong v = self->marked.length + 1; v < old->count; v++) {
        wgf_ring_add(ring, old->variables[v].name, WGF_ROLE_SYMBOL, NULL);
    }
    return ring;
}

static slong amount_of(const restriction *self, const wgf_condition *condition,
                       const ulong *exponents)
{
    slong amount = 0;
    for (slong i = 0; i < self->marked.length; i++) {
        amount += condition->factors[self->marked.items[i]] * (slong)exponents[i + 1];
    }
    return amount;
}

static void find_drifts(slong *drifts, const restriction *self)
{
    const wgf_system *old = self->old;
    ulong *exponents = WGF_NEW(ulong, old->ring->count);
    memset(drifts, 0, (size_t)self->query->condition_count * sizeof(slong));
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

static wgf_id intern_numbers(wgf_interner *table, const slong *numbers, slong count)
{
    wgf_id *key = WGF_NEW(wgf_id, count * IDS_A_COUNTER);
    memcpy(key, numbers, (size_t)count * sizeof(slong));
    wgf_id id = wgf_intern(table, key, count * IDS_A_COUNTER);
    wgf_free(key);
    return id;
}

/* Writes a monomial in the new ring, and returns what it adds to the counters. */
static wgf_id translate(ulong *new, restriction *self, const ulong *old, wgf_id delay)
{
    const wgf_query *query = self->query;
    slong next = 1;
    for (slong i = 0; i < self->marked.length; i++) {
        if (wgf_query_is_free(query, self->marked.items[i])) {
            new[next++] = old[i + 1];
        }
    }
    for (slong i = 0; i < query->condition_count; i++) {
        self->scratch[i] = amount_of(self, &query->conditions[i], old);
        if (query->conditions[i].compares) {
            new[next++] = (ulong)(self->scratch[i] + delay * self->drifts[i]);
            self->scratch[i] = 0;
        }
    }
    for (slong v = self->marked.length + 1; v < self->old->ring->count; v++) {
        new[next++] = old[v];
    }
    return intern_numbers(&self->cuts.amounts, self->scratch, query->condition_count);
}

/* One part for each monomial; closing an equation collects those that belong together. */
static void cut_coefficient(restriction *self, wgf_term term)
{
    const fmpz_mpoly_struct *value = self->old->coefficients.values + term.coefficient;
    const wgf_ring *ring = self->new->ring;
    ulong *old = WGF_NEW(ulong, self->old->ring->count);
    ulong *new = WGF_NEW(ulong, ring->count);
    fmpz_mpoly_t part;
    fmpz_mpoly_init(part, ring->ctx);
    for (slong k = 0; k < value->length; k++) {
        fmpz_mpoly_get_term_exp_ui(old, value, k, self->old->ring->ctx);
        wgf_ids_push(&self->cuts.parts, translate(new, self, old, term.delay));
        fmpz_mpoly_zero(part, ring->ctx);
        fmpz_mpoly_push_term_fmpz_ui(part, value->coeffs + k, new, ring->ctx);
        wgf_ids_push(&self->cuts.parts, wgf_coefficient(&self->new->coefficients, part));
    }
    wgf_ids_push(&self->cuts.ends, (wgf_id)self->cuts.parts.length);
    fmpz_mpoly_clear(part, ring->ctx);
    wgf_free(old);
    wgf_free(new);
}

/* The counters after some amounts, or WGF_NONE if a condition is lost or, at the end, unmet. */
static wgf_id advance(restriction *self, wgf_id counters, wgf_id amounts, bool at_end)
{
    slong count = self->query->condition_count;
    slong *values = self->scratch;
    slong *steps = self->scratch + count;
    memcpy(values, wgf_interner_key(&self->counters, counters), (size_t)count * sizeof(slong));
    memcpy(steps, wgf_interner_key(&self->cuts.amounts, amounts), (size_t)count * sizeof(slong));
    for (slong i = 0; i < count; i++) {
        const wgf_condition *condition = &self->query->conditions[i];
        if (!wgf_condition_advance(&values[i], condition, steps[i]) ||
            (at_end && !condition->compares && !wgf_condition_holds(condition, values[i]))) {
            return WGF_NONE;
        }
    }
    return at_end ? counters : intern_numbers(&self->counters, values, count);
}

static void add_term(restriction *self, wgf_term term, wgf_id counters)
{
    cuts *cut = &self->cuts;
    wgf_id whole = wgf_intern(&cut->wholes, (const wgf_id[]){term.coefficient, term.delay}, 2);
    if (whole == cut->ends.length) {
        cut_coefficient(self, term);
    }
    for (slong i = whole > 0 ? cut->ends.items[whole - 1] : 0; i < cut->ends.items[whole]; i += 2) {
        bool ends = term.source == WGF_NONE;
        wgf_id after = advance(self, counters, cut->parts.items[i], ends);
        if (after != WGF_NONE) {
            wgf_id source = ends ? WGF_NONE : (wgf_id)(after * self->old->unknowns + term.source);
            wgf_system_add(self->new, (wgf_term){source, term.delay, cut->parts.items[i + 1]});
        }
    }
}

static wgf_status check_size(const restriction *self, wgf_context *ctx)
{
    const char *what = "following the conditions";
    const char *remedy = "use fewer conditions or smaller numbers, or read the answer off `dist`";
    double unknowns = (double)self->counters.count * (double)self->old->unknowns;
    wgf_status status = wgf_check(ctx, WGF_LIMIT_STATES, unknowns, what, remedy);
    if (status == WGF_OK) {
        status =
            wgf_check(ctx, WGF_LIMIT_MEMORY, wgf_interner_bytes(&self->counters), what, remedy);
    }
    return status == WGF_OK ? wgf_system_check(self->new, ctx) : status;
}

/* Terms of delay 0 leave the counters alone. Numbering all the old unknowns at once for each
 * value of the counters therefore keeps such terms pointing backwards. */
static wgf_status add_equations(restriction *self, wgf_context *ctx)
{
    const wgf_system *old = self->old;
    intern_numbers(&self->counters, self->scratch, self->query->condition_count);
    wgf_status status = WGF_OK;
    for (wgf_id counters = 0; counters < self->counters.count && status == WGF_OK; counters++) {
        for (slong unknown = 0; unknown < old->unknowns && status == WGF_OK; unknown++) {
            for (slong i = old->first[unknown]; i < old->first[unknown + 1]; i++) {
                add_term(self, old->terms[i], counters);
            }
            wgf_system_end_equation(self->new);
            status = check_size(self, ctx);
        }
    }
    return status;
}

/* The old function has a realisation of its rank, which could be split in the same way. */
static slong rank_bound(const restriction *self)
{
    double rank = (double)wgf_system_rank(self->old);
    for (slong i = 0; i < self->query->condition_count; i++) {
        const wgf_condition *condition = &self->query->conditions[i];
        if (condition->modulus != 0) {
            rank *= (double)condition->modulus;
        } else if (!condition->compares) {
            rank *= FLINT_MAX(0, (double)condition->bound) + 2;
        }
    }
    return rank < 1e15 ? (slong)rank : 0;
}

wgf_status wgf_system_restrict(wgf_system **restricted, slong *drifts, const wgf_system *system,
                               const wgf_query *query, wgf_context *ctx)
{
    restriction self = {.old = system,
                        .query = query,
                        .drifts = drifts,
                        .scratch = WGF_NEW(slong, 2 * query->condition_count)};
    for (wgf_id count = 0; count < query->count_number; count++) {
        if (query->counts[count].standing != WGF_FORBIDDEN) {
            wgf_ids_push(&self.marked, count);
        }
    }
    if (wgf_query_compares(query)) {
        find_drifts(drifts, &self);
    }
    wgf_ring *ring = restricted_ring(&self);
    self.new = wgf_system_new(ring);
    self.new->rank = rank_bound(&self);
    wgf_ring_convert(self.new->scale, ring, system->scale, system->ring);
    wgf_ring_release(ring);
    wgf_status status = add_equations(&self, ctx);
    if (status == WGF_OK) {
        *restricted = self.new;
    } else {
        wgf_system_free(self.new);
    }
    wgf_interner_clear(&self.cuts.wholes);
    wgf_ids_clear(&self.cuts.ends);
    wgf_ids_clear(&self.cuts.parts);
    wgf_interner_clear(&self.cuts.amounts);
    wgf_interner_clear(&self.counters);
    wgf_ids_clear(&self.marked);
    wgf_free(self.scratch);
    return status;
}

static bool meets_comparisons(const fmpz_mpoly_t term, slong index, const wgf_ring *ring, slong n,
                              const slong *drifts, const wgf_query *query)
{
    slong variable = wgf_ring_find(ring, "#");
    fmpz **exponents = WGF_NEW(fmpz *, ring->count);
    fmpz *values = _fmpz_vec_init(ring->count + 1);
    for (slong v = 0; v < ring->count; v++) {
        exponents[v] = values + v;
    }
    fmpz_mpoly_get_term_exp_fmpz(exponents, term, index, ring->ctx);
    fmpz *drift = values + ring->count;
    bool meets = true;
    for (slong i = query->condition_count - 1; i >= 0 && meets; i--) {
        const wgf_condition *condition = &query->conditions[i];
        if (condition->compares) {
            fmpz *counter = values + variable--;
            fmpz_set_si(drift, drifts[i]);
            fmpz_submul_ui(counter, drift, (ulong)n);
            int side = fmpz_cmp_si(counter, condition->bound);
            meets = wgf_condition_holds(condition, condition->bound + (side > 0) - (side < 0));
        }
    }
    _fmpz_vec_clear(values, ring->count + 1);
    wgf_free(exponents);
    return meets;
}

void wgf_apply_comparisons(fmpz_mpoly_t term, const wgf_ring *ring, slong n, const slong *drifts,
                           const wgf_query *query)
{
    for (slong index = 0; index < term->length; index++) {
        if (!meets_comparisons(term, index, ring, n, drifts, query)) {
            fmpz_zero(term->coeffs + index);
        }
    }
    fmpz_mpoly_combine_like_terms(term, ring->ctx);
}
