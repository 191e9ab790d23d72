/* The iteration v <- T(x) v in doubles, with proved errors, at several points at once. It stops
 * when a leap only multiplies v by a number, so its cost does not grow with the texts.
 * "Settling" in docs/tails.md has the argument. */
#ifndef WGF_GF_STATS_TAILS_DOUBLES_WALK_H
#define WGF_GF_STATS_TAILS_DOUBLES_WALK_H

#include "gf/stats/tails/doubles/lanes.h"
#include "gf/stats/tails/doubles/leap.h"

/* On a circle, lane 0 follows the radius, whose vector bounds all the others. */
enum {
    WGF_NODES_AT_ONCE = WGF_LANES - 1
};

typedef struct {
    slong first_check; /* the step at which to look first whether it has settled */
    slong most_steps;  /* where it extrapolates, settled or not */
    double tolerance;  /* the residual that counts as settled, unless rounding exceeds it */
} wgf_pace;

/* Entry 0 of a vector, in units of 2^exponent. */
typedef struct {
    double re[WGF_LANES];
    double im[WGF_LANES];
    slong exponent[WGF_LANES];
} wgf_walk_head;

/* With h the bounding vector and L a leap: L v = ratio v + e, |e| <= residual growth h, and
 * L h <= growth h at the radius. */
typedef struct {
    wgf_disc ratio;
    wgf_disc growth;
    double residual;
    double shrink; /* at least |ratio| / growth, and at most 1 */
    bool settled;
} wgf_leap;

typedef struct {
    const wgf_net *net;
    const wgf_texts *texts;
    void *block;
    wgf_cell *factors;
    wgf_cell *now;
    wgf_cell *next;
    wgf_cell *kept; /* the vector at which it settled */
    bool on_circle;
    bool in_range[WGF_LANES];
    double factor_error;
    slong steps;
    wgf_walk_head *heads; /* after each step */
    slong head_capacity;
    wgf_settling settling; /* past the longest text if it got there first */
    wgf_leap leaps[WGF_LANES];
} wgf_walk;

/* Makes room for runs, each of which replaces the last. */
void wgf_walk_init(wgf_walk *walk, const wgf_net *net, const wgf_texts *texts);

/* Frees the room. */
void wgf_walk_clear(wgf_walk *walk);

/* The steps after which matrix powers would have been cheaper, or patience ends. */
slong wgf_walk_patience(const wgf_net *net);

/* Runs at WGF_LANES exact radii. */
void wgf_walk_radii(wgf_walk *walk, const wgf_disc *radii, wgf_pace pace);

/* Runs at the radius in lane 0, and at the nodes from `first` on in the other lanes. */
void wgf_walk_circle(wgf_walk *walk, const wgf_circle *circle, slong first, wgf_pace pace);

/* The error of the vector after `steps`, as a share of the bounding vector. */
double wgf_walk_drift(const wgf_walk *walk, slong steps);

/* An upper bound on entry 0 after `steps`, at a lane's radius. */
wgf_disc wgf_walk_head_bound(const wgf_walk *walk, int lane, slong steps);

/* An upper bound on the generating function of all the texts, in the lane of a radius. */
wgf_disc wgf_walk_bound(const wgf_walk *walk, int lane);

/* The generating function of a stretch, in the lane of a node. */
wgf_disc wgf_walk_stretch(const wgf_walk *walk, int lane, wgf_stretch stretch);

/* That of all the texts. */
wgf_disc wgf_walk_value(const wgf_walk *walk, int lane);

#endif
