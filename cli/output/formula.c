#include "cli/output/formula.h"

#include <string.h>

#include "cli/process/progress.h"
#include "lib/format/decimal_internal.h"
#include "lib/model/query_internal.h"

enum {
    GUARD_DIGITS = 3,
    GUARD_BITS = 64,
    BITS_A_DIGIT = 4
};

json_t *wgf_json_formula(const wgf_formula *formula)
{
    if (formula == NULL) {
        return json_null();
    }
    /* Large matrices are mostly 0, and may have as many variables as rows. */
    if (wgf_formula_is_zero(formula)) {
        return json_string("0");
    }
    return wgf_json_take(wgf_formula_string(formula, WGF_NOTATION_PLAIN));
}

json_t *wgf_json_list(const wgf_array *list)
{
    if (list == NULL) {
        return json_null();
    }
    json_t *entries = json_array();
    for (slong row = 0; row < wgf_array_rows(list); row++) {
        json_array_append_new(entries, wgf_json_formula(wgf_array_entry(list, row, 0)));
    }
    return entries;
}

json_t *wgf_json_matrix(const wgf_array *matrix)
{
    if (matrix == NULL) {
        return json_null();
    }
    json_t *rows = json_array();
    for (slong row = 0; row < wgf_array_rows(matrix); row++) {
        json_t *entries = json_array();
        for (slong column = 0; column < wgf_array_columns(matrix); column++) {
            json_array_append_new(entries, wgf_json_formula(wgf_array_entry(matrix, row, column)));
        }
        json_array_append_new(rows, entries);
    }
    return rows;
}

json_t *wgf_json_quotient(const wgf_formula *formula)
{
    json_t *variables = json_array();
    for (slong v = 0; v < wgf_formula_variables(formula); v++) {
        json_array_append_new(variables, wgf_json_text(wgf_formula_variable(formula, v)));
    }
    char *numerator = NULL;
    char *denominator = NULL;
    wgf_formula_parts(&numerator, &denominator, formula, NULL);
    json_t *object = json_pack("{so}", "variables", variables);
    json_object_set_new(object, "numerator", wgf_json_take(numerator));
    json_object_set_new(object, "denominator", wgf_json_take(denominator));
    return object;
}

json_t *wgf_json_ball(const arb_t ball, slong digits)
{
    char *midpoint = NULL;
    char *radius = NULL;
    wgf_decimal_enclosure(&midpoint, &radius, ball, digits + GUARD_DIGITS);
    return json_pack("{soso}", "mid", wgf_json_take(midpoint), "rad", wgf_json_take(radius));
}

json_t *wgf_json_value(const wgf_formula *value, slong digits)
{
    if (value == NULL || digits == 0) {
        return wgf_json_formula(value);
    }
    fmpq_t number;
    arb_t ball;
    fmpq_init(number);
    arb_init(ball);
    wgf_formula_get_fmpq(number, value);
    arb_set_fmpq(ball, number, BITS_A_DIGIT * digits + GUARD_BITS);
    json_t *rounded = wgf_json_ball(ball, digits);
    fmpq_clear(number);
    arb_clear(ball);
    return rounded;
}

json_t *wgf_json_legend(const wgf_query *query)
{
    json_t *counts = json_array();
    for (slong count = 0; count < wgf_query_counts(query); count++) {
        json_array_append_new(counts,
                              json_pack("{sssosb}", "variable", wgf_query_variable(query, count),
                                        "name", wgf_json_text(wgf_query_name(query, count)), "free",
                                        wgf_query_is_free(query, count)));
    }
    return counts;
}

char *wgf_formula_text(const wgf_formula *formula)
{
    if (formula == NULL) {
        return wgf_copy_text("undefined");
    }
    wgf_buffer text = {0};
    char *exact = wgf_formula_string(formula, WGF_NOTATION_TEXT);
    wgf_buffer_puts(&text, exact);
    wgf_put_decimal_beside(&text, formula);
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

static void write_script(FILE *out, wgf_script *script)
{
    char *text = wgf_script_string(script);
    wgf_script_free(script);
    cli_end_progress();
    fputs(text, out);
    wgf_free(text);
}

void wgf_write_heading(FILE *out, const wgf_query *query, bool probabilities)
{
    wgf_script *script = wgf_script_new(WGF_NOTATION_TEXT);
    add_heading(script, query, probabilities);
    write_script(out, script);
    fputc('\n', out);
}

void wgf_write_description(FILE *out, const wgf_query *query, bool probabilities)
{
    wgf_script *script = wgf_script_new(WGF_NOTATION_TEXT);
    wgf_script_describe(script, query, probabilities);
    write_script(out, script);
    fputc('\n', out);
}

static wgf_notation notation_of(wgf_format format)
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
    return notations[format];
}

wgf_script *wgf_call_script(const wgf_call *call, const wgf_query *query, bool probabilities)
{
    wgf_script *script = wgf_script_new(notation_of(call->format));
    if (query != NULL) {
        add_heading(script, query, probabilities);
    }
    return script;
}

void wgf_write_script(const wgf_call *call, wgf_script *script)
{
    write_script(call->out, script);
}
