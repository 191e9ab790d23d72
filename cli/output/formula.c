#include "cli/output/formula.h"

#include <string.h>

#include "gf/export/source_description.h"
#include "lib/algebra/detached.h"
#include "lib/format/decimal_internal.h"
#include "lib/model/query_internal.h"

enum {
    GUARD_DIGITS = 3,
    GUARD_BITS = 64,
    BITS_A_DIGIT = 4
};

static char *unless_cancelled(wgf_output *out, char *text)
{
    out->status = text != NULL ? out->status : WGF_CANCELLED;
    return text;
}

char *wgf_exact_text(wgf_output *out, const wgf_formula *formula, wgf_notation notation)
{
    return unless_cancelled(out, wgf_formula_string_cancellable(formula, notation, out->ctx));
}

char *wgf_integer_text(wgf_output *out, const fmpz_t value)
{
    return unless_cancelled(out, wgf_digits_detached(value, out->ctx));
}

void wgf_json_formula(wgf_output *out, const char *key, const wgf_formula *formula)
{
    /* Large matrices are mostly 0, and may have as many variables as rows. */
    bool is_zero = formula != NULL && wgf_formula_is_zero(formula);
    char *text =
        formula != NULL && !is_zero ? wgf_exact_text(out, formula, WGF_NOTATION_PLAIN) : NULL;
    wgf_json_scalar(out,
                    (wgf_event){WGF_EVENT_EXACT, key, is_zero ? "0" : text, .formula = formula});
    wgf_free(text);
}

void wgf_json_fmpz(wgf_output *out, const char *key, const fmpz_t value)
{
    wgf_json_take(out, key, WGF_EVENT_EXACT, wgf_integer_text(out, value));
}

void wgf_json_formulas(wgf_output *out, const char *key, const wgf_array *list)
{
    wgf_json_open(out, key, WGF_EVENT_LIST);
    for (slong row = 0; row < wgf_array_rows(list) && wgf_output_poll(out); row++) {
        wgf_json_formula(out, NULL, wgf_array_entry(list, row, 0));
    }
    wgf_json_close(out);
}

void wgf_json_quotient(wgf_output *out, const wgf_formula *formula)
{
    if (out->as_values) {
        wgf_output_event(out, (wgf_event){WGF_EVENT_QUOTIENT, .text = "", .formula = formula});
    }
    wgf_json_open(out, "variables", WGF_EVENT_LIST);
    for (slong v = 0; v < wgf_formula_variables(formula); v++) {
        wgf_json_string(out, NULL, wgf_formula_variable(formula, v));
    }
    wgf_json_close(out);
    char *numerator = NULL;
    char *denominator = NULL;
    if (wgf_output_poll(out)) {
        out->status = wgf_formula_parts(&numerator, &denominator, formula, out->ctx);
    }
    wgf_json_take(out, "numerator", WGF_EVENT_EXACT, numerator);
    wgf_json_take(out, "denominator", WGF_EVENT_EXACT, denominator);
}

void wgf_json_open_ball(wgf_output *out, const char *key, const arb_t ball, slong digits)
{
    char *midpoint = NULL;
    char *radius = NULL;
    wgf_decimal_enclosure(&midpoint, &radius, ball, digits + GUARD_DIGITS);
    wgf_json_open(out, key, WGF_EVENT_BALL);
    wgf_json_take(out, "mid", WGF_EVENT_STRING, midpoint);
    wgf_json_take(out, "rad", WGF_EVENT_STRING, radius);
}

void wgf_json_ball(wgf_output *out, const char *key, const arb_t ball, slong digits)
{
    wgf_json_open_ball(out, key, ball, digits);
    wgf_json_close(out);
}

void wgf_json_value(wgf_output *out, const char *key, const wgf_formula *value, slong digits)
{
    if (value == NULL || digits == 0) {
        wgf_json_formula(out, key, value);
        return;
    }
    fmpq_t number;
    arb_t ball;
    fmpq_init(number);
    arb_init(ball);
    wgf_formula_get_fmpq(number, value);
    arb_set_fmpq(ball, number, BITS_A_DIGIT * digits + GUARD_BITS);
    wgf_json_ball(out, key, ball, digits);
    fmpq_clear(number);
    arb_clear(ball);
}

static void write_clauses(wgf_output *out, const wgf_query *query)
{
    wgf_json_open(out, "where", WGF_EVENT_LIST);
    for (slong first = 0; first < query->condition_count;
         first = wgf_clause_end(query->conditions, query->condition_count, first)) {
        wgf_json_take(out, NULL, WGF_EVENT_STRING, wgf_clause_string(query, first));
    }
    wgf_json_close(out);
}

static void write_source(wgf_output *out, const wgf_source *source)
{
    wgf_buffer kind = {0};
    wgf_put_kind_of_source(&kind, source, false);
    wgf_json_open(out, "source", WGF_EVENT_OBJECT);
    wgf_json_take(out, "description", WGF_EVENT_STRING, wgf_buffer_release(&kind));
    if (source->order >= 0) {
        wgf_json_natural(out, "order", source->order);
    }
    wgf_json_natural(out, "period", source->period);
    wgf_json_boolean(out, "stationary", source->origin == WGF_ORIGIN_STATIONARY);
    wgf_json_close(out);
}

void wgf_json_texts(wgf_output *out, const wgf_query *query)
{
    const wgf_source *source = wgf_source_as_given(query->source);
    if (!wgf_source_is_independent(source)) {
        write_source(out, source);
    }
    wgf_query_traits traits = wgf_traits_of(query);
    if (traits.covers) {
        wgf_json_string(out, "counted", traits.clumps ? "clumps" : "coverage");
    }
    if (traits.up_to_symmetry) {
        wgf_json_string(out, "classes",
                        traits.aperiodic  ? "lyndon"
                        : traits.reflects ? "bracelets"
                                          : "necklaces");
    }
    if (query->after.length > 0) {
        wgf_json_take(out, "after", WGF_EVENT_STRING, wgf_query_word_before(query));
    }
    if (query->language_count > 0) {
        wgf_json_open(out, "match", WGF_EVENT_LIST);
        for (slong i = 0; i < query->language_count; i++) {
            wgf_json_string(out, NULL, query->languages[i].expression);
        }
        wgf_json_close(out);
    }
    if (query->forbidden_count > 0) {
        wgf_json_open(out, "forbid", WGF_EVENT_LIST);
        for (slong i = query->patterns->count;
             i < wgf_query_patterns(query) && wgf_output_poll(out); i++) {
            wgf_json_string(out, NULL, wgf_patterns_name(query->patterns, i));
        }
        wgf_json_close(out);
    }
    if (query->condition_count > 0) {
        write_clauses(out, query);
    }
}

void wgf_json_legend(wgf_output *out, const wgf_query *query)
{
    wgf_json_open(out, "legend", WGF_EVENT_LIST);
    for (slong count = 0; count < wgf_query_counts(query) && wgf_output_poll(out); count++) {
        wgf_json_open(out, NULL, WGF_EVENT_OBJECT);
        wgf_json_string(out, "variable", wgf_query_variable(query, count));
        wgf_json_string(out, "name", wgf_query_name(query, count));
        wgf_json_boolean(out, "free", wgf_query_is_free(query, count));
        wgf_json_close(out);
    }
    wgf_json_close(out);
    wgf_json_texts(out, query);
}

char *wgf_formula_text(wgf_output *out, const wgf_formula *formula)
{
    if (formula == NULL) {
        return wgf_copy_text("undefined");
    }
    wgf_buffer text = {0};
    char *exact = wgf_exact_text(out, formula, WGF_NOTATION_TEXT);
    if (exact != NULL) {
        wgf_buffer_puts(&text, exact);
        wgf_put_decimal_beside(&text, formula);
    }
    wgf_free(exact);
    return wgf_buffer_release(&text);
}

static slong significant_digits(const char *decimal)
{
    slong count = 0;
    for (const char *at = decimal + strspn(decimal, "-0."); *at != '\0' && *at != 'e'; at++) {
        count += *at != '.';
    }
    return count;
}

char *wgf_ball_text(const arb_t ball, slong digits)
{
    char *rounded = wgf_decimal_of_arb(ball, digits);
    /* However narrow, a ball round 0.135 cannot be rounded to two digits, but it can to three. */
    if (rounded == NULL || significant_digits(rounded) < digits) {
        wgf_free(rounded);
        rounded = wgf_decimal_of_arb(ball, digits + 1);
    }
    if (rounded != NULL) {
        return rounded;
    }
    char *midpoint = NULL;
    char *radius = NULL;
    wgf_buffer text = {0};
    wgf_decimal_enclosure(&midpoint, &radius, ball, digits);
    wgf_buffer_printf(&text, "%s ± %s", midpoint, radius);
    wgf_free(midpoint);
    wgf_free(radius);
    return wgf_buffer_release(&text);
}

void wgf_add_remark(wgf_script *script, const char *format, ...)
{
    wgf_buffer remark = {0};
    va_list arguments;
    va_start(arguments, format);
    wgf_buffer_vprintf(&remark, format, arguments);
    va_end(arguments);
    wgf_script_remark(script, wgf_buffer_text(&remark));
    wgf_buffer_clear(&remark);
}

void wgf_script_describe(wgf_script *script, const wgf_query *query, bool probabilities)
{
    char *description = wgf_query_description(query, probabilities);
    wgf_script_comment(script, description);
    wgf_free(description);
}

static void add_heading(wgf_script *script, const wgf_query *query, bool probabilities)
{
    wgf_script_describe(script, query, probabilities);
    wgf_buffer text = {0};
    for (slong count = 0; count < wgf_query_counts(query); count++) {
        if (wgf_query_is_free(query, count)) {
            bool sum = wgf_query_counts(query) != query->patterns->count;
            wgf_buffer_truncate(&text, 0);
            wgf_buffer_printf(&text, "counts %s",
                              sum ? "all patterns together" : wgf_query_name(query, count));
            wgf_script_explanation(script, wgf_query_variable(query, count), text.bytes);
        }
    }
    wgf_buffer_clear(&text);
}

void wgf_write_script(wgf_output *out, wgf_script *script)
{
    wgf_output_take(out, unless_cancelled(out, wgf_script_string(script)));
    wgf_script_free(script);
}

void wgf_write_heading(wgf_output *out, const wgf_query *query, bool probabilities)
{
    wgf_script *script = wgf_script_new(WGF_NOTATION_TEXT);
    add_heading(script, query, probabilities);
    wgf_write_script(out, script);
    wgf_output_putc(out, '\n');
}

void wgf_write_description(wgf_output *out, const wgf_query *query, bool probabilities)
{
    wgf_script *script = wgf_script_new(WGF_NOTATION_TEXT);
    wgf_script_describe(script, query, probabilities);
    wgf_write_script(out, script);
    wgf_output_putc(out, '\n');
}

wgf_script *wgf_call_script(const wgf_call *call, const wgf_query *query, bool probabilities)
{
    static const wgf_notation notations[WGF_FORMAT_COUNT] = {
        [WGF_FORMAT_TEXT] = WGF_NOTATION_TEXT,
        [WGF_FORMAT_LATEX] = WGF_NOTATION_LATEX,
        [WGF_FORMAT_SYMPY] = WGF_NOTATION_SYMPY,
        [WGF_FORMAT_SAGE] = WGF_NOTATION_SAGE,
        [WGF_FORMAT_MAPLE] = WGF_NOTATION_MAPLE,
        [WGF_FORMAT_MATHEMATICA] = WGF_NOTATION_MATHEMATICA,
        [WGF_FORMAT_PARI] = WGF_NOTATION_PARI,
        [WGF_FORMAT_MAXIMA] = WGF_NOTATION_MAXIMA,
        [WGF_FORMAT_PLAIN] = WGF_NOTATION_PLAIN,
    };
    wgf_script *script = wgf_script_new(notations[call->format]);
    wgf_script_set_context(script, call->ctx);
    if (query != NULL) {
        add_heading(script, query, probabilities);
    }
    return script;
}

wgf_status wgf_check_formula_format(wgf_call *call, bool is_formula)
{
    if (!wgf_fit_format(call, is_formula ? ~WGF_TABLE_FORMATS : ~WGF_FORMULA_FORMATS)) {
        return wgf_refuse(
            call, WGF_OPTION_AS("format", "%s") " is for %s", wgf_format_names[call->format],
            is_formula
                ? "tables, and " WGF_OPTION("gf") " gives a formula" WGF_REMEDY "use plain or json"
                : "formulas" WGF_REMEDY "add " WGF_OPTION("gf") ", or use text, json, tsv or csv");
    }
    return WGF_OK;
}

void wgf_write_counts_by_length(const wgf_call *call, wgf_formula *gf, char *members,
                                const char *mark)
{
    if (call->format == WGF_FORMAT_JSON) {
        wgf_json_begin(call->out, WGF_JSON_INDENTED);
        wgf_json_quotient(call->out, gf);
        wgf_json_end(call->out);
    } else {
        wgf_script *script = wgf_call_script(call, NULL, false);
        wgf_add_remark(script, "F counts the %s; z marks %s.", members, mark);
        wgf_script_formula(script, "F", gf);
        wgf_write_script(call->out, script);
    }
    wgf_formula_free(gf);
    wgf_free(members);
}
