/* Axes: where a value lies on one, and which round values deserve a tick. */
#ifndef WGF_CLI_OUTPUT_PLOT_AXIS_H
#define WGF_CLI_OUTPUT_PLOT_AXIS_H

#include <stdbool.h>

typedef enum {
    WGF_AXIS_LINEAR,
    WGF_AXIS_INTEGER, /* linear, with ticks at integers only */
    WGF_AXIS_LOG      /* values must be positive */
} wgf_axis_scale;

typedef struct {
    const char *title; /* may be users' text */
    wgf_axis_scale scale;
    double least;
    double most;
} wgf_plot_axis;

enum {
    WGF_MOST_TICKS = 24
};

typedef struct {
    double value;
    char label[32];    /* such as "0.25" or "10" */
    char exponent[16]; /* to set above the label's end, or empty */
} wgf_tick;

typedef struct {
    int count;
    wgf_tick items[WGF_MOST_TICKS];
} wgf_ticks;

/* The axis widened to end at round values, and to have some length if it had none. */
wgf_plot_axis wgf_axis_rounded(wgf_plot_axis axis);

/* Where `value` lies, from 0 at `least` to 1 at `most`. */
double wgf_axis_place(const wgf_plot_axis *axis, double value);

/* About six round values on the axis, in ascending order; fewer if their labels are long. */
wgf_ticks wgf_axis_ticks(const wgf_plot_axis *axis);

#endif
