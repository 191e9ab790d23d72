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

/* The normal law with the mean and the variance that the rows, at least one, give the first count.
 */
wgf_normal_distribution wgf_normal_fit(const wgf_distribution *distribution);

/* Its density; the deviation must be positive. */
double wgf_normal_density(wgf_normal_distribution law, double value);

#endif
