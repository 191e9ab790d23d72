/* Observed against expected counts: a dot for each row, off the diagonal where it surprises. */
#include <math.h>

#include "cli/commands/scan/report.h"
#include "cli/output/plot/figure.h"
#include "cli/output/plot/file.h"
#include "lib/base/memory.h"

enum {
    GRID = 256, /* one dot of a colour in a cell hides any others, so they are left out */
    LABELS_TRIED = 64,
    LOGARITHMIC_SPAN = 100
};

static const double ZERO_DRAWN_AT = 0.5;

static const cli_colour colours[] = {
    [CLI_AS_EXPECTED] = CLI_GREY, [CLI_ENRICHED] = CLI_RED, [CLI_DEPLETED] = CLI_BLUE};

/* False for a row without an expected count that an axis can show. */
static bool point_of(cli_point *point, const wgf_scan_results *results, slong row, cli_scale scale)
{
    arb_t expected;
    arb_init(expected);
    bool known = wgf_scan_results_value(expected, results, row, WGF_SCAN_VALUE_EXPECTED);
    point->x = arf_get_d(arb_midref(expected), ARF_RND_NEAR);
    point->y = (double)wgf_scan_results_observed(results, row);
    arb_clear(expected);
    /* What is absent, as expected, must not seem to lie above the diagonal. */
    if (scale == CLI_LOGARITHMIC && point->y == 0) {
        *point = (cli_point){fmax(point->x, ZERO_DRAWN_AT), ZERO_DRAWN_AT};
    }
    return known;
}

static void choose_axes(cli_figure *figure, const cli_report *report)
{
    double lowest = INFINITY;
    double most = 1;
    bool has_zero = false;
    for (slong row = 0; row < wgf_scan_results_rows(report->results); row++) {
        cli_point point;
        if (point_of(&point, report->results, row, CLI_LOGARITHMIC)) {
            lowest = fmin(lowest, fmin(point.x, point.y));
            most = fmax(most, fmax(point.x, point.y));
            has_zero |= point.y == ZERO_DRAWN_AT;
        }
    }
    bool wide = lowest > 1e-12 && most > LOGARITHMIC_SPAN * fmax(lowest, 1);
    bool presence = cli_summary_says(report->summary, "presence");
    cli_axis axis = {.scale = wide ? CLI_LOGARITHMIC : CLI_LINEAR};
    axis.least = wide ? lowest / 1.1 : 0;
    axis.most = most * 1.05;
    figure->x = wide ? axis : cli_axis_rounded(axis);
    figure->y = figure->x;
    figure->x.title = presence ? "expected records" : "expected count";
    figure->y.title = wide && has_zero ? "observed (0 is drawn at 0.5)"
                      : presence       ? "observed records"
                                       : "observed count";
}

static cli_point place_of(const cli_figure *figure, cli_point point)
{
    return (cli_point){cli_axis_place(&figure->x, point.x), cli_axis_place(&figure->y, point.y)};
}

static void draw_dots(const cli_figure *figure, const wgf_scan_results *results,
                      cli_verdict verdict)
{
    bool *taken = WGF_NEW(bool, (slong)(GRID + 1) * (GRID + 1));
    for (slong row = 0; row < wgf_scan_results_rows(results); row++) {
        cli_point point;
        if (point_of(&point, results, row, figure->y.scale) &&
            cli_row_verdict(results, row) == verdict) {
            cli_point place = place_of(figure, point);
            slong cell = lround(fmax(place.x, 0) * GRID) * (GRID + 1) + lround(place.y * GRID);
            if (!taken[cell]) {
                cli_figure_dot(figure, point, colours[verdict]);
            }
            taken[cell] = true;
        }
    }
    wgf_free(taken);
}

/* Names the most surprising rows, where there is room, on the side away from the diagonal. */
static void draw_labels(cli_figure *figure, const wgf_scan_results *results)
{
    slong *order = cli_rows_by_surprise(results);
    slong tried = FLINT_MIN(wgf_scan_results_rows(results), LABELS_TRIED);
    for (slong i = 0; i < tried; i++) {
        cli_point point;
        if (point_of(&point, results, order[i], figure->y.scale)) {
            const char *record = wgf_scan_results_label(results, order[i], WGF_SCAN_LABEL_RECORD);
            wgf_buffer text = {0};
            wgf_buffer_printf(&text, "%s%s%s",
                              wgf_scan_results_label(results, order[i], WGF_SCAN_LABEL_NAME),
                              record != NULL ? " in " : "", record != NULL ? record : "");
            cli_figure_label(figure, point, text.bytes, point.y > point.x);
            wgf_buffer_clear(&text);
        }
    }
    wgf_free(order);
}

wgf_status cli_plot_scan(const cli_report *report, const cli_call *call)
{
    cli_outfile file;
    wgf_status status = cli_plot_open(&file, call);
    if (status != WGF_OK) {
        return status;
    }
    cli_figure figure = {.out = file.stream, .title = "Observed against expected counts"};
    choose_axes(&figure, report);
    cli_figure_begin(&figure);
    const cli_point diagonal[] = {{figure.x.least, figure.y.least}, {figure.x.most, figure.y.most}};
    cli_figure_line(&figure, diagonal, 2, CLI_GREY);
    for (int verdict = CLI_AS_EXPECTED; verdict <= CLI_DEPLETED; verdict++) {
        draw_dots(&figure, report->results, (cli_verdict)verdict);
    }
    draw_labels(&figure, report->results);
    cli_figure_key(&figure, CLI_DOT_MARK, CLI_RED, "enriched");
    cli_figure_key(&figure, CLI_DOT_MARK, CLI_BLUE, "depleted");
    cli_figure_key(&figure, CLI_DOT_MARK, CLI_GREY, "q ≥ 0.05, or none");
    cli_figure_end(&figure);
    return cli_outfile_close(&file, WGF_OK, call->ctx);
}
