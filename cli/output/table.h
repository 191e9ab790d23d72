/* Tables of text, written for reading or as TSV or CSV. */
#ifndef WGF_CLI_OUTPUT_TABLE_H
#define WGF_CLI_OUTPUT_TABLE_H

#include "cli/options/command.h"
#include "lib/base/buffer.h"

typedef enum {
    WGF_COLUMN_TEXT,  /* set left; may hold users' text, which a spreadsheet must not run */
    WGF_COLUMN_NUMBER /* set right; holds only what the program wrote */
} wgf_column_kind;

/* `{0}` is the empty table. Add every column, then the cells row by row. */
typedef struct {
    slong columns;
    slong column_capacity;
    wgf_column_kind *kinds;
    wgf_buffer cells; /* terminated strings end to end, the headings first */
} wgf_table;

/* Adds a column. */
void wgf_table_column(wgf_table *table, const char *heading, wgf_column_kind kind);

/* Adds the next cell. */
WGF_PRINTF(2, 3) void wgf_table_cell(wgf_table *table, const char *format, ...);

/* The same for text from the library, which it frees; NULL makes an empty cell. */
void wgf_table_take(wgf_table *table, char *text);

/* Writes the table as WGF_FORMAT_TSV or WGF_FORMAT_CSV, or aligned for any other format. */
void wgf_table_write(FILE *out, const wgf_table *table, wgf_format format);

/* Frees the table and leaves the empty one. */
void wgf_table_clear(wgf_table *table);

/* Writes one field of WGF_FORMAT_TSV or WGF_FORMAT_CSV, for rows that are streamed. Control
 * characters become spaces, and words that a spreadsheet would take for a formula get an apostrophe
 * before them. */
void wgf_write_field(FILE *out, const char *text, wgf_column_kind kind, wgf_format format);

/* Writes users' text for a terminal, with control characters as spaces. */
void wgf_write_visible(FILE *out, const char *text);

#endif
