#include "gf/export/linear_form.h"

#include <string.h>

#include "gf/export/writer/writer.h"
#include "gf/stats/moments/result.h"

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

wgf_formula *wgf_linear_form(const wgf_formula *rate, const wgf_formula *constant,
                             const wgf_ring *ring)
{
    wgf_formula *form = wgf_formula_copy(rate, ring);
    fmpz_mpoly_t length;
    fmpz_mpoly_init(length, ring->ctx);
    fmpz_mpoly_gen(length, 0, ring->ctx);
    fmpz_mpoly_mul(form->numerator, form->numerator, length, ring->ctx);
    fmpz_mpoly_clear(length, ring->ctx);
    if (constant != NULL) {
        wgf_formula *term = wgf_formula_copy(constant, ring);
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

void wgf_print_linear(wgf_buffer *sum, const wgf_printer *printer, const wgf_formula *rate,
                      const wgf_formula *constant)
{
    bool latex = printer->notation == WGF_NOTATION_LATEX;
    add_part(sum, printer, wgf_linear_form(rate, NULL, printer->ring));
    if (constant != NULL) {
        add_part(sum, printer, wgf_formula_copy(constant, printer->ring));
    } else {
        wgf_put_summand(sum, latex ? "\\text{a periodic term}" : "a periodic term");
    }
    if (sum->length == 0) {
        wgf_buffer_putc(sum, '0');
    }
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
