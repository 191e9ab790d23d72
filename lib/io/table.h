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

/* Whether the first row of a file names its columns. */
typedef enum {
    WGF_HEADER_GUESS, /* it does, unless its names repeat; refused if they are all states */
    WGF_HEADER_YES,
    WGF_HEADER_NO
} wgf_header;

/* A table without sequences, which takes every character as a state. The settings below copy their
 * texts, and hold for the sequences that are added after them. */
WGF_API wgf_table *wgf_table_new(void);

/* Frees the table. */
WGF_API void wgf_table_free(wgf_table *table);

/* Makes states tokens with `separator` between them. " " is any blanks, and "" insists that every
 * character is a state, commas and blanks too. NULL is as at first. */
WGF_API void wgf_table_set_separator(wgf_table *table, const char *separator);

/* Among tokens and cells, "%" is padding, and an empty state or one of `codes` is missing; at first
 * those are dropped. The codes have commas between them. NULL is "NA,*,#N/A", and "" also makes "%"
 * a state. */
WGF_API void wgf_table_set_missing(wgf_table *table, wgf_missing missing, const char *codes);

/* Sets whether a run of one state becomes that state. */
WGF_API void wgf_table_set_collapse(wgf_table *table, bool collapses);

/* Makes files delimited tables with their states in `columns`: numbers from 1 or names, as in
 * "15-86" or "a,c-e,20-". `id` is the column of names, or NULL for one that is headed "id" or not
 * at all. */
WGF_API void wgf_table_set_columns(wgf_table *table, const char *columns, const char *id,
                                   wgf_header header);

/* Adds a sequence; a NULL name is its number, from 1. After a failure of this function or the
 * next, the table can only be freed. */
WGF_API wgf_status wgf_table_add(wgf_table *table, const char *name, const char *text,
                                 wgf_context *ctx);

/* Adds the sequences of a file, which may be gzipped or "-" for standard input: the rows of a
 * delimited table if columns are set, or else FASTA records or lines. A file without a
 * sequence is WGF_BAD_INPUT. */
WGF_API wgf_status wgf_table_read(wgf_table *table, const char *path, wgf_context *ctx);

/* The number of sequences. */
WGF_API slong wgf_table_count(const wgf_table *table);

/* The number of different states in them. */
WGF_API slong wgf_table_states(const wgf_table *table);

/* A state's text, valid until the next sequence is added; the missing state has "". */
WGF_API const char *wgf_table_state(const wgf_table *table, wgf_letter state);

/* How often a state occurs in the sequences. */
WGF_API slong wgf_table_frequency(const wgf_table *table, wgf_letter state);

/* The number of missing states that were dropped, padding apart. */
WGF_API slong wgf_table_dropped(const wgf_table *table);

/* A sequence, valid until the next is added. */
WGF_API wgf_word wgf_table_word(const wgf_table *table, slong index);

/* Its name, likewise. */
WGF_API const char *wgf_table_name(const wgf_table *table, slong index);

#endif
