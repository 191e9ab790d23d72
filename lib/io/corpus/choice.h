/* Columns chosen by number or by name. */
#ifndef WGF_LIB_IO_TABLE_CHOICE_H
#define WGF_LIB_IO_TABLE_CHOICE_H

#include "lib/interner.h"
#include "lib/io/fields.h"

/* Appends the columns, from 0, of a list such as "2,5-9", "Jul.93-Jun.99" or "15-". Digits are a
 * number from 1, and anything else a name in `header`. One that it lacks is WGF_BAD_INPUT. */
wgf_status wgf_choose_columns(wgf_ids *columns, const char *list, const wgf_fields *header,
                              wgf_context *ctx);

#endif
