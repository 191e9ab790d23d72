/* Cumulants as polynomials in n, up to terms that vanish exponentially. */
#ifndef WGF_GF_STATS_MOMENTS_TRANSFER_FORMS_H
#define WGF_GF_STATS_MOMENTS_TRANSFER_FORMS_H

#include "gf/stats/moments/transfer/binomial.h"

/* `{0}` holds nothing. */
typedef struct {
    /* A row for each cumulant that is wanted, and a column for each power of n from 0. An entry is
     * NULL where it oscillates. */
    wgf_array *coefficients;
    slong exact_from; /* or WGF_NEVER */
} wgf_cumulant_forms;

/* What the query tells about the cumulants before any is computed. */
typedef struct {
    slong linear_from; /* a length from which they are surely linear, or WGF_NEVER */
    slong order_bound; /* see wgf_recurrence_work */
} wgf_cumulant_bounds;

/* Fills `forms`, which starts as `{0}`, and whose array goes to wgf_array_free whatever the status.
 * No text may be dropped, here or below. */
wgf_status wgf_cumulant_forms_init(wgf_cumulant_forms *forms, const wgf_taylor *taylor,
                                   wgf_cumulant_bounds known, wgf_context *ctx);

/* Sets `from` to the `exact_from` of those forms, at less cost where they are never exact. */
wgf_status wgf_cumulants_exact_from(slong *from, const wgf_taylor *taylor,
                                    wgf_cumulant_bounds known, wgf_context *ctx);

/* Sets `*values` to the list of the cumulants at `length` if they are exactly polynomials on its
 * residue class well before it, and otherwise leaves it. */
wgf_status wgf_extrapolate_cumulants(wgf_array **values, const wgf_taylor *taylor, slong length,
                                     wgf_cumulant_bounds known, wgf_context *ctx);

#endif
