/* Axes: where a value lies on one, and which round values deserve a tick. */
#ifndef WGF_CLI_OUTPUT_PLOT_AXIS_H
#define WGF_CLI_OUTPUT_PLOT_AXIS_H

#include <stdbool.h>

typedef enum {
    CLI_LINEAR,
    CLI_WHOLE,      /* linear, with ticks at integers only */
    CLI_LOGARITHMIC /* values must be positive */
} cli_scale;

typedef struct {
    const char *title; /* may be users' text */
    cli_scale scale;
    double least;
    double most;
} cli_axis;

enum {
    CLI_MOST_TICKS = 24
};

typedef struct {
    double value;
    char label[32];    /* such as "0.25" or "10" */
    char exponent[16]; /* to set above the label's end, or empty */
} cli_tick;

typedef struct {
    int count;
    cli_tick items[CLI_MOST_TICKS];
} cli_ticks;

/* The axis widened to end at round values, and to have some length if it had none. */
cli_axis cli_axis_rounded(cli_axis axis);

/* Where `value` lies, from 0 at `least` to 1 at `most`. */
double cli_axis_place(const cli_axis *axis, double value);

/* About six round values on the axis, in ascending order; fewer if their labels are long. */
cli_ticks cli_axis_ticks(const cli_axis *axis);

#endif
