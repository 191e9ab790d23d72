/* The moments of the sum of a net's counts over a set of texts. */
#ifndef WGF_GF_TAILS_SPREAD_H
#define WGF_GF_TAILS_SPREAD_H

#include "gf/tails/orbit.h"

/* Balls for the mean and the standard deviation, from doubles. They are quick and true, but
 * unbounded for a ring and wide if the chain does not settle or the count is very rare. */
void wgf_rough_spread(arb_t mean, arb_t sd, const wgf_net *net, const wgf_texts *texts);

/* The cumulants of orders 1 to `orders`, with absolute errors near 2^-goal. */
wgf_status wgf_net_cumulants(arb_ptr cumulants, const wgf_net *net, const wgf_texts *texts,
                             slong orders, wgf_effort effort, wgf_context *ctx);

#endif
