/* Results as statements for a computer algebra system, or as plain lines. */
#include <string.h>

#include "gf/export/expression/line_breaks.h"
#include "gf/export/sparse.h"
#include "gf/export/writer/document.h"

enum {
    VARIABLES_A_LINE = 6,
    INDENT = 4,
    LONG_DIVISOR = 160,
    LONG_VALUE = 200000,
    MOST_ROWS_OF_ZEROS = 12 /* a sparse matrix up to this size is easier to read whole */
};

static void declare_some(wgf_script *script, const wgf_spelt_name *variables, slong count)
{
    const wgf_brackets *quoted = &script->dialect->quoted;
    wgf_buffer spelt = {0};
    wgf_buffer named = {0};
    for (slong v = 0; v < count; v++) {
        const char *name = variables[v].name;
        /* Only SymPy lets a symbol keep a name that its variable cannot have. */
        bool kept = script->notation == WGF_NOTATION_SYMPY;
        wgf_buffer_printf(&spelt, "%s%s", v > 0 ? ", " : "", variables[v].spelling);
        wgf_buffer_printf(&named, "%s%s%s%s", v > 0 ? quoted->between : "", quoted->open,
                          kept ? name : variables[v].spelling, quoted->close);
    }
    wgf_put_template(&script->out, script->dialect->declare,
                     (const char *[]){spelt.bytes, named.bytes});
    wgf_buffer_clear(&spelt);
    wgf_buffer_clear(&named);
}

static void report_respelling(wgf_script *script, const wgf_spelt_name *variable)
{
    wgf_buffer line = {0};
    wgf_buffer_printf(&line, "%s stands for %s, a name that may not be free here.",
                      variable->spelling, variable->name);
    bool after_result = script->after_result;
    script->after_result = false; /* so that no empty line is put before it */
    wgf_script_comment(script, line.bytes);
    script->after_result = after_result;
    wgf_buffer_clear(&line);
}

void wgf_code_declare(wgf_script *script, const wgf_ring *ring)
{
    const wgf_spelt_name *variables = script->names.spelt;
    slong count = script->names.variables.count;
    bool length_is_new = false;
    for (slong v = script->declared; v < count; v++) {
        length_is_new |= strcmp(variables[v].name, "z") == 0;
        if (strcmp(variables[v].name, variables[v].spelling) != 0) {
            report_respelling(script, variables + v);
        }
    }
    for (slong v = script->declared; v < count; v += VARIABLES_A_LINE) {
        declare_some(script, variables + v, FLINT_MIN(VARIABLES_A_LINE, count - v));
    }
    script->declared = count;
    /* GP expands series only in its highest variable, which would be x, y or the oldest. */
    if (script->notation == WGF_NOTATION_PARI && length_is_new && ring->count > 1) {
        wgf_buffer_printf(&script->out, "%s = varhigher(\"z\");\n",
                          wgf_names_variable(&script->names, "z"));
    }
}

static void assign(wgf_script *script, const char *target, const char *value)
{
    const wgf_dialect *dialect = script->dialect;
    size_t room = WGF_TEXT_LINE - strlen(" := :");
    if (dialect->assign_long == NULL || strlen(target) + strnlen(value, room) < room) {
        wgf_put_template(&script->out, dialect->assign, (const char *[]){target, value});
        return;
    }
    if (dialect->warning != NULL && !script->warned && strnlen(value, LONG_VALUE) == LONG_VALUE) {
        wgf_buffer_puts(&script->out, dialect->warning);
        script->warned = true;
    }
    wgf_put_template(&script->out, dialect->assign_long, (const char *[]){target});
    wgf_buffer_printf(&script->out, "%*s", INDENT, "");
    wgf_put_wrapped(&script->out, value, INDENT, INDENT);
    wgf_buffer_puts(&script->out, dialect->assign_end);
}

void wgf_code_define(wgf_result *result, const wgf_quotient *value)
{
    wgf_script *script = result->script;
    wgf_buffer line = {0};
    if (script->dialect->coprime != NULL && value->bottom_has_z &&
        result->printer.ring->count > 1 && value->bottom.length > LONG_DIVISOR) {
        wgf_buffer_puts(&script->out, script->has_coprime ? "" : script->dialect->coprime_setup);
        script->has_coprime = true;
        wgf_put_template(&line, script->dialect->coprime,
                         (const char *[]){value->top.bytes, value->bottom.bytes});
    } else {
        wgf_quotient_put_slashed(&line, value);
    }
    assign(script, result->name, line.bytes);
    wgf_buffer_clear(&line);
}

static void assign_entries(wgf_result *result, const wgf_grid *grid)
{
    const wgf_dialect *dialect = result->script->dialect;
    wgf_buffer target = {0};
    wgf_buffer value = {0};
    char row[24];
    char column[24];
    snprintf(row, sizeof row, "%ld", grid->rows);
    wgf_put_template(&value, dialect->zero_matrix, (const char *[]){row});
    assign(result->script, result->name, value.bytes);
    for (slong i = 0; i < wgf_grid_cells(grid); i++) {
        wgf_cell cell = wgf_grid_cell(grid, i);
        snprintf(row, sizeof row, "%ld", cell.row + dialect->first_index);
        snprintf(column, sizeof column, "%ld", cell.column + dialect->first_index);
        wgf_buffer_truncate(&target, 0);
        wgf_buffer_truncate(&value, 0);
        wgf_put_template(&target, dialect->entry, (const char *[]){result->name, row, column});
        wgf_print_formula(&value, &result->printer, cell.value);
        assign(result->script, target.bytes, value.bytes);
    }
    result->script->results++; /* these lines are no bare expression */
    wgf_buffer_clear(&target);
    wgf_buffer_clear(&value);
}

void wgf_code_grid(wgf_result *result, const wgf_grid *grid)
{
    if (grid->places != NULL && grid->rows > MOST_ROWS_OF_ZEROS) {
        assign_entries(result, grid);
        return;
    }
    wgf_buffer value = {0};
    if (grid->is_list) {
        wgf_print_list(&value, &result->printer, grid->entries);
    } else if (grid->places == NULL) {
        wgf_print_matrix(&value, &result->printer, grid->entries);
    } else {
        wgf_array *dense = wgf_array_from_entries(grid->entries, grid->places, grid->rows);
        wgf_print_matrix(&value, &result->printer, dense);
        wgf_array_free(dense);
    }
    assign(result->script, result->name, value.bytes);
    wgf_buffer_clear(&value);
}
