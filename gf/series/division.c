/* The first coefficients of a formula N / D, by division of power series:
 *
 *     f[n] = (N[n] - sum over k > 0 of  D[k] f[n - k]) / D[0]. */
#include "gf/series/series_internal.h"

/* The terms so far are scaled[k] / common, with one denominator so that sums need no gcd. */
typedef struct {
    const wgf_ring *ring;
    fmpz_mpoly_univar_t numerator;
    fmpz_mpoly_univar_t denominator;
    fmpz_mpoly_struct *scaled;
    fmpz_mpoly_struct *common; /* after the last of those */
} series_division;

/* Sets `term` to f[n] * common, in lowest terms. FLINT keeps the highest power first. */
static wgf_status divide_once(wgf_formula *term, const series_division *self, slong n,
                              wgf_context *ctx)
{
    const fmpz_mpoly_ctx_struct *ring = self->ring->ctx;
    const fmpz_mpoly_univar_struct *d = self->denominator;
    for (slong i = 0; i < self->numerator->length; i++) {
        if (fmpz_equal_si(self->numerator->exps + i, n)) {
            fmpz_mpoly_mul(term->numerator, self->numerator->coeffs + i, self->common, ring);
        }
    }
    fmpz_mpoly_t product;
    fmpz_mpoly_init(product, ring);
    wgf_status status = WGF_OK;
    for (slong i = d->length - 2; i >= 0 && fmpz_cmp_si(d->exps + i, n) <= 0 && status == WGF_OK;
         i--) {
        fmpz_mpoly_mul(product, d->coeffs + i, self->scaled + n - fmpz_get_si(d->exps + i), ring);
        fmpz_mpoly_sub(term->numerator, term->numerator, product, ring);
        status = wgf_poll(ctx);
    }
    fmpz_mpoly_clear(product, ring);
    fmpz_mpoly_set(term->denominator, d->coeffs + d->length - 1, ring);
    wgf_formula_reduce(term);
    return status;
}

/* Keeps what divide_once found, with its denominator taken into the common one, and sets f[n]. */
static void keep_term(wgf_formula *term, series_division *self, slong n)
{
    const fmpz_mpoly_ctx_struct *ctx = self->ring->ctx;
    fmpz_mpoly_set(self->scaled + n, term->numerator, ctx);
    if (!fmpz_mpoly_is_one(term->denominator, ctx)) {
        slong order = fmpz_get_si(self->denominator->exps);
        for (slong k = FLINT_MAX(0, n - order); k < n; k++) {
            fmpz_mpoly_mul(self->scaled + k, self->scaled + k, term->denominator, ctx);
        }
        fmpz_mpoly_mul(self->common, self->common, term->denominator, ctx);
    }
    fmpz_mpoly_set(term->denominator, self->common, ctx);
    wgf_formula_reduce(term);
}

static wgf_status expand(wgf_array *terms, series_division *self, const wgf_formula *function,
                         wgf_context *ctx)
{
    double recurrence =
        (double)function->denominator->length * wgf_polynomial_limbs(function->denominator);
    wgf_series_cost so_far = {0};
    wgf_status status = WGF_OK;
    for (slong n = 0; n < terms->rows && status == WGF_OK; n++) {
        wgf_formula *term = wgf_array_at(terms, n, 0);
        status = wgf_progress(ctx, "terms", (double)n, (double)terms->rows);
        status = status == WGF_OK ? divide_once(term, self, n, ctx) : status;
        if (status == WGF_OK) {
            keep_term(term, self, n);
            double bytes = wgf_polynomial_bytes(term->numerator, self->ring);
            so_far.bytes += 4 * bytes;
            so_far.work += recurrence * bytes / 4;
            status = wgf_check_series_cost(so_far, self->ring->count > 1, ctx);
        }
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
                        "this formula has no variable z to expand in" WGF_REMEDY
                        "give a generating function");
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
    series_division self = {.ring = ring, .scaled = wgf_polynomials_new(count + 1, ring)};
    fmpz_mpoly_univar_init(self.numerator, ring->ctx);
    fmpz_mpoly_univar_init(self.denominator, ring->ctx);
    fmpz_mpoly_to_univar(self.numerator, function->numerator, 0, ring->ctx);
    fmpz_mpoly_to_univar(self.denominator, denominator, 0, ring->ctx);
    self.common = self.scaled + count;
    fmpz_mpoly_one(self.common, ring->ctx);
    wgf_array *made = wgf_array_new(ring, count, 1);
    status = expand(made, &self, function, ctx);
    if (status == WGF_OK) {
        *terms = made;
    } else {
        wgf_array_free(made);
    }
    fmpz_mpoly_univar_clear(self.numerator, ring->ctx);
    fmpz_mpoly_univar_clear(self.denominator, ring->ctx);
    wgf_polynomials_free(self.scaled, count + 1, ring);
    return status;
}
