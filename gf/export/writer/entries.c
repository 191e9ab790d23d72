/* Lists and matrices in scripts. */
#include "gf/export/expression/latex_symbols.h"
#include "gf/export/writer/document.h"

slong wgf_grid_cells(const wgf_grid *grid)
{
    return grid->entries->rows * grid->entries->columns;
}

wgf_cell wgf_grid_cell(const wgf_grid *grid, slong index)
{
    const wgf_formula *value = grid->entries->entries[index];
    if (grid->places != NULL) {
        return (wgf_cell){grid->places[2 * index], grid->places[2 * index + 1], value};
    }
    return (wgf_cell){index / grid->columns, index % grid->columns, value};
}

bool wgf_grid_is_symmetric(const wgf_grid *grid)
{
    if (grid->is_list || grid->places != NULL || grid->rows != grid->columns || grid->rows < 2) {
        return false;
    }
    for (slong row = 1; row < grid->rows; row++) {
        for (slong column = 0; column < row; column++) {
            const wgf_formula *below = wgf_array_entry(grid->entries, row, column);
            const wgf_formula *above = wgf_array_entry(grid->entries, column, row);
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

bool wgf_cell_is_listed(const wgf_grid *grid, wgf_cell cell, bool symmetric)
{
    return grid->is_list || (!is_zero(cell.value) && !(symmetric && cell.row > cell.column));
}

const char *wgf_grid_omission(const wgf_grid *grid, bool symmetric)
{
    slong zeros = grid->rows * grid->columns - wgf_grid_cells(grid);
    for (slong i = 0; !grid->is_list && i < wgf_grid_cells(grid); i++) {
        zeros += is_zero(grid->entries->entries[i]);
    }
    if (symmetric) {
        return zeros > 0 ? "The matrix is symmetric, and entries that are 0 are left out."
                         : "The matrix is symmetric.";
    }
    return zeros > 0 ? "Entries that are 0 are left out." : NULL;
}

wgf_layout wgf_layout_of(const wgf_grid *grid, const wgf_printer *printer)
{
    slong size = grid->rows * grid->columns;
    wgf_layout layout = {WGF_NEW(char *, size), WGF_NEW(slong, grid->columns), 0};
    for (slong i = 0; i < wgf_grid_cells(grid); i++) {
        wgf_cell cell = wgf_grid_cell(grid, i);
        wgf_buffer text = {0};
        wgf_print_formula(&text, printer, cell.value);
        layout.cells[cell.row * grid->columns + cell.column] = wgf_buffer_release(&text);
        layout.non_zero += !is_zero(cell.value);
    }
    for (slong i = 0; i < size; i++) {
        if (layout.cells[i] == NULL) {
            layout.cells[i] = wgf_copy_text("0");
        }
        slong width = printer->notation == WGF_NOTATION_LATEX ? wgf_latex_width(layout.cells[i])
                                                              : wgf_utf8_length(layout.cells[i]);
        layout.widths[i % grid->columns] = FLINT_MAX(layout.widths[i % grid->columns], width);
    }
    return layout;
}

void wgf_layout_clear(wgf_layout *layout, const wgf_grid *grid)
{
    for (slong i = 0; i < grid->rows * grid->columns; i++) {
        wgf_free(layout->cells[i]);
    }
    wgf_free(layout->cells);
    wgf_free(layout->widths);
}

static void add_grid(wgf_script *script, const char *name, wgf_grid grid)
{
    wgf_result result = wgf_result_open(script, name, grid.entries->ring);
    if (script->notation == WGF_NOTATION_TEXT) {
        wgf_text_grid(&result, &grid);
    } else if (script->notation == WGF_NOTATION_LATEX) {
        wgf_page_grid(&result, &grid);
    } else {
        wgf_code_grid(&result, &grid);
    }
    wgf_result_close(&result);
}

void wgf_script_list(wgf_script *script, const char *name, const wgf_array *list, slong first)
{
    add_grid(script, name, (wgf_grid){list->rows * list->columns, 1, true, first, NULL, list});
}

void wgf_script_matrix(wgf_script *script, const char *name, const wgf_array *matrix, slong first)
{
    add_grid(script, name, (wgf_grid){matrix->rows, matrix->columns, false, first, NULL, matrix});
}

void wgf_script_sparse(wgf_script *script, const char *name, slong size, const slong *places,
                       const wgf_array *entries, slong first)
{
    add_grid(script, name, (wgf_grid){size, size, false, first, places, entries});
}
