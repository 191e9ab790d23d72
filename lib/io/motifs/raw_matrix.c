#include "lib/io/motifs/raw_matrix.h"

#include <string.h>

enum {
    AGREEMENT_PARTS = 200, /* in 10,000 */
    ROUNDING_PARTS = 500   /* twenty shares of two decimals may miss 1 by this much */
};

void wgf_grid_clear(wgf_grid *grid)
{
    for (slong i = 0; i < grid->capacity; i++) {
        fmpq_clear(grid->values + i);
    }
    wgf_free(grid->values);
    *grid = (wgf_grid){0};
}

bool wgf_cells_are_row(const wgf_reader *in, slong first)
{
    slong numbers = 0;
    for (slong i = first; i < in->cells.count; i++) {
        numbers += wgf_looks_numeric(wgf_field(&in->cells, i));
    }
    return numbers > 0 && 2 * numbers >= in->cells.count - first;
}

bool wgf_cells_are_letters(wgf_buffer *letters, const wgf_reader *in, slong first)
{
    bool all = in->cells.count - first >= 2;
    for (slong i = first; all && i < in->cells.count; i++) {
        const char *cell = wgf_field(&in->cells, i);
        all = wgf_utf8_length(cell) == 1 && !wgf_looks_numeric(cell);
    }
    for (slong i = first; all && letters != NULL && i < in->cells.count; i++) {
        wgf_buffer_puts(letters, wgf_field(&in->cells, i));
    }
    return all;
}

wgf_status wgf_grid_add_row(wgf_grid *grid, wgf_reader *in, slong first, slong end, slong index)
{
    grid->columns = grid->columns > 0 ? grid->columns : FLINT_MAX(end - first, 1);
    grid->first_line = grid->rows > 0 ? grid->first_line : index;
    if (end - first != grid->columns) {
        return wgf_reader_fail(in, index,
                               "the row has %ld numbers where the matrix needs %ld; correct it",
                               end - first, grid->columns);
    }
    WGF_RESERVE(fmpq, grid->values, grid->capacity, (grid->rows + 1) * grid->columns);
    fmpq *row = grid->values + grid->rows++ * grid->columns;
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < grid->columns; i++) {
        fmpq_zero(row + i);
        status =
            wgf_document_number(row + i, &in->document, wgf_field(&in->cells, first + i), in->ctx);
    }
    return wgf_document_blame(&in->document, index, status, in->ctx);
}

static const fmpq *value_at(const wgf_grid *grid, slong position, slong letter,
                            bool row_is_position)
{
    return grid->values + (row_is_position ? position * grid->columns + letter
                                           : letter * grid->columns + position);
}

bool wgf_grid_totals_agree(const wgf_grid *grid, bool of_rows)
{
    fmpq_t first;
    fmpq_t total;
    fmpq_init(first);
    fmpq_init(total);
    bool agree = true;
    for (slong i = 0; agree && i < (of_rows ? grid->rows : grid->columns); i++) {
        fmpq_zero(total);
        for (slong j = 0; j < (of_rows ? grid->columns : grid->rows); j++) {
            fmpq_add(total, total, value_at(grid, i, j, of_rows));
        }
        if (i == 0) {
            fmpq_set(first, total);
        }
        agree = fmpq_sgn(first) > 0;
        if (agree) {
            fmpq_div(total, total, first);
            agree = wgf_is_near_one(total, AGREEMENT_PARTS);
        }
    }
    fmpq_clear(first);
    fmpq_clear(total);
    return agree;
}

bool wgf_grid_starts_with_shares(const wgf_grid *grid)
{
    fmpq_t total;
    fmpq_init(total);
    for (slong i = 0; grid->rows > 0 && i < grid->columns; i++) {
        fmpq_add(total, total, grid->values + i);
    }
    bool shares = wgf_is_near_one(total, ROUNDING_PARTS);
    fmpq_clear(total);
    return shares;
}

/* The first position whose values sum to 0 or, if they are to be shares, not to 1; or WGF_NONE. */
static slong first_bad_sum(const wgf_profile *profile, bool of_shares)
{
    fmpq_t total;
    fmpq_init(total);
    slong position = 0;
    for (; position < profile->width; position++) {
        wgf_profile_total(total, profile, position);
        if (of_shares ? !wgf_is_near_one(total, ROUNDING_PARTS) : fmpq_is_zero(total)) {
            break;
        }
    }
    fmpq_clear(total);
    return position < profile->width ? position : WGF_NONE;
}

wgf_profile *wgf_grid_profile(const wgf_grid *grid, const char *letters, bool row_is_position)
{
    slong width = row_is_position ? grid->rows : grid->columns;
    wgf_profile *profile = wgf_profile_new(WGF_PROFILE_COUNTS, letters, width);
    bool negative = false;
    bool whole = true;
    for (slong i = 0; i < width * profile->size; i++) {
        fmpq *value = profile->values + i;
        fmpq_set(value, value_at(grid, i / profile->size, i % profile->size, row_is_position));
        negative |= fmpq_sgn(value) < 0;
        whole &= fmpz_is_one(fmpq_denref(value));
    }
    if (negative) {
        profile->kind = WGF_PROFILE_WEIGHTS;
    } else if (!whole && first_bad_sum(profile, true) == WGF_NONE) {
        profile->kind = WGF_PROFILE_FREQUENCIES;
    }
    return profile;
}

static slong line_of_row(const wgf_reader *in, slong first_line, slong row)
{
    for (; row > 0; row--) {
        first_line = wgf_reader_next(in, first_line);
    }
    return first_line;
}

wgf_status wgf_demand_kind(wgf_profile *profile, wgf_profile_kind kind, wgf_reader *in, slong index)
{
    if (profile->kind == WGF_PROFILE_WEIGHTS && kind != WGF_PROFILE_WEIGHTS) {
        return wgf_reader_fail(in, index,
                               "the matrix has a negative number, so it holds neither counts nor "
                               "probabilities; correct it, or use --pattern-format pwm");
    }
    bool of_shares = kind == WGF_PROFILE_FREQUENCIES || kind == WGF_PROFILE_HOMER;
    /* HOMER rescales each row itself. */
    slong position = of_shares ? first_bad_sum(profile, kind != WGF_PROFILE_HOMER) : WGF_NONE;
    if (position != WGF_NONE) {
        return wgf_reader_fail(in, line_of_row(in, index, position),
                               "the probabilities of position %ld do not sum to 1; correct them",
                               position + 1);
    }
    position = of_shares ? first_bad_sum(profile, true) : WGF_NONE;
    if (position != WGF_NONE) {
        wgf_reader_note(in, line_of_row(in, index, position),
                        "the row does not sum to 1, and is rescaled");
    }
    profile->kind = kind;
    return WGF_OK;
}
