/* The bulk of the joint distribution of a query's counts, as balls, in a text of any length. */
#ifndef WGF_GF_STATS_TAILS_BULK_H
#define WGF_GF_STATS_TAILS_BULK_H

#include "lib/model/query.h"

typedef struct {
    slong rows;
    slong counts;
    slong *values;         /* of the counts, row by row, in lexicographic order */
    arb_ptr probabilities; /* of each row, and then of all that is left out */
    arb_t kept;            /* the chance that a text is kept, on which they are conditional */
} wgf_bulk;

/* The rows that matter: together they hold all but at most 10^-digits of the probability, and each
 * has `digits` digits. There are none if no text is kept. The source is read as probabilities.
 * Symbolic weights and conditions on counts are WGF_BAD_INPUT. */
wgf_status wgf_bulk_new(wgf_bulk **bulk, const wgf_query *query, slong length, slong digits,
                        wgf_context *ctx);

/* Frees the rows; accepts NULL. */
void wgf_bulk_free(wgf_bulk *bulk);

#endif
