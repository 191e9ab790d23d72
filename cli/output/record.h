/* An answer of a few named values, in every format. */
#ifndef WGF_CLI_OUTPUT_RECORD_H
#define WGF_CLI_OUTPUT_RECORD_H

#include "cli/options/call.h"
#include "cli/output/json.h"
#include "cli/output/table.h"

/* Appends a value to a table as one cell: a list with spaces between its items, null as nothing. */
void wgf_record_cell(wgf_table *table, const json_t *value);

/* Writes a JSON object as it is, as lines of "key: value", or as a table of one row, and releases
 * it. Its strings are taken to be users' text. */
void wgf_write_record(const wgf_call *call, json_t *record);

#endif
