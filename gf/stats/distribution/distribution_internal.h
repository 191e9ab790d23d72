/* The rows of a distribution. */
#ifndef WGF_GF_STATS_DISTRIBUTION_DISTRIBUTION_INTERNAL_H
#define WGF_GF_STATS_DISTRIBUTION_DISTRIBUTION_INTERNAL_H

#include "gf/stats/distribution/distribution.h"
#include "lib/algebra/formula_internal.h"

enum {
    WGF_ROW_WEIGHT,
    WGF_ROW_PROBABILITY,
    WGF_ROW_COLUMNS
};

struct wgf_distribution {
    slong rows;
    slong counts;
    slong *values;    /* by rows */
    wgf_array *table; /* the columns of exact rows, or NULL */
    arb_ptr balls;    /* else the same by rows, and then the probability that is omitted */
};

#endif
