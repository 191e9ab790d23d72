/* The first terms of a formula, by its own recurrence. */
#include "gf/series/series_internal.h"

#include "lib/base/report.h"

/* The terms so far are tops[k] / bottom, with one denominator so that sums need no gcd. */
typedef struct {
    const wgf_ring *ring;
    fmpz_mpoly_univar_t numerator;
    fmpz_mpoly_univar_t denominator;
    wgf_array *tops;
    fmpz_mpoly_t bottom;
} expansion;

/* The next term times `bottom`, in lowest terms. */
static void next_term(wgf_formula *term, expansion *self, slong n)
{
    const fmpz_mpoly_ctx_struct *ctx = self->ring->ctx;
    const fmpz_mpoly_univar_struct *denominator = self->denominator;
    fmpz_mpoly_t product;
    fmpz_mpoly_init(product, ctx);
    for (slong i = 0; i < self->numerator->length; i++) {
        if (fmpz_equal_si(self->numerator->exps + i, n)) {
            fmpz_mpoly_mul(term->numerator, self->numerator->coeffs + i, self->bottom, ctx);
        }
    }
    for (slong i = denominator->length - 2; i >= 0 && fmpz_cmp_si(denominator->exps + i, n) <= 0;
         i--) {
        const wgf_formula *earlier = self->tops->entries[n - fmpz_get_si(denominator->exps + i)];
        fmpz_mpoly_mul(product, denominator->coeffs + i, earlier->numerator, ctx);
        fmpz_mpoly_sub(term->numerator, term->numerator, product, ctx);
    }
    fmpz_mpoly_set(term->denominator, denominator->coeffs + denominator->length - 1, ctx);
    wgf_formula_reduce(term);
    fmpz_mpoly_clear(product, ctx);
}

static void take_term(wgf_formula *term, expansion *self, slong n)
{
    const fmpz_mpoly_ctx_struct *ctx = self->ring->ctx;
    next_term(term, self, n);
    fmpz_mpoly_set(wgf_array_at(self->tops, n, 0)->numerator, term->numerator, ctx);
    if (!fmpz_mpoly_is_one(term->denominator, ctx)) {
        slong order = fmpz_get_si(self->denominator->exps);
        for (slong k = FLINT_MAX(0, n - order); k < n; k++) {
            fmpz_mpoly_struct *top = self->tops->entries[k]->numerator;
            fmpz_mpoly_mul(top, top, term->denominator, ctx);
        }
        fmpz_mpoly_mul(self->bottom, self->bottom, term->denominator, ctx);
    }
    fmpz_mpoly_set(term->denominator, self->bottom, ctx);
    wgf_formula_reduce(term);
}

static wgf_status expand(wgf_array *terms, expansion *self, const wgf_formula *function,
                         wgf_context *ctx)
{
    double recurrence =
        (double)function->denominator->length * wgf_polynomial_limbs(function->denominator);
    wgf_series_cost so_far = {0};
    wgf_status status = WGF_OK;
    for (slong n = 0; n < terms->rows && status == WGF_OK; n++) {
        wgf_formula *term = wgf_array_at(terms, n, 0);
        take_term(term, self, n);
        double bytes = wgf_polynomial_bytes(term->numerator, self->ring);
        so_far.bytes += 4 * bytes;
        so_far.work += recurrence * bytes / 4;
        wgf_progress(ctx, "terms", (double)n, (double)terms->rows);
        status = wgf_check_series_cost(so_far, self->ring->count > 1, ctx);
    }
    return status;
}

wgf_status wgf_formula_series(wgf_array **terms, const wgf_formula *function, slong count,
                              wgf_context *ctx)
{
    const wgf_ring *ring = function->ring;
    const fmpz_mpoly_struct *denominator = function->denominator;
    if (ring->count == 0 || ring->variables[0].role != WGF_ROLE_LENGTH) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "this formula has no variable z to expand in; give a generating function");
    }
    if (count < 0 ||
        fmpz_mpoly_get_term_var_exp_si(denominator, denominator->length - 1, 0, ring->ctx) != 0) {
        return wgf_fail(
            ctx, WGF_BAD_INPUT,
            "a series needs a denominator that is not 0 at z = 0, and a number of terms "
            "that is not negative");
    }
    wgf_series_cost least = {.terms = (double)count,
                             .bytes = 2 * (double)count * WGF_BYTES_A_FORMULA};
    wgf_status status = wgf_check_series_cost(least, false, ctx);
    if (status != WGF_OK) {
        return status;
    }
    expansion self = {.ring = ring, .tops = wgf_array_new(ring, count, 1)};
    fmpz_mpoly_univar_init(self.numerator, ring->ctx);
    fmpz_mpoly_univar_init(self.denominator, ring->ctx);
    fmpz_mpoly_to_univar(self.numerator, function->numerator, 0, ring->ctx);
    fmpz_mpoly_to_univar(self.denominator, denominator, 0, ring->ctx);
    fmpz_mpoly_init(self.bottom, ring->ctx);
    fmpz_mpoly_one(self.bottom, ring->ctx);
    wgf_array *made = wgf_array_new(ring, count, 1);
    status = expand(made, &self, function, ctx);
    if (status == WGF_OK) {
        *terms = made;
    } else {
        wgf_array_free(made);
    }
    fmpz_mpoly_univar_clear(self.numerator, ring->ctx);
    fmpz_mpoly_univar_clear(self.denominator, ring->ctx);
    fmpz_mpoly_clear(self.bottom, ring->ctx);
    wgf_array_free(self.tops);
    return status;
}
