#include "cli/output/plot/histogram.h"

#include <math.h>

#include "gf/stats/distribution/rough.h"
#include "lib/base/memory.h"

enum {
    MOST_BARS = 600,
    MOST_CELLS_A_SIDE = 150,
    SEPARATE_BARS = 80, /* up to this many have gaps between them */
    CURVE_POINTS = 241
};

/* The least share of the largest chance that shows. */
static const double VISIBLE = 5e-4;

/* How the values of one count are laid out in cells. A count that is always even has a step of 2,
 * and where there are too many values a cell shows the mean chance of several. */
typedef struct {
    slong least;
    slong step;
    slong merged;
    slong cells;
} binning;

static double largest(const double *values, slong count)
{
    double most = 0;
    for (slong i = 0; i < count; i++) {
        most = fmax(most, values[i]);
    }
    return most;
}

static binning lay_out(const wgf_histogram *histogram, slong count, slong most_cells)
{
    const wgf_distribution *rows = histogram->rows;
    double threshold = VISIBLE * largest(histogram->chances, wgf_distribution_rows(rows));
    slong least = WORD_MAX;
    slong most = 0;
    ulong step = 0;
    for (slong row = 0; row < wgf_distribution_rows(rows); row++) {
        slong value = wgf_distribution_value(rows, row, count);
        step = n_gcd(step, FLINT_ABS(value - wgf_distribution_value(rows, 0, count)));
        if (histogram->chances[row] >= threshold) {
            least = FLINT_MIN(least, value);
            most = FLINT_MAX(most, value);
        }
    }
    binning cells = {.least = least, .step = FLINT_MAX((slong)step, 1)};
    slong span = (most - least) / cells.step;
    cells.merged = span / most_cells + 1;
    cells.cells = span / cells.merged + 1;
    return cells;
}

/* The cell of a value, or -1 if it is not shown. */
static slong cell_of(const binning *cells, slong value)
{
    slong cell = (value - cells->least) / cells->step / cells->merged;
    return value >= cells->least && cell < cells->cells ? cell : -1;
}

/* The value at a place that runs from 0, where the first cell begins, to the number of cells. */
static double value_at(const binning *cells, double place)
{
    return (double)cells->least + (double)cells->step * (place * (double)cells->merged - 0.5);
}

static wgf_plot_axis axis_of(const binning *cells, const char *title, double margin)
{
    return (wgf_plot_axis){title, WGF_AXIS_INTEGER, value_at(cells, -margin),
                           value_at(cells, (double)cells->cells + margin)};
}

/* The mean chance in each cell, at [y * across->cells + x], for wgf_free. `down` may be NULL. */
static double *fill_cells(const wgf_histogram *histogram, const binning *across,
                          const binning *down)
{
    const wgf_distribution *rows = histogram->rows;
    double *chances = WGF_NEW(double, across->cells *(down != NULL ? down->cells : 1));
    double merged = (double)across->merged * (double)(down != NULL ? down->merged : 1);
    for (slong row = 0; row < wgf_distribution_rows(rows); row++) {
        slong x = cell_of(across, wgf_distribution_value(rows, row, 0));
        slong y = down != NULL ? cell_of(down, wgf_distribution_value(rows, row, 1)) : 0;
        if (x >= 0 && y >= 0) {
            chances[y * across->cells + x] += histogram->chances[row] / merged;
        }
    }
    return chances;
}

static void draw_normal_curve(wgf_figure *figure, wgf_normal_distribution law, double step)
{
    wgf_plot_point points[CURVE_POINTS];
    for (int i = 0; i < CURVE_POINTS; i++) {
        points[i].x = figure->x.least + (figure->x.most - figure->x.least) * i / (CURVE_POINTS - 1);
        points[i].y = step * wgf_normal_density(law, points[i].x);
    }
    wgf_figure_line(figure, points, CURVE_POINTS, WGF_RED);
    char key[96];
    int decimals = (int)fmax(0, 2 - floor(log10(law.deviation)));
    snprintf(key, sizeof key, "normal law, mean %.*f, sd %.*f", decimals, law.mean, decimals,
             law.deviation);
    wgf_figure_key(figure, WGF_KEY_LINE, WGF_RED, key);
}

static void draw_bars(wgf_buffer *out, const wgf_histogram *histogram)
{
    binning bars = lay_out(histogram, 0, MOST_BARS);
    double *heights = fill_cells(histogram, &bars, NULL);
    wgf_normal_distribution law = wgf_normal_fit(histogram->rows);
    double tallest = largest(heights, bars.cells);
    /* A count that hardly varies would have a spike for its curve, which would dwarf the bars or
     * rise above any probability. */
    double peak =
        law.deviation > 0 ? (double)bars.step * wgf_normal_density(law, law.mean) : INFINITY;
    bool has_curve = peak < fmin(3 * tallest, 1);
    wgf_plot_axis chance = {"probability", WGF_AXIS_LINEAR, 0, fmax(tallest, has_curve ? peak : 0)};
    wgf_figure figure = {.out = out,
                         .title = histogram->title,
                         .x = axis_of(&bars, histogram->axis_titles[0], 0.25),
                         .y = wgf_axis_rounded(chance)};
    wgf_figure_begin(&figure);
    double gap = bars.cells <= SEPARATE_BARS ? 0.09 : 0;
    for (slong i = 0; i < bars.cells; i++) {
        wgf_figure_box(&figure, (wgf_plot_point){value_at(&bars, (double)i + gap), 0},
                       (wgf_plot_point){value_at(&bars, (double)i + 1 - gap), heights[i]},
                       WGF_BLUE);
    }
    wgf_figure_key(&figure, WGF_KEY_BOX, WGF_BLUE, "exact");
    if (has_curve) {
        draw_normal_curve(&figure, law, (double)bars.step);
    }
    wgf_figure_end(&figure);
    wgf_free(heights);
}

static void draw_heat_map(wgf_buffer *out, const wgf_histogram *histogram)
{
    binning across = lay_out(histogram, 0, MOST_CELLS_A_SIDE);
    binning down = lay_out(histogram, 1, MOST_CELLS_A_SIDE);
    double *chances = fill_cells(histogram, &across, &down);
    wgf_plot_axis chance = {"probability", WGF_AXIS_LINEAR, 0,
                            largest(chances, across.cells * down.cells)};
    wgf_figure figure = {.out = out,
                         .title = histogram->title,
                         .x = axis_of(&across, histogram->axis_titles[0], 0),
                         .y = axis_of(&down, histogram->axis_titles[1], 0),
                         .has_colour_bar = true};
    wgf_figure_begin(&figure);
    for (slong y = 0; y < down.cells; y++) {
        for (slong x = 0; x < across.cells; x++) {
            double place = wgf_axis_place(&chance, chances[y * across.cells + x]);
            wgf_plot_point from = {value_at(&across, (double)x), value_at(&down, (double)y)};
            wgf_plot_point to = {value_at(&across, (double)x + 1), value_at(&down, (double)y + 1)};
            if (place >= VISIBLE) {
                wgf_figure_box(&figure, from, to, wgf_shade(place));
            }
        }
    }
    wgf_figure_colour_bar(&figure, &chance);
    wgf_figure_end(&figure);
    wgf_free(chances);
}

void wgf_plot_histogram(wgf_buffer *out, const wgf_histogram *histogram)
{
    if (wgf_distribution_columns(histogram->rows) == 1) {
        draw_bars(out, histogram);
    } else {
        draw_heat_map(out, histogram);
    }
}
