/* From binomial moments to cumulants. With m the moment of order 0, the cumulant of order k is a
 * polynomial over m^k, so each needs one gcd, at the end. */
#include "gf/stats/moments/transfer/taylor.h"

#include <flint/arith.h>

static wgf_array *covariance(const fmpz_mpoly_struct *moments, const wgf_ring *ring)
{
    wgf_array *list = wgf_array_new(ring, 1, 1);
    wgf_formula *entry = wgf_array_at(list, 0, 0);
    fmpz_mpoly_mul(entry->numerator, moments + 1, moments + 2, ring->ctx);
    fmpz_mpoly_neg(entry->numerator, entry->numerator, ring->ctx);
    wgf_polynomial_addmul(entry->numerator, moments, moments + 3, ring);
    fmpz_mpoly_mul(entry->denominator, moments, moments, ring->ctx);
    wgf_formula_reduce(entry);
    return list;
}

/* X^k is the sum over j of S(k, j) j! C(X, j). */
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
static void next_cumulant(fmpz_mpoly_struct *kappa, const fmpz_mpoly_struct *mu, slong order,
                          const wgf_ring *ring)
{
    fmpz_mpoly_t term;
    fmpz_t binomial;
    fmpz_mpoly_init(term, ring->ctx);
    fmpz_init(binomial);
    fmpz_mpoly_set(kappa + order, mu + order, ring->ctx);
    for (slong j = 1; j < order; j++) {
        fmpz_bin_uiui(binomial, order - 1, j - 1);
        fmpz_neg(binomial, binomial);
        fmpz_mpoly_scalar_mul_fmpz(term, kappa + j, binomial, ring->ctx);
        wgf_polynomial_addmul(kappa + order, term, mu + order - j, ring);
    }
    fmpz_mpoly_clear(term, ring->ctx);
    fmpz_clear(binomial);
}

static wgf_array *cumulants(const fmpz_mpoly_struct *moments, slong orders, const wgf_ring *ring)
{
    wgf_array *list = wgf_array_new(ring, orders, 1);
    fmpz_mpoly_struct *mu = wgf_polynomials_new(orders + 1, ring);
    fmpz_mpoly_struct *kappa = wgf_polynomials_new(orders + 1, ring);
    fmpz_mpoly_t power;
    fmpz_mpoly_init(power, ring->ctx);
    fmpz_mpoly_one(power, ring->ctx);
    for (slong k = 1; k <= orders; k++) {
        power_moment(mu + k, moments, k, ring);
        fmpz_mpoly_mul(mu + k, mu + k, power, ring->ctx);
        fmpz_mpoly_mul(power, power, moments, ring->ctx);
        next_cumulant(kappa, mu, k, ring);
        wgf_formula_set_quotient(wgf_array_at(list, k - 1, 0), kappa + k, power);
    }
    fmpz_mpoly_clear(power, ring->ctx);
    wgf_polynomials_free(mu, orders + 1, ring);
    wgf_polynomials_free(kappa, orders + 1, ring);
    return list;
}

wgf_array *wgf_jet_cumulants(const wgf_jet *jet, const fmpz_mpoly_struct *moments)
{
    const wgf_ring *ring = jet->weights->ring;
    wgf_vector small;
    wgf_vector_init(&small, jet->monomials, ring);
    fmpz_mpoly_set(small.denominator, moments, ring->ctx);
    for (slong k = 0; k < jet->monomials; k++) {
        fmpz_mpoly_set(small.entries + k, moments + k, ring->ctx);
    }
    /* A common factor would be raised to the power of the order. */
    if (jet->target.order > 2) {
        wgf_vector_reduce(&small);
    }
    wgf_array *list = jet->target.other == WGF_NONE
                          ? cumulants(small.entries, jet->target.order, ring)
                          : covariance(small.entries, ring);
    wgf_vector_clear(&small);
    return list;
}
