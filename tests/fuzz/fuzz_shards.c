/* The input is the JSON of a scan, whole or in one shard, which is read and written in each format.
 */
#include <stdlib.h>

#include "cli/commands/scan/report.h"
#include "tests/fuzz/harness.h"

static void write_as(wgf_format format, const wgf_scan_report *report, wgf_call *call,
                     const fuzz_input *input)
{
    char *written = NULL;
    size_t length = 0;
    call->format = format;
    call->out = open_memstream(&written, &length);
    bool whole = true;
    if (format == WGF_FORMAT_TEXT) {
        wgf_write_scan_text(report, call);
    } else if (format == WGF_FORMAT_JSON) {
        whole = fuzz_ok(wgf_write_scan_json(report, call), input);
    } else {
        whole = fuzz_ok(wgf_write_scan_table(report, call), input);
    }
    fclose(call->out);
    if (whole && format == WGF_FORMAT_JSON) {
        json_t *document = json_loadb(written, length, 0, NULL);
        fuzz_require(document != NULL);
        json_decref(document);
    }
    free(written);
}

void fuzz_target(fuzz_input *input)
{
    wgf_argument file = {.text = fuzz_path(input)};
    wgf_call call = {.argument_count = 1, .arguments = &file, .ctx = input->ctx};
    wgf_scan_report report = {0};
    if (fuzz_ok(wgf_merge_shards(&report, &call), input)) {
        report.order = wgf_rows_by_tail(report.results);
        write_as(WGF_FORMAT_TEXT, &report, &call, input);
        write_as(WGF_FORMAT_JSON, &report, &call, input);
        write_as(WGF_FORMAT_CSV, &report, &call, input);
    }
    wgf_scan_report_clear(&report);
}
