/* The words and numbers on a line of a document. */
#ifndef WGF_LIB_IO_TABLE_CELLS_H
#define WGF_LIB_IO_TABLE_CELLS_H

#include "lib/io/table/reader.h"

/* Whether a line has a number, such as 0,25, whose comma cannot mark thousands. */
bool wgf_shows_decimal_comma(const char *line);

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

#endif
