/* With v(n) = T^n 1, the sum U of v(n) / (1 + w)^(n + 1) solves (1 + w - T) U = 1, and a term
 * w^-(d + 1) of U stands for C(n, d) in v(n). For a monomial k and a power w^m this reads
 *
 *     (I - T0) U[k, m] = B[k, m] - U[k, m - 1],  where  B[k, m] = sum over j > 0 of Tj U[k - j, m].
 *
 * It gives U[k, m] up to a harmonic vector for each recurrent class. The multiple of that vector is
 * what makes the next equation solvable: pi U[k, m] = pi B[k, m + 1] for the class's stationary pi.
 * Stopping the chain at one state of each class turns all this into one fundamental matrix. */
#include "gf/stats/moments/transfer/principal_part.h"

#include "gf/stats/linear/fundamental.h"
#include "gf/stats/linear/ordering.h"
#include "gf/stats/moments/transfer/recurrent_classes.h"
#include "lib/base/report.h"

typedef struct {
    const wgf_jet *jet;
    const wgf_ring *ring;
    slong states;
    slong powers; /* of w that are kept: from -(degree + 1) on, for a monomial of that degree */
    wgf_classes classes;
    wgf_fundamental *fundamental;
    wgf_vector visits;   /* to each state between returns to its class's anchor: pi, unscaled */
    wgf_array *returns;  /* the mean time between them, for each class */
    wgf_vector *arrival; /* for each class, the chance to end up in it */
    wgf_vector *terms;   /* U, at monomial * powers + power */
} expansion;

static wgf_status stop_at_anchors(expansion *self, wgf_context *ctx)
{
    bool *stopped = WGF_NEW(bool, self->states);
    for (slong c = 0; c < self->classes.anchors.length; c++) {
        stopped[self->classes.anchors.items[c]] = true;
    }
    wgf_sparse q;
    wgf_sparse_init(&q, self->jet->chain, self->jet->weights, NULL, stopped);
    wgf_status status = wgf_fundamental_new(&self->fundamental, &q, ctx);
    wgf_sparse_clear(&q);
    wgf_free(stopped);
    return status;
}

static wgf_status describe_classes(expansion *self, wgf_context *ctx)
{
    const wgf_ids *anchors = &self->classes.anchors;
    wgf_status status = WGF_OK;
    wgf_vector ones;
    wgf_vector_init(&ones, self->states, self->ring);
    for (slong c = 0; c < anchors->length && status == WGF_OK; c++) {
        fmpz_mpoly_one(ones.entries + anchors->items[c], self->ring->ctx);
        fmpz_mpoly_one(self->arrival[c].entries + anchors->items[c], self->ring->ctx);
        status = wgf_fundamental_apply(self->arrival + c, self->fundamental, WGF_ON_COLUMN, ctx);
    }
    if (status == WGF_OK) {
        wgf_sparse_addmul(&self->visits, self->jet->matrices, &ones, WGF_ON_ROW);
        status = wgf_fundamental_apply(&self->visits, self->fundamental, WGF_ON_ROW, ctx);
    }
    for (slong state = 0; state < self->states; state++) {
        fmpz_mpoly_one(ones.entries + state, self->ring->ctx);
    }
    for (slong c = 0; c < anchors->length; c++) {
        wgf_vector_dot(wgf_array_at(self->returns, c, 0), &self->visits, &ones,
                       self->classes.class_of, c);
    }
    wgf_vector_clear(&ones);
    return status;
}

/* Sets `sum`, which is 0, to B for a monomial and a power. */
static void inflow(wgf_vector *sum, const expansion *self, slong monomial, slong power)
{
    const wgf_jet *jet = self->jet;
    for (slong state = 0; state < self->states && monomial == 0 && power == 1; state++) {
        fmpz_mpoly_set_ui(sum->entries + state, jet->chain->accepting[state], self->ring->ctx);
    }
    for (slong shift = 1; shift <= monomial; shift++) {
        slong lower = power - wgf_jet_degree(jet, shift);
        if (wgf_jet_divides(jet, shift, monomial) && lower >= 0) {
            wgf_sparse_addmul(sum, jet->matrices + shift,
                              self->terms + (monomial - shift) * self->powers + lower,
                              WGF_ON_COLUMN);
        }
    }
}

/* Adds harmonic vectors until `term` has the same stationary means as `wanted`. */
static void match_means(wgf_vector *term, const wgf_vector *wanted, const expansion *self)
{
    wgf_formula *lacking = wgf_formula_new(self->ring);
    wgf_formula *present = wgf_formula_new(self->ring);
    for (slong c = 0; c < self->classes.anchors.length; c++) {
        wgf_vector_dot(lacking, &self->visits, wanted, self->classes.class_of, c);
        wgf_vector_dot(present, &self->visits, term, self->classes.class_of, c);
        wgf_formula_sub(lacking, lacking, present);
        wgf_formula_div(lacking, lacking, wgf_array_entry(self->returns, c, 0));
        wgf_vector_addmul(term, self->arrival + c, lacking);
    }
    wgf_formula_free(lacking);
    wgf_formula_free(present);
}

static wgf_status expand_monomial(expansion *self, slong monomial, wgf_context *ctx)
{
    wgf_vector *terms = self->terms + monomial * self->powers;
    wgf_vector *flows = wgf_vectors_new(self->powers + 1, self->states, self->ring);
    wgf_status status = WGF_OK;
    for (slong power = 0; power < self->powers && status == WGF_OK; power++) {
        if (power > 0) {
            wgf_vector_addmul_si(terms + power, flows + power, 1);
            wgf_vector_addmul_si(terms + power, terms + power - 1, -1);
        }
        for (slong c = 0; c < self->classes.anchors.length; c++) {
            fmpz_mpoly_zero(terms[power].entries + self->classes.anchors.items[c], self->ring->ctx);
        }
        status = wgf_fundamental_apply(terms + power, self->fundamental, WGF_ON_COLUMN, ctx);
        if (status == WGF_OK) {
            inflow(flows + power + 1, self, monomial, power + 1);
            match_means(terms + power, flows + power + 1, self);
        }
    }
    wgf_vectors_free(flows, self->powers + 1);
    return status;
}

static void evaluate(fmpz_mpoly_struct *moments, const expansion *self, slong length)
{
    const wgf_jet *jet = self->jet;
    wgf_array *values = wgf_array_new(self->ring, jet->monomials, 1);
    wgf_formula *part = wgf_formula_new(self->ring);
    fmpz_t binomial;
    fmpz_init(binomial);
    for (slong k = 0; k < jet->monomials; k++) {
        slong degree = wgf_jet_degree(jet, k);
        for (slong d = 0; d <= FLINT_MIN(degree, length); d++) {
            const wgf_vector *term = self->terms + k * self->powers + degree - d;
            wgf_formula_set_quotient(part, term->entries, term->denominator);
            fmpz_bin_uiui(binomial, length, d);
            wgf_formula_mul_fmpz(part, part, binomial);
            wgf_formula_add(wgf_array_at(values, k, 0), wgf_array_at(values, k, 0), part);
        }
    }
    wgf_vector common;
    wgf_vector_init(&common, jet->monomials, self->ring);
    wgf_vector_set_list(&common, values);
    for (slong k = 0; k < jet->monomials; k++) {
        fmpz_mpoly_swap(moments + k, common.entries + k, self->ring->ctx);
    }
    wgf_vector_clear(&common);
    fmpz_clear(binomial);
    wgf_formula_free(part);
    wgf_array_free(values);
}

/* Entries grow by about the size of the stationary vector with each power and each order. */
static wgf_status check_terms(const expansion *self, wgf_context *ctx)
{
    double terms = (double)(self->jet->monomials * self->powers) * (double)self->states;
    double words = wgf_polynomial_words(self->visits.denominator) * (double)self->powers;
    const char *what = "the linear terms";
    wgf_status status =
        wgf_check(ctx, WGF_LIMIT_MEMORY, terms * (150 + 8 * words), what, WGF_LINEAR_REMEDY);
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_WORK, 2000 * terms * words, what, WGF_LINEAR_REMEDY);
    }
    return status;
}

static wgf_status expand(fmpz_mpoly_struct **moments, expansion *self, wgf_context *ctx)
{
    slong monomials = self->jet->monomials;
    wgf_status status = check_terms(self, ctx);
    if (status != WGF_OK) {
        return status;
    }
    self->terms = wgf_vectors_new(monomials * self->powers, self->states, self->ring);
    for (slong monomial = 0; monomial < monomials && status == WGF_OK; monomial++) {
        status = expand_monomial(self, monomial, ctx);
    }
    if (status == WGF_OK) {
        *moments = wgf_polynomials_new(self->powers * monomials, self->ring);
        for (slong length = 0; length < self->powers; length++) {
            evaluate(*moments + length * monomials, self, length);
        }
    }
    wgf_vectors_free(self->terms, monomials * self->powers);
    return status;
}

wgf_status wgf_jet_polar(fmpz_mpoly_struct **moments, const wgf_jet *jet, wgf_context *ctx)
{
    expansion self = {.jet = jet,
                      .ring = jet->weights->ring,
                      .states = jet->chain->states,
                      .powers = jet->target.order + 1,
                      .classes = wgf_classes_of(jet->matrices)};
    slong classes = self.classes.anchors.length;
    wgf_status status = wgf_sparse_check_room(jet->chain, jet->weights, (double)classes, ctx);
    if (status == WGF_OK) {
        status = stop_at_anchors(&self, ctx);
    }
    if (status == WGF_OK) {
        wgf_vector_init(&self.visits, self.states, self.ring);
        self.returns = wgf_array_new(self.ring, classes, 1);
        self.arrival = wgf_vectors_new(classes, self.states, self.ring);
        status = describe_classes(&self, ctx);
        if (status == WGF_OK) {
            status = expand(moments, &self, ctx);
        }
        wgf_vectors_free(self.arrival, classes);
        wgf_array_free(self.returns);
        wgf_vector_clear(&self.visits);
    }
    wgf_fundamental_free(self.fundamental);
    wgf_classes_clear(&self.classes);
    return status;
}
