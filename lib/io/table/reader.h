/* A small file held whole, since its format shows only in several lines together. */
#ifndef WGF_LIB_IO_TABLE_READER_H
#define WGF_LIB_IO_TABLE_READER_H

#include "lib/io/table/fields.h"

/* `{0}` is the empty document. Lines are indexed from 0. */
typedef struct {
    const char *name; /* borrowed from the text */
    slong count;
    slong capacity;
    slong *starts;
    wgf_buffer bytes;
    bool decimal_commas; /* some number, such as 0,25, shows that commas do not mark thousands */
} wgf_document;

/* Reads the rest of a text, but for the "sep=" line of a spreadsheet, which becomes blank. XML,
 * HTML and JSON are WGF_BAD_INPUT, with `example` as the plain text to give in their place. The
 * document is to be cleared whatever the status. */
wgf_status wgf_document_read(wgf_document *document, wgf_stream *text, const char *example,
                             wgf_context *ctx);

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

/* Whether `text` starts with a '#' that opens a comment, rather than a spreadsheet's error value
 * such as #NAME? or #N/A. */
bool wgf_is_hash_comment(const char *text);

/* Whether `text` starts with `start`. */
bool wgf_starts_with(const char *text, const char *start);

#endif
