/* Products and polynomials of one ring, on one line. There is a space on each side of a binary + or
 * -, and after a comma; line_breaks.h relies on that. */
#ifndef WGF_GF_EXPORT_EXPRESSION_PRINTER_H
#define WGF_GF_EXPORT_EXPRESSION_PRINTER_H

#include "gf/export/expression/dialect.h"
#include "gf/export/expression/names.h"
#include "lib/algebra/formula_internal.h"

typedef struct {
    wgf_notation notation;
    const wgf_dialect *dialect;
    const wgf_ring *ring;
    wgf_context *ctx;    /* for wgf_writing_stops */
    wgf_names own_names; /* empty if the spellings are borrowed */
    const char **names;  /* of the variables, as spelt */
    const char *times;
    const char *shifted; /* NULL, or a template such as "a(n-$1)" to write for a power of z */
    slong symbols;       /* the first variable that is a symbol */
    ulong *exponents;    /* scratch */
} wgf_printer;

/* A printer that borrows its arguments. Variables are spelt through `names`, or afresh if that is
 * NULL. `ctx` may be NULL too. */
wgf_printer wgf_printer_make(const wgf_ring *ring, wgf_notation notation, wgf_names *names,
                             wgf_context *ctx);

/* Frees its tables. */
void wgf_printer_clear(wgf_printer *printer);

/* Appends an integer without its sign. */
void wgf_print_magnitude(wgf_buffer *out, const wgf_printer *printer, const fmpz_t value);

/* A product that is being written. */
typedef struct {
    wgf_buffer *out;
    const wgf_printer *printer;
    bool started; /* it has a factor, so the next needs a multiplication sign */
} wgf_product;

/* Begins a factor, which the caller then appends. */
void wgf_product_next(wgf_product *product);

/* Raises the last factor to a power. */
void wgf_product_raise(const wgf_product *product, ulong exponent);

/* Appends the powers of the variables from `from` up to `to`, in the order that people use:
 * symbols, then marks, then z. */
void wgf_product_times_monomial(wgf_product *product, const ulong *exponents, slong from, slong to);

/* Appends polynomial / divisor, for a positive divisor, and returns whether that is a sum. Except
 * in the plain notation it is collected in z, or else in the marks. */
bool wgf_print_polynomial(wgf_buffer *out, const wgf_printer *printer,
                          const fmpz_mpoly_t polynomial, const fmpz_t divisor);

#endif
