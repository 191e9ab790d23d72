/* The fundamental matrix with symbols, by LU factorisation over rational functions. */
#ifndef WGF_GF_STATS_LINEAR_SYMBOLIC_LU_H
#define WGF_GF_STATS_LINEAR_SYMBOLIC_LU_H

#include "gf/stats/linear/ordering.h"

typedef struct {
    wgf_ordering ordering;
    wgf_array *entries; /* of L and U, as a list laid out by the ordering; L has a unit diagonal */
} wgf_symbolic_lu;

/* Factors I - Q. The factors start as `{0}` and are to be cleared whatever the status. */
wgf_status wgf_symbolic_lu_init(wgf_symbolic_lu *factors, const wgf_sparse *q, wgf_context *ctx);

/* Frees the factors; accepts `{0}`. */
void wgf_symbolic_lu_clear(wgf_symbolic_lu *factors);

/* See wgf_fundamental_apply. */
wgf_status wgf_symbolic_lu_solve(wgf_vector *vector, const wgf_symbolic_lu *factors,
                                 wgf_orientation orientation, wgf_context *ctx);

#endif
