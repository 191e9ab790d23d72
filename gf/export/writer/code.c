/* Results as statements for a computer algebra system, or as plain lines. */
#include <string.h>

#include "gf/export/expression/line_breaks.h"
#include "gf/export/writer/writer.h"

enum {
    VARIABLES_A_LINE = 6,
    INDENT = 4,
    LONG_DIVISOR = 160,     /* bytes, from which the dialect's `coprime` is used */
    LONG_VALUE = 200000,    /* bytes, from which its `warning` is given */
    MOST_ROWS_OF_ZEROS = 12 /* a sparse matrix up to this size is easier to read whole */
};

static void declare_some(wgf_script *script, const wgf_spelt_name *variables, slong count)
{
    const wgf_brackets *quoted = &script->dialect->quoted;
    wgf_buffer spelt = {0};
    wgf_buffer named = {0};
    for (slong v = 0; v < count; v++) {
        /* Only SymPy lets a symbol keep a name that its variable cannot have. */
        bool kept = script->notation == WGF_NOTATION_SYMPY;
        wgf_buffer_printf(&spelt, "%s%s", v > 0 ? ", " : "", variables[v].spelling);
        wgf_buffer_printf(&named, "%s%s%s%s", v > 0 ? quoted->between : "", quoted->open,
                          kept ? variables[v].name : variables[v].spelling, quoted->close);
    }
    wgf_put_template(&script->out, script->dialect->declare,
                     (const char *[]){spelt.bytes, named.bytes});
    wgf_buffer_clear(&spelt);
    wgf_buffer_clear(&named);
}

/* Declares the variables that are new since the last result. */
static void declare(wgf_script *script, const wgf_ring *ring)
{
    if (!wgf_is_code(script->notation)) {
        return;
    }
    const wgf_spelt_name *variables = script->names.spelt;
    slong count = script->names.variables.count;
    bool z_is_new = false;
    for (slong v = script->declared; v < count; v++) {
        z_is_new |= strcmp(variables[v].name, "z") == 0;
        if (strcmp(variables[v].name, variables[v].spelling) != 0) {
            wgf_buffer line = {0};
            wgf_buffer_printf(&line, "%s stands for %s, a name that may not be free here.",
                              variables[v].spelling, variables[v].name);
            wgf_put_comment(script, line.bytes);
            wgf_buffer_clear(&line);
        }
    }
    for (slong v = script->declared; v < count; v += VARIABLES_A_LINE) {
        declare_some(script, variables + v, FLINT_MIN(VARIABLES_A_LINE, count - v));
    }
    script->declared = count;
    /* GP expands series only in its highest variable, which would be x, y or the oldest. */
    if (script->notation == WGF_NOTATION_PARI && z_is_new && ring->count > 1) {
        wgf_buffer_printf(&script->out, "%s = varhigher(\"z\");\n",
                          wgf_names_variable(&script->names, "z"));
    }
}

static void assign(wgf_script *script, const char *target, const char *value)
{
    const wgf_dialect *dialect = script->dialect;
    size_t room = WGF_TEXT_LINE - strlen(" := :");
    if (dialect->assign_long.open == NULL || strlen(target) + strnlen(value, room) < room) {
        wgf_put_template(&script->out, dialect->assign, (const char *[]){target, value});
        return;
    }
    if (dialect->warning != NULL && !script->warned && strnlen(value, LONG_VALUE) == LONG_VALUE) {
        wgf_buffer_puts(&script->out, dialect->warning);
        script->warned = true;
    }
    wgf_put_template(&script->out, dialect->assign_long.open, (const char *[]){target});
    wgf_buffer_printf(&script->out, "%*s", INDENT, "");
    wgf_put_wrapped(&script->out, value, INDENT, INDENT, script->ctx);
    wgf_buffer_puts(&script->out, dialect->assign_long.close);
}

static void write_equation(wgf_script_result *result, const char *left, const wgf_quotient *value)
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
    assign(script, left, line.bytes);
    wgf_buffer_clear(&line);
}

static void write_value(wgf_script_result *result, const wgf_quotient *value)
{
    declare(result->script, result->printer.ring);
    write_equation(result, result->name, value);
}

/* A sparse matrix, as the zero matrix and then an assignment for each entry. */
static void assign_entries(wgf_script_result *result, const wgf_entries *matrix)
{
    wgf_script *script = result->script;
    const wgf_dialect *dialect = script->dialect;
    wgf_buffer text = {0};
    char row[24];
    char column[24];
    snprintf(row, sizeof row, "%ld", matrix->rows);
    wgf_put_template(&text, dialect->zero_matrix, (const char *[]){row});
    assign(script, result->name, text.bytes);
    for (wgf_entry_cursor at = {.entries = matrix}; wgf_next_entry(&at, script->ctx);) {
        snprintf(row, sizeof row, "%ld", at.row + dialect->first_index);
        snprintf(column, sizeof column, "%ld", at.column + dialect->first_index);
        wgf_buffer_truncate(&text, 0);
        wgf_put_template(&text, dialect->entry, (const char *[]){result->name, row, column});
        wgf_quotient value = wgf_quotient_of(&result->printer, at.value);
        write_equation(result, text.bytes, &value);
        wgf_quotient_clear(&value);
    }
    script->skipped = 0;
    wgf_buffer_clear(&text);
}

static void write_entries(wgf_script_result *result, const wgf_entries *entries)
{
    declare(result->script, result->printer.ring);
    if (entries->places != NULL && entries->rows > MOST_ROWS_OF_ZEROS) {
        assign_entries(result, entries);
        return;
    }
    wgf_buffer value = {0};
    if (entries->is_list) {
        wgf_print_list(&value, &result->printer, entries->values);
    } else if (entries->places == NULL) {
        wgf_print_matrix(&value, &result->printer, entries->values);
    } else {
        wgf_array *dense = wgf_array_from_entries(entries->values, entries->places, entries->rows);
        wgf_print_matrix(&value, &result->printer, dense);
        wgf_array_free(dense);
    }
    assign(result->script, result->name, value.bytes);
    wgf_buffer_clear(&value);
}

const wgf_writer wgf_code_writer = {write_value, write_entries, write_equation, wgf_comment_on};
