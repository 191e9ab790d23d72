/* What one cell of a table holds: a number, as people and spreadsheets write it, or a letter. */
#ifndef WGF_LIB_IO_TABLE_CELLS_H
#define WGF_LIB_IO_TABLE_CELLS_H

#include "lib/base/context.h"

/* Whether a line has a number, such as 0,25, whose comma cannot mark thousands. */
bool wgf_shows_decimal_comma(const char *line);

/* Whether a cell has only the characters of a number, and starts like one. */
bool wgf_cell_is_numeric(const char *cell);

/* Whether a cell is one character, and no digit. */
bool wgf_cell_is_letter(const char *cell);

/* Whether a cell is the integer `value`. */
bool wgf_cell_equals(const char *cell, slong value);

/* Reads a signed decimal or fraction, with a decimal point or comma. A number such as 1,234 is
 * ambiguous, and so WGF_BAD_INPUT, unless the file is known to have `decimal_commas`. */
wgf_status wgf_cell_number(fmpq_t value, const char *cell, bool decimal_commas, wgf_context *ctx);

/* Whether |value - 1| <= parts / 10,000, as for a sum of probabilities that were rounded. */
bool wgf_is_near_one(const fmpq_t value, slong parts);

#endif
