/* Building a table, state by state. */
#ifndef WGF_LIB_IO_TABLE_INTERNAL_H
#define WGF_LIB_IO_TABLE_INTERNAL_H

#include "lib/interner.h"
#include "lib/io/fields.h"
#include "lib/io/table.h"

typedef struct {
    slong name;  /* where it starts in the names */
    slong start; /* and in the letters */
} wgf_table_entry;

typedef struct {
    slong text; /* where it starts in the names */
    slong frequency;
    wgf_id first_column; /* the chosen columns that hold it in the present file, counted from 1, */
    wgf_id last_column;  /* or 0 for none */
} wgf_table_state_entry;

/* The arguments of the setters. */
typedef struct {
    char *separator;
    wgf_missing missing;
    bool collapses;
    char *columns;
    char *id;
    wgf_header header;
} wgf_table_format;

struct wgf_table {
    wgf_table_format format;
    wgf_fields missing_codes;
    wgf_interner states; /* by a 0 and their bytes; the missing state has none */
    wgf_table_state_entry *state_entries;
    slong state_capacity;
    wgf_id column; /* the chosen column that is being read, counted from 1, or 0 */
    wgf_ids key;
    wgf_ids letters;
    wgf_buffer names; /* of sequences and of states, terminated */
    wgf_table_entry *entries;
    slong count;
    slong capacity;
    slong pending; /* missing states that are padding unless an observed one follows */
    slong dropped;
};

/* Starts a sequence; a NULL or empty name is its number. */
void wgf_table_begin(wgf_table *table, const char *name);

/* Appends the states of a text to it: tokens if the format has a separator, and otherwise
 * characters, or the whole text if it `is_cell`. */
wgf_status wgf_table_append(wgf_table *table, const char *text, bool is_cell, wgf_context *ctx);

/* Whether a token is a code for a missing state or for padding. */
bool wgf_table_is_blank(const wgf_table *table, const char *token);

/* Whether a token has been met as a state. */
bool wgf_table_has_state(wgf_table *table, const char *token);

/* Adds the rows of a delimited file. */
wgf_status wgf_table_read_columns(wgf_table *table, wgf_text *text, wgf_context *ctx);

/* Notes chosen columns that seem to hold something else than states, given the header or NULL. */
void wgf_table_review_columns(const wgf_table *table, const wgf_ids *columns,
                              const wgf_fields *header, const char *file, wgf_context *ctx);

/* Notes likely mistakes in a file, whose sequences start at number `first`. */
void wgf_table_review(const wgf_table *table, slong first, const char *file, wgf_context *ctx);

/* Whether a trimmed line is a comment, which starts with # and a blank. */
static inline bool wgf_table_is_comment(const char *line)
{
    return line[0] == '#' && (line[1] == ' ' || line[1] == '\t');
}

#endif
