/* The exact joint distribution of the free counts in texts of one length. */
#ifndef WGF_GF_SERIES_DISTRIBUTION_H
#define WGF_GF_SERIES_DISTRIBUTION_H

#include "lib/algebra/formula.h"
#include "lib/query.h"

typedef struct wgf_distribution wgf_distribution;

/* The rows of non-zero weight, in lexicographic order of their counts. The source must count
 * texts or give probabilities. There are no rows if no text meets the conditions. */
WGF_API wgf_status wgf_distribution_new(wgf_distribution **distribution, const wgf_query *query,
                                        slong length, wgf_context *ctx);

/* Frees the distribution. */
WGF_API void wgf_distribution_free(wgf_distribution *distribution);

/* The number of rows. */
WGF_API slong wgf_distribution_rows(const wgf_distribution *distribution);

/* The number of free counts. */
WGF_API slong wgf_distribution_counts(const wgf_distribution *distribution);

/* The value in a row of one of the free counts. */
WGF_API slong wgf_distribution_count(const wgf_distribution *distribution, slong row, slong index);

/* The number of texts of a row or, if the source has weights, their probability. */
WGF_API const wgf_formula *wgf_distribution_weight(const wgf_distribution *distribution, slong row);

/* A row's share of the weight of all rows: its probability given the query's conditions. */
WGF_API const wgf_formula *wgf_distribution_probability(const wgf_distribution *distribution,
                                                        slong row);

#endif
