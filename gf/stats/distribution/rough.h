/* A distribution in doubles, for pictures. Nothing here is certified. */
#ifndef WGF_GF_STATS_DISTRIBUTION_ROUGH_H
#define WGF_GF_STATS_DISTRIBUTION_ROUGH_H

#include "gf/stats/distribution/distribution.h"

typedef struct {
    double mean;
    double deviation;
} wgf_normal_distribution;

/* The probability of a row, in a distribution without symbols. */
double wgf_rough_chance(const wgf_distribution *distribution, slong row);

/* The normal distribution with the moments of the first count. There must be a row. */
wgf_normal_distribution wgf_normal_fit(const wgf_distribution *distribution);

/* Its density; the deviation must be positive. */
double wgf_normal_density(wgf_normal_distribution normal, double value);

#endif
