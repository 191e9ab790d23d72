/* The inside of a script, and the three ways to lay a result out: as code, text or a page. */
#ifndef WGF_GF_EXPORT_WRITER_DOCUMENT_H
#define WGF_GF_EXPORT_WRITER_DOCUMENT_H

#include "gf/export/export_internal.h"
#include "gf/export/expression/printer.h"
#include "lib/base/utf8.h"

struct wgf_script {
    wgf_notation notation;
    const wgf_dialect *dialect;
    wgf_buffer out;
    wgf_names names;
    slong declared; /* how many of the variables in `names` the code has declared */
    slong results;
    slong bare_from;   /* in the plain notation, where the first value starts */
    bool has_coprime;  /* the dialect's `coprime_setup` is written */
    bool warned;       /* of a very long value */
    bool after_result; /* what came last was no comment or remark */
};

/* A result that is being written. */
typedef struct {
    wgf_script *script;
    char *name; /* as spelt */
    wgf_printer printer;
} wgf_result;

/* Starts a result: gives it a name, declares new variables, and sets it off from what precedes. */
wgf_result wgf_result_open(wgf_script *script, const char *name, const wgf_ring *ring);

/* Ends it. */
void wgf_result_close(wgf_result *result);

/* Writes the result as having this value. `formula` is the same value, or NULL if not at hand. */
void wgf_result_define(wgf_result *result, const wgf_quotient *value, const wgf_formula *formula);

/* Appends the name of a result, and its arguments if it is a function of z and few others. */
void wgf_result_put_head(wgf_buffer *out, const wgf_result *result);

/* The first of some one-letter names that the script and the ring do not use, else the last. */
wgf_character wgf_script_free_letter(const wgf_script *script, const wgf_ring *ring,
                                     const char *letters);

typedef struct {
    wgf_character top;
    wgf_character bottom;
} wgf_part_names;

/* Unused letters for the two parts of a result that is too long to be one fraction. */
wgf_part_names wgf_result_part_names(wgf_result *result);

/* A list or a matrix, dense or sparse. */
typedef struct {
    slong rows;
    slong columns;
    bool is_list;
    slong first;         /* the number of the first row and column */
    const slong *places; /* as in wgf_script_sparse, or NULL if `entries` has them all */
    const wgf_array *entries;
} wgf_grid;

/* An entry with its place, counted from 0. */
typedef struct {
    slong row;
    slong column;
    const wgf_formula *value;
} wgf_cell;

/* The number of entries that a grid stores. */
slong wgf_grid_cells(const wgf_grid *grid);

/* One of them. */
wgf_cell wgf_grid_cell(const wgf_grid *grid, slong index);

/* Whether a grid is a dense matrix that equals its transpose. */
bool wgf_grid_is_symmetric(const wgf_grid *grid);

/* Whether a cell is named when a grid is given entry by entry: zeros of a matrix are not, nor the
 * lower half of one that is `symmetric`. */
bool wgf_cell_is_listed(const wgf_grid *grid, wgf_cell cell, bool symmetric);

/* What to say of the entries that were not listed, or NULL if all were. */
const char *wgf_grid_omission(const wgf_grid *grid, bool symmetric);

/* A small matrix with every entry written, for setting in columns. */
typedef struct {
    char **cells;  /* by rows */
    slong *widths; /* of each column, as in wgf_first_line */
    slong non_zero;
} wgf_layout;

/* The layout of a matrix, which has few enough rows and columns to be held whole. */
wgf_layout wgf_layout_of(const wgf_grid *grid, const wgf_printer *printer);

/* Frees the layout of this grid. */
void wgf_layout_clear(wgf_layout *layout, const wgf_grid *grid);

/* code.c: declares the variables that are new since the last call. */
void wgf_code_declare(wgf_script *script, const wgf_ring *ring);

/* code.c: as wgf_result_define. */
void wgf_code_define(wgf_result *result, const wgf_quotient *value);

/* code.c: writes statements that give a result the value of a grid. */
void wgf_code_grid(wgf_result *result, const wgf_grid *grid);

/* text.c: writes `head = value`, wrapped, with the decimal of `formula`, which may be NULL. */
void wgf_text_equation(wgf_script *script, const char *head, const wgf_quotient *value,
                       const wgf_formula *formula);

/* text.c: as wgf_result_define. */
void wgf_text_define(wgf_result *result, const wgf_quotient *value, const wgf_formula *formula);

/* text.c: writes a grid. */
void wgf_text_grid(wgf_result *result, const wgf_grid *grid);

/* page.c: writes `head = value` as a display of as many lines as it needs. */
void wgf_page_equation(wgf_result *result, const char *head, const wgf_quotient *value);

/* One line, or more, of a display. */
typedef struct {
    wgf_buffer head;
    wgf_quotient value;
} wgf_equation;

/* page.c: writes equations as one display, aligned at their = signs. */
void wgf_page_equations(wgf_script *script, const wgf_printer *printer,
                        const wgf_equation *equations, slong count);

/* page.c: whether a value may be a \frac, inside which no line breaks, as a term of a sum. */
bool wgf_page_fits_in_sum(const wgf_quotient *value);

/* page.c: as wgf_result_define. */
void wgf_page_define(wgf_result *result, const wgf_quotient *value);

/* page.c: writes a grid. */
void wgf_page_grid(wgf_result *result, const wgf_grid *grid);

#endif
