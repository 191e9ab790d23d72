/* The fundamental matrix (I - Q)^-1 of a chain that loses weight: from every state, some path of
 * Q leads to a row whose sum is below 1. Its entry (s, t) is the expected number of visits to t
 * from s. It is never written out, only applied to vectors, exactly. */
#ifndef WGF_GF_STATS_LINEAR_FUNDAMENTAL_H
#define WGF_GF_STATS_LINEAR_FUNDAMENTAL_H

#include "gf/stats/linear/sparse.h"

typedef struct wgf_fundamental wgf_fundamental;

/* Factors I - Q. The result borrows the ring of Q and nothing else. */
wgf_status wgf_fundamental_new(wgf_fundamental **fundamental, const wgf_sparse *q,
                               wgf_context *ctx);

/* Frees the factors; accepts NULL. */
void wgf_fundamental_free(wgf_fundamental *fundamental);

/* Replaces a vector by its product with the fundamental matrix. */
wgf_status wgf_fundamental_apply(wgf_vector *vector, const wgf_fundamental *fundamental,
                                 wgf_side side, wgf_context *ctx);

#endif
