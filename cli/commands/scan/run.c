/* The steps that scan and enrich share: get the rows or merge them, sort, plot and write. */
#include "cli/commands/scan/report.h"

static wgf_status merge(wgf_scan_report *report, const wgf_call *call)
{
    for (slong i = 0; i < call->argument_count; i++) {
        const wgf_argument *argument = &call->arguments[i];
        if (argument->option != NULL && wgf_find_option(NULL, argument->option->name, 0) == NULL &&
            !wgf_argument_is(argument, "merge") && !wgf_argument_is(argument, "sort") &&
            !wgf_argument_is(argument, "plot")) {
            return wgf_call_exclude(call, "merge", argument->option->name,
                                    "the JSON already says what was scanned");
        }
    }
    return wgf_merge_shards(report, call);
}

/* Among hundreds of rows in a file, a few empty cells would go unseen. */
static void note_untested_rows(const wgf_scan_results *results, wgf_context *ctx)
{
    slong rows = wgf_scan_results_rows(results);
    slong untested = 0;
    for (slong row = 0; row < rows; row++) {
        untested += wgf_scan_results_label(results, row, WGF_SCAN_LABEL_NOTE) != NULL;
    }
    if (untested > 0) {
        wgf_note(ctx, "rows without tails or q: %ld of %ld; the note of each says why", untested,
                 rows);
    }
}

static void write_report(const wgf_scan_report *report, const wgf_call *call)
{
    if (call->format == WGF_FORMAT_TEXT) {
        wgf_write_scan_text(report, call);
        return;
    }
    (call->format == WGF_FORMAT_JSON ? wgf_write_scan_json : wgf_write_scan_table)(report, call);
    note_untested_rows(report->results, call->ctx);
}

static wgf_status send_plot(const wgf_scan_report *report, const wgf_call *call)
{
    wgf_status status = wgf_call_announce_file(call, "plot");
    if (status == WGF_OK) {
        wgf_buffer svg = {0};
        report->kind->draw(&svg, report, call->out);
        wgf_call_send_file(call, "plot", &svg);
    }
    return status;
}

wgf_status wgf_run_report(const wgf_report_kind *kind, wgf_report_filler *fill, wgf_call *call)
{
    wgf_scan_report report = {.kind = kind};
    wgf_status status = wgf_call_has(call, "merge") ? merge(&report, call) : fill(&report, call);
    /* A merge finds the place of a shard's row by its order. */
    bool sorts = kind->has_controls ? !wgf_call_has(call, "shard") : wgf_call_has(call, "sort");
    if (status == WGF_OK && (sorts || wgf_call_has(call, "plot"))) {
        status = wgf_sort_by_tail(&report, call->ctx);
    }
    if (status == WGF_OK && wgf_call_has(call, "plot")) {
        status = send_plot(&report, call);
    }
    if (status == WGF_OK) {
        report.is_sorted = sorts;
        write_report(&report, call);
    }
    wgf_scan_report_clear(&report);
    return status;
}
