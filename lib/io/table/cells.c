/* What one cell of a table holds: a number, as people and spreadsheets write it, or a letter. */
#include "lib/io/table/reader.h"

#include <stdlib.h>

#include "lib/format/number.h"

#define MINUS_SIGN "\xE2\x88\x92"

enum {
    LONGEST_NUMBER_BITS = 4000
};

/* Whether the comma is in a number such as 1,234, whose digits come in groups of three. */
static bool may_mark_thousands(const char *line, const char *comma)
{
    const char *first = comma;
    while (first > line && wgf_is_digit(first[-1])) {
        first--;
    }
    return first < comma && comma - first <= 3 && *first != '0' &&
           strspn(comma + 1, WGF_DIGITS) == 3 && comma[4] != 'e' && comma[4] != 'E';
}

bool wgf_shows_decimal_comma(const char *line)
{
    for (const char *comma = strchr(line, ','); comma != NULL; comma = strchr(comma + 1, ',')) {
        if (comma > line && wgf_is_digit(comma[-1]) && wgf_is_digit(comma[1]) &&
            !may_mark_thousands(line, comma)) {
            return true;
        }
    }
    return false;
}

static const char *after_sign(bool *negative, const char *cell)
{
    *negative = *cell == '-' || wgf_starts_with(cell, MINUS_SIGN);
    if (*cell == '-' || *cell == '+') {
        return cell + 1;
    }
    return *negative ? cell + strlen(MINUS_SIGN) : cell;
}

bool wgf_cell_is_numeric(const char *cell)
{
    bool negative = false;
    cell = after_sign(&negative, cell);
    return wgf_is_digit(cell[*cell == '.']) && cell[strspn(cell, WGF_DIGITS ".,eE+-/")] == '\0';
}

bool wgf_cell_is_letter(const char *cell)
{
    return wgf_utf8_length(cell) == 1 && !wgf_is_digit(*cell);
}

bool wgf_cell_equals(const char *cell, slong value)
{
    char *end = NULL;
    return strtol(cell, &end, 10) == value && end > cell && *end == '\0';
}

static bool scan_number(fmpq_t value, const char *text)
{
    const char *end = wgf_scan_decimal(value, text);
    if (end != NULL && *end == '/') {
        fmpq_t divisor;
        fmpq_init(divisor);
        end = wgf_scan_decimal(divisor, end + 1);
        if (fmpq_is_zero(divisor)) {
            end = NULL;
        } else {
            fmpq_div(value, value, divisor);
        }
        fmpq_clear(divisor);
    }
    return end != NULL && *end == '\0' && fmpq_height_bits(value) <= LONGEST_NUMBER_BITS;
}

wgf_status wgf_reader_number(fmpq_t value, const wgf_reader *in, slong column)
{
    const char *cell = wgf_reader_cell(in, column);
    bool negative = false;
    char *text = wgf_copy_text(after_sign(&negative, cell));
    char *comma = strchr(text, ',');
    bool ambiguous = comma != NULL && !in->decimal_commas && may_mark_thousands(text, comma);
    if (comma != NULL) {
        *comma = '.';
    }
    bool read = scan_number(value, text);
    wgf_free(text);
    if (ambiguous) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "the comma in '%s' may mark decimals or thousands" WGF_REMEDY
                        "write a decimal point, and no mark of thousands",
                        wgf_excerpt_of(cell).text);
    }
    if (!read) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "cannot read '%s' as a number" WGF_REMEDY
                        "write it like 12, 0.25 or 2.5e-1",
                        wgf_excerpt_of(cell).text);
    }
    if (negative) {
        fmpq_neg(value, value);
    }
    return WGF_OK;
}

bool wgf_is_near_one(const fmpq_t value, slong parts)
{
    fmpq_t gap;
    fmpq_init(gap);
    fmpq_sub_si(gap, value, 1);
    fmpq_abs(gap, gap);
    fmpq_mul_si(gap, gap, 10000);
    bool near = fmpq_cmp_ui(gap, (ulong)parts) <= 0;
    fmpq_clear(gap);
    return near;
}
