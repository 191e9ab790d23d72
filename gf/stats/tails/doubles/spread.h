/* The mean and the deviation of the sum of a net's counts over a set of texts. */
#ifndef WGF_GF_STATS_TAILS_DOUBLES_SPREAD_H
#define WGF_GF_STATS_TAILS_DOUBLES_SPREAD_H

#include "gf/stats/tails/doubles/leap.h"
#include "gf/stats/tails/net.h"

/* Balls for the mean and the standard deviation, from doubles. They are quick and true, but
 * unbounded for a ring and wide if the chain does not settle or the count is very rare. */
void wgf_rough_spread(arb_t mean, arb_t sd, const wgf_net *net, const wgf_texts *texts);

#endif
