#include "gf/export/moments.h"

#include "gf/export/expression/latex_symbols.h"
#include "gf/export/linear_form.h"
#include "gf/export/writer/document.h"
#include "gf/stats/moments/result.h"

typedef struct {
    wgf_script *script;
    const wgf_moments *moments;
    bool linear;
    const wgf_printer *printer; /* of the length and the symbols */
} exhibit;

static bool has_gaps(const wgf_array *array)
{
    for (slong i = 0; i < array->rows * array->columns; i++) {
        if (array->entries[i] == NULL) {
            return true;
        }
    }
    return false;
}

static void add_array(wgf_script *script, wgf_moment_kind kind, wgf_moment_part part,
                      const wgf_array *array)
{
    (kind == WGF_MOMENT_MEAN ? wgf_script_list
                             : wgf_script_matrix)(script, wgf_moment_name(kind, part), array, 1);
}

static void add_linear_arrays(const exhibit *shown, wgf_moment_kind kind)
{
    const wgf_array *rates = wgf_moments_get(shown->moments, kind, WGF_PART_RATE);
    const wgf_array *constants = wgf_moments_get(shown->moments, kind, WGF_PART_CONSTANT);
    if (has_gaps(constants)) {
        wgf_script_remark(shown->script,
                          "A constant that oscillates with the length is undefined.");
        add_array(shown->script, kind, WGF_PART_RATE, rates);
        add_array(shown->script, kind, WGF_PART_CONSTANT, constants);
        return;
    }
    wgf_array *forms = wgf_array_new(shown->printer->ring, rates->rows, rates->columns);
    for (slong i = 0; i < rates->rows * rates->columns; i++) {
        forms->entries[i] = wgf_linear_form(rates->entries[i], constants->entries[i], forms->ring);
    }
    add_array(shown->script, kind, WGF_PART_VALUE, forms);
    wgf_array_free(forms);
}

static void write_arrays(const exhibit *shown)
{
    for (wgf_moment_kind kind = WGF_MOMENT_MEAN; kind <= WGF_MOMENT_CUMULANTS; kind++) {
        const wgf_array *values = wgf_moments_get(shown->moments, kind, WGF_PART_VALUE);
        if (values != NULL) {
            add_array(shown->script, kind, WGF_PART_VALUE, values);
        } else if (wgf_moments_get(shown->moments, kind, WGF_PART_RATE) != NULL) {
            add_linear_arrays(shown, kind);
        }
    }
}

static const wgf_formula *entry_of(const exhibit *shown, wgf_moment_kind kind, wgf_moment_part part,
                                   slong row, slong column)
{
    return wgf_array_entry(wgf_moments_get(shown->moments, kind, part), row, column);
}

/* A count's cumulant of this order, of which the first two are its mean and its variance. */
static wgf_equation cumulant_equation(const exhibit *shown, slong row, slong order)
{
    wgf_moment_kind kind = order == 1   ? WGF_MOMENT_MEAN
                           : order == 2 ? WGF_MOMENT_COVARIANCE
                                        : WGF_MOMENT_CUMULANTS;
    slong column = order == 2 ? row : order - 1;
    wgf_equation equation = {0};
    if (order <= 2) {
        wgf_buffer_puts(&equation.head, order == 1 ? "\\mathrm{E}[" : "\\mathrm{Var}[");
    } else {
        wgf_buffer_printf(&equation.head, "\\kappa_{%ld}[", order);
    }
    wgf_latex_put_name(&equation.head, shown->moments->variables[row], "mathit");
    wgf_buffer_putc(&equation.head, ']');
    if (shown->linear) {
        wgf_print_linear(&equation.value.top, shown->printer,
                         entry_of(shown, kind, WGF_PART_RATE, row, column),
                         entry_of(shown, kind, WGF_PART_CONSTANT, row, column));
    } else {
        wgf_formula *value = wgf_formula_copy(entry_of(shown, kind, WGF_PART_VALUE, row, column),
                                              shown->printer->ring);
        equation.value = wgf_quotient_of(shown->printer, value);
        wgf_formula_free(value);
    }
    return equation;
}

/* With several counts, the variances are left to the covariance matrix. */
static void write_equations(const exhibit *shown)
{
    slong rows = shown->moments->rows;
    slong orders = FLINT_MAX(2, shown->moments->orders);
    wgf_equation *equations = WGF_NEW(wgf_equation, rows * orders);
    slong count = 0;
    for (slong order = 1; order <= orders; order++) {
        for (slong row = 0; row < rows && (order != 2 || rows == 1); row++) {
            equations[count++] = cumulant_equation(shown, row, order);
        }
    }
    wgf_page_equations(shown->script, shown->printer, equations, count);
    for (slong i = 0; i < count; i++) {
        wgf_buffer_clear(&equations[i].head);
        wgf_quotient_clear(&equations[i].value);
    }
    wgf_free(equations);
}

static void write_covariance_matrix(const exhibit *shown)
{
    wgf_script *script = shown->script;
    const wgf_ring *ring = shown->printer->ring;
    if (!shown->linear) {
        wgf_character name = wgf_script_free_letter(script, ring, "CVKMBA");
        wgf_buffer_printf(&script->out, "\\noindent The covariance matrix is $%s$, where\n",
                          name.text);
        wgf_script_matrix(script, name.text,
                          wgf_moments_get(shown->moments, WGF_MOMENT_COVARIANCE, WGF_PART_VALUE),
                          1);
        return;
    }
    wgf_character rate = wgf_script_free_letter(script, ring, "ARUGKX");
    wgf_character constant = wgf_script_free_letter(script, ring, "BSVHLY");
    wgf_buffer_printf(&script->out, "\\noindent The covariance matrix is $%s\\, %s + %s$, where\n",
                      rate.text, shown->printer->names[0], constant.text);
    wgf_script_matrix(script, rate.text,
                      wgf_moments_get(shown->moments, WGF_MOMENT_COVARIANCE, WGF_PART_RATE), 1);
    wgf_script_matrix(script, constant.text,
                      wgf_moments_get(shown->moments, WGF_MOMENT_COVARIANCE, WGF_PART_CONSTANT), 1);
}

static void write_scope(const exhibit *shown)
{
    wgf_buffer scope = {0};
    wgf_put_scope(&scope, shown->printer, shown->moments);
    if (shown->script->notation == WGF_NOTATION_LATEX) {
        wgf_buffer_printf(&shown->script->out, "\\noindent %s\n", scope.bytes);
    } else {
        wgf_script_remark(shown->script, scope.bytes);
    }
    wgf_buffer_clear(&scope);
}

wgf_status wgf_script_moments(wgf_script *script, const wgf_moments *moments, wgf_context *ctx)
{
    bool linear = moments->length == WGF_LINEAR;
    const wgf_array *means = moments->mean[linear ? WGF_PART_RATE : WGF_PART_VALUE];
    if (means == NULL) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a script holds exact values, and these moments are balls; find them with "
                        "wgf_moments_at");
    }
    bool latex = script->notation == WGF_NOTATION_LATEX;
    wgf_ring *ring = wgf_length_ring(means->ring);
    /* Code declares every name that its script knows, and may have no use for the length. */
    wgf_names apart = {.notation = script->notation};
    wgf_printer printer = wgf_printer_make(ring, latex ? &script->names : &apart);
    exhibit shown = {script, moments, linear, &printer};
    write_scope(&shown);
    if (latex) {
        write_equations(&shown);
    } else {
        write_arrays(&shown);
    }
    if (latex && moments->rows > 1) {
        write_covariance_matrix(&shown);
    }
    wgf_printer_clear(&printer);
    wgf_names_clear(&apart);
    wgf_ring_release(ring);
    return WGF_OK;
}
