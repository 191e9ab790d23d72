#include "gf/export/recurrence.h"

#include "gf/export/expression/term_order.h"
#include "gf/export/writer/writer.h"
#include "gf/series/series.h"

struct wgf_recurrence {
    wgf_formula *step; /* the sum of c(i) z^i, which is 1 - Q(z)/Q(0) for the denominator Q */
    wgf_array *coefficients;
    wgf_array *initial;
};

static void set_coefficient_of_z(fmpz_mpoly_t coefficient, const fmpz_mpoly_t polynomial,
                                 ulong power, const wgf_ring *ring)
{
    const slong z = 0;
    fmpz_mpoly_get_coeff_vars_ui(coefficient, polynomial, &z, &power, 1, ring->ctx);
}

static wgf_status find_coefficients(wgf_recurrence *recurrence, slong order, wgf_context *ctx)
{
    const wgf_formula *step = recurrence->step;
    const wgf_ring *ring = step->ring;
    recurrence->coefficients = wgf_array_new(ring, order, 1);
    for (slong i = 0; i < order; i++) {
        wgf_array_at(recurrence->coefficients, i, 0);
    }
    slong count = 0;
    wgf_term_group *groups = wgf_term_groups(&count, step->numerator, 1, ring, ctx);
    wgf_status status = wgf_poll(ctx);
    for (slong i = 0; i < count && status == WGF_OK; i++) {
        fmpz_mpoly_struct terms = wgf_group_terms(step->numerator, groups[i], ring);
        wgf_formula *coefficient = recurrence->coefficients->entries[groups[i].degree - 1];
        set_coefficient_of_z(coefficient->numerator, &terms, groups[i].degree, ring);
        fmpz_mpoly_set(coefficient->denominator, step->denominator, ring->ctx);
        wgf_formula_reduce(coefficient);
        status = wgf_poll(ctx);
    }
    wgf_free(groups);
    return status;
}

wgf_status wgf_recurrence_new(wgf_recurrence **recurrence, const wgf_formula *function,
                              wgf_context *ctx)
{
    const wgf_ring *ring = function->ring;
    wgf_formula *step = wgf_formula_new(ring);
    set_coefficient_of_z(step->denominator, function->denominator, 0, ring);
    if (ring->count == 0 || ring->variables[0].role != WGF_ROLE_LENGTH ||
        step->denominator->length == 0) {
        wgf_formula_free(step);
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "this formula is no power series in z" WGF_REMEDY
                        "give a generating function");
    }
    slong order = fmpz_mpoly_degree_si(function->denominator, 0, ring->ctx);
    slong start = FLINT_MAX(order, fmpz_mpoly_degree_si(function->numerator, 0, ring->ctx) + 1);
    wgf_recurrence *result = WGF_NEW(wgf_recurrence, 1);
    result->step = step;
    wgf_status status = wgf_formula_series(&result->initial, function, start, ctx);
    if (status == WGF_OK) {
        fmpz_mpoly_sub(step->numerator, step->denominator, function->denominator, ring->ctx);
        wgf_formula_reduce(step);
        status = find_coefficients(result, order, ctx);
    } else if (status != WGF_CANCELLED) {
        wgf_locate(ctx, "the %ld initial values of the recurrence", start);
    }
    if (status != WGF_OK) {
        wgf_recurrence_free(result);
        return status;
    }
    *recurrence = result;
    return WGF_OK;
}

void wgf_recurrence_free(wgf_recurrence *recurrence)
{
    if (recurrence != NULL) {
        wgf_formula_free(recurrence->step);
        wgf_array_free(recurrence->coefficients);
        wgf_array_free(recurrence->initial);
        wgf_free(recurrence);
    }
}

const wgf_array *wgf_recurrence_coefficients(const wgf_recurrence *recurrence)
{
    return recurrence->coefficients;
}

const wgf_array *wgf_recurrence_initial(const wgf_recurrence *recurrence)
{
    return recurrence->initial;
}

/* Returns the spelling of the name, for wgf_free. */
static char *define_list(wgf_script *script, const char *name, const wgf_array *list)
{
    wgf_script_result result = wgf_result_open(script, name, list->ring);
    char *spelling = wgf_copy_text(result.name);
    wgf_entries entries = wgf_entries_of_list(list, 0);
    wgf_code_writer.entries(&result, &entries);
    wgf_result_close(&result);
    return spelling;
}

static void write_code(wgf_script *script, const wgf_recurrence *recurrence, const char *letter)
{
    wgf_buffer comment = {0};
    wgf_buffer_printf(&comment,
                      "%s(n), the coefficient of z^n, starts with the initial values. From n = %ld "
                      "on it is the sum of the coefficients times %s(n-1), %s(n-2), and so on.",
                      letter, recurrence->initial->rows, letter, letter);
    wgf_script_comment(script, comment.bytes);
    char *coefficients = define_list(script, "coefficients", recurrence->coefficients);
    char *initial = define_list(script, "initial", recurrence->initial);
    char *name = wgf_names_result(&script->names, letter);
    wgf_put_template(&script->out, script->dialect->recurrence,
                     (const char *[]){name, coefficients, initial});
    wgf_free(name);
    wgf_free(initial);
    wgf_free(coefficients);
    wgf_buffer_clear(&comment);
}

/* The right side is `step`, with a(n-i) written for z^i. */
static void write_equation(wgf_script_result *result, const wgf_recurrence *recurrence,
                           const char *index)
{
    wgf_script *script = result->script;
    bool latex = script->notation == WGF_NOTATION_LATEX;
    wgf_buffer left = {0};
    wgf_buffer shifted = {0};
    wgf_buffer_printf(&left, latex ? "%s_{%s}" : "%s(%s)", result->name, index);
    wgf_buffer_printf(&shifted, latex ? "%s_{%s-$1}" : "%s(%s-$1)", result->name, index);
    result->printer.shifted = shifted.bytes;
    wgf_quotient value = wgf_quotient_of(&result->printer, recurrence->step);
    result->printer.shifted = NULL;
    slong start = recurrence->initial->rows;
    if (latex) {
        wgf_buffer_printf(
            &script->out,
            "\\noindent The coefficient $%s$ of $z^{%s}$ satisfies, for $%s \\ge %ld$,\n",
            left.bytes, index, index, start);
        wgf_latex_writer.equation(result, left.bytes, &value);
    } else if (script->notation == WGF_NOTATION_TEXT) {
        wgf_buffer_printf(&script->out, "The coefficient %s of z^%s satisfies, for %s >= %ld,\n\n",
                          left.bytes, index, index, start);
        wgf_text_writer.equation(result, left.bytes, &value);
    } else {
        wgf_buffer_printf(&script->out, "%s = ", left.bytes);
        wgf_quotient_put_slashed(&script->out, &value);
        wgf_buffer_printf(&script->out, " for %s >= %ld\n", index, start);
    }
    wgf_quotient_clear(&value);
    wgf_buffer_clear(&left);
    wgf_buffer_clear(&shifted);
}

/* Whether the initial values read better on one line than one to a line. */
static bool are_many_integers(const wgf_array *list)
{
    for (slong i = 0; i < list->rows; i++) {
        if (!fmpz_mpoly_is_fmpz(list->entries[i]->numerator, list->ring->ctx) ||
            !fmpz_mpoly_is_one(list->entries[i]->denominator, list->ring->ctx)) {
            return false;
        }
    }
    return list->rows > 3;
}

/* Writes a(0), ..., a(4) = 1, 2, 4, 8, 15. */
static void write_in_one_equation(wgf_script_result *result, const wgf_array *initial)
{
    bool latex = result->script->notation == WGF_NOTATION_LATEX;
    wgf_buffer left = {0};
    wgf_quotient values = {0};
    wgf_buffer_printf(&left, latex ? "%s_{0}, \\dots, %s_{%ld}" : "%s(0), ..., %s(%ld)",
                      result->name, result->name, initial->rows - 1);
    wgf_print_formula(&values.top, &result->printer, initial->entries[0]);
    for (slong n = 1; n < initial->rows && !wgf_writing_stops(result->script->ctx); n++) {
        wgf_buffer_puts(&values.top, ", ");
        wgf_print_formula(&values.top, &result->printer, initial->entries[n]);
    }
    wgf_writer_of(result->script)->equation(result, left.bytes, &values);
    wgf_quotient_clear(&values);
    wgf_buffer_clear(&left);
}

static void write_initial(wgf_script_result *result, const wgf_array *initial)
{
    wgf_script *script = result->script;
    wgf_entries list = wgf_entries_of_list(initial, 0);
    if (script->notation == WGF_NOTATION_PLAIN) {
        for (wgf_entry_cursor at = {.entries = &list}; wgf_next_entry(&at, script->ctx);) {
            wgf_buffer_printf(&script->out, "%s(%ld) = ", result->name, at.row);
            wgf_print_formula(&script->out, &result->printer, at.value);
            wgf_buffer_putc(&script->out, '\n');
        }
        return;
    }
    bool latex = script->notation == WGF_NOTATION_LATEX;
    wgf_buffer_puts(&script->out, latex ? "with the initial values\n" : "\n");
    if (are_many_integers(initial)) {
        write_in_one_equation(result, initial);
    } else {
        wgf_writer_of(script)->entries(result, &list);
    }
}

void wgf_script_recurrence(wgf_script *script, const wgf_recurrence *recurrence)
{
    const wgf_ring *ring = recurrence->step->ring;
    wgf_character letter = wgf_script_free_letter(script, ring, "afuvwgh");
    if (wgf_is_code(script->notation)) {
        write_code(script, recurrence, letter.text);
        return;
    }
    wgf_script_result result = wgf_result_open(script, letter.text, ring);
    script->skipped = 0; /* in the plain notation too, these lines keep their left sides */
    write_equation(&result, recurrence, wgf_script_free_letter(script, ring, "nmkjil").text);
    if (recurrence->initial->rows > 0) {
        write_initial(&result, recurrence->initial);
    }
    wgf_result_close(&result);
}
