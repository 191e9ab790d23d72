/* Products of polynomials in z and one more variable, taken one power of z at a time.
 *
 * In a far term both the degree and the digits of the coefficient of z^k grow with k. One product
 * of the whole polynomials pads every coefficient to the largest, and makes powers of z that are
 * not needed. */
#ifndef WGF_GF_SERIES_SLICES_H
#define WGF_GF_SERIES_SLICES_H

#include "lib/algebra/ring.h"

/* Sets `product` to left * right up to z^last. Returns false, and sets nothing, unless the ring has
 * two variables and both factors are dense in the second, with few powers of the first. */
bool wgf_multiply_by_slices(fmpz_mpoly_t product, const fmpz_mpoly_t left, const fmpz_mpoly_t right,
                            slong last, const wgf_ring *ring);

#endif
