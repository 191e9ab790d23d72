/* Users' text and names in LaTeX that needs only amsmath, and the room that mathematics takes. */
#ifndef WGF_GF_EXPORT_EXPRESSION_LATEX_SYMBOLS_H
#define WGF_GF_EXPORT_EXPRESSION_LATEX_SYMBOLS_H

#include "lib/base/buffer.h"

enum {
    /* Widths are in tenths of a point, at a size of 10 points. This much fits an article's line at
     * 10, 11 and 12 points. */
    WGF_LATEX_LINE = 3180
};

/* Whether the first `length` bytes of `text` name a Greek letter that LaTeX has. */
bool wgf_is_greek_name(const char *text, slong length);

/* Appends any text, for text mode. What the standard fonts lack shows as [U+4E2D]. Lines may
 * break inside long words. */
void wgf_latex_put_text(wgf_buffer *out, const char *text);

/* Appends an ASCII identifier, for math mode: x_{1} for x1, \alpha for alpha, p_{a} for p_a.
 * Other names of several letters are set in `font`, such as "mathit". */
void wgf_latex_put_name(wgf_buffer *out, const char *name, const char *font);

/* Passes over one symbol of mathematics as this library writes it, with its arguments and
 * scripts, and returns a bound on its width. */
slong wgf_latex_advance(const char **text);

/* A bound on the width of such mathematics. */
slong wgf_latex_width(const char *text);

#endif
