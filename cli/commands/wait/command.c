/* wordgf wait: the time until a pattern first occurs. */
#include "cli/options/question/question.h"
#include "cli/output/formula.h"
#include "gf/stats/wait/wait.h"
#include "lib/model/query_internal.h"

typedef struct {
    wgf_output *out;
    const wgf_query *query;
    wgf_wait *wait;
    wgf_formula *function; /* with --gf */
    slong digits;          /* 0 if exact values are to be shown */
    bool rounded;          /* whether text has shown a value rounded without --digits */
} wait_report;

static bool is_race(const wait_report *found)
{
    return wgf_query_counts(found->query) > 1;
}

static const wgf_formula *chance_to_win(const wait_report *found, slong count)
{
    return wgf_array_entry(wgf_wait_first(found->wait), count, 0);
}

static bool may_never_end(const wait_report *found)
{
    return wgf_wait_mean(found->wait) == NULL;
}

static const char end_anchor_remark[] = "An end anchor holds at the last letter drawn.";

/* The sentence that says what is waited for, without its full stop. */
static void put_meaning(wgf_buffer *text, const wgf_query *query, const char *start,
                        const char *pattern)
{
    wgf_query_traits traits = wgf_traits_of(query);
    /* After a word, an occurrence may end and yet not count. */
    wgf_buffer_printf(text, "%s number of %sletters until %s %s", start,
                      traits.after ? "further " : "", pattern,
                      !traits.after                      ? "first ends"
                      : traits.restarts || traits.clumps ? "next counts"
                                                         : "next ends");
}

static void write_json(wgf_output *out, const wait_report *found)
{
    const wgf_wait *wait = found->wait;
    slong digits = found->digits;
    wgf_json_begin(out, WGF_JSON_INDENTED);
    wgf_json_legend(out, found->query);
    wgf_json_value(out, "mean", wgf_wait_mean(wait), digits);
    wgf_json_value(out, "variance", wgf_wait_variance(wait), digits);
    wgf_json_open(out, "first", WGF_EVENT_LIST);
    for (slong count = 0; count < wgf_query_counts(found->query) && wgf_output_poll(out); count++) {
        wgf_json_value(out, NULL, chance_to_win(found, count), digits);
    }
    wgf_json_close(out);
    wgf_json_value(out, "tie", wgf_wait_tie(wait), digits);
    wgf_json_value(out, "never", wgf_wait_never(wait), digits);
    wgf_json_open(out, "can_occur", WGF_EVENT_LIST);
    for (slong count = 0; count < wgf_query_counts(found->query); count++) {
        wgf_json_boolean(out, NULL, wgf_wait_can_occur(wait, count));
    }
    wgf_json_close(out);
    if (found->function != NULL) {
        wgf_json_quotient(out, found->function);
    }
    wgf_json_end(out);
}

static void add_row(wgf_table *table, const char *quantity, const char *pattern,
                    const wgf_formula *value, const wait_report *found)
{
    wgf_table_cell(table, "%s", quantity);
    wgf_table_cell(table, "%s", pattern);
    wgf_table_value(table, found->out, value, found->digits);
}

static void write_rows(const wgf_call *call, const wait_report *found)
{
    wgf_table table = {0};
    wgf_table_column(&table, "quantity", WGF_COLUMN_TEXT);
    wgf_table_column(&table, "name", WGF_COLUMN_TEXT);
    wgf_table_column(&table, "value", WGF_COLUMN_NUMBER);
    if (found->digits == 0) {
        wgf_table_column(&table, "decimal", WGF_COLUMN_NUMBER);
    }
    add_row(&table, "mean", "", wgf_wait_mean(found->wait), found);
    add_row(&table, "variance", "", wgf_wait_variance(found->wait), found);
    for (slong count = 0; count < wgf_query_counts(found->query) && wgf_output_poll(call->out);
         count++) {
        add_row(&table, "first", wgf_query_name(found->query, count), chance_to_win(found, count),
                found);
    }
    add_row(&table, "tie", "", wgf_wait_tie(found->wait), found);
    add_row(&table, "never", "", wgf_wait_never(found->wait), found);
    if (found->function != NULL) {
        add_row(&table, "gf", "", found->function, found);
    }
    wgf_table_write(call->out, &table, call->format);
}

static void write_script(const wgf_call *call, const wait_report *found)
{
    wgf_script *script = wgf_call_script(call, found->query, true);
    wgf_buffer meaning = {0};
    put_meaning(&meaning, found->query, "The wait is the", "a pattern");
    wgf_add_remark(script, "%s.", meaning.bytes);
    wgf_buffer_clear(&meaning);
    if (found->query->patterns->at_end > 0) {
        wgf_script_remark(script, end_anchor_remark);
    }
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
    wgf_write_script(call->out, script);
}

static char *value_text(wait_report *found, const wgf_formula *value)
{
    if (value == NULL) {
        return wgf_copy_text("infinite");
    }
    slong digits = found->digits;
    return digits > 0 ? wgf_rounded_text(value, digits)
                      : wgf_brief_text(&found->rounded, found->out, value);
}

static void write_value(wait_report *found, const char *label, const wgf_formula *value)
{
    char *text = value_text(found, value);
    wgf_output_printf(found->out, "%s%s\n", label, text);
    wgf_free(text);
}

static void write_race(wait_report *found)
{
    wgf_table table = {0};
    wgf_table_column(&table, "pattern", WGF_COLUMN_TEXT);
    wgf_table_column(&table, "chance to be first", WGF_COLUMN_TEXT);
    for (slong count = 0; count < wgf_query_counts(found->query) && wgf_output_poll(found->out);
         count++) {
        wgf_table_cell(&table, "%s", wgf_query_name(found->query, count));
        wgf_table_take(&table, wgf_wait_can_occur(found->wait, count)
                                   ? value_text(found, chance_to_win(found, count))
                                   : wgf_copy_text("0 (can never occur)"));
    }
    wgf_output_putc(found->out, '\n');
    wgf_table_write(found->out, &table, WGF_FORMAT_TEXT);
    if (!wgf_formula_is_zero(wgf_wait_tie(found->wait))) {
        write_value(found, "\nA tie counts for each pattern in it. The chance of a tie is ",
                    wgf_wait_tie(found->wait));
    }
}

static void write_text(const wgf_call *call, wait_report *found)
{
    wgf_output *out = call->out;
    wgf_write_description(out, found->query, true);
    if (found->query->patterns->at_end > 0) {
        wgf_output_printf(out, "%s\n", end_anchor_remark);
    }
    wgf_buffer meaning = {0};
    put_meaning(&meaning, found->query, "The",
                found->query->patterns->count > 1 ? "a pattern" : wgf_query_name(found->query, 0));
    wgf_write_visible(out, meaning.bytes);
    wgf_buffer_clear(&meaning);
    wgf_output_puts(out, ":\n");
    write_value(found, "  mean      ", wgf_wait_mean(found->wait));
    write_value(found, "  variance  ", wgf_wait_variance(found->wait));
    if (may_never_end(found)) {
        write_value(found, "The chance that this never happens is ", wgf_wait_never(found->wait));
    }
    if (is_race(found)) {
        write_race(found);
    }
    if (found->function != NULL) {
        wgf_output_puts(out, "\nThe coefficient of z^n is the chance that it takes n letters:\n");
        wgf_script *script = wgf_call_script(call, NULL, true);
        wgf_script_formula(script, "G", found->function);
        wgf_write_script(call->out, script);
    }
    wgf_write_rounding_remark(out, found->rounded);
}

static void write_report(const wgf_call *call, wait_report *found)
{
    if (call->format == WGF_FORMAT_JSON) {
        write_json(call->out, found);
    } else if (call->format == WGF_FORMAT_TEXT) {
        write_text(call, found);
    } else if (wgf_format_is(call->format, WGF_TABLE_FORMATS)) {
        write_rows(call, found);
    } else {
        write_script(call, found);
    }
}

static const wgf_option_group wait_options = {
    "What to ask",
    (const wgf_option[]){
        {"gf", .help = "also give the generating function, the sum of P(T = n) z^n"},
        {"digits", 0, "D", "round the exact numbers to D significant digits",
         .traits = WGF_READ_LATE, .least = 1, .most = WGF_MOST_DIGITS_OF_EXACT},
        {0},
    },
};

static wgf_status run(wgf_call *call)
{
    wait_report found = {.out = call->out, .query = call->question.query};
    wgf_call_default_states(call, WGF_STATES_FOR_SOLVING);
    wgf_status status = wgf_read_digits(&found.digits, call);
    if (status == WGF_OK) {
        status = wgf_wait_new(&found.wait, call->question.query, call->ctx);
    }
    if (status == WGF_OK && wgf_call_has(call, "gf")) {
        status = wgf_call_locate(call, "gf",
                                 wgf_wait_gf(&found.function, call->question.query, call->ctx));
    }
    if (status == WGF_OK) {
        write_report(call, &found);
    }
    wgf_formula_free(found.function);
    wgf_wait_free(found.wait);
    return status;
}

const wgf_command wgf_wait_command = {
    .name = "wait",
    .summary = "the time until a pattern first occurs, and which one wins",
    .usage = "-a LETTERS PATTERN... [OPTIONS]",
    .description =
        "Letters are drawn one by one until a pattern first ends. Gives the exact mean and "
        "variance of the number of letters drawn, and each pattern's chance to end then. If "
        "several end together, each of them counts as first. Without weights the letters are "
        "equally likely; weights may be symbols, and the source may have memory. An end anchor "
        "holds at the last letter drawn. With --after, the game is already in progress.",
    .examples = "wordgf wait -a A-Z ABRACADABRA\n"
                "wordgf wait -a HT THTH HTHH\n"
                "wordgf wait -a HT THTH HTHH --after HT\n"
                "wordgf wait -p H=p,T=1-p HTHTH HTHH --format latex\n"
                "wordgf wait -a 1-6 66 --gf",
    .groups = {&wait_options, &wgf_pattern_options, &wgf_source_options, &wgf_counting_options,
               &wgf_after_options},
    .refused = {&wgf_condition_options, &wgf_symmetry_options, &wgf_text_options},
    .formats = WGF_BASIC_FORMATS | WGF_TABLE_FORMATS | WGF_FORMULA_FORMATS,
    .prepare = wgf_read_question_on_counts,
    .run = run,
};
