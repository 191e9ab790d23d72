/* Polynomials as sums of products. The terms that share a power of z, or else a monomial in the
 * marks, are collected into one product, whose other factor is factored if that is shorter. */
#include <flint/fmpz_mpoly_factor.h>

#include "gf/export/expression/printer.h"
#include "gf/export/expression/term_order.h"

enum {
    LONGEST_CHAIN = 200,        /* terms joined by + where a parser recurses on each */
    LATEX_FRAC_DIGITS = 24,     /* a line cannot break inside \frac */
    MOST_TERMS_TO_FACTOR = 400, /* beyond this nobody reads a formula, and factoring costs time */
    HIGHEST_DEGREE_TO_FACTOR = 48,
    BYTES_BETWEEN_POLLS = 4096
};

/* A sum that is being written. */
typedef struct {
    wgf_buffer *out;
    const wgf_printer *printer;
    const fmpz *divisor; /* of every term; NULL for 1 */
    bool as_call;        /* written as the arguments of a call, such as Add(...) */
    slong written;       /* terms */
    slong polled_at;     /* the length of `out` at the last poll */
} sum;

static sum open_sum(wgf_buffer *out, const wgf_printer *printer, slong terms, const fmpz *divisor)
{
    const char *open = printer->dialect->long_sum.open;
    sum opened = {out, printer, divisor, open != NULL && terms > LONGEST_CHAIN, 0, out->length};
    if (opened.as_call) {
        wgf_buffer_puts(out, open);
    }
    return opened;
}

/* As wgf_writing_stops, but never before the first term, so that the text stays an expression. */
static bool sum_stops(sum *whole)
{
    if (whole->out->length - whole->polled_at < BYTES_BETWEEN_POLLS) {
        return false;
    }
    bool stops = wgf_writing_stops(whole->printer->ctx);
    whole->polled_at = stops ? whole->polled_at : whole->out->length;
    return stops;
}

static void close_sum(const sum *whole)
{
    if (whole->as_call) {
        wgf_buffer_puts(whole->out, whole->printer->dialect->long_sum.close);
    }
}

static void put_sign(sum *whole, bool negative)
{
    if (whole->written++ == 0) {
        wgf_buffer_puts(whole->out, negative ? "-" : "");
    } else if (whole->as_call) {
        wgf_buffer_puts(whole->out, negative ? ", -" : ", ");
    } else {
        wgf_buffer_append(whole->out, negative ? " - " : " + ", 3);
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

/* Writes the sign and the number of a term. Initialises `value`, which close_term clears. */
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

/* Adds each term of a polynomial as it is. */
static void add_terms(sum *whole, const fmpz_mpoly_t polynomial)
{
    const wgf_printer *printer = whole->printer;
    slong count = 0;
    wgf_term_group *terms =
        wgf_term_groups(&count, polynomial, printer->ring->count, printer->ring, printer->ctx);
    /* People write q - 1, and not -1 + q. */
    bool turned = count == 2 && terms[0].degree == 0 && printer->notation != WGF_NOTATION_PLAIN &&
                  fmpz_sgn(polynomial->coeffs + terms[0].start) < 0 &&
                  fmpz_sgn(polynomial->coeffs + terms[1].start) > 0;
    for (slong i = 0; i < count && !sum_stops(whole); i++) {
        fmpq_t value;
        wgf_term_group next = terms[turned ? 1 - i : i];
        slong term = next.start;
        wgf_product product = open_term(whole, value, polynomial->coeffs + term, next.degree == 0);
        fmpz_mpoly_get_term_exp_ui(printer->exponents, polynomial, term, printer->ring->ctx);
        wgf_product_times_monomial(&product, printer->exponents, 0, printer->ring->count);
        close_term(&product, value);
    }
    wgf_free(terms);
}

static void times_expanded(wgf_product *product, const fmpz_mpoly_t base, ulong exponent)
{
    wgf_product_next(product);
    wgf_buffer_putc(product->out, '(');
    sum inner = open_sum(product->out, product->printer, base->length, NULL);
    add_terms(&inner, base);
    close_sum(&inner);
    wgf_buffer_putc(product->out, ')');
    wgf_product_raise(product, exponent);
}

/* Writes a primitive coefficient that leads with a plus, in factors if that is shorter. */
static void times_shorter_form(wgf_product *product, const fmpz_mpoly_t coefficient)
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
static void add_collected(sum *whole, const fmpz_mpoly_t terms, slong leading, bool may_factor)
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
    wgf_product_times_monomial(&product, exponents, leading, ring->count);
    if (may_factor && rest->length > 2 &&
        fmpz_mpoly_total_degree_si(rest, ring->ctx) <= HIGHEST_DEGREE_TO_FACTOR) {
        times_shorter_form(&product, rest);
    } else {
        times_expanded(&product, rest, 1);
    }
    wgf_product_times_monomial(&product, exponents, 0, leading);
    close_term(&product, value);
    wgf_free(exponents);
    fmpz_mpoly_clear(common, ring->ctx);
    fmpz_mpoly_clear(rest, ring->ctx);
}

/* How many of the first variables the terms are grouped by. */
static slong leading_variables(const wgf_printer *printer, const fmpz_mpoly_t polynomial)
{
    const wgf_ring *ring = printer->ring;
    if (ring->count > 0 && ring->variables[0].role == WGF_ROLE_LENGTH &&
        fmpz_mpoly_get_term_var_exp_ui(polynomial, 0, 0, ring->ctx) > 0) {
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
    wgf_term_group *groups = wgf_term_groups(&count, polynomial, first + 1, ring, printer->ctx);
    fmpz_mpoly_t coefficient;
    fmpz_mpoly_init(coefficient, ring->ctx);
    wgf_buffer_puts(out, "Polrev([");
    ulong power = 0;
    for (slong i = 0; i < count && !wgf_writing_stops(printer->ctx); i++, power++) {
        for (; power < groups[i].degree; power++) {
            wgf_buffer_puts(out, "0, ");
        }
        fmpz_mpoly_struct terms = wgf_group_terms(polynomial, groups[i], ring);
        fmpz_mpoly_get_coeff_vars_ui(coefficient, &terms, &first, &power, 1, ring->ctx);
        wgf_print_polynomial(out, printer, coefficient, divisor);
        wgf_buffer_puts(out, i + 1 < count ? ", " : "");
    }
    wgf_buffer_printf(out, "], %s)", printer->names[first]);
    fmpz_mpoly_clear(coefficient, ring->ctx);
    wgf_free(groups);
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
    wgf_term_group *groups =
        wgf_term_groups(&count, polynomial, leading, printer->ring, printer->ctx);
    slong terms = count + (groups[0].degree == 0 ? groups[0].length - 1 : 0);
    sum whole = open_sum(out, printer, terms, fmpz_is_one(divisor) ? NULL : divisor);
    for (slong i = 0; i < count && !sum_stops(&whole); i++) {
        fmpz_mpoly_struct group = wgf_group_terms(polynomial, groups[i], printer->ring);
        if (group.length == 1 || groups[i].degree == 0 || printer->notation == WGF_NOTATION_PLAIN) {
            add_terms(&whole, &group);
        } else {
            add_collected(&whole, &group, leading, polynomial->length <= MOST_TERMS_TO_FACTOR);
        }
    }
    close_sum(&whole);
    wgf_free(groups);
    return whole.written > 1;
}
