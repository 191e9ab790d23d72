/* A sample of clusters, by sequential Monte Carlo.
 *
 * A cluster starts with a word. Each generation extends the clusters of the last to the next place
 * at which a word ends, if that word starts early enough to depend on them. The guides give the
 * chance of that at every shift, and the clusters are resampled in proportion. So an overlap is
 * reached however rare it is, and later generations consist of the repeats that go on best.
 *
 * The sample does not depend on the texts' lengths, and its generations not on when they are drawn,
 * so that questions can share it. */
#ifndef WGF_GF_STATS_ESTIMATE_CLUSTERS_H
#define WGF_GF_STATS_ESTIMATE_CLUSTERS_H

#include "gf/stats/estimate/words.h"

typedef struct {
    wgf_id length;  /* in letters */
    wgf_id count;   /* in the query's way */
    wgf_id further; /* the count without the first letter */
    wgf_id own;     /* the words that start at the first letter */
} wgf_cluster;

/* At this rate per start, the cluster `from` goes on to become `to`. */
typedef struct {
    double rate;
    wgf_cluster from; /* empty in the first generation */
    wgf_cluster to;
} wgf_cluster_step;

typedef struct wgf_cluster_population wgf_cluster_population;

/* The steps of generation g and batch b are those from first[g * WGF_BATCHES + b] to the next such.
 * Each batch is a whole estimate of the rates. */
typedef struct {
    const wgf_sampled_words *words;
    slong size; /* of the first generation in a batch */
    slong generations;
    slong *first;
    slong first_capacity;
    wgf_cluster_step *steps;
    slong step_capacity;
    wgf_cluster_population *populations; /* by batch */
} wgf_cluster_sample;

/* A sample without generations. It borrows `words`, which must have a mass and a memory. */
void wgf_cluster_sample_init(wgf_cluster_sample *sample, const wgf_sampled_words *words,
                             slong size);

/* The most steps in so many generations of a sample of this size. */
double wgf_cluster_sample_steps(slong size, slong generations);

/* Draws until it has so many generations. After a failure it has those that were finished. */
wgf_status wgf_cluster_sample_grow(wgf_cluster_sample *sample, slong generations, wgf_context *ctx);

/* Frees the parts; accepts `{0}`. */
void wgf_cluster_sample_clear(wgf_cluster_sample *sample);

#endif
