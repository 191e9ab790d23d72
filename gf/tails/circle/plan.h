/* The choice of a circle for one tail. Chernoff's bound G(r) r^-k is sounded at some radii; two of
 * them, on either side of the circle, bound what the trapezoid rule aliases. Only that bound needs
 * to be rigorous: a poor choice costs time or digits, never truth. */
#ifndef WGF_GF_TAILS_CIRCLE_PLAN_H
#define WGF_GF_TAILS_CIRCLE_PLAN_H

#include "gf/tails/statistic.h"

/* Where k lies in the range of the count, on the side of the tail. */
typedef enum {
    WGF_REACH_UNKNOWN,
    WGF_REACH_INSIDE,
    WGF_REACH_END,
    WGF_REACH_BEYOND
} wgf_reach;

typedef struct {
    double distance; /* |log radius| */
    double height;   /* the logarithm of the bound */
    wgf_disc radius;
    wgf_disc bound; /* on G(radius) radius^-k */
    bool loose;
} wgf_probe;

/* Set the first five fields and zero the rest; `probes` goes to wgf_free. */
typedef struct {
    wgf_statistic *statistic; /* with a mean and deviation that are known and not 0 */
    slong k;                  /* not negative */
    wgf_side side;
    slong digits;
    double log_smallest; /* of the smaller result, if that has proved less than was expected */
    bool careful;
    wgf_reach reach;
    wgf_probe *probes; /* by rising distance */
    slong count;
    slong capacity;
} wgf_planner;

typedef struct {
    wgf_circle circle;
    wgf_disc aliasing;    /* bounds the error of the trapezoid rule */
    double log_scale;     /* about the logarithm of G(radius) radius^-k */
    double log_tolerance; /* of each further error */
} wgf_plan;

/* Makes a plan, unless it finds that k is beyond reach. */
wgf_status wgf_plan_circle(wgf_plan *plan, wgf_planner *planner, wgf_context *ctx);

/* Encloses P(N >= k) and P(N > k), or on the lower side P(N <= k) and P(N < k), by the trapezoid
 * rule on the plan's circle. Nodes that doubles leave too wide go to Arb, with `guard` more bits
 * than they seem to need. */
wgf_status wgf_contour(arb_t with_k, arb_t without_k, const wgf_planner *planner,
                       const wgf_plan *plan, slong guard, wgf_context *ctx);

/* The first node of a circle from which, up to the far side, an envelope is below
 * e^log_tolerance; at most nodes / 2 + 1. Sets `rest` to a bound on the envelope there. */
slong wgf_envelope_cut(wgf_disc *rest, wgf_envelope envelope, slong nodes, double log_tolerance);

#endif
