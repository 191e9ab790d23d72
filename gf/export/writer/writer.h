/* A writer lays results out in a script. There is one for programs, one for terminals and one for
 * LaTeX; gf/export/script.c chooses among them. */
#ifndef WGF_GF_EXPORT_WRITER_WRITER_H
#define WGF_GF_EXPORT_WRITER_WRITER_H

#include "gf/export/writer/document.h"
#include "gf/export/writer/entries.h"

typedef struct {
    /* Defines a result as a single value. */
    void (*value)(wgf_script_result *result, const wgf_quotient *value);
    /* Defines a result as a list or a matrix. */
    void (*entries)(wgf_script_result *result, const wgf_entries *entries);
    /* Writes `left = value` as a part of a result. */
    void (*equation)(wgf_script_result *result, const char *left, const wgf_quotient *value);
    /* Writes a sentence of any text, after `subject`, a spelt name, unless that is NULL. */
    void (*remark)(wgf_script *script, const char *subject, const char *text);
} wgf_writer;

extern const wgf_writer wgf_code_writer; /* the algebra systems, and the plain notation */
extern const wgf_writer wgf_text_writer;
extern const wgf_writer wgf_latex_writer;

/* The writer of a script's notation. */
const wgf_writer *wgf_writer_of(const wgf_script *script);

/* A LaTeX display of equations that are aligned at their = signs. Widths are as in
 * latex_symbols.h. */
typedef struct {
    wgf_buffer *out;
    const wgf_printer *printer;
    slong left_width; /* of the widest left side */
    slong lines;      /* so far */
} wgf_latex_display;

/* Adds `left = value`, on as many lines as it needs. */
void wgf_latex_display_add(wgf_latex_display *display, const char *left, const wgf_quotient *value);

/* Ends the display. */
void wgf_latex_display_close(const wgf_latex_display *display);

/* Whether a value is narrow enough to be a \frac in a sum; no line can break inside a \frac. */
bool wgf_latex_fits_in_sum(const wgf_quotient *value);

#endif
