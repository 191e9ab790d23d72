/* The mean and the deviation of the sum of a net's counts over a set of texts. */
#ifndef WGF_GF_STATS_TAILS_DOUBLES_MOMENTS_H
#define WGF_GF_STATS_TAILS_DOUBLES_MOMENTS_H

#include "gf/stats/tails/doubles/remaining_power.h"
#include "gf/stats/tails/matrix/numeric_matrix.h"

/* Balls for the mean and the standard deviation, from doubles. They are quick and true, but
 * unbounded for a ring and wide if the chain does not settle or the count is very rare. */
void wgf_moments_in_doubles(arb_t mean, arb_t sd, const wgf_numeric_matrix *matrix,
                            const wgf_texts *texts);

#endif
