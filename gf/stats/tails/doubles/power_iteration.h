/* The iteration v <- T(x) v in doubles, with proved errors, at several points at once. It stops
 * when a leap only multiplies v by a number, so its cost does not grow with the texts.
 * "Settling" in docs/tails.md has the argument. */
#ifndef WGF_GF_STATS_TAILS_DOUBLES_POWER_ITERATION_H
#define WGF_GF_STATS_TAILS_DOUBLES_POWER_ITERATION_H

#include "gf/stats/tails/doubles/lanes.h"
#include "gf/stats/tails/doubles/remaining_power.h"

/* On a circle, lane 0 follows the radius, whose vector bounds all the others. */
enum {
    WGF_NODES_AT_ONCE = WGF_LANES - 1
};

typedef struct {
    slong first_check; /* the step at which to look first whether it has settled */
    slong most_steps;  /* where it extrapolates, settled or not */
    double tolerance;  /* the residual that counts as settled, unless rounding exceeds it */
} wgf_stopping_rule;

/* Entry 0 of a vector, in units of 2^exponent. */
typedef struct {
    double re[WGF_LANES];
    double im[WGF_LANES];
    slong exponent[WGF_LANES];
} wgf_start_value;

/* With h the bounding vector and L a leap: L v = ratio v + e, |e| <= residual growth h, and
 * L h <= growth h at the radius. */
typedef struct {
    wgf_dball ratio;
    wgf_dball growth;
    double residual;
    double contraction; /* at least |ratio| / growth, and at most 1 */
    bool converged;
} wgf_remaining_power;

typedef struct {
    const wgf_numeric_matrix *matrix;
    const wgf_texts *texts;
    void *block;
    wgf_lane_entry *factors;
    wgf_lane_entry *now;
    wgf_lane_entry *next;
    wgf_lane_entry *kept; /* the vector at which it settled */
    bool on_circle;
    bool in_range[WGF_LANES];
    double factor_error;
    slong steps;
    wgf_start_value *heads; /* after each step */
    slong head_capacity;
    wgf_convergence convergence; /* past the longest text if it got there first */
    wgf_remaining_power leaps[WGF_LANES];
} wgf_power_iteration;

/* Makes room for runs, each of which replaces the last. */
void wgf_iteration_init(wgf_power_iteration *walk, const wgf_numeric_matrix *matrix,
                        const wgf_texts *texts);

/* Frees the room. */
void wgf_iteration_clear(wgf_power_iteration *walk);

/* The steps after which matrix powers would have been cheaper, or patience ends. */
slong wgf_iteration_max_steps(const wgf_numeric_matrix *matrix);

/* Runs at WGF_LANES exact radii. */
void wgf_iteration_radii(wgf_power_iteration *walk, const wgf_dball *radii, wgf_stopping_rule rule);

/* Runs at the radius in lane 0, and at the nodes from `first` on in the other lanes. */
void wgf_iteration_circle(wgf_power_iteration *walk, const wgf_circle *circle, slong first,
                          wgf_stopping_rule rule);

/* The error of the vector after `steps`, as a share of the bounding vector. */
double wgf_iteration_drift(const wgf_power_iteration *walk, slong steps);

/* An upper bound on entry 0 after `steps`, at a lane's radius. */
wgf_dball wgf_iteration_start_bound(const wgf_power_iteration *walk, int lane, slong steps);

/* An upper bound on the generating function of all the texts, in the lane of a radius. */
wgf_dball wgf_iteration_bound(const wgf_power_iteration *walk, int lane);

/* The generating function of a stretch, in the lane of a node. */
wgf_dball wgf_iteration_class_value(const wgf_power_iteration *walk, int lane,
                                    wgf_length_class class);

/* That of all the texts. */
wgf_dball wgf_iteration_value(const wgf_power_iteration *walk, int lane);

#endif
