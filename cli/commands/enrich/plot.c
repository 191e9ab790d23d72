/* The leading rows as bars. Lengths show the size of an effect, and q beside each its evidence. */
#include "cli/commands/enrich/report.h"
#include "cli/output/plot/figure.h"
#include "lib/base/memory.h"

enum {
    LEADING_ROWS = 15
};

/* 0 if the row has none. A merged file could claim any number. */
static double percent_of(const wgf_scan_results *results, slong row, wgf_scan_value share)
{
    arb_t ball;
    arb_init(ball);
    bool is_known = wgf_scan_results_value(ball, results, row, share);
    double percent = is_known ? 100 * arf_get_d(arb_midref(ball), ARF_RND_NEAR) : 0;
    arb_clear(ball);
    return FLINT_MAX(FLINT_MIN(percent, 100), 0);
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
    double targets[LEADING_ROWS];
    double controls[LEADING_ROWS];
    wgf_plot_axis share = {"records that hold the pattern (%)", WGF_AXIS_LINEAR, 0, 0};
    arb_t ball;
    arb_init(ball);
    for (slong i = 0; i < count; i++) {
        slong row = report->by_tail[i];
        targets[i] = percent_of(results, row, WGF_SCAN_VALUE_TARGET_SHARE);
        controls[i] = percent_of(results, row, WGF_SCAN_VALUE_CONTROL_SHARE);
        share.most = FLINT_MAX(share.most, FLINT_MAX(targets[i], controls[i]));
        bool has_q = wgf_scan_results_value(ball, results, row, WGF_SCAN_VALUE_Q);
        rows[i] = (wgf_figure_row){wgf_scan_results_label(results, row, WGF_SCAN_LABEL_NAME),
                                   has_q ? wgf_scan_value_text(ball, WGF_SCAN_VALUE_Q, 2)
                                         : wgf_copy_text("untested")};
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
        draw_bar(&figure, i, targets[i], 0.72, is_enriched ? WGF_RED : WGF_GREY);
        draw_bar(&figure, i, controls[i], 0.26, WGF_BLACK);
    }
    wgf_figure_key(&figure, WGF_KEY_BOX, WGF_RED, "targets");
    wgf_figure_key(&figure, WGF_KEY_BOX, WGF_GREY, "if q ≥ 0.05");
    wgf_figure_key(&figure, WGF_KEY_LINE, WGF_BLACK, "controls");
    wgf_figure_end(&figure);
    for (slong i = 0; i < count; i++) {
        wgf_free((void *)rows[i].remark);
    }
}
