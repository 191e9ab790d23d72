/* The stationary law of an irreducible Markov chain, exactly. */
#ifndef WGF_LIB_MODEL_SOURCE_STATIONARY_H
#define WGF_LIB_MODEL_SOURCE_STATIONARY_H

#include "lib/algebra/formula_internal.h"

/* Sets a list to the row vector v with v P = v whose first entry is 1. The matrix P is stochastic
 * and irreducible, has NULL for 0, and is overwritten. */
wgf_status wgf_stationary_vector(wgf_array *vector, wgf_array *matrix, wgf_context *ctx);

#endif
