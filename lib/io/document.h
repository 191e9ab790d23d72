/* A small file held whole, since its format shows only in several lines together. */
#ifndef WGF_LIB_IO_DOCUMENT_H
#define WGF_LIB_IO_DOCUMENT_H

#include "lib/io/fields.h"

/* `{0}` is the empty document. Lines are indexed from 0. */
typedef struct {
    const char *name; /* borrowed from the text */
    slong count;
    slong capacity;
    slong *starts;
    wgf_buffer bytes;
    bool decimal_commas; /* some number, such as 0,25, shows that commas do not mark thousands */
} wgf_document;

/* Reads the rest of a text, but for the "sep=" line of a spreadsheet, which becomes blank. The
 * document is to be cleared whatever the status. */
wgf_status wgf_document_read(wgf_document *document, wgf_text *text, wgf_context *ctx);

/* Frees the lines and leaves the empty document. */
void wgf_document_clear(wgf_document *document);

/* A line as it is, or "" past the last. */
const char *wgf_document_line(const wgf_document *document, slong index);

/* A line without the blanks, quotes and empty cells at its start. */
const char *wgf_document_content(const wgf_document *document, slong index);

/* The first line from `index` on that is neither blank nor a comment, which starts with '#' or
 * with ';' outside a table of semicolons; `count` if there is none. */
slong wgf_document_skip(const wgf_document *document, slong index);

/* Returns `status`, having put the file and the line before the message of a failure. */
wgf_status wgf_document_blame(const wgf_document *document, slong index, wgf_status status,
                              wgf_context *ctx);

/* Cuts a line, up to a " #", into words and numbers: at blanks, semicolons, quotes, the characters
 * of `also`, and commas. A comma between digits stays if it is quoted or if blanks or semicolons
 * cut the line. No cell is empty. */
void wgf_document_cells(wgf_fields *cells, const wgf_document *document, slong index,
                        const char *also);

/* Whether a cell has only the characters of a number, and starts like one. */
bool wgf_looks_numeric(const char *cell);

/* Reads a signed decimal or fraction, with a decimal point or comma. Where 1,234 may as well have a
 * mark of thousands it is WGF_BAD_INPUT. */
wgf_status wgf_document_number(fmpq_t value, const wgf_document *document, const char *cell,
                               wgf_context *ctx);

/* Whether `value` is within `parts` in 10,000 of 1. */
bool wgf_is_near_one(const fmpq_t value, slong parts);

/* Whether `text` starts with `start`. */
bool wgf_starts_with(const char *text, const char *start);

#endif
