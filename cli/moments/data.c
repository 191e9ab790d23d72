/* The moments for programs: JSON, tables and code. */
#include "cli/moments/report.h"

static const char *const part_names[] = {
    [WGF_PART_VALUE] = "value", [WGF_PART_RATE] = "rate", [WGF_PART_CONSTANT] = "constant"};

static wgf_part first_part(const cli_moments *report)
{
    return report->length >= 0 ? WGF_PART_VALUE : WGF_PART_RATE;
}

static wgf_part last_part(const cli_moments *report)
{
    return report->length >= 0 ? WGF_PART_VALUE : WGF_PART_CONSTANT;
}

/* Such as "mean" or "mean_rate". */
static wgf_excerpt key_of(cli_moment_kind kind, wgf_part part)
{
    wgf_excerpt key;
    snprintf(key.text, sizeof key.text, part == WGF_PART_VALUE ? "%s" : "%s_%s",
             cli_moment_names[kind], part_names[part]);
    return key;
}

static json_t *json_entry(const cli_moments *report, cli_moment at, wgf_part part)
{
    if (report->digits == 0) {
        return cli_json_formula(cli_moment_exact(report, at, part));
    }
    arb_t ball;
    arb_init(ball);
    json_t *entry =
        cli_moment_ball(ball, report, at, part) ? cli_json_ball(ball, report->digits) : json_null();
    arb_clear(ball);
    return entry;
}

static json_t *json_entries(const cli_moments *report, cli_moment_kind kind, wgf_part part)
{
    json_t *rows = json_array();
    for (cli_moment at = {kind, 0, 0}; at.row < report->counts.length; at.row++) {
        json_t *entries = kind == CLI_MEAN ? rows : json_array();
        for (at.column = 0; at.column < cli_moment_columns(report, kind); at.column++) {
            json_array_append_new(entries, json_entry(report, at, part));
        }
        if (entries != rows) {
            json_array_append_new(rows, entries);
        }
    }
    return rows;
}

void cli_moments_write_json(const cli_call *call, const cli_moments *report)
{
    json_t *document = json_pack("{so}", "counts", cli_json_counts(report->query));
    if (report->length >= 0) {
        json_object_set_new(document, "length", json_integer(report->length));
    }
    for (cli_moment_kind kind = 0; kind < CLI_MOMENT_KINDS; kind++) {
        for (wgf_part part = first_part(report);
             part <= last_part(report) && cli_moment_columns(report, kind) > 0; part++) {
            json_object_set_new(document, key_of(kind, part).text,
                                json_entries(report, kind, part));
        }
    }
    if (report->length < 0) {
        slong from = wgf_moments_exact_from(report->exact);
        json_object_set_new(document, "exact_from", from >= 0 ? json_integer(from) : json_null());
    }
    cli_json_write(call->out, document);
}

static void add_ball(cli_table *table, const cli_moments *report, cli_moment at, wgf_part part)
{
    json_t *ball = json_entry(report, at, part);
    cli_table_take(table, wgf_copy_text(json_string_value(json_object_get(ball, "mid"))));
    cli_table_take(table, wgf_copy_text(json_string_value(json_object_get(ball, "rad"))));
    json_decref(ball);
}

static void add_row(cli_table *table, const cli_moments *report, cli_moment at)
{
    const wgf_id *counts = report->counts.items;
    if (at.kind == CLI_CUMULANTS) {
        cli_table_cell(table, "cumulant%ld", (long)at.column + 1);
    } else {
        cli_table_cell(table, "%s", cli_moment_names[at.kind]);
    }
    cli_table_cell(table, "%s", wgf_query_name(report->query, counts[at.row]));
    cli_table_cell(table, "%s",
                   at.kind == CLI_COVARIANCE ? wgf_query_name(report->query, counts[at.column])
                                             : "");
    for (wgf_part part = first_part(report); part <= last_part(report); part++) {
        if (report->digits > 0) {
            add_ball(table, report, at, part);
        } else {
            cli_table_exact(table, cli_moment_exact(report, at, part));
        }
    }
}

void cli_moments_write_rows(const cli_call *call, const cli_moments *report)
{
    cli_table table = {0};
    cli_table_column(&table, "moment", CLI_WORDS);
    cli_table_column(&table, "pattern", CLI_WORDS);
    cli_table_column(&table, "other", CLI_WORDS);
    for (wgf_part part = first_part(report); part <= last_part(report); part++) {
        wgf_buffer heading = {0};
        if (part != WGF_PART_VALUE) {
            wgf_buffer_printf(&heading, "%s_", part_names[part]);
        }
        wgf_buffer_puts(&heading, report->digits > 0 ? "radius" : "decimal");
        cli_table_column(&table, part_names[part], CLI_NUMBERS);
        cli_table_column(&table, heading.bytes, CLI_NUMBERS);
        wgf_buffer_clear(&heading);
    }
    for (cli_moment at = {0}; at.kind < CLI_MOMENT_KINDS; at.kind++) {
        for (at.row = 0; at.row < report->counts.length; at.row++) {
            for (at.column = 0; at.column < cli_moment_columns(report, at.kind); at.column++) {
                add_row(&table, report, at);
            }
        }
    }
    cli_table_write(call->out, &table, call->format);
    cli_table_clear(&table);
}

/* Programs get a list and a matrix whatever the number of counts; a paper does not want them for
 * one. */
static void add_array(wgf_script *script, const cli_call *call, cli_moment_kind kind, wgf_part part,
                      const wgf_array *entries)
{
    if (call->format == CLI_LATEX && entries->rows == 1 && kind != CLI_CUMULANTS &&
        part == WGF_PART_VALUE) {
        wgf_script_formula(script, kind == CLI_MEAN ? "mean" : "variance", entries->entries[0]);
    } else if (kind == CLI_MEAN) {
        wgf_script_list(script, key_of(kind, part).text, entries, 1);
    } else {
        wgf_script_matrix(script, key_of(kind, part).text, entries, 1);
    }
}

/* Each moment of a kind as rate * n + constant, or NULL if a constant oscillates. */
static wgf_array *linear_forms(const cli_moments *report, cli_moment_kind kind)
{
    wgf_ring *ring = cli_linear_ring(report);
    wgf_array *forms = wgf_array_new(ring, report->counts.length, cli_moment_columns(report, kind));
    wgf_ring_release(ring);
    for (slong i = 0; i < forms->rows * forms->columns; i++) {
        cli_moment at = {kind, i / forms->columns, i % forms->columns};
        const wgf_formula *constant = cli_moment_exact(report, at, WGF_PART_CONSTANT);
        if (constant == NULL) {
            wgf_array_free(forms);
            return NULL;
        }
        wgf_formula *term = cli_linear_term(report, at, forms->ring);
        forms->entries[i] = wgf_formula_copy(constant, forms->ring);
        wgf_formula_add(forms->entries[i], forms->entries[i], term);
        wgf_formula_free(term);
    }
    return forms;
}

static void add_kind(wgf_script *script, const cli_call *call, const cli_moments *report,
                     cli_moment_kind kind)
{
    wgf_array *forms = report->length < 0 ? linear_forms(report, kind) : NULL;
    if (forms != NULL) {
        add_array(script, call, kind, WGF_PART_VALUE, forms);
        wgf_array_free(forms);
        return;
    }
    if (report->length < 0) {
        wgf_script_remark(script, "A constant that oscillates with the length is left undefined.");
    }
    for (wgf_part part = first_part(report); part <= last_part(report); part++) {
        add_array(script, call, kind, part, cli_moment_array(report, kind, part));
    }
}

void cli_moments_write_script(const cli_call *call, const cli_moments *report)
{
    wgf_script *script = cli_script_new(call, report->query, true);
    wgf_buffer remark = {0};
    char *scope = cli_moments_scope(report);
    wgf_buffer_printf(&remark, "%s:", scope);
    wgf_script_remark(script, remark.bytes);
    for (cli_moment_kind kind = 0; kind < CLI_MOMENT_KINDS; kind++) {
        if (cli_moment_columns(report, kind) > 0) {
            add_kind(script, call, report, kind);
        }
    }
    cli_script_write(call, script);
    wgf_buffer_clear(&remark);
    wgf_free(scope);
}
