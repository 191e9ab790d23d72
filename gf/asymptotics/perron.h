/* The largest spectral radius among cycles, by the bounds of Collatz and Wielandt: for any positive
 * vector v, that of a component A lies between the least and the greatest of (Av)[i] / v[i]. The
 * power method supplies v, and need not be exact. */
#ifndef WGF_GF_ASYMPTOTICS_PERRON_H
#define WGF_GF_ASYMPTOTICS_PERRON_H

#include "gf/asymptotics/blocks.h"

/* Sets a ball that holds the radius, which is 0 without cycles. It narrows the ball until that has
 * `bits` of relative accuracy or about `budget` steps of work are spent. */
void wgf_perron_bounds(arb_t radius, const wgf_cycles *cycles, slong bits, double budget,
                       wgf_context *ctx);

/* Sets such a ball quickly, good enough for Newton's method to start from. */
void wgf_perron_estimate(arb_t radius, const wgf_cycles *cycles, wgf_context *ctx);

#endif
