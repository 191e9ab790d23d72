/* Moments as a part of a script. */
#ifndef WGF_GF_EXPORT_MOMENTS_H
#define WGF_GF_EXPORT_MOMENTS_H

#include "gf/export/export.h"
#include "gf/stats/moments/moments.h"

/* Adds exact moments, and says for which lengths they hold; balls are WGF_BAD_INPUT. LaTeX gets
 * equations and the covariance matrix. Other notations get `mean`, `covariance` and `cumulants`, in
 * n for linear forms; but if a constant oscillates, that kind comes in parts, as `mean_rate` and
 * `mean_constant`. After WGF_CANCELLED the text is as it was, but those names may be in use. */
WGF_API wgf_status wgf_script_moments(wgf_script *script, const wgf_moments *moments,
                                      wgf_context *ctx);

#endif
