#include "lib/io/table/cells.h"

#include <string.h>

#include "lib/base/memory.h"
#include "lib/format/number.h"

#define DIGITS "0123456789"
#define MINUS_SIGN "\xE2\x88\x92"

enum {
    LONGEST_NUMBER_BITS = 4000
};

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* Whether the comma is in a number such as 1,234, whose digits come in groups of three. */
static bool may_mark_thousands(const char *line, const char *comma)
{
    const char *first = comma;
    while (first > line && is_digit(first[-1])) {
        first--;
    }
    return first < comma && comma - first <= 3 && *first != '0' && strspn(comma + 1, DIGITS) == 3 &&
           comma[4] != 'e' && comma[4] != 'E';
}

bool wgf_shows_decimal_comma(const char *line)
{
    for (const char *comma = strchr(line, ','); comma != NULL; comma = strchr(comma + 1, ',')) {
        if (comma > line && is_digit(comma[-1]) && is_digit(comma[1]) &&
            !may_mark_thousands(line, comma)) {
            return true;
        }
    }
    return false;
}

/* Whether a blank or semicolon outside quotes is all that stands between two cells. */
static bool is_cut_without_commas(const char *line)
{
    bool quoted = false;
    line += strspn(line, " \t");
    while (*line != '\0') {
        size_t gap = quoted ? 0 : strspn(line, " \t;,");
        if (gap > 0 && memchr(line, ',', gap) == NULL && line[gap] != '\0') {
            return true;
        }
        quoted ^= *line == '"';
        line += FLINT_MAX(gap, 1);
    }
    return false;
}

void wgf_document_cells(wgf_fields *cells, const wgf_document *document, slong index,
                        const char *also)
{
    char *line = wgf_copy_text(wgf_document_line(document, index));
    for (char *hash = strchr(line, '#'); hash != NULL; hash = strchr(hash + 1, '#')) {
        if (hash > line && (hash[-1] == ' ' || hash[-1] == '\t') && wgf_is_hash_comment(hash)) {
            *hash = '\0';
            break;
        }
    }
    bool keeps_commas = is_cut_without_commas(line);
    bool quoted = false;
    for (char *c = line; *c != '\0'; c++) {
        quoted ^= *c == '"';
        bool in_number = c > line && is_digit(c[-1]) && is_digit(c[1]) && (keeps_commas || quoted);
        if (*c == '"' || *c == ';' || (*c == ',' && !in_number) || strchr(also, *c) != NULL) {
            *c = ' ';
        }
    }
    wgf_fields_split(cells, line, ' ');
    wgf_free(line);
}

static const char *after_sign(bool *negative, const char *cell)
{
    *negative = *cell == '-' || wgf_starts_with(cell, MINUS_SIGN);
    if (*cell == '-' || *cell == '+') {
        return cell + 1;
    }
    return *negative ? cell + strlen(MINUS_SIGN) : cell;
}

bool wgf_looks_numeric(const char *cell)
{
    bool negative = false;
    cell = after_sign(&negative, cell);
    return is_digit(cell[*cell == '.']) && cell[strspn(cell, DIGITS ".,eE+-/")] == '\0';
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

wgf_status wgf_document_number(fmpq_t value, const wgf_document *document, const char *cell,
                               wgf_context *ctx)
{
    bool negative = false;
    char *text = wgf_copy_text(after_sign(&negative, cell));
    char *comma = strchr(text, ',');
    bool ambiguous = comma != NULL && !document->decimal_commas && may_mark_thousands(text, comma);
    if (comma != NULL) {
        *comma = '.';
    }
    bool read = scan_number(value, text);
    wgf_free(text);
    if (ambiguous) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the comma in '%s' may mark decimals or thousands; write a decimal point, "
                        "and no mark of thousands",
                        wgf_excerpt_of(cell).text);
    }
    if (!read) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "cannot read '%s' as a number; write it like 12, 0.25 or 2.5e-1",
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
