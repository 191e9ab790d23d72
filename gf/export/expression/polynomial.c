/* Polynomials as sums of products, collected in z or else in the marks. */
#include <string.h>

#include <flint/fmpz_mpoly_factor.h>

#include "gf/export/expression/printer.h"
#include "gf/export/expression/term_order.h"

enum {
    LONGEST_CHAIN = 200,      /* terms joined by + where a parser recurses on each */
    PYTHON_DIGITS = 4000,     /* Python refuses decimal literals of over 4300 digits */
    LATEX_FRAC_DIGITS = 24,   /* a line cannot break inside \frac */
    MOST_TERMS_TO_TIDY = 400, /* beyond this nobody reads a formula, and factoring costs time */
    HIGHEST_DEGREE_TO_TIDY = 48
};

typedef struct {
    wgf_buffer *out;
    const wgf_printer *printer;
    const fmpz *divisor; /* NULL for 1 */
    bool listed;         /* written as the arguments of a call */
    slong written;
} sum;

static sum open_sum(wgf_buffer *out, const wgf_printer *printer, slong terms, const fmpz *divisor)
{
    const char *open = printer->dialect->long_sum.open;
    sum opened = {out, printer, divisor, open != NULL && terms > LONGEST_CHAIN, 0};
    if (opened.listed) {
        wgf_buffer_puts(out, open);
    }
    return opened;
}

static void close_sum(const sum *whole)
{
    if (whole->listed) {
        wgf_buffer_puts(whole->out, whole->printer->dialect->long_sum.close);
    }
}

static void put_sign(sum *whole, bool negative)
{
    if (whole->written++ == 0) {
        wgf_buffer_puts(whole->out, negative ? "-" : "");
    } else if (whole->listed) {
        wgf_buffer_puts(whole->out, negative ? ", -" : ", ");
    } else {
        wgf_buffer_append(whole->out, negative ? " - " : " + ", 3);
    }
}

static void put_word(wgf_buffer *out, ulong value)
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
        put_word(out, (ulong)FLINT_ABS(*value));
        return;
    }
    bool python = printer->notation == WGF_NOTATION_SYMPY || printer->notation == WGF_NOTATION_SAGE;
    bool hexadecimal = python && fmpz_sizeinbase(value, 10) > PYTHON_DIGITS;
    char *digits = fmpz_get_str(NULL, hexadecimal ? 16 : 10, value);
    wgf_buffer_puts(out, hexadecimal ? "0x" : "");
    wgf_buffer_puts(out, digits + (*digits == '-'));
    wgf_free(digits);
}

static void next_factor(wgf_product *product)
{
    if (product->started) {
        wgf_buffer_puts(product->out, product->printer->times);
    }
    product->started = true;
}

static void put_exponent(const wgf_product *product, ulong exponent)
{
    if (exponent == 1) {
        return;
    }
    bool latex = product->printer->notation == WGF_NOTATION_LATEX;
    wgf_buffer_puts(product->out, latex ? "^{" : product->printer->dialect->power);
    put_word(product->out, exponent);
    if (latex) {
        wgf_buffer_putc(product->out, '}');
    }
}

static void times_range(wgf_product *product, const ulong *exponents, slong from, slong to)
{
    for (slong v = from; v < to; v++) {
        if (exponents[v] > 0) {
            next_factor(product);
            wgf_buffer_puts(product->out, product->printer->names[v]);
            put_exponent(product, exponents[v]);
        }
    }
}

/* The variables from `from` to `to`, as they are read: symbols, then marks, then z. */
static void times_monomial(wgf_product *product, const ulong *exponents, slong from, slong to)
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
        next_factor(product);
        wgf_put_template(product->out, printer->shifted, (const char *[]){shift});
    }
}

static void put_fraction(const wgf_product *product, const fmpq_t value, const wgf_brackets *form)
{
    wgf_buffer_puts(product->out, form->open);
    wgf_print_magnitude(product->out, product->printer, fmpq_numref(value));
    wgf_buffer_puts(product->out, form->between);
    wgf_print_magnitude(product->out, product->printer, fmpq_denref(value));
    wgf_buffer_puts(product->out, form->close);
}

/* Starts a product with the magnitude of a fraction, and leaves in `value` the denominator that is
 * still to be written. `alone` says that no factor will follow. */
static void start_product(wgf_product *product, fmpq_t value, bool alone)
{
    wgf_notation notation = product->printer->notation;
    bool whole = fmpz_is_one(fmpq_denref(value));
    product->started = true;
    if (!whole && notation == WGF_NOTATION_LATEX) {
        bool small = fmpq_height_bits(value) < LATEX_FRAC_DIGITS * 10 / 3;
        put_fraction(product, value,
                     small ? &(wgf_brackets){"\\frac{", "}{", "}"}
                           : &(wgf_brackets){"(", "/", ")"});
        fmpq_one(value);
    } else if (!whole && alone && notation == WGF_NOTATION_SYMPY) {
        put_fraction(product, value, &(wgf_brackets){"Rational(", ", ", ")"});
        fmpq_one(value);
    } else if (alone || !fmpz_is_pm1(fmpq_numref(value))) {
        wgf_print_magnitude(product->out, product->printer, fmpq_numref(value));
    } else {
        product->started = false;
    }
}

static wgf_product open_term(sum *whole, fmpq_t value, const fmpz_t coefficient, bool alone)
{
    fmpq_init(value);
    fmpz_set(fmpq_numref(value), coefficient);
    if (whole->divisor != NULL) {
        fmpq_div_fmpz(value, value, whole->divisor);
    }
    put_sign(whole, fmpz_sgn(coefficient) < 0);
    wgf_product product = {whole->out, whole->printer, false};
    start_product(&product, value, alone);
    return product;
}

static void close_term(const wgf_product *product, fmpq_t value)
{
    if (!fmpz_is_one(fmpq_denref(value))) {
        wgf_buffer_putc(product->out, '/');
        wgf_print_magnitude(product->out, product->printer, fmpq_denref(value));
    }
    fmpq_clear(value);
}

static void add_terms(sum *whole, const fmpz_mpoly_t polynomial)
{
    const wgf_printer *printer = whole->printer;
    slong count = 0;
    wgf_run *terms = wgf_reading_order(&count, polynomial, printer->ring->count, printer->ring);
    /* People write q - 1, and not -1 + q. */
    bool turned = count == 2 && terms[0].degree == 0 && printer->notation != WGF_NOTATION_PLAIN &&
                  fmpz_sgn(polynomial->coeffs + terms[0].start) < 0 &&
                  fmpz_sgn(polynomial->coeffs + terms[1].start) > 0;
    for (slong i = 0; i < count; i++) {
        fmpq_t value;
        wgf_run next = terms[turned ? 1 - i : i];
        slong term = next.start;
        wgf_product product = open_term(whole, value, polynomial->coeffs + term, next.degree == 0);
        fmpz_mpoly_get_term_exp_ui(printer->exponents, polynomial, term, printer->ring->ctx);
        times_monomial(&product, printer->exponents, 0, printer->ring->count);
        close_term(&product, value);
    }
    wgf_free(terms);
}

static void times_expanded(wgf_product *product, const fmpz_mpoly_t base, ulong exponent)
{
    next_factor(product);
    wgf_buffer_putc(product->out, '(');
    sum inner = open_sum(product->out, product->printer, base->length, NULL);
    add_terms(&inner, base);
    close_sum(&inner);
    wgf_buffer_putc(product->out, ')');
    put_exponent(product, exponent);
}

/* Writes a primitive coefficient that leads with a plus, in factors if that is shorter. */
static void times_tidied(wgf_product *product, const fmpz_mpoly_t coefficient)
{
    const wgf_ring *ring = product->printer->ring;
    wgf_buffer factored = {0};
    wgf_product trial = {&factored, product->printer, product->started};
    fmpz_mpoly_factor_t factors;
    fmpz_mpoly_factor_init(factors, ring->ctx);
    if (fmpz_mpoly_factor(factors, coefficient, ring->ctx)) {
        wgf_arrange_factors(factors, ring);
        for (slong i = 0; i < factors->num; i++) {
            times_expanded(&trial, factors->poly + i, fmpz_get_ui(factors->exp + i));
        }
    }
    fmpz_mpoly_factor_clear(factors, ring->ctx);
    slong start = product->out->length;
    times_expanded(product, coefficient, 1);
    if (factored.length > 0 && factored.length <= product->out->length - start) {
        wgf_buffer_truncate(product->out, start);
        wgf_buffer_append(product->out, factored.bytes, factored.length);
    }
    wgf_buffer_clear(&factored);
}

/* Adds terms that share their `leading` variables as one product. */
static void add_collected(sum *whole, const fmpz_mpoly_t terms, slong leading, bool tidy)
{
    const wgf_ring *ring = whole->printer->ring;
    fmpz_mpoly_t common;
    fmpz_mpoly_t rest;
    fmpz_mpoly_init(common, ring->ctx);
    fmpz_mpoly_init(rest, ring->ctx);
    fmpz_mpoly_term_content(common, terms, ring->ctx);
    fmpz_mpoly_divides(rest, terms, common, ring->ctx);
    if (wgf_lead_with_plus(rest, ring)) {
        fmpz_mpoly_neg(common, common, ring->ctx);
    }
    ulong *exponents = WGF_NEW(ulong, ring->count);
    fmpz_mpoly_get_term_exp_ui(exponents, common, 0, ring->ctx);
    fmpq_t value;
    wgf_product product = open_term(whole, value, common->coeffs, false);
    times_monomial(&product, exponents, leading, ring->count);
    if (tidy && rest->length > 2 &&
        fmpz_mpoly_total_degree_si(rest, ring->ctx) <= HIGHEST_DEGREE_TO_TIDY) {
        times_tidied(&product, rest);
    } else {
        times_expanded(&product, rest, 1);
    }
    times_monomial(&product, exponents, 0, leading);
    close_term(&product, value);
    wgf_free(exponents);
    fmpz_mpoly_clear(common, ring->ctx);
    fmpz_mpoly_clear(rest, ring->ctx);
}

/* How many of the first variables the terms are grouped by. */
static slong leading_variables(const wgf_printer *printer, const fmpz_mpoly_t polynomial)
{
    const wgf_ring *ring = printer->ring;
    bool has_length = ring->count > 0 && ring->variables[0].role == WGF_ROLE_LENGTH &&
                      fmpz_mpoly_get_term_var_exp_ui(polynomial, 0, 0, ring->ctx) > 0;
    if (has_length) {
        return 1;
    }
    return printer->symbols < ring->count ? printer->symbols : 0;
}

/* GP stores each power of a variable densely, so a long sum of them takes quadratic room. Writes
 * the list of coefficients instead, if the first variable that occurs has very many. */
static bool put_as_coefficients(wgf_buffer *out, const wgf_printer *printer,
                                const fmpz_mpoly_t polynomial, const fmpz_t divisor)
{
    const wgf_ring *ring = printer->ring;
    slong first = 0;
    fmpz_mpoly_get_term_exp_ui(printer->exponents, polynomial, 0, ring->ctx);
    while (printer->exponents[first] == 0) {
        first++;
    }
    /* Only z is declared to rank above x and y, as the variable of a Polrev must. */
    bool outranked = ring->variables[first].role != WGF_ROLE_LENGTH &&
                     FLINT_MAX(wgf_ring_find(ring, "x"), wgf_ring_find(ring, "y")) > first;
    ulong degree = printer->exponents[first];
    if (outranked || degree <= LONGEST_CHAIN ||
        degree > (ulong)polynomial->length * LONGEST_CHAIN) {
        return false;
    }
    slong count = 0;
    wgf_run *runs = wgf_reading_order(&count, polynomial, first + 1, ring);
    fmpz_mpoly_t coefficient;
    fmpz_mpoly_init(coefficient, ring->ctx);
    wgf_buffer_puts(out, "Polrev([");
    ulong power = 0;
    for (slong i = 0; i < count; i++, power++) {
        for (; power < runs[i].degree; power++) {
            wgf_buffer_puts(out, "0, ");
        }
        fmpz_mpoly_struct terms = wgf_run_terms(polynomial, runs[i], ring);
        fmpz_mpoly_get_coeff_vars_ui(coefficient, &terms, &first, &power, 1, ring->ctx);
        wgf_print_polynomial(out, printer, coefficient, divisor);
        wgf_buffer_puts(out, i + 1 < count ? ", " : "");
    }
    wgf_buffer_printf(out, "], %s)", printer->names[first]);
    fmpz_mpoly_clear(coefficient, ring->ctx);
    wgf_free(runs);
    return true;
}

bool wgf_print_polynomial(wgf_buffer *out, const wgf_printer *printer,
                          const fmpz_mpoly_t polynomial, const fmpz_t divisor)
{
    if (polynomial->length == 0) {
        wgf_buffer_putc(out, '0');
        return false;
    }
    if (printer->notation == WGF_NOTATION_PARI && polynomial->length > LONGEST_CHAIN &&
        put_as_coefficients(out, printer, polynomial, divisor)) {
        return false;
    }
    slong leading = leading_variables(printer, polynomial);
    slong count = 0;
    wgf_run *runs = wgf_reading_order(&count, polynomial, leading, printer->ring);
    slong terms = count + (runs[0].degree == 0 ? runs[0].length - 1 : 0);
    sum whole = open_sum(out, printer, terms, fmpz_is_one(divisor) ? NULL : divisor);
    for (slong i = 0; i < count; i++) {
        fmpz_mpoly_struct run = wgf_run_terms(polynomial, runs[i], printer->ring);
        if (run.length == 1 || runs[i].degree == 0 || printer->notation == WGF_NOTATION_PLAIN) {
            add_terms(&whole, &run);
        } else {
            add_collected(&whole, &run, leading, polynomial->length <= MOST_TERMS_TO_TIDY);
        }
    }
    close_sum(&whole);
    wgf_free(runs);
    return whole.written > 1;
}

void wgf_product_times(wgf_product *product, const fmpz_mpoly_t base, ulong exponent)
{
    const fmpz one = 1;
    next_factor(product);
    wgf_buffer_puts(product->out, base->length > 1 ? "(" : "");
    wgf_print_polynomial(product->out, product->printer, base, &one);
    wgf_buffer_puts(product->out, base->length > 1 ? ")" : "");
    put_exponent(product, exponent);
}
