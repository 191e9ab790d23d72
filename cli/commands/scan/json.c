/* A report as JSON. */
#include "cli/commands/scan/report.h"
#include "cli/output/formula.h"

/* A shard also has each ball exactly, as "m e r f" for m 2^e +- r 2^f. Decimals would widen the
 * balls, and merged shards would then differ from one run in the last digit of q. */
static void put_binary(wgf_buffer *text, const arf_t number)
{
    fmpz_t mantissa;
    fmpz_t exponent;
    fmpz_init(mantissa);
    fmpz_init(exponent);
    arf_get_fmpz_2exp(mantissa, exponent, number);
    wgf_buffer_put_fmpz(text, mantissa);
    wgf_buffer_putc(text, ' ');
    wgf_buffer_put_fmpz(text, exponent);
    fmpz_clear(mantissa);
    fmpz_clear(exponent);
}

static void write_binary(wgf_output *out, const char *key, const arb_t ball)
{
    wgf_buffer text = {0};
    arf_t radius;
    arf_init(radius);
    arf_set_mag(radius, arb_radref(ball));
    put_binary(&text, arb_midref(ball));
    wgf_buffer_putc(&text, ' ');
    put_binary(&text, radius);
    wgf_json_string(out, key, text.bytes);
    arf_clear(radius);
    wgf_buffer_clear(&text);
}

/* Only a row's record and its note may be missing. */
static void write_label(wgf_output *out, const wgf_scan_results *results, slong row,
                        wgf_scan_label label)
{
    const char *text = wgf_scan_results_label(results, row, label);
    if (text != NULL) {
        wgf_json_string(out, wgf_scan_label_keys[label], text);
    }
}

/* What is proved is null here. A shard also has its own values exactly, under "binary". */
static void write_estimate(wgf_output *out, const wgf_scan_results *results, slong row,
                           bool is_shard)
{
    arb_t number;
    arb_init(number);
    wgf_json_open(out, "estimate", WGF_EVENT_OBJECT);
    for (wgf_scan_value value = 0; value <= WGF_SCAN_VALUE_Q; value++) {
        bool known = wgf_scan_results_estimate(arb_midref(number), results, row, value);
        wgf_json_take(out, wgf_scan_value_keys[value], WGF_EVENT_STRING,
                      known ? wgf_scan_value_text(number, value, results->digits) : NULL);
    }
    wgf_json_take(out, "log10_error", WGF_EVENT_STRING, wgf_row_error_text(results, row));
    if (is_shard) {
        wgf_json_open(out, "binary", WGF_EVENT_OBJECT);
        for (wgf_scan_value value = 0; (int)value < WGF_OWN_VALUES; value++) {
            if (wgf_scan_results_estimate(arb_midref(number), results, row, value)) {
                write_binary(out, wgf_scan_value_keys[value], number);
            }
        }
        wgf_json_close(out);
    }
    wgf_json_close(out);
    arb_clear(number);
}

static void write_row(wgf_output *out, const void *data, slong place)
{
    const wgf_scan_report *report = data;
    const wgf_scan_results *results = report->results;
    slong row = wgf_scan_report_row(report, place);
    bool is_shard = json_object_get(report->summary, "shard") != NULL;
    wgf_json_open(out, NULL, WGF_EVENT_OBJECT);
    for (wgf_scan_label label = 0; label < WGF_SCAN_LABEL_NOTE; label++) {
        write_label(out, results, row, label);
    }
    wgf_json_natural(out, "observed", wgf_scan_results_observed(results, row));
    if (results->has_controls) {
        wgf_json_natural(out, "control_observed", wgf_scan_results_control_observed(results, row));
    }
    arb_t ball;
    arb_init(ball);
    wgf_scan_value last = results->has_controls ? WGF_SCAN_VALUE_CONTROL_SHARE : WGF_SCAN_VALUE_Q;
    for (wgf_scan_value value = 0; value <= last; value++) {
        if (!wgf_scan_results_value(ball, results, row, value)) {
            wgf_json_string(out, wgf_scan_value_keys[value], NULL);
            continue;
        }
        wgf_json_open_ball(out, wgf_scan_value_keys[value], ball, results->digits);
        if (is_shard && ((int)value < WGF_OWN_VALUES || value > WGF_SCAN_VALUE_Q)) {
            write_binary(out, "binary", ball);
        }
        wgf_json_close(out);
    }
    arb_clear(ball);
    if (results->names_methods) {
        wgf_json_string(out, "method", wgf_row_method(results, row));
    }
    if (results->q_is_estimated || wgf_scan_results_is_estimated(results, row)) {
        write_estimate(out, results, row, is_shard);
    }
    write_label(out, results, row, WGF_SCAN_LABEL_NOTE);
    wgf_json_close(out);
}

void wgf_write_scan_json(const wgf_scan_report *report, const wgf_call *call)
{
    wgf_json_begin(call->out, WGF_JSON_LINE_PER_KEY);
    wgf_json_members(call->out, report->summary);
    wgf_json_rows(call->out, "rows");
    wgf_output_rows(call->out, write_row, report, wgf_scan_results_rows(report->results),
                    WGF_SCAN_ROWS_PER_TASK);
    wgf_json_end(call->out);
}
