#include "gf/export/expression/printer.h"

#include <string.h>

#include "lib/algebra/detached.h"

enum {
    PYTHON_DIGITS = 4000 /* Python refuses decimal literals of over 4300 digits */
};

wgf_printer wgf_printer_make(const wgf_ring *ring, wgf_notation notation, wgf_names *names,
                             wgf_context *ctx)
{
    const wgf_dialect *dialect = wgf_dialect_of(notation);
    wgf_printer printer = {
        .notation = notation,
        .dialect = dialect,
        .ring = ring,
        .ctx = ctx,
        .own_names = {.notation = notation},
        .names = WGF_NEW(const char *, ring->count),
        .times = dialect->times,
        .exponents = WGF_NEW(ulong, ring->count + 1),
    };
    bool verbatim = !wgf_is_code(notation) && notation != WGF_NOTATION_LATEX;
    names = names != NULL ? names : &printer.own_names;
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
    wgf_names_clear(&printer->own_names);
    wgf_free(printer->names);
    wgf_free(printer->exponents);
}

static void put_ulong(wgf_buffer *out, ulong value)
{
    char digits[24];
    char *start = digits + sizeof digits;
    do {
        *--start = (char)('0' + value % 10);
        value /= 10;
    } while (value > 0);
    wgf_buffer_append(out, start, digits + sizeof digits - start);
}

void wgf_print_magnitude(wgf_buffer *out, const wgf_printer *printer, const fmpz_t value)
{
    if (!COEFF_IS_MPZ(*value)) {
        put_ulong(out, (ulong)FLINT_ABS(*value));
        return;
    }
    bool python = printer->notation == WGF_NOTATION_SYMPY || printer->notation == WGF_NOTATION_SAGE;
    bool hexadecimal = python && fmpz_sizeinbase(value, 10) > PYTHON_DIGITS;
    char *digits =
        hexadecimal ? fmpz_get_str(NULL, 16, value) : wgf_digits_detached(value, printer->ctx);
    wgf_buffer_puts(out, hexadecimal ? "0x" : "");
    wgf_buffer_puts(out,
                    digits != NULL ? digits + (*digits == '-') : "?"); /* writing has stopped */
    wgf_free(digits);
}

void wgf_product_next(wgf_product *product)
{
    if (product->started) {
        wgf_buffer_puts(product->out, product->printer->times);
    }
    product->started = true;
}

void wgf_product_raise(const wgf_product *product, ulong exponent)
{
    if (exponent == 1) {
        return;
    }
    bool latex = product->printer->notation == WGF_NOTATION_LATEX;
    wgf_buffer_puts(product->out, latex ? "^{" : product->printer->dialect->power);
    put_ulong(product->out, exponent);
    if (latex) {
        wgf_buffer_putc(product->out, '}');
    }
}

static void times_range(wgf_product *product, const ulong *exponents, slong from, slong to)
{
    for (slong v = from; v < to; v++) {
        if (exponents[v] > 0) {
            wgf_product_next(product);
            wgf_buffer_puts(product->out, product->printer->names[v]);
            wgf_product_raise(product, exponents[v]);
        }
    }
}

void wgf_product_times_monomial(wgf_product *product, const ulong *exponents, slong from, slong to)
{
    const wgf_printer *printer = product->printer;
    slong marks = to > 0 && printer->ring->variables[0].role == WGF_ROLE_LENGTH;
    times_range(product, exponents, FLINT_MAX(from, printer->symbols), to);
    times_range(product, exponents, FLINT_MAX(from, marks), FLINT_MIN(to, printer->symbols));
    if (printer->shifted == NULL) {
        times_range(product, exponents, from, marks);
    } else if (from == 0 && exponents[0] > 0) {
        char shift[24];
        snprintf(shift, sizeof shift, "%lu", exponents[0]);
        wgf_product_next(product);
        wgf_put_template(product->out, printer->shifted, (const char *[]){shift});
    }
}
