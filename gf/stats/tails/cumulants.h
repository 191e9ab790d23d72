/* Means, covariances and cumulants of a query's counts, as balls, in a text of any length. */
#ifndef WGF_GF_STATS_TAILS_CUMULANTS_H
#define WGF_GF_STATS_TAILS_CUMULANTS_H

#include "lib/model/query.h"

/* Sets `mean` (an entry for each count), `covariance` (counts by counts, row by row) and
 * `cumulants` (for each count a row of the orders 1 to `orders`, which may be 0), all of which the
 * caller has initialised. The balls are as wgf_moments_of_balls promises. Symbolic weights and
 * conditions are WGF_BAD_INPUT. */
wgf_status wgf_tail_moments(arb_ptr mean, arb_ptr covariance, arb_ptr cumulants,
                            const wgf_query *query, slong length, slong orders, slong digits,
                            wgf_context *ctx);

#endif
