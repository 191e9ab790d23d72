#include "gf/stats/tails/inversion/plan.h"

#include <math.h>

#include "lib/base/report.h"

/* A probe's share of the aliasing: its bound times the ratio of the two radii, the smaller over
 * the larger, to the power of the nodes. It needs the probe on the stated side of the circle. */
static wgf_dball aliased(const wgf_probe *probe, const wgf_circle *circle, bool probe_is_larger)
{
    wgf_dball ratio = probe_is_larger ? wgf_dball_mul(circle->radius, wgf_dball_inv(probe->radius))
                                      : wgf_dball_mul(probe->radius, wgf_dball_inv(circle->radius));
    if (!(wgf_dball_lower(wgf_dball_inv(ratio)) > 1)) {
        return wgf_dball_unbounded();
    }
    return wgf_dball_mul(probe->bound, wgf_dball_pow(ratio, circle->nodes));
}

/* Takes some more nodes than the fewest, and spends them on coming nearer to the saddle, where
 * the sum cancels least. */
static void fill_plan(wgf_plan *plan, const wgf_planner *planner, wgf_bracket best)
{
    const wgf_probe *inner = planner->probes + best.inner;
    const wgf_probe *outer = planner->probes + best.outer;
    slong batches = (slong)ceil((1.03 * best.nodes + 1) / (WGF_FEWEST_NODES + 1));
    slong nodes = batches * (WGF_FEWEST_NODES + 1) - 1;
    double least = inner->distance + (inner->height - best.level) / (double)nodes;
    double most = outer->distance - (outer->height - best.level) / (double)nodes;
    double distance = fmax(least, fmin(planner->probes[best.lowest].distance, most));
    plan->circle = (wgf_circle){wgf_dball_near_exp(planner->side * distance), nodes};
    plan->aliasing = wgf_dball_add(aliased(inner, &plan->circle, planner->side == WGF_LOWER),
                                   aliased(outer, &plan->circle, planner->side == WGF_UPPER));
    slong gap = best.inner;
    while (gap + 1 < best.outer && planner->probes[gap + 1].distance < distance) {
        gap++;
    }
    plan->log_scale = planner->probes[gap].height +
                      wgf_probe_slope(planner, gap) * (distance - planner->probes[gap].distance);
    plan->log_scale = fmin(plan->log_scale, fmax(inner->height, outer->height));
    plan->log_tolerance = best.level;
}

wgf_status wgf_plan_circle(wgf_plan *plan, wgf_planner *planner, wgf_context *ctx)
{
    wgf_bracket best = {0};
    wgf_status status = wgf_find_bracket(&best, planner, ctx);
    if (status != WGF_OK || planner->reach == WGF_REACH_BEYOND) {
        return status;
    }
    status = wgf_check(ctx, WGF_LIMIT_WORK, best.nodes < 1e14 ? best.nodes : 0x1p64,
                       "inverting a distribution this wide or this slow to settle",
                       "ask for a shorter text");
    if (status == WGF_OK) {
        fill_plan(plan, planner, best);
    }
    return status;
}
