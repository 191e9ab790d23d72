/* wordgf asymptotics: how fast the number of texts that meet conditions grows. */
#include "cli/options/question/question.h"
#include "cli/output/formula.h"
#include "cli/output/table.h"
#include "gf/asymptotics/asymptotics.h"
#include "lib/base/memory.h"

enum {
    USUAL_DIGITS = 12
};

static const wgf_option_group own_options = {
    "What to ask",
    (const wgf_option[]){
        {"digits", 0, "D", "certified digits, 12 by default", .least = 1, .most = WORD_MAX},
        {"growth-only", .help = "the growth rate alone, which needs no generating function"},
        {0},
    },
};

static void write_ball(wgf_output *out, const char *label, const arb_t ball, slong digits)
{
    char *text = wgf_ball_text(ball, digits);
    wgf_output_printf(out, "%-10s%s\n", label, text);
    wgf_free(text);
}

static void write_constants(wgf_output *out, const wgf_asymptotics *result, slong digits)
{
    slong period = wgf_asymptotics_period(result);
    wgf_table table = {0};
    char heading[32];
    snprintf(heading, sizeof heading, "n mod %ld", period);
    wgf_table_column(&table, heading, WGF_COLUMN_NUMBER);
    wgf_table_column(&table, "constant", WGF_COLUMN_TEXT);
    bool some_vanish = false;
    for (slong residue = 0; residue < period && wgf_output_poll(out); residue++) {
        wgf_table_cell(&table, "%ld", residue);
        wgf_table_take(&table, wgf_ball_text(wgf_asymptotics_constant(result, residue), digits));
        some_vanish = some_vanish || arb_is_zero(wgf_asymptotics_constant(result, residue));
    }
    wgf_output_printf(out, "%-10s%ld\n\n", "period", period);
    wgf_table_write(out, &table, WGF_FORMAT_TEXT);
    if (some_vanish) {
        wgf_output_puts(out, "\nWhere the constant is 0, a(n) is 0 or of a smaller order.\n");
    }
}

static void write_text(wgf_output *out, const wgf_asymptotics *result, slong digits)
{
    slong zero_from = wgf_asymptotics_zero_from(result);
    if (zero_from == 0) {
        wgf_output_puts(out, "There are no such texts: a(n) = 0.\n");
        return;
    }
    if (zero_from > 0) {
        wgf_output_printf(out,
                          "There are finitely many such texts, and the longest has length %ld.\n",
                          zero_from - 1);
        return;
    }
    wgf_output_puts(out, "a(n) ~ constant * n^power * growth^n\n\n");
    write_ball(out, "growth", wgf_asymptotics_growth(result), digits);
    wgf_output_printf(out, "%-10s%ld\n", "power", wgf_asymptotics_power(result));
    if (wgf_asymptotics_period(result) == 1) {
        write_ball(out, "constant", wgf_asymptotics_constant(result, 0), digits);
    } else {
        write_constants(out, result, digits);
    }
}

static void write_json(wgf_output *out, const wgf_query *query, const wgf_asymptotics *result,
                       slong digits)
{
    slong period = wgf_asymptotics_period(result);
    wgf_json_begin(out, WGF_JSON_INDENTED);
    wgf_json_texts(out, query);
    wgf_json_ball(out, "growth", wgf_asymptotics_growth(result), digits);
    wgf_json_natural(out, "power", wgf_asymptotics_power(result));
    wgf_json_natural(out, "period", period);
    wgf_json_open(out, "constants", WGF_EVENT_LIST);
    for (slong residue = 0; residue < period && wgf_output_poll(out); residue++) {
        wgf_json_ball(out, NULL, wgf_asymptotics_constant(result, residue), digits);
    }
    wgf_json_close(out);
    wgf_json_natural(out, "zero_from", wgf_asymptotics_zero_from(result));
    wgf_json_end(out);
}

static wgf_status answer_in_full(const wgf_call *call, const wgf_query *query, slong digits)
{
    wgf_call_default_states(call, WGF_STATES_FOR_SOLVING);
    wgf_asymptotics *result = NULL;
    wgf_status status = wgf_asymptotics_new(&result, query, digits, call->ctx);
    if (status == WGF_OK && call->format == WGF_FORMAT_JSON) {
        write_json(call->out, query, result, digits);
    } else if (status == WGF_OK) {
        wgf_write_description(call->out, query, false);
        write_text(call->out, result, digits);
    }
    wgf_asymptotics_free(result);
    return status;
}

static wgf_status answer_growth(const wgf_call *call, const wgf_query *query, slong digits)
{
    arb_t growth;
    arb_init(growth);
    wgf_status status = wgf_growth(growth, query, digits, call->ctx);
    if (status == WGF_OK && call->format == WGF_FORMAT_JSON) {
        wgf_json_begin(call->out, WGF_JSON_INDENTED);
        wgf_json_texts(call->out, query);
        wgf_json_ball(call->out, "growth", growth, digits);
        wgf_json_end(call->out);
    } else if (status == WGF_OK) {
        wgf_write_description(call->out, query, false);
        write_ball(call->out, "growth", growth, digits);
    }
    arb_clear(growth);
    return status;
}

static wgf_status run(wgf_call *call)
{
    const wgf_query *query = call->question.query;
    slong digits = wgf_call_number(call, "digits", USUAL_DIGITS);
    wgf_note_unconditioned(query, call->ctx);
    return (wgf_call_has(call, "growth-only") ? answer_growth : answer_in_full)(call, query,
                                                                                digits);
}

const wgf_command wgf_asymptotics_command = {
    .name = "asymptotics",
    .summary = "how fast the texts that meet conditions grow, certified",
    .usage = "-a LETTERS PATTERN... (--avoid | --where COND,...) [OPTIONS]",
    .description =
        "Gives a(n) ~ constant * n^power * growth^n, where a(n) is the number of texts of length n "
        "that meet --avoid, --where, --forbid or --match, or with -p or --model their weight. "
        "The constant may depend "
        "on n modulo a period. Every digit is certified, and the power, the period and the "
        "constants that are 0 are exact.\n"
        "A count that no condition names may take any value. Weights must be numbers, not "
        "negative, and conditions may not compare counts.",
    .examples = "wordgf asymptotics -a ab --avoid aa --digits 30\n"
                "wordgf asymptotics -a 01 0101 --where x=2\n"
                "wordgf asymptotics -a dna -p uniform --avoid GAATTC GGATCC\n"
                "wordgf asymptotics -a NSEW --avoid NS SN EW WE --growth-only",
    .groups = {&own_options, &wgf_condition_options, &wgf_text_options, &wgf_pattern_options,
               &wgf_source_options, &wgf_counting_options},
    .refused = {&wgf_symmetry_options},
    .formats = WGF_BASIC_FORMATS,
    .prepare = wgf_read_question,
    .run = run,
};
