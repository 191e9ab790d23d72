/* The rows of a distribution, and the masses from which rows of balls are made. */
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

/* Rows with balls for their weights, before they are divided by their sum and the least are
 * dropped. */
typedef struct {
    slong rows;
    slong counts;
    slong *values; /* by rows, which are in lexicographic order */
    arb_ptr masses;
    slong capacity; /* of the masses */
    arb_t unit;     /* the weight that a mass of 1 stands for */
    mag_t unseen;   /* bounds the mass that the rows lack, which may belong to any row or to none */
    arb_t total;    /* with that mass */
    slong precision;
} wgf_masses;

/* The exact rows, rounded to well over `digits`. `masses` starts as `{0}`, and is to be cleared
 * whatever the status. */
wgf_status wgf_masses_of_exact(wgf_masses *masses, const wgf_query *query, slong length,
                               slong digits, wgf_context *ctx);

/* Likewise the probabilities in the bulk of all counts, to `digits`, that meet the conditions,
 * summed by their free counts. */
wgf_status wgf_masses_of_bulk(wgf_masses *masses, const wgf_query *query, slong length,
                              slong digits, wgf_context *ctx);

/* Frees the rows, and leaves `{0}`. */
void wgf_masses_clear(wgf_masses *masses);

#endif
