/* A bounding lane adds a floor to every entry at every step. That keeps h positive where the matrix
 * is reducible, and so far above the smallest double that an underflow costs less than one rounding
 * of h. All lanes are rescaled by powers of 2, which is exact. */
#include "gf/stats/tails/doubles/power_iteration.h"

#include <string.h>

/* t steps with the relative error delta err by about t delta. WGF_SLACK covers the terms of higher
 * order only while that is below this number; beyond it the bound is infinite. */
static const double max_drift = 1e-3;

void wgf_iteration_init(wgf_power_iteration *run, const wgf_numeric_matrix *matrix)
{
    slong entries = matrix->states + matrix->marked_count;
    *run = (wgf_power_iteration){.matrix = matrix};
    run->now =
        wgf_lane_entries_new(&run->block, 2 * entries + matrix->states + matrix->monomials.length);
    run->next = run->now + entries;
    run->kept = run->next + entries;
    run->factors = run->kept + matrix->states;
}

void wgf_iteration_clear(wgf_power_iteration *run)
{
    wgf_free(run->block);
    wgf_free(run->starts);
}

slong wgf_iteration_max_steps(const wgf_numeric_matrix *matrix)
{
    double states = (double)matrix->states;
    double steps = fmin(100 * states * states, 1e8 / (double)(wgf_term_count(matrix) + 1));
    return FLINT_MAX((slong)fmin(steps, 0x1p18), wgf_usual_steps(matrix));
}

static void set_point(wgf_power_iteration *run, int lane, wgf_dball radius, slong node, slong nodes)
{
    const wgf_numeric_matrix *matrix = run->matrix;
    run->in_range[lane] = matrix->background->fits_doubles;
    for (slong i = 0; i < matrix->monomials.length; i++) {
        wgf_dball factor;
        if (!wgf_power_in_doubles(&factor, radius, node, nodes, matrix->degrees[i])) {
            run->in_range[lane] = false;
        }
        run->factors[i].re[lane] = factor.re;
        run->factors[i].im[lane] = factor.im;
        if (factor.radius > 0) {
            double size = sqrt(factor.re * factor.re + factor.im * factor.im);
            run->factor_error = fmax(run->factor_error, factor.radius / size);
        }
    }
}

static int bounding_lane(const wgf_power_iteration *run, int lane)
{
    return run->on_circle ? 0 : lane;
}

/* delta, the relative error of a step: that of the sums and of the factors, 3 u for the products
 * with the factors, and u for adding the floor. */
static double step_error(const wgf_power_iteration *run, double rounding)
{
    return rounding + run->factor_error + 4 * WGF_ROUNDOFF;
}

/* The factor 2 allows for the drift of h itself. Final monomials err by less than a step does. */
double wgf_iteration_drift(const wgf_power_iteration *run, slong steps)
{
    steps += run->matrix->finals != NULL;
    double sum = (double)steps * step_error(run, run->matrix->rounding);
    return sum < max_drift ? 2 * WGF_SLACK * sum : INFINITY;
}

static void record_start(wgf_power_iteration *run)
{
    WGF_RESERVE(wgf_start_value, run->starts, run->start_capacity, FLINT_MAX(run->steps + 2, 48));
    memcpy(run->starts[run->steps].re, run->now->re, sizeof run->now->re);
    memcpy(run->starts[run->steps].im, run->now->im, sizeof run->now->im);
}

static void take_step(wgf_power_iteration *run)
{
    /* The floor is a share of entry 0. In a circular text, the entries that must close the circle
     * in a rare state are tiny, and never lose what the floor has added to them. */
    double floor_share = run->matrix->circular ? 0x1p-240 : 0x1p-64;
    wgf_point_step step = {.matrix = run->matrix, run->factors, run->now, run->next};
    wgf_start_value *start = run->starts + run->steps;
    for (int lane = 0; lane < WGF_LANES; lane++) {
        double size = start->re[bounding_lane(run, lane)];
        int shift = 0;
        step.scale[lane] = 1;
        if ((size < 0x1p-16 && size > 0) || (size > 0x1p16 && size < INFINITY)) {
            frexp(size, &shift);
            shift = FLINT_MAX(-100, FLINT_MIN(shift, 400));
            step.scale[lane] = ldexp(1, -shift);
        }
        start[1].exponent[lane] = start->exponent[lane] + shift;
        if (lane == bounding_lane(run, lane)) {
            step.floor[lane] = size * step.scale[lane] * floor_share + 0x1p-800;
        }
    }
    wgf_lane_kernels_of(run->matrix)->step_points(&step);
    run->now = step.next;
    run->next = step.now;
    run->steps++;
    record_start(run);
}

static wgf_status step_to(wgf_power_iteration *run, slong steps, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    while (status == WGF_OK && run->steps < steps) {
        take_step(run);
        status = wgf_report_step(run->matrix, run->steps, ctx);
    }
    return status;
}

/* Any rho with |rho| <= g gives true bounds. The ratio of the entries 0 is a good one once the
 * vector has converged, and 0 stands in where that is too large. */
static wgf_lane_entry guess_ratios(const wgf_power_iteration *run)
{
    const wgf_lane_entry *before = run->kept;
    const wgf_lane_entry *after = run->now;
    wgf_lane_entry ratio = {0};
    for (int i = 0; i < WGF_LANES; i++) {
        double norm = before->re[i] * before->re[i] + before->im[i] * before->im[i];
        double re = (after->re[i] * before->re[i] + after->im[i] * before->im[i]) / norm;
        double im = (after->im[i] * before->re[i] - after->re[i] * before->im[i]) / norm;
        int bounding = bounding_lane(run, i);
        double most = after->re[bounding] / before->re[bounding] * (1 + 8 * WGF_ROUNDOFF);
        if (sqrt(re * re + im * im) <= most) {
            ratio.re[i] = re;
            ratio.im[i] = im;
        }
    }
    return ratio;
}

static wgf_remaining_power remaining_power_of(const wgf_power_iteration *run,
                                              const wgf_point_comparison *found, int lane,
                                              double tolerance)
{
    const wgf_numeric_matrix *matrix = run->matrix;
    int bounding = bounding_lane(run, lane);
    double re = found->ratio.re[lane];
    double im = found->ratio.im[lane];
    double growth = found->growth[bounding] * (1 + wgf_iteration_drift(run, matrix->period + 1));
    if (!isfinite(found->total[lane] + found->total[bounding]) ||
        !(growth > 0x1p-200 && growth < 0x1p200)) {
        return (wgf_remaining_power){wgf_dball_real(0), wgf_dball_unbounded(), INFINITY, 1, false};
    }
    double measured = sqrt(found->residual[lane]) / growth;
    double rounding = (double)matrix->period * step_error(run, matrix->recurring_rounding);
    /* The measured residual falls no further than the rounding of several steps. */
    double noise = rounding * fmin(0.5 + (double)run->steps / 128, 8);
    slong exponent =
        run->starts[run->steps].exponent[lane] - run->starts[run->convergence.steps].exponent[lane];
    return (wgf_remaining_power){
        .ratio = wgf_dball_of(re, im, 0, exponent),
        .growth = wgf_dball_of(growth, 0, 0, exponent),
        .residual = WGF_SLACK * (measured + rounding + 3 * WGF_ROUNDOFF),
        .contraction = fmin(1, sqrt(re * re + im * im) / growth + 8 * WGF_ROUNDOFF),
        .converged = run->in_range[lane] && measured <= fmax(tolerance, noise),
    };
}

/* Measures rho, g and epsilon between the kept vector and the one p steps later. Returns whether
 * more steps would gain nothing in any lane. */
static bool measure(wgf_power_iteration *run, double tolerance)
{
    const wgf_numeric_matrix *matrix = run->matrix;
    wgf_point_comparison comparison = {guess_ratios(run), .states = matrix->states,
                                       .shared = run->on_circle, .before = run->kept,
                                       .after = run->now};
    wgf_lane_kernels_of(matrix)->compare_points(&comparison);
    bool done = true;
    for (int lane = 0; lane < WGF_LANES; lane++) {
        run->remaining[lane] = remaining_power_of(run, &comparison, lane, tolerance);
        bool hopeless = !run->in_range[lane] || !isfinite(comparison.total[lane]);
        done = done && (run->remaining[lane].converged || hopeless);
    }
    return done;
}

/* Raises h to a multiple of the shape. The maximum covers the rounding of that multiple. */
static void take_shape(wgf_power_iteration *run)
{
    for (int lane = 0; lane < WGF_LANES; lane++) {
        double multiple = 0;
        for (slong state = 0; state < run->matrix->states; state++) {
            multiple = fmax(multiple, run->now[state].re[lane] / run->shape[state]);
        }
        for (slong state = 0; state < run->matrix->states; state++) {
            run->now[state].re[lane] = fmax(run->now[state].re[lane], multiple * run->shape[state]);
        }
    }
}

/* Sets v = a. In a periodic automaton of circular or filtered texts, some states can accept only
 * at other lengths. Fed by the floor alone they would never converge, so h starts far above it. */
static void set_first_vector(wgf_power_iteration *run)
{
    const wgf_numeric_matrix *matrix = run->matrix;
    double least = matrix->period > 1 ? 0x1p-4 / (double)matrix->states : 0;
    for (slong state = 0; state < matrix->states; state++) {
        for (int lane = 0; lane < WGF_LANES; lane++) {
            double unclosed = lane == bounding_lane(run, lane) ? least : 0;
            run->now[state].re[lane] = matrix->automaton->accepting[state] ? 1 : unclosed;
            run->now[state].im[lane] = 0;
        }
        if (wgf_final_monomial(matrix, state) != WGF_NONE) {
            run->now[state] = run->factors[matrix->finals[state]];
        }
    }
    if (run->shape != NULL) {
        take_shape(run);
    }
    run->steps = 0;
    run->convergence.period = matrix->period;
    record_start(run);
}

static wgf_status iterate(wgf_power_iteration *run, wgf_stopping_rule rule, wgf_context *ctx)
{
    const wgf_numeric_matrix *matrix = run->matrix;
    slong longest = matrix->lengths->longest;
    slong last = matrix->stop_step > 0 ? matrix->stop_step : rule.max_steps;
    slong check = FLINT_MAX(1, FLINT_MIN(rule.first_check, last));
    set_first_vector(run);
    wgf_status status = step_to(run, FLINT_MIN(check, longest), ctx);
    while (status == WGF_OK && run->steps < longest) {
        run->convergence.steps = run->steps;
        memcpy(run->kept, run->now, (size_t)matrix->states * sizeof *run->kept);
        status = step_to(run, run->steps + matrix->period, ctx);
        if (status != WGF_OK || measure(run, rule.tolerance) || check >= last) {
            return status;
        }
        check = FLINT_MIN(last, run->steps + 3 + run->steps / 8);
        status = step_to(run, FLINT_MIN(check, longest), ctx);
    }
    run->convergence.steps = run->steps + 1;
    for (int lane = 0; lane < WGF_LANES; lane++) {
        run->remaining[lane] = (wgf_remaining_power){.converged = run->in_range[lane]};
    }
    return status;
}

wgf_status wgf_iterate_radii(wgf_power_iteration *run, const wgf_dball *radii,
                             wgf_stopping_rule rule, wgf_context *ctx)
{
    run->on_circle = false;
    run->factor_error = 0;
    for (int lane = 0; lane < WGF_LANES; lane++) {
        set_point(run, lane, radii[lane], 0, 1);
    }
    return iterate(run, rule, ctx);
}

wgf_status wgf_iterate_nodes(wgf_power_iteration *run, const wgf_circle *circle, slong first,
                             wgf_stopping_rule rule, wgf_context *ctx)
{
    run->on_circle = true;
    run->factor_error = 0;
    for (int lane = 0; lane < WGF_LANES; lane++) {
        set_point(run, lane, circle->radius, lane == 0 ? 0 : first + lane - 1, circle->nodes);
    }
    return iterate(run, rule, ctx);
}

wgf_dball wgf_iteration_start_bound(const wgf_power_iteration *run, int lane, slong steps)
{
    const wgf_start_value *start = run->starts + steps;
    int bounding = bounding_lane(run, lane);
    if (!run->in_range[lane] || !run->in_range[bounding]) {
        return wgf_dball_unbounded();
    }
    return wgf_dball_of(start->re[bounding] * (1 + wgf_iteration_drift(run, steps + 1)), 0, 0,
                        start->exponent[lane]);
}

wgf_dball wgf_iteration_bound(const wgf_power_iteration *run, int lane)
{
    wgf_dball product = wgf_dball_real(1);
    for (slong group = 0; group < run->matrix->lengths->group_count;) {
        wgf_length_class texts = wgf_next_length_class(&group, run->matrix, run->convergence);
        wgf_dball start = wgf_iteration_start_bound(run, lane, texts.steps);
        wgf_dball growth = run->remaining[lane].growth;
        product = wgf_dball_mul(product, wgf_class_bound(start, growth, texts));
    }
    return wgf_dball_upper(product);
}

wgf_dball wgf_iteration_class_value(const wgf_power_iteration *run, int lane,
                                    wgf_length_class texts)
{
    const wgf_start_value *entry = run->starts + texts.steps;
    wgf_dball start = wgf_dball_of(entry->re[lane], entry->im[lane], 0, entry->exponent[lane]);
    wgf_dball bound = wgf_iteration_start_bound(run, lane, texts.steps);
    if (texts.total_power == 0) {
        wgf_dball error =
            wgf_dball_mul(bound, wgf_dball_real(wgf_iteration_drift(run, texts.steps)));
        return wgf_dball_pow(wgf_dball_widen(start, error), texts.count);
    }
    const wgf_remaining_power *remaining = run->remaining + lane;
    wgf_truncation_error error = {
        wgf_iteration_drift(run, texts.steps + run->convergence.period + 1), remaining->residual,
        remaining->contraction};
    wgf_dball value = wgf_dball_mul(wgf_dball_pow(start, texts.count),
                                    wgf_dball_pow(remaining->ratio, texts.total_power));
    return wgf_dball_widen(value, wgf_dball_mul(wgf_class_bound(bound, remaining->growth, texts),
                                                wgf_class_error(start, bound, error, texts)));
}

wgf_dball wgf_iteration_value(const wgf_power_iteration *run, int lane)
{
    wgf_dball product = wgf_dball_real(1);
    for (slong group = 0; group < run->matrix->lengths->group_count;) {
        wgf_length_class texts = wgf_next_length_class(&group, run->matrix, run->convergence);
        product = wgf_dball_mul(product, wgf_iteration_class_value(run, lane, texts));
    }
    return product;
}
