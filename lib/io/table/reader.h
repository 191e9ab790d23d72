/* A file of motifs or frequencies, held whole as lines because its format shows only in several
 * lines together. Lines are indexed from 0, and one at a time is split into cells. */
#ifndef WGF_LIB_IO_TABLE_READER_H
#define WGF_LIB_IO_TABLE_READER_H

#include "lib/io/table/fields.h"
#include "lib/model/alphabet/alphabet_internal.h"

/* Set the first two fields and leave the rest 0. */
typedef struct {
    const wgf_alphabet *alphabet; /* or NULL if it is not known yet */
    wgf_context *ctx;
    char *name;  /* of the file, for messages */
    slong count; /* of lines */
    slong capacity;
    slong *starts; /* of the lines in `bytes` */
    slong *next;   /* for each line, the first from it on that is neither blank nor a comment */
    wgf_buffer bytes;
    bool decimal_commas; /* some number, such as 0,25, shows that commas do not mark thousands */
    wgf_fields cells;    /* of the line that was split last */
} wgf_reader;

/* Reads a whole file; the "sep=" line of a spreadsheet becomes blank. XML, HTML and JSON are
 * WGF_BAD_INPUT, with `example` as the plain text to give in their place. The reader is to be
 * cleared whatever the status. */
wgf_status wgf_reader_load(wgf_reader *in, const char *path, const char *example);

/* Frees the lines and cells. */
void wgf_reader_clear(wgf_reader *in);

/* A line as it is, or "" past the last. */
const char *wgf_reader_line(const wgf_reader *in, slong index);

/* A line without the blanks, quotes and empty cells at its start. */
const char *wgf_reader_content(const wgf_reader *in, slong index);

/* Whether the content of a line starts with '>', as a header does in FASTA and JASPAR. */
bool wgf_reader_at_header(const wgf_reader *in, slong index);

/* The first line after `index`, which may be WGF_NONE, that is neither blank nor a comment; or
 * `count`. A comment starts with '#', or with ';' outside a table of semicolons. */
slong wgf_reader_next(const wgf_reader *in, slong index);

/* For the condition of a loop: polls unless `*status` is a failure already, and returns whether it
 * is still WGF_OK. */
static inline bool wgf_reader_poll(wgf_status *status, const wgf_reader *in)
{
    return *status == WGF_OK && (*status = wgf_poll(in->ctx)) == WGF_OK;
}

/* Moves `*index` to wgf_reader_next, and returns whether there is such a line and wgf_reader_poll
 * lets the loop go on. From WGF_NONE it moves to the first. */
static inline bool wgf_reader_advance(slong *index, wgf_status *status, const wgf_reader *in)
{
    *index = wgf_reader_next(in, *index);
    return *index < in->count && wgf_reader_poll(status, in);
}

/* Whether some line passes `test`. Cancelling ends the search with false, so the caller must poll
 * before it relies on that answer. */
bool wgf_reader_any_line(wgf_reader *in, bool (*test)(wgf_reader *in, slong index));

/* Fills `cells` from a line, by wgf_fields_tokenise, and returns the first. */
const char *wgf_reader_split(wgf_reader *in, slong index, const char *also);

/* Fills `cells` with the words of a header. Names may hold commas and semicolons, so these separate
 * only in a line that a spreadsheet wrote: one with quotes, or without blanks. */
void wgf_reader_split_header(wgf_reader *in, slong index);

/* One of `cells`, or "" past the last. */
static inline const char *wgf_reader_cell(const wgf_reader *in, slong column)
{
    return wgf_field(&in->cells, column);
}

/* Returns `status`, having put the file and the line before the message of a failure. */
wgf_status wgf_reader_locate(const wgf_reader *in, slong index, wgf_status status);

/* Fails with WGF_BAD_INPUT at a line. */
#define wgf_reader_fail(in, index, ...)                                                            \
    (wgf_set_message((in)->ctx, __VA_ARGS__), wgf_reader_locate(in, index, WGF_BAD_INPUT),         \
     WGF_BAD_INPUT)

/* Passes on a note about a line. */
WGF_PRINTF(3, 4) void wgf_reader_note(const wgf_reader *in, slong index, const char *format, ...);

/* Notes that a line is skipped as a title. */
void wgf_reader_note_title(const wgf_reader *in, slong index);

/* Whether the alphabet is known and has `c` as a letter, so that `c` is no punctuation. */
bool wgf_reader_has_letter(const wgf_reader *in, char c);

/* Whether the alphabet is known to be DNA, RNA or protein. */
bool wgf_reader_is_biological(const wgf_reader *in);

/* Whether the alphabet is known to be DNA or RNA. */
bool wgf_reader_is_nucleic(const wgf_reader *in);

/* Whether a line has a number, such as 0,25, whose comma cannot mark thousands. */
bool wgf_shows_decimal_comma(const char *line);

/* Whether a cell has only the characters of a number, and starts like one. */
bool wgf_cell_is_numeric(const char *cell);

/* Whether a cell is one character, and no digit. */
bool wgf_cell_is_letter(const char *cell);

/* Whether a cell is the integer `value`. */
bool wgf_cell_equals(const char *cell, slong value);

/* Reads one of `cells` as a signed decimal or fraction, with a decimal point or comma. A number
 * such as 1,234 is ambiguous, and so WGF_BAD_INPUT, unless the file has `decimal_commas`. */
wgf_status wgf_reader_number(fmpq_t value, const wgf_reader *in, slong column);

/* Whether |value - 1| <= parts / 10,000, as for a sum of probabilities that were rounded. */
bool wgf_is_near_one(const fmpq_t value, slong parts);

#endif
