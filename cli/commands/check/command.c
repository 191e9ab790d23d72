/* wordgf check: the methods compared with each other and with brute force. */
#include "gf/check/check.h"

#include <string.h>

#include "cli/options/question/question.h"
#include "cli/output/formula.h"
#include "cli/output/table.h"
#include "lib/base/memory.h"

static const wgf_option_group check_options = {
    "Check",
    (const wgf_option[]){
        {"length", 'n', "N", "enumerate the texts of up to N letters; by default for a second",
         .most = WORD_MAX - 1},
        {"formula", 0, "F", .help = "also test a formula of your own, such as '1/(1-z-z^2)'"},
        {0},
    },
};

static const char *const finding_names[] = {[WGF_FINDING_AGREED] = "agree",
                                            [WGF_FINDING_DIFFERED] = "differ",
                                            [WGF_FINDING_SKIPPED] = "skipped"};

static void write_json(wgf_output *out, const wgf_crosscheck *crosscheck)
{
    wgf_json_begin(out, WGF_JSON_INDENTED);
    wgf_json_boolean(out, "agree", wgf_crosscheck_agrees(crosscheck));
    wgf_json_natural(out, "length", wgf_crosscheck_length(crosscheck));
    wgf_json_open(out, "comparisons", WGF_EVENT_LIST);
    for (slong i = 0; i < wgf_crosscheck_comparisons(crosscheck); i++) {
        wgf_json_open(out, NULL, WGF_EVENT_OBJECT);
        wgf_json_open(out, "methods", WGF_EVENT_LIST);
        wgf_json_string(out, NULL, wgf_crosscheck_method(crosscheck, i));
        wgf_json_string(out, NULL, wgf_crosscheck_against(crosscheck, i));
        wgf_json_close(out);
        wgf_json_string(out, "result", finding_names[wgf_crosscheck_finding(crosscheck, i)]);
        wgf_json_string(out, "detail", wgf_crosscheck_detail(crosscheck, i));
        wgf_json_close(out);
    }
    wgf_json_end(out);
}

static void write_table(const wgf_call *call, const wgf_crosscheck *crosscheck)
{
    static const char *const headings[] = {"method", "against", "result", "detail"};
    wgf_table table = {0};
    for (slong i = 0; i < WGF_LENGTH(headings); i++) {
        wgf_table_column(&table, headings[i], WGF_COLUMN_TEXT);
    }
    for (slong i = 0; i < wgf_crosscheck_comparisons(crosscheck); i++) {
        wgf_table_cell(&table, "%s", wgf_crosscheck_method(crosscheck, i));
        wgf_table_cell(&table, "%s", wgf_crosscheck_against(crosscheck, i));
        wgf_table_cell(&table, "%s", finding_names[wgf_crosscheck_finding(crosscheck, i)]);
        const char *detail = wgf_crosscheck_detail(crosscheck, i);
        bool repeated = call->format == WGF_FORMAT_TEXT &&
                        wgf_crosscheck_finding(crosscheck, i) == WGF_FINDING_SKIPPED && i > 0 &&
                        strcmp(detail, wgf_crosscheck_detail(crosscheck, i - 1)) == 0;
        wgf_table_cell(&table, "%s", repeated ? "likewise" : detail);
    }
    wgf_table_write(call->out, &table, call->format);
}

/* Says so if the first comparison, of the two routes to F, could not be made. The next two are of
 * each route with brute force. */
static const char *lone_route(const wgf_crosscheck *crosscheck)
{
    bool by_clusters = wgf_crosscheck_finding(crosscheck, 1) != WGF_FINDING_SKIPPED;
    bool by_transfer = wgf_crosscheck_finding(crosscheck, 2) != WGF_FINDING_SKIPPED;
    return by_clusters && by_transfer ? ""
           : by_clusters ? "Only the cluster method gave F, so it was compared with brute force.\n"
           : by_transfer ? "Only the transfer matrix gave F, so it was compared with brute force.\n"
                         : "Neither method gave F, so the series was compared with brute force.\n";
}

static wgf_status report(const wgf_call *call, const wgf_query *query,
                         const wgf_crosscheck *crosscheck)
{
    if (call->format == WGF_FORMAT_TEXT) {
        wgf_write_heading(call->out, query, false);
    }
    if (call->format == WGF_FORMAT_JSON) {
        write_json(call->out, crosscheck);
    } else {
        write_table(call, crosscheck);
    }
    /* Later comparisons are with brute force, and so can name a coefficient. */
    for (slong i = wgf_crosscheck_comparisons(crosscheck) - 1; i >= 0; i--) {
        if (wgf_crosscheck_finding(crosscheck, i) == WGF_FINDING_DIFFERED) {
            return wgf_fail(call->ctx, WGF_FAILED, "%s and %s disagree: %s",
                            wgf_crosscheck_method(crosscheck, i),
                            wgf_crosscheck_against(crosscheck, i),
                            wgf_crosscheck_detail(crosscheck, i));
        }
    }
    if (call->format == WGF_FORMAT_TEXT) {
        wgf_output_printf(call->out, "\n%s", lone_route(crosscheck));
        wgf_output_puts(call->out, "All that was compared agrees.\n");
    }
    return WGF_OK;
}

static wgf_status run(wgf_call *call)
{
    wgf_crosscheck *crosscheck = NULL;
    slong length = wgf_call_number(call, "length", -1);
    wgf_status status = wgf_crosscheck_new(&crosscheck, call->question.query, length,
                                           wgf_call_value(call, "formula"), call->ctx);
    if (status == WGF_OK) {
        status = report(call, call->question.query, crosscheck);
    }
    wgf_crosscheck_free(crosscheck);
    return status;
}

const wgf_command wgf_check_command = {
    .name = "check",
    .summary = "compare the cluster method, the transfer matrix and brute force",
    .usage = "-a LETTERS PATTERN... [OPTIONS]",
    .description =
        "Finds the generating function by the cluster method and by the transfer matrix, and "
        "compares the two exactly. Then it writes out every short text, counts the occurrences "
        "straight from their definition, and compares the result with the series of both, and "
        "with what the series command gives. A method that does not cover the question is "
        "skipped, with the reason. The status is 1 if any two disagree.",
    .examples = "wordgf check -a ab aa aaa ab ba baaab\n"
                "wordgf check -a HT HH HT --where 'x1>x2' -n 14\n"
                "wordgf check -a ab aa --avoid --formula '(1+z)/(1-z-z^2)'\n",
    .groups = {&check_options, &wgf_pattern_options, &wgf_source_options, &wgf_counting_options,
               &wgf_condition_options, &wgf_text_options, &wgf_symmetry_options},
    .formats = WGF_BASIC_FORMATS | WGF_TABLE_FORMATS,
    .prepare = wgf_read_question,
    .run = run,
};
