/* Lines cut into fields, with quotes as spreadsheets write them. */
#ifndef WGF_LIB_IO_TABLE_FIELDS_H
#define WGF_LIB_IO_TABLE_FIELDS_H

#include "lib/base/buffer.h"
#include "lib/io/text/stream.h"

/* `{0}` has no fields. One value serves line after line. */
typedef struct {
    slong count;
    slong capacity;
    slong *starts;
    wgf_buffer bytes;
    bool nests; /* set by the caller: separators in brackets or after a backslash do not cut */
    bool open;  /* the last field is in quotes that the line did not close */
} wgf_fields;

/* Frees the fields and leaves none. */
void wgf_fields_clear(wgf_fields *fields);

/* Cuts a line at `separator`, where ' ' means any run of spaces and tabs and '\0' means nowhere.
 * Fields lose the blanks around them. One that starts with a double quote runs to the closing one,
 * and has "" for a quote. Empty fields are kept, except that with ' ' a blank line has none. */
void wgf_fields_split(wgf_fields *fields, const char *line, char separator);

/* As wgf_fields_split for a line just read from `text`, but reads on while a quote is open; the
 * line break becomes a space. A quote that never closes is WGF_BAD_INPUT, with file and line. */
wgf_status wgf_fields_read(wgf_fields *fields, const char *line, char separator, wgf_stream *text,
                           wgf_context *ctx);

/* Field `index`, from 0, or "" past the last; valid until the next split. */
const char *wgf_field(const wgf_fields *fields, slong index);

/* Whether a line has `separator` outside quotes and brackets. */
bool wgf_has_separator(const char *line, char separator);

/* The first of tab, semicolon and comma that a line has outside quotes and brackets, else ' '.
 * Tabs at the ends of the line do not count. */
char wgf_guess_separator(const char *line);

#endif
