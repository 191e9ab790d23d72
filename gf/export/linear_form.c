#include "gf/export/linear_form.h"

#include <string.h>

#include "gf/export/expression/latex_symbols.h"
#include "gf/export/writer/writer.h"

const char *wgf_moment_name(wgf_moment_kind kind, wgf_moment_part part)
{
    static const char *const names[][3] = {
        [WGF_MOMENT_MEAN] = {"mean", "mean_rate", "mean_constant"},
        [WGF_MOMENT_COVARIANCE] = {"covariance", "covariance_rate", "covariance_constant"},
        [WGF_MOMENT_CUMULANTS] = {"cumulants", "cumulants_rate", "cumulants_constant"},
    };
    return names[kind][part];
}

wgf_ring *wgf_length_ring(const wgf_ring *symbols)
{
    wgf_buffer name = {0};
    do {
        wgf_buffer_putc(&name, 'n');
    } while (wgf_ring_find(symbols, name.bytes) >= 0);
    wgf_ring *ring = wgf_ring_new();
    wgf_ring_add(ring, name.bytes, WGF_ROLE_LENGTH, "the length");
    for (slong v = 0; v < symbols->count; v++) {
        wgf_ring_add(ring, symbols->variables[v].name, WGF_ROLE_SYMBOL, NULL);
    }
    wgf_buffer_clear(&name);
    return ring;
}

/* coefficient * n^power, as a new formula in a length ring. */
static wgf_formula *term_of(const wgf_formula *coefficient, slong power, const wgf_ring *ring)
{
    wgf_formula *term = wgf_formula_copy(coefficient, ring);
    fmpz_mpoly_t length;
    fmpz_mpoly_init(length, ring->ctx);
    fmpz_mpoly_gen(length, 0, ring->ctx);
    fmpz_mpoly_pow_ui(length, length, (ulong)power, ring->ctx);
    fmpz_mpoly_mul(term->numerator, term->numerator, length, ring->ctx);
    fmpz_mpoly_clear(length, ring->ctx);
    return term;
}

wgf_formula *wgf_moment_form(const wgf_moments *moments, wgf_moment_index at, const wgf_ring *ring)
{
    wgf_formula *form = term_of(wgf_moment_coefficient(moments, at, 0), 0, ring);
    for (slong power = wgf_moment_degree(moments, at); power > 0; power--) {
        wgf_formula *term = term_of(wgf_moment_coefficient(moments, at, power), power, ring);
        wgf_formula_add(form, form, term);
        wgf_formula_free(term);
    }
    return form;
}

void wgf_put_summand(wgf_buffer *sum, const char *term)
{
    if (strcmp(term, "0") == 0) {
        return;
    }
    if (sum->length > 0) {
        wgf_buffer_puts(sum, *term == '-' ? " - " : " + ");
        term += *term == '-';
    }
    wgf_buffer_puts(sum, term);
}

/* Adds a formula, which it frees, to a sum. */
static void add_part(wgf_buffer *sum, const wgf_printer *printer, wgf_formula *part)
{
    wgf_quotient value = wgf_quotient_of(printer, part);
    wgf_buffer term = {0};
    if (printer->notation == WGF_NOTATION_LATEX && wgf_latex_fits_in_sum(&value)) {
        wgf_quotient_put(&term, printer, &value);
    } else {
        wgf_quotient_put_slashed(&term, &value);
    }
    wgf_put_summand(sum, term.bytes);
    wgf_buffer_clear(&term);
    wgf_quotient_clear(&value);
    wgf_formula_free(part);
}

void wgf_put_periodic_term(wgf_buffer *sum, const wgf_printer *printer, slong power)
{
    bool latex = printer->notation == WGF_NOTATION_LATEX;
    if (power == 0) {
        wgf_put_summand(sum, latex ? "\\text{a periodic term}" : "a periodic term");
        return;
    }
    wgf_put_summand(sum, latex ? "\\text{a periodic multiple of }" : "a periodic multiple of ");
    wgf_buffer_puts(sum, printer->names[0]);
    if (power > 1) {
        wgf_buffer_printf(sum, latex ? "^{%ld}" : "^%ld", power);
    }
}

void wgf_print_form(wgf_buffer *sum, const wgf_printer *printer, const wgf_moments *moments,
                    wgf_moment_index at)
{
    for (slong power = wgf_moment_degree(moments, at); power >= 0; power--) {
        const wgf_formula *coefficient = wgf_moment_coefficient(moments, at, power);
        if (coefficient != NULL) {
            add_part(sum, printer, term_of(coefficient, power, printer->ring));
        } else {
            wgf_put_periodic_term(sum, printer, power);
        }
    }
    if (sum->length == 0) {
        wgf_buffer_putc(sum, '0');
    }
}

static void put_variable(wgf_buffer *out, bool latex, const char *name)
{
    if (latex) {
        wgf_latex_put_name(out, name, "mathit");
    } else {
        wgf_buffer_puts(out, name);
    }
}

void wgf_put_moment_symbol(wgf_buffer *out, const wgf_printer *printer, const wgf_moments *moments,
                           wgf_moment_index at)
{
    bool latex = printer->notation == WGF_NOTATION_LATEX;
    bool is_pair = at.kind == WGF_MOMENT_COVARIANCE && at.row != at.column;
    if (at.kind == WGF_MOMENT_CUMULANTS) {
        const char *name = printer->notation == WGF_NOTATION_TEXT ? "κ" : "kappa";
        wgf_buffer_printf(out, latex ? "\\%s_{%ld}[" : "%s%ld[", name, at.column + 1);
    } else {
        const char *name = at.kind == WGF_MOMENT_MEAN ? "E" : is_pair ? "Cov" : "Var";
        wgf_buffer_printf(out, latex ? "\\mathrm{%s}[" : "%s[", name);
    }
    put_variable(out, latex, moments->variables[at.row]);
    if (is_pair) {
        wgf_buffer_puts(out, ", ");
        put_variable(out, latex, moments->variables[at.column]);
    }
    wgf_buffer_putc(out, ']');
}

void wgf_put_valid_lengths(wgf_buffer *out, const wgf_printer *printer, const wgf_moments *moments)
{
    if (moments->length != WGF_LINEAR) {
        wgf_buffer_printf(out, "In texts of length %ld%s:", moments->length,
                          moments->is_conditional ? ", given the conditions" : "");
        return;
    }
    slong exact_from = moments->exact_from;
    const char *n = printer->names[0];
    const char *math = printer->notation == WGF_NOTATION_LATEX ? "$" : "";
    wgf_buffer_printf(out, "In texts of length %s%s%s, ", math, n, math);
    if (exact_from == WGF_NEVER) {
        wgf_buffer_puts(out, "up to terms that vanish exponentially:");
    } else if (exact_from == 0) {
        wgf_buffer_printf(out, "exactly for every %s%s%s:", math, n, math);
    } else {
        wgf_buffer_printf(out, "exactly from %s%s = %ld%s on:", math, n, exact_from, math);
    }
}

/* Appends a moment's symbol to the list if its form is exact, and raises `from` to match. */
static void list_if_exact(wgf_buffer *list, slong *from, const wgf_printer *printer,
                          const wgf_moments *moments, wgf_moment_index at)
{
    const char *math = printer->notation == WGF_NOTATION_LATEX ? "$" : "";
    if (wgf_moment_exact_from(moments, at) != WGF_NEVER) {
        *from = FLINT_MAX(*from, wgf_moment_exact_from(moments, at));
        wgf_buffer_printf(list, "%s%s", list->length > 0 ? ", " : "", math);
        wgf_put_moment_symbol(list, printer, moments, at);
        wgf_buffer_puts(list, math);
    }
}

void wgf_put_exact_forms(wgf_buffer *out, const wgf_printer *printer, const wgf_moments *moments)
{
    if (moments->mean_exact_from == NULL || moments->exact_from != WGF_NEVER) {
        return;
    }
    wgf_buffer list = {0};
    slong from = 0;
    for (slong row = 0; row < moments->rows; row++) {
        list_if_exact(&list, &from, printer, moments, (wgf_moment_index){WGF_MOMENT_MEAN, row, 0});
        for (wgf_moment_index at = {WGF_MOMENT_COVARIANCE, row, row}; at.column < moments->rows;
             at.column++) {
            list_if_exact(&list, &from, printer, moments, at);
        }
        for (wgf_moment_index at = {WGF_MOMENT_CUMULANTS, row, 2}; at.column < moments->orders;
             at.column++) {
            list_if_exact(&list, &from, printer, moments, at);
        }
    }
    const char *math = printer->notation == WGF_NOTATION_LATEX ? "$" : "";
    if (list.length > 0) {
        wgf_buffer_printf(out, "Exact from %s%s = %ld%s on: %s.", math, printer->names[0], from,
                          math, list.bytes);
    }
    wgf_buffer_clear(&list);
}
