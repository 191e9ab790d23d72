/* Results laid out for the page of a LaTeX article. */
#include <string.h>

#include "gf/export/expression/latex_symbols.h"
#include "gf/export/expression/line_breaks.h"
#include "gf/export/writer/document.h"

/* Widths as in latex.h. */
enum {
    EQUALS = 140,
    CONTINUATION = 200, /* a \times at the start of a line and a \backslash at its end */
    COLUMN_GAP = 100,
    PARENTHESES = 220,
    LINES_A_DISPLAY = 400, /* amsmath holds a whole display in memory */
    MOST_ROWS = 26,
    MOST_COLUMNS = 40,
    LONGEST_LINE_BYTES = 4000 /* no more can fit a line, so no more need be measured */
};

/* Equations aligned at their = signs. */
typedef struct {
    wgf_buffer *out;
    slong head_width;
    slong lines;
} display;

static void close_display(const display *block)
{
    if (block->lines > 0) {
        wgf_buffer_puts(block->out, "\n\\end{align*}\n");
    }
}

static void start_line(display *block)
{
    if (block->lines % LINES_A_DISPLAY == 0) {
        close_display(block);
        wgf_buffer_puts(block->out, "\\begin{align*}\n");
    } else {
        wgf_buffer_puts(block->out, " \\displaybreak[1]\\\\\n");
    }
    block->lines++;
}

static slong room_in(const display *block)
{
    return FLINT_MAX(WGF_LATEX_LINE - block->head_width - EQUALS, WGF_LATEX_LINE / 4);
}

static bool fits(const wgf_buffer *text, slong width)
{
    return text->length <= LONGEST_LINE_BYTES && wgf_latex_width(wgf_buffer_text(text)) <= width;
}

static bool fits_whole(const wgf_quotient *value, slong width)
{
    return fits(&value->top, width - COLUMN_GAP) && fits(&value->bottom, width - COLUMN_GAP);
}

static void add_equation(display *block, const char *head, const wgf_printer *printer,
                         const wgf_quotient *value)
{
    start_line(block);
    wgf_buffer_printf(block->out, "%s ={}& ", head);
    if (fits_whole(value, room_in(block))) {
        wgf_quotient_put(block->out, printer, value);
        return;
    }
    wgf_buffer flat = {0};
    wgf_quotient_put_slashed(&flat, value);
    wgf_line line = {.next = flat.bytes};
    do {
        const char *text = line.next;
        line = wgf_first_line(text, room_in(block) - CONTINUATION, WGF_NOTATION_LATEX);
        wgf_buffer_append(block->out, text, line.length);
        if (line.ending != WGF_BREAK_NONE) {
            wgf_buffer_puts(block->out, line.ending == WGF_BREAK_NUMBER ? "\\backslash" : "");
            start_line(block);
            wgf_buffer_puts(block->out, line.ending == WGF_BREAK_PRODUCT ? "& \\times " : "& ");
        }
    } while (line.ending != WGF_BREAK_NONE);
    wgf_buffer_clear(&flat);
}

void wgf_page_equation(wgf_result *result, const char *head, const wgf_quotient *value)
{
    display block = {&result->script->out, wgf_latex_width(head), 0};
    if (fits_whole(value, room_in(&block))) {
        wgf_buffer_printf(block.out, "\\[\n%s = ", head);
        wgf_quotient_put(block.out, &result->printer, value);
        wgf_buffer_puts(block.out, "\n\\]\n");
        return;
    }
    add_equation(&block, head, &result->printer, value);
    close_display(&block);
}

void wgf_page_equations(wgf_script *script, const wgf_printer *printer,
                        const wgf_equation *equations, slong count)
{
    display block = {&script->out, 0, 0};
    for (slong i = 0; i < count; i++) {
        block.head_width = FLINT_MAX(block.head_width, wgf_latex_width(equations[i].head.bytes));
    }
    for (slong i = 0; i < count; i++) {
        add_equation(&block, equations[i].head.bytes, printer, &equations[i].value);
    }
    close_display(&block);
}

bool wgf_page_fits_in_sum(const wgf_quotient *value)
{
    return fits_whole(value, WGF_LATEX_LINE * 2 / 3);
}

static void put_in_parts(wgf_result *result, const char *head, const wgf_quotient *value)
{
    wgf_part_names parts = wgf_result_part_names(result);
    display block = {&result->script->out, wgf_latex_width("M"), 0};
    wgf_buffer_printf(block.out, "\\[\n%s = \\frac{%s}{%s}, \\quad \\text{where}\n\\]\n", head,
                      parts.top.text, parts.bottom.text);
    add_equation(&block, parts.top.text, &result->printer, &(wgf_quotient){.top = value->top});
    add_equation(&block, parts.bottom.text, &result->printer,
                 &(wgf_quotient){.top = value->bottom});
    close_display(&block);
}

void wgf_page_define(wgf_result *result, const wgf_quotient *value)
{
    wgf_buffer head = {0};
    wgf_result_put_head(&head, result);
    slong room = room_in(&(display){.head_width = wgf_latex_width(head.bytes)});
    if (value->bottom.length == 0 || fits_whole(value, room)) {
        wgf_page_equation(result, head.bytes, value);
    } else {
        put_in_parts(result, head.bytes, value);
    }
    wgf_buffer_clear(&head);
}

/* The name with a subscript; a name may have one already. */
static void set_head(wgf_buffer *head, const wgf_result *result, const char *subscript)
{
    bool enclosed = strchr(result->name, '_') != NULL;
    wgf_buffer_truncate(head, 0);
    wgf_buffer_printf(head, enclosed ? "(%s)_{%s}" : "%s_{%s}", result->name, subscript);
}

static void set_entry_head(wgf_buffer *head, const wgf_result *result, const wgf_grid *grid,
                           wgf_cell cell)
{
    char subscript[48];
    snprintf(subscript, sizeof subscript, grid->is_list ? "%ld" : "%ld,%ld", grid->first + cell.row,
             grid->first + cell.column);
    set_head(head, result, subscript);
}

static void put_entries(wgf_result *result, const wgf_grid *grid)
{
    bool symmetric = wgf_grid_is_symmetric(grid);
    wgf_buffer head = {0};
    set_entry_head(&head, result, grid, (wgf_cell){grid->rows - 1, grid->columns - 1, NULL});
    display block = {&result->script->out, wgf_latex_width(head.bytes), 0};
    for (slong i = 0; i < wgf_grid_cells(grid); i++) {
        wgf_cell cell = wgf_grid_cell(grid, i);
        if (wgf_cell_is_listed(grid, cell, symmetric)) {
            wgf_quotient value = wgf_quotient_of(&result->printer, cell.value);
            set_entry_head(&head, result, grid, cell);
            add_equation(&block, head.bytes, &result->printer, &value);
            wgf_quotient_clear(&value);
        }
    }
    close_display(&block);
    wgf_buffer_clear(&head);
    const char *omission = wgf_grid_omission(grid, symmetric);
    if (block.lines == 0) {
        wgf_buffer_printf(block.out, "\\[\n%s = %s\n\\]\n", result->name,
                          grid->rows == 0 ? "()" : "0");
    } else if (omission != NULL) {
        wgf_script_remark(result->script, omission);
    }
}

static void put_columns(wgf_buffer *out, const char *head, const wgf_grid *grid,
                        const wgf_layout *layout, slong from, slong to)
{
    wgf_buffer_printf(out, "\\[\n%s = \\left(\\begin{array}{*{%ld}{c}}\n", head, to - from);
    for (slong row = 0; row < grid->rows; row++) {
        bool tall = false;
        for (slong column = from; column < to; column++) {
            const char *cell = layout->cells[row * grid->columns + column];
            tall |= strstr(cell, "\\frac") != NULL;
            wgf_buffer_printf(out, "%s%s", column > from ? " & " : "", cell);
        }
        wgf_buffer_puts(out, row + 1 == grid->rows ? "\n" : tall ? " \\\\[3pt]\n" : " \\\\\n");
    }
    wgf_buffer_puts(out, "\\end{array}\\right)\n\\]\n");
}

/* Where a block of columns ends that starts at `from`, beside a head of this width. */
static slong end_of_block(const wgf_grid *grid, const wgf_layout *layout, slong from, slong width)
{
    width += EQUALS + PARENTHESES;
    slong to = from;
    while (to < grid->columns && (width += layout->widths[to] + COLUMN_GAP) <= WGF_LATEX_LINE) {
        to++;
    }
    return to;
}

/* Returns false, having written nothing, if blocks of columns would be narrow or mostly 0. */
static bool put_blocks(wgf_result *result, const wgf_grid *grid, const wgf_layout *layout)
{
    wgf_buffer head = {0};
    set_head(&head, result, "\\bullet,00\\dots 00");
    slong width = wgf_latex_width(head.bytes) + COLUMN_GAP;
    bool worthwhile = 3 * layout->non_zero >= grid->rows * grid->columns;
    for (slong from = 0; worthwhile && from < grid->columns; from++) {
        worthwhile = end_of_block(grid, layout, from, width) >= FLINT_MIN(from + 3, grid->columns);
    }
    for (slong from = 0, to = 0; worthwhile && from < grid->columns; from = to) {
        char subscript[64];
        to = end_of_block(grid, layout, from, width);
        snprintf(subscript, sizeof subscript,
                 to - from > 1 ? "\\bullet,%ld\\dots %ld" : "\\bullet,%ld", grid->first + from,
                 grid->first + to - 1);
        set_head(&head, result, subscript);
        put_columns(&result->script->out, head.bytes, grid, layout, from, to);
    }
    wgf_buffer_clear(&head);
    return worthwhile;
}

void wgf_page_grid(wgf_result *result, const wgf_grid *grid)
{
    if (grid->is_list || grid->rows == 0 || grid->columns == 0 || grid->rows > MOST_ROWS ||
        grid->columns > MOST_COLUMNS) {
        put_entries(result, grid);
        return;
    }
    wgf_layout layout = wgf_layout_of(grid, &result->printer);
    if (end_of_block(grid, &layout, 0, wgf_latex_width(result->name)) == grid->columns) {
        put_columns(&result->script->out, result->name, grid, &layout, 0, grid->columns);
    } else if (!put_blocks(result, grid, &layout)) {
        put_entries(result, grid);
    }
    wgf_layout_clear(&layout, grid);
}
