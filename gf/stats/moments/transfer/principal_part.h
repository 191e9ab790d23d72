/* The part of the binomial moments that does not decay or oscillate: polynomials in n, which come
 * from the pole of their generating functions at z = 1. */
#ifndef WGF_GF_STATS_MOMENTS_TRANSFER_PRINCIPAL_PART_H
#define WGF_GF_STATS_MOMENTS_TRANSFER_PRINCIPAL_PART_H

#include "gf/stats/moments/transfer/taylor.h"

/* Sets the values of those polynomials at n = 0 to the target's order, laid out as by
 * wgf_jet_step. The weights must be probabilities and no path may be dropped by a condition. */
wgf_status wgf_jet_polar(fmpz_mpoly_struct **moments, const wgf_jet *jet, wgf_context *ctx);

#endif
