/* From binomial moments to cumulants. With m the moment of order 0, the cumulant of order k is a
 * polynomial over m^k. Only numerators are carried, so each cumulant needs one gcd, at the end. */
#include "gf/stats/moments/transfer/binomial.h"

#include <flint/arith.h>

/* E[X Y] - E[X] E[Y]. */
static void covariance(wgf_formula *entry, const fmpz_mpoly_struct *moments)
{
    const wgf_ring *ring = entry->ring;
    fmpz_mpoly_mul(entry->numerator, moments + 1, moments + 2, ring->ctx);
    fmpz_mpoly_neg(entry->numerator, entry->numerator, ring->ctx);
    wgf_polynomial_addmul(entry->numerator, moments, moments + 3, ring);
    fmpz_mpoly_mul(entry->denominator, moments, moments, ring->ctx);
    wgf_formula_reduce(entry);
}

/* X^k is the sum over j of S(k, j) j! C(X, j), with Stirling's numbers of the second kind. */
static void power_moment(fmpz_mpoly_t sum, const fmpz_mpoly_struct *moments, slong order,
                         const wgf_ring *ring)
{
    const fmpz one = 1;
    fmpz *stirling = _fmpz_vec_init(order + 1);
    fmpz_t factorial;
    fmpz_init_set_ui(factorial, 1);
    arith_stirling_number_2_vec(stirling, order, order + 1);
    for (slong j = 1; j <= order; j++) {
        fmpz_mul_ui(factorial, factorial, j);
        fmpz_mul(stirling + j, stirling + j, factorial);
        fmpz_mpoly_scalar_fmma(sum, sum, &one, moments + j, stirling + j, ring->ctx);
    }
    fmpz_clear(factorial);
    _fmpz_vec_clear(stirling, order + 1);
}

/* kappa(k) = mu(k) - the sum over j < k of C(k - 1, j - 1) kappa(j) mu(k - j). */
static wgf_status next_cumulant(fmpz_mpoly_struct *kappa, const fmpz_mpoly_struct *mu, slong order,
                                const wgf_ring *ring, wgf_context *ctx)
{
    wgf_status status = wgf_poll(ctx);
    fmpz_mpoly_t term;
    fmpz_t binomial;
    fmpz_mpoly_init(term, ring->ctx);
    fmpz_init(binomial);
    fmpz_mpoly_set(kappa + order, mu + order, ring->ctx);
    for (slong j = 1; j < order && status == WGF_OK; j++) {
        fmpz_bin_uiui(binomial, order - 1, j - 1);
        fmpz_neg(binomial, binomial);
        fmpz_mpoly_scalar_mul_fmpz(term, kappa + j, binomial, ring->ctx);
        wgf_polynomial_addmul(kappa + order, term, mu + order - j, ring);
        status = wgf_poll(ctx);
    }
    fmpz_mpoly_clear(term, ring->ctx);
    fmpz_clear(binomial);
    return status;
}

static wgf_status cumulants_of_count(wgf_array *list, const fmpz_mpoly_struct *moments,
                                     wgf_context *ctx)
{
    const wgf_ring *ring = list->ring;
    slong orders = list->rows;
    wgf_status status = WGF_OK;
    fmpz_mpoly_struct *mu = wgf_polynomials_new(orders + 1, ring);
    fmpz_mpoly_struct *kappa = wgf_polynomials_new(orders + 1, ring);
    fmpz_mpoly_t power;
    fmpz_mpoly_init(power, ring->ctx);
    fmpz_mpoly_one(power, ring->ctx);
    for (slong k = 1; k <= orders && status == WGF_OK; k++) {
        power_moment(mu + k, moments, k, ring);
        fmpz_mpoly_mul(mu + k, mu + k, power, ring->ctx);
        fmpz_mpoly_mul(power, power, moments, ring->ctx);
        status = next_cumulant(kappa, mu, k, ring, ctx);
        if (status == WGF_OK) {
            wgf_formula_set_quotient(wgf_array_at(list, k - 1, 0), kappa + k, power);
            status = wgf_poll(ctx);
        }
    }
    fmpz_mpoly_clear(power, ring->ctx);
    wgf_polynomials_free(mu, orders + 1, ring);
    wgf_polynomials_free(kappa, orders + 1, ring);
    return status;
}

wgf_status wgf_cumulants_of_binomial(wgf_array **cumulants, const wgf_taylor *taylor,
                                     const fmpz_mpoly_struct *moments, wgf_context *ctx)
{
    const wgf_ring *ring = taylor->weights->ring;
    bool is_pair = taylor->spec.other != WGF_NONE;
    *cumulants = wgf_array_new(ring, is_pair ? 1 : taylor->spec.order, 1);
    if (is_pair) {
        covariance(wgf_array_at(*cumulants, 0, 0), moments);
        return wgf_poll(ctx);
    }
    wgf_vector small;
    wgf_vector_init(&small, taylor->monomials, ring);
    fmpz_mpoly_set(small.denominator, moments, ring->ctx);
    for (slong k = 0; k < taylor->monomials; k++) {
        fmpz_mpoly_set(small.entries + k, moments + k, ring->ctx);
    }
    /* A common factor would be raised to the power of the order. */
    wgf_status status = taylor->spec.order > 2 ? wgf_vector_reduce(&small, ctx) : WGF_OK;
    status = status == WGF_OK ? cumulants_of_count(*cumulants, small.entries, ctx) : status;
    wgf_vector_clear(&small);
    return status;
}
