/* A fill-reducing order in which to eliminate the states of a sparse matrix, and the places of the
 * entries of its factors L and U. Every pivot is on the diagonal, so the values play no part. */
#ifndef WGF_GF_STATS_LINEAR_ORDERING_H
#define WGF_GF_STATS_LINEAR_ORDERING_H

#include "gf/stats/linear/sparse.h"

/* Rows and columns of the factors L and U are numbered by position in that order. */
typedef struct {
    slong size;
    wgf_id *states;    /* by position */
    wgf_id *positions; /* by state */
    slong *first;      /* row r of L and U together has entries first[r] to first[r + 1] - 1 */
    slong *diagonal;   /* the entry of each row's pivot, which is the first of U */
    wgf_id *columns;   /* ascending in each row */
} wgf_ordering;

/* Fills `ordering`, which is to be cleared whatever the status. */
wgf_status wgf_ordering_init(wgf_ordering *ordering, const wgf_sparse *matrix, wgf_context *ctx);

/* Frees the tables; accepts `{0}`. */
void wgf_ordering_clear(wgf_ordering *ordering);

/* The remedy when a linear system passes a limit. */
#define WGF_SMALLER_SYSTEM "use fewer or shorter patterns, or a source of lower order"

#endif
