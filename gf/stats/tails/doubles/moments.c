/* Let E and V be the vectors of the mean and the variance of the count in m letters from each
 * state, and let dE and dV be what the next p steps add to them. The count in m + i + p j letters
 * is entry 0 of E at step m + i, plus j entries of dE, plus a martingale whose variance is entry 0
 * of V at that step plus j averages of entries of dV. So the ranges of dE and dV enclose the
 * moments of every longer text. With Arb instead, a scan of 3-mers in a chain of order 4 takes 3
 * times as long.
 */
#include "gf/stats/tails/doubles/power_iteration.h"

#include <string.h>

typedef struct {
    double mean;
    double variance;
} moment_pair;

typedef struct {
    double least;
    double most;
} step_range;

typedef struct {
    const wgf_numeric_matrix *matrix;
    moment_pair *now; /* for each state and marked entry */
    moment_pair *next;
    moment_pair *kept; /* at step m, for each state */
    moment_pair *starts;
    slong capacity;
    slong steps;
    moment_pair largest;      /* of all entries so far */
    step_range mean_step;     /* of dE */
    step_range variance_step; /* of dV */
} moment_recurrence;

static void include(step_range *values, double value)
{
    values->least = value < values->least ? value : values->least;
    values->most = value > values->most ? value : values->most;
}

/* The law of total variance. */
static moment_pair one_more_letter(const moment_recurrence *run, slong state)
{
    const wgf_numeric_matrix *matrix = run->matrix;
    moment_pair sum = {0, 0};
    for (slong term = matrix->first[state]; term < matrix->first[state + 1]; term++) {
        sum.mean += matrix->weights[term] * run->now[matrix->entries[term]].mean;
    }
    for (slong term = matrix->first[state]; term < matrix->first[state + 1]; term++) {
        moment_pair later = run->now[matrix->entries[term]];
        double deviation = later.mean - sum.mean;
        sum.variance += matrix->weights[term] * (later.variance + deviation * deviation);
    }
    return sum;
}

static void measure_rise(moment_recurrence *run, const moment_pair *before,
                         const moment_pair *after)
{
    step_range mean_step = {INFINITY, -INFINITY};
    step_range variance_step = mean_step;
    for (slong state = 0; state < run->matrix->states; state++) {
        include(&mean_step, after[state].mean - before[state].mean);
        include(&variance_step, after[state].variance - before[state].variance);
    }
    run->mean_step = mean_step;
    run->variance_step = variance_step;
}

static void take_step(moment_recurrence *run)
{
    const wgf_numeric_matrix *matrix = run->matrix;
    for (slong i = 0; i < matrix->marked_count; i++) {
        run->now[matrix->states + i] = run->now[matrix->marked[i].state];
        run->now[matrix->states + i].mean += (double)matrix->degrees[matrix->marked[i].monomial];
    }
    for (slong state = 0; state < matrix->states; state++) {
        run->next[state] = one_more_letter(run, state);
    }
    measure_rise(run, run->now, run->next);
    run->largest.mean += fmax(run->mean_step.most, 0);
    run->largest.variance += fmax(run->variance_step.most, 0);
    moment_pair *spare = run->now;
    run->now = run->next;
    run->next = spare;
    run->steps++;
    WGF_RESERVE(moment_pair, run->starts, run->capacity, FLINT_MAX(run->steps + 1, 64));
    run->starts[run->steps] = run->now[0];
}

/* Takes p steps, and leaves the ranges of dE and dV. */
static wgf_status take_period(moment_recurrence *run, wgf_context *ctx)
{
    const wgf_numeric_matrix *matrix = run->matrix;
    if (matrix->period > 1) {
        memcpy(run->kept, run->now, (size_t)matrix->states * sizeof *run->kept);
    }
    wgf_status status = WGF_OK;
    for (slong i = 0; i < matrix->period && status == WGF_OK; i++) {
        take_step(run);
        status = wgf_report_step(matrix, run->steps, ctx);
    }
    if (matrix->period > 1) {
        measure_rise(run, run->kept, run->now);
    }
    return status;
}

/* The absolute errors of one step. `size` bounds each mean and deviation. The 6 u allow for the
 * squares, for the rounding of the ranges and of `largest`, and for underflow, as size >= 1. */
static moment_pair step_error(const moment_recurrence *run)
{
    double rounding = run->matrix->rounding + 6 * WGF_ROUNDOFF;
    double size = run->largest.mean + (double)FLINT_MAX(run->matrix->max_degree, 1);
    return (moment_pair){rounding * size, rounding * (run->largest.variance + 3 * size * size)};
}

/* The absolute errors that some steps put into E and V. An error in E also shifts the deviations of
 * all later steps. */
static moment_pair error_of_steps(const moment_recurrence *run, slong count)
{
    moment_pair step = step_error(run);
    double steps = (double)count;
    double size = run->largest.mean + (double)FLINT_MAX(run->matrix->max_degree, 1);
    return (moment_pair){steps * step.mean, steps * (step.variance + 3 * size * steps * step.mean)};
}

/* Those of dE and dV. */
static moment_pair period_error(const moment_recurrence *run)
{
    return run->matrix->period == 1 ? step_error(run) : error_of_steps(run, run->matrix->period);
}

static bool has_converged(const moment_recurrence *run)
{
    moment_pair noise = period_error(run);
    return run->mean_step.most - run->mean_step.least <= 2 * noise.mean &&
           run->variance_step.most - run->variance_step.least <= 2 * noise.variance;
}

static wgf_dball dball_of_range(step_range values, double error)
{
    double middle = (values.least + values.most) / 2;
    return wgf_dball_of(middle, 0, (values.most - middle) * (1 + 4 * WGF_ROUNDOFF) + error, 0);
}

/* The sum of j entries of dE is random too, with a standard deviation of at most j times the
 * radius of their range. By Minkowski's inequality, that and the error of E add to the deviation of
 * the count at most `extra_sd`: the root of the sum of their squares over the texts. */
static void sum_texts(arb_t mean, arb_t sd, const moment_recurrence *run)
{
    const wgf_lengths *lengths = run->matrix->lengths;
    moment_pair error = error_of_steps(run, run->steps);
    wgf_dball mean_step = dball_of_range(run->mean_step, period_error(run).mean);
    wgf_dball variance_step = dball_of_range(run->variance_step, period_error(run).variance);
    wgf_dball means = wgf_dball_real(0);
    wgf_dball variances = means;
    wgf_convergence at = {run->steps - run->matrix->period, run->matrix->period};
    double powers = 0;
    for (slong group = 0; group < lengths->group_count;) {
        wgf_length_class texts = wgf_next_length_class(&group, run->matrix, at);
        moment_pair start = run->starts[texts.steps];
        wgf_dball start_variance = wgf_dball_of(start.variance, 0, error.variance, 0);
        means = wgf_dball_addmul(means, wgf_dball_of(start.mean, 0, error.mean, 0), texts.count);
        means = wgf_dball_addmul(means, mean_step, texts.total_power);
        variances = wgf_dball_addmul(variances, start_variance, texts.count);
        variances = wgf_dball_addmul(variances, variance_step, texts.total_power);
        powers += (double)texts.total_power;
    }
    double root = WGF_SLACK * sqrt(powers * (double)lengths->longest);
    wgf_dball extra_sd = wgf_dball_mul(wgf_dball_error(mean_step), wgf_dball_real(root));
    extra_sd =
        wgf_dball_add(extra_sd, wgf_dball_real(2 * error.mean * sqrt((double)lengths->text_count)));
    wgf_dball_get_arb(sd, variances);
    arb_sqrtpos(sd, sd, FLINT_BITS);
    wgf_dball_get_arb(mean, extra_sd);
    arb_add_error(sd, mean);
    wgf_dball_get_arb(mean, means);
}

wgf_status wgf_recurrence_moments(arb_t mean, arb_t sd, const wgf_numeric_matrix *matrix,
                                  wgf_context *ctx)
{
    slong max_steps = matrix->stop_step > 0 ? matrix->stop_step : wgf_usual_steps(matrix);
    arb_zero_pm_inf(mean);
    arb_zero_pm_inf(sd);
    /* The errors above are of first order, and leave room for the rest only up to 1e-4. */
    if (!wgf_is_stochastic(matrix) || !matrix->background->fits_doubles ||
        (double)(max_steps + matrix->period) * matrix->rounding > 1e-4) {
        return WGF_OK;
    }
    wgf_status status = WGF_OK;
    slong entries = matrix->states + matrix->marked_count;
    moment_pair *vectors = WGF_NEW(moment_pair, 3 * entries);
    moment_recurrence run = {matrix, vectors, vectors + entries, .kept = vectors + 2 * entries};
    for (slong state = 0; matrix->finals != NULL && state < matrix->states; state++) {
        run.now[state].mean = (double)wgf_final_degree(matrix, state);
        run.largest.mean = fmax(run.largest.mean, run.now[state].mean);
    }
    do {
        status = take_period(&run, ctx);
    } while (status == WGF_OK && run.steps <= max_steps &&
             run.steps < matrix->lengths->longest + matrix->period && !has_converged(&run));
    if (status == WGF_OK) {
        sum_texts(mean, sd, &run);
    }
    wgf_free(run.starts);
    wgf_free(vectors);
    return status;
}
