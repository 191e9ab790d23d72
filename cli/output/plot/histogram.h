/* Pictures of a distribution. They leave out the far tails, which no eye could see. */
#ifndef WGF_CLI_OUTPUT_PLOT_HISTOGRAM_H
#define WGF_CLI_OUTPUT_PLOT_HISTOGRAM_H

#include "cli/output/plot/figure.h"
#include "gf/stats/distribution/distribution.h"

typedef struct {
    const char *title;
    const char *axis_titles[2];
    const wgf_distribution *rows; /* at least one, of one count or two, without symbols */
    const double *chances;        /* of the rows */
} wgf_histogram;

/* Writes SVG: for one count, bars with the normal curve of the same mean and variance; for two, a
 * heat map. */
void wgf_plot_histogram(wgf_buffer *out, const wgf_histogram *histogram);

#endif
