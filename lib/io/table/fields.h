/* Lines split into fields, with quotes as spreadsheets write them. Every reader splits here. */
#ifndef WGF_LIB_IO_TABLE_FIELDS_H
#define WGF_LIB_IO_TABLE_FIELDS_H

#include "lib/base/buffer.h"
#include "lib/base/interner.h"
#include "lib/io/text/stream.h"

/* `{0}` has no fields. One value serves line after line. */
typedef struct {
    slong count;
    slong capacity;
    slong *starts;
    wgf_buffer bytes;
    bool nests; /* set by the caller: nothing separates in brackets or after a backslash */
    bool open;  /* the last field is in quotes that the line did not close */
} wgf_fields;

/* Frees the fields and leaves none. */
void wgf_fields_clear(wgf_fields *fields);

/* Splits a line at `separator`, where ' ' means any run of blanks and '\0' means nowhere. Fields
 * lose the blanks around them. One that starts with a double quote runs to the closing one, and has
 * "" for a quote. Empty fields are kept, except that with ' ' a blank line has none. */
void wgf_fields_split(wgf_fields *fields, const char *line, char separator);

/* As wgf_fields_split for a line just read from `stream`, but reads on while a quote is open; the
 * line break becomes a space. A quote that never closes is WGF_BAD_INPUT, with file and line. */
wgf_status wgf_fields_read(wgf_fields *fields, const char *line, char separator, wgf_stream *stream,
                           wgf_context *ctx);

/* Splits a line of words and numbers whatever its separator, up to a comment that follows a blank:
 * at blanks, semicolons, quotes, commas and the characters of `also`. A comma between digits is a
 * decimal comma if it is quoted, or if the line has other separators. No field is empty. */
void wgf_fields_tokenise(wgf_fields *fields, const char *line, const char *also);

/* Field `index`, from 0, or "" past the last; valid until the next split. */
const char *wgf_field(const wgf_fields *fields, slong index);

/* The first field from `first` on that is `text` in any case, or WGF_NONE. */
slong wgf_fields_find(const wgf_fields *fields, slong first, const char *text);

/* The number of fields up to the last that is not empty, since spreadsheets pad their rows. */
slong wgf_fields_width(const wgf_fields *fields);

/* Fields `first` to `end` - 1 with spaces between them, for wgf_free. */
char *wgf_fields_join(const wgf_fields *fields, slong first, slong end);

/* Appends `text`, up to `end` unless that is NULL, without its blanks and quotes. */
void wgf_put_unpadded(wgf_buffer *out, const char *text, const char *end);

/* Whether a line has `separator` outside quotes and brackets. */
bool wgf_has_separator(const char *line, char separator);

/* The first of tab, semicolon and comma that a line has outside quotes and brackets, else ' '.
 * Tabs at the ends of the line do not count. */
char wgf_guess_separator(const char *line);

/* Whether `text` starts with a '#' that opens a comment, rather than a spreadsheet's error value
 * such as #NAME? or #N/A. */
bool wgf_is_hash_comment(const char *text);

/* Starts a list whose numbers are headings, such as years or ages. */
#define WGF_BY_HEADING "@"

/* Appends the columns, from 0, of a list such as "2,5-9", "Jul.93-Jun.99", "15-" or "@1993-1999".
 * One that the header lacks, or that comes twice, is WGF_BAD_INPUT; nothing else can fail. */
wgf_status wgf_choose_columns(wgf_ids *columns, const char *list, const wgf_fields *header,
                              wgf_context *ctx);

#endif
