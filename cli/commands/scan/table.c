/* A scan as TSV or CSV. */
#include "cli/output/table.h"
#include "cli/commands/scan/report.h"
#include "lib/base/memory.h"
#include "lib/format/decimal_internal.h"

static const wgf_scan_value values[] = {
    WGF_SCAN_VALUE_EXPECTED, WGF_SCAN_VALUE_SD,      WGF_SCAN_VALUE_FOLD, WGF_SCAN_VALUE_Z,
    WGF_SCAN_VALUE_AT_LEAST, WGF_SCAN_VALUE_AT_MOST, WGF_SCAN_VALUE_Q};

/* Spreadsheets and R turn 1e-400 into 0, so these come again as logarithms. */
static const wgf_scan_value probabilities[] = {WGF_SCAN_VALUE_AT_LEAST, WGF_SCAN_VALUE_AT_MOST,
                                               WGF_SCAN_VALUE_Q};

static char separator_of(const wgf_call *call)
{
    return call->format == WGF_FORMAT_CSV ? ',' : '\t';
}

static wgf_scan_label first_label(const wgf_scan_report *report)
{
    return wgf_summary_says(report->summary, "per_record") ? WGF_SCAN_LABEL_RECORD
                                                           : WGF_SCAN_LABEL_NAME;
}

/* Writes and frees the text of a number, which is NULL if that is missing. */
static void write_number(FILE *out, char *text, const wgf_call *call)
{
    fputs(text != NULL ? text : "", out);
    fputc(separator_of(call), out);
    wgf_free(text);
}

static void write_row(FILE *out, const wgf_scan_report *report, slong place, const wgf_call *call)
{
    const wgf_scan_results *results = report->results;
    slong row = wgf_scan_report_row(report, place);
    slong digits = wgf_summary_number(report->summary, "digits");
    for (wgf_scan_label label = first_label(report); label < WGF_SCAN_LABEL_NOTE; label++) {
        wgf_write_field(out, wgf_scan_results_label(results, row, label), WGF_COLUMN_TEXT,
                        call->format);
        fputc(separator_of(call), out);
    }
    fprintf(out, "%ld%c", wgf_scan_results_observed(results, row), separator_of(call));
    arb_t ball;
    arb_init(ball);
    for (slong i = 0; i < WGF_LENGTH(values); i++) {
        bool known = wgf_scan_results_value(ball, results, row, values[i]);
        write_number(out, known ? wgf_scan_value_text(ball, values[i], digits) : NULL, call);
    }
    for (slong i = 0; i < WGF_LENGTH(probabilities); i++) {
        bool known = wgf_scan_results_value(ball, results, row, probabilities[i]);
        write_number(out, known ? wgf_decimal_log10(ball) : NULL, call);
    }
    arb_clear(ball);
    const char *note = wgf_scan_results_label(results, row, WGF_SCAN_LABEL_NOTE);
    wgf_write_field(out, note != NULL ? note : "", WGF_COLUMN_TEXT, call->format);
    fputc('\n', out);
}

wgf_status wgf_write_scan_table(const wgf_scan_report *report, const wgf_call *call)
{
    char separator = separator_of(call);
    for (wgf_scan_label label = first_label(report); label < WGF_SCAN_LABEL_NOTE; label++) {
        fprintf(call->out, "%s%c", wgf_scan_label_keys[label], separator);
    }
    fprintf(call->out, "observed%c", separator);
    for (slong i = 0; i < WGF_LENGTH(values); i++) {
        fprintf(call->out, "%s%c", wgf_scan_value_keys[values[i]], separator);
    }
    for (slong i = 0; i < WGF_LENGTH(probabilities); i++) {
        fprintf(call->out, "log10_%s%c", wgf_scan_value_keys[probabilities[i]], separator);
    }
    fprintf(call->out, "%s\n", wgf_scan_label_keys[WGF_SCAN_LABEL_NOTE]);
    wgf_note_summary(report->summary, call->ctx);
    return wgf_write_scan_rows(report, write_row, call);
}
