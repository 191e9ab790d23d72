#include "cli/commands/wait/report.h"

#include "cli/output/cells.h"
#include "cli/process/progress.h"
#include "lib/model/query_internal.h"

static bool is_race(const cli_wait *found)
{
    return wgf_query_counts(found->query) > 1;
}

static const wgf_formula *chance_to_win(const cli_wait *found, slong count)
{
    return wgf_array_entry(wgf_wait_first(found->wait), count, 0);
}

static bool may_never_end(const cli_wait *found)
{
    return wgf_wait_mean(found->wait) == NULL;
}

static void write_json(FILE *out, const cli_wait *found)
{
    const wgf_wait *wait = found->wait;
    slong digits = found->digits;
    json_t *first = json_array();
    json_t *possible = json_array();
    for (slong count = 0; count < wgf_query_counts(found->query); count++) {
        json_array_append_new(first, cli_json_value(chance_to_win(found, count), digits));
        json_array_append_new(possible, json_boolean(wgf_wait_can_occur(wait, count)));
    }
    json_t *document = json_pack("{so}", "legend", cli_json_legend(found->query));
    json_object_set_new(document, "mean", cli_json_value(wgf_wait_mean(wait), digits));
    json_object_set_new(document, "variance", cli_json_value(wgf_wait_variance(wait), digits));
    json_object_set_new(document, "first", first);
    json_object_set_new(document, "tie", cli_json_value(wgf_wait_tie(wait), digits));
    json_object_set_new(document, "never", cli_json_value(wgf_wait_never(wait), digits));
    json_object_set_new(document, "can_occur", possible);
    if (found->function != NULL) {
        json_object_update_new(document, cli_json_quotient(found->function));
    }
    cli_json_write(out, document);
}

static void add_row(cli_table *table, const char *quantity, const char *pattern,
                    const wgf_formula *value, slong digits)
{
    cli_table_cell(table, "%s", quantity);
    cli_table_cell(table, "%s", pattern);
    cli_table_value(table, value, digits);
}

static void write_rows(const cli_call *call, const cli_wait *found)
{
    slong digits = found->digits;
    cli_table table = {0};
    cli_table_column(&table, "quantity", CLI_WORDS);
    cli_table_column(&table, "name", CLI_WORDS);
    cli_table_column(&table, "value", CLI_NUMBERS);
    if (digits == 0) {
        cli_table_column(&table, "decimal", CLI_NUMBERS);
    }
    add_row(&table, "mean", "", wgf_wait_mean(found->wait), digits);
    add_row(&table, "variance", "", wgf_wait_variance(found->wait), digits);
    for (slong count = 0; count < wgf_query_counts(found->query); count++) {
        add_row(&table, "first", wgf_query_name(found->query, count), chance_to_win(found, count),
                digits);
    }
    add_row(&table, "tie", "", wgf_wait_tie(found->wait), digits);
    add_row(&table, "never", "", wgf_wait_never(found->wait), digits);
    if (found->function != NULL) {
        add_row(&table, "gf", "", found->function, digits);
    }
    cli_table_write(call->out, &table, call->format);
    cli_table_clear(&table);
}

static void write_script(const cli_call *call, const cli_wait *found)
{
    wgf_script *script = cli_script_new(call, found->query, true);
    wgf_script_remark(script, "The wait is the number of letters until a pattern first ends.");
    if (may_never_end(found)) {
        wgf_script_remark(script, "The mean wait is infinite: no pattern need ever occur.");
        wgf_script_formula(script, "never", wgf_wait_never(found->wait));
    } else {
        wgf_script_formula(script, "mean", wgf_wait_mean(found->wait));
        wgf_script_formula(script, "variance", wgf_wait_variance(found->wait));
    }
    if (is_race(found)) {
        wgf_script_list(script, "first", wgf_wait_first(found->wait), 1);
    }
    if (!wgf_formula_is_zero(wgf_wait_tie(found->wait))) {
        wgf_script_formula(script, "tie", wgf_wait_tie(found->wait));
    }
    if (found->function != NULL) {
        wgf_script_formula(script, "G", found->function);
    }
    cli_script_write(call, script);
}

typedef struct {
    FILE *out;
    const cli_wait *found;
    bool rounded; /* some value, unasked */
} page;

static char *value_text(page *self, const wgf_formula *value)
{
    if (value == NULL) {
        return wgf_copy_text("infinite");
    }
    slong digits = self->found->digits;
    return digits > 0 ? cli_rounded_text(value, digits) : cli_brief_text(&self->rounded, value);
}

static void write_value(page *self, const char *label, const wgf_formula *value)
{
    char *text = value_text(self, value);
    fprintf(self->out, "%s%s\n", label, text);
    wgf_free(text);
}

static void write_race(page *self)
{
    const cli_wait *found = self->found;
    cli_table table = {0};
    cli_table_column(&table, "pattern", CLI_WORDS);
    cli_table_column(&table, "chance to be first", CLI_WORDS);
    for (slong count = 0; count < wgf_query_counts(found->query); count++) {
        cli_table_cell(&table, "%s", wgf_query_name(found->query, count));
        cli_table_take(&table, wgf_wait_can_occur(found->wait, count)
                                   ? value_text(self, chance_to_win(found, count))
                                   : wgf_copy_text("0 (can never occur)"));
    }
    fputc('\n', self->out);
    cli_table_write(self->out, &table, CLI_TEXT);
    cli_table_clear(&table);
    if (!wgf_formula_is_zero(wgf_wait_tie(found->wait))) {
        write_value(self, "\nA tie counts for each pattern in it. The chance of a tie is ",
                    wgf_wait_tie(found->wait));
    }
}

static void write_text(const cli_call *call, const cli_wait *found)
{
    FILE *out = call->out;
    page self = {.out = out, .found = found};
    cli_write_description(out, found->query, true);
    fputs("The number of letters until ", out);
    cli_write_visible(out, found->query->patterns->count > 1 ? "a pattern"
                                                             : wgf_query_name(found->query, 0));
    fputs(" first ends:\n", out);
    write_value(&self, "  mean      ", wgf_wait_mean(found->wait));
    write_value(&self, "  variance  ", wgf_wait_variance(found->wait));
    if (may_never_end(found)) {
        write_value(&self, "The chance that this never happens is ", wgf_wait_never(found->wait));
    }
    if (is_race(found)) {
        write_race(&self);
    }
    if (found->function != NULL) {
        fputs("\nThe coefficient of z^n is the chance that it takes n letters:\n", out);
        wgf_script *script = cli_script_new(call, NULL, true);
        wgf_script_formula(script, "G", found->function);
        cli_script_write(call, script);
    }
    cli_write_rounding_remark(out, self.rounded);
}

void cli_write_wait(const cli_call *call, const cli_wait *found)
{
    cli_end_progress();
    if (call->format == CLI_JSON) {
        write_json(call->out, found);
    } else if (call->format == CLI_TEXT) {
        write_text(call, found);
    } else if (CLI_FORMAT(call->format) & CLI_TABLE_FORMATS) {
        write_rows(call, found);
    } else {
        write_script(call, found);
    }
}
