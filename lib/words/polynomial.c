#include "lib/words/polynomial.h"

#include "lib/algebra/formula_internal.h"

wgf_formula *wgf_formula_of_polynomial(const fmpz_poly_t polynomial)
{
    wgf_ring *ring = wgf_ring_new();
    slong z = wgf_ring_add(ring, "z", WGF_ROLE_LENGTH, "the length");
    wgf_formula *formula = wgf_formula_new(ring);
    fmpz_mpoly_set_fmpz_poly(formula->numerator, polynomial, z, ring->ctx);
    wgf_ring_release(ring);
    return formula;
}
