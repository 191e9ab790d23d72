#include "cli/commands/series/report.h"

#include "cli/commands/series/terms.h"
#include "cli/output/cells.h"
#include "cli/process/progress.h"
#include "lib/base/memory.h"
#include "lib/format/decimal_internal.h"

static bool is_shown_exactly(const wgf_series_report *series, slong index)
{
    fmpq_t term;
    fmpq_init(term);
    bool is_exact = wgf_formula_get_fmpq(term, wgf_array_entry(series->terms, index, 0)) &&
                    wgf_decimal_is_exact(term, series->digits);
    fmpq_clear(term);
    return is_exact;
}

/* Neither a decimal nor the plain notation has a character that JSON, TSV or CSV must escape. */
static bool write_term(const void *data, slong index, const char *text)
{
    const wgf_series_report *series = data;
    FILE *out = series->call->out;
    slong n = series->first + index;
    switch (series->call->format) {
    case WGF_FORMAT_JSON:
        fprintf(out, series->digits > 0 ? "%s\n    %s" : "%s\n    \"%s\"", index > 0 ? "," : "",
                text);
        break;
    case WGF_FORMAT_TEXT:
        fprintf(out, "a(%ld) %s %s\n", n, is_shown_exactly(series, index) ? "=" : "≈", text);
        break;
    case WGF_FORMAT_TSV:
        fprintf(out, "%ld\t%s\n", n, text);
        break;
    case WGF_FORMAT_CSV:
        fprintf(out, "%ld,%s\n", n, text);
        break;
    default:
        fprintf(out, "%ld %s\n", n, text);
    }
    return !ferror(out);
}

static char *rounded_term(const wgf_series_report *series, slong index)
{
    const wgf_formula *term = wgf_array_entry(series->terms, index, 0);
    if (series->call->format != WGF_FORMAT_JSON) {
        return wgf_rounded_text(term, series->digits);
    }
    return wgf_json_line(wgf_json_value(term, series->digits));
}

static void write_terms(const wgf_series_report *series)
{
    if (series->digits == 0) {
        wgf_stream_terms(series->terms, write_term, series, series->call->ctx);
        return;
    }
    bool wanted = true;
    for (slong i = 0; wanted && i < wgf_array_rows(series->terms); i++) {
        char *text = rounded_term(series, i);
        wanted = write_term(series, i, text);
        wgf_free(text);
    }
}

static void write_json(const wgf_series_report *series)
{
    FILE *out = series->call->out;
    char *legend = wgf_json_line(wgf_json_legend(series->query));
    fprintf(out, "{\n  \"legend\": %s", legend);
    wgf_free(legend);
    if (!fmpz_is_zero(series->modulus)) {
        fputs(",\n  \"modulus\": \"", out);
        fmpz_fprint(out, series->modulus);
        fputc('"', out);
    }
    fprintf(out, ",\n  \"start\": %ld,\n  \"terms\": [", series->first);
    write_terms(series);
    fputs("\n  ]\n}\n", out);
}

static void remark_on_modulus(wgf_script *script, const fmpz_t modulus)
{
    wgf_buffer remark = {0};
    wgf_buffer_puts(&remark, "Terms are reduced modulo ");
    wgf_buffer_put_fmpz(&remark, modulus);
    wgf_buffer_putc(&remark, '.');
    wgf_script_remark(script, wgf_buffer_text(&remark));
    wgf_buffer_clear(&remark);
}

/* Unlike text and LaTeX, code does not show the length beside each term. */
static void add_as_code(wgf_script *script, const wgf_series_report *series)
{
    wgf_buffer remark = {0};
    if (wgf_call_has(series->call, "at")) {
        wgf_buffer_printf(&remark, "This is the term for length %ld.", series->first);
        wgf_script_remark(script, remark.bytes);
        wgf_script_formula(script, "a", wgf_array_entry(series->terms, 0, 0));
    } else {
        wgf_buffer_printf(&remark, "These are the terms for the lengths %ld to %ld.", series->first,
                          series->last);
        wgf_script_remark(script, remark.bytes);
        wgf_script_list(script, "a", series->terms, series->first);
    }
    wgf_buffer_clear(&remark);
}

static void write_script(const wgf_series_report *series)
{
    const wgf_call *call = series->call;
    wgf_script *script = wgf_call_script(call, series->query, false);
    if (!fmpz_is_zero(series->modulus)) {
        remark_on_modulus(script, series->modulus);
    }
    if (call->format == WGF_FORMAT_TEXT || call->format == WGF_FORMAT_LATEX) {
        wgf_script_list(script, "a", series->terms, series->first);
    } else {
        add_as_code(script, series);
    }
    wgf_write_script(call, script);
}

void wgf_write_series(const wgf_series_report *series)
{
    const wgf_call *call = series->call;
    cli_end_progress();
    if (call->format == WGF_FORMAT_JSON) {
        write_json(series);
    } else if (call->format == WGF_FORMAT_BFILE) {
        write_terms(series);
    } else if (WGF_FORMAT_BIT(call->format) & WGF_TABLE_FORMATS) {
        fputs(call->format == WGF_FORMAT_TSV ? "n\tterm\n" : "n,term\n", call->out);
        write_terms(series);
    } else if (series->digits > 0) {
        wgf_write_heading(call->out, series->query, false);
        write_terms(series);
    } else {
        write_script(series);
    }
}
