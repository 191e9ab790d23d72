/* Certified p-values: the tails of a count in a set of texts, as balls that hold the true value.
 * A value of 0 is exact. These functions may run inside the tasks of a thread pool. */
#ifndef WGF_GF_STATS_TAILS_TAILS_H
#define WGF_GF_STATS_TAILS_TAILS_H

#include "gf/stats/tails/lengths.h"
#include "lib/model/query.h"

/* A random whole number N, which one thread at a time may question. */
typedef struct wgf_statistic wgf_statistic;

/* The sum of one of the query's counts over independent texts of these lengths, which are drawn
 * from its source, read as probabilities. Where the query forbids patterns or asks for a match,
 * each text is drawn given that it is kept. The statistic borrows only the alphabet. Symbolic
 * weights and conditions on counts are WGF_BAD_INPUT. */
WGF_API wgf_status wgf_statistic_occurrences(wgf_statistic **statistic, const wgf_query *query,
                                             slong count, const wgf_lengths *lengths,
                                             wgf_context *ctx);

/* The number of records in which that count is not 0, likewise. */
WGF_API wgf_status wgf_statistic_presence(wgf_statistic **statistic, const wgf_query *query,
                                          slong count, const wgf_lengths *lengths,
                                          wgf_context *ctx);

/* Frees the statistic. */
WGF_API void wgf_statistic_free(wgf_statistic *statistic);

/* The mean and the standard deviation of N, to `digits` digits. */
WGF_API wgf_status wgf_statistic_moments(arb_t mean, arb_t sd, wgf_statistic *statistic,
                                         slong digits, wgf_context *ctx);

/* P(N >= k) and P(N <= k), to `digits` digits, for any k. Where no method gives that many within
 * the limits, the status is WGF_PAST_LIMIT. */
WGF_API wgf_status wgf_statistic_tails(arb_t at_least, arb_t at_most, wgf_statistic *statistic,
                                       slong k, slong digits, wgf_context *ctx);

#endif
