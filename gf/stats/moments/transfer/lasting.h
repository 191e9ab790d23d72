/* The transfer matrix without the weights that only a text's first letters can have.
 *
 * Those of a stationary law have long denominators. In the common denominator they would be raised
 * to the power n, which makes 100 letters of a DNA chain of order 3 take many seconds. */
#ifndef WGF_GF_STATS_MOMENTS_TRANSFER_LASTING_H
#define WGF_GF_STATS_MOMENTS_TRANSFER_LASTING_H

#include "gf/stats/moments/transfer/taylor.h"

/* It refers to itself, and is not to be copied. */
typedef struct {
    const wgf_taylor *taylor; /* right in the rows of all states that can follow the opening */
    slong opening;            /* the number of letters that need the whole matrix */
    wgf_taylor reduced;
    wgf_scaled_weights weights; /* a view of `numbers` */
    wgf_vector numbers;
} wgf_lasting;

/* Fills `lasting`, which borrows `taylor`, and is to be cleared whatever the status. */
WGF_MUST_CHECK wgf_status wgf_lasting_init(wgf_lasting *lasting, const wgf_taylor *taylor,
                                           wgf_context *ctx);

/* Frees the matrices and weights. */
void wgf_lasting_clear(wgf_lasting *lasting);

#endif
