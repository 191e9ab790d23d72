/* Balls for the mean and the standard deviation of a count in a set of texts, from doubles. They
 * are quick and always true, but may be wide or unbounded. */
#ifndef WGF_GF_STATS_TAILS_DOUBLES_MOMENTS_H
#define WGF_GF_STATS_TAILS_DOUBLES_MOMENTS_H

#include "gf/stats/tails/doubles/expansion.h"

/* From an expansion, which suits a rare count. */
void wgf_expansion_moments(arb_t mean, arb_t sd, const wgf_expansion *expansion);

/* From the moments' own recurrence, which suits other counts in linear texts if it converges. Only
 * cancelling makes it fail, which leaves unbounded balls. */
WGF_MUST_CHECK wgf_status wgf_recurrence_moments(arb_t mean, arb_t sd,
                                                 const wgf_numeric_matrix *matrix,
                                                 const wgf_lengths *lengths, wgf_context *ctx);

#endif
