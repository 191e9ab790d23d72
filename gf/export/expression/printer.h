/* Formulas of one ring as expressions on one line. There is a space on each side of a binary + or
 * -, and after a comma; later stages break lines there. */
#ifndef WGF_GF_EXPORT_EXPRESSION_PRINTER_H
#define WGF_GF_EXPORT_EXPRESSION_PRINTER_H

#include "gf/export/expression/dialect.h"
#include "gf/export/expression/names.h"
#include "lib/algebra/formula_internal.h"

typedef struct {
    wgf_notation notation;
    const wgf_dialect *dialect;
    const wgf_ring *ring;
    const char **names; /* as spelt */
    const char *times;
    const char *shifted; /* NULL, or a template such as "a(n-$1)" to write for a power of z */
    slong symbols;       /* the first variable that is a symbol */
    ulong *exponents;    /* scratch */
} wgf_printer;

/* A printer that borrows `ring` and `names`, in whose notation it writes. */
wgf_printer wgf_printer_make(const wgf_ring *ring, wgf_names *names);

/* Frees its tables. */
void wgf_printer_clear(wgf_printer *printer);

/* A product as it is written: "-", the numerator, factors, and then "/8". */
typedef struct {
    wgf_buffer *out;
    const wgf_printer *printer;
    bool started;
} wgf_product;

/* Appends an integer without its sign. */
void wgf_print_magnitude(wgf_buffer *out, const wgf_printer *printer, const fmpz_t value);

/* Appends a factor to a product: a power of a polynomial, in parentheses if it is a sum. */
void wgf_product_times(wgf_product *product, const fmpz_mpoly_t base, ulong exponent);

/* Appends polynomial / divisor, for a positive divisor, and returns whether that is a sum. */
bool wgf_print_polynomial(wgf_buffer *out, const wgf_printer *printer,
                          const fmpz_mpoly_t polynomial, const fmpz_t divisor);

/* A value as its two parts, which a page may set one above the other. `{0}` is empty. */
typedef struct {
    wgf_buffer top;
    wgf_buffer bottom; /* empty if there is no denominator */
    bool top_is_sum;
    bool bottom_is_power; /* or a single symbol or number, which needs no parentheses */
    bool bottom_has_z;
} wgf_quotient;

/* Whether z is the ring's first variable, and occurs in a polynomial that is not 0. */
bool wgf_has_z(const fmpz_mpoly_t polynomial, const wgf_ring *ring);

/* The parts of a formula, or of the missing value for NULL. Except in the plain notation, a number
 * that is the denominator, or its whole value at z = 0, is divided into the coefficients. */
wgf_quotient wgf_quotient_of(const wgf_printer *printer, const wgf_formula *formula);

/* Appends the quotient as top/bottom. */
void wgf_quotient_put_slashed(wgf_buffer *out, const wgf_quotient *quotient);

/* Appends the quotient as the notation prefers: LaTeX has \frac. */
void wgf_quotient_put(wgf_buffer *out, const wgf_printer *printer, const wgf_quotient *quotient);

/* Frees the parts. */
void wgf_quotient_clear(wgf_quotient *quotient);

/* Appends a formula, or the missing value for NULL. */
void wgf_print_formula(wgf_buffer *out, const wgf_printer *printer, const wgf_formula *formula);

/* Appends all entries of an array as one list. */
void wgf_print_list(wgf_buffer *out, const wgf_printer *printer, const wgf_array *list);

/* Appends an array as a matrix. */
void wgf_print_matrix(wgf_buffer *out, const wgf_printer *printer, const wgf_array *matrix);

#endif
