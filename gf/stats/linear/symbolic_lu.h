/* The fundamental matrix by elimination over rational functions. */
#ifndef WGF_GF_STATS_LINEAR_SYMBOLIC_LU_H
#define WGF_GF_STATS_LINEAR_SYMBOLIC_LU_H

#include "gf/stats/linear/ordering.h"

/* The entries of the factors of I - Q, as a list laid out by `ordering`; L has a unit diagonal. */
wgf_status wgf_symbolic_factor(wgf_array **factors, const wgf_sparse *q,
                               const wgf_ordering *ordering, wgf_context *ctx);

/* See wgf_fundamental_apply. */
wgf_status wgf_symbolic_solve(wgf_vector *vector, const wgf_array *factors,
                              const wgf_ordering *ordering, wgf_side side, wgf_context *ctx);

#endif
