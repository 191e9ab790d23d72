/* The fundamental matrix (I - Q)^-1 of an absorbing Markov chain, whose transient states have the
 * matrix Q: from every state, some path leads to a row whose sum is below 1. Entry (s, t) is the
 * expected number of visits to t from s. It is never written out, only applied to vectors. */
#ifndef WGF_GF_STATS_LINEAR_FUNDAMENTAL_H
#define WGF_GF_STATS_LINEAR_FUNDAMENTAL_H

#include "gf/stats/linear/dixon.h"
#include "gf/stats/linear/ordering.h"

typedef struct {
    wgf_dixon *numeric; /* without symbols; with them it is NULL, and the rest is set */
    wgf_ordering ordering;
    wgf_array *entries; /* of L and U, as a list laid out by the ordering; L has a unit diagonal */
} wgf_fundamental;

/* Factors I - Q, and borrows only the ring of Q. The result starts as `{0}`, and is to be cleared
 * whatever the status. */
wgf_status wgf_fundamental_init(wgf_fundamental *fundamental, const wgf_sparse *q,
                                wgf_context *ctx);

/* Frees the factors; accepts `{0}`. */
void wgf_fundamental_clear(wgf_fundamental *fundamental);

/* Replaces a vector by its exact product with the fundamental matrix. After a failure the vector
 * can only be cleared. */
wgf_status wgf_fundamental_apply(wgf_vector *vector, const wgf_fundamental *fundamental,
                                 wgf_orientation orientation, wgf_context *ctx);

#endif
