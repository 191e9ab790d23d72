/* Products of polynomials that are short in z and long in their coefficients, as in halving. */
#ifndef WGF_GF_SERIES_MULLOW_H
#define WGF_GF_SERIES_MULLOW_H

#include "lib/algebra/ring.h"

/* A polynomial that agrees with left * right below z^length; higher terms may be missing. */
void wgf_mullow(fmpz_mpoly_t product, const fmpz_mpoly_t left, const fmpz_mpoly_t right,
                slong length, const wgf_ring *ring);

#endif
