/* Tables of text, written for reading or as TSV or CSV. */
#ifndef WGF_CLI_OUTPUT_TABLE_H
#define WGF_CLI_OUTPUT_TABLE_H

#include "cli/options/command.h"
#include "lib/base/buffer.h"

typedef enum {
    CLI_WORDS,  /* set left; may hold users' text, which a spreadsheet must not run */
    CLI_NUMBERS /* set right; holds only what the program wrote */
} cli_column_kind;

/* `{0}` is the empty table. Add every column, then the cells row by row. */
typedef struct {
    slong columns;
    slong column_capacity;
    cli_column_kind *kinds;
    wgf_buffer cells; /* terminated strings end to end, the headings first */
} cli_table;

/* Adds a column. */
void cli_table_column(cli_table *table, const char *heading, cli_column_kind kind);

/* Adds the next cell. */
WGF_PRINTF(2, 3) void cli_table_cell(cli_table *table, const char *format, ...);

/* The same for text from the library, which it frees; NULL makes an empty cell. */
void cli_table_take(cli_table *table, char *text);

/* Writes the table as CLI_TSV or CLI_CSV, or aligned for any other format. */
void cli_table_write(FILE *out, const cli_table *table, cli_format format);

/* Frees the table and leaves the empty one. */
void cli_table_clear(cli_table *table);

/* Writes one field of CLI_TSV or CLI_CSV, for rows that are streamed. Control characters become
 * spaces, and words that a spreadsheet would take for a formula get an apostrophe before them. */
void cli_write_field(FILE *out, const char *text, cli_column_kind kind, cli_format format);

/* Writes users' text for a terminal, with control characters as spaces. */
void cli_write_visible(FILE *out, const char *text);

#endif
