/* Rationals as correctly rounded decimals. */
#include "lib/base/memory.h"
#include "lib/format/decimal_internal.h"
#include "lib/format/digits.h"

enum {
    DIGITS_BESIDE = 6,
    SIMPLE_FRACTION_BITS = 4 /* 3/8 and 11/12 need no decimal */
};

static char *round_fraction(bool *exact, const fmpq_t value, slong digits)
{
    wgf_decimal number = {{0}, {0}};
    *exact = true;
    if (fmpq_is_zero(value)) {
        return wgf_decimal_release(&number, true);
    }
    slong shift = digits + 3 + (slong)fmpz_sizeinbase(fmpq_denref(value), 10) -
                  (slong)fmpz_sizeinbase(fmpq_numref(value), 10);
    fmpz_t scaled;
    fmpz_t rest;
    fmpz_init(scaled);
    fmpz_init(rest);
    wgf_power_of_ten(scaled, FLINT_ABS(shift));
    fmpz_mul(scaled, scaled, shift >= 0 ? fmpq_numref(value) : fmpq_denref(value));
    fmpz_tdiv_qr(number.significand, rest, shift >= 0 ? scaled : fmpq_numref(value),
                 shift >= 0 ? fmpq_denref(value) : scaled);
    fmpz_set_si(number.exponent, -shift);
    *exact = wgf_decimal_shorten(&number, digits, !fmpz_is_zero(rest));
    fmpz_clear(scaled);
    fmpz_clear(rest);
    return wgf_decimal_release(&number, *exact);
}

char *wgf_decimal_of_fmpq(const fmpq_t value, slong digits)
{
    bool exact = false;
    return round_fraction(&exact, value, FLINT_MAX(digits, 1));
}

bool wgf_decimal_is_exact(const fmpq_t value, slong digits)
{
    bool exact = false;
    wgf_free(round_fraction(&exact, value, digits));
    return exact;
}

void wgf_put_decimal_beside(wgf_buffer *out, const wgf_formula *formula)
{
    fmpq_t value;
    fmpq_init(value);
    if (formula != NULL && wgf_formula_get_fmpq(value, formula) &&
        !fmpz_is_one(fmpq_denref(value)) && fmpq_height_bits(value) > SIMPLE_FRACTION_BITS) {
        bool exact = false;
        char *text = round_fraction(&exact, value, DIGITS_BESIDE);
        wgf_buffer_printf(out, " %s %s", exact ? "=" : "≈", text);
        wgf_free(text);
    }
    fmpq_clear(value);
}
