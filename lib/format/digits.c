#include "lib/format/digits.h"

#include <string.h>

#include "lib/base/memory.h"

enum {
    LEAST_POSITIONAL = -4, /* 0.0001, but 1e-5 */
    WORD_DIGITS = 20
};

/* The digits of an integer's absolute value. */
typedef struct {
    const char *digits;
    slong length;
    char *allocated;
    char room[WORD_DIGITS];
} spelling;

/* Tables have millions of short numbers, and FLINT would take each through GMP. */
static void spell(spelling *self, const fmpz_t value)
{
    if (COEFF_IS_MPZ(*value)) {
        self->allocated = fmpz_get_str(NULL, 10, value);
        self->digits = self->allocated + (*self->allocated == '-');
        self->length = (slong)strlen(self->digits);
        return;
    }
    self->allocated = NULL;
    self->length = 0;
    for (ulong rest = (ulong)FLINT_ABS(*value); rest > 0 || self->length == 0; rest /= 10) {
        self->room[WORD_DIGITS - ++self->length] = (char)('0' + rest % 10);
    }
    self->digits = self->room + WORD_DIGITS - self->length;
}

/* Writes the first `shown` digits with the point after `point` of them, which may be 0 or fewer.
 * Returns the end. */
static char *put_digits(char *end, const spelling *number, slong shown, slong point)
{
    for (slong i = FLINT_MIN(point - 1, 0); i < FLINT_MAX(shown, point); i++) {
        if (i == point) {
            *end++ = '.';
        }
        *end++ = (char)(i >= 0 && i < shown ? number->digits[i] : '0');
    }
    return end;
}

static char *put_sign(char *end, const fmpz_t value)
{
    if (fmpz_sgn(value) < 0) {
        *end++ = '-';
    }
    return end;
}

char *wgf_decimal_release(wgf_decimal *number, bool trimmed)
{
    spelling significand;
    spelling exponent;
    spell(&significand, number->significand);
    slong length = significand.length;
    slong shown = length;
    while (trimmed && shown > 1 && significand.digits[shown - 1] == '0') {
        shown--;
    }
    fmpz *power = number->exponent;
    fmpz_add_si(power, power, length - 1);
    if (fmpz_is_zero(number->significand)) {
        fmpz_zero(power);
    }
    spell(&exponent, power);
    char *text =
        flint_malloc((size_t)(length + exponent.length - LEAST_POSITIONAL) + sizeof "-.e-");
    char *end = put_sign(text, number->significand);
    if (fmpz_cmp_si(power, LEAST_POSITIONAL) < 0 || fmpz_cmp_si(power, length) >= 0) {
        end = put_digits(end, &significand, shown, 1);
        *end++ = 'e';
        end = put_digits(put_sign(end, power), &exponent, exponent.length, exponent.length);
    } else {
        end = put_digits(end, &significand, shown, fmpz_get_si(power) + 1);
    }
    *end = '\0';
    wgf_free(significand.allocated);
    wgf_free(exponent.allocated);
    fmpz_clear(number->significand);
    fmpz_clear(number->exponent);
    return text;
}

char *wgf_fixed_point_text(const fmpz_t value, slong decimals)
{
    spelling number;
    spell(&number, value);
    char *text = flint_malloc((size_t)(number.length + decimals) + sizeof "-.");
    *put_digits(put_sign(text, value), &number, number.length, number.length - decimals) = '\0';
    wgf_free(number.allocated);
    return text;
}

void wgf_power_of_ten(fmpz_t power, slong exponent)
{
    fmpz_set_ui(power, 10);
    fmpz_pow_ui(power, power, (ulong)exponent);
}

slong wgf_digits_of(const fmpz_t value)
{
    slong digits = (slong)fmpz_sizeinbase(value, 10);
    fmpz_t least;
    fmpz_init(least);
    wgf_power_of_ten(least, digits - 1);
    digits -= fmpz_cmpabs(value, least) < 0;
    fmpz_clear(least);
    return digits;
}

bool wgf_decimal_shorten(wgf_decimal *number, slong digits, bool beyond)
{
    fmpz *value = number->significand;
    slong dropped = wgf_digits_of(value) - digits;
    int sign = fmpz_sgn(value);
    fmpz_t unit;
    fmpz_t rest;
    fmpz_init(unit);
    fmpz_init(rest);
    wgf_power_of_ten(unit, dropped);
    fmpz_tdiv_qr(value, rest, value, unit);
    bool exact = fmpz_is_zero(rest) && !beyond;
    fmpz_mul_2exp(rest, rest, 1);
    int half = fmpz_cmpabs(rest, unit);
    if (half > 0 || (half == 0 && (beyond || fmpz_is_odd(value)))) {
        fmpz_add_si(value, value, sign);
    }
    if (wgf_digits_of(value) > digits) {
        fmpz_divexact_ui(value, value, 10);
        dropped++;
    }
    fmpz_add_si(number->exponent, number->exponent, dropped);
    fmpz_clear(unit);
    fmpz_clear(rest);
    return exact;
}
