/* The two statistics whose PGF comes from a numeric matrix: the occurrences of a pattern in a set
 * of texts, and the records in which it is present. */
#ifndef WGF_GF_STATS_TAILS_PGF_MATRIX_STATISTIC_H
#define WGF_GF_STATS_TAILS_PGF_MATRIX_STATISTIC_H

#include "gf/stats/tails/matrix/numeric_matrix.h"
#include "gf/stats/tails/statistic.h"

/* The struct of each starts with this one. */
typedef struct {
    wgf_statistic base;
    wgf_numeric_matrix *matrix;
    const wgf_lengths *lengths;
    wgf_background *own_background; /* NULL if it is borrowed, like the next */
    wgf_lengths *own_lengths;
} wgf_matrix_statistic;

/* Makes the statistic of one of a query's counts. It borrows a background, which replaces the
 * query's source, and sorted lengths, so that the rows of a scan can share both. */
typedef wgf_status wgf_statistic_maker(wgf_statistic **statistic, const wgf_query *query,
                                       slong count, const wgf_background *background,
                                       const wgf_lengths *lengths, wgf_context *ctx);

/* The makers behind wgf_statistic_occurrences and wgf_statistic_presence. */
wgf_statistic_maker wgf_make_occurrences;
wgf_statistic_maker wgf_make_presence;

/* Calls a maker with the query's background and a copy of the lengths, which the statistic owns. */
wgf_status wgf_make_owning(wgf_statistic **statistic, wgf_statistic_maker *make,
                           const wgf_query *query, slong count, const wgf_lengths *lengths,
                           wgf_context *ctx);

/* Checks a maker's arguments and builds the matrix. Whatever the status, the statistic can then go
 * to wgf_statistic_free. */
wgf_status wgf_matrix_statistic_init(wgf_matrix_statistic *self, const wgf_pgf_ops *ops,
                                     const wgf_query *query, slong count,
                                     const wgf_background *background, const wgf_lengths *lengths,
                                     wgf_context *ctx);

/* Frees the matrix and what else the statistic owns. */
void wgf_matrix_statistic_clear(wgf_matrix_statistic *self);

#endif
