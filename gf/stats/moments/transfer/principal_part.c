/* Let a be the final vector, and v(n) = T^n a. The sum U of v(n) / (1 + w)^(n + 1) solves
 * (1 + w - T) U = a. Its pole at w = 0 is that at z = 1, and a term w^-(d + 1) stands for C(n, d)
 * in v(n). With Tj the coefficient of monomial j in T, and U[k, m] that of monomial k and w^m in U,
 *
 *     (I - T0) U[k, m] = B[k, m] - U[k, m - 1],  where  B[k, m] = sum over j > 0 of Tj U[k - j, m]
 *
 * and B[k, 0] also has the coefficient of monomial k in a. This fixes U[k, m] up to a vector h with
 * T0 h = h for each recurrent class: the chance to end up in that class. The multiple of h is what
 * makes the next equation solvable, namely pi U[k, m] = pi B[k, m + 1] for the class's stationary
 * distribution pi. One state of each class is made absorbing, its anchor, and then one fundamental
 * matrix gives h, pi and every U.
 *
 * In an automaton that guesses, h and pi are still the eigenvectors of a class for the
 * eigenvalue 1. But h is not 1 on the class, and pi goes on into the states that the class leads
 * to. */
#include "gf/stats/moments/transfer/binomial.h"

#include "gf/stats/linear/fundamental.h"
#include "gf/stats/moments/transfer/recurrent_classes.h"

typedef struct {
    const wgf_taylor *taylor;
    const wgf_ring *ring;
    slong states;
    slong powers; /* of w that are kept; for a monomial of degree d, power 0 is w^-(d + 1) */
    wgf_recurrent_classes classes;
    wgf_ids anchors;
    wgf_fundamental fundamental;
    /* The visits to each state between returns to an anchor: pi, unscaled. Closed classes share one
     * vector, and otherwise each has its own. */
    wgf_vector *visits;
    wgf_array *return_time; /* those visits times h, for each class */
    wgf_vector *absorption; /* h, for each class */
    wgf_vector *terms;      /* U, at monomial * powers + power */
} laurent_series;

static wgf_status absorb_at_anchors(laurent_series *self, wgf_context *ctx)
{
    const wgf_components *components = &self->classes.components;
    bool *absorbing = WGF_NEW(bool, self->states);
    for (slong c = 0; c < self->classes.recurrent.length; c++) {
        wgf_id anchor = wgf_anchor_of(components, self->classes.recurrent.items[c]);
        wgf_ids_push(&self->anchors, anchor);
        absorbing[anchor] = true;
    }
    wgf_sparse q;
    wgf_status status =
        wgf_sparse_init(&q, self->taylor->automaton, self->taylor->weights, NULL, absorbing, ctx);
    status = status == WGF_OK ? wgf_fundamental_init(&self->fundamental, &q, ctx) : status;
    wgf_sparse_clear(&q);
    wgf_free(absorbing);
    return status;
}

static slong visit_vectors(const laurent_series *self)
{
    return self->taylor->automaton->guesses ? self->anchors.length : 1;
}

/* The product of the visits of class `c` and a vector. */
static wgf_status sum_over_visits(wgf_formula *sum, const wgf_vector *vector,
                                  const laurent_series *self, slong c, wgf_context *ctx)
{
    if (self->taylor->automaton->guesses) {
        return wgf_vector_dot(sum, self->visits + c, vector, NULL, self->states, ctx);
    }
    const wgf_id *first = self->classes.components.first + self->classes.recurrent.items[c];
    return wgf_vector_dot(sum, self->visits, vector, self->classes.components.states + first[0],
                          first[1] - first[0], ctx);
}

/* Sets vector `index` of the visits. */
static wgf_status count_visits(laurent_series *self, slong index, wgf_context *ctx)
{
    wgf_vector *visits = self->visits + index;
    wgf_vector anchors;
    wgf_vector_init(&anchors, self->states, self->ring);
    for (slong c = index; c < self->anchors.length; c += visit_vectors(self)) {
        fmpz_mpoly_one(anchors.entries + self->anchors.items[c], self->ring->ctx);
    }
    wgf_status status =
        wgf_sparse_addmul(visits, self->taylor->matrices, &anchors, WGF_ROW_VECTOR, ctx);
    wgf_vector_clear(&anchors);
    return status == WGF_OK ? wgf_fundamental_apply(visits, &self->fundamental, WGF_ROW_VECTOR, ctx)
                            : status;
}

/* Finds h, pi and the mean return time of each class. */
static wgf_status describe_classes(laurent_series *self, wgf_context *ctx)
{
    const wgf_ids *anchors = &self->anchors;
    wgf_status status = WGF_OK;
    self->visits = wgf_vectors_new(visit_vectors(self), self->states, self->ring);
    self->return_time = wgf_array_new(self->ring, anchors->length, 1);
    self->absorption = wgf_vectors_new(anchors->length, self->states, self->ring);
    for (slong i = 0; i < visit_vectors(self) && status == WGF_OK; i++) {
        status = count_visits(self, i, ctx);
    }
    for (slong c = 0; c < anchors->length && status == WGF_OK; c++) {
        wgf_vector *h = self->absorption + c;
        fmpz_mpoly_one(h->entries + anchors->items[c], self->ring->ctx);
        status = wgf_fundamental_apply(h, &self->fundamental, WGF_COLUMN_VECTOR, ctx);
        if (status == WGF_OK) {
            status = sum_over_visits(wgf_array_at(self->return_time, c, 0), h, self, c, ctx);
        }
    }
    return status;
}

/* Sets `sum`, which is 0, to B for a monomial and a power. */
static wgf_status right_side(wgf_vector *sum, const laurent_series *self, slong monomial,
                             slong power, wgf_context *ctx)
{
    const wgf_taylor *taylor = self->taylor;
    wgf_status status = WGF_OK;
    if (power == wgf_taylor_degree(taylor, monomial) + 1) {
        status = wgf_taylor_finals(sum->entries, taylor, monomial, ctx);
    }
    for (slong shift = 1; shift <= monomial && status == WGF_OK; shift++) {
        slong lower = power - wgf_taylor_degree(taylor, shift);
        if (wgf_taylor_divides(taylor, shift, monomial) && lower >= 0) {
            status = wgf_sparse_addmul(sum, taylor->matrices + shift,
                                       self->terms + (monomial - shift) * self->powers + lower,
                                       WGF_COLUMN_VECTOR, ctx);
        }
    }
    return status;
}

/* Adds to `term` the multiple of each class's h that gives pi term = pi wanted. */
static wgf_status match_means(wgf_vector *term, const wgf_vector *wanted,
                              const laurent_series *self, wgf_context *ctx)
{
    wgf_formula *lacking = wgf_formula_new(self->ring);
    wgf_formula *present = wgf_formula_new(self->ring);
    wgf_status status = WGF_OK;
    for (slong c = 0; c < self->anchors.length && status == WGF_OK; c++) {
        status = sum_over_visits(lacking, wanted, self, c, ctx);
        status = status == WGF_OK ? sum_over_visits(present, term, self, c, ctx) : status;
        if (status == WGF_OK) {
            wgf_formula_sub(lacking, lacking, present);
            wgf_formula_div(lacking, lacking, wgf_array_entry(self->return_time, c, 0));
            status = wgf_vector_addmul(term, self->absorption + c, lacking, ctx);
        }
    }
    wgf_formula_free(lacking);
    wgf_formula_free(present);
    return status;
}

/* Solves for U[k, m], whose vector holds B[k, m] on entry. That takes B[k, m + 1], which is left in
 * the vector of U[k, m + 1] if there is one. */
static wgf_status solve_term(laurent_series *self, slong monomial, slong power, wgf_context *ctx)
{
    wgf_vector *term = self->terms + monomial * self->powers + power;
    wgf_vector spare;
    wgf_vector_init(&spare, self->states, self->ring);
    wgf_vector *next = power + 1 < self->powers ? term + 1 : &spare;
    wgf_status status = power > 0 ? wgf_vector_addmul_si(term, term - 1, -1, ctx) : WGF_OK;
    for (slong c = 0; c < self->anchors.length; c++) {
        fmpz_mpoly_zero(term->entries + self->anchors.items[c], self->ring->ctx);
    }
    if (status == WGF_OK) {
        status = wgf_fundamental_apply(term, &self->fundamental, WGF_COLUMN_VECTOR, ctx);
    }
    status = status == WGF_OK ? right_side(next, self, monomial, power + 1, ctx) : status;
    status = status == WGF_OK ? match_means(term, next, self, ctx) : status;
    wgf_vector_clear(&spare);
    return status;
}

/* Sets the moments at one length, from the entries of U at state 0. */
static wgf_status evaluate(fmpz_mpoly_struct *moments, const laurent_series *self, slong length,
                           wgf_context *ctx)
{
    const wgf_taylor *taylor = self->taylor;
    wgf_array *values = wgf_array_new(self->ring, taylor->monomials, 1);
    wgf_formula *part = wgf_formula_new(self->ring);
    wgf_status status = WGF_OK;
    fmpz_t binomial;
    fmpz_init(binomial);
    for (slong k = 0; k < taylor->monomials; k++) {
        slong degree = wgf_taylor_degree(taylor, k);
        for (slong d = 0; d <= FLINT_MIN(degree, length) && status == WGF_OK; d++) {
            const wgf_vector *term = self->terms + k * self->powers + degree - d;
            status = wgf_formula_set_quotient(part, term->entries, term->denominator, ctx);
            if (status == WGF_OK) {
                fmpz_bin_uiui(binomial, length, d);
                wgf_formula_mul_fmpz(part, part, binomial);
                wgf_formula_add(wgf_array_at(values, k, 0), wgf_array_at(values, k, 0), part);
            }
        }
    }
    wgf_vector common = {self->ring, taylor->monomials, moments, {{0}}};
    fmpz_mpoly_init(common.denominator, self->ring->ctx);
    status = status == WGF_OK ? wgf_vector_set_list(&common, values, ctx) : status;
    fmpz_mpoly_clear(common.denominator, self->ring->ctx);
    fmpz_clear(binomial);
    wgf_formula_free(part);
    wgf_array_free(values);
    return status;
}

static wgf_status expand(fmpz_mpoly_struct **moments, laurent_series *self, wgf_context *ctx)
{
    slong monomials = self->taylor->monomials;
    slong count = monomials * self->powers;
    /* Entries grow by about the size of the stationary vector with each power and each order. */
    double entries = (double)count * (double)self->states;
    double words = wgf_polynomial_words(self->visits->denominator) * (double)self->powers;
    const char *what = "the linear terms";
    wgf_status status =
        wgf_check(ctx, WGF_LIMIT_MEMORY, entries * (150 + 8 * words), what, WGF_SMALLER_SYSTEM);
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_WORK, 2000 * entries * words, what, WGF_SMALLER_SYSTEM);
    }
    if (status != WGF_OK) {
        return status;
    }
    self->terms = wgf_vectors_new(count, self->states, self->ring);
    *moments = wgf_polynomials_new(count, self->ring);
    for (slong i = 0; i < count && status == WGF_OK; i++) {
        status = solve_term(self, i / self->powers, i % self->powers, ctx);
    }
    for (slong length = 0; length < self->powers && status == WGF_OK; length++) {
        status = evaluate(*moments + length * monomials, self, length, ctx);
    }
    wgf_vectors_free(self->terms, count);
    return status;
}

wgf_status wgf_binomial_principal_part(fmpz_mpoly_struct **moments, const wgf_taylor *taylor,
                                       wgf_context *ctx)
{
    laurent_series self = {.taylor = taylor,
                           .ring = taylor->weights->ring,
                           .states = taylor->automaton->states,
                           .powers = taylor->spec.order + 1};
    wgf_status status = wgf_recurrent_classes_init(&self.classes, taylor, ctx);
    slong classes = self.classes.recurrent.length;
    if (status == WGF_OK) {
        status =
            wgf_sparse_check_room(taylor->automaton, taylor->weights, 2 * (double)classes, ctx);
    }
    status = status == WGF_OK ? absorb_at_anchors(&self, ctx) : status;
    if (status == WGF_OK) {
        status = describe_classes(&self, ctx);
        status = status == WGF_OK ? expand(moments, &self, ctx) : status;
        wgf_vectors_free(self.absorption, classes);
        wgf_array_free(self.return_time);
        wgf_vectors_free(self.visits, visit_vectors(&self));
    }
    wgf_fundamental_clear(&self.fundamental);
    wgf_ids_clear(&self.anchors);
    wgf_recurrent_classes_clear(&self.classes);
    return status;
}
