/* A bounding lane adds a floor to every entry at every step. That keeps h positive where the
 * chain is reducible, and so far above the smallest double that underflow costs less than one
 * rounding of h. Scales are powers of 2. */
#include "gf/tails/walk.h"

#include <math.h>
#include <string.h>

/* Covers the terms of second order in the bounds below, and the rounding of the bounds: steps
 * times rounding stays below `most_drift`. */
static const double slack = 1.01;
static const double most_drift = 1e-3;

void wgf_walk_init(wgf_walk *walk, const wgf_net *net, const wgf_texts *texts)
{
    slong entries = net->states + net->arrival_count;
    *walk = (wgf_walk){.net = net, .texts = texts};
    walk->kernels = wgf_lane_kernels_for(net->route.portable);
    walk->now = wgf_lanes_new(&walk->block, 2 * entries + net->states + net->kinds.length);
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
    double steps = fmin(100 * states * states, 1e9 / (double)(wgf_net_terms(net) + 1));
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

/* The error of the vector after `steps`, as a share of the bounding vector. */
static double drift(const wgf_walk *walk, slong steps)
{
    double sum = (double)steps * step_error(walk, walk->net->rounding);
    return sum < most_drift ? 2 * slack * sum : INFINITY;
}

static void record_head(wgf_walk *walk)
{
    WGF_RESERVE(wgf_walk_head, walk->heads, walk->head_capacity, FLINT_MAX(walk->steps + 2, 48));
    memcpy(walk->heads[walk->steps].re, &walk->now->re, sizeof(wgf_lanes));
    memcpy(walk->heads[walk->steps].im, &walk->now->im, sizeof(wgf_lanes));
}

static void take_step(wgf_walk *walk)
{
    wgf_lane_step step = {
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
            step.floor[lane] = size * step.scale[lane] * 0x1p-64 + 0x1p-800;
        }
    }
    walk->kernels.step(&step);
    walk->now = step.next;
    walk->next = step.now;
    walk->steps++;
    record_head(walk);
}

/* Any ratio gives true bounds; that of the first entries is good once the vector has settled. */
static void guess_ratios(wgf_complex_lanes *ratio, const wgf_walk *walk)
{
    const wgf_complex_lanes *before = walk->kept;
    const wgf_complex_lanes *after = walk->now;
    wgf_lanes norm = before->re * before->re + before->im * before->im;
    ratio->re = (after->re * before->re + after->im * before->im) / norm;
    ratio->im = (after->im * before->re - after->re * before->im) / norm;
    for (int lane = 0; lane < WGF_LANES; lane++) {
        int bounding = bounding_lane(walk, lane);
        double most = after->re[bounding] / before->re[bounding] * (1 + 8 * WGF_ROUNDOFF);
        double square = ratio->re[lane] * ratio->re[lane] + ratio->im[lane] * ratio->im[lane];
        if (!(sqrt(square) <= most)) {
            ratio->re[lane] = 0;
            ratio->im[lane] = 0;
        }
    }
}

static wgf_leap leap_of(const wgf_walk *walk, const wgf_lane_comparison *found, int lane,
                        double tolerance)
{
    const wgf_net *net = walk->net;
    int bounding = bounding_lane(walk, lane);
    double re = found->ratio.re[lane];
    double im = found->ratio.im[lane];
    double growth = found->growth[bounding] * (1 + drift(walk, net->period + 1));
    if (!isfinite(found->total[lane] + found->total[bounding]) ||
        !(growth > 0x1p-200 && growth < 0x1p200)) {
        return (wgf_leap){wgf_disc_real(0), wgf_disc_unbounded(), INFINITY, 1, false};
    }
    double seen = sqrt(found->residual[lane]) / growth;
    double unseen = (double)net->period * step_error(walk, net->recurring_rounding);
    slong exponent =
        walk->heads[walk->steps].exponent[lane] - walk->heads[walk->settling.steps].exponent[lane];
    return (wgf_leap){
        .ratio = wgf_disc_of(re, im, 0, exponent),
        .growth = wgf_disc_of(growth, 0, 0, exponent),
        .residual = slack * (seen + unseen + 3 * WGF_ROUNDOFF),
        .shrink = fmin(1, sqrt(re * re + im * im) / growth + 8 * WGF_ROUNDOFF),
        .settled = seen <= fmax(tolerance, unseen / 2),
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
    wgf_lane_comparison comparison = {
        .states = net->states, .shared = walk->on_circle, .before = walk->kept, .after = walk->now};
    guess_ratios(&comparison.ratio, walk);
    walk->kernels.compare(&comparison);
    bool done = true;
    for (int lane = 0; lane < WGF_LANES; lane++) {
        wgf_leap leap = leap_of(walk, &comparison, lane, tolerance);
        leap.settled = leap.settled && walk->in_range[lane];
        done = done && (leap.settled || !walk->in_range[lane] || !isfinite(comparison.total[lane]));
        walk->leaps[lane] = leap;
    }
    return done;
}

static void start(wgf_walk *walk)
{
    const wgf_net *net = walk->net;
    const wgf_lanes zero = {0};
    for (slong state = 0; state < net->states; state++) {
        walk->now[state].re = zero + (net->chain->accepting[state] ? 1.0 : 0.0);
        walk->now[state].im = zero;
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

/* Bounds the true entry 0 at the radius. */
static wgf_disc head_bound(const wgf_walk *walk, int lane, slong step)
{
    const wgf_walk_head *head = walk->heads + step;
    int bounding = bounding_lane(walk, lane);
    if (!walk->in_range[lane] || !walk->in_range[bounding]) {
        return wgf_disc_unbounded();
    }
    return wgf_disc_of(head->re[bounding] * (1 + drift(walk, step + 1)), 0, 0,
                       head->exponent[lane]);
}

static wgf_disc stretch_bound(const wgf_walk *walk, int lane, wgf_stretch stretch)
{
    return wgf_disc_mul(wgf_disc_pow(head_bound(walk, lane, stretch.head), stretch.texts),
                        wgf_disc_pow(walk->leaps[lane].growth, stretch.leaps));
}

wgf_disc wgf_walk_bound(const wgf_walk *walk, int lane)
{
    wgf_disc product = wgf_disc_real(1);
    for (slong group = 0; group < walk->texts->group_count;) {
        wgf_stretch stretch = wgf_next_stretch(&group, walk->texts, walk->settling);
        product = wgf_disc_mul(product, stretch_bound(walk, lane, stretch));
    }
    return wgf_disc_upper(product);
}

/* The error of a stretch as a share of its bound. A text of j leaps errs by at most
 * e(j) = drift + residual min(j, 1 / (1 - shrink)), and a product of numbers that are each at
 * most s errs by at most s^(texts - 1) times the sum of their errors. */
static wgf_disc stretch_error(const wgf_walk *walk, int lane, wgf_stretch stretch, wgf_disc head)
{
    const wgf_leap *leap = walk->leaps + lane;
    double texts = (double)stretch.texts;
    double fixed = drift(walk, stretch.head + walk->settling.period + 1);
    double memory = leap->shrink < 1 ? 1 / (1 - leap->shrink) : INFINITY;
    double sum = texts * fixed + leap->residual * fmin((double)stretch.leaps, texts * memory);
    wgf_disc error = wgf_disc_real(slack * sum);
    if (stretch.texts == 1) {
        return error;
    }
    double worst = fixed + leap->residual * fmin((double)stretch.most_leaps, memory);
    wgf_disc size = wgf_disc_mul(head, wgf_disc_inv(head_bound(walk, lane, stretch.head)));
    size = wgf_disc_mul(size, wgf_disc_pow(wgf_disc_real(leap->shrink), stretch.fewest_leaps));
    size = wgf_disc_upper(wgf_disc_widen(size, wgf_disc_real(slack * worst)));
    return wgf_disc_mul(error, wgf_disc_pow(size, stretch.texts - 1));
}

wgf_disc wgf_walk_stretch(const wgf_walk *walk, int lane, wgf_stretch stretch)
{
    const wgf_walk_head *recorded = walk->heads + stretch.head;
    wgf_disc head =
        wgf_disc_of(recorded->re[lane], recorded->im[lane], 0, recorded->exponent[lane]);
    if (stretch.leaps == 0) {
        wgf_disc error = wgf_disc_mul(head_bound(walk, lane, stretch.head),
                                      wgf_disc_real(drift(walk, stretch.head)));
        return wgf_disc_pow(wgf_disc_widen(head, error), stretch.texts);
    }
    wgf_disc value = wgf_disc_mul(wgf_disc_pow(head, stretch.texts),
                                  wgf_disc_pow(walk->leaps[lane].ratio, stretch.leaps));
    return wgf_disc_widen(value, wgf_disc_mul(stretch_bound(walk, lane, stretch),
                                              stretch_error(walk, lane, stretch, head)));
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

static void take_majorant(wgf_majorant *majorant, const wgf_walk *walk)
{
    slong steps = walk->settling.steps;
    slong exponent = walk->heads[steps].exponent[0];
    majorant->h = WGF_NEW(double, walk->net->states);
    for (slong state = 0; state < walk->net->states; state++) {
        majorant->h[state] = walk->kept[state].re[0];
    }
    majorant->growth = walk->leaps[0].growth;
    majorant->unit = wgf_disc_of(1 + drift(walk, steps + 1) / slack, 0, 0, exponent);
    wgf_disc reach = wgf_disc_real(0);
    for (slong i = 0; i < walk->settling.period; i++) {
        reach = wgf_disc_add(reach, head_bound(walk, 0, steps + i));
    }
    majorant->reach = wgf_disc_upper(wgf_disc_mul(reach, wgf_disc_of(1, 0, 0, -exponent)));
}

void wgf_majorant_init(wgf_majorant *majorant, const wgf_net *net, const wgf_texts *texts,
                       wgf_disc radius)
{
    wgf_disc radii[WGF_LANES];
    for (int lane = 0; lane < WGF_LANES; lane++) {
        radii[lane] = radius;
    }
    wgf_walk walk;
    wgf_walk_init(&walk, net, texts);
    wgf_pace pace = {net->depth, wgf_walk_patience(net), 1e-3 / (double)texts->letter_count};
    wgf_walk_radii(&walk, radii, pace);
    *majorant = (wgf_majorant){.settling = walk.settling, .bound = wgf_walk_bound(&walk, 0)};
    bool forced = net->route.stop_step > 0 && majorant->bound.radius < INFINITY;
    if (walk.settling.steps < walk.steps && (walk.leaps[0].settled || forced)) {
        take_majorant(majorant, &walk);
    }
    wgf_walk_clear(&walk);
}
