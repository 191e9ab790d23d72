/* The circle for one tail. Two probes, one on each side of it, bound what the trapezoid rule
 * aliases; see "The circle" in docs/tails.md. */
#ifndef WGF_GF_STATS_TAILS_INVERSION_PLAN_H
#define WGF_GF_STATS_TAILS_INVERSION_PLAN_H

#include "gf/stats/tails/inversion/saddle.h"

typedef struct {
    wgf_circle circle;
    wgf_dball aliasing;   /* bounds the error of the trapezoid rule */
    double log_scale;     /* about the logarithm of G(radius) radius^-k */
    double log_tolerance; /* of each further error */
} wgf_plan;

/* Makes a plan, unless it finds that k is beyond reach. */
wgf_status wgf_plan_circle(wgf_plan *plan, wgf_planner *planner, wgf_context *ctx);

#endif
