/* Tables of text, written for reading or as TSV or CSV. */
#ifndef WGF_CLI_OUTPUT_TABLE_H
#define WGF_CLI_OUTPUT_TABLE_H

#include "cli/options/command.h"
#include "cli/output/output.h"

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

/* Adds rows as wgf_output_rows writes them; `write` ends each cell with a zero byte. A failure is
 * left in `out`. */
void wgf_table_add_rows(wgf_table *table, wgf_output *out, wgf_row_writer *write, const void *data,
                        slong count, slong rows_per_task);

/* Writes the table as TSV or CSV, or aligned for any other format, and frees it. */
void wgf_table_write(wgf_output *out, wgf_table *table, wgf_format format);

/* What stands between the fields of TSV or CSV. */
const char *wgf_field_separator(wgf_format format);

/* Writes one field of TSV or CSV, for rows that are streamed. Control
 * characters become spaces, and words that a spreadsheet would take for a formula get an apostrophe
 * before them. */
void wgf_write_field(wgf_output *out, const char *text, wgf_column_kind kind, wgf_format format);

/* Writes users' text for a terminal, with control characters as spaces. */
void wgf_write_visible(wgf_output *out, const char *text);

#endif
