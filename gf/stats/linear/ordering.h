/* An order in which to eliminate the states of a sparse matrix, and the entries that this fills
 * in. It depends only on where the entries are, since every pivot lies on the diagonal. */
#ifndef WGF_GF_STATS_LINEAR_ORDERING_H
#define WGF_GF_STATS_LINEAR_ORDERING_H

#include "gf/stats/linear/sparse.h"

/* Rows and columns of the factors L and U are numbered by rank in the order. */
typedef struct {
    slong size;
    wgf_id *states;  /* by rank */
    wgf_id *ranks;   /* by state */
    slong *first;    /* row r of L and U together has entries first[r] to first[r + 1] - 1 */
    slong *diagonal; /* the entry that parts them */
    wgf_id *columns; /* ascending in each row */
} wgf_ordering;

/* Fills `ordering`, which is to be cleared whatever the status. */
wgf_status wgf_ordering_init(wgf_ordering *ordering, const wgf_sparse *matrix, wgf_context *ctx);

/* Frees the tables. */
void wgf_ordering_clear(wgf_ordering *ordering);

/* The cheaper question to name when a linear system passes a limit. */
#define WGF_LINEAR_REMEDY "use fewer or shorter patterns, or a source of lower order"

#endif
