/* The whole system enters the product with the counters as a single state, and each state of the
 * product gets a copy of all the equations. Terms of delay 0 mark nothing, so they stay within
 * their copy and still refer to earlier unknowns. */
#include "gf/system/conditions.h"

#include "automata/product/condition_product.h"

/* A term moves the counters in a different way for each monomial of its coefficient, so terms are
 * split into monomials. That is done once for each pair of a coefficient and a delay. */
typedef struct {
    const wgf_system *old;
    wgf_system *new;
    const wgf_query *query;
    wgf_split_conditions split;
    wgf_query bounded;  /* the query with only its bounded clauses */
    wgf_ids marked;     /* the count of each of the old ring's marks */
    wgf_interner pairs; /* that have been split */
    wgf_ids first;      /* pair i has the monomials first[i] to first[i + 1] - 1 */
    wgf_ids monomials;  /* each as a coefficient of the new system */
    slong *amounts;     /* for each monomial, what it adds to each bounded counter */
    slong amount_count;
    slong amount_capacity;
} conditioning;

static wgf_ring *new_ring(const conditioning *self)
{
    const wgf_ring *old = self->old->ring;
    wgf_ring *ring = wgf_ring_new();
    for (slong v = 0; v <= self->marked.length; v++) {
        if (v == 0 || wgf_query_is_free(self->query, self->marked.items[v - 1])) {
            const wgf_variable *variable = &old->variables[v];
            wgf_ring_add(ring, variable->name, variable->role, variable->meaning);
        }
    }
    for (slong i = 0; i < self->split.variables; i++) {
        wgf_ring_add(ring, WGF_COMPARISON_NAME, WGF_ROLE_MARK, "a comparison");
    }
    for (slong v = self->marked.length + 1; v < old->count; v++) {
        wgf_ring_add(ring, old->variables[v].name, WGF_ROLE_SYMBOL, NULL);
    }
    return ring;
}

/* What a monomial of the old ring adds to the sum of a condition. */
static slong amount_of(const conditioning *self, const wgf_condition *condition,
                       const ulong *exponents)
{
    const slong *factors = condition->factors;
    slong amount = 0;
    for (slong i = 0; i < self->marked.length; i++) {
        amount += factors[self->marked.items[i]] * (slong)exponents[i + 1];
    }
    return amount;
}

/* The most that the sum of a condition can fall for each letter, rounded up. */
static slong steepest_fall(const conditioning *self, const wgf_condition *condition)
{
    const wgf_system *old = self->old;
    ulong *exponents = WGF_NEW(ulong, old->ring->count);
    slong fall = 0;
    for (const wgf_term *term = old->terms; term < old->terms + old->term_count; term++) {
        const fmpz_mpoly_struct *value = wgf_term_value(old, *term);
        for (slong k = 0; k < value->length && term->delay > 0; k++) {
            fmpz_mpoly_get_term_exp_ui(exponents, value, k, old->ring->ctx);
            slong loss = -amount_of(self, condition, exponents);
            fall = FLINT_MAX(fall, (loss + term->delay - 1) / term->delay);
        }
    }
    wgf_free(exponents);
    return fall;
}

/* Sets a monomial's exponents in the new ring, and appends what it adds to the counters. */
static void translate(ulong *new, conditioning *self, const ulong *old, wgf_id delay)
{
    const wgf_query *query = self->query;
    slong next = 1;
    for (slong i = 0; i < self->marked.length; i++) {
        if (wgf_query_is_free(query, self->marked.items[i])) {
            new[next++] = old[i + 1];
        }
    }
    for (slong i = 0; i < self->split.variables; i++) {
        new[next++] = (ulong)(amount_of(self, self->split.sums[i], old) + delay * self->new->drift);
    }
    for (slong i = 0; i < self->split.bounded_count; i++) {
        WGF_RESERVE(slong, self->amounts, self->amount_capacity, self->amount_count + 1);
        self->amounts[self->amount_count++] = amount_of(self, &self->split.bounded[i], old);
    }
    for (slong v = self->marked.length + 1; v < self->old->ring->count; v++) {
        new[next++] = old[v];
    }
}

static void split_into_monomials(conditioning *self, wgf_term term)
{
    const fmpz_mpoly_struct *value = wgf_term_value(self->old, term);
    const wgf_ring *ring = self->new->ring;
    ulong *old = WGF_NEW(ulong, self->old->ring->count);
    ulong *new = WGF_NEW(ulong, ring->count);
    fmpz_mpoly_t monomial;
    fmpz_mpoly_init(monomial, ring->ctx);
    for (slong k = 0; k < value->length; k++) {
        fmpz_mpoly_get_term_exp_ui(old, value, k, self->old->ring->ctx);
        translate(new, self, old, term.delay);
        fmpz_mpoly_zero(monomial, ring->ctx);
        fmpz_mpoly_push_term_fmpz_ui(monomial, value->coeffs + k, new, ring->ctx);
        wgf_ids_push(&self->monomials, wgf_coefficient(&self->new->coefficients, monomial));
    }
    wgf_ids_push(&self->first, (wgf_id)self->monomials.length);
    fmpz_mpoly_clear(monomial, ring->ctx);
    wgf_free(old);
    wgf_free(new);
}

/* The constant term is where a text ends, so there the conditions must hold. */
static void add_term(conditioning *self, wgf_condition_product *product, wgf_term term)
{
    wgf_id pair = wgf_intern(&self->pairs, (const wgf_id[]){term.coefficient, term.delay}, 2);
    if (pair + 1 == self->first.length) {
        split_into_monomials(self, term);
    }
    for (slong k = self->first.items[pair]; k < self->first.items[pair + 1]; k++) {
        const slong *amounts = self->amounts + k * self->bounded.condition_count;
        wgf_term new = {WGF_NONE, term.delay, self->monomials.items[k]};
        bool is_kept = term.source == WGF_NONE && wgf_product_accepts(product, amounts);
        if (term.source != WGF_NONE) {
            wgf_id copy = wgf_product_follow(product, product->base, amounts);
            new.source = (wgf_id)(copy * self->old->unknowns + term.source);
            is_kept = copy != WGF_NONE;
        }
        if (is_kept) {
            wgf_system_add(self->new, new);
        }
    }
}

static wgf_status copy_equations(void *data, wgf_condition_product *product, wgf_context *ctx)
{
    conditioning *self = data;
    const wgf_system *old = self->old;
    wgf_status status = WGF_OK;
    for (slong unknown = 0; unknown < old->unknowns && status == WGF_OK; unknown++) {
        for (slong i = old->first[unknown]; i < old->first[unknown + 1]; i++) {
            add_term(self, product, old->terms[i]);
        }
        wgf_system_end_equation(self->new);
        double bytes = (double)self->amount_capacity * sizeof(slong);
        status = wgf_product_check(product, old->unknowns, bytes, ctx);
        status = status == WGF_OK ? wgf_system_check(self->new, ctx) : status;
    }
    return status;
}

/* A function of order r is that of a weighted automaton with r states, whose product with the
 * counters bounds the new order. Returns 0, which bounds nothing, if that is too large to help. */
static slong bound_order(const conditioning *self)
{
    double bound = (double)wgf_system_order_bound(self->old);
    for (slong i = 0; i < self->bounded.condition_count; i++) {
        const wgf_condition *condition = &self->bounded.conditions[i];
        bound *= condition->modulus != 0 ? (double)condition->modulus
                                         : FLINT_MAX(0, (double)condition->bound) + 2;
    }
    return bound < (double)INT32_MAX ? (slong)bound : 0;
}

static void start(conditioning *self)
{
    const wgf_query *query = self->query;
    for (wgf_id count = 0; count < query->count_number; count++) {
        if (query->counts[count].kind != WGF_FORBIDDEN) {
            wgf_ids_push(&self->marked, count);
        }
    }
    wgf_split_conditions_init(&self->split, query);
    wgf_ring *ring = new_ring(self);
    self->new = wgf_system_new(ring);
    wgf_ring_convert(self->new->scale, ring, self->old->scale, self->old->ring);
    wgf_ring_convert(self->new->divisor, ring, self->old->divisor, self->old->ring);
    wgf_ring_release(ring);
    self->bounded.conditions = self->split.bounded;
    self->bounded.condition_count = self->split.bounded_count;
    for (slong i = 0; i < self->split.variables; i++) {
        slong fall = steepest_fall(self, self->split.sums[i]);
        self->new->drift = FLINT_MAX(self->new->drift, fall);
    }
    wgf_ids_push(&self->first, 0);
    WGF_RESERVE(slong, self->amounts, self->amount_capacity, 1);
}

wgf_status wgf_system_apply_conditions(wgf_system **result, const wgf_system *system,
                                       const wgf_query *query, slong horizon, wgf_context *ctx)
{
    conditioning self = {.old = system, .query = query, .bounded = *query};
    start(&self);
    /* Each change of the counters takes a letter or more, so the horizon can count changes. */
    wgf_condition_product product = {
        .query = &self.bounded,
        .horizon = horizon,
        .what = "following the conditions",
        .remedy = "use fewer conditions or smaller numbers, or read the answer off `dist`"};
    wgf_status status =
        wgf_product_explore(&product, &(wgf_base_state){0}, 1, copy_equations, &self, ctx);
    self.new->order_bound = product.is_truncated ? 0 : bound_order(&self);
    self.new->multiplicity = product.depth;
    wgf_split_conditions_clear(&self.split);
    wgf_ids_clear(&self.marked);
    wgf_interner_clear(&self.pairs);
    wgf_ids_clear(&self.first);
    wgf_ids_clear(&self.monomials);
    wgf_free(self.amounts);
    return wgf_system_hand_over(result, self.new, status);
}
