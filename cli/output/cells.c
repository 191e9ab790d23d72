/* Exact values in the cells of a table. */
#include "cli/output/formula.h"

#include "lib/base/memory.h"

enum {
    MOST_BITS_TO_READ = 130
};

char *wgf_rounded_text(const wgf_formula *value, slong digits)
{
    fmpq_t number;
    fmpq_init(number);
    bool is_number = value != NULL && wgf_formula_get_fmpq(number, value);
    char *text = is_number ? wgf_decimal_of_fmpq(number, digits) : NULL;
    fmpq_clear(number);
    return text;
}

void wgf_table_value(wgf_table *table, wgf_output *out, const wgf_formula *value, slong digits)
{
    char *text = digits > 0 ? wgf_rounded_text(value, digits) : NULL;
    if (text == NULL && value != NULL) {
        text = wgf_exact_text(out, value, WGF_NOTATION_PLAIN);
    }
    wgf_table_take(table, text);
    if (digits == 0) {
        wgf_table_take(table, wgf_rounded_text(value, WGF_DIGITS_OF_A_DOUBLE));
    }
}

bool wgf_is_long_number(const wgf_formula *value)
{
    fmpq_t number;
    fmpq_init(number);
    bool is_long =
        value != NULL && wgf_formula_get_fmpq(number, value) && !fmpz_is_one(fmpq_denref(number)) &&
        fmpz_bits(fmpq_numref(number)) + fmpz_bits(fmpq_denref(number)) > MOST_BITS_TO_READ;
    fmpq_clear(number);
    return is_long;
}

char *wgf_brief_text(bool *rounded, wgf_output *out, const wgf_formula *value)
{
    if (!wgf_is_long_number(value)) {
        return wgf_formula_text(out, value);
    }
    wgf_buffer text = {0};
    char *decimal = wgf_rounded_text(value, WGF_DIGITS_TO_READ);
    wgf_buffer_printf(&text, "≈ %s", decimal);
    wgf_free(decimal);
    *rounded = true;
    return wgf_buffer_release(&text);
}

void wgf_write_rounding_remark(wgf_output *out, bool rounded)
{
    if (rounded) {
        wgf_output_puts(
            out,
            "\nLong fractions are shown rounded; --format json, tsv or plain gives them whole.\n");
    }
}
