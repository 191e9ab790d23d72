#include "lib/algebra/mpoly.h"

#include <flint/mpoly.h>

#include "lib/base/memory.h"

fmpz_mpoly_struct *wgf_polynomials_new(slong count, const wgf_ring *ring)
{
    fmpz_mpoly_struct *list = WGF_NEW(fmpz_mpoly_struct, count);
    for (slong i = 0; i < count; i++) {
        fmpz_mpoly_init(list + i, ring->ctx);
    }
    return list;
}

void wgf_polynomials_free(fmpz_mpoly_struct *list, slong count, const wgf_ring *ring)
{
    for (slong i = 0; list != NULL && i < count; i++) {
        fmpz_mpoly_clear(list + i, ring->ctx);
    }
    wgf_free(list);
}

double wgf_polynomial_limbs(const fmpz_mpoly_t polynomial)
{
    return 1 + (double)FLINT_ABS(fmpz_mpoly_max_bits(polynomial)) / FLINT_BITS;
}

double wgf_polynomial_bytes(const fmpz_mpoly_t polynomial, const wgf_ring *ring)
{
    double limbs = wgf_polynomial_limbs(polynomial);
    double exponents = (double)mpoly_words_per_exp(polynomial->bits, ring->ctx->minfo);
    double heap = limbs < 2 ? 0 : 4;
    return (double)polynomial->length * 8 * (limbs + exponents + heap);
}

void wgf_reduce_modulo(fmpz_mpoly_t polynomial, const fmpz *modulus, const wgf_ring *ring)
{
    if (modulus != NULL) {
        _fmpz_vec_scalar_mod_fmpz(polynomial->coeffs, polynomial->coeffs, polynomial->length,
                                  modulus);
        fmpz_mpoly_combine_like_terms(polynomial, ring->ctx);
    }
}

fmpz **wgf_exponents_new(const wgf_ring *ring)
{
    fmpz **exponents = WGF_NEW(fmpz *, ring->count);
    exponents[0] = _fmpz_vec_init(ring->count);
    for (slong v = 1; v < ring->count; v++) {
        exponents[v] = exponents[0] + v;
    }
    return exponents;
}

void wgf_exponents_free(fmpz **exponents, const wgf_ring *ring)
{
    _fmpz_vec_clear(exponents[0], ring->count);
    wgf_free((void *)exponents);
}

void wgf_push_times_z(fmpz_mpoly_t sum, const fmpz_mpoly_t value, slong power, const wgf_ring *ring)
{
    ulong *exponents = WGF_NEW(ulong, ring->count);
    for (slong term = 0; term < value->length; term++) {
        fmpz_mpoly_get_term_exp_ui(exponents, value, term, ring->ctx);
        exponents[0] = (ulong)power;
        fmpz_mpoly_push_term_fmpz_ui(sum, value->coeffs + term, exponents, ring->ctx);
    }
    wgf_free(exponents);
}
