/* Means and covariances in a long text from a Markov source, as balls, from overlaps and without an
 * automaton for each pair of patterns. */
#ifndef WGF_GF_STATS_MOMENTS_MARKOV_MARKOV_H
#define WGF_GF_STATS_MOMENTS_MARKOV_MARKOV_H

#include "lib/model/query.h"

/* Sets `mean` and `covariance`, which are 0, as wgf_tail_moments does. Every occurrence in a linear
 * text must count for its own pattern, the patterns must be short, the source must converge early
 * in the text, and every value must get its digits; otherwise it is WGF_BAD_INPUT. After that or
 * WGF_PAST_LIMIT the balls are 0 again, and the caller should try another method. */
wgf_status wgf_markov_moments(arb_ptr mean, arb_ptr covariance, const wgf_query *query,
                              slong length, slong digits, wgf_context *ctx);

#endif
