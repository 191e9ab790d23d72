/* Records: named values that are held as an object of Jansson's, so that one piece of code can make
 * them and another write them in any format. */
#ifndef WGF_CLI_OUTPUT_RECORD_H
#define WGF_CLI_OUTPUT_RECORD_H

#include <jansson.h>

#include "cli/options/call.h"
#include "cli/output/table.h"

/* A string; bytes that are not UTF-8 become U+FFFD, and NULL becomes null. */
json_t *wgf_record_text(const char *text);

/* The same for text from the library, which it frees. */
json_t *wgf_record_take(char *text);

/* An exact integer, as a string. */
json_t *wgf_record_fmpz(const fmpz_t value);

/* The number under a key, or 0. */
slong wgf_record_number(const json_t *record, const char *key);

/* The string under a key, or "". */
const char *wgf_record_string(const json_t *record, const char *key);

/* Whether the value under a key is true. */
bool wgf_record_says(const json_t *record, const char *key);

/* Appends a value to a table as one cell: a list with spaces between its items, null as nothing. */
void wgf_record_cell(wgf_table *table, const json_t *value);

/* Adds the members of a record to the open object. */
void wgf_json_members(wgf_output *out, json_t *record);

/* Writes a record as JSON, as lines of "key: value", or as a table of one row, and releases it. Its
 * strings are taken to be users' text. */
void wgf_write_record(const wgf_call *call, json_t *record);

/* Writes a list of records, at least one and all with the same keys, as the rows of a table. */
void wgf_write_records(const wgf_call *call, json_t *records);

#endif
