#include "gf/export/expression/forms.h"

#include <string.h>

static const fmpz one = 1;

void wgf_quotient_clear(wgf_quotient *quotient)
{
    wgf_buffer_clear(&quotient->top);
    wgf_buffer_clear(&quotient->bottom);
}

/* How many variables occur in a term. */
static slong variables_in(const fmpz_mpoly_t polynomial, slong term, const wgf_printer *printer)
{
    slong count = 0;
    fmpz_mpoly_get_term_exp_ui(printer->exponents, polynomial, term, printer->ring->ctx);
    for (slong v = 0; v < printer->ring->count; v++) {
        count += printer->exponents[v] > 0;
    }
    return count;
}

/* Whether a polynomial that is not 0 is a non-zero number at z = 0. */
static bool starts_with_number(const fmpz_mpoly_t polynomial, const wgf_printer *printer)
{
    const wgf_ring *ring = printer->ring;
    slong last = polynomial->length - 1;
    return variables_in(polynomial, last, printer) == 0 &&
           (last == 0 || (ring->variables[0].role == WGF_ROLE_LENGTH &&
                          fmpz_mpoly_get_term_var_exp_ui(polynomial, last - 1, 0, ring->ctx) > 0));
}

/* Whether z is the ring's first variable, and occurs in a polynomial that is not 0. */
static bool has_z(const fmpz_mpoly_t polynomial, const wgf_ring *ring)
{
    return ring->count > 0 && strcmp(ring->variables[0].name, "z") == 0 &&
           fmpz_mpoly_get_term_var_exp_ui(polynomial, 0, 0, ring->ctx) > 0;
}

wgf_quotient wgf_collected_form(const wgf_printer *printer, const wgf_formula *formula)
{
    wgf_quotient parts = {0};
    if (formula == NULL) {
        wgf_buffer_puts(&parts.top, printer->dialect->missing);
        return parts;
    }
    const fmpz_mpoly_ctx_struct *ctx = printer->ring->ctx;
    if (fmpz_mpoly_is_fmpz(formula->numerator, ctx) &&
        fmpz_mpoly_is_fmpz(formula->denominator, ctx)) {
        parts.number = formula;
    }
    const fmpz_mpoly_struct *bottom = formula->denominator;
    /* A number stays p/q, except in SymPy, where that would be a float. */
    bool divides = parts.number != NULL ? printer->notation == WGF_NOTATION_SYMPY
                                        : printer->notation != WGF_NOTATION_PLAIN &&
                                              starts_with_number(bottom, printer);
    const fmpz *divisor = divides ? bottom->coeffs + bottom->length - 1 : &one;
    parts.top_is_sum = wgf_print_polynomial(&parts.top, printer, formula->numerator, divisor);
    if (!fmpz_mpoly_equal_fmpz(bottom, divisor, ctx)) {
        wgf_print_polynomial(&parts.bottom, printer, bottom, divisor);
        parts.bottom_is_power = bottom->length == 1 && variables_in(bottom, 0, printer) <=
                                                           (fmpz_is_one(bottom->coeffs) ? 1 : 0);
        parts.bottom_has_z = has_z(bottom, printer->ring);
    }
    return parts;
}

/* Appends the factors of the numerator for a `sign` of 1, and of the denominator for -1. Returns
 * how many there are, or 0 for a lone sum, which it leaves without parentheses. */
static slong put_factors(wgf_buffer *out, const wgf_printer *printer, const wgf_factors *factors,
                         slong sign)
{
    const wgf_formula *constant = wgf_factors_constant(factors);
    const fmpz *number = (sign > 0 ? constant->numerator : constant->denominator)->coeffs;
    const wgf_array *bases = wgf_factors_bases(factors);
    slong count = 0;
    for (slong i = 0; i < bases->rows; i++) {
        count += sign * wgf_factors_exponent(factors, i) > 0;
    }
    slong first = sign > 0 ? 0 : bases->rows - count;
    if (count == 1 && fmpz_is_one(number) && wgf_factors_exponent(factors, first) == sign) {
        return wgf_print_polynomial(out, printer, bases->entries[first]->numerator, number) ? 0 : 1;
    }
    bool has_number = count == 0 || !fmpz_is_pm1(number);
    wgf_buffer_puts(out, fmpz_sgn(number) < 0 ? "-" : "");
    if (has_number) {
        wgf_print_magnitude(out, printer, number);
    }
    wgf_product product = {out, printer, has_number};
    for (slong i = first; i < first + count; i++) {
        const fmpz_mpoly_struct *base = bases->entries[i]->numerator;
        wgf_product_next(&product);
        wgf_buffer_puts(out, base->length > 1 ? "(" : "");
        wgf_print_polynomial(out, printer, base, &one);
        wgf_buffer_puts(out, base->length > 1 ? ")" : "");
        wgf_product_raise(&product, (ulong)(sign * wgf_factors_exponent(factors, i)));
    }
    return count + has_number;
}

wgf_quotient wgf_factored_form(const wgf_printer *printer, const wgf_factors *factors)
{
    const wgf_array *bases = wgf_factors_bases(factors);
    if (bases->rows == 0) {
        return wgf_quotient_of(printer, wgf_factors_constant(factors));
    }
    bool has_bottom = !fmpz_is_one(wgf_factors_constant(factors)->denominator->coeffs);
    wgf_quotient parts = {0};
    for (slong i = 0; i < bases->rows; i++) {
        if (wgf_factors_exponent(factors, i) < 0) {
            has_bottom = true;
            parts.bottom_has_z |= has_z(bases->entries[i]->numerator, bases->ring);
        }
    }
    parts.top_is_sum = put_factors(&parts.top, printer, factors, 1) == 0;
    if (has_bottom) {
        parts.bottom_is_power = put_factors(&parts.bottom, printer, factors, -1) == 1;
    }
    return parts;
}

wgf_quotient wgf_quotient_of(const wgf_printer *printer, const wgf_formula *formula)
{
    wgf_quotient parts = wgf_collected_form(printer, formula);
    /* Python's own integers would turn into floats when the user divides them. */
    if (printer->notation == WGF_NOTATION_SYMPY && parts.number != NULL &&
        fmpz_mpoly_is_one(formula->denominator, printer->ring->ctx)) {
        char *digits = wgf_buffer_release(&parts.top);
        wgf_put_template(&parts.top, "Integer($1)", (const char *[]){digits});
        wgf_free(digits);
    }
    return parts;
}
