/* The joint distribution of the free counts in texts of one length, exact or as balls. */
#ifndef WGF_GF_STATS_DISTRIBUTION_DISTRIBUTION_H
#define WGF_GF_STATS_DISTRIBUTION_DISTRIBUTION_H

#include "lib/algebra/formula.h"
#include "lib/model/query.h"

typedef struct wgf_distribution wgf_distribution;

/* The rows of non-zero weight, in lexicographic order of their counts. The source must count
 * texts or give probabilities. There are no rows if no text meets the conditions. */
WGF_API wgf_status wgf_distribution_new(wgf_distribution **distribution, const wgf_query *query,
                                        slong length, wgf_context *ctx);

/* The rows that matter, as balls of `digits` digits: together they hold all but at most 10^-digits
 * of the probability. The length may be huge, under conditions too unless very few texts meet them
 * and the exact rows are out of reach. Symbolic weights are WGF_BAD_INPUT. */
WGF_API wgf_status wgf_distribution_of_balls(wgf_distribution **distribution,
                                             const wgf_query *query, slong length, slong digits,
                                             wgf_context *ctx);

/* Frees the distribution, and with it the formulas and balls below. */
WGF_API void wgf_distribution_free(wgf_distribution *distribution);

/* The number of rows. */
WGF_API slong wgf_distribution_rows(const wgf_distribution *distribution);

/* The number of columns, which are the free counts. */
WGF_API slong wgf_distribution_columns(const wgf_distribution *distribution);

/* The value that a row gives the count of a column. */
WGF_API slong wgf_distribution_value(const wgf_distribution *distribution, slong row, slong column);

/* The number of texts of a row or, if the source has weights, their probability. NULL in a
 * distribution of balls. */
WGF_API const wgf_formula *wgf_distribution_weight(const wgf_distribution *distribution, slong row);

/* A row's share of the weight of all rows: its probability given the query's conditions.
 * NULL likewise. */
WGF_API const wgf_formula *wgf_distribution_probability(const wgf_distribution *distribution,
                                                        slong row);

/* A row's weight as a ball. NULL in an exact distribution. */
WGF_API arb_srcptr wgf_distribution_weight_ball(const wgf_distribution *distribution, slong row);

/* A row's probability as a ball. NULL likewise. */
WGF_API arb_srcptr wgf_distribution_probability_ball(const wgf_distribution *distribution,
                                                     slong row);

/* The probability of all the rows that are left out. NULL likewise. */
WGF_API arb_srcptr wgf_distribution_omitted(const wgf_distribution *distribution);

#endif
