/* Results laid out for a terminal. */
#include "gf/export/expression/line_breaks.h"
#include "gf/export/writer/document.h"
#include "lib/format/decimal_internal.h"

enum {
    DEEPEST_INDENT = 24,
    COLUMN_GAP = 2,
    MOST_ROWS = 200
};

void wgf_text_equation(wgf_script *script, const char *head, const wgf_quotient *value,
                       const wgf_formula *formula)
{
    wgf_buffer *out = &script->out;
    wgf_buffer line = {0};
    wgf_quotient_put_slashed(&line, value);
    slong column = wgf_utf8_length(head) + 3;
    wgf_buffer_printf(out, "%s = ", head);
    wgf_put_wrapped(out, line.bytes, column, column > DEEPEST_INDENT ? 4 : column);
    wgf_put_decimal_beside(out, formula);
    wgf_buffer_putc(out, '\n');
    wgf_buffer_clear(&line);
}

static void put_centred(wgf_buffer *out, const wgf_buffer *part, slong column, slong width)
{
    slong margin = column + (width - wgf_utf8_length(part->bytes)) / 2;
    wgf_buffer_printf(out, "%*s%s\n", (int)margin, "", part->bytes);
}

/* Returns false, having written nothing, if the fraction is too wide. */
static bool put_stacked(wgf_buffer *out, const char *head, const wgf_quotient *value)
{
    slong column = wgf_utf8_length(head) + 3;
    slong top = wgf_utf8_length(value->top.bytes);
    slong bottom = wgf_utf8_length(value->bottom.bytes);
    slong width = FLINT_MAX(top, bottom);
    if (column + width > WGF_TEXT_LINE) {
        return false;
    }
    put_centred(out, &value->top, column, width);
    wgf_buffer_printf(out, "%s = ", head);
    for (slong i = 0; i < width; i++) {
        wgf_buffer_putc(out, '-');
    }
    wgf_buffer_putc(out, '\n');
    put_centred(out, &value->bottom, column, width);
    return true;
}

static void put_in_parts(wgf_result *result, const char *head, const wgf_quotient *value)
{
    wgf_script *script = result->script;
    wgf_part_names parts = wgf_result_part_names(result);
    wgf_buffer_printf(&script->out, "%s = %s/%s, where\n\n", head, parts.top.text,
                      parts.bottom.text);
    wgf_text_equation(script, parts.top.text, &(wgf_quotient){.top = value->top}, NULL);
    wgf_buffer_putc(&script->out, '\n');
    wgf_text_equation(script, parts.bottom.text, &(wgf_quotient){.top = value->bottom}, NULL);
}

void wgf_text_define(wgf_result *result, const wgf_quotient *value, const wgf_formula *formula)
{
    wgf_buffer head = {0};
    wgf_result_put_head(&head, result);
    bool is_number =
        formula != NULL && fmpz_mpoly_is_fmpz(formula->denominator, formula->ring->ctx);
    if (value->bottom.length == 0 || is_number) {
        wgf_text_equation(result->script, head.bytes, value, formula);
    } else if (!put_stacked(&result->script->out, head.bytes, value)) {
        put_in_parts(result, head.bytes, value);
    }
    wgf_buffer_clear(&head);
}

static void put_rows(wgf_buffer *out, const wgf_grid *grid, const wgf_layout *layout)
{
    for (slong i = 0; i < grid->rows * grid->columns; i++) {
        slong column = i % grid->columns;
        slong padding = layout->widths[column] - wgf_utf8_length(layout->cells[i]);
        wgf_buffer_printf(out, "%s%*s%s%s", column == 0 ? "  [ " : "  ", (int)padding, "",
                          layout->cells[i], column + 1 == grid->columns ? " ]\n" : "");
    }
}

/* Returns false, having written nothing, if the matrix is too large. */
static bool put_matrix(wgf_result *result, const wgf_grid *grid)
{
    if (grid->rows > MOST_ROWS || grid->columns * (COLUMN_GAP + 1) > WGF_TEXT_LINE) {
        return false;
    }
    wgf_layout layout = wgf_layout_of(grid, &result->printer);
    slong width = 4;
    for (slong column = 0; column < grid->columns; column++) {
        width += layout.widths[column] + COLUMN_GAP;
    }
    if (width <= WGF_TEXT_LINE) {
        wgf_buffer_printf(&result->script->out, "%s =\n", result->name);
        put_rows(&result->script->out, grid, &layout);
    }
    wgf_layout_clear(&layout, grid);
    return width <= WGF_TEXT_LINE;
}

void wgf_text_grid(wgf_result *result, const wgf_grid *grid)
{
    if (wgf_grid_cells(grid) == 0 && grid->places == NULL) {
        wgf_buffer_printf(&result->script->out, "%s = []\n", result->name);
        return;
    }
    if (!grid->is_list && put_matrix(result, grid)) {
        return;
    }
    bool symmetric = wgf_grid_is_symmetric(grid);
    wgf_buffer head = {0};
    for (slong i = 0; i < wgf_grid_cells(grid); i++) {
        wgf_cell cell = wgf_grid_cell(grid, i);
        if (wgf_cell_is_listed(grid, cell, symmetric)) {
            wgf_buffer_truncate(&head, 0);
            wgf_buffer_printf(&head, grid->is_list ? "%s(%ld)" : "%s(%ld, %ld)", result->name,
                              grid->first + cell.row, grid->first + cell.column);
            wgf_quotient value = wgf_quotient_of(&result->printer, cell.value);
            wgf_text_equation(result->script, head.bytes, &value, cell.value);
            wgf_quotient_clear(&value);
        }
    }
    wgf_buffer_clear(&head);
    const char *omission = wgf_grid_omission(grid, symmetric);
    if (omission != NULL) {
        wgf_buffer_printf(&result->script->out, "%s\n", omission);
    }
}
