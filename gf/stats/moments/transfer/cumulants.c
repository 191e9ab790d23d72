/* From binomial moments to cumulants. With m the moment of order 0, the cumulant of order k is a
 * polynomial over m^k. Only numerators are carried, so each cumulant needs one gcd, at the end. */
#include "gf/stats/moments/transfer/binomial.h"

/* E[X Y] - E[X] E[Y]. */
static wgf_status covariance(wgf_formula *entry, const fmpz_mpoly_struct *moments, wgf_context *ctx)
{
    const wgf_ring *ring = entry->ring;
    fmpz_mpoly_mul(entry->numerator, moments + 1, moments + 2, ring->ctx);
    fmpz_mpoly_neg(entry->numerator, entry->numerator, ring->ctx);
    wgf_polynomial_addmul(entry->numerator, moments, moments + 3, ring);
    fmpz_mpoly_mul(entry->denominator, moments, moments, ring->ctx);
    return wgf_formula_reduce_detached(entry, ctx);
}

/* Takes the `count` moments E[f(X) C(X, j)] to one fewer of E[X f(X) C(X, j)], by the identity
 * X C(X, j) = j C(X, j) + (j + 1) C(X, j + 1). After k such steps the first is mu(k) = E[X^k]. */
static void multiply_by_count(fmpz_mpoly_struct *moments, slong count, const wgf_ring *ring)
{
    for (fmpz j = 0, next = 1; next < count; j++, next++) {
        fmpz_mpoly_scalar_fmma(moments + j, moments + j, &j, moments + next, &next, ring->ctx);
    }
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
    wgf_vector binomial;
    wgf_vector_init(&binomial, orders + 1, ring);
    fmpz_mpoly_set(binomial.denominator, moments, ring->ctx);
    for (slong k = 0; k <= orders; k++) {
        fmpz_mpoly_set(binomial.entries + k, moments + k, ring->ctx);
    }
    /* A common factor would be raised to the power of the order. */
    wgf_status status = orders > 2 ? wgf_vector_reduce(&binomial, ctx) : WGF_OK;
    fmpz_mpoly_struct *mu = wgf_polynomials_new(orders + 1, ring);
    fmpz_mpoly_struct *kappa = wgf_polynomials_new(orders + 1, ring);
    fmpz_mpoly_t power;
    fmpz_mpoly_init(power, ring->ctx);
    fmpz_mpoly_one(power, ring->ctx);
    for (slong k = 1; k <= orders && status == WGF_OK; k++) {
        multiply_by_count(binomial.entries, orders + 2 - k, ring);
        fmpz_mpoly_mul(mu + k, binomial.entries, power, ring->ctx);
        fmpz_mpoly_mul(power, power, binomial.denominator, ring->ctx);
        status = next_cumulant(kappa, mu, k, ring, ctx);
        if (status == WGF_OK) {
            status = wgf_formula_set_quotient(wgf_array_at(list, k - 1, 0), kappa + k, power, ctx);
        }
    }
    fmpz_mpoly_clear(power, ring->ctx);
    wgf_polynomials_free(mu, orders + 1, ring);
    wgf_polynomials_free(kappa, orders + 1, ring);
    wgf_vector_clear(&binomial);
    return status;
}

wgf_status wgf_cumulants_of_binomial(wgf_array **cumulants, const wgf_taylor *taylor,
                                     const fmpz_mpoly_struct *moments, wgf_context *ctx)
{
    bool is_pair = taylor->spec.other != WGF_NONE;
    *cumulants = wgf_array_new(taylor->weights->ring, is_pair ? 1 : taylor->spec.order, 1);
    return is_pair ? covariance(wgf_array_at(*cumulants, 0, 0), moments, ctx)
                   : cumulants_of_count(*cumulants, moments, ctx);
}
