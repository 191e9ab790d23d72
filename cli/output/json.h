/* Structured results, streamed as JSON text or as events. `key` is that of a member of an object,
 * and NULL for an item of a list. Exact values are strings, so that no reader rounds them. */
#ifndef WGF_CLI_OUTPUT_JSON_H
#define WGF_CLI_OUTPUT_JSON_H

#include "cli/output/output.h"

/* How the text of a document is broken into lines: the depth down to which each item has one. */
typedef enum {
    WGF_JSON_ONE_LINE,
    WGF_JSON_LINE_PER_KEY, /* for a document that may be long */
    WGF_JSON_LINE_PER_ROW, /* what wgf_json_rows changes that to */
    WGF_JSON_INDENTED = 32
} wgf_json_layout;

/* Starts the document, which is an object. */
void wgf_json_begin(wgf_output *out, wgf_json_layout layout);

/* Starts a WGF_EVENT_OBJECT, WGF_EVENT_LIST or WGF_EVENT_BALL. */
void wgf_json_open(wgf_output *out, const char *key, wgf_event_kind kind);

/* Starts the last member of a long document: a list with a line for each item. */
void wgf_json_rows(wgf_output *out, const char *key);

/* Ends the innermost object or list. */
void wgf_json_close(wgf_output *out);

/* Ends all that is open, and so the document. */
void wgf_json_end(wgf_output *out);

/* Writes a value that has no parts, or null if its text is NULL. In a string, bytes that are not
 * UTF-8 become U+FFFD. */
void wgf_json_scalar(wgf_output *out, wgf_event value);

/* Writes a string, or null. */
void wgf_json_string(wgf_output *out, const char *key, const char *text);

/* Writes a WGF_EVENT_STRING or WGF_EVENT_EXACT, or null, and frees it. */
void wgf_json_take(wgf_output *out, const char *key, wgf_event_kind kind, char *text);

/* Writes a length, a count or an index; a negative one stands for none, and becomes null. */
void wgf_json_natural(wgf_output *out, const char *key, slong number);

/* Writes true or false. */
void wgf_json_boolean(wgf_output *out, const char *key, bool truth);

/* A copy of `text` with U+FFFD for each byte that is not UTF-8, for wgf_free. */
char *wgf_valid_utf8(const char *text);

#endif
