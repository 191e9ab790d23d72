/* A target's cumulants from the chain of its counts: at one length, or as rate * n + constant. */
#ifndef WGF_GF_STATS_MOMENTS_TRANSFER_LINEAR_FORMS_H
#define WGF_GF_STATS_MOMENTS_TRANSFER_LINEAR_FORMS_H

#include "gf/stats/moments/transfer/taylor.h"

/* Lists with an entry for each of the target's results. `{0}` holds nothing. */
typedef struct {
    wgf_array *rates;
    wgf_array *constants; /* an entry is NULL where it oscillates */
    slong exact_from;     /* or -1 */
} wgf_trend;

/* What is known of a chain beforehand. */
typedef struct {
    slong linear_from; /* a length from which the cumulants are surely linear, or -1 */
    slong order_bound; /* see wgf_jet_settles */
    bool conditioned;  /* some paths are dropped */
} wgf_foresight;

/* Fills a trend, which starts as `{0}` and is to be cleared whatever the status. Cumulants that
 * are not asymptotically linear are WGF_BAD_INPUT. */
wgf_status wgf_trend_of(wgf_trend *trend, const wgf_jet *jet, wgf_foresight known,
                        wgf_context *ctx);

/* Frees the lists. */
void wgf_trend_clear(wgf_trend *trend);

/* The list of the cumulants at one length. Adds to `work` the steps that grow with the length. */
wgf_status wgf_cumulants_at(wgf_array **values, double *work, const wgf_jet *jet, slong length,
                            wgf_foresight known, wgf_context *ctx);

/* value = rate * length + constant. */
void wgf_linear_value(wgf_formula *value, const wgf_formula *rate, const wgf_formula *constant,
                      slong length);

#endif
