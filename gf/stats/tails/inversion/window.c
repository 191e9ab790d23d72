#include "gf/stats/tails/inversion/window.h"

#include <math.h>

enum {
    RUNGS = 3 * WGF_LANES
};

/* The last value on one side that Chernoff's bound cannot dismiss. */
typedef struct {
    slong last;
    wgf_dball beyond;
    bool tight; /* some bound was not loose */
} edge;

static void try_radius(edge *best, wgf_dball radius, wgf_dball bound, wgf_tail_side side,
                       double log_mass)
{
    double place = (wgf_dball_log(bound) - log_mass) / wgf_dball_log(radius);
    if (!(side * place < side * (double)best->last && place >= 0 && place < 0x1p61)) {
        return;
    }
    slong dismissed = (slong)(side == WGF_UPPER ? ceil(place) : floor(place));
    best->last = dismissed - side;
    best->beyond = wgf_dball_mul(bound, wgf_dball_pow(wgf_dball_inv(radius), dismissed));
}

/* A normal law would want the radius of the third rung; a rare count wants less. */
static void climb(edge *best, wgf_statistic *statistic, wgf_tail_side side, double log_mass,
                  bool careful, wgf_context *ctx)
{
    double top = fmin(sqrt(-2 * log_mass) * exp(-wgf_arb_log(statistic->sd)), -log_mass / 2);
    for (int first = 0; first < RUNGS; first += WGF_LANES) {
        wgf_pgf_bounds found;
        for (int lane = 0; lane < WGF_LANES; lane++) {
            found.radii[lane] = wgf_dball_near_exp(side * top * exp2((2 - first - lane) / 2.0));
        }
        statistic->ops->sound(&found, statistic, careful, ctx);
        for (int lane = 0; lane < WGF_LANES; lane++) {
            try_radius(best, found.radii[lane], found.bounds[lane], side, log_mass);
            best->tight = best->tight || !found.loose[lane];
        }
    }
}

static wgf_status find_edge(edge *found, wgf_statistic *statistic, wgf_tail_side side,
                            double log_mass, wgf_context *ctx)
{
    *found = (edge){0};
    wgf_status status = wgf_statistic_extreme(&found->last, statistic, side, ctx);
    if (status == WGF_OK && !arb_is_zero(statistic->sd)) {
        climb(found, statistic, side, log_mass, false, ctx);
        if (!found->tight) {
            climb(found, statistic, side, log_mass, true, ctx);
        }
    }
    return status;
}

wgf_status wgf_count_window_of(wgf_count_window *window, wgf_statistic *statistic, double log_mass,
                               wgf_context *ctx)
{
    edge lower;
    edge upper;
    wgf_status status = wgf_statistic_find_moments(statistic, 1, ctx);
    if (status == WGF_OK) {
        status = find_edge(&lower, statistic, WGF_LOWER, log_mass, ctx);
    }
    if (status == WGF_OK) {
        status = find_edge(&upper, statistic, WGF_UPPER, log_mass, ctx);
    }
    if (status == WGF_OK) {
        *window = (wgf_count_window){lower.last, upper.last - lower.last + 1,
                                     wgf_dball_add(lower.beyond, upper.beyond)};
    }
    return status;
}
