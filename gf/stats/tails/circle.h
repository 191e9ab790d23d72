/* The M nodes r e^(2 pi i j / M) of a circle, and the bound that lets a sum over them leave out
 * those far from the positive axis. */
#ifndef WGF_GF_STATS_TAILS_CIRCLE_H
#define WGF_GF_STATS_TAILS_CIRCLE_H

#include "gf/stats/tails/double_ball.h"

typedef struct {
    wgf_dball radius; /* r, which is exact */
    slong nodes;      /* M */
} wgf_circle;

/* Says that |G(r e^(i theta))| <= bound exp(-decay (1 - cos theta)) for every theta. */
typedef struct {
    wgf_dball bound;
    double decay;
} wgf_envelope;

/* Sets `value` to a power of a node; neither number is negative. */
void wgf_node_power(acb_t value, const wgf_circle *circle, slong node, slong power,
                    slong precision);

/* The first node j such that the envelope is below about e^log_tolerance from j to M - j, or
 * M / 2 + 1 if there is none. Sets `rest` to a proved bound on the envelope at those nodes. */
slong wgf_envelope_cut(wgf_dball *rest, wgf_envelope envelope, slong nodes, double log_tolerance);

/* A power of a node of the circle with that radius and `nodes` nodes, as a double ball with
 * the exponent 0. Returns false, and sets 1, if its modulus may be outside 2^-400 to 2^400 and
 * is not 0. */
bool wgf_power_in_doubles(wgf_dball *value, wgf_dball radius, slong node, slong nodes, slong power);

#endif
