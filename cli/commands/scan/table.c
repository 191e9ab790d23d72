/* A report as TSV or CSV. */
#include "cli/output/table.h"
#include "cli/commands/scan/report.h"
#include "lib/base/memory.h"
#include "lib/format/decimal_internal.h"

/* A scan has no shares, and starts after them. */
static const wgf_scan_value values[] = {
    WGF_SCAN_VALUE_TARGET_SHARE, WGF_SCAN_VALUE_CONTROL_SHARE, WGF_SCAN_VALUE_EXPECTED,
    WGF_SCAN_VALUE_SD,           WGF_SCAN_VALUE_FOLD,          WGF_SCAN_VALUE_Z,
    WGF_SCAN_VALUE_AT_LEAST,     WGF_SCAN_VALUE_AT_MOST,       WGF_SCAN_VALUE_Q};

/* Spreadsheets and R turn 1e-400 into 0, so these come again as logarithms. */
static const wgf_scan_value probabilities[] = {WGF_SCAN_VALUE_AT_LEAST, WGF_SCAN_VALUE_AT_MOST,
                                               WGF_SCAN_VALUE_Q};

typedef struct {
    const wgf_scan_report *report;
    wgf_format format;
} scan_table;

static wgf_scan_label first_label(const wgf_scan_report *report)
{
    return wgf_record_says(report->summary, "per_record") ? WGF_SCAN_LABEL_RECORD
                                                          : WGF_SCAN_LABEL_NAME;
}

static void write_row(wgf_output *out, const void *data, slong place)
{
    const wgf_scan_report *report = ((const scan_table *)data)->report;
    wgf_format format = ((const scan_table *)data)->format;
    const char *separator = wgf_field_separator(format);
    const wgf_scan_results *results = report->results;
    slong row = wgf_scan_report_row(report, place);
    for (wgf_scan_label label = first_label(report); label < WGF_SCAN_LABEL_NOTE; label++) {
        wgf_write_field(out, wgf_scan_results_label(results, row, label), WGF_COLUMN_TEXT, format);
        wgf_output_puts(out, separator);
    }
    wgf_output_printf(out, "%ld%s", wgf_scan_results_observed(results, row), separator);
    if (results->has_controls) {
        wgf_output_printf(out, "%ld%s", wgf_scan_results_control_observed(results, row), separator);
    }
    arb_t ball;
    arb_init(ball);
    for (slong i = results->has_controls ? 0 : WGF_SHARES; i < WGF_LENGTH(values); i++) {
        bool known = wgf_scan_results_best_value(ball, results, row, values[i]);
        wgf_output_take(out, known ? wgf_scan_value_text(ball, values[i], results->digits) : NULL);
        wgf_output_puts(out, separator);
    }
    for (slong i = 0; i < WGF_LENGTH(probabilities); i++) {
        bool known = wgf_scan_results_best_value(ball, results, row, probabilities[i]);
        wgf_output_take(out, known ? wgf_decimal_log10(ball) : NULL);
        wgf_output_puts(out, separator);
    }
    arb_clear(ball);
    const char *note = wgf_scan_results_label(results, row, WGF_SCAN_LABEL_NOTE);
    wgf_write_field(out, note != NULL ? note : "", WGF_COLUMN_TEXT, format);
    if (results->names_methods) {
        const char *method = wgf_row_method(results, row);
        wgf_output_printf(out, "%s%s%s", separator, method != NULL ? method : "", separator);
        wgf_output_take(out, wgf_row_error_text(results, row));
    }
    wgf_output_putc(out, '\n');
}

void wgf_write_scan_table(const wgf_scan_report *report, const wgf_call *call)
{
    const char *separator = wgf_field_separator(call->format);
    for (wgf_scan_label label = first_label(report); label < WGF_SCAN_LABEL_NOTE; label++) {
        wgf_output_printf(call->out, "%s%s", wgf_scan_label_keys[label], separator);
    }
    wgf_output_printf(call->out, "observed%s", separator);
    if (report->results->has_controls) {
        wgf_output_printf(call->out, "control_observed%s", separator);
    }
    for (slong i = report->results->has_controls ? 0 : WGF_SHARES; i < WGF_LENGTH(values); i++) {
        wgf_output_printf(call->out, "%s%s", wgf_scan_value_keys[values[i]], separator);
    }
    for (slong i = 0; i < WGF_LENGTH(probabilities); i++) {
        wgf_output_printf(call->out, "log10_%s%s", wgf_scan_value_keys[probabilities[i]],
                          separator);
    }
    wgf_output_puts(call->out, wgf_scan_label_keys[WGF_SCAN_LABEL_NOTE]);
    if (report->results->names_methods) {
        wgf_output_printf(call->out, "%smethod%slog10_error", separator, separator);
    }
    wgf_output_putc(call->out, '\n');
    wgf_note_summary(report->kind->lines, report->summary, call->ctx);
    wgf_output_rows(call->out, write_row, &(scan_table){report, call->format},
                    wgf_scan_results_rows(report->results), WGF_SCAN_ROWS_PER_TASK);
}
