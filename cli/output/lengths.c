#include "cli/output/lengths.h"

#include "cli/options/format.h"
#include "cli/output/formula.h"
#include "cli/process/progress.h"
#include "lib/base/buffer.h"

wgf_status cli_check_formula_format(cli_call *call, bool is_formula)
{
    if (!cli_fit_format(call, is_formula ? ~CLI_TABLE_FORMATS : ~CLI_FORMULA_FORMATS)) {
        return wgf_fail(call->ctx, WGF_BAD_INPUT, "--format %s is for %s",
                        cli_format_names[call->format],
                        is_formula ? "tables, and --gf gives a formula; use plain or json"
                                   : "formulas; add --gf, or use text, json, tsv or csv");
    }
    return WGF_OK;
}

void cli_write_lengths(const cli_call *call, const wgf_formula *gf, const char *members,
                       const char *mark)
{
    cli_end_progress();
    if (call->format == CLI_JSON) {
        cli_json_write(call->out, cli_json_quotient(gf));
        return;
    }
    wgf_buffer remark = {0};
    wgf_buffer_printf(&remark, "F counts the %s; z marks %s.", members, mark);
    wgf_script *script = cli_script_new(call, NULL, false);
    wgf_script_remark(script, wgf_buffer_text(&remark));
    wgf_script_formula(script, "F", gf);
    cli_script_write(call, script);
    wgf_buffer_clear(&remark);
}
