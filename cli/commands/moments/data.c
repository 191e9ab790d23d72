/* The moments for programs: JSON and tables. */
#include "cli/commands/moments/report.h"
#include "gf/export/linear_form.h"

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

static json_t *json_entry(const wgf_moments_report *report, wgf_moment_index at,
                          wgf_moment_part part)
{
    if (wgf_moment_ball(report, at) != NULL) {
        return wgf_json_ball(wgf_moment_ball(report, at), report->digits);
    }
    return wgf_json_value(wgf_moment_exact(report, at, part), report->digits);
}

static json_t *json_entries(const wgf_moments_report *report, wgf_moment_kind kind,
                            wgf_moment_part part)
{
    json_t *rows = json_array();
    for (wgf_moment_index at = {kind, 0, 0}; at.row < report->counts.length; at.row++) {
        json_t *entries = kind == WGF_MOMENT_MEAN ? rows : json_array();
        for (at.column = 0; at.column < wgf_moments_columns(report->found, kind); at.column++) {
            if (kind == WGF_MOMENT_COVARIANCE && at.column < at.row) {
                json_t *mirrored = json_array_get(rows, (size_t)at.column);
                json_array_append(entries, json_array_get(mirrored, (size_t)at.row));
            } else {
                json_array_append_new(entries, json_entry(report, at, part));
            }
        }
        if (entries != rows) {
            json_array_append_new(rows, entries);
        }
    }
    return rows;
}

void wgf_write_moments_json(const wgf_call *call, const wgf_moments_report *report)
{
    json_t *document = json_pack("{so}", "legend", wgf_json_legend(report->query));
    if (report->length >= 0) {
        json_object_set_new(document, "length", json_integer(report->length));
    }
    for (wgf_moment_kind kind = 0; kind <= WGF_MOMENT_CUMULANTS; kind++) {
        for (wgf_moment_part part = first_part(report);
             part <= last_part(report) && wgf_moments_columns(report->found, kind) > 0; part++) {
            json_object_set_new(document, wgf_moment_name(kind, part),
                                json_entries(report, kind, part));
        }
    }
    if (report->length < 0) {
        slong from = wgf_moments_exact_from(report->found);
        json_object_set_new(document, "exact_from", from >= 0 ? json_integer(from) : json_null());
    }
    wgf_json_write(call->out, document);
}

static void add_value(wgf_table *table, const wgf_moments_report *report, wgf_moment_index at,
                      wgf_moment_part part)
{
    arb_srcptr ball = wgf_moment_ball(report, at);
    if (ball != NULL && arb_contains_zero(ball) && !arb_is_zero(ball)) {
        /* Such a ball has no significant digit, but this many places are proved to be 0. */
        wgf_table_cell(table, "0e-%ld", 2 * report->digits + 29);
    } else if (ball != NULL) {
        wgf_table_take(table, wgf_ball_text(ball, report->digits));
    } else {
        wgf_table_value(table, wgf_moment_exact(report, at, part), report->digits);
    }
}

static void add_row(wgf_table *table, const wgf_moments_report *report, wgf_moment_index at)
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
        add_value(table, report, at, part);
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
    for (wgf_moment_index at = {0}; at.kind <= WGF_MOMENT_CUMULANTS; at.kind++) {
        for (at.row = 0; at.row < report->counts.length; at.row++) {
            for (at.column = 0; at.column < wgf_moments_columns(report->found, at.kind);
                 at.column++) {
                add_row(&table, report, at);
            }
        }
    }
    wgf_table_write(call->out, &table, call->format);
    wgf_table_clear(&table);
}
