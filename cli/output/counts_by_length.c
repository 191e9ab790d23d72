#include "cli/output/counts_by_length.h"

#include "cli/options/format.h"
#include "cli/output/formula.h"

wgf_status wgf_check_formula_format(wgf_call *call, bool is_formula)
{
    if (!wgf_fit_format(call, is_formula ? ~WGF_TABLE_FORMATS : ~WGF_FORMULA_FORMATS)) {
        return wgf_fail(call->ctx, WGF_BAD_INPUT, WGF_OPTION_AS("format", "%s") " is for %s",
                        wgf_format_names[call->format],
                        is_formula ? "tables, and " WGF_OPTION("gf") " gives a formula" WGF_REMEDY
                                                                     "use plain or json"
                                   : "formulas" WGF_REMEDY
                                     "add " WGF_OPTION("gf") ", or use text, json, tsv or csv");
    }
    return WGF_OK;
}

void wgf_write_counts_by_length(const wgf_call *call, const wgf_formula *gf, const char *members,
                                const char *mark)
{
    if (call->format == WGF_FORMAT_JSON) {
        wgf_json_begin(call->out, WGF_JSON_INDENTED);
        wgf_json_quotient(call->out, gf);
        wgf_json_end(call->out);
        return;
    }
    wgf_buffer remark = {0};
    wgf_buffer_printf(&remark, "F counts the %s; z marks %s.", members, mark);
    wgf_script *script = wgf_call_script(call, NULL, false);
    wgf_script_remark(script, wgf_buffer_text(&remark));
    wgf_script_formula(script, "F", gf);
    wgf_write_script(call->out, script);
    wgf_buffer_clear(&remark);
}
