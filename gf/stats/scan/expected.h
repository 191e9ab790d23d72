/* The expected count of a pattern whose automaton is past the limits. Expectation is linear, so
 * it needs only the chance of a word at each position. */
#ifndef WGF_GF_STATS_SCAN_EXPECTED_H
#define WGF_GF_STATS_SCAN_EXPECTED_H

#include "gf/stats/scan/shapes.h"
#include "lib/model/query.h"

/* Adds to `mean` the expected occurrences of a pattern in a sample, under a source of numeric
 * probabilities. Makes it indeterminate if that is past the limits, or if the count is no plain
 * sum over words and positions. */
void wgf_add_expected(arb_t mean, const wgf_query *query, slong pattern, wgf_sample sample,
                      slong prec, wgf_context *ctx);

#endif
