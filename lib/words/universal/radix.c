/* Radix conversion. Long words are halved, so that the work is that of a few multiplications. */
#include "lib/words/universal/universal_internal.h"

enum {
    FEW_DIGITS = 32
};

wgf_status wgf_digits_value(fmpz_t value, const wgf_letter *digits, slong length, slong base,
                            wgf_context *ctx)
{
    fmpz_zero(value);
    if (length <= FEW_DIGITS) {
        for (slong i = 0; i < length; i++) {
            fmpz_mul_si(value, value, base);
            fmpz_add_si(value, value, digits[i]);
        }
        return WGF_OK;
    }
    fmpz_t high;
    fmpz_t unit;
    fmpz_init(high);
    fmpz_init_set_si(unit, base);
    wgf_status status = wgf_digits_value(high, digits, length / 2, base, ctx);
    if (status == WGF_OK) {
        status = wgf_digits_value(value, digits + length / 2, length - length / 2, base, ctx);
    }
    if (status == WGF_OK) {
        fmpz_pow_ui(unit, unit, (ulong)(length - length / 2));
        fmpz_addmul(value, high, unit);
        status = wgf_poll(ctx);
    }
    fmpz_clear(high);
    fmpz_clear(unit);
    return status;
}

wgf_status wgf_value_digits(wgf_letter *digits, slong length, fmpz_t value, slong base,
                            wgf_context *ctx)
{
    if (length <= FEW_DIGITS) {
        for (slong i = length - 1; i >= 0; i--) {
            digits[i] = (wgf_letter)fmpz_fdiv_ui(value, (ulong)base);
            fmpz_fdiv_q_ui(value, value, (ulong)base);
        }
        return WGF_OK;
    }
    fmpz_t high;
    fmpz_t unit;
    fmpz_init(high);
    fmpz_init_set_si(unit, base);
    fmpz_pow_ui(unit, unit, (ulong)(length - length / 2));
    fmpz_fdiv_qr(high, value, value, unit);
    wgf_status status = wgf_poll(ctx);
    if (status == WGF_OK) {
        status = wgf_value_digits(digits, length / 2, high, base, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_value_digits(digits + length / 2, length - length / 2, value, base, ctx);
    }
    fmpz_clear(high);
    fmpz_clear(unit);
    return status;
}
