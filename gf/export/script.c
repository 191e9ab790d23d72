/* The public functions of scripts. Each kind of result is put in one of the forms of
 * expression/forms.h, and handed to the writer of the script's notation. */
#include "gf/export/export_internal.h"
#include "gf/export/writer/writer.h"

const wgf_writer *wgf_writer_of(const wgf_script *script)
{
    return script->notation == WGF_NOTATION_TEXT    ? &wgf_text_writer
           : script->notation == WGF_NOTATION_LATEX ? &wgf_latex_writer
                                                    : &wgf_code_writer;
}

wgf_script *wgf_script_new(wgf_notation notation)
{
    notation = wgf_known_notation(notation);
    wgf_script *script = WGF_NEW(wgf_script, 1);
    script->notation = notation;
    script->dialect = wgf_dialect_of(notation);
    script->names.notation = notation;
    /* This comes before all comments, since Python takes an encoding from the first ones. */
    if (script->dialect->preamble != NULL) {
        wgf_buffer_printf(&script->out, "%s\n", script->dialect->preamble);
    }
    return script;
}

void wgf_script_free(wgf_script *script)
{
    if (script != NULL) {
        wgf_buffer_clear(&script->out);
        wgf_names_clear(&script->names);
        wgf_free(script);
    }
}

void wgf_script_set_context(wgf_script *script, wgf_context *ctx)
{
    script->ctx = ctx;
}

char *wgf_script_string(const wgf_script *script)
{
    if (wgf_writing_stops(script->ctx)) {
        return NULL;
    }
    return wgf_copy_text(wgf_buffer_text(&script->out) + script->skipped);
}

void wgf_script_remark(wgf_script *script, const char *text)
{
    wgf_writer_of(script)->remark(script, NULL, text);
}

void wgf_script_explanation(wgf_script *script, const char *name, const char *text)
{
    wgf_names apart = {.notation = script->notation};
    char *spelling = wgf_names_result(&apart, name);
    wgf_writer_of(script)->remark(script, spelling, text);
    wgf_free(spelling);
    wgf_names_clear(&apart);
}

void wgf_script_legend(wgf_script *script, const wgf_formula *formula)
{
    wgf_buffer text = {0};
    for (slong v = 0; v < formula->ring->count; v++) {
        const wgf_variable *variable = &formula->ring->variables[v];
        if (variable->meaning != NULL) {
            wgf_buffer_truncate(&text, 0);
            wgf_buffer_printf(&text, "marks %s", variable->meaning);
            wgf_writer_of(script)->remark(
                script, wgf_names_variable(&script->names, variable->name), text.bytes);
        }
    }
    wgf_buffer_clear(&text);
}

void wgf_script_formula(wgf_script *script, const char *name, const wgf_formula *formula)
{
    wgf_ring *empty = formula == NULL ? wgf_ring_new() : NULL;
    wgf_script_result result =
        wgf_result_open(script, name, formula != NULL ? formula->ring : empty);
    wgf_quotient value = wgf_quotient_of(&result.printer, formula);
    wgf_writer_of(script)->value(&result, &value);
    wgf_quotient_clear(&value);
    wgf_result_close(&result);
    wgf_ring_release(empty);
}

void wgf_script_factors(wgf_script *script, const char *name, const wgf_factors *factors)
{
    wgf_script_result result = wgf_result_open(script, name, wgf_factors_bases(factors)->ring);
    wgf_quotient value = wgf_factored_form(&result.printer, factors);
    wgf_writer_of(script)->value(&result, &value);
    wgf_quotient_clear(&value);
    wgf_result_close(&result);
}

static void add_entries(wgf_script *script, const char *name, wgf_entries entries)
{
    wgf_script_result result = wgf_result_open(script, name, entries.values->ring);
    wgf_writer_of(script)->entries(&result, &entries);
    wgf_result_close(&result);
}

void wgf_script_list(wgf_script *script, const char *name, const wgf_array *list, slong first)
{
    add_entries(script, name, wgf_entries_of_list(list, first));
}

void wgf_script_matrix(wgf_script *script, const char *name, const wgf_array *matrix, slong first)
{
    add_entries(script, name,
                (wgf_entries){matrix->rows, matrix->columns, false, first, NULL, matrix});
}

void wgf_script_sparse(wgf_script *script, const char *name, slong size, const slong *places,
                       const wgf_array *entries, slong first)
{
    add_entries(script, name, (wgf_entries){size, size, false, first, places, entries});
}
