/* wordgf moments: means, covariances and cumulants of the counts. */
#include "cli/commands/moments/report.h"
#include "cli/options/question/question.h"
#include "gf/export/moments.h"

static const wgf_option_group moments_options = {
    "What to ask",
    (const wgf_option[]){
        {"length", 'n', "N", "the length of the text; without it, formulas in n",
         .traits = WGF_READ_LATE, .most = WORD_MAX},
        {"cumulants", 0, "K", "also each count's cumulants of orders 1 to K",
         .traits = WGF_READ_LATE, .least = 1, .most = 1000},
        {"digits", 0, "D", "certified decimals in place of exact values, for long texts",
         .traits = WGF_READ_LATE, .least = 1, .most = WGF_MOST_DIGITS_OF_EXACT},
        {0},
    },
};

static wgf_status find(wgf_moments_report *report, wgf_context *ctx)
{
    const wgf_query *query = report->query;
    wgf_query_free_counts(&report->counts, query);
    if (report->length >= 0 && report->digits > 0) {
        return wgf_moments_of_balls(&report->found, query, report->length, report->orders,
                                    report->digits, ctx);
    }
    if (report->length >= 0) {
        return wgf_moments_at(&report->found, query, report->length, report->orders, ctx);
    }
    return wgf_moments_polynomial(&report->found, query, report->orders, ctx);
}

static wgf_status write_script(const wgf_call *call, const wgf_moments_report *report)
{
    wgf_script *script = wgf_call_script(call, report->query, true);
    wgf_status status = wgf_script_moments(script, report->found, call->ctx);
    if (status == WGF_OK) {
        wgf_write_script(call->out, script);
    } else {
        wgf_script_free(script);
    }
    return status;
}

static wgf_status write_report(const wgf_call *call, const wgf_moments_report *report)
{
    if (wgf_format_is(call->format, WGF_FORMULA_FORMATS)) {
        return write_script(call, report);
    }
    if (call->format == WGF_FORMAT_TEXT) {
        wgf_write_moments_text(call, report);
    } else if (call->format == WGF_FORMAT_JSON) {
        wgf_write_moments_json(call, report);
    } else {
        wgf_write_moments_table(call, report);
    }
    return WGF_OK;
}

static wgf_status run(wgf_call *call)
{
    wgf_moments_report report = {call->question.query, .length = -1};
    wgf_status status = wgf_call_read(&report.length, call, "length");
    if (status == WGF_OK) {
        status = wgf_call_read(&report.orders, call, "cumulants");
    }
    if (status == WGF_OK) {
        status = wgf_read_digits(&report.digits, call);
    }
    if (status == WGF_OK) {
        status = find(&report, call->ctx);
    }
    if (status == WGF_OK) {
        status = write_report(call, &report);
    }
    wgf_moments_free(report.found);
    wgf_ids_clear(&report.counts);
    return status;
}

const wgf_command wgf_moments_command = {
    .name = "moments",
    .summary = "means, covariances and cumulants of the counts",
    .usage = "-a LETTERS PATTERN... [OPTIONS]",
    .description =
        "With -n, gives the exact means and covariances of the counts in a random text of that "
        "length. Without it, gives each as rate * n + constant, and the length from which that is "
        "exact, or says that it is a limit. Without weights the letters are equally likely; "
        "weights may be symbols.\n"
        "Under a star, a Markov source or --non-overlapping, an exact answer has some digits for "
        "every letter of the text; --digits gives certified decimals at any length. With --where, "
        "--forbid or --match, "
        "the moments are those of the other counts, given the conditions.",
    .examples = "wordgf moments -a dna TATAWAW GCTGGTGG -n 4641652\n"
                "wordgf moments -p a=p,b=1-p aaa aaaaaaa --format latex\n"
                "wordgf moments -a ab aaa abab -n 10^18 --cumulants 4\n"
                "wordgf moments -a HT HH HT --where x2=3 -n 20\n",
    .groups = {&moments_options, &wgf_pattern_options, &wgf_source_options, &wgf_counting_options,
               &wgf_condition_options, &wgf_text_options},
    .refused = {&wgf_symmetry_options},
    .formats = WGF_BASIC_FORMATS | WGF_TABLE_FORMATS | WGF_FORMULA_FORMATS,
    .prepare = wgf_read_question_on_counts,
    .run = run,
};
