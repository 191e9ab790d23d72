#include "gf/stats/linear/vector.h"

void wgf_polynomial_addmul(fmpz_mpoly_t sum, const fmpz_mpoly_t left, const fmpz_mpoly_t right,
                           const wgf_ring *ring)
{
    if (left->length == 0 || right->length == 0) {
        return;
    }
    if (ring->count > 0) {
        fmpz_mpoly_t product;
        fmpz_mpoly_init(product, ring->ctx);
        fmpz_mpoly_mul(product, left, right, ring->ctx);
        fmpz_mpoly_add(sum, sum, product, ring->ctx);
        fmpz_mpoly_clear(product, ring->ctx);
    } else if (sum->length == 0) {
        /* Writes a constant in place. A ring without variables still has one for FLINT, whose
         * exponent fills one word. */
        if (sum->alloc == 0) {
            fmpz_mpoly_fit_length(sum, 1, ring->ctx);
        }
        sum->exps[0] = 0;
        sum->length = 1;
        fmpz_mul(sum->coeffs, left->coeffs, right->coeffs);
    } else {
        fmpz_addmul(sum->coeffs, left->coeffs, right->coeffs);
        sum->length = !fmpz_is_zero(sum->coeffs);
    }
}

double wgf_polynomial_words(const fmpz_mpoly_t polynomial)
{
    slong terms = polynomial->length;
    return terms == 0 ? 0 : (double)terms * (double)(1 + fmpz_size(polynomial->coeffs + terms / 2));
}

wgf_status wgf_formula_set_quotient(wgf_formula *formula, const fmpz_mpoly_t numerator,
                                    const fmpz_mpoly_t denominator, wgf_context *ctx)
{
    fmpz_mpoly_set(formula->numerator, numerator, formula->ring->ctx);
    fmpz_mpoly_set(formula->denominator, denominator, formula->ring->ctx);
    return wgf_formula_reduce_detached(formula, ctx);
}

void wgf_vector_init(wgf_vector *vector, slong length, const wgf_ring *ring)
{
    vector->ring = ring;
    vector->length = length;
    vector->entries = wgf_polynomials_new(length, ring);
    fmpz_mpoly_init(vector->denominator, ring->ctx);
    fmpz_mpoly_one(vector->denominator, ring->ctx);
}

void wgf_vector_clear(wgf_vector *vector)
{
    wgf_polynomials_free(vector->entries, vector->length, vector->ring);
    fmpz_mpoly_clear(vector->denominator, vector->ring->ctx);
}

wgf_vector *wgf_vectors_new(slong count, slong length, const wgf_ring *ring)
{
    wgf_vector *list = WGF_NEW(wgf_vector, count);
    for (slong i = 0; i < count; i++) {
        wgf_vector_init(list + i, length, ring);
    }
    return list;
}

void wgf_vectors_free(wgf_vector *list, slong count)
{
    for (slong i = 0; list != NULL && i < count; i++) {
        wgf_vector_clear(list + i);
    }
    wgf_free(list);
}

bool wgf_vector_is_zero(const wgf_vector *vector)
{
    for (slong i = 0; i < vector->length; i++) {
        if (vector->entries[i].length > 0) {
            return false;
        }
    }
    return true;
}

wgf_status wgf_vector_reduce(wgf_vector *vector, wgf_context *ctx)
{
    const fmpz_mpoly_ctx_struct *ring = vector->ring->ctx;
    wgf_status status = WGF_OK;
    fmpz_mpoly_t common;
    fmpz_mpoly_init(common, ring);
    fmpz_mpoly_set(common, vector->denominator, ring);
    for (slong i = 0; i < vector->length && !fmpz_mpoly_is_one(common, ring) && status == WGF_OK;
         i++) {
        fmpz_mpoly_gcd(common, common, vector->entries + i, ring);
        status = wgf_poll_entry(i, vector->entries + i, ctx);
    }
    if (!fmpz_mpoly_is_one(common, ring)) {
        for (slong i = 0; i < vector->length && status == WGF_OK; i++) {
            status = wgf_poll_entry(i, vector->entries + i, ctx);
            fmpz_mpoly_divides(vector->entries + i, vector->entries + i, common, ring);
        }
        fmpz_mpoly_divides(vector->denominator, vector->denominator, common, ring);
    }
    fmpz_mpoly_clear(common, ring);
    return status;
}

/* Makes the vector's denominator a multiple of `denominator`, and replaces that by the quotient. */
static wgf_status share_denominator(wgf_vector *vector, fmpz_mpoly_t denominator, wgf_context *ctx)
{
    const fmpz_mpoly_ctx_struct *ring = vector->ring->ctx;
    wgf_status status = WGF_OK;
    fmpz_mpoly_t common;
    fmpz_mpoly_t lacking;
    fmpz_mpoly_init(common, ring);
    fmpz_mpoly_init(lacking, ring);
    fmpz_mpoly_gcd_cofactors(common, denominator, lacking, vector->denominator, denominator, ring);
    if (!fmpz_mpoly_is_one(lacking, ring)) {
        for (slong i = 0; i < vector->length && status == WGF_OK; i++) {
            fmpz_mpoly_mul(vector->entries + i, vector->entries + i, lacking, ring);
            status = wgf_poll_entry(i, vector->entries + i, ctx);
        }
        fmpz_mpoly_mul(vector->denominator, vector->denominator, lacking, ring);
    }
    fmpz_mpoly_clear(common, ring);
    fmpz_mpoly_clear(lacking, ring);
    return status;
}

wgf_status wgf_vector_addmul(wgf_vector *sum, const wgf_vector *vector, const wgf_formula *factor,
                             wgf_context *ctx)
{
    if (wgf_formula_is_zero(factor) || wgf_vector_is_zero(vector)) {
        return WGF_OK;
    }
    const fmpz_mpoly_ctx_struct *ring = sum->ring->ctx;
    fmpz_mpoly_t multiplier;
    fmpz_mpoly_init(multiplier, ring);
    fmpz_mpoly_mul(multiplier, vector->denominator, factor->denominator, ring);
    wgf_status status = share_denominator(sum, multiplier, ctx);
    fmpz_mpoly_mul(multiplier, multiplier, factor->numerator, ring);
    for (slong i = 0; i < sum->length && status == WGF_OK; i++) {
        wgf_polynomial_addmul(sum->entries + i, vector->entries + i, multiplier, sum->ring);
        status = wgf_poll_entry(i, sum->entries + i, ctx);
    }
    fmpz_mpoly_clear(multiplier, ring);
    return status;
}

wgf_status wgf_vector_addmul_si(wgf_vector *sum, const wgf_vector *vector, slong factor,
                                wgf_context *ctx)
{
    wgf_formula *number = wgf_formula_new(sum->ring);
    wgf_formula_set_si(number, factor);
    wgf_status status = wgf_vector_addmul(sum, vector, number, ctx);
    wgf_formula_free(number);
    return status;
}

wgf_status wgf_vector_dot(wgf_formula *result, const wgf_vector *left, const wgf_vector *right,
                          const wgf_id *indices, slong count, wgf_context *ctx)
{
    fmpz_mpoly_zero(result->numerator, left->ring->ctx);
    for (slong k = 0; k < count; k++) {
        slong i = indices != NULL ? indices[k] : k;
        wgf_polynomial_addmul(result->numerator, left->entries + i, right->entries + i, left->ring);
        if (wgf_poll_entry(k, result->numerator, ctx) != WGF_OK) {
            return WGF_CANCELLED;
        }
    }
    fmpz_mpoly_mul(result->denominator, left->denominator, right->denominator, left->ring->ctx);
    return wgf_formula_reduce_detached(result, ctx);
}

wgf_status wgf_vector_set_list(wgf_vector *vector, const wgf_array *list, wgf_context *ctx)
{
    const fmpz_mpoly_ctx_struct *ring = vector->ring->ctx;
    wgf_status status = WGF_OK;
    fmpz_mpoly_t multiplier;
    fmpz_mpoly_init(multiplier, ring);
    fmpz_mpoly_one(vector->denominator, ring);
    for (slong i = 0; i < vector->length; i++) {
        fmpz_mpoly_zero(vector->entries + i, ring);
    }
    for (slong i = 0; i < vector->length && status == WGF_OK; i++) {
        const wgf_formula *entry = wgf_array_entry(list, i, 0);
        fmpz_mpoly_set(multiplier, entry->denominator, ring);
        status = share_denominator(vector, multiplier, ctx);
        fmpz_mpoly_mul(vector->entries + i, entry->numerator, multiplier, ring);
        status = status == WGF_OK ? wgf_poll_entry(i, vector->entries + i, ctx) : status;
    }
    fmpz_mpoly_clear(multiplier, ring);
    return status;
}
