/* The expected count of a pattern whose automaton is past the limits. Expectation is linear, so
 * it needs only the chance of a word at each position. */
#ifndef WGF_GF_STATS_SCAN_EXPECTED_H
#define WGF_GF_STATS_SCAN_EXPECTED_H

#include "gf/stats/tails/lengths_internal.h"
#include "lib/model/query.h"

/* Adds to `mean` the expected occurrences of a pattern in linear and in circular texts, under a
 * source of numeric probabilities. Either set of sorted lengths may be NULL. The mean becomes
 * indeterminate if the count is not a plain sum over words and positions, and means nothing after a
 * failure, such as WGF_PAST_LIMIT. */
wgf_status wgf_add_expected(arb_t mean, const wgf_query *query, slong pattern,
                            const wgf_lengths *linear, const wgf_lengths *circular, slong prec,
                            wgf_context *ctx);

#endif
