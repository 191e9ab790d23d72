#include "gf/stats/tails/inversion/saddle.h"

#include <math.h>
#include <stdlib.h>

#include "lib/base/report.h"

enum {
    MOST_ROUNDS = 60,
    MOST_GAPS = 4
};

static int compare_probes(const void *left, const void *right)
{
    double first = ((const wgf_probe *)left)->distance;
    double second = ((const wgf_probe *)right)->distance;
    return (first > second) - (first < second);
}

static void add_probes(wgf_planner *planner, const double *distances, wgf_context *ctx)
{
    wgf_progress(ctx, "choosing a circle", (double)planner->count, 0);
    wgf_pgf_bounds found;
    for (int lane = 0; lane < WGF_LANES; lane++) {
        found.radii[lane] = wgf_dball_near_exp(planner->side * distances[lane]);
    }
    planner->statistic->ops->sound(&found, planner->statistic, planner->careful, ctx);
    WGF_RESERVE(wgf_probe, planner->probes, planner->capacity, planner->count + WGF_LANES);
    for (int lane = 0; lane < WGF_LANES; lane++) {
        wgf_dball radius = found.radii[lane];
        wgf_dball bound = wgf_dball_upper(
            wgf_dball_mul(found.bounds[lane], wgf_dball_pow(wgf_dball_inv(radius), planner->k)));
        planner->probes[planner->count++] =
            (wgf_probe){distances[lane], wgf_dball_log(bound), radius, bound, found.loose[lane]};
    }
    qsort(planner->probes, (size_t)planner->count, sizeof *planner->probes, compare_probes);
}

/* Guesses the saddle, and how far on each side the bound has risen enough, as if the count were a
 * multiple of a Poisson variable. */
static void first_distances(double *distances, const wgf_planner *planner)
{
    double log_mean = wgf_arb_log(planner->statistic->mean);
    double log_clump = 2 * wgf_arb_log(planner->statistic->sd) - log_mean;
    double clump = exp(fmax(-3, fmin(log_clump, 30)));
    double k = fmax((double)planner->k, 0.25);
    double saddle = fmax(0, planner->side * (log(k) - log_mean));
    double rise = sqrt((24 + 2 * M_LN10 * (double)planner->digits) * clump / k);
    double above = log1p(rise + rise * rise / 2);
    double below = rise + rise * rise / 4;
    double least = fmax(0, saddle - (planner->side == WGF_UPPER ? below : above));
    double most = saddle + 1.3 * (planner->side == WGF_UPPER ? above : fmin(below, 4 * above));
    least = fmax(least, saddle - 3 * above);
    for (int lane = 0; lane < WGF_LANES; lane++) {
        double share = least > 0 ? lane / (WGF_LANES - 1.0) : (lane + 1.0) / WGF_LANES;
        distances[lane] = (least + share * (most - least)) / clump;
    }
}

/* A tail is smaller than its Chernoff bound by about Mills' ratio. */
static double level_of(const wgf_planner *planner, double least_height)
{
    double expected = least_height - log(4 + 8 * sqrt(fabs(least_height)));
    return fmin(expected, planner->log_smallest) - M_LN10 * (double)planner->digits - log(16);
}

static wgf_bracket choose(const wgf_planner *planner)
{
    const wgf_probe *probes = planner->probes;
    wgf_bracket best = {.nodes = INFINITY};
    for (slong i = 1; i < planner->count; i++) {
        best.lowest = probes[i].height < probes[best.lowest].height ? i : best.lowest;
    }
    best.level = level_of(planner, probes[best.lowest].height);
    for (slong outer = FLINT_MAX(best.lowest, 1); outer < planner->count; outer++) {
        for (slong inner = 0; inner < outer && inner <= best.lowest; inner++) {
            double nodes = (probes[inner].height + probes[outer].height - 2 * best.level) /
                           (probes[outer].distance - probes[inner].distance);
            if (nodes < best.nodes) {
                best = (wgf_bracket){best.lowest, inner, outer, nodes, best.level};
            }
        }
    }
    return best;
}

static double width_of(const wgf_planner *planner, slong gap)
{
    return planner->probes[gap + 1].distance - planner->probes[gap].distance;
}

double wgf_probe_slope(const wgf_planner *planner, slong gap)
{
    if (gap < 0) {
        return -fabs((double)planner->k -
                     arf_get_d(arb_midref(planner->statistic->mean), ARF_RND_NEAR));
    }
    if (gap + 1 >= planner->count) {
        return INFINITY;
    }
    return (planner->probes[gap + 1].height - planner->probes[gap].height) / width_of(planner, gap);
}

/* The height is convex, so the lines through the neighbouring gaps lie below it. */
static bool may_hide_saddle(const wgf_planner *planner, slong gap, double least_height)
{
    double width = width_of(planner, gap);
    double from_left = planner->probes[gap].height + wgf_probe_slope(planner, gap - 1) * width;
    double from_right = planner->probes[gap + 1].height - wgf_probe_slope(planner, gap + 1) * width;
    return !(fmax(from_left, from_right) > least_height - 8);
}

static int find_gaps(slong *gaps, const wgf_planner *planner, wgf_bracket best)
{
    const wgf_probe *probes = planner->probes;
    double span = probes[best.outer].distance - probes[best.inner].distance;
    int count = 0;
    for (slong gap = 0; gap + 1 < planner->count && count < MOST_GAPS; gap++) {
        bool by_saddle = gap == best.lowest || gap + 1 == best.lowest;
        bool by_choice =
            gap + 1 >= best.inner && gap <= best.outer && best.nodes > WGF_FEWEST_NODES;
        if ((by_saddle && may_hide_saddle(planner, gap, probes[best.lowest].height)) ||
            (by_choice && width_of(planner, gap) > 0.6 * span)) {
            gaps[count++] = gap;
        }
    }
    return count;
}

/* Says where to sound next; false if the probes are good enough. At the end of the range the
 * height only levels off, and its slope is the mean distance from k. */
static bool next_distances(double *distances, const wgf_planner *planner, wgf_bracket best)
{
    const wgf_probe *probes = planner->probes;
    slong last = planner->count - 1;
    bool falling = best.lowest == last && wgf_probe_slope(planner, last - 1) < -0.2;
    bool low = best.outer == last && best.nodes > WGF_FEWEST_NODES &&
               probes[last].height - probes[best.lowest].height <
                   (probes[best.lowest].height - best.level) / 4;
    if (falling || low) {
        double stride = falling ? probes[last].distance / 4 : width_of(planner, last - 1);
        for (int lane = 0; lane < WGF_LANES; lane++) {
            distances[lane] = probes[last].distance + stride * (1 + lane + lane * lane / 4.0);
        }
        return distances[WGF_LANES - 1] < 1e9;
    }
    slong gaps[MOST_GAPS];
    int count = find_gaps(gaps, planner, best);
    for (int lane = 0; lane < WGF_LANES && count > 0; lane++) {
        int parts = (WGF_LANES - lane % count + count - 1) / count + 1;
        int part = lane / count + 1;
        slong gap = gaps[lane % count];
        distances[lane] = probes[gap].distance + width_of(planner, gap) * part / parts;
    }
    return count > 0;
}

static wgf_status find_reach(wgf_planner *planner, wgf_context *ctx)
{
    slong end = 0;
    wgf_status status = wgf_statistic_extreme(&end, planner->statistic, planner->side, ctx);
    if (status == WGF_OK) {
        bool inside = planner->side == WGF_UPPER ? planner->k < end : planner->k > end;
        planner->reach = inside              ? WGF_REACH_INSIDE
                         : planner->k == end ? WGF_REACH_END
                                             : WGF_REACH_BEYOND;
    }
    return status;
}

/* Whether a loose probe may stand for a wall that is not there. */
static bool is_misled(const wgf_planner *planner, wgf_bracket best)
{
    slong next = FLINT_MIN(best.lowest + 1, planner->count - 1);
    return planner->probes[best.lowest].loose || planner->probes[next].loose;
}

static void drop_loose_probes(wgf_planner *planner)
{
    slong kept = 0;
    for (slong i = 0; i < planner->count; i++) {
        if (!planner->probes[i].loose) {
            planner->probes[kept++] = planner->probes[i];
        }
    }
    planner->count = kept;
}

/* A rising height shows that k is inside the range; else the range is looked up. */
static wgf_status check_reach(wgf_planner *planner, wgf_bracket best, wgf_context *ctx)
{
    const wgf_probe *last = planner->probes + planner->count - 1;
    while (last->loose) {
        last--;
    }
    bool rises = last > planner->probes + best.lowest &&
                 last->height > planner->probes[best.lowest].height + 1;
    return planner->reach == WGF_REACH_UNKNOWN && !rises ? find_reach(planner, ctx) : WGF_OK;
}

static void start(wgf_planner *planner)
{
    if (planner->count == 0) {
        WGF_RESERVE(wgf_probe, planner->probes, planner->capacity, WGF_LANES + 1);
        wgf_dball one = wgf_dball_real(1);
        planner->probes[planner->count++] = (wgf_probe){.radius = one, .bound = one};
    }
    if (planner->careful) {
        drop_loose_probes(planner);
    }
}

wgf_status wgf_find_bracket(wgf_bracket *best, wgf_planner *planner, wgf_context *ctx)
{
    start(planner);
    double distances[WGF_LANES];
    int misled = 0;
    for (int round = 0; round < MOST_ROUNDS; round++) {
        if (planner->count == 1) {
            first_distances(distances, planner);
            add_probes(planner, distances, ctx);
        }
        *best = choose(planner);
        wgf_status status = check_reach(planner, *best, ctx);
        if (status != WGF_OK || planner->reach == WGF_REACH_BEYOND) {
            return status;
        }
        bool more = next_distances(distances, planner, *best);
        misled += is_misled(planner, *best);
        bool costly = is_misled(planner, *best) && (more ? misled > 2 : best->nodes > 200);
        if (costly && !planner->careful) {
            planner->careful = true;
            misled = 0;
            drop_loose_probes(planner);
        } else if (more && !costly) {
            add_probes(planner, distances, ctx);
        } else {
            break;
        }
    }
    *best = choose(planner);
    return WGF_OK;
}
