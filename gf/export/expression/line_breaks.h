/* Where to break the lines of an expression that a printer wrote. */
#ifndef WGF_GF_EXPORT_EXPRESSION_LINE_BREAKS_H
#define WGF_GF_EXPORT_EXPRESSION_LINE_BREAKS_H

#include "gf/export/expression/dialect.h"

enum {
    WGF_TEXT_LINE = 80
};

typedef enum {
    WGF_BREAK_NONE,    /* the expression ends */
    WGF_BREAK_BETWEEN, /* before an operator, or after a comma */
    WGF_BREAK_PRODUCT, /* between factors that stood side by side, and now need a sign */
    WGF_BREAK_NUMBER   /* between digits, in LaTeX only */
} wgf_line_break;

typedef struct {
    slong length;
    wgf_line_break ending;
    const char *next; /* where the next line starts */
} wgf_output_line;

/* The first line of an expression, as long as fits, but ending outside parentheses if it can.
 * `width` is in characters, or for LaTeX as in latex_symbols.h; only what cannot be broken exceeds
 * it. */
wgf_output_line wgf_first_line(const char *text, slong width, wgf_notation notation);

/* Appends text or code whose first line starts at `column`, and the others at `indent`. `ctx` is
 * for wgf_writing_stops. */
void wgf_put_wrapped(wgf_buffer *out, const char *text, slong column, slong indent,
                     wgf_context *ctx);

#endif
