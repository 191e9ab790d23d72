/* A scan as JSON. Rows are streamed: a tree of a million would take gigabytes. */
#include <stdlib.h>
#include <string.h>

#include "cli/commands/scan/report.h"
#include "cli/output/formula.h"
#include "lib/base/memory.h"

/* Decimals would widen the balls, and merged shards would then differ from one run in the last
 * digit of q. So a shard also has each ball as "m e r f", for m 2^e +- r 2^f. */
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

static void write_binary(FILE *out, const arb_t ball)
{
    wgf_buffer text = {0};
    arf_t radius;
    arf_init(radius);
    arf_set_mag(radius, arb_radref(ball));
    put_binary(&text, arb_midref(ball));
    wgf_buffer_putc(&text, ' ');
    put_binary(&text, radius);
    fprintf(out, ", \"binary\": \"%s\"", text.bytes);
    arf_clear(radius);
    wgf_buffer_clear(&text);
}

/* Numbers need no escapes, and Jansson's writer would take a tenth of a scan for all words. */
static void write_ball(FILE *out, const arb_t ball, slong digits, bool with_binary)
{
    json_t *object = wgf_json_ball(ball, digits);
    fprintf(out, "{\"mid\": \"%s\", \"rad\": \"%s\"", wgf_summary_text(object, "mid"),
            wgf_summary_text(object, "rad"));
    if (with_binary) {
        write_binary(out, ball);
    }
    fputc('}', out);
    json_decref(object);
}

static void write_label(FILE *out, const char *before, const wgf_scan_results *results, slong row,
                        wgf_scan_label label)
{
    json_t *text = wgf_json_text(wgf_scan_results_label(results, row, label));
    fprintf(out, "%s\"%s\": ", before, wgf_scan_label_keys[label]);
    json_dumpf(text, out, JSON_ENCODE_ANY);
    json_decref(text);
}

static void write_row(FILE *out, const wgf_scan_report *report, slong place, const wgf_call *call)
{
    (void)call;
    const wgf_scan_results *results = report->results;
    slong row = wgf_scan_report_row(report, place);
    slong digits = wgf_summary_number(report->summary, "digits");
    bool is_shard = json_object_get(report->summary, "shard") != NULL;
    fputs(place > 0 ? ",\n    {" : "\n    {", out);
    bool has_record = wgf_scan_results_label(results, row, WGF_SCAN_LABEL_RECORD) != NULL;
    if (has_record) {
        write_label(out, "", results, row, WGF_SCAN_LABEL_RECORD);
    }
    write_label(out, has_record ? ", " : "", results, row, WGF_SCAN_LABEL_NAME);
    write_label(out, ", ", results, row, WGF_SCAN_LABEL_PATTERN);
    fprintf(out, ", \"observed\": %ld", wgf_scan_results_observed(results, row));
    arb_t ball;
    arb_init(ball);
    for (int value = 0; value <= WGF_SCAN_VALUE_Q; value++) {
        fprintf(out, ", \"%s\": ", wgf_scan_value_keys[value]);
        if (wgf_scan_results_value(ball, results, row, (wgf_scan_value)value)) {
            write_ball(out, ball, digits, is_shard && value < WGF_OWN_VALUES);
        } else {
            fputs("null", out);
        }
    }
    arb_clear(ball);
    if (wgf_scan_results_label(results, row, WGF_SCAN_LABEL_NOTE) != NULL) {
        write_label(out, ", ", results, row, WGF_SCAN_LABEL_NOTE);
    }
    fputc('}', out);
}

wgf_status wgf_write_scan_json(const wgf_scan_report *report, const wgf_call *call)
{
    fputs("{\n", call->out);
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(report->summary, key, value)
    {
        json_t *name = json_string(key);
        fputs("  ", call->out);
        json_dumpf(name, call->out, JSON_ENCODE_ANY);
        fputs(": ", call->out);
        json_dumpf(value, call->out, JSON_ENCODE_ANY);
        fputs(",\n", call->out);
        json_decref(name);
    }
    fputs("  \"rows\": [", call->out);
    wgf_status status = wgf_write_scan_rows(report, write_row, call);
    fputs("\n  ]\n}\n", call->out);
    return status;
}
