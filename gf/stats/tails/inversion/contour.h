/* Cauchy's integral for one tail. saddle.c chooses a circle near the saddle point of G(x) x^-k,
 * where a poor choice costs time or digits but never truth, and trapezoid.c sums over its nodes. */
#ifndef WGF_GF_STATS_TAILS_INVERSION_CONTOUR_H
#define WGF_GF_STATS_TAILS_INVERSION_CONTOUR_H

#include "gf/stats/tails/statistic.h"

/* Where k lies in the range of N, on the side of the tail. */
typedef enum {
    WGF_K_UNPLACED,
    WGF_K_INSIDE,
    WGF_K_AT_END,
    WGF_K_BEYOND
} wgf_k_place;

/* Chernoff's bound G(r) r^-k at one radius. */
typedef struct {
    double tilt;   /* |log r| */
    double height; /* the logarithm of the bound, a convex function of the tilt */
    wgf_dball radius;
    wgf_dball bound;
    bool loose;
} wgf_chernoff_bound;

/* One tail, and what is known of it. Set the first five fields; `points` goes to wgf_free. */
typedef struct {
    wgf_statistic *statistic; /* with a mean and a deviation that are known and not 0 */
    slong k;                  /* not negative */
    wgf_tail_side side;
    slong digits;
    double log_smallest; /* of the smaller tail, if that is less than Chernoff's bound suggests */
    bool careful;        /* see wgf_pgf_ops */
    wgf_k_place place;
    wgf_chernoff_bound *points; /* by rising tilt */
    slong count;
    slong capacity;
} wgf_saddle_search;

typedef struct {
    wgf_circle circle;    /* with an odd number of nodes */
    wgf_dball aliasing;   /* bounds the error of the trapezoid rule */
    double log_scale;     /* about log(G(r) r^-k) */
    double log_tolerance; /* what each further error should stay below */
} wgf_circle_plan;

/* Sets the place of k from the end of the count's range on the search's side. */
wgf_status wgf_look_up_place(wgf_saddle_search *search, wgf_context *ctx);

/* Makes a plan, unless it finds that k is beyond the range. */
wgf_status wgf_plan_circle(wgf_circle_plan *plan, wgf_saddle_search *search, wgf_context *ctx);

/* Encloses P(N >= k) and P(N > k), or on the lower side P(N <= k) and P(N < k). Nodes that doubles
 * leave too wide go to Arb, with `guard` more bits than they seem to need. */
wgf_status wgf_trapezoid_tails(arb_t with_k, arb_t without_k, const wgf_saddle_search *tail,
                               const wgf_circle_plan *plan, slong guard, wgf_context *ctx);

#endif
