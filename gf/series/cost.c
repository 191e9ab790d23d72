/* Refusing a series that would be too large. */
#include "gf/series/series_internal.h"

wgf_status wgf_check_series_cost(wgf_series_cost forecast, bool has_variables, wgf_context *ctx)
{
    /* clang-format off */
    const char *remedy = has_variables
        ? "ask for `moments`, `pvalue` or `dist " WGF_OPTION("digits") "`, or use fewer variables ("
          WGF_OPTION("total") ", " WGF_OPTION("avoid") ", " WGF_OPTION("where") ") or a shorter length"
        : "ask for fewer terms, for their last digits with " WGF_OPTION("mod") ", or for their "
          "size with `asymptotics`";
    /* clang-format on */
    const double needs[] = {[WGF_LIMIT_TERMS] = forecast.terms,
                            [WGF_LIMIT_DIGITS] = forecast.digits,
                            [WGF_LIMIT_MEMORY] = forecast.bytes,
                            [WGF_LIMIT_WORK] = forecast.work};
    wgf_status status = WGF_OK;
    for (int limit = WGF_LIMIT_TERMS; limit <= WGF_LIMIT_WORK && status == WGF_OK; limit++) {
        status = wgf_check(ctx, (wgf_limit)limit, needs[limit], "the exact answer", remedy);
    }
    return status;
}
