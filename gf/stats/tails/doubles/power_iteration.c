/* A bounding lane adds a floor to every entry at every step. That keeps h positive where the
 * chain is reducible, and so far above the smallest double that underflow costs less than one
 * rounding of h. Scales are powers of 2. */
#include "gf/stats/tails/doubles/power_iteration.h"

#include <math.h>
#include <string.h>

/* The bounds are of first order, which WGF_SLACK covers while errors stay below this. */
static const double most_drift = 1e-3;

void wgf_iteration_init(wgf_power_iteration *walk, const wgf_numeric_matrix *matrix,
                        const wgf_texts *texts)
{
    slong entries = matrix->states + matrix->marked_count;
    *walk = (wgf_power_iteration){.matrix = matrix, .texts = texts};
    walk->now =
        wgf_lane_entries_new(&walk->block, 2 * entries + matrix->states + matrix->kinds.length);
    walk->next = walk->now + entries;
    walk->kept = walk->next + entries;
    walk->factors = walk->kept + matrix->states;
}

void wgf_iteration_clear(wgf_power_iteration *walk)
{
    wgf_free(walk->block);
    wgf_free(walk->heads);
}

slong wgf_iteration_max_steps(const wgf_numeric_matrix *matrix)
{
    double states = (double)matrix->states;
    double steps = fmin(100 * states * states, 1e8 / (double)(wgf_term_count(matrix) + 1));
    return FLINT_MAX((slong)fmin(steps, 0x1p18), wgf_usual_steps(matrix));
}

static void set_point(wgf_power_iteration *walk, int lane, wgf_dball radius, slong node,
                      slong nodes)
{
    const wgf_numeric_matrix *matrix = walk->matrix;
    walk->in_range[lane] = matrix->background->fits_doubles;
    for (slong kind = 0; kind < matrix->kinds.length; kind++) {
        slong turns = (slong)n_mulmod2((ulong)node, (ulong)matrix->degrees[kind], (ulong)nodes);
        wgf_dball factor = wgf_dball_mul(wgf_dball_pow(radius, matrix->degrees[kind]),
                                         wgf_dball_root(turns, nodes));
        if (radius.re != 0 && !(FLINT_ABS(factor.exponent) < 300 && factor.radius < INFINITY)) {
            walk->in_range[lane] = false;
            factor = wgf_dball_real(1);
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

static int bounding_lane(const wgf_power_iteration *walk, int lane)
{
    return walk->on_circle ? 0 : lane;
}

/* The relative error of a step: the sums, the factors, the products with them and the floor. */
static double step_error(const wgf_power_iteration *walk, double rounding)
{
    return rounding + walk->factor_error + 4 * WGF_ROUNDOFF;
}

double wgf_iteration_drift(const wgf_power_iteration *walk, slong steps)
{
    double sum = (double)steps * step_error(walk, walk->matrix->rounding);
    return sum < most_drift ? 2 * WGF_SLACK * sum : INFINITY;
}

static void record_head(wgf_power_iteration *walk)
{
    WGF_RESERVE(wgf_start_value, walk->heads, walk->head_capacity, FLINT_MAX(walk->steps + 2, 48));
    memcpy(walk->heads[walk->steps].re, walk->now->re, sizeof walk->now->re);
    memcpy(walk->heads[walk->steps].im, walk->now->im, sizeof walk->now->im);
}

/* The entries of a ring that must close in a rare state are small, and never forget what the floor
 * adds to them. */
static double floor_share(const wgf_numeric_matrix *matrix)
{
    return matrix->circular ? 0x1p-240 : 0x1p-64;
}

static void take_step(wgf_power_iteration *walk)
{
    wgf_point_step step = {
        .matrix = walk->matrix, .factors = walk->factors, .now = walk->now, .next = walk->next};
    wgf_start_value *head = walk->heads + walk->steps;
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
            step.floor[lane] = size * step.scale[lane] * floor_share(walk->matrix) + 0x1p-800;
        }
    }
    wgf_lane_kernels_of(walk->matrix)->step_points(&step);
    walk->now = step.next;
    walk->next = step.now;
    walk->steps++;
    record_head(walk);
}

/* Any ratio gives true bounds; that of the first entries is good once the vector has settled. */
static wgf_lane_entry guess_ratios(const wgf_power_iteration *walk)
{
    const wgf_lane_entry *before = walk->kept;
    const wgf_lane_entry *after = walk->now;
    wgf_lane_entry ratio = {0};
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

static wgf_remaining_power leap_of(const wgf_power_iteration *walk,
                                   const wgf_point_comparison *found, int lane, double tolerance)
{
    const wgf_numeric_matrix *matrix = walk->matrix;
    int bounding = bounding_lane(walk, lane);
    double re = found->ratio.re[lane];
    double im = found->ratio.im[lane];
    double growth = found->growth[bounding] * (1 + wgf_iteration_drift(walk, matrix->period + 1));
    if (!isfinite(found->total[lane] + found->total[bounding]) ||
        !(growth > 0x1p-200 && growth < 0x1p200)) {
        return (wgf_remaining_power){wgf_dball_real(0), wgf_dball_unbounded(), INFINITY, 1, false};
    }
    double seen = sqrt(found->residual[lane]) / growth;
    double unseen = (double)matrix->period * step_error(walk, matrix->recurring_rounding);
    /* What is seen in the end is the noise of several steps. */
    double noise = unseen * fmin(0.5 + (double)walk->steps / 128, 8);
    slong exponent = walk->heads[walk->steps].exponent[lane] -
                     walk->heads[walk->convergence.steps].exponent[lane];
    return (wgf_remaining_power){
        .ratio = wgf_dball_of(re, im, 0, exponent),
        .growth = wgf_dball_of(growth, 0, 0, exponent),
        .residual = WGF_SLACK * (seen + unseen + 3 * WGF_ROUNDOFF),
        .contraction = fmin(1, sqrt(re * re + im * im) / growth + 8 * WGF_ROUNDOFF),
        .converged = seen <= fmax(tolerance, noise),
    };
}

/* Takes a leap, and says whether more steps would gain nothing. */
static bool try_leap(wgf_power_iteration *walk, double tolerance)
{
    const wgf_numeric_matrix *matrix = walk->matrix;
    walk->convergence.steps = walk->steps;
    memcpy(walk->kept, walk->now, (size_t)matrix->states * sizeof *walk->kept);
    for (slong i = 0; i < matrix->period; i++) {
        take_step(walk);
    }
    wgf_point_comparison comparison = {.states = matrix->states,
                                       .shared = walk->on_circle,
                                       .before = walk->kept,
                                       .after = walk->now};
    comparison.ratio = guess_ratios(walk);
    wgf_lane_kernels_of(matrix)->compare_points(&comparison);
    bool done = true;
    for (int lane = 0; lane < WGF_LANES; lane++) {
        wgf_remaining_power leap = leap_of(walk, &comparison, lane, tolerance);
        leap.converged = leap.converged && walk->in_range[lane];
        done =
            done && (leap.converged || !walk->in_range[lane] || !isfinite(comparison.total[lane]));
        walk->leaps[lane] = leap;
    }
    return done;
}

/* On a periodic chain, some states of a ring can close only at other lengths. The floor would pile
 * up there for ever, so a bounding lane starts them far above it. */
static void start(wgf_power_iteration *walk)
{
    const wgf_numeric_matrix *matrix = walk->matrix;
    double least = matrix->period > 1 ? 0x1p-4 / (double)matrix->states : 0;
    for (slong state = 0; state < matrix->states; state++) {
        for (int lane = 0; lane < WGF_LANES; lane++) {
            double unclosed = lane == bounding_lane(walk, lane) ? least : 0;
            walk->now[state].re[lane] = matrix->automaton->accepting[state] ? 1 : unclosed;
            walk->now[state].im[lane] = 0;
        }
    }
    walk->steps = 0;
    walk->convergence.period = matrix->period;
    record_head(walk);
}

static void run(wgf_power_iteration *walk, wgf_stopping_rule rule)
{
    slong stop_step = walk->matrix->route.stop_step;
    slong last = stop_step > 0 ? stop_step : rule.most_steps;
    slong check = FLINT_MAX(1, FLINT_MIN(rule.first_check, last));
    start(walk);
    while (walk->steps < walk->texts->longest) {
        if (walk->steps < check) {
            take_step(walk);
        } else if (try_leap(walk, rule.tolerance) || check >= last) {
            return;
        } else {
            check = FLINT_MIN(last, walk->steps + 3 + walk->steps / 8);
        }
    }
    walk->convergence.steps = walk->steps + 1;
    for (int lane = 0; lane < WGF_LANES; lane++) {
        walk->leaps[lane] = (wgf_remaining_power){.converged = walk->in_range[lane]};
    }
}

void wgf_iteration_radii(wgf_power_iteration *walk, const wgf_dball *radii, wgf_stopping_rule rule)
{
    walk->on_circle = false;
    walk->factor_error = 0;
    for (int lane = 0; lane < WGF_LANES; lane++) {
        set_point(walk, lane, radii[lane], 0, 1);
    }
    run(walk, rule);
}

void wgf_iteration_circle(wgf_power_iteration *walk, const wgf_circle *circle, slong first,
                          wgf_stopping_rule rule)
{
    walk->on_circle = true;
    walk->factor_error = 0;
    for (int lane = 0; lane < WGF_LANES; lane++) {
        set_point(walk, lane, circle->radius, lane == 0 ? 0 : first + lane - 1, circle->nodes);
    }
    run(walk, rule);
}

wgf_dball wgf_iteration_start_bound(const wgf_power_iteration *walk, int lane, slong steps)
{
    const wgf_start_value *head = walk->heads + steps;
    int bounding = bounding_lane(walk, lane);
    if (!walk->in_range[lane] || !walk->in_range[bounding]) {
        return wgf_dball_unbounded();
    }
    return wgf_dball_of(head->re[bounding] * (1 + wgf_iteration_drift(walk, steps + 1)), 0, 0,
                        head->exponent[lane]);
}

wgf_dball wgf_iteration_bound(const wgf_power_iteration *walk, int lane)
{
    wgf_dball product = wgf_dball_real(1);
    for (slong group = 0; group < walk->texts->group_count;) {
        wgf_length_class class = wgf_next_length_class(&group, walk->texts, walk->convergence);
        wgf_dball head = wgf_iteration_start_bound(walk, lane, class.steps);
        product = wgf_dball_mul(product, wgf_class_bound(head, walk->leaps[lane].growth, class));
    }
    return wgf_dball_upper(product);
}

wgf_dball wgf_iteration_class_value(const wgf_power_iteration *walk, int lane,
                                    wgf_length_class class)
{
    const wgf_start_value *recorded = walk->heads + class.steps;
    wgf_dball head =
        wgf_dball_of(recorded->re[lane], recorded->im[lane], 0, recorded->exponent[lane]);
    wgf_dball bound = wgf_iteration_start_bound(walk, lane, class.steps);
    if (class.total_power == 0) {
        wgf_dball error =
            wgf_dball_mul(bound, wgf_dball_real(wgf_iteration_drift(walk, class.steps)));
        return wgf_dball_pow(wgf_dball_widen(head, error), class.texts);
    }
    const wgf_remaining_power *leap = walk->leaps + lane;
    wgf_truncation_error error = {
        wgf_iteration_drift(walk, class.steps + walk->convergence.period + 1), leap->residual,
        leap->contraction};
    wgf_dball value = wgf_dball_mul(wgf_dball_pow(head, class.texts),
                                    wgf_dball_pow(leap->ratio, class.total_power));
    return wgf_dball_widen(value, wgf_dball_mul(wgf_class_bound(bound, leap->growth, class),
                                                wgf_class_error(head, bound, error, class)));
}

wgf_dball wgf_iteration_value(const wgf_power_iteration *walk, int lane)
{
    wgf_dball product = wgf_dball_real(1);
    for (slong group = 0; group < walk->texts->group_count;) {
        wgf_length_class class = wgf_next_length_class(&group, walk->texts, walk->convergence);
        product = wgf_dball_mul(product, wgf_iteration_class_value(walk, lane, class));
    }
    return product;
}
