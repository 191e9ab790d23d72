#include "cli/commands/series/report.h"

#include "cli/output/cells.h"
#include "lib/base/memory.h"

#include "lib/format/decimal_internal.h"

enum {
    BITS_PER_TASK = 1 << 16, /* less is not worth waking a thread for */
    MOST_TERMS_PER_TASK = 256
};

bool wgf_is_integer(const wgf_formula *formula)
{
    return fmpz_mpoly_is_fmpz(wgf_formula_numerator(formula), wgf_formula_mpoly_ctx(formula)) &&
           fmpz_mpoly_is_one(wgf_formula_denominator(formula), wgf_formula_mpoly_ctx(formula));
}

/* Integers, the usual terms, are not copied on the way. For wgf_free; NULL if `out` has failed. */
static char *exact_text(wgf_output *out, const wgf_formula *term)
{
    const fmpz_mpoly_struct *numerator = wgf_formula_numerator(term);
    return numerator->length == 1 && wgf_is_integer(term)
               ? wgf_integer_text(out, numerator->coeffs)
               : wgf_exact_text(out, term, WGF_NOTATION_PLAIN);
}

static bool is_shown_exactly(const wgf_series_report *series, slong index)
{
    fmpq_t term;
    fmpq_init(term);
    bool is_exact = wgf_formula_get_fmpq(term, wgf_array_entry(series->terms, index, 0)) &&
                    wgf_decimal_is_exact(term, series->digits);
    fmpq_clear(term);
    return is_exact;
}

/* Neither a decimal nor the plain notation has a character that TSV or CSV must escape. */
static void write_term(wgf_output *out, const void *data, slong index)
{
    const wgf_series_report *series = data;
    const wgf_formula *term = wgf_array_entry(series->terms, index, 0);
    wgf_format format = series->call->format;
    slong n = series->first + index;
    if (format == WGF_FORMAT_JSON && series->digits > 0) {
        wgf_json_value(out, NULL, term, series->digits);
        return;
    }
    char *text =
        series->digits > 0 ? wgf_rounded_text(term, series->digits) : exact_text(out, term);
    if (format == WGF_FORMAT_JSON) {
        wgf_json_scalar(out, (wgf_event){WGF_EVENT_EXACT, .text = text, .formula = term});
        wgf_free(text);
        return;
    }
    char room[WGF_NATURAL_ROOM];
    if (format == WGF_FORMAT_TEXT) {
        wgf_output_printf(out, "a(%ld) %s ", n, is_shown_exactly(series, index) ? "=" : "≈");
    } else {
        wgf_output_puts(out, wgf_natural_text(room, n));
        wgf_output_puts(out, format == WGF_FORMAT_BFILE ? " " : wgf_field_separator(format));
    }
    wgf_output_take(out, text);
    wgf_output_putc(out, '\n');
}

/* The size of a task is judged by the last terms, which as a rule are the largest. */
static void write_terms(const wgf_series_report *series)
{
    slong count = wgf_array_rows(series->terms);
    slong bits = BITS_PER_TASK / MOST_TERMS_PER_TASK;
    for (slong i = FLINT_MAX(count - MOST_TERMS_PER_TASK, 0); i < count; i++) {
        const fmpz_mpoly_struct *top = wgf_formula_numerator(wgf_array_entry(series->terms, i, 0));
        slong most = fmpz_mpoly_max_bits(top);
        bits = FLINT_MAX(bits, top->length * FLINT_ABS(most));
    }
    wgf_output_rows(series->call->out, write_term, series, count,
                    FLINT_MAX(BITS_PER_TASK / bits, 1));
}

static void write_json(const wgf_series_report *series)
{
    wgf_output *out = series->call->out;
    wgf_json_begin(out, WGF_JSON_LINE_PER_KEY);
    wgf_json_legend(out, series->query);
    if (!fmpz_is_zero(series->modulus)) {
        wgf_json_fmpz(out, "modulus", series->modulus);
    }
    wgf_json_natural(out, "start", series->first);
    wgf_json_rows(out, "terms");
    write_terms(series);
    wgf_json_end(out);
}

static void write_script(const wgf_series_report *series)
{
    const wgf_call *call = series->call;
    wgf_script *script = wgf_call_script(call, series->query, false);
    if (!fmpz_is_zero(series->modulus)) {
        char *modulus = fmpz_get_str(NULL, 10, series->modulus);
        wgf_add_remark(script, "Terms are reduced modulo %s.", modulus);
        wgf_free(modulus);
    }
    /* Unlike text and LaTeX, code does not show the length beside each term. */
    if (call->format == WGF_FORMAT_TEXT || call->format == WGF_FORMAT_LATEX) {
        wgf_script_list(script, "a", series->terms, series->first);
    } else if (wgf_call_has(call, "at")) {
        wgf_add_remark(script, "This is the term for length %ld.", series->first);
        wgf_script_formula(script, "a", wgf_array_entry(series->terms, 0, 0));
    } else {
        wgf_add_remark(script, "These are the terms for the lengths %ld to %ld.", series->first,
                       series->last);
        wgf_script_list(script, "a", series->terms, series->first);
    }
    wgf_write_script(call->out, script);
}

void wgf_write_series(const wgf_series_report *series)
{
    const wgf_call *call = series->call;
    if (call->format == WGF_FORMAT_JSON) {
        write_json(series);
    } else if (call->format == WGF_FORMAT_BFILE) {
        write_terms(series);
    } else if (wgf_format_is(call->format, WGF_TABLE_FORMATS)) {
        wgf_output_puts(call->out, call->format == WGF_FORMAT_TSV ? "n\tterm\n" : "n,term\n");
        write_terms(series);
    } else if (series->digits > 0) {
        wgf_write_heading(call->out, series->query, false);
        write_terms(series);
    } else {
        write_script(series);
    }
}
