/* The fundamental matrix (I - Q)^-1 of an absorbing Markov chain, whose transient states have the
 * matrix Q: from every state, some path leads to a row whose sum is below 1. Entry (s, t) is the
 * expected number of visits to t from s. It is never written out, only applied to vectors. */
#ifndef WGF_GF_STATS_LINEAR_FUNDAMENTAL_H
#define WGF_GF_STATS_LINEAR_FUNDAMENTAL_H

#include "gf/stats/linear/sparse.h"

typedef struct wgf_fundamental wgf_fundamental;

/* Factors I - Q. The result borrows the ring of Q and nothing else. */
wgf_status wgf_fundamental_new(wgf_fundamental **fundamental, const wgf_sparse *q,
                               wgf_context *ctx);

/* Frees the factors; accepts NULL. */
void wgf_fundamental_free(wgf_fundamental *fundamental);

/* Replaces a vector by its exact product with the fundamental matrix. After a failure the vector
 * can only be cleared. */
wgf_status wgf_fundamental_apply(wgf_vector *vector, const wgf_fundamental *fundamental,
                                 wgf_orientation orientation, wgf_context *ctx);

#endif
