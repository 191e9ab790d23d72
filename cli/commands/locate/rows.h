/* One site as a row of text, a table, BED, GFF or JSON, from cells that are already spelt. */
#ifndef WGF_CLI_COMMANDS_LOCATE_ROWS_H
#define WGF_CLI_COMMANDS_LOCATE_ROWS_H

#include "cli/options/call.h"

/* The cells of a row, in the order of the columns of text and tables. */
typedef enum {
    WGF_CELL_RECORD,
    WGF_CELL_START,
    WGF_CELL_END,
    WGF_CELL_STRAND,
    WGF_CELL_NAME,
    WGF_CELL_MATCH,
    WGF_CELL_SCORE,
    WGF_CELL_P_VALUE,
    WGF_CELLS_A_SITE
} wgf_site_cell;

/* What all rows of a report share. */
typedef struct {
    wgf_format format;
    const wgf_alphabet *alphabet;
    bool has_scores;  /* some pattern is a matrix */
    slong name_width; /* in characters, for text */
    slong match_width;
} wgf_site_layout;

/* Appends users' text, escaped as the format needs. For JSON that is left to its writer. */
void wgf_put_site_field(wgf_buffer *field, const char *text, wgf_format format);

/* Appends a row and its newline, in any format but JSON. A missing score or p-value is empty. */
void wgf_put_site_row(wgf_buffer *line, const wgf_site_layout *layout,
                      const char *const cells[WGF_CELLS_A_SITE], slong record_width);

/* Appends the row of headings, for text or a table. */
void wgf_put_site_headings(wgf_buffer *line, const wgf_site_layout *layout, slong record_width);

/* Writes a site as an object, whose p-value is a ball of this radius. */
void wgf_write_json_site(wgf_output *out, const char *const cells[WGF_CELLS_A_SITE],
                         const char *radius);

#endif
