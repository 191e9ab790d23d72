/* Quotients, lists and matrices on one line. */
#include "gf/export/expression/printer.h"

#include "gf/export/export_internal.h"

#include <string.h>

wgf_printer wgf_printer_make(const wgf_ring *ring, wgf_names *names)
{
    const wgf_dialect *dialect = wgf_dialect_of(names->notation);
    wgf_printer printer = {
        .notation = names->notation,
        .dialect = dialect,
        .ring = ring,
        .names = WGF_NEW(const char *, ring->count),
        .times = dialect->times,
        .exponents = WGF_NEW(ulong, ring->count + 1),
    };
    bool verbatim = dialect->system == NULL && names->notation != WGF_NOTATION_LATEX;
    for (slong v = 0; v < ring->count; v++) {
        const char *name = ring->variables[v].name;
        printer.names[v] = verbatim ? name : wgf_names_variable(names, name);
        printer.symbols += ring->variables[v].role != WGF_ROLE_SYMBOL;
        if (strncmp(printer.names[v], "\\mathit", 7) == 0) {
            printer.times = "\\, "; /* or names of several letters would run together */
        }
    }
    return printer;
}

void wgf_printer_clear(wgf_printer *printer)
{
    wgf_free(printer->names);
    wgf_free(printer->exponents);
}

/* Whether a polynomial is a non-zero number plus positive powers of z. */
static bool starts_with_number(const fmpz_mpoly_t polynomial, const wgf_printer *printer)
{
    const wgf_ring *ring = printer->ring;
    slong last = polynomial->length - 1;
    fmpz_mpoly_get_term_exp_ui(printer->exponents, polynomial, last, ring->ctx);
    for (slong v = 0; v < ring->count; v++) {
        if (printer->exponents[v] > 0) {
            return false;
        }
    }
    return last == 0 || (ring->variables[0].role == WGF_ROLE_LENGTH &&
                         fmpz_mpoly_get_term_var_exp_ui(polynomial, last - 1, 0, ring->ctx) > 0);
}

static bool is_power(const fmpz_mpoly_t polynomial, const wgf_printer *printer)
{
    if (polynomial->length > 1) {
        return false;
    }
    slong factors = !fmpz_is_one(polynomial->coeffs);
    fmpz_mpoly_get_term_exp_ui(printer->exponents, polynomial, 0, printer->ring->ctx);
    for (slong v = 0; v < printer->ring->count; v++) {
        factors += printer->exponents[v] > 0;
    }
    return factors <= 1;
}

static bool divides_through(const wgf_printer *printer, const wgf_formula *formula)
{
    const fmpz_mpoly_ctx_struct *ctx = printer->ring->ctx;
    if (printer->notation == WGF_NOTATION_PLAIN) {
        return false;
    }
    if (fmpz_mpoly_is_fmpz(formula->numerator, ctx) &&
        fmpz_mpoly_is_fmpz(formula->denominator, ctx)) {
        return printer->notation == WGF_NOTATION_SYMPY; /* where 1/3 would be a float */
    }
    return starts_with_number(formula->denominator, printer);
}

bool wgf_has_z(const fmpz_mpoly_t polynomial, const wgf_ring *ring)
{
    return ring->count > 0 && strcmp(ring->variables[0].name, "z") == 0 &&
           fmpz_mpoly_get_term_var_exp_ui(polynomial, 0, 0, ring->ctx) > 0;
}

static wgf_quotient parts_of(const wgf_printer *printer, const wgf_formula *formula)
{
    wgf_quotient parts = {0};
    if (formula == NULL) {
        wgf_buffer_puts(&parts.top, printer->dialect->missing);
        return parts;
    }
    const fmpz one = 1;
    const fmpz_mpoly_struct *bottom = formula->denominator;
    const fmpz *divisor =
        divides_through(printer, formula) ? bottom->coeffs + bottom->length - 1 : &one;
    parts.top_is_sum = wgf_print_polynomial(&parts.top, printer, formula->numerator, divisor);
    if (!fmpz_mpoly_equal_fmpz(bottom, divisor, printer->ring->ctx)) {
        wgf_print_polynomial(&parts.bottom, printer, bottom, divisor);
        parts.bottom_is_power = is_power(bottom, printer);
        parts.bottom_has_z = wgf_has_z(bottom, printer->ring);
    }
    return parts;
}

wgf_quotient wgf_quotient_of(const wgf_printer *printer, const wgf_formula *formula)
{
    wgf_quotient parts = parts_of(printer, formula);
    /* Python's own integers would turn into floats when the user divides them. */
    if (printer->notation == WGF_NOTATION_SYMPY && formula != NULL &&
        fmpz_mpoly_is_fmpz(formula->numerator, printer->ring->ctx) &&
        fmpz_mpoly_is_one(formula->denominator, printer->ring->ctx)) {
        char *digits = wgf_buffer_release(&parts.top);
        wgf_put_template(&parts.top, "Integer($1)", (const char *[]){digits});
        wgf_free(digits);
    }
    return parts;
}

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

void wgf_quotient_clear(wgf_quotient *quotient)
{
    wgf_buffer_clear(&quotient->top);
    wgf_buffer_clear(&quotient->bottom);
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
    for (slong i = 0; i < list->rows * list->columns; i++) {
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
    for (slong row = 0; row < matrix->rows; row++) {
        wgf_buffer_puts(out, row > 0 ? dialect->matrix.between : "");
        wgf_buffer_puts(out, dialect->row.open);
        for (slong column = 0; column < matrix->columns; column++) {
            wgf_quotient parts = parts_of(printer, wgf_array_entry(matrix, row, column));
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
    char *text = wgf_formula_get_fmpq(number, formula) ? fmpq_get_str(NULL, 10, number) : NULL;
    fmpq_clear(number);
    return text;
}

char *wgf_formula_string(const wgf_formula *formula, wgf_notation notation)
{
    notation = wgf_known_notation(notation);
    if (formula == NULL) {
        return wgf_copy_text(wgf_dialect_of(notation)->missing);
    }
    bool as_flint_does = notation == WGF_NOTATION_PLAIN || notation == WGF_NOTATION_TEXT;
    char *number = as_flint_does ? number_string(formula) : NULL;
    if (number != NULL) {
        return number;
    }
    wgf_buffer out = {0};
    wgf_names names = {.notation = notation};
    wgf_printer printer = wgf_printer_make(formula->ring, &names);
    wgf_print_formula(&out, &printer, formula);
    wgf_printer_clear(&printer);
    wgf_names_clear(&names);
    return wgf_buffer_release(&out);
}

void wgf_formula_parts(char **numerator, char **denominator, const wgf_formula *formula)
{
    wgf_names names = {.notation = WGF_NOTATION_PLAIN};
    wgf_printer printer = wgf_printer_make(formula->ring, &names);
    wgf_quotient parts = parts_of(&printer, formula);
    wgf_buffer_puts(&parts.bottom, parts.bottom.length == 0 ? "1" : "");
    *numerator = wgf_buffer_release(&parts.top);
    *denominator = wgf_buffer_release(&parts.bottom);
    wgf_printer_clear(&printer);
    wgf_names_clear(&names);
}

char *wgf_array_string(const wgf_array *array, wgf_notation notation)
{
    wgf_buffer out = {0};
    wgf_names names = {.notation = wgf_known_notation(notation)};
    wgf_printer printer = wgf_printer_make(array->ring, &names);
    if (array->columns == 1) {
        wgf_print_list(&out, &printer, array);
    } else {
        wgf_print_matrix(&out, &printer, array);
    }
    wgf_printer_clear(&printer);
    wgf_names_clear(&names);
    return wgf_buffer_release(&out);
}
