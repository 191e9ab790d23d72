#include "gf/wait/wait.h"

#include "cli/cells.h"
#include "cli/progress.h"
#include "cli/question.h"
#include "lib/query_internal.h"

static const cli_group wait_options = {
    "What to ask",
    (const cli_option[]){
        {"gf", 0, NULL, "also give the generating function, the sum of P(T = n) z^n", false},
        {0},
    },
};

typedef struct {
    const wgf_query *query;
    wgf_wait *wait;
    wgf_formula *function; /* with --gf */
} answer;

static bool is_race(const answer *found)
{
    return wgf_query_counts(found->query) > 1;
}

static bool may_never_end(const answer *found)
{
    return wgf_wait_mean(found->wait) == NULL;
}

static void write_json(FILE *out, const answer *found)
{
    json_t *possible = json_array();
    for (slong count = 0; count < wgf_query_counts(found->query); count++) {
        json_array_append_new(possible, json_boolean(wgf_wait_can_occur(found->wait, count)));
    }
    json_t *document =
        json_pack("{sososososososo}", "legend", cli_json_legend(found->query), "mean",
                  cli_json_formula(wgf_wait_mean(found->wait)), "variance",
                  cli_json_formula(wgf_wait_variance(found->wait)), "first",
                  cli_json_list(wgf_wait_first(found->wait)), "tie",
                  cli_json_formula(wgf_wait_tie(found->wait)), "never",
                  cli_json_formula(wgf_wait_never(found->wait)), "can_occur", possible);
    if (found->function != NULL) {
        json_object_update_new(document, cli_json_quotient(found->function));
    }
    cli_json_write(out, document);
}

static void add_row(cli_table *table, const char *quantity, const char *pattern,
                    const wgf_formula *value)
{
    cli_table_cell(table, "%s", quantity);
    cli_table_cell(table, "%s", pattern);
    cli_table_exact(table, value);
}

static void write_rows(const cli_call *call, const answer *found)
{
    cli_table table = {0};
    cli_table_column(&table, "quantity", CLI_WORDS);
    cli_table_column(&table, "name", CLI_WORDS);
    cli_table_column(&table, "value", CLI_NUMBERS);
    cli_table_column(&table, "decimal", CLI_NUMBERS);
    add_row(&table, "mean", "", wgf_wait_mean(found->wait));
    add_row(&table, "variance", "", wgf_wait_variance(found->wait));
    for (slong count = 0; count < wgf_query_counts(found->query); count++) {
        add_row(&table, "first", wgf_query_name(found->query, count),
                wgf_array_entry(wgf_wait_first(found->wait), count, 0));
    }
    add_row(&table, "tie", "", wgf_wait_tie(found->wait));
    add_row(&table, "never", "", wgf_wait_never(found->wait));
    if (found->function != NULL) {
        add_row(&table, "gf", "", found->function);
    }
    cli_table_write(call->out, &table, call->format);
    cli_table_clear(&table);
}

static void write_script(const cli_call *call, const answer *found)
{
    wgf_script *script = cli_script_new(call, found->query, true);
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

static void write_value(FILE *out, const char *label, const wgf_formula *value, bool *rounded)
{
    char *text = value != NULL ? cli_brief_text(rounded, value) : wgf_copy_text("infinite");
    fprintf(out, "%s%s\n", label, text);
    wgf_free(text);
}

static void write_race(FILE *out, const answer *found, bool *rounded)
{
    cli_table table = {0};
    cli_table_column(&table, "pattern", CLI_WORDS);
    cli_table_column(&table, "chance to be first", CLI_WORDS);
    for (slong count = 0; count < wgf_query_counts(found->query); count++) {
        const wgf_formula *chance = wgf_array_entry(wgf_wait_first(found->wait), count, 0);
        cli_table_cell(&table, "%s", wgf_query_name(found->query, count));
        cli_table_take(&table, wgf_wait_can_occur(found->wait, count)
                                   ? cli_brief_text(rounded, chance)
                                   : wgf_copy_text("0 (can never occur)"));
    }
    fputc('\n', out);
    cli_table_write(out, &table, CLI_TEXT);
    cli_table_clear(&table);
    if (!wgf_formula_is_zero(wgf_wait_tie(found->wait))) {
        write_value(out, "\nA tie counts for each pattern in it. The chance of a tie is ",
                    wgf_wait_tie(found->wait), rounded);
    }
}

static void write_text(const cli_call *call, const answer *found)
{
    FILE *out = call->out;
    bool rounded = false;
    wgf_script *script = cli_script_new(call, NULL, true);
    cli_script_describe(script, found->query, true);
    cli_script_write(call, script);
    fputs("\nThe number of letters until ", out);
    cli_write_visible(out, found->query->patterns->count > 1 ? "a pattern"
                                                             : wgf_query_name(found->query, 0));
    fputs(" first ends:\n", out);
    write_value(out, "  mean      ", wgf_wait_mean(found->wait), &rounded);
    write_value(out, "  variance  ", wgf_wait_variance(found->wait), &rounded);
    if (may_never_end(found)) {
        write_value(out, "The chance that this never happens is ", wgf_wait_never(found->wait),
                    &rounded);
    }
    if (is_race(found)) {
        write_race(out, found, &rounded);
    }
    if (found->function != NULL) {
        fputs("\nThe coefficient of z^n is the chance that it takes n letters:\n", out);
        script = cli_script_new(call, NULL, true);
        wgf_script_formula(script, "G", found->function);
        cli_script_write(call, script);
    }
    cli_write_rounding_remark(out, rounded);
}

static void write_answer(const cli_call *call, const answer *found)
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

static wgf_status run(cli_call *call)
{
    cli_question question = {0};
    wgf_status status = cli_read_question(&question, call);
    answer found = {.query = question.query};
    cli_limit_states_for_solving(call);
    if (status == WGF_OK) {
        status = wgf_wait_new(&found.wait, question.query, call->ctx);
    }
    if (status == WGF_OK && cli_has(call, "gf")) {
        status = cli_blame(call, "gf", wgf_wait_gf(&found.function, question.query, call->ctx));
    }
    if (status == WGF_OK) {
        write_answer(call, &found);
    }
    wgf_formula_free(found.function);
    wgf_wait_free(found.wait);
    cli_question_clear(&question);
    return status;
}

const cli_command cli_wait_command = {
    .name = "wait",
    .summary = "the time until a pattern first occurs, and which one wins",
    .usage = "-a LETTERS PATTERN... [OPTIONS]",
    .description =
        "Letters are drawn one by one until a pattern first ends. Gives the exact mean and "
        "variance of the number of letters drawn, and each pattern's chance to end then. If "
        "several end together, each of them counts as first. Without weights the letters are "
        "equally likely; weights may be symbols, and the source may be a Markov chain.",
    .examples = "wordgf wait -a A-Z ABRACADABRA\n"
                "wordgf wait -a HT THTH HTHH\n"
                "wordgf wait -p H=p,T=1-p HTHTH HTHH --format latex\n"
                "wordgf wait -a 1-6 66 --gf",
    .groups = {&wait_options, &cli_pattern_options, &cli_source_options, &cli_counting_options},
    .refused = &cli_condition_options,
    .formats = CLI_BASIC_FORMATS | CLI_TABLE_FORMATS | CLI_FORMULA_FORMATS,
    .run = run,
};
