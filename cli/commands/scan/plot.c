/* Observed against expected counts: a dot for each row, off the diagonal where it surprises. */
#include <math.h>

#include "cli/commands/scan/report.h"
#include "cli/output/plot/figure.h"
#include "lib/base/memory.h"

enum {
    GRID = 256, /* cells a side; each gets one dot of a colour, which would hide any more */
    LABELS_TRIED = 64,
    LOGARITHMIC_SPAN = 100
};

static const double ZERO_DRAWN_AT = 0.5;

static const wgf_colour colours[] = {
    [WGF_AS_EXPECTED] = WGF_GREY, [WGF_ENRICHED] = WGF_RED, [WGF_DEPLETED] = WGF_BLUE};

/* False for a row without an expected count. */
static bool point_of(wgf_plot_point *point, const wgf_scan_results *results, slong row,
                     wgf_axis_scale scale)
{
    arb_t expected;
    arb_init(expected);
    bool known = wgf_scan_results_best_value(expected, results, row, WGF_SCAN_VALUE_EXPECTED);
    point->x = arf_get_d(arb_midref(expected), ARF_RND_NEAR);
    point->y = (double)wgf_scan_results_observed(results, row);
    arb_clear(expected);
    /* A count of 0 is drawn at 0.5. A smaller expected count moves there too, or the row would
     * seem enriched. */
    if (scale == WGF_AXIS_LOG && point->y == 0) {
        *point = (wgf_plot_point){fmax(point->x, ZERO_DRAWN_AT), ZERO_DRAWN_AT};
    }
    return known;
}

static void choose_axes(wgf_figure *figure, const wgf_scan_report *report, wgf_output *out)
{
    double lowest = INFINITY;
    double most = 1;
    bool has_zero = false;
    for (slong row = 0; row < wgf_scan_results_rows(report->results) && wgf_output_poll(out);
         row++) {
        wgf_plot_point point;
        if (point_of(&point, report->results, row, WGF_AXIS_LOG)) {
            lowest = fmin(lowest, fmin(point.x, point.y));
            most = fmax(most, fmax(point.x, point.y));
            has_zero |= point.y == ZERO_DRAWN_AT;
        }
    }
    bool wide = lowest > 1e-12 && most > LOGARITHMIC_SPAN * fmax(lowest, 1);
    bool presence = wgf_record_says(report->summary, "presence");
    wgf_plot_axis axis = {.scale = wide ? WGF_AXIS_LOG : WGF_AXIS_LINEAR};
    axis.least = wide ? lowest / 1.1 : 0;
    axis.most = most * 1.05;
    figure->x = wide ? axis : wgf_axis_rounded(axis);
    figure->y = figure->x;
    figure->x.title = presence ? "expected records" : "expected count";
    figure->y.title = wide && has_zero ? "observed (0 is drawn at 0.5)"
                      : presence       ? "observed records"
                                       : "observed count";
}

static void draw_dots(const wgf_figure *figure, const wgf_scan_results *results,
                      wgf_verdict verdict, wgf_output *out)
{
    bool *taken = WGF_NEW(bool, (slong)(GRID + 1) * (GRID + 1));
    for (slong row = 0; row < wgf_scan_results_rows(results) && wgf_output_poll(out); row++) {
        wgf_plot_point point;
        if (point_of(&point, results, row, figure->y.scale) &&
            wgf_row_verdict(results, row) == verdict) {
            wgf_plot_point place = {wgf_axis_place(&figure->x, point.x),
                                    wgf_axis_place(&figure->y, point.y)};
            slong cell = lround(fmax(place.x, 0) * GRID) * (GRID + 1) + lround(place.y * GRID);
            if (!taken[cell]) {
                wgf_figure_dot(figure, point, colours[verdict]);
            }
            taken[cell] = true;
        }
    }
    wgf_free(taken);
}

/* Names the most surprising rows, where there is room, on the side away from the diagonal. */
static void draw_labels(wgf_figure *figure, const wgf_scan_results *results, const slong *order)
{
    slong tried = FLINT_MIN(wgf_scan_results_rows(results), LABELS_TRIED);
    for (slong i = 0; i < tried; i++) {
        wgf_plot_point point;
        if (point_of(&point, results, order[i], figure->y.scale)) {
            const char *record = wgf_scan_results_label(results, order[i], WGF_SCAN_LABEL_RECORD);
            wgf_buffer text = {0};
            wgf_buffer_printf(&text, "%s%s%s",
                              wgf_scan_results_label(results, order[i], WGF_SCAN_LABEL_NAME),
                              record != NULL ? " in " : "", record != NULL ? record : "");
            wgf_figure_label(figure, point, text.bytes, point.y > point.x);
            wgf_buffer_clear(&text);
        }
    }
}

void wgf_draw_scan(wgf_buffer *svg, const wgf_scan_report *report, wgf_output *out)
{
    wgf_figure figure = {.out = svg, .title = "Observed against expected counts"};
    choose_axes(&figure, report, out);
    wgf_figure_begin(&figure);
    const wgf_plot_point diagonal[] = {{figure.x.least, figure.y.least},
                                       {figure.x.most, figure.y.most}};
    wgf_figure_line(&figure, diagonal, 2, WGF_GREY);
    for (wgf_verdict verdict = WGF_AS_EXPECTED; verdict <= WGF_DEPLETED; verdict++) {
        draw_dots(&figure, report->results, verdict, out);
    }
    draw_labels(&figure, report->results, report->by_tail);
    wgf_figure_key(&figure, WGF_KEY_DOT, WGF_RED, "enriched");
    wgf_figure_key(&figure, WGF_KEY_DOT, WGF_BLUE, "depleted");
    wgf_figure_key(&figure, WGF_KEY_DOT, WGF_GREY, "q ≥ 0.05, or none");
    wgf_figure_end(&figure);
}
