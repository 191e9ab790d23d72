/* A query's conditions on counts, applied to a system.
 *
 * A condition with a bounded counter multiplies the unknowns by the values of that counter. For the
 * others see comparisons.h. */
#ifndef WGF_GF_SYSTEM_CONDITIONS_H
#define WGF_GF_SYSTEM_CONDITIONS_H

#include "gf/system/comparisons.h"

/* Keeps the texts that meet the conditions, in a system that marks every count that is not
 * forbidden. The result is right for texts of at most `horizon` letters.
 *
 * Its ring has z, the free counts' marks, the comparisons' variables in order, and the symbols. In
 * the coefficient of z^n the exponent of a comparison's variable is its sum plus n * drift, where
 * the system's `drift` is large enough to keep that from being negative. */
wgf_status wgf_system_apply_conditions(wgf_system **result, const wgf_system *system,
                                       const wgf_query *query, slong horizon, wgf_context *ctx);

#endif
