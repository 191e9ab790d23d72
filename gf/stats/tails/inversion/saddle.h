/* The search for the saddle. Chernoff's bound G(r) r^-k is sounded at some radii until two of them
 * bracket a circle that needs few nodes. A poor search costs time or digits, never truth. */
#ifndef WGF_GF_STATS_TAILS_INVERSION_SADDLE_H
#define WGF_GF_STATS_TAILS_INVERSION_SADDLE_H

#include "gf/stats/tails/doubles/power_iteration.h"
#include "gf/stats/tails/statistic.h"

enum {
    /* A circle and its mirror image share their values, so this many fill the lanes once. */
    WGF_FEWEST_NODES = 2 * WGF_NODES_AT_ONCE - 1
};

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
    wgf_dball radius;
    wgf_dball bound; /* on G(radius) radius^-k */
    bool loose;
} wgf_probe;

/* Set the first five fields and zero the rest; `probes` goes to wgf_free. */
typedef struct {
    wgf_statistic *statistic; /* with a mean and deviation that are known and not 0 */
    slong k;                  /* not negative */
    wgf_tail_side side;
    slong digits;
    double log_smallest; /* of the smaller result, if that has proved less than was expected */
    bool careful;
    wgf_reach reach;
    wgf_probe *probes; /* by rising distance */
    slong count;
    slong capacity;
} wgf_planner;

/* The probes between which the circle can have the fewest nodes. */
typedef struct {
    slong lowest; /* the probe of least height */
    slong inner;
    slong outer;
    double nodes;
    double level; /* the logarithm of what each side may alias */
} wgf_bracket;

/* Adds probes until a good bracket is found, or that k is beyond reach. */
wgf_status wgf_find_bracket(wgf_bracket *best, wgf_planner *planner, wgf_context *ctx);

/* The slope of the height across the gap after a probe. Before the first, it is -|k - mean|. */
double wgf_probe_slope(const wgf_planner *planner, slong gap);

#endif
