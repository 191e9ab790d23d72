/* The moments for programs: JSON and tables. */
#include "cli/commands/moments/report.h"

static const char *const part_names[] = {
    [WGF_PART_VALUE] = "value", [WGF_PART_RATE] = "rate", [WGF_PART_CONSTANT] = "constant"};

static const char *const decimal_names[] = {[WGF_PART_VALUE] = "decimal",
                                            [WGF_PART_RATE] = "rate_decimal",
                                            [WGF_PART_CONSTANT] = "constant_decimal"};

static wgf_moment_part first_part(const wgf_moments_report *report)
{
    return report->length >= 0 ? WGF_PART_VALUE : WGF_PART_RATE;
}

static wgf_moment_part last_part(const wgf_moments_report *report)
{
    return report->length >= 0 ? WGF_PART_VALUE : WGF_PART_CONSTANT;
}

/* A covariance may have millions of digits, so its text is kept in `upper` until it has been
 * written below the diagonal too. */
static void write_entry(wgf_output *out, const wgf_moments_report *report, wgf_moment_index at,
                        wgf_moment_part part, char **upper)
{
    if (wgf_moment_ball(report, at) != NULL) {
        wgf_json_ball(out, NULL, wgf_moment_ball(report, at), report->digits);
        return;
    }
    const wgf_formula *value = wgf_moment_exact(report, at, part);
    if (value == NULL || report->digits > 0 || at.kind != WGF_MOMENT_COVARIANCE) {
        wgf_json_value(out, NULL, value, report->digits);
        return;
    }
    char **text =
        &upper[FLINT_MIN(at.row, at.column) * report->counts.length + FLINT_MAX(at.row, at.column)];
    if (at.row <= at.column) {
        *text = wgf_exact_text(out, value, WGF_NOTATION_PLAIN);
    }
    wgf_json_scalar(out, (wgf_event){WGF_EVENT_EXACT, .text = *text, .formula = value});
}

/* Means are a list, and the other moments a list of rows. */
static void write_entries(wgf_output *out, const wgf_moments_report *report, wgf_moment_kind kind,
                          wgf_moment_part part)
{
    slong rows = report->counts.length;
    slong kept = kind == WGF_MOMENT_COVARIANCE ? rows * rows : 0;
    char **upper = WGF_NEW(char *, kept);
    wgf_json_open(out, wgf_moment_name(kind, part), WGF_EVENT_LIST);
    for (wgf_moment_index at = {kind, 0, 0}; at.row < rows && wgf_output_poll(out); at.row++) {
        if (kind != WGF_MOMENT_MEAN) {
            wgf_json_open(out, NULL, WGF_EVENT_LIST);
        }
        for (at.column = 0;
             at.column < wgf_moments_columns(report->found, kind) && wgf_output_poll(out);
             at.column++) {
            write_entry(out, report, at, part, upper);
        }
        if (kind != WGF_MOMENT_MEAN) {
            wgf_json_close(out);
        }
    }
    wgf_json_close(out);
    for (slong i = 0; i < kept; i++) {
        wgf_free(upper[i]);
    }
    wgf_free((void *)upper);
}

/* Writes a list by powers of n, of a matrix of coefficients for each, if a moment has no rate. */
static void write_polynomials(wgf_output *out, const wgf_moments_report *report,
                              wgf_moment_kind kind, const char *key)
{
    slong degree = wgf_moments_nonlinear_degree(report->found, kind);
    if (degree == 0) {
        return;
    }
    wgf_json_open(out, key, WGF_EVENT_LIST);
    for (slong power = 0; power <= degree; power++) {
        wgf_json_open(out, NULL, WGF_EVENT_LIST);
        for (wgf_moment_index at = {kind, 0, 0}; at.row < report->counts.length; at.row++) {
            wgf_json_open(out, NULL, WGF_EVENT_LIST);
            for (at.column = 0;
                 at.column < wgf_moments_columns(report->found, kind) && wgf_output_poll(out);
                 at.column++) {
                wgf_json_value(out, NULL, wgf_moment_coefficient(report->found, at, power),
                               report->digits);
            }
            wgf_json_close(out);
        }
        wgf_json_close(out);
    }
    wgf_json_close(out);
}

static void write_lengths(wgf_output *out, const char *key, const slong *lengths, slong count)
{
    wgf_json_open(out, key, WGF_EVENT_LIST);
    for (slong i = 0; i < count; i++) {
        wgf_json_natural(out, NULL, lengths[i]);
    }
    wgf_json_close(out);
}

static void write_exact_from(wgf_output *out, const wgf_moments *found)
{
    wgf_json_natural(out, "exact_from", found->exact_from);
    if (found->mean_exact_from != NULL) {
        write_lengths(out, "mean_exact_from", found->mean_exact_from, found->rows);
        wgf_json_open(out, "covariance_exact_from", WGF_EVENT_LIST);
        for (slong row = 0; row < found->rows && wgf_output_poll(out); row++) {
            write_lengths(out, NULL, found->covariance_exact_from + row * found->rows, found->rows);
        }
        wgf_json_close(out);
    }
}

void wgf_write_moments_json(const wgf_call *call, const wgf_moments_report *report)
{
    wgf_output *out = call->out;
    wgf_json_begin(out, WGF_JSON_INDENTED);
    wgf_json_legend(out, report->query);
    if (report->length >= 0) {
        wgf_json_natural(out, "length", report->length);
    }
    for (wgf_moment_kind kind = 0; kind <= WGF_MOMENT_CUMULANTS; kind++) {
        for (wgf_moment_part part = first_part(report);
             part <= last_part(report) && wgf_moments_columns(report->found, kind) > 0; part++) {
            write_entries(out, report, kind, part);
        }
    }
    if (report->length < 0) {
        write_polynomials(out, report, WGF_MOMENT_MEAN, "mean_polynomial");
        write_polynomials(out, report, WGF_MOMENT_COVARIANCE, "covariance_polynomial");
        write_polynomials(out, report, WGF_MOMENT_CUMULANTS, "cumulants_polynomial");
        write_exact_from(out, report->found);
    }
    wgf_json_end(out);
}

static void add_value(wgf_table *table, wgf_output *out, const wgf_moments_report *report,
                      wgf_moment_index at, wgf_moment_part part)
{
    arb_srcptr ball = wgf_moment_ball(report, at);
    if (ball != NULL && arb_contains_zero(ball) && !arb_is_zero(ball)) {
        /* Such a ball has no significant digit, but this many places are proved to be 0. */
        wgf_table_cell(table, "0e-%ld", 2 * report->digits + 29);
    } else if (ball != NULL) {
        wgf_table_take(table, wgf_ball_text(ball, report->digits));
    } else {
        wgf_table_value(table, out, wgf_moment_exact(report, at, part), report->digits);
    }
}

/* A table has a column for each power of n up to this one, unless it is 0. */
static slong nonlinear_degree(const wgf_moments_report *report)
{
    slong degree = 0;
    for (wgf_moment_kind kind = 0; kind <= WGF_MOMENT_CUMULANTS; kind++) {
        degree = FLINT_MAX(degree, wgf_moments_nonlinear_degree(report->found, kind));
    }
    return degree;
}

static void add_form_columns(wgf_table *table, const wgf_moments_report *report, slong degree)
{
    for (slong power = 0; power <= degree && degree > 0; power++) {
        char name[48];
        snprintf(name, sizeof name, "n%ld", power);
        wgf_table_column(table, name, WGF_COLUMN_NUMBER);
        if (report->digits == 0) {
            snprintf(name, sizeof name, "n%ld_decimal", power);
            wgf_table_column(table, name, WGF_COLUMN_NUMBER);
        }
    }
    if (report->found->mean_exact_from != NULL) {
        wgf_table_column(table, "exact_from", WGF_COLUMN_NUMBER);
    }
}

static void add_form_cells(wgf_table *table, wgf_output *out, const wgf_moments_report *report,
                           wgf_moment_index at, slong degree)
{
    const wgf_moments *found = report->found;
    for (slong power = 0; power <= degree && degree > 0; power++) {
        wgf_formula *zero = wgf_formula_new(wgf_moments_power(found, at.kind, 0)->ring);
        bool is_zero = power > wgf_moment_degree(found, at);
        wgf_table_value(table, out, is_zero ? zero : wgf_moment_coefficient(found, at, power),
                        report->digits);
        wgf_formula_free(zero);
    }
    if (found->mean_exact_from != NULL && wgf_moment_exact_from(found, at) != WGF_NEVER) {
        wgf_table_cell(table, "%ld", wgf_moment_exact_from(found, at));
    } else if (found->mean_exact_from != NULL) {
        wgf_table_cell(table, "%s", "");
    }
}

static void add_row(wgf_table *table, wgf_output *out, const wgf_moments_report *report,
                    wgf_moment_index at)
{
    const wgf_id *counts = report->counts.items;
    if (at.kind == WGF_MOMENT_CUMULANTS) {
        wgf_table_cell(table, "cumulant%ld", (long)at.column + 1);
    } else {
        wgf_table_cell(table, "%s", wgf_moment_name(at.kind, WGF_PART_VALUE));
    }
    wgf_table_cell(table, "%s", wgf_query_name(report->query, counts[at.row]));
    wgf_table_cell(
        table, "%s",
        at.kind == WGF_MOMENT_COVARIANCE ? wgf_query_name(report->query, counts[at.column]) : "");
    for (wgf_moment_part part = first_part(report); part <= last_part(report); part++) {
        add_value(table, out, report, at, part);
    }
}

void wgf_write_moments_table(const wgf_call *call, const wgf_moments_report *report)
{
    wgf_table table = {0};
    wgf_table_column(&table, "moment", WGF_COLUMN_TEXT);
    wgf_table_column(&table, "name", WGF_COLUMN_TEXT);
    wgf_table_column(&table, "other", WGF_COLUMN_TEXT);
    for (wgf_moment_part part = first_part(report); part <= last_part(report); part++) {
        wgf_table_column(&table, part_names[part], WGF_COLUMN_NUMBER);
        if (report->digits == 0) {
            wgf_table_column(&table, decimal_names[part], WGF_COLUMN_NUMBER);
        }
    }
    slong degree = nonlinear_degree(report);
    add_form_columns(&table, report, degree);
    for (wgf_moment_index at = {0}; at.kind <= WGF_MOMENT_CUMULANTS; at.kind++) {
        for (at.row = 0; at.row < report->counts.length; at.row++) {
            for (at.column = 0; at.column < wgf_moments_columns(report->found, at.kind) &&
                                wgf_output_poll(call->out);
                 at.column++) {
                add_row(&table, call->out, report, at);
                add_form_cells(&table, call->out, report, at, degree);
            }
        }
    }
    wgf_table_write(call->out, &table, call->format);
}
