/* A table of states while it is read: its separator, titles, header and chosen columns. */
#ifndef WGF_LIB_IO_CORPUS_TABLE_H
#define WGF_LIB_IO_CORPUS_TABLE_H

#include "lib/io/corpus/corpus_internal.h"

typedef struct {
    wgf_corpus *corpus;
    const char *column_list; /* these three are as the caller gave them */
    const char *id_column;
    wgf_corpus_header header;
    slong first; /* of its sequences in the corpus */
    wgf_stream *stream;
    const char *file;
    char separator;
    wgf_fields first_row; /* after any titles */
    wgf_fields row;
    bool has_header;
    wgf_ids columns;     /* of the states */
    wgf_id id;           /* the column of the names, or WGF_NONE */
    slong short_rows;    /* that end before the last chosen column */
    bool has_split_cell; /* a cell held several states, which has been noted */
} wgf_corpus_table;

/* The next row that has anything in it, or no fields at the end of the file. */
wgf_status wgf_corpus_table_read_row(wgf_fields *fields, wgf_corpus_table *self, wgf_context *ctx);

/* Sets the separator and the first row, which has no fields if the file has none. */
wgf_status wgf_corpus_table_skip_titles(wgf_corpus_table *self, wgf_context *ctx);

/* Sets the columns, the id and whether the first row is a header. */
wgf_status wgf_corpus_table_choose_columns(wgf_corpus_table *self, wgf_context *ctx);

/* Whether the chosen cells of the first row could be states of the rows that were read. */
bool wgf_corpus_table_starts_with_states(const wgf_corpus_table *self);

#endif
