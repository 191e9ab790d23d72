/* wordgf dist: the joint distribution of the counts at one length. */
#include "cli/commands/dist/report.h"
#include "cli/options/question/question.h"
#include "cli/output/plot/histogram.h"
#include "gf/stats/distribution/rough.h"
#include "lib/model/query_internal.h"

enum {
    CURVE_DIGITS = 6
};

static const wgf_option_group own_options = {
    "What to ask",
    (const wgf_option[]){
        {"length", 'n', "N", "the length of the texts", .traits = WGF_REQUIRED, .most = WORD_MAX},
        {"digits", 0, "D", "certified decimals, and only the rows that matter, so N can be huge",
         .traits = WGF_READ_LATE, .least = 1, .most = WGF_MOST_DIGITS_OF_EXACT},
        {"plot", 0, "FILE.svg", "also draw bars for one count, or a heat map for two",
         .traits = WGF_WRITES_FILE},
        {0},
    },
};

/* The plot is announced before the work, so that a wrong path does not show only after it. */
static wgf_status prepare_plot(const wgf_call *call, const wgf_dist_report *rows)
{
    if (rows->free_counts.length != 1 && rows->free_counts.length != 2) {
        return wgf_refuse(call, "a plot shows one count or two, not %ld" WGF_REMEDY "%s",
                          rows->free_counts.length,
                          rows->free_counts.length == 0
                              ? "add a pattern that no condition names"
                              : "sum them with " WGF_OPTION("total") ", or give fewer patterns");
    }
    if (rows->query->source->numbers == NULL) {
        return wgf_refuse(call, "symbols cannot be drawn" WGF_REMEDY "give numbers for them");
    }
    return wgf_call_announce_file(call, "plot");
}

static char *axis_title(const wgf_query *query, slong count)
{
    wgf_buffer title = {0};
    bool is_sum = wgf_query_counts(query) != wgf_patterns_count(query->patterns);
    wgf_query_traits traits = wgf_traits_of(query);
    wgf_buffer_printf(&title, "%s of %s",
                      traits.restarts || traits.covers ? traits.noun : "occurrences",
                      is_sum ? "all patterns" : wgf_query_name(query, count));
    return wgf_buffer_release(&title);
}

static void draw(const wgf_call *call, const wgf_dist_report *rows)
{
    char title[80];
    snprintf(title, sizeof title, "Occurrences in texts of length %ld", rows->length);
    slong counts = rows->free_counts.length;
    char *across = axis_title(rows->query, rows->free_counts.items[0]);
    char *down = axis_title(rows->query, rows->free_counts.items[counts - 1]);
    double *chances = WGF_NEW(double, wgf_distribution_rows(rows->found));
    for (slong row = 0; row < wgf_distribution_rows(rows->found) && wgf_output_poll(call->out);
         row++) {
        chances[row] = wgf_rough_chance(rows->found, row);
    }
    if (call->out->status == WGF_OK) {
        wgf_buffer svg = {0};
        wgf_plot_histogram(&svg, &(wgf_histogram){title, {across, down}, rows->found, chances});
        wgf_call_send_file(call, "plot", &svg);
    }
    wgf_free(chances);
    wgf_free(across);
    wgf_free(down);
}

static wgf_status find_rows(wgf_dist_report *rows, wgf_context *ctx)
{
    if (rows->digits == 0) {
        return wgf_distribution_new(&rows->found, rows->query, rows->length, ctx);
    }
    return wgf_distribution_of_balls(&rows->found, rows->query, rows->length, rows->digits, ctx);
}

/* With few digits the rows lack tails that matter to the variance of the normal curve, so the
 * picture then gets rows of its own. */
static wgf_status draw_with_tails(const wgf_call *call, const wgf_dist_report *rows)
{
    if (wgf_distribution_rows(rows->found) == 0) {
        return wgf_refuse(call,
                          "%s: no text of length %ld meets the conditions, so there is nothing "
                          "to draw" WGF_REMEDY "change the length or the conditions",
                          WGF_OPTION("plot"), rows->length);
    }
    if (rows->digits == 0 || rows->digits >= CURVE_DIGITS || rows->free_counts.length > 1) {
        draw(call, rows);
        return WGF_OK;
    }
    wgf_dist_report wider = *rows;
    wider.digits = CURVE_DIGITS;
    wgf_status status = find_rows(&wider, call->ctx);
    if (status == WGF_OK) {
        draw(call, &wider);
        wgf_distribution_free(wider.found);
    }
    return status;
}

static wgf_status run(wgf_call *call)
{
    wgf_dist_report rows = {call->question.query, .length = wgf_call_number(call, "length", 0)};
    wgf_query_free_counts(&rows.free_counts, rows.query);
    bool plots = wgf_call_has(call, "plot");
    wgf_status status = wgf_read_digits(&rows.digits, call);
    if (status == WGF_OK && plots) {
        status = wgf_call_locate(call, "plot", prepare_plot(call, &rows));
    }
    if (status == WGF_OK) {
        status = find_rows(&rows, call->ctx);
    }
    if (status == WGF_OK && plots) {
        status = draw_with_tails(call, &rows);
    }
    if (status == WGF_OK) {
        if (rows.free_counts.length == 0) {
            wgf_note(call->ctx,
                     "a count that a condition names leaves the result, and none is left");
        }
        wgf_write_dist(call, &rows);
    }
    wgf_ids_clear(&rows.free_counts);
    wgf_distribution_free(rows.found);
    return status;
}

const wgf_command wgf_dist_command = {
    .name = "dist",
    .summary = "the joint distribution of the counts in texts of one length",
    .usage = "-a LETTERS PATTERN... -n N [OPTIONS]",
    .description =
        "Gives a row for each combination of counts that some text of length N has: its weight, "
        "which is the number of such texts or with -p or --model their probability, and its share "
        "of all rows. Under --where, --forbid or --match that share is the probability given "
        "the conditions.\n"
        "Values are exact unless --digits is given.",
    .examples = "wordgf dist -a HT HH -n 20\n"
                "wordgf dist -a HT HH HT -n 100 --plot litt.svg\n"
                "wordgf dist -p a=p,b=1-p aba -n 6\n"
                "wordgf dist -a dna GATC -n 5e6 --digits 6 --format tsv",
    .groups = {&own_options, &wgf_condition_options, &wgf_text_options, &wgf_pattern_options,
               &wgf_source_options, &wgf_counting_options, &wgf_symmetry_options},
    .formats = WGF_BASIC_FORMATS | WGF_TABLE_FORMATS,
    .prepare = wgf_read_question_on_counts,
    .run = run,
};
