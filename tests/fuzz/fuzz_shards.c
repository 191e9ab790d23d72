/* The input is the JSON of a scan, whole or in one shard, which is read and written in each format.
 */
#include <stdlib.h>

#include "cli/commands/scan/report.h"
#include "tests/fuzz/harness.h"

static void write_as(cli_format format, const cli_report *report, cli_call *call,
                     const fuzz_input *input)
{
    char *written = NULL;
    size_t length = 0;
    call->format = format;
    call->out = open_memstream(&written, &length);
    bool whole = true;
    if (format == CLI_TEXT) {
        cli_write_scan_text(report, call);
    } else if (format == CLI_JSON) {
        whole = fuzz_ok(cli_write_scan_json(report, call), input);
    } else {
        whole = fuzz_ok(cli_write_scan_table(report, call), input);
    }
    fclose(call->out);
    if (whole && format == CLI_JSON) {
        json_t *document = json_loadb(written, length, 0, NULL);
        fuzz_require(document != NULL);
        json_decref(document);
    }
    free(written);
}

void fuzz_target(fuzz_input *input)
{
    cli_argument file = {.text = fuzz_path(input)};
    cli_call call = {.argument_count = 1, .arguments = &file, .ctx = input->ctx};
    cli_report report = {0};
    if (fuzz_ok(cli_merge_shards(&report, &call), input)) {
        report.order = cli_rows_by_surprise(report.results);
        write_as(CLI_TEXT, &report, &call, input);
        write_as(CLI_JSON, &report, &call, input);
        write_as(CLI_CSV, &report, &call, input);
    }
    cli_report_clear(&report);
}
