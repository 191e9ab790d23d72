/* The chance that filtered texts are kept, by which the matrix's powers are divided to give a PGF
 * that is conditional on it. See "Filtered texts" in docs/tails.md. */
#ifndef WGF_GF_STATS_TAILS_BALLS_KEPT_H
#define WGF_GF_STATS_TAILS_BALLS_KEPT_H

#include "gf/stats/tails/matrix/numeric_matrix.h"

/* Sets `length` to one of the matrix's lengths at which no text is kept, or to -1. */
wgf_status wgf_find_empty_length(slong *length, const wgf_numeric_matrix *matrix, wgf_context *ctx);

/* Narrows `chance`, which starts as 0 or as an earlier result, to a relative accuracy of `bits`. It
 * is exactly 1 unless the matrix is filtered, and then some text of each length must be kept. */
wgf_status wgf_kept_chance(arb_t chance, const wgf_numeric_matrix *matrix, slong bits,
                           wgf_context *ctx);

#endif
