/* The rows of a distribution as JSON, as a table, or as text with a bar chart. */
#ifndef WGF_CLI_COMMANDS_DIST_ROWS_H
#define WGF_CLI_COMMANDS_DIST_ROWS_H

#include "cli/options/call.h"
#include "gf/stats/distribution/distribution.h"
#include "lib/base/interner.h"

typedef struct {
    const wgf_query *query;
    wgf_ids free_counts;
    slong length;
    slong digits; /* of the balls, or 0 if values are exact */
    wgf_distribution *found;
} cli_rows;

/* Writes the rows in the call's format. */
void cli_write_rows(const cli_call *call, const cli_rows *rows);

#endif
