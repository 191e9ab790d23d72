/* The background model of a test: a source read as probabilities, with its weights also as doubles.
 * It is prepared once, and threads may then share it. */
#ifndef WGF_GF_STATS_TAILS_BACKGROUND_H
#define WGF_GF_STATS_TAILS_BACKGROUND_H

#include "lib/model/source/source_internal.h"

typedef struct {
    wgf_source *source;
    double *weights;   /* the nearest doubles to the source's weights */
    bool fits_doubles; /* no positive weight is below 2^-300 */
} wgf_background;

/* Symbolic weights are WGF_BAD_INPUT. The background borrows the source's alphabet. */
wgf_status wgf_background_new(wgf_background **background, const wgf_source *source,
                              wgf_context *ctx);

/* Frees the background; accepts NULL. */
void wgf_background_free(wgf_background *background);

#endif
