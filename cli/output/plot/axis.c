#include "cli/output/plot/axis.h"

#include <math.h>
#include <stdio.h>

/* Keeps a round value at the very end of an axis from being lost to rounding. */
static const double SLACK = 1e-9;

/* The least of 1, 2 and 5 times a power of ten that is no less than `rough`. */
static double round_step(double rough)
{
    double power = pow(10, floor(log10(rough)));
    double ratio = rough / power - SLACK;
    return power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
}

/* The value on the scale that is drawn evenly. */
static double straightened(const wgf_plot_axis *axis, double value)
{
    return axis->scale == WGF_AXIS_LOG ? log10(value) : value;
}

static double tick_step(const wgf_plot_axis *axis)
{
    double least = straightened(axis, axis->least);
    double most = straightened(axis, axis->most);
    double intervals = fmax(fabs(least), fabs(most)) >= 1e7 ? 4 : 8;
    double step = round_step((most - least) / intervals);
    return axis->scale == WGF_AXIS_LINEAR ? step : fmax(step, 1);
}

wgf_plot_axis wgf_axis_rounded(wgf_plot_axis axis)
{
    bool logarithmic = axis.scale == WGF_AXIS_LOG;
    if (!(axis.most > axis.least)) {
        axis.most = logarithmic ? 10 * axis.least : axis.least + fmax(1, fabs(axis.least));
    }
    double step = tick_step(&axis);
    double least = step * floor(straightened(&axis, axis.least) / step + SLACK);
    double most = step * ceil(straightened(&axis, axis.most) / step - SLACK);
    most = fmax(most, least + step);
    axis.least = logarithmic ? pow(10, least) : least;
    axis.most = logarithmic ? pow(10, most) : most;
    return axis;
}

double wgf_axis_place(const wgf_plot_axis *axis, double value)
{
    double least = straightened(axis, axis->least);
    return (straightened(axis, value) - least) / (straightened(axis, axis->most) - least);
}

static wgf_tick decade_tick(int exponent, bool spelt_out)
{
    wgf_tick tick = {.value = pow(10, exponent), .label = "10"};
    if (spelt_out) {
        snprintf(tick.label, sizeof tick.label, "%g", tick.value);
    } else {
        snprintf(tick.exponent, sizeof tick.exponent, "%d", exponent);
    }
    return tick;
}

/* Labels share their number of decimals, or their power of ten if they are all tiny. */
static wgf_tick linear_tick(double value, double step, double largest)
{
    wgf_tick tick = {.value = value, .label = "0"};
    int decimals = (int)fmax(0, -floor(log10(step) + SLACK));
    if (value != 0 && largest < 1e-3) {
        snprintf(tick.label, sizeof tick.label, "%.0f×10", value * pow(10, decimals));
        snprintf(tick.exponent, sizeof tick.exponent, "%d", -decimals);
    } else if (value != 0) {
        snprintf(tick.label, sizeof tick.label, "%.*f", decimals, value);
    }
    return tick;
}

wgf_ticks wgf_axis_ticks(const wgf_plot_axis *axis)
{
    wgf_ticks ticks = {0};
    double step = tick_step(axis);
    double least = straightened(axis, axis->least);
    double most = straightened(axis, axis->most);
    double first = ceil(least / step - SLACK);
    double last = floor(most / step + SLACK);
    for (; ticks.count < WGF_MOST_TICKS && first + ticks.count <= last; ticks.count++) {
        double value = (first + ticks.count) * step;
        ticks.items[ticks.count] = axis->scale == WGF_AXIS_LOG
                                       ? decade_tick((int)value, least > -3 && most < 5)
                                       : linear_tick(value, step, fmax(fabs(least), fabs(most)));
    }
    return ticks;
}
