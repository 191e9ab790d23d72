/* The steps that scan and enrich share: get the rows or merge them, sort, plot and write. */
#include "cli/commands/scan/report.h"

#include "gf/stats/scan/order.h"
#include "lib/base/memory.h"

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

/* The warnings come last, so that a terminal still shows them after hundreds of rows. */
static void write_report(const wgf_scan_report *report, const wgf_call *call)
{
    (call->format == WGF_FORMAT_TEXT   ? wgf_write_scan_text
     : call->format == WGF_FORMAT_JSON ? wgf_write_scan_json
                                       : wgf_write_scan_table)(report, call);
    if (report->many_calls.length > 0) {
        wgf_note(call->ctx, "%s", report->many_calls.bytes);
    }
    if (report->untested.length > 0) {
        wgf_note(call->ctx, "%s", report->untested.bytes);
    }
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
        report.by_tail = WGF_NEW(slong, wgf_scan_results_rows(report.results));
        status = wgf_scan_results_order(report.by_tail, report.results, call->ctx);
    }
    if (status == WGF_OK) {
        status = wgf_find_warnings(&report, call);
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
