/* With A and V the mean and variance of the count in m letters from each state, the count in
 * m + j letters is A(start), plus j steps of the drift T A + marks - A, plus a martingale whose
 * variance grows in a step by a mixture of the entries of V' - V. So the ranges of those two
 * vectors enclose every longer text. */
#include "gf/stats/tails/doubles/moments.h"

#include <math.h>

typedef struct {
    double mean;
    double variance;
} moments;

typedef struct {
    double least;
    double most;
} range;

typedef struct {
    const wgf_numeric_matrix *matrix;
    moments *now; /* for each state and arrival */
    moments *next;
    moments *heads;
    slong capacity;
    slong steps;
    moments largest; /* of all entries so far */
    range drift;
    range gain;
} recursion;

static void include(range *values, double value)
{
    values->least = value < values->least ? value : values->least;
    values->most = value > values->most ? value : values->most;
}

/* The law of total variance. */
static moments one_more_letter(const recursion *run, slong state)
{
    const wgf_numeric_matrix *matrix = run->matrix;
    moments sum = {0, 0};
    for (slong term = matrix->first[state]; term < matrix->first[state + 1]; term++) {
        sum.mean += matrix->weights[term] * run->now[matrix->entries[term]].mean;
    }
    for (slong term = matrix->first[state]; term < matrix->first[state + 1]; term++) {
        moments later = run->now[matrix->entries[term]];
        double deviation = later.mean - sum.mean;
        sum.variance += matrix->weights[term] * (later.variance + deviation * deviation);
    }
    return sum;
}

static void take_step(recursion *run)
{
    const wgf_numeric_matrix *matrix = run->matrix;
    for (slong i = 0; i < matrix->marked_count; i++) {
        run->now[matrix->states + i] = run->now[matrix->marked[i].state];
        run->now[matrix->states + i].mean += (double)matrix->degrees[matrix->marked[i].kind];
    }
    range drift = {INFINITY, -INFINITY};
    range gain = drift;
    for (slong state = 0; state < matrix->states; state++) {
        run->next[state] = one_more_letter(run, state);
        include(&drift, run->next[state].mean - run->now[state].mean);
        include(&gain, run->next[state].variance - run->now[state].variance);
    }
    run->drift = drift;
    run->gain = gain;
    run->largest.mean += fmax(drift.most, 0);
    run->largest.variance += fmax(gain.most, 0);
    moments *spare = run->now;
    run->now = run->next;
    run->next = spare;
    run->steps++;
    WGF_RESERVE(moments, run->heads, run->capacity, FLINT_MAX(run->steps + 1, 64));
    run->heads[run->steps] = run->now[0];
}

/* The absolute errors of one step. Each has room for the rounding of the ranges and of `largest`,
 * and for underflow, since the sizes are at least 1. */
static moments step_error(const recursion *run)
{
    double rounding = run->matrix->rounding + 6 * WGF_ROUNDOFF;
    double size = run->largest.mean + (double)FLINT_MAX(run->matrix->max_degree, 1);
    return (moments){rounding * size, rounding * (run->largest.variance + 3 * size * size)};
}

/* The absolute errors of the vectors; a wrong mean also shifts the later deviations. */
static moments vector_error(const recursion *run)
{
    moments step = step_error(run);
    double steps = (double)run->steps;
    double size = run->largest.mean + (double)FLINT_MAX(run->matrix->max_degree, 1);
    return (moments){steps * step.mean, steps * (step.variance + 3 * size * steps * step.mean)};
}

static bool has_converged(const recursion *run)
{
    moments noise = step_error(run);
    return run->drift.most - run->drift.least <= 2 * noise.mean &&
           run->gain.most - run->gain.least <= 2 * noise.variance;
}

static wgf_dball dball_of_range(range values, double error)
{
    double middle = (values.least + values.most) / 2;
    return wgf_dball_of(middle, 0, (values.most - middle) * (1 + 4 * WGF_ROUNDOFF) + error, 0);
}

static wgf_dball add_multiple(wgf_dball sum, wgf_dball value, slong times)
{
    return wgf_dball_add(sum, wgf_dball_mul(value, wgf_dball_real((double)times)));
}

/* The drift's own deviation is at most its radius for each leap. By Minkowski's inequality it
 * adds to the standard deviation no more than the root of the sum of its squares. */
static void sum_texts(arb_t mean, arb_t sd, const recursion *run, const wgf_texts *texts,
                      slong converged)
{
    moments error = vector_error(run);
    wgf_dball drift = dball_of_range(run->drift, step_error(run).mean);
    wgf_dball gain = dball_of_range(run->gain, step_error(run).variance);
    wgf_dball means = wgf_dball_real(0);
    wgf_dball variances = means;
    double leaps = 0;
    for (slong group = 0; group < texts->group_count;) {
        wgf_length_class class =
            wgf_next_length_class(&group, texts, (wgf_convergence){converged, 1});
        moments head = run->heads[class.steps];
        means = add_multiple(means, wgf_dball_of(head.mean, 0, error.mean, 0), class.texts);
        means = add_multiple(means, drift, class.total_power);
        variances =
            add_multiple(variances, wgf_dball_of(head.variance, 0, error.variance, 0), class.texts);
        variances = add_multiple(variances, gain, class.total_power);
        leaps += (double)class.total_power;
    }
    wgf_dball wobble = wgf_dball_mul(
        wgf_dball_error(drift), wgf_dball_real(WGF_SLACK * sqrt(leaps * (double)texts->longest)));
    wobble =
        wgf_dball_add(wobble, wgf_dball_real(2 * error.mean * sqrt((double)texts->text_count)));
    wgf_dball_get_arb(sd, variances);
    arb_sqrtpos(sd, sd, FLINT_BITS);
    wgf_dball_get_arb(mean, wobble);
    arb_add_error(sd, mean);
    wgf_dball_get_arb(mean, means);
}

void wgf_moments_in_doubles(arb_t mean, arb_t sd, const wgf_numeric_matrix *matrix,
                            const wgf_texts *texts)
{
    slong most_steps =
        matrix->route.stop_step > 0 ? matrix->route.stop_step : wgf_usual_steps(matrix);
    double steps = (double)most_steps;
    if (matrix->circular || !matrix->background->fits_doubles || steps * matrix->rounding > 1e-4) {
        arb_zero_pm_inf(mean);
        arb_zero_pm_inf(sd);
        return;
    }
    slong entries = matrix->states + matrix->marked_count;
    moments *vectors = WGF_NEW(moments, 2 * entries);
    recursion run = {.matrix = matrix, .now = vectors, .next = vectors + entries};
    do {
        take_step(&run);
    } while (run.steps <= texts->longest && run.steps <= most_steps && !has_converged(&run));
    sum_texts(mean, sd, &run, texts, run.steps - 1);
    wgf_free(run.heads);
    wgf_free(vectors);
}
