/* The rows of a distribution with balls for their weights, before they are divided by their sum and
 * the least are dropped. */
#ifndef WGF_GF_STATS_DISTRIBUTION_MASSES_H
#define WGF_GF_STATS_DISTRIBUTION_MASSES_H

#include "gf/stats/distribution/distribution.h"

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
