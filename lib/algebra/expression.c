/* A parser by recursive descent, which computes as it reads:
 *     sum = product {(+ | -) product}, product = factor {[* | /] factor},
 *     factor = {+ | -} atom [^ factor], atom = number | name | (sum). */
#include "lib/algebra/expression.h"

#include "lib/algebra/checked.h"
#include "lib/base/ascii.h"
#include "lib/base/memory.h"
#include "lib/format/number.h"

#define LETTERS WGF_LOWER_CASE WGF_UPPER_CASE

enum {
    TERMS_PER_SYMBOL = 30000 /* each symbol lengthens every term of every later formula */
};

typedef struct {
    const char *next;
    const char *after_name; /* the end of the last name that was read */
    const wgf_ring *ring;
    slong depth;
    wgf_context *ctx;
} expression_parser;

slong wgf_name_length(const char *text)
{
    return strspn(text, LETTERS) > 0 ? (slong)strspn(text, LETTERS WGF_DIGITS "_") : 0;
}

wgf_status wgf_expression_symbols(wgf_ring *ring, const char *text, wgf_context *ctx)
{
    fmpq_t number;
    fmpq_init(number);
    wgf_status status = WGF_OK;
    while (status == WGF_OK && *text != '\0') {
        slong length = wgf_name_length(text);
        if (length == 0) {
            /* Numbers are passed whole, because the e of 1e-3 is no symbol. */
            const char *end = wgf_scan_decimal(number, text);
            text = end != NULL ? end : text + 1;
            continue;
        }
        char *name = wgf_copy_span(text, length);
        if (wgf_ring_find(ring, name) < 0) {
            wgf_ring_add(ring, name, WGF_ROLE_SYMBOL, NULL);
            status = wgf_check(ctx, WGF_LIMIT_TERMS, TERMS_PER_SYMBOL * (double)ring->count,
                               "the number of symbols", "give some weights as numbers");
        }
        wgf_free(name);
        text += length;
    }
    fmpq_clear(number);
    return status;
}

/* The next character that is not a space. */
static char peek(expression_parser *in)
{
    in->next += strspn(in->next, " \t\n");
    return *in->next;
}

static wgf_status expect(const expression_parser *in, const char *wanted)
{
    if (*in->next == '\0') {
        return wgf_fail(in->ctx, WGF_BAD_INPUT, "it ends too soon" WGF_REMEDY "add %s", wanted);
    }
    return wgf_fail(in->ctx, WGF_BAD_INPUT, "cannot read it from '%s' on" WGF_REMEDY "put %s there",
                    wgf_excerpt_of(in->next).text, wanted);
}

static wgf_status parse_name(wgf_formula *value, expression_parser *in)
{
    slong length = wgf_name_length(in->next);
    char *name = wgf_copy_span(in->next, length);
    slong variable = wgf_ring_find(in->ring, name);
    in->next += length;
    in->after_name = in->next;
    wgf_status status = WGF_OK;
    if (variable < 0) {
        status =
            wgf_fail(in->ctx, WGF_BAD_INPUT, "'%s' is not a variable here" WGF_REMEDY "correct it",
                     wgf_excerpt_of(name).text);
    } else {
        wgf_formula_set_si(value, 1);
        fmpz_mpoly_gen(value->numerator, variable, in->ring->ctx);
    }
    wgf_free(name);
    return status;
}

static wgf_status parse_number(wgf_formula *value, expression_parser *in)
{
    fmpq_t number;
    fmpq_init(number);
    const char *end = wgf_scan_decimal(number, in->next);
    wgf_formula_set_fmpq(value, number);
    fmpq_clear(number);
    if (end == NULL) {
        return expect(in, "a number or a name in Latin letters");
    }
    in->next = end;
    return WGF_OK;
}

static wgf_status parse_operands(wgf_formula *value, expression_parser *in, bool is_sum);

static wgf_status parse_atom(wgf_formula *value, expression_parser *in)
{
    if (peek(in) != '(') {
        return wgf_name_length(in->next) > 0 ? parse_name(value, in) : parse_number(value, in);
    }
    in->next++;
    wgf_status status = parse_operands(value, in, true);
    if (status == WGF_OK && peek(in) != ')') {
        return expect(in, "an operator or ')'");
    }
    in->next += status == WGF_OK;
    return status;
}

static wgf_status parse_factor(wgf_formula *value, expression_parser *in);

static wgf_status parse_exponent(wgf_formula *base, expression_parser *in)
{
    wgf_formula *exponent = wgf_formula_new(in->ring);
    fmpq_t number;
    fmpq_init(number);
    wgf_status status = parse_factor(exponent, in);
    if (status == WGF_OK &&
        !(wgf_formula_get_fmpq(number, exponent) && fmpz_is_one(fmpq_denref(number)))) {
        status = wgf_fail(in->ctx, WGF_BAD_INPUT,
                          "a power is not whole" WGF_REMEDY "use a whole number");
    }
    if (status == WGF_OK) {
        status = wgf_formula_raise(base, fmpq_numref(number), in->ctx);
    }
    fmpq_clear(number);
    wgf_formula_free(exponent);
    return status;
}

/* Signs, an atom and its power. All recursion passes through here. */
static wgf_status parse_factor(wgf_formula *value, expression_parser *in)
{
    bool negative = false;
    while (peek(in) == '-' || *in->next == '+') {
        negative ^= *in->next++ == '-';
    }
    wgf_status status = wgf_check(in->ctx, WGF_LIMIT_NESTING, (double)in->depth++, "the expression",
                                  "use fewer parentheses");
    if (status == WGF_OK) {
        status = parse_atom(value, in);
    }
    if (status == WGF_OK && (peek(in) == '^' || strncmp(in->next, "**", 2) == 0)) {
        in->next += *in->next == '^' ? 1 : 2;
        status = parse_exponent(value, in);
    }
    if (negative) {
        fmpz_mpoly_neg(value->numerator, value->numerator, in->ring->ctx);
    }
    in->depth--;
    return status;
}

/* Whether a factor follows with no sign, as in 2z or p (1 - p). It does not in sqrt(2), which would
 * be a symbol times 2, nor after a divisor, since people read 1/2z in both ways. */
static bool is_juxtaposed(const expression_parser *in, char last_operation)
{
    return last_operation == '*' &&
           (wgf_name_length(in->next) > 0 || (*in->next == '(' && in->next != in->after_name));
}

/* A sum, or else a product. */
static wgf_status parse_operands(wgf_formula *value, expression_parser *in, bool is_sum)
{
    const char *operations = is_sum ? "+-" : "*/";
    wgf_formula *operand = wgf_formula_new(in->ring);
    wgf_status status = is_sum ? parse_operands(value, in, false) : parse_factor(value, in);
    for (char operation = operations[0]; status == WGF_OK;) {
        if (peek(in) == operations[0] || *in->next == operations[1]) {
            operation = *in->next++;
        } else if (!is_juxtaposed(in, operation)) {
            break;
        }
        status = is_sum ? parse_operands(operand, in, false) : parse_factor(operand, in);
        if (status == WGF_OK) {
            status = wgf_formula_operate(value, operation, operand, in->ctx);
        }
    }
    wgf_formula_free(operand);
    return status;
}

wgf_status wgf_parse_expression(wgf_formula **formula, const char *text, const wgf_ring *ring,
                                wgf_context *ctx)
{
    expression_parser in = {.next = text, .ring = ring, .ctx = ctx};
    wgf_formula *value = wgf_formula_new(ring);
    wgf_status status = parse_operands(value, &in, true);
    if (status == WGF_OK && peek(&in) != '\0') {
        status = expect(&in, "one of + - * / ^");
    }
    if (status != WGF_OK) {
        wgf_locate(ctx, "'%s'", wgf_excerpt_of(text).text);
        wgf_formula_free(value);
        return status;
    }
    *formula = value;
    return WGF_OK;
}

static void put_polynomial(wgf_buffer *buffer, const fmpz_mpoly_t polynomial, const wgf_ring *ring,
                           bool enclosed)
{
    const char **names = WGF_NEW(const char *, ring->count);
    names[0] = "";
    for (slong i = 0; i < ring->count; i++) {
        names[i] = ring->variables[i].name;
    }
    char *text = fmpz_mpoly_get_str_pretty(polynomial, names, ring->ctx);
    enclosed &= !fmpz_mpoly_is_fmpz(polynomial, ring->ctx);
    wgf_buffer_printf(buffer, "%s%s%s", enclosed ? "(" : "", text, enclosed ? ")" : "");
    wgf_free(text);
    wgf_free((void *)names);
}

void wgf_buffer_put_expression(wgf_buffer *buffer, const wgf_formula *formula)
{
    bool is_quotient = !fmpz_mpoly_is_one(formula->denominator, formula->ring->ctx);
    put_polynomial(buffer, formula->numerator, formula->ring, is_quotient);
    if (is_quotient) {
        wgf_buffer_putc(buffer, '/');
        put_polynomial(buffer, formula->denominator, formula->ring, true);
    }
}

wgf_excerpt wgf_formula_excerpt(const wgf_formula *formula)
{
    wgf_buffer text = {0};
    wgf_buffer_put_expression(&text, formula);
    wgf_excerpt excerpt = wgf_excerpt_of(wgf_buffer_text(&text));
    wgf_buffer_clear(&text);
    return excerpt;
}
