/* The layout of a table that is being read: its separator, titles, header and chosen columns. */
#ifndef WGF_LIB_IO_CORPUS_TABLE_H
#define WGF_LIB_IO_CORPUS_TABLE_H

#include "lib/io/corpus/corpus_internal.h"

typedef struct {
    wgf_corpus *corpus;
    const char *column_list; /* these three are as the caller gave them */
    const char *id_column;
    wgf_corpus_header header;
    slong first; /* of its sequences in the corpus */
    wgf_stream *text;
    const char *file;
    char separator;
    wgf_fields first_row;
    wgf_fields row;
    bool has_header;
    wgf_ids columns;
    wgf_id id;
    slong short_rows;
    bool has_cut_cell;
} wgf_sheet;

/* How many fields, from number `from` on, are not empty. */
slong wgf_filled_fields(const wgf_fields *fields, slong from);

/* The next row that has anything in it, or no fields at the end of the file. */
wgf_status wgf_sheet_read_row(wgf_fields *fields, wgf_sheet *self, wgf_context *ctx);

/* Sets the separator and the first row, which comes after any titles and may have no fields. */
wgf_status wgf_sheet_find_first_row(wgf_sheet *self, wgf_context *ctx);

/* Sets the columns, the id and whether the first row is a header. */
wgf_status wgf_sheet_choose(wgf_sheet *self, wgf_context *ctx);

/* Whether the chosen cells of the first row could be states of the rows that were read. */
bool wgf_sheet_starts_with_states(const wgf_sheet *self);

#endif
