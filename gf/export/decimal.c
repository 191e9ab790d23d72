#include "gf/export/decimal.h"

#include <string.h>

#include "gf/export/glance.h"
#include "lib/memory.h"

enum {
    DIGITS_BESIDE = 6,
    GLANCE_BITS = 4, /* 3/8 and 11/12 need no decimal */
    RADIUS_DIGITS = 2,
    GUARD_BITS = 96,
    LEAST_POSITIONAL = -4 /* 0.0001, but 1e-5 */
};

/* significand * 10^exponent. */
typedef struct {
    fmpz_t significand;
    fmpz_t exponent;
} decimal;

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

/* Frees the number and returns its text, without final zeros if `trimmed`. */
static char *release(decimal *number, bool trimmed)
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

static char *short_text(wgf_short_decimal given, bool trimmed)
{
    decimal number = {{0}, {0}};
    fmpz_set_si(number.significand, given.significand);
    fmpz_set_si(number.exponent, given.exponent);
    return release(&number, trimmed);
}

static void power_of_ten(fmpz_t power, slong exponent)
{
    fmpz_set_ui(power, 10);
    fmpz_pow_ui(power, power, (ulong)exponent);
}

static slong digits_of(const fmpz_t value)
{
    slong digits = (slong)fmpz_sizeinbase(value, 10);
    fmpz_t least;
    fmpz_init(least);
    power_of_ten(least, digits - 1);
    digits -= fmpz_cmpabs(value, least) < 0;
    fmpz_clear(least);
    return digits;
}

/* Rounds a significand of more than `digits` digits to that many, ties to even. `beyond` says that
 * the true value lies a little further from 0. Returns whether nothing was lost. */
static bool shorten(decimal *number, slong digits, bool beyond)
{
    fmpz *value = number->significand;
    slong dropped = digits_of(value) - digits;
    int sign = fmpz_sgn(value);
    fmpz_t unit;
    fmpz_t rest;
    fmpz_init(unit);
    fmpz_init(rest);
    power_of_ten(unit, dropped);
    fmpz_tdiv_qr(value, rest, value, unit);
    bool exact = fmpz_is_zero(rest) && !beyond;
    fmpz_mul_2exp(rest, rest, 1);
    int half = fmpz_cmpabs(rest, unit);
    if (half > 0 || (half == 0 && (beyond || fmpz_is_odd(value)))) {
        fmpz_add_si(value, value, sign);
    }
    if (digits_of(value) > digits) {
        fmpz_divexact_ui(value, value, 10);
        dropped++;
    }
    fmpz_add_si(number->exponent, number->exponent, dropped);
    fmpz_clear(unit);
    fmpz_clear(rest);
    return exact;
}

static char *round_fraction(bool *exact, const fmpq_t value, slong digits)
{
    decimal number = {{0}, {0}};
    *exact = true;
    if (fmpq_is_zero(value)) {
        return release(&number, true);
    }
    slong shift = digits + 3 + (slong)fmpz_sizeinbase(fmpq_denref(value), 10) -
                  (slong)fmpz_sizeinbase(fmpq_numref(value), 10);
    fmpz_t scaled;
    fmpz_t rest;
    fmpz_init(scaled);
    fmpz_init(rest);
    power_of_ten(scaled, FLINT_ABS(shift));
    fmpz_mul(scaled, scaled, shift >= 0 ? fmpq_numref(value) : fmpq_denref(value));
    fmpz_tdiv_qr(number.significand, rest, shift >= 0 ? scaled : fmpq_numref(value),
                 shift >= 0 ? fmpq_denref(value) : scaled);
    fmpz_set_si(number.exponent, -shift);
    *exact = shorten(&number, digits, !fmpz_is_zero(rest));
    fmpz_clear(scaled);
    fmpz_clear(rest);
    return release(&number, *exact);
}

char *wgf_decimal_of_fmpq(const fmpq_t value, slong digits)
{
    bool exact = false;
    return round_fraction(&exact, value, FLINT_MAX(digits, 1));
}

void wgf_put_decimal_beside(wgf_buffer *out, const wgf_formula *formula)
{
    fmpq_t value;
    fmpq_init(value);
    if (formula != NULL && wgf_formula_get_fmpq(value, formula) &&
        !fmpz_is_one(fmpq_denref(value)) && fmpq_height_bits(value) > GLANCE_BITS) {
        bool exact = false;
        char *text = round_fraction(&exact, value, DIGITS_BESIDE);
        wgf_buffer_printf(out, " %s %s", exact ? "=" : "≈", text);
        wgf_free(text);
    }
    fmpq_clear(value);
}

/* Sets scaled = ball / 10^exponent, so that its midpoint, which must not be 0, has from 2 to 4
 * digits more than `digits` before the point. A ball that is a short decimal stays exact. */
static void scale_ball(arb_t scaled, fmpz_t exponent, const arb_t ball, slong digits)
{
    const fmpz *binary = ARF_EXPREF(arb_midref(ball));
    slong precision = 4 * digits + 2 * (slong)fmpz_bits(binary) + GUARD_BITS;
    arb_t ten;
    arb_init(ten);
    arb_set_ui(ten, 2);
    arb_log_base_ui(ten, ten, 10, (slong)fmpz_bits(binary) + GUARD_BITS);
    arb_mul_fmpz(ten, ten, binary, precision);
    arf_get_fmpz(exponent, arb_midref(ten), ARF_RND_FLOOR);
    fmpz_sub_si(exponent, exponent, digits + 2);
    fmpz_t size;
    fmpz_init(size);
    fmpz_abs(size, exponent);
    arb_set_ui(ten, 10);
    arb_pow_fmpz(ten, ten, size, precision);
    precision += arf_bits(arb_midref(ball));
    if (fmpz_sgn(exponent) < 0) {
        arb_mul(scaled, ball, ten, precision);
    } else {
        arb_div(scaled, ball, ten, precision);
    }
    fmpz_clear(size);
    arb_clear(ten);
}

/* The rounding of point * 10^exponent, or NULL if the point has too few digits to tell. */
static char *round_point(const arf_t point, const fmpz_t exponent, slong digits, bool trim)
{
    decimal number = {{0}, {0}};
    bool beyond = arf_get_fmpz(number.significand, point, ARF_RND_DOWN);
    if (digits_of(number.significand) <= digits) {
        fmpz_clear(number.significand);
        return NULL;
    }
    fmpz_set(number.exponent, exponent);
    bool exact = shorten(&number, digits, beyond);
    return release(&number, exact && trim);
}

/* Rounding is monotone, so the ends of a ball speak for all of it. */
static char *round_ends(const arb_t scaled, const fmpz_t exponent, slong digits)
{
    slong precision = arf_bits(arb_midref(scaled)) + 4 * digits + GUARD_BITS;
    arf_t low;
    arf_t high;
    arf_init(low);
    arf_init(high);
    arb_get_lbound_arf(low, scaled, precision);
    arb_get_ubound_arf(high, scaled, precision);
    char *agreed = NULL;
    digits = FLINT_MIN(digits, arb_rel_accuracy_bits(scaled) / 3 + 1);
    for (; digits > 0 && agreed == NULL; digits--) {
        agreed = round_point(low, exponent, digits, arb_is_exact(scaled));
        char *other = round_point(high, exponent, digits, arb_is_exact(scaled));
        if (agreed == NULL || other == NULL || strcmp(agreed, other) != 0) {
            wgf_free(agreed);
            agreed = NULL;
        }
        wgf_free(other);
    }
    arf_clear(low);
    arf_clear(high);
    return agreed;
}

char *wgf_decimal_of_arb(const arb_t ball, slong digits)
{
    if (arb_is_zero(ball) || arb_is_one(ball)) {
        return wgf_copy_text(arb_is_zero(ball) ? "0" : "1");
    }
    if (!arb_is_finite(ball) || arb_contains_zero(ball)) {
        return NULL;
    }
    digits = FLINT_MAX(digits, 1);
    wgf_short_decimal rounded;
    if (wgf_glance_round(&rounded, ball, digits)) {
        return short_text(rounded, false);
    }
    arb_t scaled;
    fmpz_t exponent;
    arb_init(scaled);
    fmpz_init(exponent);
    scale_ball(scaled, exponent, ball, digits);
    char *text = round_ends(scaled, exponent, digits);
    arb_clear(scaled);
    fmpz_clear(exponent);
    return text;
}

/* A short decimal that is at least bound * 10^exponent. */
static char *round_up(const mag_t bound, const fmpz_t exponent)
{
    decimal number = {{0}, {0}};
    if (mag_is_zero(bound)) {
        return release(&number, true);
    }
    arb_t scaled;
    arf_t upper;
    arb_init(scaled);
    arf_init(upper);
    arf_set_mag(arb_midref(scaled), bound);
    scale_ball(scaled, number.exponent, scaled, RADIUS_DIGITS);
    arb_get_ubound_arf(upper, scaled, GUARD_BITS);
    arf_get_fmpz(number.significand, upper, ARF_RND_CEIL);
    fmpz_add(number.exponent, number.exponent, exponent);
    while (digits_of(number.significand) > RADIUS_DIGITS) {
        fmpz_cdiv_q_ui(number.significand, number.significand, 10);
        fmpz_add_ui(number.exponent, number.exponent, 1);
    }
    arb_clear(scaled);
    arf_clear(upper);
    return release(&number, true);
}

/* Takes from `error`, a ball times 10^exponent, the decimal of `digits` digits at its middle. */
static char *take_midpoint(arb_t error, const fmpz_t exponent, slong digits)
{
    decimal number = {{0}, {0}};
    bool beyond = arf_get_fmpz(number.significand, arb_midref(error), ARF_RND_DOWN);
    shorten(&number, digits, beyond);
    fmpz_t taken;
    fmpz_init(taken);
    power_of_ten(taken, fmpz_get_si(number.exponent));
    fmpz_mul(taken, taken, number.significand);
    arb_sub_fmpz(error, error, taken, GUARD_BITS);
    fmpz_clear(taken);
    fmpz_add(number.exponent, number.exponent, exponent);
    return release(&number, arb_is_zero(error));
}

void wgf_decimal_enclosure(char **midpoint, char **radius, const arb_t ball, slong digits)
{
    if (!arb_is_finite(ball)) {
        *midpoint = wgf_copy_text("0");
        *radius = wgf_copy_text("inf");
        return;
    }
    /* Digits far inside the radius would only mislead. */
    digits = FLINT_MAX(FLINT_MIN(digits, arb_rel_accuracy_bits(ball) / 3 + 3), 1);
    wgf_short_decimal parts[2];
    if (wgf_glance_enclose(&parts[0], &parts[1], ball, digits)) {
        *midpoint = short_text(parts[0], false);
        *radius = short_text(parts[1], true);
        return;
    }
    arb_t error;
    fmpz_t exponent;
    mag_t bound;
    arb_init(error);
    fmpz_init(exponent);
    mag_init(bound);
    if (arf_is_zero(arb_midref(ball))) {
        arb_set(error, ball);
        *midpoint = wgf_copy_text("0");
    } else {
        scale_ball(error, exponent, ball, digits);
        *midpoint = take_midpoint(error, exponent, digits);
    }
    arb_get_mag(bound, error);
    *radius = round_up(bound, exponent);
    arb_clear(error);
    fmpz_clear(exponent);
    mag_clear(bound);
}
