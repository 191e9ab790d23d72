/* One far coefficient of N / D, by the method of Bostan and Mori. With N = Ne(z^2) + z No(z^2) and
 * D likewise, multiplying both by D(-z) makes the denominator even, De(z^2)^2 - z^2 Do(z^2)^2. So
 * the coefficient of z^n is that of z^floor(n/2) in
 *
 *     (Ne De - z No Do) / (De^2 - z Do^2)  for even n,   (No De - Ne Do) / (same)  for odd n. */
#include "gf/series/series_internal.h"

#include <math.h>

#include "lib/base/parallel.h"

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
    fmpz_mpoly_t n_parts[2]; /* Ne and No */
    fmpz_mpoly_t d_parts[2]; /* De and Do */
    fmpz_mpoly_t products[PRODUCTS];
    fmpz_mpoly_t z;
    double last_bytes; /* of the denominator, when last measured */
} halving;

static void for_each_polynomial(halving *self, void (*act)(fmpz_mpoly_t, const fmpz_mpoly_ctx_t))
{
    act(self->numerator, self->ring->ctx);
    act(self->denominator, self->ring->ctx);
    act(self->z, self->ring->ctx);
    for (int i = 0; i < 2; i++) {
        act(self->n_parts[i], self->ring->ctx);
        act(self->d_parts[i], self->ring->ctx);
    }
    for (int i = 0; i < PRODUCTS; i++) {
        act(self->products[i], self->ring->ctx);
    }
}

/* Takes the terms of a polynomial up to z^n into its even and odd parts. */
static void split(fmpz_mpoly_t parts[2], fmpz_mpoly_t polynomial, const halving *self)
{
    const fmpz_mpoly_ctx_struct *ctx = self->ring->ctx;
    fmpz **exponents = wgf_exponents_new(self->ring);
    fmpz_mpoly_zero(parts[0], ctx);
    fmpz_mpoly_zero(parts[1], ctx);
    for (slong i = 0; i < polynomial->length; i++) {
        fmpz_mpoly_get_term_exp_fmpz(exponents, polynomial, i, ctx);
        slong power = fmpz_get_si(exponents[0]);
        if (power <= self->n) {
            fmpz_mpoly_struct *part = parts[power % 2];
            fmpz_set_si(exponents[0], power / 2);
            fmpz_mpoly_push_term_ui_fmpz(part, 0, exponents, ctx);
            fmpz_swap(part->coeffs + part->length - 1, polynomial->coeffs + i);
        }
    }
    fmpz_mpoly_zero(polynomial, ctx);
    wgf_exponents_free(exponents, self->ring);
}

/* Products 0 and 1 are the two of the new numerator, and 2 and 3 those of the denominator. */
static wgf_status multiply(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    halving *self = data;
    slong side = index % 2;
    bool for_denominator = index >= 2;
    const fmpz_mpoly_struct *left =
        for_denominator ? self->d_parts[side] : self->n_parts[(self->n % 2 + side) % 2];
    bool shifted = side == 1 && (for_denominator || self->n % 2 == 0);
    slong length = self->n / 2 + (shifted ? 0 : 1);
    /* The last denominator is not used. */
    if (for_denominator && self->n == 1) {
        return WGF_OK;
    }
    return wgf_mullow(self->products[index], left, self->d_parts[side], length, self->ring, ctx);
}

/* result = pair[0] - pair[1], with the second times z if `shifted`. */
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

static wgf_status halve(halving *self, wgf_context *ctx)
{
    split(self->n_parts, self->numerator, self);
    split(self->d_parts, self->denominator, self);
    wgf_status status = WGF_OK;
    if (self->last_bytes > BYTES_FOR_THREADS) {
        status = wgf_parallel(multiply, self, PRODUCTS, NULL, ctx);
    } else {
        for (slong i = 0; i < PRODUCTS && status == WGF_OK; i++) {
            status = multiply(self, i, 0, ctx);
        }
    }
    if (status != WGF_OK) {
        return status;
    }
    subtract(self->numerator, self->products, self->n % 2 == 0, self);
    subtract(self->denominator, self->products + 2, true, self);
    self->n /= 2;
    return WGF_OK;
}

/* A lower estimate of the digits of the term. If D has this degree and its roots have inverses of
 * at most g in size, its coefficient of z^j is at most (degree * g)^j. That bounds g from below,
 * and the term is about g^n. */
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

/* The digits of D's coefficient of z. After k halvings that is the sum of the inverse roots to the
 * power 2^k, and so about as long as the term of length 2^k. */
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

/* Each halving multiplies the size by 2^power, which is measured, until n is near the degree and
 * the polynomials are cut short. */
static wgf_status check_forecast(halving *self, wgf_context *ctx)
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
    halving self = {.ring = function->ring, .modulus = modulus, .n = n};
    for_each_polynomial(&self, fmpz_mpoly_init);
    fmpz_mpoly_gen(self.z, 0, self.ring->ctx);
    fmpz_mpoly_set(self.numerator, function->numerator, self.ring->ctx);
    fmpz_mpoly_set(self.denominator, function->denominator, self.ring->ctx);
    wgf_status status = WGF_OK;
    while (self.n > 0 && self.numerator->length > 0 && status == WGF_OK) {
        status =
            wgf_progress(ctx, "halving", log2((double)n / (double)self.n), log2((double)n) + 1);
        status = status == WGF_OK ? check_forecast(&self, ctx) : status;
        status = status == WGF_OK ? halve(&self, ctx) : status;
    }
    if (status == WGF_OK) {
        split(self.n_parts, self.numerator, &self);
        fmpz_mpoly_swap(term, self.n_parts[0], self.ring->ctx);
        wgf_reduce_modulo(term, modulus, self.ring);
    }
    for_each_polynomial(&self, fmpz_mpoly_clear);
    return status;
}
