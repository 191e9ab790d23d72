/* Cumulants as rate * n + constant. */
#ifndef WGF_GF_STATS_MOMENTS_TRANSFER_LINEAR_FORMS_H
#define WGF_GF_STATS_MOMENTS_TRANSFER_LINEAR_FORMS_H

#include "gf/stats/moments/transfer/binomial.h"

/* Lists with an entry for each cumulant that is wanted. `{0}` holds nothing. */
typedef struct {
    wgf_array *rates;
    wgf_array *constants; /* an entry is NULL where it oscillates */
    slong exact_from;     /* or WGF_NEVER */
} wgf_linear_forms;

/* What the query tells about the cumulants before any is computed. */
typedef struct {
    slong linear_from; /* a length from which they are surely linear, or WGF_NEVER */
    slong order_bound; /* see wgf_recurrence_work */
} wgf_cumulant_bounds;

/* Fills `forms`, which starts as `{0}` and is to be cleared whatever the status. Cumulants that
 * are not asymptotically linear are WGF_BAD_INPUT. */
wgf_status wgf_linear_forms_init(wgf_linear_forms *forms, const wgf_taylor *taylor,
                                 wgf_cumulant_bounds known, wgf_context *ctx);

/* Frees the lists. */
void wgf_linear_forms_clear(wgf_linear_forms *forms);

/* Sets `*values` to the list of the cumulants at `length` if they are exactly linear on its residue
 * class well before it, and otherwise leaves it. No path may be dropped by a condition. */
wgf_status wgf_extrapolate_cumulants(wgf_array **values, const wgf_taylor *taylor, slong length,
                                     wgf_cumulant_bounds known, wgf_context *ctx);

/* value = rate * length + constant. */
void wgf_linear_value(wgf_formula *value, const wgf_formula *rate, const wgf_formula *constant,
                      slong length);

#endif
