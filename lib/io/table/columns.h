/* The columns of a table that a user chooses, by number or by heading. */
#ifndef WGF_LIB_IO_TABLE_COLUMNS_H
#define WGF_LIB_IO_TABLE_COLUMNS_H

#include "lib/base/interner.h"
#include "lib/io/table/fields.h"

/* Starts a list whose numbers are headings, such as years or ages. */
#define WGF_BY_HEADING "@"

/* Appends the columns, from 0, of a list such as "2,5-9", "Jul.93-Jun.99", "15-" or "@1993-1999".
 * One that the header lacks, or that comes twice, is WGF_BAD_INPUT; nothing else can fail. */
wgf_status wgf_choose_columns(wgf_ids *columns, const char *list, const wgf_fields *header,
                              wgf_context *ctx);

#endif
