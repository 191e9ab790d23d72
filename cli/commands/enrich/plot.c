/* The leading rows as bars. Lengths show the size of an effect, and q beside each its evidence. */
#include "cli/commands/enrich/report.h"
#include "cli/output/plot/figure.h"
#include "lib/base/memory.h"

enum {
    LEADING_ROWS = 15
};

static double percent_of(double targets, const wgf_scan_report *report)
{
    return 100 * targets / (double)FLINT_MAX(wgf_record_number(report->summary, "targets"), 1);
}

/* Row 0 is at the top. */
static void draw_bar(const wgf_figure *figure, slong place, double length, double thickness,
                     wgf_colour colour)
{
    double middle = (double)(figure->row_count - place) - 0.5;
    wgf_figure_box(figure, (wgf_plot_point){0, middle - thickness / 2},
                   (wgf_plot_point){length, middle + thickness / 2}, colour);
}

void wgf_draw_enrichment(wgf_buffer *svg, const wgf_scan_report *report, wgf_output *out)
{
    (void)out;
    const wgf_scan_results *results = report->results;
    slong count = FLINT_MIN(wgf_scan_results_rows(results), LEADING_ROWS);
    wgf_figure_row rows[LEADING_ROWS];
    double observed[LEADING_ROWS];
    double expected[LEADING_ROWS];
    wgf_plot_axis share = {"targets that hold the pattern (%)", WGF_AXIS_LINEAR, 0, 0};
    arb_t ball;
    arb_init(ball);
    for (slong i = 0; i < count; i++) {
        slong row = report->by_tail[i];
        wgf_scan_results_value(ball, results, row, WGF_SCAN_VALUE_EXPECTED);
        expected[i] = percent_of(arf_get_d(arb_midref(ball), ARF_RND_NEAR), report);
        observed[i] = percent_of((double)wgf_scan_results_observed(results, row), report);
        share.most = FLINT_MAX(share.most, FLINT_MAX(observed[i], expected[i]));
        bool has_q = wgf_scan_results_value(ball, results, row, WGF_SCAN_VALUE_Q);
        rows[i] = (wgf_figure_row){wgf_scan_results_label(results, row, WGF_SCAN_LABEL_NAME),
                                   has_q ? wgf_scan_value_text(ball, WGF_SCAN_VALUE_Q, 2) : NULL};
    }
    arb_clear(ball);
    share.most = FLINT_MAX(share.most, 1);
    wgf_figure figure = {svg,
                         "The most enriched patterns",
                         wgf_axis_rounded(share),
                         {"q", WGF_AXIS_LINEAR, 0, (double)FLINT_MAX(count, 1)},
                         .rows = rows,
                         .row_count = count};
    wgf_figure_begin(&figure);
    for (slong i = 0; i < count; i++) {
        bool is_enriched = wgf_row_verdict(results, report->by_tail[i]) == WGF_ENRICHED;
        draw_bar(&figure, i, observed[i], 0.72, is_enriched ? WGF_RED : WGF_GREY);
        draw_bar(&figure, i, expected[i], 0.26, WGF_BLACK);
    }
    wgf_figure_key(&figure, WGF_KEY_BOX, WGF_RED, "q < 0.05");
    wgf_figure_key(&figure, WGF_KEY_BOX, WGF_GREY, "q ≥ 0.05");
    wgf_figure_key(&figure, WGF_KEY_LINE, WGF_BLACK, "expected");
    wgf_figure_end(&figure);
    for (slong i = 0; i < count; i++) {
        wgf_free((void *)rows[i].remark);
    }
}
