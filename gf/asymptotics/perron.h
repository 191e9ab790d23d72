/* The largest spectral radius among the blocks, by the bounds of Collatz and Wielandt: for any
 * positive vector v, that of a block A lies between the least and the greatest of (Av)[i] / v[i].
 * The power method supplies v, which need not be exact. */
#ifndef WGF_GF_ASYMPTOTICS_PERRON_H
#define WGF_GF_ASYMPTOTICS_PERRON_H

#include "gf/asymptotics/blocks.h"

/* Sets a ball that holds the radius, which is 0 without blocks. It narrows the ball until that has
 * `bits` of relative accuracy or about `budget` steps of work are spent. */
WGF_MUST_CHECK wgf_status wgf_perron_bounds(arb_t radius, const wgf_blocks *blocks, slong bits,
                                            double budget, wgf_context *ctx);

/* Sets such a ball quickly, good enough for Newton's method to start from. */
WGF_MUST_CHECK wgf_status wgf_perron_estimate(arb_t radius, const wgf_blocks *blocks,
                                              wgf_context *ctx);

#endif
