/* Cauchy's integral for a tail, by the trapezoid rule on a circle. */
#ifndef WGF_GF_STATS_TAILS_INVERSION_TRAPEZOID_H
#define WGF_GF_STATS_TAILS_INVERSION_TRAPEZOID_H

#include "gf/stats/tails/inversion/saddle.h"

/* Encloses P(N >= k) and P(N > k), or on the lower side P(N <= k) and P(N < k). Nodes that doubles
 * leave too wide go to Arb, with `guard` more bits than they seem to need. */
wgf_status wgf_trapezoid_tails(arb_t with_k, arb_t without_k, const wgf_saddle_search *tail,
                               const wgf_circle_plan *plan, slong guard, wgf_context *ctx);

#endif
