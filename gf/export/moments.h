/* Moments as a part of a script. */
#ifndef WGF_GF_EXPORT_MOMENTS_H
#define WGF_GF_EXPORT_MOMENTS_H

#include "gf/export/export.h"
#include "gf/moments/moments.h"

/* Adds the moments of `query`, and says for which lengths they hold. LaTeX gets equations and the
 * covariance matrix. Other notations get `mean`, `covariance` and `cumulants`, in n for linear
 * forms; but if a constant oscillates, that kind comes in parts, as `mean_rate` and
 * `mean_constant`. */
WGF_API void wgf_script_moments(wgf_script *script, const wgf_moments *moments,
                                const wgf_query *query);

#endif
