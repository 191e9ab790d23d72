/* Means and covariances in a long text from a Markov source, as balls, from overlaps and without an
 * automaton for each pair of patterns. */
#ifndef WGF_GF_STATS_MOMENTS_MARKOV_MARKOV_H
#define WGF_GF_STATS_MOMENTS_MARKOV_MARKOV_H

#include "lib/model/query.h"

/* Sets `mean` and `covariance` as wgf_tail_moments does, or returns false and leaves them. It
 * succeeds if every occurrence in a line counts for its own pattern, the patterns are short, the
 * source settles early in the text, no limit is passed and every value gets its digits. */
bool wgf_markov_moments(arb_ptr mean, arb_ptr covariance, const wgf_query *query, slong length,
                        slong digits, wgf_context *ctx);

#endif
