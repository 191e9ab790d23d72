/* Pictures of a distribution. They leave out the far tails, which no eye could see. */
#ifndef WGF_CLI_PLOT_HISTOGRAM_H
#define WGF_CLI_PLOT_HISTOGRAM_H

#include "cli/plot/figure.h"

typedef struct {
    const char *title;
    const char *axis_titles[2];
    slong rows;      /* at least one */
    slong counts;    /* in each row: one or two */
    slong *values;   /* at row * counts + count */
    double *chances; /* for each row; they sum to about 1 */
} cli_histogram;

/* Writes SVG: for one count, bars with the normal curve of the same mean and variance; for two, a
 * heat map. */
void cli_plot_histogram(FILE *out, const cli_histogram *histogram);

#endif
