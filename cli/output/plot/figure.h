/* A figure in SVG, of one column of a paper: two axes, and marks placed by their values. */
#ifndef WGF_CLI_OUTPUT_PLOT_FIGURE_H
#define WGF_CLI_OUTPUT_PLOT_FIGURE_H

#include <locale.h>

#include "cli/output/plot/axis.h"
#include "lib/base/buffer.h"

/* A colour as 0xRRGGBB. The named ones stay apart in grey and for colour-blind readers. */
typedef unsigned wgf_colour;

enum {
    WGF_BLACK = 0x222222,
    WGF_GREY = 0x999999,
    WGF_BLUE = 0x6A9FCB,
    WGF_RED = 0xB2361B
};

typedef struct {
    double x;
    double y;
} wgf_plot_point;

typedef enum {
    WGF_KEY_BOX,
    WGF_KEY_LINE,
    WGF_KEY_DOT
} wgf_key_mark;

enum {
    WGF_MOST_LABELS = 8
};

/* Where a label lies on the page. */
typedef struct {
    double left;
    double right;
    double y;
} wgf_label_box;

/* What stands to the left and to the right of a row of a bar chart. */
typedef struct {
    const char *name;
    const char *remark; /* short, or NULL */
} wgf_figure_row;

/* Set the first seven fields, leave the rest 0, and call wgf_figure_begin. Text may be users'. */
typedef struct {
    wgf_buffer *out;
    const char *title; /* the document's, which is not drawn: a paper has its caption */
    wgf_plot_axis x;
    wgf_plot_axis y;
    bool has_colour_bar; /* leaves room for one on the right */
    /* Or NULL. These share the height, from the top, and take the place of the vertical axis,
     * whose title heads their remarks. */
    const wgf_figure_row *rows;
    slong row_count;
    double left;
    double width;
    double key_end;
    wgf_label_box labels[WGF_MOST_LABELS];
    int label_count;
    locale_t host_locale;
} wgf_figure;

/* Starts the document. Both axes must have some length. Until it ends, this thread has the C
 * locale, since that of a host may write decimal commas. */
void wgf_figure_begin(wgf_figure *figure);

/* Draws a filled rectangle between two corners. */
void wgf_figure_box(const wgf_figure *figure, wgf_plot_point from, wgf_plot_point to,
                    wgf_colour colour);

/* Draws a line through `count` points. */
void wgf_figure_line(const wgf_figure *figure, const wgf_plot_point *points, slong count,
                     wgf_colour colour);

/* Draws a dot. */
void wgf_figure_dot(const wgf_figure *figure, wgf_plot_point point, wgf_colour colour);

/* Writes small text beside a point, unless it would meet another label or there are enough. */
void wgf_figure_label(wgf_figure *figure, wgf_plot_point point, const char *text, bool on_left);

/* Adds an entry to the key, which is one line above the axes. */
void wgf_figure_key(wgf_figure *figure, wgf_key_mark mark, wgf_colour colour, const char *text);

/* The colour of a value from 0, which is pale, to 1, which is dark. */
wgf_colour wgf_shade(double place);

/* Draws the scale of wgf_shade along `axis`. */
void wgf_figure_colour_bar(const wgf_figure *figure, const wgf_plot_axis *axis);

/* Draws the axes over the marks, and ends the document. */
void wgf_figure_end(const wgf_figure *figure);

#endif
