/* Long numerals are halved, so that the work is that of a few multiplications. */
#include "lib/words/universal/radix.h"

enum {
    SHORT_NUMERAL = 32
};

void wgf_read_numeral(fmpz_t value, const wgf_letter *digits, slong length, slong base)
{
    fmpz_zero(value);
    if (length <= SHORT_NUMERAL) {
        for (slong i = 0; i < length; i++) {
            fmpz_mul_si(value, value, base);
            fmpz_add_si(value, value, digits[i]);
        }
        return;
    }
    fmpz_t high;
    fmpz_t unit;
    fmpz_init(high);
    fmpz_init_set_si(unit, base);
    fmpz_pow_ui(unit, unit, (ulong)(length - length / 2));
    wgf_read_numeral(high, digits, length / 2, base);
    wgf_read_numeral(value, digits + length / 2, length - length / 2, base);
    fmpz_addmul(value, high, unit);
    fmpz_clear(high);
    fmpz_clear(unit);
}

void wgf_write_numeral(wgf_letter *digits, slong length, fmpz_t value, slong base)
{
    if (length <= SHORT_NUMERAL) {
        for (slong i = length - 1; i >= 0; i--) {
            digits[i] = (wgf_letter)fmpz_fdiv_ui(value, (ulong)base);
            fmpz_fdiv_q_ui(value, value, (ulong)base);
        }
        return;
    }
    fmpz_t high;
    fmpz_t unit;
    fmpz_init(high);
    fmpz_init_set_si(unit, base);
    fmpz_pow_ui(unit, unit, (ulong)(length - length / 2));
    fmpz_fdiv_qr(high, value, value, unit);
    wgf_write_numeral(digits, length / 2, high, base);
    wgf_write_numeral(digits + length / 2, length - length / 2, value, base);
    fmpz_clear(high);
    fmpz_clear(unit);
}
