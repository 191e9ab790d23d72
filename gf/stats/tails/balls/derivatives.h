/* The cumulants of the sum of a net's counts, as the derivatives of log G(e^t). */
#ifndef WGF_GF_STATS_TAILS_BALLS_DERIVATIVES_H
#define WGF_GF_STATS_TAILS_BALLS_DERIVATIVES_H

#include "gf/stats/tails/balls/evaluate.h"

/* The cumulants of orders 1 to `orders`, with absolute errors near 2^-goal. */
wgf_status wgf_cumulants_in_arb(arb_ptr cumulants, const wgf_numeric_matrix *matrix,
                                const wgf_texts *texts, slong orders, wgf_effort effort,
                                wgf_context *ctx);

#endif
