/* The kinds of line in a file of plain matrices, and whether a file is one. */
#include "lib/io/motifs/pfm/pfm.h"

#include "lib/io/motifs/plausibility.h"

#define ROW_PUNCTUATION "[]|:"

enum {
    LINES_BEFORE_NUMBERS = 4 /* a title, a header and the letters of the columns */
};

static bool is_letter(const char *cell)
{
    return wgf_cell_is_letter(cell) && *cell != '>';
}

bool wgf_pfm_row_has_label(const wgf_reader *in)
{
    return is_letter(wgf_reader_cell(in, 0));
}

bool wgf_pfm_split_row(wgf_reader *in, slong index)
{
    wgf_reader_split(in, index, ROW_PUNCTUATION);
    slong first = wgf_pfm_row_has_label(in);
    /* "motif 1" is a name, not half a row. */
    bool named = first == 0 && in->cells.count == 2 && !wgf_cell_is_numeric(wgf_reader_cell(in, 0));
    return !wgf_reader_at_header(in, index) && !named && wgf_is_matrix_row(in, first);
}

static bool digits_may_be_letters(const wgf_reader *in)
{
    bool found = in->alphabet == NULL;
    for (const char *digit = WGF_DIGITS; *digit != '\0'; digit++) {
        found |= wgf_reader_has_letter(in, *digit);
    }
    return found;
}

slong wgf_pfm_find_letters(slong *first, const wgf_fields *cells)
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

/* Whether the row in the cells is too wide or too plainly marked for a row of a list, such as
 * "A 12" for a word and its count. */
static bool is_unlike_list_row(const wgf_reader *in, slong index, bool headed)
{
    slong first = wgf_pfm_row_has_label(in);
    slong last = in->cells.count - 1;
    bool ends_in_consensus = last >= WGF_BASES && is_letter(wgf_reader_cell(in, last));
    bool marked = first == 1 && strpbrk(wgf_reader_line(in, index), "[|") != NULL;
    return wgf_cell_is_numeric(wgf_reader_cell(in, first)) &&
           wgf_cell_is_numeric(wgf_reader_cell(in, last - ends_in_consensus)) &&
           (headed || marked || last > 2 * first);
}

/* A list may have many columns of numbers, but then also one of words. */
static bool has_word(const wgf_reader *in)
{
    bool found = false;
    for (slong i = 0; in->alphabet != NULL && i < in->cells.count; i++) {
        const char *cell = wgf_reader_cell(in, i);
        found |= strlen(cell) > strlen("NA") && !wgf_cell_is_numeric(cell) &&
                 wgf_motif_plausibility(cell, in->alphabet) == WGF_CLEAR_MOTIF;
    }
    return found;
}

/* Whether the row in the cells is no pattern even over an alphabet of digits. */
static bool is_unlike_pattern(const wgf_reader *in, slong index)
{
    bool labelled = wgf_pfm_row_has_label(in);
    return in->cells.count - labelled >= WGF_BASES ||
           (labelled && strstr(wgf_reader_line(in, index), " [") != NULL);
}

bool wgf_is_pfm(wgf_reader *in)
{
    slong index = wgf_reader_next(in, WGF_NONE);
    bool headed = false;
    bool lettered = false;
    for (int i = 0; i < LINES_BEFORE_NUMBERS; i++, index = wgf_reader_next(in, index)) {
        slong first = 0;
        headed |= wgf_reader_at_header(in, index);
        if (!wgf_pfm_split_row(in, index)) {
            lettered |= wgf_pfm_find_letters(&first, &in->cells) >= WGF_BASES;
        } else if (digits_may_be_letters(in)) {
            return in->alphabet == NULL && headed && is_unlike_pattern(in, index);
        } else if ((lettered || is_unlike_list_row(in, index, headed)) &&
                   (headed || !has_word(in))) {
            return headed || lettered || wgf_pfm_split_row(in, wgf_reader_next(in, index));
        }
    }
    return false;
}

bool wgf_pfm_is_position_header(wgf_reader *in, slong index)
{
    if (!wgf_pfm_split_row(in, wgf_reader_next(in, index)) || !wgf_pfm_row_has_label(in) ||
        !wgf_pfm_split_row(in, index) || wgf_pfm_row_has_label(in)) {
        return false;
    }
    slong first = !wgf_cell_is_numeric(wgf_reader_cell(in, 0));
    slong start = wgf_cell_equals(wgf_reader_cell(in, first), 1);
    bool counts_up = true;
    for (slong i = first; i < in->cells.count; i++) {
        counts_up &= wgf_cell_equals(wgf_reader_cell(in, i), start + i - first);
    }
    return counts_up;
}
