/* A sample of clusters: an occurrence is drawn, put at a random place in the texts, and extended by
 * the source while further occurrences are counted.
 *
 * Far above the mean the tail depends on clusters too large to be drawn. So a draw may be split at
 * each further occurrence into copies that share its weight and go on independently. */
#ifndef WGF_GF_STATS_ESTIMATE_CLUSTERS_H
#define WGF_GF_STATS_ESTIMATE_CLUSTERS_H

#include "gf/stats/estimate/cluster_law.h"
#include "gf/stats/estimate/sampler.h"
#include "gf/stats/tails/background.h"
#include "gf/stats/tails/lengths_internal.h"
#include "lib/pattern/patterns.h"

enum {
    WGF_CLUSTER_BATCHES = 16 /* draws go to each in turn */
};

/* The sums, by batch, over the draws that had the same number of further occurrences. */
typedef struct {
    double weights[WGF_CLUSTER_BATCHES];
    double spans[WGF_CLUSTER_BATCHES]; /* each times its weight */
    double share;                      /* of its draw's weight, for the last copy that ended here */
    slong arrivals; /* the copies that have reached this number and might be split */
} wgf_cluster_sums;

typedef struct {
    slong draws;
    slong letters_drawn;
    slong starts_examined;
    wgf_cluster_sums *sums; /* by the number of further occurrences */
    slong sum_count;
    slong sum_capacity;
    double starts; /* the places in the texts at which the shortest word fits */
    slong shortest;
    slong longest;
    slong memory;    /* the starts after an occurrence's end that still depend on it */
    bool is_rare;    /* so a cluster is followed to its end, and not for a fixed span */
    bool first_only; /* one further occurrence is enough */
    slong most_span;
    double most_copies; /* at one split, on average */
    slong split_below;  /* the number of further occurrences at which splitting stops */
    const wgf_lengths *lengths;
    double *group_sums;  /* the partial sums of the starts in the groups of lengths */
    double *letter_sums; /* and those of the source's chances after each history */
    wgf_numeric_source source;
    wgf_sampler *sampler;
    wgf_sampled_text text;
    wgf_random random;
} wgf_cluster_sample;

/* Starts an empty sample for a finite pattern in linear texts of these sorted lengths. It must stay
 * in place, and is to be cleared whatever the status. */
wgf_status wgf_cluster_sample_init(wgf_cluster_sample *sample, const wgf_patterns *patterns,
                                   slong pattern, const wgf_background *background,
                                   const wgf_lengths *lengths, wgf_context *ctx);

/* Draws until it has `draws` clusters. The sampler's mass and the starts must be positive. */
wgf_status wgf_cluster_sample_grow(wgf_cluster_sample *sample, slong draws, wgf_context *ctx);

/* Empties the sample, whose draws will from now on be split to suit a tilt x^N towards k. */
void wgf_cluster_sample_split(wgf_cluster_sample *sample, double x, slong k);

/* Frees the parts. */
void wgf_cluster_sample_clear(wgf_cluster_sample *sample);

#endif
