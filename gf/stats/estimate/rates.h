/* The rates w(f) of cluster_law.h, from a sample of clusters that is placed in texts.
 *
 * A cluster's first letter adds x^count - x^further to the PGF, which is x - 1 times the sum of x^f
 * for f from `further` up to `count`. Each step enters these classes for its new cluster and leaves
 * them for its old one, wherever the new one fits. */
#ifndef WGF_GF_STATS_ESTIMATE_RATES_H
#define WGF_GF_STATS_ESTIMATE_RATES_H

#include "gf/stats/estimate/clusters.h"
#include "gf/stats/estimate/placement.h"

/* Expected numbers of steps in the texts, and their spans' sums: [0] entering and [1] leaving. */
typedef struct {
    double steps[2];
    double spans[2];
} wgf_class_flow;

/* `{0}` has no generations. */
typedef struct {
    slong generations;
    wgf_class_flow *flows; /* at f * WGF_BATCHES + batch */
    slong class_count;
    slong flow_capacity;
    slong finished;            /* no later generation changes a class below this one */
    double words[WGF_BATCHES]; /* the expected words in the texts */
    wgf_cluster_class *classes;
    slong class_capacity;
} wgf_cluster_rates;

/* How rates become a law. */
typedef struct {
    slong omitted;    /* a batch, or WGF_NONE */
    double words;     /* the expected words in the texts, to which the rates are scaled */
    slong most;       /* larger f count as this one, which changes no chance of a count up to it */
    bool extrapolate; /* the finished classes are continued as a geometric sequence */
} wgf_law_choice;

/* Adds the sample's next generation. */
void wgf_cluster_rates_add(wgf_cluster_rates *rates, const wgf_cluster_sample *sample,
                           wgf_placement *placement);

/* Whether there are enough finished classes to extrapolate. */
bool wgf_cluster_rates_can_extrapolate(const wgf_cluster_rates *rates);

/* The law of the count of occurrences, which lasts until the next call. */
wgf_cluster_law wgf_cluster_rates_law(wgf_cluster_rates *rates, wgf_law_choice choice,
                                      const wgf_placement *placement);

/* Frees the parts, and leaves no generations. */
void wgf_cluster_rates_clear(wgf_cluster_rates *rates);

#endif
