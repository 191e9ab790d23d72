/* A recursive-descent parser. Each scan_ function returns where its part ends, or NULL. */
#include "lib/format/number.h"

#include "lib/base/buffer.h"
#include "lib/format/digits.h"

enum {
    LARGEST_EXPONENT = 1000000,
    LARGEST_POWER_BITS = 40000000
};

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static const char *scan_digits(wgf_buffer *digits, const char *text)
{
    while (is_digit(*text)) {
        wgf_buffer_putc(digits, *text++);
        if (text[0] == '_' && is_digit(text[1])) {
            text++;
        }
    }
    return text;
}

static const char *scan_exponent(slong *exponent, const char *text)
{
    bool negative = *text == '-';
    text += *text == '-' || *text == '+';
    if (!is_digit(*text)) {
        return NULL;
    }
    slong size = 0;
    for (; is_digit(*text); text++) {
        size = 10 * size + (*text - '0');
        if (size > LARGEST_EXPONENT) {
            return NULL;
        }
    }
    *exponent = negative ? -size : size;
    return text;
}

static void set_scientific(fmpq_t value, const char *digits, slong exponent)
{
    fmpz_set_str(fmpq_numref(value), digits, 10);
    wgf_power_of_ten(fmpq_denref(value), FLINT_ABS(exponent));
    if (exponent > 0) {
        fmpz_mul(fmpq_numref(value), fmpq_numref(value), fmpq_denref(value));
        fmpz_one(fmpq_denref(value));
    }
    fmpq_canonicalise(value);
}

const char *wgf_scan_decimal(fmpq_t value, const char *text)
{
    wgf_buffer digits = {0};
    text = scan_digits(&digits, text);
    slong whole = digits.length;
    if (*text == '.') {
        text = scan_digits(&digits, text + 1);
    }
    slong exponent = 0;
    if (digits.length == 0) {
        text = NULL;
    } else if ((*text == 'e' || *text == 'E') &&
               is_digit(text[1 + (text[1] == '-' || text[1] == '+')])) {
        text = scan_exponent(&exponent, text + 1);
    }
    if (text != NULL) {
        set_scientific(value, digits.bytes, exponent - (digits.length - whole));
    }
    wgf_buffer_clear(&digits);
    return text;
}

static const char *scan_power(fmpq_t value, const char *text)
{
    text = wgf_scan_decimal(value, text);
    if (text == NULL || *text != '^') {
        return text;
    }
    slong exponent = 0;
    text = scan_exponent(&exponent, text + 1);
    slong bits = (slong)fmpq_height_bits(value) * FLINT_ABS(exponent);
    if (text == NULL || bits > LARGEST_POWER_BITS || (exponent < 0 && fmpq_is_zero(value))) {
        return NULL;
    }
    fmpq_pow_si(value, value, exponent);
    return text;
}

static const char *scan_quotient(fmpq_t value, const char *text)
{
    text = scan_power(value, text);
    if (text == NULL || *text != '/') {
        return text;
    }
    fmpq_t divisor;
    fmpq_init(divisor);
    text = scan_power(divisor, text + 1);
    if (text != NULL && !fmpq_is_zero(divisor)) {
        fmpq_div(value, value, divisor);
    } else {
        text = NULL;
    }
    fmpq_clear(divisor);
    return text;
}

static const char *scan_sum(fmpq_t sum, const char *text)
{
    fmpq_t term;
    fmpq_init(term);
    do {
        bool negative = *text == '-';
        text = scan_quotient(term, text + (*text == '-' || *text == '+'));
        if (negative) {
            fmpq_neg(term, term);
        }
        fmpq_add(sum, sum, term);
    } while (text != NULL && (*text == '-' || *text == '+'));
    fmpq_clear(term);
    return text;
}

wgf_status wgf_parse_rational(fmpq_t value, const char *text, wgf_context *ctx)
{
    fmpq_t sum;
    fmpq_init(sum);
    const char *end = scan_sum(sum, text);
    wgf_status status = WGF_OK;
    if (end != NULL && *end == '\0') {
        fmpq_swap(value, sum);
    } else {
        status =
            wgf_fail(ctx, WGF_BAD_INPUT,
                     "cannot read '%s' as a number" WGF_REMEDY "write it like 5000, 5e6 or 10^18",
                     wgf_excerpt_of(text).text);
    }
    fmpq_clear(sum);
    return status;
}

wgf_status wgf_parse_integer(fmpz_t value, const char *text, wgf_context *ctx)
{
    fmpq_t rational;
    fmpq_init(rational);
    wgf_status status = wgf_parse_rational(rational, text, ctx);
    if (status == WGF_OK && !fmpz_is_one(fmpq_denref(rational))) {
        status = wgf_fail(ctx, WGF_BAD_INPUT,
                          "'%s' has a fractional part" WGF_REMEDY "give a whole number",
                          wgf_excerpt_of(text).text);
    } else if (status == WGF_OK) {
        fmpz_swap(value, fmpq_numref(rational));
    }
    fmpq_clear(rational);
    return status;
}

wgf_status wgf_parse_size(slong *value, const char *text, slong least, slong most, wgf_context *ctx)
{
    fmpz_t integer;
    fmpz_init(integer);
    wgf_status status = wgf_parse_integer(integer, text, ctx);
    if (status == WGF_OK && fmpz_cmp_si(integer, least) < 0) {
        status = wgf_fail(ctx, WGF_BAD_INPUT, "%s is too small" WGF_REMEDY "give %ld or more",
                          wgf_excerpt_of(text).text, least);
    } else if (status == WGF_OK && fmpz_cmp_si(integer, most) > 0) {
        status = wgf_fail(ctx, WGF_BAD_INPUT, "%s is too large" WGF_REMEDY "give %ld or less",
                          wgf_excerpt_of(text).text, most);
    } else if (status == WGF_OK) {
        *value = fmpz_get_si(integer);
    }
    fmpz_clear(integer);
    return status;
}
