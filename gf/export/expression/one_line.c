/* Whole values on one line: quotients, lists and matrices. */
#include <string.h>

#include "gf/export/export_internal.h"
#include "gf/export/expression/forms.h"
#include "lib/algebra/detached.h"

static void put_part(wgf_buffer *out, const wgf_buffer *part, bool enclosed)
{
    wgf_buffer_puts(out, enclosed ? "(" : "");
    wgf_buffer_append(out, wgf_buffer_text(part), part->length);
    wgf_buffer_puts(out, enclosed ? ")" : "");
}

void wgf_quotient_put_slashed(wgf_buffer *out, const wgf_quotient *quotient)
{
    if (quotient->bottom.length == 0) {
        put_part(out, &quotient->top, false);
        return;
    }
    put_part(out, &quotient->top, quotient->top_is_sum || strchr(quotient->top.bytes, '/') != NULL);
    wgf_buffer_putc(out, '/');
    put_part(out, &quotient->bottom, !quotient->bottom_is_power);
}

void wgf_quotient_put(wgf_buffer *out, const wgf_printer *printer, const wgf_quotient *quotient)
{
    if (printer->notation != WGF_NOTATION_LATEX || quotient->bottom.length == 0) {
        wgf_quotient_put_slashed(out, quotient);
        return;
    }
    bool negative = !quotient->top_is_sum && quotient->top.bytes[0] == '-';
    const char *parts[] = {negative ? "-" : "", quotient->top.bytes + negative,
                           quotient->bottom.bytes};
    wgf_put_template(out, "$1\\frac{$2}{$3}", parts);
}

void wgf_print_formula(wgf_buffer *out, const wgf_printer *printer, const wgf_formula *formula)
{
    wgf_quotient parts = wgf_quotient_of(printer, formula);
    wgf_quotient_put(out, printer, &parts);
    wgf_quotient_clear(&parts);
}

void wgf_print_list(wgf_buffer *out, const wgf_printer *printer, const wgf_array *list)
{
    const wgf_brackets *brackets = &printer->dialect->list;
    wgf_buffer_puts(out, brackets->open);
    for (slong i = 0; i < list->rows * list->columns && !wgf_writing_stops(printer->ctx); i++) {
        wgf_buffer_puts(out, i > 0 ? brackets->between : "");
        wgf_print_formula(out, printer, list->entries[i]);
    }
    wgf_buffer_puts(out, brackets->close);
}

void wgf_print_matrix(wgf_buffer *out, const wgf_printer *printer, const wgf_array *matrix)
{
    const wgf_dialect *dialect = printer->dialect;
    if (printer->notation == WGF_NOTATION_LATEX) {
        wgf_buffer_printf(out, "\\left(\\begin{array}{*{%ld}{c}}", FLINT_MAX(matrix->columns, 1));
    }
    wgf_buffer_puts(out, dialect->matrix.open);
    for (slong row = 0; row < matrix->rows && !wgf_writing_stops(printer->ctx); row++) {
        wgf_buffer_puts(out, row > 0 ? dialect->matrix.between : "");
        wgf_buffer_puts(out, dialect->row.open);
        for (slong column = 0; column < matrix->columns; column++) {
            wgf_quotient parts = wgf_collected_form(printer, wgf_array_entry(matrix, row, column));
            wgf_buffer_puts(out, column > 0 ? dialect->row.between : "");
            wgf_quotient_put(out, printer, &parts);
            wgf_quotient_clear(&parts);
        }
        wgf_buffer_puts(out, dialect->row.close);
    }
    wgf_buffer_puts(out, dialect->matrix.close);
}

/* Tables hold numbers by the hundred thousand, and these need no printer. */
static char *number_string(const wgf_formula *formula)
{
    fmpq_t number;
    fmpq_init(number);
    bool is_short = wgf_formula_get_fmpq(number, formula) && !wgf_formula_is_large(formula);
    char *text = is_short ? fmpq_get_str(NULL, 10, number) : NULL;
    fmpq_clear(number);
    return text;
}

char *wgf_formula_string(const wgf_formula *formula, wgf_notation notation)
{
    return wgf_formula_string_cancellable(formula, notation, NULL);
}

char *wgf_formula_string_cancellable(const wgf_formula *formula, wgf_notation notation,
                                     wgf_context *ctx)
{
    notation = wgf_known_notation(notation);
    if (formula == NULL) {
        return wgf_copy_text(wgf_dialect_of(notation)->missing);
    }
    bool has_plain_numbers = notation == WGF_NOTATION_PLAIN || notation == WGF_NOTATION_TEXT;
    char *number = has_plain_numbers ? number_string(formula) : NULL;
    if (number != NULL) {
        return number;
    }
    wgf_buffer out = {0};
    wgf_printer printer = wgf_printer_make(formula->ring, notation, NULL, ctx);
    wgf_print_formula(&out, &printer, formula);
    wgf_printer_clear(&printer);
    if (wgf_writing_stops(ctx)) {
        wgf_buffer_clear(&out);
        return NULL;
    }
    return wgf_buffer_release(&out);
}

wgf_status wgf_formula_parts(char **numerator, char **denominator, const wgf_formula *formula,
                             wgf_context *ctx)
{
    wgf_printer printer = wgf_printer_make(formula->ring, WGF_NOTATION_PLAIN, NULL, ctx);
    wgf_quotient parts = wgf_collected_form(&printer, formula);
    wgf_printer_clear(&printer);
    if (wgf_writing_stops(ctx)) {
        wgf_quotient_clear(&parts);
        return WGF_CANCELLED;
    }
    wgf_buffer_puts(&parts.bottom, parts.bottom.length == 0 ? "1" : "");
    *numerator = wgf_buffer_release(&parts.top);
    *denominator = wgf_buffer_release(&parts.bottom);
    return WGF_OK;
}

char *wgf_array_string(const wgf_array *array, wgf_notation notation)
{
    wgf_buffer out = {0};
    wgf_printer printer = wgf_printer_make(array->ring, wgf_known_notation(notation), NULL, NULL);
    (array->columns == 1 ? wgf_print_list : wgf_print_matrix)(&out, &printer, array);
    wgf_printer_clear(&printer);
    return wgf_buffer_release(&out);
}
