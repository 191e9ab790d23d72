#include "gf/stats/estimate/rates.h"

#include <math.h>

enum {
    PERIOD = 12, /* of the extrapolation: a multiple of the occurrences in a repeat's usual unit */
    MOST_CLASSES = 4096
};

/* A difference below this share of its terms would have a meaningless mean span. */
static const double LEAST_DIFFERENCE = 0.1;

static void add_cluster(wgf_cluster_rates *rates, const wgf_cluster_step *step, bool leaves,
                        slong batch, slong memory, const wgf_placement *placement)
{
    wgf_cluster cluster = leaves ? step->from : step->to;
    if (cluster.count <= cluster.further) {
        return;
    }
    double steps = step->rate * wgf_placement_places(placement, step->to.length);
    double spans =
        step->rate * wgf_placement_spans(placement, step->to.length, cluster.length + memory - 1);
    rates->class_count = FLINT_MAX(rates->class_count, cluster.count);
    WGF_RESERVE(wgf_class_flow, rates->flows, rates->flow_capacity,
                rates->class_count * WGF_BATCHES);
    for (slong f = cluster.further; f < cluster.count; f++) {
        rates->flows[f * WGF_BATCHES + batch].steps[leaves] += steps;
        rates->flows[f * WGF_BATCHES + batch].spans[leaves] += spans;
    }
}

void wgf_cluster_rates_add(wgf_cluster_rates *rates, const wgf_cluster_sample *sample,
                           wgf_placement *placement)
{
    const slong *first = sample->first + rates->generations++ * WGF_BATCHES;
    slong memory = sample->words->memory;
    rates->finished = WORD_MAX;
    for (slong batch = 0; batch < WGF_BATCHES; batch++) {
        for (slong i = first[batch]; i < first[batch + 1]; i++) {
            const wgf_cluster_step *step = &sample->steps[i];
            wgf_placement_extend(placement, step->to.length + memory + placement->shortest);
            double places = wgf_placement_places(placement, step->to.length);
            if (places > 0) {
                add_cluster(rates, step, false, batch, memory, placement);
                add_cluster(rates, step, true, batch, memory, placement);
                rates->words[batch] += step->rate * places * (step->to.own - step->from.own);
                rates->finished = FLINT_MIN(rates->finished, step->to.further);
            }
        }
    }
}

bool wgf_cluster_rates_can_extrapolate(const wgf_cluster_rates *rates)
{
    return rates->finished >= 2 * (slong)PERIOD && rates->finished <= rates->class_count;
}

static wgf_class_flow flow_without(const wgf_cluster_rates *rates, slong f, slong omitted)
{
    wgf_class_flow sum = {0};
    for (slong batch = 0; batch < WGF_BATCHES; batch++) {
        for (int leaves = 0; leaves < 2 && batch != omitted; leaves++) {
            sum.steps[leaves] += rates->flows[f * WGF_BATCHES + batch].steps[leaves];
            sum.spans[leaves] += rates->flows[f * WGF_BATCHES + batch].spans[leaves];
        }
    }
    return sum;
}

/* Appends a class's terms, with their rates times exp(`log_scale`) and their spans `longer`. */
static void add_terms(wgf_cluster_law *law, wgf_cluster_rates *rates, wgf_class_flow flow, slong f,
                      double log_scale, double longer)
{
    if (flow.steps[1] < (1 - LEAST_DIFFERENCE) * flow.steps[0]) {
        flow = (wgf_class_flow){{flow.steps[0] - flow.steps[1]}, {flow.spans[0] - flow.spans[1]}};
    }
    WGF_RESERVE(wgf_cluster_class, rates->classes, rates->class_capacity, law->cluster_count + 2);
    for (int leaves = 0; leaves < 2; leaves++) {
        if (flow.steps[leaves] > 0) {
            rates->classes[law->cluster_count++] =
                (wgf_cluster_class){f, log(flow.steps[leaves]) + log_scale,
                                    flow.spans[leaves] / flow.steps[leaves] + longer, leaves};
        }
    }
}

/* Repeats the last period of finished classes, each time changed as it is from the one before. */
static void extrapolate(wgf_cluster_law *law, wgf_cluster_rates *rates, wgf_law_choice choice,
                        double log_scale, double longest)
{
    wgf_class_flow last[PERIOD];
    double log_ratio = 0;
    double longer = 0;
    double pairs = 0;
    for (slong i = 0; i < PERIOD; i++) {
        last[i] = flow_without(rates, rates->finished - PERIOD + i, choice.omitted);
        wgf_class_flow before =
            flow_without(rates, rates->finished - 2 * (slong)PERIOD + i, choice.omitted);
        if (last[i].steps[0] > 0 && before.steps[0] > 0) {
            log_ratio += log(last[i].steps[0] / before.steps[0]);
            longer += last[i].spans[0] / last[i].steps[0] - before.spans[0] / before.steps[0];
            pairs++;
        }
    }
    for (slong i = 0; pairs > 0 && rates->finished + i <= FLINT_MIN(choice.most, MOST_CLASSES);
         i++) {
        slong periods = i / PERIOD + 1;
        double times = (double)periods / pairs;
        wgf_class_flow flow = last[i % PERIOD];
        if (flow.spans[0] < flow.steps[0] * (longest - times * longer)) {
            add_terms(law, rates, flow, rates->finished + i, log_scale + times * log_ratio,
                      times * longer);
        }
    }
}

wgf_cluster_law wgf_cluster_rates_law(wgf_cluster_rates *rates, wgf_law_choice choice,
                                      const wgf_placement *placement)
{
    wgf_cluster_law law = {.starts = wgf_placement_places(placement, placement->shortest)};
    double words = 0;
    for (slong batch = 0; batch < WGF_BATCHES; batch++) {
        words += batch != choice.omitted ? rates->words[batch] : 0;
    }
    double log_scale = log(choice.words / words / law.starts);
    for (slong f = 0; f < (choice.extrapolate ? rates->finished : rates->class_count); f++) {
        add_terms(&law, rates, flow_without(rates, f, choice.omitted), FLINT_MIN(f, choice.most),
                  log_scale, 0);
    }
    if (choice.extrapolate) {
        slong longest = FLINT_MAX(placement->linear != NULL ? placement->linear->longest : 0,
                                  placement->circular != NULL ? placement->circular->longest : 0);
        extrapolate(&law, rates, choice, log_scale, (double)longest);
    }
    law.clusters = rates->classes;
    return law;
}

void wgf_cluster_rates_clear(wgf_cluster_rates *rates)
{
    wgf_free(rates->flows);
    wgf_free(rates->classes);
    *rates = (wgf_cluster_rates){0};
}
