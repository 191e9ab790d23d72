/* Whether binomial moments end up as polynomials in n, on each residue class of a period, or keep
 * a part that only decays. */
#ifndef WGF_GF_STATS_MOMENTS_TRANSFER_QUASIPOLYNOMIAL_H
#define WGF_GF_STATS_MOMENTS_TRANSFER_QUASIPOLYNOMIAL_H

#include "gf/stats/moments/transfer/taylor.h"

/* Sets `from` to the least length from which they are polynomials, or to -1. `rank` bounds the
 * order of the recurrence that the moment of order 0 obeys, and k + 1 times it that of order k.
 * The test is modulo two primes, and at two points for the symbols: -1 is certain, and another
 * answer is wrong only if some difference that is not 0 vanishes in both images. */
wgf_status wgf_jet_settles(slong *from, const wgf_jet *jet, slong period, slong rank,
                           wgf_context *ctx);

#endif
