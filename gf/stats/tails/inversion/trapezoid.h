/* The trapezoid rule round a circle. */
#ifndef WGF_GF_STATS_TAILS_INVERSION_TRAPEZOID_H
#define WGF_GF_STATS_TAILS_INVERSION_TRAPEZOID_H

#include "gf/stats/tails/inversion/plan.h"

/* Encloses P(N >= k) and P(N > k), or on the lower side P(N <= k) and P(N < k), by the trapezoid
 * rule on the plan's circle. Nodes that doubles leave too wide go to Arb, with `guard` more bits
 * than they seem to need. */
wgf_status wgf_contour(arb_t with_k, arb_t without_k, const wgf_planner *planner,
                       const wgf_plan *plan, slong guard, wgf_context *ctx);

/* The first node of a circle from which, up to the far side, an envelope is below
 * e^log_tolerance; at most nodes / 2 + 1. Sets `rest` to a bound on the envelope there. */
slong wgf_envelope_cut(wgf_dball *rest, wgf_envelope envelope, slong nodes, double log_tolerance);

#endif
