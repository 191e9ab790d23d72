/* The kinds of line in a file of blocks, and whether a file is one. */
#include "lib/io/motifs/pfm/pfm.h"

#include <stdlib.h>
#include <string.h>

#include "lib/io/motifs/plausibility.h"

#define ROW_PUNCTUATION "[]|:"

enum {
    LINES_BEFORE_NUMBERS = 4 /* a title, a header and the letters of the columns */
};

static bool is_letter(const char *cell)
{
    return wgf_utf8_length(cell) == 1 && !wgf_looks_numeric(cell) && *cell != '>';
}

bool wgf_row_has_label(const wgf_reader *in)
{
    return is_letter(wgf_field(&in->cells, 0));
}

bool wgf_cut_row(wgf_reader *in, slong index)
{
    wgf_reader_cut(in, index, ROW_PUNCTUATION);
    slong first = wgf_row_has_label(in);
    /* "motif 1" is a name, not half a row. */
    bool named = first == 0 && in->cells.count == 2 && !wgf_looks_numeric(wgf_field(&in->cells, 0));
    return !wgf_reader_at_header(in, index) && !named && wgf_cells_are_row(in, first);
}

static bool digits_may_be_letters(const wgf_reader *in)
{
    bool found = in->alphabet == NULL;
    for (const char *digit = "0123456789"; *digit != '\0'; digit++) {
        found |= wgf_reader_has_letter(in, *digit);
    }
    return found;
}

slong wgf_find_letters(slong *first, const wgf_fields *cells)
{
    *first = 0;
    while (*first < cells->count && !is_letter(wgf_field(cells, *first))) {
        ++*first;
    }
    slong end = *first;
    while (is_letter(wgf_field(cells, end)) && *wgf_field(cells, end) != '-') {
        end++;
    }
    return end - *first;
}

/* Whether the row that was just cut is no row of a list, such as "A 12", a word and its count. */
static bool is_plain_row(const wgf_reader *in, slong index, bool headed)
{
    slong first = wgf_row_has_label(in);
    slong last = in->cells.count - 1;
    bool ends_in_consensus = last >= WGF_BASES && is_letter(wgf_field(&in->cells, last));
    bool marked = first == 1 && strpbrk(wgf_document_line(&in->document, index), "[|") != NULL;
    return wgf_looks_numeric(wgf_field(&in->cells, first)) &&
           wgf_looks_numeric(wgf_field(&in->cells, last - ends_in_consensus)) &&
           (headed || marked || last > 2 * first);
}

/* A list may have many columns of numbers, but then also one of words. */
static bool has_word(const wgf_reader *in)
{
    bool found = false;
    for (slong i = 0; in->alphabet != NULL && i < in->cells.count; i++) {
        const char *cell = wgf_field(&in->cells, i);
        found |= strlen(cell) > strlen("NA") && !wgf_looks_numeric(cell) &&
                 wgf_likeness_of(cell, in->alphabet) == WGF_LIKE;
    }
    return found;
}

/* Whether the row that was just cut is unlike any pattern, though its digits may be letters. */
static bool is_no_word(const wgf_reader *in, slong index)
{
    bool labelled = wgf_row_has_label(in);
    return in->cells.count - labelled >= WGF_BASES ||
           (labelled && strstr(wgf_document_line(&in->document, index), " [") != NULL);
}

bool wgf_is_blocks(wgf_reader *in)
{
    slong index = wgf_document_skip(&in->document, 0);
    bool headed = false;
    bool lettered = false;
    for (int i = 0; i < LINES_BEFORE_NUMBERS; i++, index = wgf_reader_next(in, index)) {
        slong first = 0;
        headed |= wgf_reader_at_header(in, index);
        if (!wgf_cut_row(in, index)) {
            lettered |= wgf_find_letters(&first, &in->cells) >= WGF_BASES;
        } else if (digits_may_be_letters(in)) {
            return in->alphabet == NULL && headed && is_no_word(in, index);
        } else if ((lettered || is_plain_row(in, index, headed)) && (headed || !has_word(in))) {
            return headed || lettered || wgf_cut_row(in, wgf_reader_next(in, index));
        }
    }
    return false;
}

bool wgf_cell_equals(const char *cell, slong value)
{
    char *end = NULL;
    return strtol(cell, &end, 10) == value && end > cell && *end == '\0';
}

bool wgf_is_ruler(wgf_reader *in, slong index)
{
    if (!wgf_cut_row(in, wgf_reader_next(in, index)) || !wgf_row_has_label(in) ||
        !wgf_cut_row(in, index) || wgf_row_has_label(in)) {
        return false;
    }
    slong first = !wgf_looks_numeric(wgf_field(&in->cells, 0));
    slong start = wgf_cell_equals(wgf_field(&in->cells, first), 1);
    bool counts_up = true;
    for (slong i = first; i < in->cells.count; i++) {
        counts_up &= wgf_cell_equals(wgf_field(&in->cells, i), start + i - first);
    }
    return counts_up;
}
