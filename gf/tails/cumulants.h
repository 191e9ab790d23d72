/* Means, covariances and cumulants of a query's counts, as balls, in a text of any length. */
#ifndef WGF_GF_TAILS_CUMULANTS_H
#define WGF_GF_TAILS_CUMULANTS_H

#include "lib/query.h"

/* Sets `mean` (an entry for each count), `covariance` (counts by counts, row by row) and
 * `cumulants` (for each count a row of the orders 1 to `orders`, which may be 0), all of which the
 * caller has initialised. Each ball has `digits` digits or, if it holds 0, a radius below
 * 10^(-2 digits - 30). The source is read as probabilities. Symbolic weights and conditions are
 * WGF_BAD_INPUT. */
WGF_API wgf_status wgf_moments_as_balls(arb_ptr mean, arb_ptr covariance, arb_ptr cumulants,
                                        const wgf_query *query, slong length, slong orders,
                                        slong digits, wgf_context *ctx);

#endif
