/* Named sequences of states, such as life courses, from text or from files. States are numbered
 * from 0 in the order in which they are first met, so the sequences are words to compare. */
#ifndef WGF_LIB_IO_TABLE_H
#define WGF_LIB_IO_TABLE_H

#include "lib/words/word.h"

typedef struct wgf_table wgf_table;

/* What becomes of a missing state that an observed one follows. Those at the end are padding. */
typedef enum {
    WGF_MISSING_DROP,
    WGF_MISSING_STATE, /* a state of its own */
    WGF_MISSING_REFUSE
} wgf_missing;

typedef enum {
    WGF_HEADER_GUESS, /* a header, unless its names repeat; refused if they are all states */
    WGF_HEADER_YES,
    WGF_HEADER_NO
} wgf_header;

/* `{0}` takes every character as a state, and then none is missing. Among tokens and in columns,
 * "%" is padding, and an empty state is missing. The texts must outlive the table. */
typedef struct {
    const char *separator;     /* between tokens; " " is any blanks, and "" characters again */
    const char *missing_codes; /* with commas between; NULL for "NA,*,#N/A"; "" also frees "%" */
    wgf_missing missing;
    bool collapses;      /* a run of one state becomes that state */
    const char *columns; /* of a file: numbers from 1 or names, as in "15-86" or "a,c-e,20-" */
    const char *id;      /* the column of names; by default one that is headed "id" or not at all */
    wgf_header header;
} wgf_table_format;

/* A table without sequences. */
WGF_API wgf_table *wgf_table_new(const wgf_table_format *format);

/* Frees the table. */
WGF_API void wgf_table_free(wgf_table *table);

/* Adds a sequence; a NULL name is its number, from 1. After a failure of this function or the
 * next, the table can only be freed. */
WGF_API wgf_status wgf_table_add(wgf_table *table, const char *name, const char *text,
                                 wgf_context *ctx);

/* Adds the sequences of a file, which may be gzipped or "-" for standard input: the rows of a
 * delimited table if the format has columns, or else FASTA records or lines. A file without a
 * sequence is WGF_BAD_INPUT. */
WGF_API wgf_status wgf_table_read(wgf_table *table, const char *path, wgf_context *ctx);

/* The number of sequences. */
WGF_API slong wgf_table_count(const wgf_table *table);

/* The number of different states in them. */
WGF_API slong wgf_table_states(const wgf_table *table);

/* The number of missing states that were dropped, padding apart. */
WGF_API slong wgf_table_dropped(const wgf_table *table);

/* A sequence, valid until the next is added. */
WGF_API wgf_word wgf_table_word(const wgf_table *table, slong index);

/* Its name, likewise. */
WGF_API const char *wgf_table_name(const wgf_table *table, slong index);

#endif
