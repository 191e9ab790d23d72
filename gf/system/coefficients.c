#include "gf/system/coefficients.h"

#include <string.h>

void wgf_coefficients_init(wgf_coefficients *table, const wgf_ring *ring)
{
    *table = (wgf_coefficients){.ring = ring};
    fmpz_mpoly_t value;
    fmpz_mpoly_init(value, ring->ctx);
    wgf_coefficient(table, value);
    fmpz_mpoly_one(value, ring->ctx);
    wgf_coefficient(table, value);
    fmpz_mpoly_clear(value, ring->ctx);
}

void wgf_coefficients_clear(wgf_coefficients *table)
{
    wgf_polynomials_free(table->values, table->count, table->ring);
    wgf_interner_clear(&table->fingerprints);
}

static uint64_t fingerprint(const fmpz_mpoly_t value, const wgf_ring *ring)
{
    const ulong prime = 4294967291U;
    ulong *exponents = WGF_NEW(ulong, ring->count);
    uint64_t hash = 0;
    for (slong term = 0; term < value->length; term++) {
        hash = wgf_hash_step(hash, fmpz_fdiv_ui(value->coeffs + term, prime));
        fmpz_mpoly_get_term_exp_ui(exponents, value, term, ring->ctx);
        for (slong v = 0; v < ring->count; v++) {
            hash = wgf_hash_step(hash, exponents[v]);
        }
    }
    wgf_free(exponents);
    return hash;
}

wgf_id wgf_coefficient(wgf_coefficients *table, const fmpz_mpoly_t value)
{
    /* The third item tells apart different polynomials with one fingerprint. */
    uint64_t hash = fingerprint(value, table->ring);
    wgf_id key[3] = {0};
    memcpy(key, &hash, sizeof hash);
    wgf_id id = wgf_intern(&table->fingerprints, key, 3);
    while (id < table->count && !fmpz_mpoly_equal(table->values + id, value, table->ring->ctx)) {
        key[2]++;
        id = wgf_intern(&table->fingerprints, key, 3);
    }
    if (id == table->count) {
        WGF_RESERVE(fmpz_mpoly_struct, table->values, table->capacity, ++table->count);
        fmpz_mpoly_init(table->values + id, table->ring->ctx);
        fmpz_mpoly_set(table->values + id, value, table->ring->ctx);
        table->bytes += wgf_polynomial_bytes(value, table->ring);
    }
    return id;
}

wgf_id wgf_coefficient_product(wgf_coefficients *table, wgf_id left, wgf_id right)
{
    if (left == WGF_ONE || right == WGF_ONE) {
        return left == WGF_ONE ? right : left;
    }
    fmpz_mpoly_t product;
    fmpz_mpoly_init(product, table->ring->ctx);
    fmpz_mpoly_mul(product, table->values + left, table->values + right, table->ring->ctx);
    wgf_id id = wgf_coefficient(table, product);
    fmpz_mpoly_clear(product, table->ring->ctx);
    return id;
}
