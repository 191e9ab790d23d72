#include "lib/words/polynomial.h"

#include "lib/algebra/formula_internal.h"

wgf_formula *wgf_formula_of_lengths(const fmpz_poly_t numerator, const fmpz_poly_t denominator)
{
    wgf_ring *ring = wgf_ring_new();
    slong z = wgf_ring_add(ring, "z", WGF_ROLE_LENGTH, "the length");
    wgf_formula *formula = wgf_formula_new(ring);
    fmpz_mpoly_set_fmpz_poly(formula->numerator, numerator, z, ring->ctx);
    if (denominator != NULL) {
        fmpz_mpoly_set_fmpz_poly(formula->denominator, denominator, z, ring->ctx);
        wgf_formula_reduce_content(formula);
    }
    wgf_ring_release(ring);
    return formula;
}
