/* A bounding lane adds a floor to every entry at every step. That keeps h positive where the
 * chain is reducible, and so far above the smallest double that underflow costs less than one
 * rounding of h. Scales are powers of 2. */
#include "gf/stats/tails/doubles/walk.h"

#include <math.h>
#include <string.h>

/* The bounds are of first order, which WGF_SLACK covers while errors stay below this. */
static const double most_drift = 1e-3;

void wgf_walk_init(wgf_walk *walk, const wgf_net *net, const wgf_texts *texts)
{
    slong entries = net->states + net->arrival_count;
    *walk = (wgf_walk){.net = net, .texts = texts};
    walk->now = wgf_cells_new(&walk->block, 2 * entries + net->states + net->kinds.length);
    walk->next = walk->now + entries;
    walk->kept = walk->next + entries;
    walk->factors = walk->kept + net->states;
}

void wgf_walk_clear(wgf_walk *walk)
{
    wgf_free(walk->block);
    wgf_free(walk->heads);
}

slong wgf_walk_patience(const wgf_net *net)
{
    double states = (double)net->states;
    double steps = fmin(100 * states * states, 1e8 / (double)(wgf_net_terms(net) + 1));
    return FLINT_MAX((slong)fmin(steps, 0x1p18), wgf_net_usual_steps(net));
}

static void set_point(wgf_walk *walk, int lane, wgf_disc radius, slong node, slong nodes)
{
    const wgf_net *net = walk->net;
    walk->in_range[lane] = net->background->fits_doubles;
    for (slong kind = 0; kind < net->kinds.length; kind++) {
        slong turns = (slong)n_mulmod2((ulong)node, (ulong)net->times[kind], (ulong)nodes);
        wgf_disc factor =
            wgf_disc_mul(wgf_disc_pow(radius, net->times[kind]), wgf_disc_root(turns, nodes));
        if (radius.re != 0 && !(FLINT_ABS(factor.exponent) < 300 && factor.radius < INFINITY)) {
            walk->in_range[lane] = false;
            factor = wgf_disc_real(1);
        }
        double scale = ldexp(1, (int)factor.exponent);
        walk->factors[kind].re[lane] = factor.re * scale;
        walk->factors[kind].im[lane] = factor.im * scale;
        if (factor.radius > 0) {
            double size = sqrt(factor.re * factor.re + factor.im * factor.im);
            walk->factor_error = fmax(walk->factor_error, factor.radius / size);
        }
    }
}

static int bounding_lane(const wgf_walk *walk, int lane)
{
    return walk->on_circle ? 0 : lane;
}

/* The relative error of a step: the sums, the factors, the products with them and the floor. */
static double step_error(const wgf_walk *walk, double rounding)
{
    return rounding + walk->factor_error + 4 * WGF_ROUNDOFF;
}

double wgf_walk_drift(const wgf_walk *walk, slong steps)
{
    double sum = (double)steps * step_error(walk, walk->net->rounding);
    return sum < most_drift ? 2 * WGF_SLACK * sum : INFINITY;
}

static void record_head(wgf_walk *walk)
{
    WGF_RESERVE(wgf_walk_head, walk->heads, walk->head_capacity, FLINT_MAX(walk->steps + 2, 48));
    memcpy(walk->heads[walk->steps].re, walk->now->re, sizeof walk->now->re);
    memcpy(walk->heads[walk->steps].im, walk->now->im, sizeof walk->now->im);
}

/* The entries of a ring that must close in a rare state are small, and never forget what the floor
 * adds to them. */
static double floor_share(const wgf_net *net)
{
    return net->ring ? 0x1p-240 : 0x1p-64;
}

static void take_step(wgf_walk *walk)
{
    wgf_point_step step = {
        .net = walk->net, .factors = walk->factors, .now = walk->now, .next = walk->next};
    wgf_walk_head *head = walk->heads + walk->steps;
    for (int lane = 0; lane < WGF_LANES; lane++) {
        double size = head->re[bounding_lane(walk, lane)];
        int shift = 0;
        step.scale[lane] = 1;
        if ((size < 0x1p-16 && size > 0) || (size > 0x1p16 && size < INFINITY)) {
            frexp(size, &shift);
            shift = FLINT_MAX(-100, FLINT_MIN(shift, 400));
            step.scale[lane] = ldexp(1, -shift);
        }
        head[1].exponent[lane] = head->exponent[lane] + shift;
        if (lane == bounding_lane(walk, lane)) {
            step.floor[lane] = size * step.scale[lane] * floor_share(walk->net) + 0x1p-800;
        }
    }
    wgf_lane_kernels_of(walk->net)->step_points(&step);
    walk->now = step.next;
    walk->next = step.now;
    walk->steps++;
    record_head(walk);
}

/* Any ratio gives true bounds; that of the first entries is good once the vector has settled. */
static wgf_cell guess_ratios(const wgf_walk *walk)
{
    const wgf_cell *before = walk->kept;
    const wgf_cell *after = walk->now;
    wgf_cell ratio = {0};
    for (int i = 0; i < WGF_LANES; i++) {
        double norm = before->re[i] * before->re[i] + before->im[i] * before->im[i];
        double re = (after->re[i] * before->re[i] + after->im[i] * before->im[i]) / norm;
        double im = (after->im[i] * before->re[i] - after->re[i] * before->im[i]) / norm;
        int bounding = bounding_lane(walk, i);
        double most = after->re[bounding] / before->re[bounding] * (1 + 8 * WGF_ROUNDOFF);
        if (sqrt(re * re + im * im) <= most) {
            ratio.re[i] = re;
            ratio.im[i] = im;
        }
    }
    return ratio;
}

static wgf_leap leap_of(const wgf_walk *walk, const wgf_point_comparison *found, int lane,
                        double tolerance)
{
    const wgf_net *net = walk->net;
    int bounding = bounding_lane(walk, lane);
    double re = found->ratio.re[lane];
    double im = found->ratio.im[lane];
    double growth = found->growth[bounding] * (1 + wgf_walk_drift(walk, net->period + 1));
    if (!isfinite(found->total[lane] + found->total[bounding]) ||
        !(growth > 0x1p-200 && growth < 0x1p200)) {
        return (wgf_leap){wgf_disc_real(0), wgf_disc_unbounded(), INFINITY, 1, false};
    }
    double seen = sqrt(found->residual[lane]) / growth;
    double unseen = (double)net->period * step_error(walk, net->recurring_rounding);
    /* What is seen in the end is the noise of several steps. */
    double noise = unseen * fmin(0.5 + (double)walk->steps / 128, 8);
    slong exponent =
        walk->heads[walk->steps].exponent[lane] - walk->heads[walk->settling.steps].exponent[lane];
    return (wgf_leap){
        .ratio = wgf_disc_of(re, im, 0, exponent),
        .growth = wgf_disc_of(growth, 0, 0, exponent),
        .residual = WGF_SLACK * (seen + unseen + 3 * WGF_ROUNDOFF),
        .shrink = fmin(1, sqrt(re * re + im * im) / growth + 8 * WGF_ROUNDOFF),
        .settled = seen <= fmax(tolerance, noise),
    };
}

/* Takes a leap, and says whether more steps would gain nothing. */
static bool try_leap(wgf_walk *walk, double tolerance)
{
    const wgf_net *net = walk->net;
    walk->settling.steps = walk->steps;
    memcpy(walk->kept, walk->now, (size_t)net->states * sizeof *walk->kept);
    for (slong i = 0; i < net->period; i++) {
        take_step(walk);
    }
    wgf_point_comparison comparison = {
        .states = net->states, .shared = walk->on_circle, .before = walk->kept, .after = walk->now};
    comparison.ratio = guess_ratios(walk);
    wgf_lane_kernels_of(net)->compare_points(&comparison);
    bool done = true;
    for (int lane = 0; lane < WGF_LANES; lane++) {
        wgf_leap leap = leap_of(walk, &comparison, lane, tolerance);
        leap.settled = leap.settled && walk->in_range[lane];
        done = done && (leap.settled || !walk->in_range[lane] || !isfinite(comparison.total[lane]));
        walk->leaps[lane] = leap;
    }
    return done;
}

/* On a periodic chain, some states of a ring can close only at other lengths. The floor would pile
 * up there for ever, so a bounding lane starts them far above it. */
static void start(wgf_walk *walk)
{
    const wgf_net *net = walk->net;
    double least = net->period > 1 ? 0x1p-4 / (double)net->states : 0;
    for (slong state = 0; state < net->states; state++) {
        for (int lane = 0; lane < WGF_LANES; lane++) {
            double unclosed = lane == bounding_lane(walk, lane) ? least : 0;
            walk->now[state].re[lane] = net->chain->accepting[state] ? 1 : unclosed;
            walk->now[state].im[lane] = 0;
        }
    }
    walk->steps = 0;
    walk->settling.period = net->period;
    record_head(walk);
}

static void run(wgf_walk *walk, wgf_pace pace)
{
    slong stop_step = walk->net->route.stop_step;
    slong last = stop_step > 0 ? stop_step : pace.most_steps;
    slong check = FLINT_MAX(1, FLINT_MIN(pace.first_check, last));
    start(walk);
    while (walk->steps < walk->texts->longest) {
        if (walk->steps < check) {
            take_step(walk);
        } else if (try_leap(walk, pace.tolerance) || check >= last) {
            return;
        } else {
            check = FLINT_MIN(last, walk->steps + 3 + walk->steps / 8);
        }
    }
    walk->settling.steps = walk->steps + 1;
    for (int lane = 0; lane < WGF_LANES; lane++) {
        walk->leaps[lane] = (wgf_leap){.settled = walk->in_range[lane]};
    }
}

void wgf_walk_radii(wgf_walk *walk, const wgf_disc *radii, wgf_pace pace)
{
    walk->on_circle = false;
    walk->factor_error = 0;
    for (int lane = 0; lane < WGF_LANES; lane++) {
        set_point(walk, lane, radii[lane], 0, 1);
    }
    run(walk, pace);
}

void wgf_walk_circle(wgf_walk *walk, const wgf_circle *circle, slong first, wgf_pace pace)
{
    walk->on_circle = true;
    walk->factor_error = 0;
    for (int lane = 0; lane < WGF_LANES; lane++) {
        set_point(walk, lane, circle->radius, lane == 0 ? 0 : first + lane - 1, circle->nodes);
    }
    run(walk, pace);
}

wgf_disc wgf_walk_head_bound(const wgf_walk *walk, int lane, slong steps)
{
    const wgf_walk_head *head = walk->heads + steps;
    int bounding = bounding_lane(walk, lane);
    if (!walk->in_range[lane] || !walk->in_range[bounding]) {
        return wgf_disc_unbounded();
    }
    return wgf_disc_of(head->re[bounding] * (1 + wgf_walk_drift(walk, steps + 1)), 0, 0,
                       head->exponent[lane]);
}

wgf_disc wgf_walk_bound(const wgf_walk *walk, int lane)
{
    wgf_disc product = wgf_disc_real(1);
    for (slong group = 0; group < walk->texts->group_count;) {
        wgf_stretch stretch = wgf_next_stretch(&group, walk->texts, walk->settling);
        wgf_disc head = wgf_walk_head_bound(walk, lane, stretch.head);
        product = wgf_disc_mul(product, wgf_stretch_bound(head, walk->leaps[lane].growth, stretch));
    }
    return wgf_disc_upper(product);
}

wgf_disc wgf_walk_stretch(const wgf_walk *walk, int lane, wgf_stretch stretch)
{
    const wgf_walk_head *recorded = walk->heads + stretch.head;
    wgf_disc head =
        wgf_disc_of(recorded->re[lane], recorded->im[lane], 0, recorded->exponent[lane]);
    wgf_disc bound = wgf_walk_head_bound(walk, lane, stretch.head);
    if (stretch.leaps == 0) {
        wgf_disc error = wgf_disc_mul(bound, wgf_disc_real(wgf_walk_drift(walk, stretch.head)));
        return wgf_disc_pow(wgf_disc_widen(head, error), stretch.texts);
    }
    const wgf_leap *leap = walk->leaps + lane;
    wgf_leap_error error = {wgf_walk_drift(walk, stretch.head + walk->settling.period + 1),
                            leap->residual, leap->shrink};
    wgf_disc value =
        wgf_disc_mul(wgf_disc_pow(head, stretch.texts), wgf_disc_pow(leap->ratio, stretch.leaps));
    return wgf_disc_widen(value, wgf_disc_mul(wgf_stretch_bound(bound, leap->growth, stretch),
                                              wgf_stretch_error(head, bound, error, stretch)));
}

wgf_disc wgf_walk_value(const wgf_walk *walk, int lane)
{
    wgf_disc product = wgf_disc_real(1);
    for (slong group = 0; group < walk->texts->group_count;) {
        wgf_stretch stretch = wgf_next_stretch(&group, walk->texts, walk->settling);
        product = wgf_disc_mul(product, wgf_walk_stretch(walk, lane, stretch));
    }
    return product;
}
