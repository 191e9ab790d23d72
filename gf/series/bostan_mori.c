/* With N = Ne(z^2) + z No(z^2) and D likewise, multiplying both by D(-z) makes the denominator
 * even, so the coefficient of z^n is that of z^(n/2) in
 *
 *     (Ne De - z No Do) / (De^2 - z Do^2)  for even n,   (No De - Ne Do) / (the same)  for odd n.
 */
#include "gf/series/series_internal.h"

#include <math.h>

#include "gf/series/mullow.h"
#include "lib/base/parallel.h"
#include "lib/base/report.h"

enum {
    PRODUCTS = 4,
    BYTES_FOR_THREADS = 20000,
    BYTES_TO_EXTRAPOLATE = 200000,
    MEMORY_A_BYTE = 24, /* of the denominator, for four products by FFT */
    WORK_A_BYTE = 600
};

typedef struct {
    const wgf_ring *ring;
    const fmpz *modulus;
    slong n;
    fmpz_mpoly_t numerator;
    fmpz_mpoly_t denominator;
    fmpz_mpoly_t tops[2]; /* the even and odd parts */
    fmpz_mpoly_t bottoms[2];
    fmpz_mpoly_t products[PRODUCTS];
    fmpz_mpoly_t z;
    double last_bytes;
} halving;

static void for_each_polynomial(halving *self, void (*act)(fmpz_mpoly_t, const fmpz_mpoly_ctx_t))
{
    act(self->numerator, self->ring->ctx);
    act(self->denominator, self->ring->ctx);
    act(self->z, self->ring->ctx);
    for (int i = 0; i < 2; i++) {
        act(self->tops[i], self->ring->ctx);
        act(self->bottoms[i], self->ring->ctx);
    }
    for (int i = 0; i < PRODUCTS; i++) {
        act(self->products[i], self->ring->ctx);
    }
}

void wgf_reduce_modulo(fmpz_mpoly_t polynomial, const fmpz *modulus, const wgf_ring *ring)
{
    if (modulus != NULL) {
        _fmpz_vec_scalar_mod_fmpz(polynomial->coeffs, polynomial->coeffs, polynomial->length,
                                  modulus);
        fmpz_mpoly_combine_like_terms(polynomial, ring->ctx);
    }
}

/* Takes the terms of a polynomial up to z^n into its even and odd parts. */
static void split(fmpz_mpoly_t parts[2], fmpz_mpoly_t polynomial, const halving *self)
{
    const fmpz_mpoly_ctx_struct *ctx = self->ring->ctx;
    fmpz **exponents = WGF_NEW(fmpz *, self->ring->count);
    fmpz *values = _fmpz_vec_init(self->ring->count);
    for (slong v = 0; v < self->ring->count; v++) {
        exponents[v] = values + v;
    }
    fmpz_mpoly_zero(parts[0], ctx);
    fmpz_mpoly_zero(parts[1], ctx);
    for (slong i = 0; i < polynomial->length; i++) {
        fmpz_mpoly_get_term_exp_fmpz(exponents, polynomial, i, ctx);
        slong power = fmpz_get_si(values);
        if (power <= self->n) {
            fmpz_mpoly_struct *part = parts[power % 2];
            fmpz_set_si(values, power / 2);
            fmpz_mpoly_push_term_ui_fmpz(part, 0, exponents, ctx);
            fmpz_swap(part->coeffs + part->length - 1, polynomial->coeffs + i);
        }
    }
    fmpz_mpoly_zero(polynomial, ctx);
    _fmpz_vec_clear(values, self->ring->count);
    wgf_free(exponents);
}

static wgf_status multiply(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    (void)ctx;
    halving *self = data;
    slong side = index % 2;
    bool for_denominator = index >= 2;
    const fmpz_mpoly_struct *left =
        for_denominator ? self->bottoms[side] : self->tops[(self->n % 2 + side) % 2];
    bool shifted = side == 1 && (for_denominator || self->n % 2 == 0);
    slong length = self->n / 2 + (shifted ? 0 : 1);
    /* The last denominator is not used. */
    if (for_denominator && self->n == 1) {
        return WGF_OK;
    }
    wgf_mullow(self->products[index], left, self->bottoms[side], length, self->ring);
    return WGF_OK;
}

static void subtract(fmpz_mpoly_t result, fmpz_mpoly_t pair[2], bool shifted, const halving *self)
{
    if (shifted) {
        fmpz_mpoly_mul(pair[1], pair[1], self->z, self->ring->ctx);
    }
    fmpz_mpoly_sub(result, pair[0], pair[1], self->ring->ctx);
    fmpz_mpoly_zero(pair[0], self->ring->ctx);
    fmpz_mpoly_zero(pair[1], self->ring->ctx);
    wgf_reduce_modulo(result, self->modulus, self->ring);
}

static void halve(halving *self, wgf_context *ctx)
{
    split(self->tops, self->numerator, self);
    split(self->bottoms, self->denominator, self);
    if (self->last_bytes > BYTES_FOR_THREADS) {
        wgf_parallel(multiply, self, PRODUCTS, NULL, ctx);
    } else {
        for (slong i = 0; i < PRODUCTS; i++) {
            multiply(self, i, 0, ctx);
        }
    }
    subtract(self->numerator, self->products, self->n % 2 == 0, self);
    subtract(self->denominator, self->products + 2, true, self);
    self->n /= 2;
}

/* A coefficient of z^j is at most (degree * growth)^j, which bounds the growth from below. */
static double least_digits(const halving *self, double degree)
{
    const fmpz_mpoly_struct *denominator = self->denominator;
    double growth = 0;
    for (slong i = 0; i < denominator->length - 1 && self->modulus == NULL; i++) {
        double power = (double)fmpz_mpoly_get_term_var_exp_si(denominator, i, 0, self->ring->ctx);
        double bits = (double)fmpz_bits(denominator->coeffs + i) - 1;
        growth = FLINT_MAX(growth, bits / power - log2(degree));
    }
    return growth * (double)self->n * log10(2);
}

/* The denominator's coefficient of z is the sum of the roots, each raised to the length that z now
 * stands for, and so about as long as the term of that length. */
static double linear_digits(const halving *self)
{
    const fmpz_mpoly_struct *denominator = self->denominator;
    double bits = 0;
    for (slong i = denominator->length - 2;
         i >= 0 && fmpz_mpoly_get_term_var_exp_si(denominator, i, 0, self->ring->ctx) == 1; i--) {
        bits += (double)fmpz_bits(denominator->coeffs + i);
    }
    return bits * log10(2);
}

/* Each halving multiplies the size by a power of two, until n is near the degree and the
 * polynomials are cut short. */
static wgf_status look_ahead(halving *self, wgf_context *ctx)
{
    double degree = (double)fmpz_mpoly_degree_si(self->denominator, 0, self->ring->ctx);
    double bytes = 0;
    for (slong i = 0; i < self->denominator->length; i++) {
        bytes += 16 + (double)fmpz_bits(self->denominator->coeffs + i) / 8;
    }
    double power = 0;
    if (bytes > BYTES_TO_EXTRAPOLATE && self->last_bytes > 0) {
        power = FLINT_MAX(0, floor(log2(bytes / self->last_bytes) + 0.25));
    }
    self->last_bytes = bytes;
    double peak = bytes * pow(FLINT_MAX(1, (double)self->n / (2 * degree + 1)), power);
    double digits = self->modulus == NULL ? linear_digits(self) * pow((double)self->n, power) : 0;
    wgf_series_cost forecast = {.digits = fmax(least_digits(self, degree), digits),
                                .bytes = MEMORY_A_BYTE * peak,
                                .work = WORK_A_BYTE * peak};
    return wgf_check_series_cost(forecast, self->ring->count > 1, ctx);
}

wgf_status wgf_term_by_bostan_mori(fmpz_mpoly_t term, const wgf_formula *function, slong n,
                                   const fmpz *modulus, wgf_context *ctx)
{
    const fmpz_mpoly_ctx_struct *polynomials = function->ring->ctx;
    halving self = {.ring = function->ring, .modulus = modulus, .n = n};
    for_each_polynomial(&self, fmpz_mpoly_init);
    fmpz_mpoly_gen(self.z, 0, polynomials);
    fmpz_mpoly_set(self.numerator, function->numerator, polynomials);
    fmpz_mpoly_set(self.denominator, function->denominator, polynomials);
    wgf_status status = WGF_OK;
    while (self.n > 0 && self.numerator->length > 0 && status == WGF_OK) {
        status = look_ahead(&self, ctx);
        if (status == WGF_OK) {
            wgf_progress(ctx, "halving", log2((double)n / (double)self.n), log2((double)n) + 1);
            halve(&self, ctx);
        }
    }
    if (status == WGF_OK) {
        split(self.tops, self.numerator, &self);
        fmpz_mpoly_swap(term, self.tops[0], polynomials);
        wgf_reduce_modulo(term, modulus, self.ring);
    }
    for_each_polynomial(&self, fmpz_mpoly_clear);
    return status;
}
