/* Lists and matrices as the writers see them, and the two ways to show one: entry by entry, or in
 * columns. */
#ifndef WGF_GF_EXPORT_WRITER_ENTRIES_H
#define WGF_GF_EXPORT_WRITER_ENTRIES_H

#include "gf/export/expression/forms.h"

/* A list or a matrix, dense or sparse. */
typedef struct {
    slong rows;
    slong columns;
    bool is_list;
    slong first;         /* the number that is shown for the first row and column */
    const slong *places; /* as in wgf_script_sparse, or NULL if `values` has every entry */
    const wgf_array *values;
} wgf_entries;

/* All entries of an array, as a list that is numbered from `first`. */
wgf_entries wgf_entries_of_list(const wgf_array *list, slong first);

/* A place among the entries, counted from 0. With `entries` set and the rest 0, it is before the
 * first. */
typedef struct {
    const wgf_entries *entries;
    slong row;
    slong column;
    const wgf_formula *value;
    slong passed; /* stored entries, this one included */
    bool is_symmetric;
    bool passed_zero;
} wgf_entry_cursor;

/* Moves to the next entry that is stored, or returns false. `ctx` is for wgf_writing_stops. */
bool wgf_next_entry(wgf_entry_cursor *at, wgf_context *ctx);

/* The same, but passes over the zeros of a matrix, and the lower half of a symmetric one. */
bool wgf_next_shown_entry(wgf_entry_cursor *at, wgf_context *ctx);

/* After the last of those, a sentence on the entries that were not shown, or NULL if all were. */
const char *wgf_entries_omitted(const wgf_entry_cursor *at);

/* The text of every entry of a matrix that is small enough for that. */
typedef struct {
    slong size;
    char **texts;  /* by rows */
    slong *widths; /* of each column, in the unit of wgf_first_line */
    slong non_zero;
} wgf_matrix_text;

/* Writes them. */
wgf_matrix_text wgf_matrix_text_of(const wgf_entries *matrix, const wgf_printer *printer);

/* Frees the texts. */
void wgf_matrix_text_clear(wgf_matrix_text *matrix);

#endif
