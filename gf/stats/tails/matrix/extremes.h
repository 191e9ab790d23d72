/* The largest and the smallest count that a text can have, exactly. */
#ifndef WGF_GF_STATS_TAILS_MATRIX_EXTREMES_H
#define WGF_GF_STATS_TAILS_MATRIX_EXTREMES_H

#include "gf/stats/tails/matrix/numeric_matrix.h"
#include "gf/stats/tails/statistic.h"

/* Sets the extreme count on one side for each group of the lengths. With `presence`, a count beyond
 * 1 may be given as any positive number, which is quicker. */
wgf_status wgf_extreme_counts(slong *counts, const wgf_numeric_matrix *matrix, wgf_tail_side side,
                              bool presence, wgf_context *ctx);

#endif
