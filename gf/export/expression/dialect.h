/* The syntax of each notation, as data. In a template, $1 to $9 stand for arguments. */
#ifndef WGF_GF_EXPORT_EXPRESSION_DIALECT_H
#define WGF_GF_EXPORT_EXPRESSION_DIALECT_H

#include "gf/export/export.h"
#include "lib/base/buffer.h"

typedef struct {
    const char *open;
    const char *between;
    const char *close;
} wgf_brackets;

typedef struct {
    const char *times;
    const char *power;
    const char *missing; /* an entry that has no value */
    wgf_brackets comment;
    wgf_brackets long_sum; /* for parsers that recurse on each + sign; else open is NULL */
    wgf_brackets list;
    wgf_brackets matrix;
    wgf_brackets row;
    const char *preamble;
    const char *warning;        /* a comment before a very long value, or NULL */
    const char *coprime;        /* NULL, or $1/$2 without the search for a common factor */
    const char *coprime_setup;  /* what must come before the first of those */
    wgf_brackets quoted;        /* the variables as a declaration names them */
    const char *declare;        /* $1 the variables, $2 the same quoted */
    const char *assign;         /* $1 the name, $2 the value */
    wgf_brackets assign_long;   /* round a value of several lines: $1 the name */
    const char *zero_matrix;    /* $1 the size */
    const char *entry;          /* $1 the matrix, $2 the row, $3 the column */
    int first_index;            /* of a matrix */
    const char *recurrence;     /* defines $1(n): $2 the coefficients, $3 the initial values */
    const char *reserved;       /* names to avoid, each between spaces */
    bool reserves_common_words; /* so many that only short names are known to be free */
} wgf_dialect;

/* The notation itself, or the plain one for a value that names none. */
wgf_notation wgf_known_notation(wgf_notation notation);

/* The dialect of a notation, which must be known. */
const wgf_dialect *wgf_dialect_of(wgf_notation notation);

/* Whether the notation is the language of an algebra system. */
static inline bool wgf_is_code(wgf_notation notation)
{
    return wgf_dialect_of(notation)->declare != NULL;
}

/* Appends a template with its arguments in their places. */
void wgf_put_template(wgf_buffer *out, const char *template, const char *const *arguments);

/* Whether `ctx`, which may be NULL, is cancelled. Writing has no other way to fail, so it passes no
 * status on: its long loops ask this, and end early. As a context stays cancelled, whoever takes
 * the text polls once more, and drops the text if that fails. */
static inline bool wgf_writing_stops(wgf_context *ctx)
{
    return ctx != NULL && wgf_poll(ctx) != WGF_OK;
}

#endif
