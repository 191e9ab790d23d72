/* The iteration v <- T(x) v in Arb. */
#ifndef WGF_GF_STATS_TAILS_BALLS_POWER_ITERATION_H
#define WGF_GF_STATS_TAILS_BALLS_POWER_ITERATION_H

#include "gf/stats/tails/balls/evaluate.h"

/* Fills the orbit's heads and, unless the longest text ends first, its leap. Returns false if the
 * iteration has neither ended nor settled after `most_steps`. */
bool wgf_iterate(wgf_orbit *orbit, slong most_steps, wgf_context *ctx);

#endif
