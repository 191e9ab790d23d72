#include "gf/export/writer/entries.h"

#include "gf/export/expression/latex_symbols.h"
#include "lib/base/utf8.h"

wgf_entries wgf_entries_of_list(const wgf_array *list, slong first)
{
    return (wgf_entries){list->rows * list->columns, 1, true, first, NULL, list};
}

bool wgf_next_entry(wgf_entry_cursor *at, wgf_context *ctx)
{
    const wgf_entries *entries = at->entries;
    if (at->passed == entries->values->rows * entries->values->columns || wgf_writing_stops(ctx)) {
        return false;
    }
    slong i = at->passed++;
    at->row = entries->places != NULL ? entries->places[2 * i] : i / entries->columns;
    at->column = entries->places != NULL ? entries->places[2 * i + 1] : i % entries->columns;
    at->value = entries->values->entries[i];
    return true;
}

static bool is_symmetric(const wgf_entries *matrix)
{
    if (matrix->is_list || matrix->places != NULL || matrix->rows != matrix->columns ||
        matrix->rows < 2) {
        return false;
    }
    for (slong row = 1; row < matrix->rows; row++) {
        for (slong column = 0; column < row; column++) {
            const wgf_formula *below = wgf_array_entry(matrix->values, row, column);
            const wgf_formula *above = wgf_array_entry(matrix->values, column, row);
            if (below == NULL || above == NULL ? below != above
                                               : !wgf_formula_equal(below, above)) {
                return false;
            }
        }
    }
    return true;
}

static bool is_zero(const wgf_formula *value)
{
    return value != NULL && wgf_formula_is_zero(value);
}

bool wgf_next_shown_entry(wgf_entry_cursor *at, wgf_context *ctx)
{
    if (at->passed == 0) {
        at->is_symmetric = is_symmetric(at->entries);
    }
    while (wgf_next_entry(at, ctx)) {
        if (!at->entries->is_list && is_zero(at->value)) {
            at->passed_zero = true;
        } else if (!at->is_symmetric || at->row <= at->column) {
            return true;
        }
    }
    return false;
}

const char *wgf_entries_omitted(const wgf_entry_cursor *at)
{
    bool has_zero = at->passed_zero || at->passed < at->entries->rows * at->entries->columns;
    if (at->is_symmetric) {
        return has_zero ? "The matrix is symmetric, and entries that are 0 are left out."
                        : "The matrix is symmetric.";
    }
    return has_zero ? "Entries that are 0 are left out." : NULL;
}

wgf_matrix_text wgf_matrix_text_of(const wgf_entries *matrix, const wgf_printer *printer)
{
    slong size = matrix->rows * matrix->columns;
    wgf_matrix_text result = {size, WGF_NEW(char *, size), WGF_NEW(slong, matrix->columns), 0};
    for (wgf_entry_cursor at = {.entries = matrix}; wgf_next_entry(&at, printer->ctx);) {
        wgf_buffer text = {0};
        wgf_print_formula(&text, printer, at.value);
        result.texts[at.row * matrix->columns + at.column] = wgf_buffer_release(&text);
        result.non_zero += !is_zero(at.value);
    }
    for (slong i = 0; i < size; i++) {
        if (result.texts[i] == NULL) {
            result.texts[i] = wgf_copy_text("0");
        }
        slong *widest = result.widths + i % matrix->columns;
        slong width = printer->notation == WGF_NOTATION_LATEX ? wgf_latex_width(result.texts[i])
                                                              : wgf_utf8_length(result.texts[i]);
        *widest = FLINT_MAX(*widest, width);
    }
    return result;
}

void wgf_matrix_text_clear(wgf_matrix_text *matrix)
{
    for (slong i = 0; i < matrix->size; i++) {
        wgf_free(matrix->texts[i]);
    }
    wgf_free(matrix->texts);
    wgf_free(matrix->widths);
}
