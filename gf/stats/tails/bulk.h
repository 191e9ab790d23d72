/* The bulk of the joint distribution of a query's counts, as balls, in a text of any length. */
#ifndef WGF_GF_STATS_TAILS_BULK_H
#define WGF_GF_STATS_TAILS_BULK_H

#include "lib/model/query.h"

typedef struct wgf_bulk wgf_bulk;

/* The rows that matter, in lexicographic order: together they hold all but at most 10^-digits of
 * the probability, and each has `digits` digits. The source is read as probabilities. Symbolic
 * weights and conditions are WGF_BAD_INPUT. */
wgf_status wgf_bulk_new(wgf_bulk **bulk, const wgf_query *query, slong length, slong digits,
                        wgf_context *ctx);

/* Frees the rows. */
void wgf_bulk_free(wgf_bulk *bulk);

/* The number of rows. */
slong wgf_bulk_rows(const wgf_bulk *bulk);

/* The value in a row of one of the query's counts. */
slong wgf_bulk_count(const wgf_bulk *bulk, slong row, slong index);

/* A row's probability, which lives as long as the rows. */
arb_srcptr wgf_bulk_probability(const wgf_bulk *bulk, slong row);

/* A ball that holds the probability of all that is left out, likewise. */
arb_srcptr wgf_bulk_omitted(const wgf_bulk *bulk);

#endif
