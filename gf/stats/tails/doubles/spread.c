/* With A and V the mean and variance of the count in m letters from each state, the count in
 * m + j letters is A(start), plus j steps of the drift T A + marks - A, plus a martingale whose
 * variance grows in a step by a mixture of the entries of V' - V. So the ranges of those two
 * vectors enclose every longer text. */
#include "gf/stats/tails/doubles/spread.h"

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
    const wgf_net *net;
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
    const wgf_net *net = run->net;
    moments sum = {0, 0};
    for (slong term = net->first[state]; term < net->first[state + 1]; term++) {
        sum.mean += net->weights[term] * run->now[net->entries[term]].mean;
    }
    for (slong term = net->first[state]; term < net->first[state + 1]; term++) {
        moments later = run->now[net->entries[term]];
        double deviation = later.mean - sum.mean;
        sum.variance += net->weights[term] * (later.variance + deviation * deviation);
    }
    return sum;
}

static void take_step(recursion *run)
{
    const wgf_net *net = run->net;
    for (slong i = 0; i < net->arrival_count; i++) {
        run->now[net->states + i] = run->now[net->arrivals[i].state];
        run->now[net->states + i].mean += (double)net->times[net->arrivals[i].kind];
    }
    range drift = {INFINITY, -INFINITY};
    range gain = drift;
    for (slong state = 0; state < net->states; state++) {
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
    double rounding = run->net->rounding + 6 * WGF_ROUNDOFF;
    double size = run->largest.mean + (double)FLINT_MAX(run->net->most_times, 1);
    return (moments){rounding * size, rounding * (run->largest.variance + 3 * size * size)};
}

/* The absolute errors of the vectors; a wrong mean also shifts the later deviations. */
static moments vector_error(const recursion *run)
{
    moments step = step_error(run);
    double steps = (double)run->steps;
    double size = run->largest.mean + (double)FLINT_MAX(run->net->most_times, 1);
    return (moments){steps * step.mean, steps * (step.variance + 3 * size * steps * step.mean)};
}

static bool has_settled(const recursion *run)
{
    moments noise = step_error(run);
    return run->drift.most - run->drift.least <= 2 * noise.mean &&
           run->gain.most - run->gain.least <= 2 * noise.variance;
}

static wgf_disc disc_of_range(range values, double error)
{
    double middle = (values.least + values.most) / 2;
    return wgf_disc_of(middle, 0, (values.most - middle) * (1 + 4 * WGF_ROUNDOFF) + error, 0);
}

static wgf_disc add_multiple(wgf_disc sum, wgf_disc value, slong times)
{
    return wgf_disc_add(sum, wgf_disc_mul(value, wgf_disc_real((double)times)));
}

/* The drift's own deviation is at most its radius for each leap. By Minkowski's inequality it
 * adds to the standard deviation no more than the root of the sum of its squares. */
static void sum_texts(arb_t mean, arb_t sd, const recursion *run, const wgf_texts *texts,
                      slong settled)
{
    moments error = vector_error(run);
    wgf_disc drift = disc_of_range(run->drift, step_error(run).mean);
    wgf_disc gain = disc_of_range(run->gain, step_error(run).variance);
    wgf_disc means = wgf_disc_real(0);
    wgf_disc variances = means;
    double leaps = 0;
    for (slong group = 0; group < texts->group_count;) {
        wgf_stretch stretch = wgf_next_stretch(&group, texts, (wgf_settling){settled, 1});
        moments head = run->heads[stretch.head];
        means = add_multiple(means, wgf_disc_of(head.mean, 0, error.mean, 0), stretch.texts);
        means = add_multiple(means, drift, stretch.leaps);
        variances = add_multiple(variances, wgf_disc_of(head.variance, 0, error.variance, 0),
                                 stretch.texts);
        variances = add_multiple(variances, gain, stretch.leaps);
        leaps += (double)stretch.leaps;
    }
    wgf_disc wobble = wgf_disc_mul(wgf_disc_error(drift),
                                   wgf_disc_real(WGF_SLACK * sqrt(leaps * (double)texts->longest)));
    wobble = wgf_disc_add(wobble, wgf_disc_real(2 * error.mean * sqrt((double)texts->text_count)));
    wgf_disc_get_arb(sd, variances);
    arb_sqrtpos(sd, sd, FLINT_BITS);
    wgf_disc_get_arb(mean, wobble);
    arb_add_error(sd, mean);
    wgf_disc_get_arb(mean, means);
}

void wgf_rough_spread(arb_t mean, arb_t sd, const wgf_net *net, const wgf_texts *texts)
{
    slong most_steps = net->route.stop_step > 0 ? net->route.stop_step : wgf_net_usual_steps(net);
    double steps = (double)most_steps;
    if (net->ring || !net->background->fits_doubles || steps * net->rounding > 1e-4) {
        arb_zero_pm_inf(mean);
        arb_zero_pm_inf(sd);
        return;
    }
    slong entries = net->states + net->arrival_count;
    moments *vectors = WGF_NEW(moments, 2 * entries);
    recursion run = {.net = net, .now = vectors, .next = vectors + entries};
    do {
        take_step(&run);
    } while (run.steps <= texts->longest && run.steps <= most_steps && !has_settled(&run));
    sum_texts(mean, sd, &run, texts, run.steps - 1);
    wgf_free(run.heads);
    wgf_free(vectors);
}
