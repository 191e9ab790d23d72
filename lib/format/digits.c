#include "lib/format/digits.h"

#include <string.h>

#include "lib/base/buffer.h"
#include "lib/base/memory.h"

enum {
    LEAST_POSITIONAL = -4 /* 0.0001, but 1e-5 */
};

static void put_zeros(wgf_buffer *out, slong count)
{
    for (slong i = 0; i < count; i++) {
        wgf_buffer_putc(out, '0');
    }
}

static void put_digits(wgf_buffer *out, const char *digits, slong length, slong before_point)
{
    wgf_buffer_append(out, digits, FLINT_MIN(length, before_point));
    put_zeros(out, before_point - length);
    if (length > before_point) {
        wgf_buffer_putc(out, '.');
        wgf_buffer_append(out, digits + before_point, length - before_point);
    }
}

char *wgf_decimal_release(wgf_decimal *number, bool trimmed)
{
    wgf_buffer out = {0};
    char *text = fmpz_get_str(NULL, 10, number->significand);
    const char *digits = text + (*text == '-');
    slong length = (slong)strlen(digits);
    slong shown = length;
    while (trimmed && shown > 1 && digits[shown - 1] == '0') {
        shown--;
    }
    fmpz *power = number->exponent;
    fmpz_add_si(power, power, length - 1);
    wgf_buffer_puts(&out, *text == '-' ? "-" : "");
    if (*digits == '0') {
        wgf_buffer_putc(&out, '0');
    } else if (fmpz_cmp_si(power, LEAST_POSITIONAL) < 0 || fmpz_cmp_si(power, length) >= 0) {
        put_digits(&out, digits, shown, 1);
        wgf_buffer_putc(&out, 'e');
        wgf_buffer_put_fmpz(&out, power);
    } else if (fmpz_sgn(power) < 0) {
        wgf_buffer_puts(&out, "0.");
        put_zeros(&out, -fmpz_get_si(power) - 1);
        wgf_buffer_append(&out, digits, shown);
    } else {
        put_digits(&out, digits, shown, fmpz_get_si(power) + 1);
    }
    wgf_free(text);
    fmpz_clear(number->significand);
    fmpz_clear(number->exponent);
    return wgf_buffer_release(&out);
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
