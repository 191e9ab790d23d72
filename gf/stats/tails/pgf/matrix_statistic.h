/* The two kinds of statistic whose PGF comes from a numeric matrix: the occurrences of a pattern in
 * a set of texts, and the records in which it is present. */
#ifndef WGF_GF_STATS_TAILS_PGF_MATRIX_STATISTIC_H
#define WGF_GF_STATS_TAILS_PGF_MATRIX_STATISTIC_H

#include "gf/stats/tails/matrix/numeric_matrix.h"

/* The struct of each kind starts with this one. */
typedef struct {
    wgf_statistic base;
    wgf_numeric_matrix *matrix;
    wgf_background *own_background; /* NULL if it is borrowed, like the next */
    wgf_lengths *own_lengths;
} wgf_matrix_statistic;

typedef struct {
    wgf_pgf_ops ops;
    size_t size;                                               /* of the kind's struct */
    wgf_status (*init)(wgf_statistic *self, wgf_context *ctx); /* fills the rest of it; or NULL */
} wgf_matrix_statistic_kind;

extern const wgf_matrix_statistic_kind wgf_occurrences_kind;
extern const wgf_matrix_statistic_kind wgf_presence_kind;

/* The statistic of one of a query's counts. It borrows the background, which replaces the query's
 * source, and the sorted lengths, so that the rows of a scan can share both. If the background is
 * NULL, it makes its own from the query, and its own sorted copy of the lengths. */
wgf_status wgf_matrix_statistic_new(wgf_statistic **statistic,
                                    const wgf_matrix_statistic_kind *kind, const wgf_query *query,
                                    slong count, const wgf_background *background,
                                    const wgf_lengths *lengths, wgf_context *ctx);

/* The matrix of a statistic of either kind. */
static inline wgf_numeric_matrix *wgf_matrix_of(const wgf_statistic *statistic)
{
    return ((const wgf_matrix_statistic *)statistic)->matrix;
}

/* Frees the matrix and what else the struct above owns. */
void wgf_matrix_statistic_clear(wgf_matrix_statistic *self);

#endif
