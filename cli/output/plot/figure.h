/* A figure in SVG, of one column of a paper: two axes, and marks placed by their values. */
#ifndef WGF_CLI_OUTPUT_PLOT_FIGURE_H
#define WGF_CLI_OUTPUT_PLOT_FIGURE_H

#include <stdio.h>

#include "cli/output/plot/axis.h"
#include "lib/base/context.h"

/* A colour as 0xRRGGBB. The named ones stay apart in grey and for colour-blind readers. */
typedef unsigned cli_colour;

enum {
    CLI_BLACK = 0x222222,
    CLI_GREY = 0x999999,
    CLI_BLUE = 0x6A9FCB,
    CLI_RED = 0xB2361B
};

typedef struct {
    double x;
    double y;
} cli_point;

typedef enum {
    CLI_BOX,
    CLI_LINE,
    CLI_DOT_MARK
} cli_mark;

enum {
    CLI_MOST_LABELS = 8
};

/* Where a label lies on the page. */
typedef struct {
    double left;
    double right;
    double y;
} cli_label;

/* Set the first five fields, leave the rest 0, and call cli_figure_begin. Text may be users'. */
typedef struct {
    FILE *out;
    const char *title; /* the document's, which is not drawn: a paper has its caption */
    cli_axis x;
    cli_axis y;
    bool has_colour_bar; /* leaves room for one on the right */
    double left;
    double width;
    double key_end;
    cli_label labels[CLI_MOST_LABELS];
    int label_count;
} cli_figure;

/* Starts the document. Both axes must have some length. */
void cli_figure_begin(cli_figure *figure);

/* Draws a filled rectangle between two corners. */
void cli_figure_box(const cli_figure *figure, cli_point from, cli_point to, cli_colour colour);

/* Draws a line through `count` points. */
void cli_figure_line(const cli_figure *figure, const cli_point *points, slong count,
                     cli_colour colour);

/* Draws a dot. */
void cli_figure_dot(const cli_figure *figure, cli_point point, cli_colour colour);

/* Writes small text beside a point, unless it would meet another label or there are enough. */
void cli_figure_label(cli_figure *figure, cli_point point, const char *text, bool on_left);

/* Adds an entry to the key, which is one line above the axes. */
void cli_figure_key(cli_figure *figure, cli_mark mark, cli_colour colour, const char *text);

/* The colour of a value from 0, which is pale, to 1, which is dark. */
cli_colour cli_shade(double place);

/* Draws the scale of cli_shade along `axis`. */
void cli_figure_colour_bar(const cli_figure *figure, const cli_axis *axis);

/* Draws the axes over the marks, and ends the document. */
void cli_figure_end(const cli_figure *figure);

#endif
