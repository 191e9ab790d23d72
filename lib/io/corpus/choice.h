/* Columns chosen by number or by name. */
#ifndef WGF_LIB_IO_CORPUS_CHOICE_H
#define WGF_LIB_IO_CORPUS_CHOICE_H

#include "lib/interner.h"
#include "lib/io/fields.h"

typedef struct {
    const wgf_fields *names;
    bool are_numbered; /* from 1; or else a number is a name, as a year or an age is */
} wgf_headings;

/* Appends the columns, from 0, of a list such as "2,5-9", "Jul.93-Jun.99" or "15-". One that
 * the headings lack, or that comes twice, is WGF_BAD_INPUT. */
wgf_status wgf_choose_columns(wgf_ids *columns, const char *list, wgf_headings headings,
                              wgf_context *ctx);

#endif
