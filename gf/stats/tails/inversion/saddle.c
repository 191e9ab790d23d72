/* Evaluates Chernoff's bound at batches of radii, until two of them bracket a circle that needs few
 * nodes. With H the height, those at the tilts a and b allow a circle between them with
 * M = (H(a) + H(b) - 2 log_tolerance) / (b - a) nodes. A gap is numbered by the point before it. */
#include "gf/stats/tails/inversion/contour.h"

#include "lib/base/memory.h"

enum {
    MAX_ROUNDS = 60,
    MAX_GAPS = 4, /* that one batch subdivides */
    BATCH = WGF_RADII_AT_ONCE,
    MIN_NODES = 2 * WGF_NODES_AT_ONCE - 1 /* the upper half of such a circle is one batch */
};

/* The two points between which a circle can have the fewest nodes. */
typedef struct {
    slong lowest; /* the point of least height */
    slong inner;
    slong outer;
    double nodes;
    double log_tolerance; /* of the aliasing on each side */
} saddle_bracket;

static wgf_status add_points(wgf_saddle_search *search, const double *tilts, wgf_context *ctx)
{
    wgf_pgf_bounds found;
    for (int i = 0; i < BATCH; i++) {
        found.radii[i] = wgf_dball_near_exp(search->side * tilts[i]);
    }
    wgf_status status = wgf_progress(ctx, "choosing a circle", (double)search->count, 0);
    if (status == WGF_OK) {
        status = search->statistic->ops->bounds(&found, search->statistic, search->careful, ctx);
    }
    WGF_RESERVE(wgf_chernoff_bound, search->points, search->capacity, search->count + BATCH);
    for (int i = 0; status == WGF_OK && i < BATCH; i++) {
        wgf_dball power = wgf_dball_pow(wgf_dball_inv(found.radii[i]), search->k);
        wgf_dball bound = wgf_dball_upper(wgf_dball_mul(found.bounds[i], power));
        slong place = search->count++;
        for (; place > 0 && search->points[place - 1].tilt > tilts[i]; place--) {
            search->points[place] = search->points[place - 1];
        }
        search->points[place] = (wgf_chernoff_bound){tilts[i], wgf_dball_log(bound), found.radii[i],
                                                     bound, found.loose[i]};
    }
    return status;
}

/* Guesses the saddle, and how far on each side of it the height has risen enough, as if N were
 * `clump` times a Poisson variable. */
static void first_tilts(double *tilts, const wgf_saddle_search *search)
{
    double log_mean = wgf_arb_log(search->statistic->mean);
    double log_clump = 2 * wgf_arb_log(search->statistic->sd) - log_mean;
    double clump = exp(fmax(-3, fmin(log_clump, 30)));
    double k = fmax((double)search->k, 0.25);
    double saddle = fmax(0, search->side * (log(k) - log_mean));
    double rise = sqrt((24 + 2 * M_LN10 * (double)search->digits) * clump / k);
    double above = log1p(rise + rise * rise / 2);
    double below = rise + rise * rise / 4;
    double least = fmax(0, saddle - (search->side == WGF_UPPER ? below : above));
    double most = saddle + 1.3 * (search->side == WGF_UPPER ? above : fmin(below, 4 * above));
    least = fmax(least, saddle - 3 * above);
    for (int i = 0; i < BATCH; i++) {
        double share = least > 0 ? i / (BATCH - 1.0) : (i + 1.0) / BATCH;
        tilts[i] = (least + share * (most - least)) / clump;
    }
}

static saddle_bracket best_bracket(const wgf_saddle_search *search)
{
    const wgf_chernoff_bound *points = search->points;
    saddle_bracket best = {.nodes = INFINITY};
    for (slong i = 1; i < search->count; i++) {
        best.lowest = points[i].height < points[best.lowest].height ? i : best.lowest;
    }
    /* A tail is smaller than its least Chernoff bound by about Mills' ratio. */
    double height = points[best.lowest].height;
    double log_tail = fmin(height - log(4 + 8 * sqrt(fabs(height))), search->log_smallest);
    best.log_tolerance = log_tail - M_LN10 * (double)search->digits - log(16);
    for (slong outer = FLINT_MAX(best.lowest, 1); outer < search->count; outer++) {
        for (slong inner = 0; inner < outer && inner <= best.lowest; inner++) {
            double nodes = (points[inner].height + points[outer].height - 2 * best.log_tolerance) /
                           (points[outer].tilt - points[inner].tilt);
            if (nodes < best.nodes) {
                best = (saddle_bracket){best.lowest, inner, outer, nodes, best.log_tolerance};
            }
        }
    }
    return best;
}

static double width_of(const wgf_saddle_search *search, slong gap)
{
    return search->points[gap + 1].tilt - search->points[gap].tilt;
}

/* The slope of the height across a gap. At the tilt 0, before the first gap, it is -|k - mean|. */
static double slope_of(const wgf_saddle_search *search, slong gap)
{
    if (gap < 0) {
        double mean = arf_get_d(arb_midref(search->statistic->mean), ARF_RND_NEAR);
        return -fabs((double)search->k - mean);
    }
    if (gap + 1 >= search->count) {
        return INFINITY;
    }
    return (search->points[gap + 1].height - search->points[gap].height) / width_of(search, gap);
}

/* The height is convex, so in a gap it lies above the lines through the two neighbouring gaps. */
static bool may_hide_saddle(const wgf_saddle_search *search, slong gap, double least_height)
{
    double width = width_of(search, gap);
    double from_left = search->points[gap].height + slope_of(search, gap - 1) * width;
    double from_right = search->points[gap + 1].height - slope_of(search, gap + 1) * width;
    return !(fmax(from_left, from_right) > least_height - 8);
}

/* Lists the gaps that are worth subdividing, and returns their number. */
static int find_gaps(slong *gaps, const wgf_saddle_search *search, saddle_bracket best)
{
    const wgf_chernoff_bound *points = search->points;
    double span = points[best.outer].tilt - points[best.inner].tilt;
    int count = 0;
    for (slong gap = 0; gap + 1 < search->count && count < MAX_GAPS; gap++) {
        bool near_lowest = gap == best.lowest || gap + 1 == best.lowest;
        bool near_bracket = gap + 1 >= best.inner && gap <= best.outer && best.nodes > MIN_NODES;
        if ((near_lowest && may_hide_saddle(search, gap, points[best.lowest].height)) ||
            (near_bracket && width_of(search, gap) > 0.6 * span)) {
            gaps[count++] = gap;
        }
    }
    return count;
}

/* Chooses the next batch; false if the points are good enough. If k ends the range of N, the height
 * has no minimum but levels off: its slope is the distance from k to the tilted mean. */
static bool next_tilts(double *tilts, const wgf_saddle_search *search, saddle_bracket best)
{
    const wgf_chernoff_bound *points = search->points;
    slong last = search->count - 1;
    bool falling = best.lowest == last && slope_of(search, last - 1) < -0.2;
    bool low = best.outer == last && best.nodes > MIN_NODES &&
               points[last].height - points[best.lowest].height <
                   (points[best.lowest].height - best.log_tolerance) / 4;
    if (falling || low) {
        double stride = falling ? points[last].tilt / 4 : width_of(search, last - 1);
        for (int i = 0; i < BATCH; i++) {
            tilts[i] = points[last].tilt + stride * (1 + i + i * i / 4.0);
        }
        return tilts[BATCH - 1] < 1e9;
    }
    slong gaps[MAX_GAPS];
    int count = find_gaps(gaps, search, best);
    for (int i = 0; i < BATCH && count > 0; i++) {
        int parts = (BATCH - i % count + count - 1) / count + 1;
        int part = i / count + 1;
        tilts[i] = points[gaps[i % count]].tilt + width_of(search, gaps[i % count]) * part / parts;
    }
    return count > 0;
}

wgf_status wgf_look_up_place(wgf_saddle_search *search, wgf_context *ctx)
{
    slong end = 0;
    wgf_status status = wgf_statistic_extreme(&end, search->statistic, search->side, ctx);
    if (status == WGF_OK) {
        slong room = search->side * (end - search->k);
        search->place = room > 0 ? WGF_K_INSIDE : room == 0 ? WGF_K_AT_END : WGF_K_BEYOND;
    }
    return status;
}

/* A height that rises again suggests that k is inside the range, which saves 4 % of a scan of
 * 5-mers; otherwise the range is looked up. */
static wgf_status place_k(wgf_saddle_search *search, saddle_bracket best, wgf_context *ctx)
{
    const wgf_chernoff_bound *lowest = search->points + best.lowest;
    const wgf_chernoff_bound *last = search->points + search->count - 1;
    while (last->loose) {
        last--;
    }
    if (search->place != WGF_K_UNPLACED || (last > lowest && last->height > lowest->height + 1)) {
        return WGF_OK;
    }
    return wgf_look_up_place(search, ctx);
}

static void drop_loose_points(wgf_saddle_search *search)
{
    slong kept = 0;
    for (slong i = 0; i < search->count; i++) {
        if (!search->points[i].loose) {
            search->points[kept++] = search->points[i];
        }
    }
    search->count = kept;
}

/* A loose bound at or just after the lowest point may fake a minimum. If that goes on, or leaves
 * many nodes, the loose points are dropped and the search turns careful. */
static wgf_status find_points(wgf_saddle_search *search, wgf_context *ctx)
{
    double tilts[BATCH];
    int doubtful_rounds = 0;
    wgf_status status = WGF_OK;
    for (int round = 0; status == WGF_OK && round < MAX_ROUNDS; round++) {
        if (search->count == 1) {
            first_tilts(tilts, search);
            status = add_points(search, tilts, ctx);
        }
        saddle_bracket best = best_bracket(search);
        status = status == WGF_OK ? place_k(search, best, ctx) : status;
        if (status != WGF_OK || search->place == WGF_K_BEYOND) {
            break;
        }
        bool more = next_tilts(tilts, search, best);
        bool doubtful = search->points[best.lowest].loose ||
                        search->points[FLINT_MIN(best.lowest + 1, search->count - 1)].loose;
        doubtful_rounds += doubtful;
        bool costly = doubtful && (more ? doubtful_rounds > 2 : best.nodes > 200);
        if (costly && !search->careful) {
            search->careful = true;
            doubtful_rounds = 0;
            drop_loose_points(search);
        } else if (more && !costly) {
            status = add_points(search, tilts, ctx);
        } else {
            break;
        }
    }
    return status;
}

/* The aliasing from one side of the circle: G(s) s^-k (s / r)^M for a point at s < r, and
 * G(s) s^-k (r / s)^M for one at s > r. It is unbounded unless the point is on the stated side. */
static wgf_dball aliasing(const wgf_chernoff_bound *point, const wgf_circle *circle, bool larger)
{
    wgf_dball ratio = larger ? wgf_dball_mul(circle->radius, wgf_dball_inv(point->radius))
                             : wgf_dball_mul(point->radius, wgf_dball_inv(circle->radius));
    if (!(wgf_dball_lower(wgf_dball_inv(ratio)) > 1)) {
        return wgf_dball_unbounded();
    }
    return wgf_dball_mul(point->bound, wgf_dball_pow(ratio, circle->nodes));
}

/* Takes a few more nodes than the fewest, in whole batches, and spends them on coming nearer to the
 * saddle, where the sum cancels least. */
static void fill_plan(wgf_circle_plan *plan, const wgf_saddle_search *search, saddle_bracket best)
{
    const wgf_chernoff_bound *points = search->points;
    const wgf_chernoff_bound *inner = points + best.inner;
    const wgf_chernoff_bound *outer = points + best.outer;
    slong nodes = (slong)ceil((1.03 * best.nodes + 1) / (MIN_NODES + 1)) * (MIN_NODES + 1) - 1;
    double least = inner->tilt + (inner->height - best.log_tolerance) / (double)nodes;
    double most = outer->tilt - (outer->height - best.log_tolerance) / (double)nodes;
    double tilt = fmax(least, fmin(points[best.lowest].tilt, most));
    plan->circle = (wgf_circle){wgf_dball_near_exp(search->side * tilt), nodes};
    plan->aliasing = wgf_dball_add(aliasing(inner, &plan->circle, search->side == WGF_LOWER),
                                   aliasing(outer, &plan->circle, search->side == WGF_UPPER));
    slong gap = best.inner;
    while (gap + 1 < best.outer && points[gap + 1].tilt < tilt) {
        gap++;
    }
    plan->log_scale = fmin(points[gap].height + slope_of(search, gap) * (tilt - points[gap].tilt),
                           fmax(inner->height, outer->height));
    plan->log_tolerance = best.log_tolerance;
}

wgf_status wgf_plan_circle(wgf_circle_plan *plan, wgf_saddle_search *search, wgf_context *ctx)
{
    if (search->count == 0) { /* G(1) = 1 */
        WGF_RESERVE(wgf_chernoff_bound, search->points, search->capacity, BATCH + 1);
        search->points[search->count++] =
            (wgf_chernoff_bound){.radius = wgf_dball_real(1), .bound = wgf_dball_real(1)};
    }
    if (search->careful) {
        drop_loose_points(search);
    }
    wgf_status status = find_points(search, ctx);
    if (status != WGF_OK || search->place == WGF_K_BEYOND) {
        return status;
    }
    saddle_bracket best = best_bracket(search);
    status = wgf_check(ctx, WGF_LIMIT_WORK, best.nodes < 1e14 ? best.nodes : 0x1p64,
                       "inverting a distribution this wide or this slow to settle",
                       "ask for a shorter text");
    if (status == WGF_OK) {
        fill_plan(plan, search, best);
    }
    return status;
}
