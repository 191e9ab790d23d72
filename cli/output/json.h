/* JSON output, through Jansson. Exact values are strings, so no reader rounds them. */
#ifndef WGF_CLI_OUTPUT_JSON_H
#define WGF_CLI_OUTPUT_JSON_H

#include <jansson.h>

#include "lib/base/context.h"

/* A string; bytes that are not UTF-8 become U+FFFD, and NULL becomes null. */
json_t *wgf_json_text(const char *text);

/* The same for text from the library, which it frees. */
json_t *wgf_json_take(char *text);

/* An exact integer. */
json_t *wgf_json_fmpz(const fmpz_t value);

/* A list or an object, which it releases, as one line for wgf_free: a part of a streamed document.
 */
char *wgf_json_line(json_t *value);

/* Writes a document and a newline, and releases the document. */
void wgf_json_write(FILE *out, json_t *document);

#endif
