#include "cli/options/digits.h"

#include "cli/options/format.h"
#include "lib/model/query_internal.h"

enum {
    MOST_DIGITS = 100000
};

wgf_status wgf_read_digits(slong *digits, wgf_call *call, const wgf_query *query)
{
    if (!wgf_call_has(call, "digits")) {
        return WGF_OK;
    }
    if (query->source->symbols->count > 0) {
        return wgf_fail(call->ctx, WGF_BAD_INPUT,
                        "formulas in symbols have no digits; drop --digits, or give numbers");
    }
    if (!wgf_fit_format(call, WGF_BASIC_FORMATS | WGF_TABLE_FORMATS)) {
        return wgf_fail(call->ctx, WGF_BAD_INPUT,
                        "--format %s is for exact values; drop --digits, or use text, json, tsv or "
                        "csv",
                        wgf_format_names[call->format]);
    }
    return wgf_call_size(digits, call, "digits", 1, MOST_DIGITS);
}
