/* wordgf pvalue: both tails of one count. */
#include <string.h>

#include "cli/commands/scan/report.h"
#include "cli/options/question/question.h"
#include "cli/output/formula.h"
#include "cli/output/table.h"
#include "gf/stats/scan/method.h"
#include "gf/stats/tails/summary.h"
#include "lib/base/memory.h"
#include "lib/format/decimal_internal.h"
#include "lib/model/query_internal.h"

#define MOST_LETTERS WORD(1000000000000000)

static const char *const result_keys[WGF_SUMMARY_SIZE] = {"mean", "sd", "p_at_least", "p_at_most"};

typedef struct {
    const wgf_query *query;
    slong length;
    slong texts;
    slong k;
    slong digits;
    arb_ptr results;
    bool names_method;
    wgf_scan_results *estimated; /* NULL, or one row whose tails are estimates */
} pvalue_answer;

static const wgf_option_group own_options = {
    "The observation",
    (const wgf_option[]){
        {"length", 'n', "N", "the length of a text, such as 4938920 or 3e9", .traits = WGF_REQUIRED,
         .most = MOST_LETTERS},
        {"observed", 'k', "K", "the count that was seen", .traits = WGF_REQUIRED,
         .most = 1000 * MOST_LETTERS},
        {"texts", 0, "M", "sum the count over M independent texts of that length (default 1)",
         .least = 1, .most = MOST_LETTERS},
        {"digits", 0, "D", "significant digits to certify (default 6)", .least = 1, .most = 10000},
        WGF_TAILS_OPTION,
        {0},
    },
};

_Static_assert((int)WGF_SUMMARY_AT_MOST == (int)WGF_SCAN_VALUE_AT_MOST &&
                   (int)WGF_SUMMARY_SIZE == (int)WGF_OWN_VALUES,
               "a summary has a row's own values, in their order");

/* Estimates the results where a row of a scan would be estimated. */
static wgf_status try_estimate(pvalue_answer *asked, wgf_lengths *lengths, const wgf_call *call)
{
    wgf_background *background = NULL;
    wgf_context *silent = wgf_context_child(call->ctx);
    wgf_scan_results *results = wgf_scan_results_new(asked->digits);
    wgf_test *test = wgf_scan_results_add_test(results, asked->k);
    wgf_scan_rows_add(&results->rows, (wgf_scan_row){{WGF_NONE, WGF_NONE, WGF_NONE}, 0});
    wgf_status status = wgf_background_new(&background, asked->query->source, silent);
    if (status == WGF_OK) {
        wgf_query query = *asked->query;
        query.source = background->source;
        wgf_lengths *sorted = wgf_lengths_select(lengths, WGF_NONE);
        bool circular = wgf_traits_of(&query).circular;
        wgf_row_question question = {.linear = circular ? NULL : sorted,
                                     .circular = circular ? sorted : NULL};
        wgf_row_tester *tester =
            wgf_row_tester_new(&query, 0, background, asked->digits, wgf_read_tails(call));
        status = wgf_row_test_cheaply(test, tester, &question, silent);
        wgf_row_tester_free(tester);
        wgf_lengths_free(sorted);
    }
    wgf_background_free(background);
    background = NULL;
    if (status != WGF_OK) {
        wgf_context_adopt(call->ctx, silent);
    }
    wgf_context_free(silent);
    if (status != WGF_OK || test->estimate == NULL) {
        wgf_scan_results_free(results);
        return status;
    }
    asked->estimated = results;
    for (int i = 0; i < WGF_SUMMARY_SIZE; i++) {
        wgf_scan_results_best_value(asked->results + i, results, 0, (wgf_scan_value)i);
    }
    /* Certifying would have given the source's notes. */
    status = wgf_background_new(&background, asked->query->source, call->ctx);
    wgf_background_free(background);
    return status;
}

static bool is_estimate(const pvalue_answer *asked, int place)
{
    return asked->estimated != NULL && !arb_is_finite(asked->estimated->tests->values + place);
}

static const char *method_of(const pvalue_answer *asked)
{
    return asked->estimated != NULL ? "estimated" : "certified";
}

static wgf_status find_results(pvalue_answer *asked, const wgf_call *call)
{
    wgf_statistic *statistic = NULL;
    wgf_lengths *lengths = wgf_lengths_new();
    wgf_status status = wgf_lengths_add(lengths, asked->length, asked->texts, call->ctx);
    if (status == WGF_OK && wgf_read_tails(call) != WGF_TAILS_CERTIFIED) {
        status = try_estimate(asked, lengths, call);
    }
    if (status == WGF_OK && asked->estimated == NULL) {
        status = wgf_statistic_occurrences(&statistic, asked->query, 0, lengths, call->ctx);
    }
    if (status == WGF_OK && asked->estimated == NULL) {
        status = wgf_statistic_summary(asked->results, statistic, asked->k, asked->digits,
                                       call->format != WGF_FORMAT_JSON, call->ctx);
    }
    wgf_statistic_free(statistic);
    wgf_lengths_free(lengths);
    return status;
}

/* One count has no q. */
static void write_estimate(wgf_output *out, const pvalue_answer *asked)
{
    arb_t z;
    arb_init(z);
    wgf_json_open(out, "estimate", WGF_EVENT_OBJECT);
    for (int i = 0; i < WGF_SUMMARY_SIZE; i++) {
        wgf_json_take(out, result_keys[i], WGF_EVENT_STRING,
                      is_estimate(asked, i) ? wgf_ball_text(asked->results + i, asked->digits)
                                            : NULL);
    }
    bool has_z = wgf_scan_results_estimate(arb_midref(z), asked->estimated, 0, WGF_SCAN_VALUE_Z);
    wgf_json_take(out, "z", WGF_EVENT_STRING, has_z ? wgf_ball_text(z, asked->digits) : NULL);
    wgf_json_take(out, "log10_error", WGF_EVENT_STRING, wgf_row_error_text(asked->estimated, 0));
    wgf_json_close(out);
    arb_clear(z);
}

static void write_json(wgf_output *out, const pvalue_answer *asked)
{
    wgf_json_begin(out, WGF_JSON_INDENTED);
    wgf_json_string(out, "name", wgf_query_name(asked->query, 0));
    wgf_json_texts(out, asked->query);
    wgf_json_natural(out, "length", asked->length);
    wgf_json_natural(out, "texts", asked->texts);
    wgf_json_natural(out, "observed", asked->k);
    for (int i = 0; i < WGF_SUMMARY_SIZE; i++) {
        if (is_estimate(asked, i)) {
            wgf_json_string(out, result_keys[i], NULL);
        } else {
            wgf_json_ball(out, result_keys[i], asked->results + i, asked->digits);
        }
    }
    if (asked->names_method) {
        wgf_json_string(out, "method", method_of(asked));
    }
    if (asked->estimated != NULL) {
        write_estimate(out, asked);
    }
    wgf_json_end(out);
}

static void write_table(wgf_output *out, const pvalue_answer *asked, wgf_format format)
{
    static const char *const headings[] = {
        "length",     "texts",     "observed",         "mean",           "sd",
        "p_at_least", "p_at_most", "log10_p_at_least", "log10_p_at_most"};
    wgf_table table = {0};
    wgf_table_column(&table, "name", WGF_COLUMN_TEXT);
    for (slong i = 0; i < WGF_LENGTH(headings); i++) {
        wgf_table_column(&table, headings[i], WGF_COLUMN_NUMBER);
    }
    if (asked->names_method) {
        wgf_table_column(&table, "method", WGF_COLUMN_TEXT);
        wgf_table_column(&table, "log10_error", WGF_COLUMN_NUMBER);
    }
    wgf_table_cell(&table, "%s", wgf_query_name(asked->query, 0));
    wgf_table_cell(&table, "%ld", asked->length);
    wgf_table_cell(&table, "%ld", asked->texts);
    wgf_table_cell(&table, "%ld", asked->k);
    for (int i = 0; i < WGF_SUMMARY_SIZE; i++) {
        wgf_table_take(&table, wgf_ball_text(asked->results + i, asked->digits));
    }
    for (int i = WGF_SUMMARY_AT_LEAST; i <= WGF_SUMMARY_AT_MOST; i++) {
        wgf_table_take(&table, wgf_decimal_log10(asked->results + i));
    }
    if (asked->names_method) {
        wgf_table_cell(&table, "%s", method_of(asked));
        wgf_table_take(&table, asked->estimated != NULL ? wgf_row_error_text(asked->estimated, 0)
                                                        : wgf_copy_text(""));
    }
    wgf_table_write(out, &table, format);
}

static void write_text(wgf_output *out, const pvalue_answer *asked)
{
    char labels[WGF_SUMMARY_SIZE][48] = {"mean", "standard deviation"};
    snprintf(labels[WGF_SUMMARY_AT_LEAST], sizeof labels[WGF_SUMMARY_AT_LEAST], "P(x >= %ld)",
             asked->k);
    snprintf(labels[WGF_SUMMARY_AT_MOST], sizeof labels[WGF_SUMMARY_AT_MOST], "P(x <= %ld)",
             asked->k);
    int width =
        (int)FLINT_MAX(strlen(labels[WGF_SUMMARY_SD]), strlen(labels[WGF_SUMMARY_AT_LEAST]));
    wgf_write_heading(out, asked->query, true);
    const char *given = wgf_traits_of(asked->query).filtered ? ", given the conditions" : "";
    if (asked->texts == 1) {
        wgf_output_printf(out, "In a text of length %ld%s:\n", asked->length, given);
    } else {
        wgf_output_printf(out, "Summed over %ld independent texts of length %ld%s:\n", asked->texts,
                          asked->length, given);
    }
    for (int i = 0; i < WGF_SUMMARY_SIZE; i++) {
        char *text = wgf_ball_text(asked->results + i, asked->digits);
        wgf_output_printf(out, "  %-*s  %s%s\n", width, labels[i],
                          is_estimate(asked, i) ? "≈ " : "", text);
        wgf_free(text);
    }
    if (asked->estimated != NULL) {
        wgf_output_puts(out, "≈ marks an estimate, which is not proved.\n"
                             "The standard error of log10 of the smaller tail is ");
        wgf_output_take(out, wgf_row_error_text(asked->estimated, 0));
        wgf_output_puts(out, ".\n");
    }
}

static wgf_status check_question(const wgf_query *query, const wgf_call *call)
{
    if (wgf_call_has(call, "avoid") || wgf_call_has(call, "where")) {
        return wgf_refuse(
            call,
            "%s: a p-value is not taken under a condition on counts" WGF_REMEDY
            "for the chance of no occurrence "
            "give %s, and for exact probabilities under a condition use `wordgf dist`",
            wgf_call_has(call, "avoid") ? WGF_OPTION("avoid") : WGF_OPTION("where"),
            WGF_OPTION_AS("observed", "0"));
    }
    if (wgf_query_counts(query) > 1) {
        return wgf_refuse(
            call,
            "pvalue tests one count, but there are %ld patterns" WGF_REMEDY
            "add " WGF_OPTION("total") " to test their sum, or use `wordgf scan` to test each",
            wgf_query_counts(query));
    }
    return WGF_OK;
}

static wgf_status run(wgf_call *call)
{
    pvalue_answer asked = {.query = call->question.query,
                           .length = wgf_call_number(call, "length", 0),
                           .texts = wgf_call_number(call, "texts", 1),
                           .k = wgf_call_number(call, "observed", 0),
                           .digits = wgf_call_number(call, "digits", 6),
                           .results = _arb_vec_init(WGF_SUMMARY_SIZE),
                           .names_method = wgf_call_has(call, "tails")};
    wgf_status status = check_question(asked.query, call);
    if (status == WGF_OK) {
        status = find_results(&asked, call);
    }
    if (status == WGF_OK && wgf_format_is(call->format, WGF_TABLE_FORMATS)) {
        write_table(call->out, &asked, call->format);
    } else if (status == WGF_OK) {
        (call->format == WGF_FORMAT_JSON ? write_json : write_text)(call->out, &asked);
    }
    wgf_scan_results_free(asked.estimated);
    _arb_vec_clear(asked.results, WGF_SUMMARY_SIZE);
    return status;
}

const wgf_command wgf_pvalue_command = {
    .name = "pvalue",
    .summary = "how surprising a count is: both tails, with proved digits",
    .usage = "-a LETTERS PATTERN -n N -k K [OPTIONS]",
    .description =
        "Gives the chance that a random text of length N holds the pattern at least K times, and "
        "at most K times, with the mean and the standard deviation of the count. Unless --tails "
        "allows an estimate, nothing is approximated: each number is computed as an interval that "
        "provably holds the true value, "
        "and only the digits that it settles are shown. JSON has the intervals.\n"
        "The time hardly grows with N, and tails such as 1e-1212 do not underflow. Letters are "
        "equally likely unless -p or --model says otherwise. Several patterns need --total. "
        "With --forbid or --match, all is conditional on the text's being kept.",
    .examples = "wordgf pvalue -a dna GCTGGTGG -n 4938920 -k 500\n"
                "wordgf pvalue -p A=0.3,C=0.2,G=0.2,T=0.3 TATAWAW --both-strands -n 3e9 -k 9e6\n"
                "wordgf pvalue -a dna TATAAA -n 500 --texts 100 -k 30\n"
                "wordgf pvalue -a HT HHHHHHHHHH -n 1000 -k 0 --digits 40 --format json",
    .groups = {&own_options, &wgf_pattern_options, &wgf_source_options, &wgf_counting_options,
               &wgf_text_options},
    .refused = {&wgf_condition_options, &wgf_symmetry_options},
    .formats = WGF_BASIC_FORMATS | WGF_TABLE_FORMATS,
    .prepare = wgf_read_question_on_counts,
    .run = run,
};
