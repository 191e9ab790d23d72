#include "lib/io/motifs/raw_matrix.h"

enum {
    AGREEMENT_PARTS = 200, /* in 10,000, by which sums may differ and still agree */
    ROUNDING_PARTS = 500   /* twenty probabilities of two decimals may miss 1 by this much */
};

void wgf_raw_matrix_clear(wgf_raw_matrix *raw)
{
    for (slong i = 0; i < raw->capacity; i++) {
        fmpq_clear(raw->values + i);
    }
    wgf_free(raw->values);
    *raw = (wgf_raw_matrix){0};
}

bool wgf_is_matrix_row(const wgf_reader *in, slong first)
{
    slong numbers = 0;
    for (slong i = first; i < in->cells.count; i++) {
        numbers += wgf_cell_is_numeric(wgf_reader_cell(in, i));
    }
    return numbers > 0 && 2 * numbers >= in->cells.count - first;
}

wgf_status wgf_refuse_matrix_row(const wgf_reader *in, slong index)
{
    return wgf_reader_fail(in, index,
                           "cannot read '%s' as a row of numbers" WGF_REMEDY "correct it",
                           wgf_excerpt_of(wgf_reader_content(in, index)).text);
}

wgf_status wgf_raw_matrix_add_row(wgf_raw_matrix *raw, const wgf_reader *in, slong first, slong end,
                                  slong index)
{
    raw->columns = raw->columns > 0 ? raw->columns : FLINT_MAX(end - first, 1);
    raw->first_line = raw->rows > 0 ? raw->first_line : index;
    if (end - first != raw->columns) {
        return wgf_reader_fail(
            in, index, "the row has %ld numbers where the matrix needs %ld" WGF_REMEDY "correct it",
            end - first, raw->columns);
    }
    WGF_RESERVE(fmpq, raw->values, raw->capacity, (raw->rows + 1) * raw->columns);
    fmpq *row = raw->values + raw->rows++ * raw->columns;
    wgf_status status = WGF_OK;
    for (slong i = 0; i < raw->columns && wgf_reader_poll(&status, in); i++) {
        fmpq_zero(row + i);
        status = wgf_reader_number(row + i, in, first + i);
    }
    return wgf_reader_locate(in, index, status);
}

static const fmpq *value_at(const wgf_raw_matrix *raw, slong position, slong letter,
                            bool row_is_position)
{
    return raw->values +
           (row_is_position ? position * raw->columns + letter : letter * raw->columns + position);
}

/* The sum of a row, or else of a column. */
static void sum_line(fmpq_t sum, const wgf_raw_matrix *raw, slong index, bool is_row)
{
    fmpq_zero(sum);
    for (slong i = 0; i < (is_row ? raw->columns : raw->rows); i++) {
        fmpq_add(sum, sum, value_at(raw, index, i, is_row));
    }
}

bool wgf_raw_matrix_sums_agree(const wgf_raw_matrix *raw, bool of_rows)
{
    fmpq_t first;
    fmpq_t sum;
    fmpq_init(first);
    fmpq_init(sum);
    sum_line(first, raw, 0, of_rows);
    bool agree = fmpq_sgn(first) > 0;
    for (slong i = 1; agree && i < (of_rows ? raw->rows : raw->columns); i++) {
        sum_line(sum, raw, i, of_rows);
        fmpq_div(sum, sum, first);
        agree = wgf_is_near_one(sum, AGREEMENT_PARTS);
    }
    fmpq_clear(first);
    fmpq_clear(sum);
    return agree;
}

bool wgf_raw_matrix_starts_normalised(const wgf_raw_matrix *raw)
{
    fmpq_t sum;
    fmpq_init(sum);
    sum_line(sum, raw, 0, true);
    bool normalised = wgf_is_near_one(sum, ROUNDING_PARTS);
    fmpq_clear(sum);
    return normalised;
}

/* The first position whose values sum to 0 or, if they are to be `normalised`, not to 1; or
 * WGF_NONE. */
static slong first_bad_sum(const wgf_profile *profile, bool normalised)
{
    fmpq_t total;
    fmpq_init(total);
    slong position = 0;
    for (; position < profile->width; position++) {
        wgf_profile_total(total, profile, position);
        if (normalised ? !wgf_is_near_one(total, ROUNDING_PARTS) : fmpq_is_zero(total)) {
            break;
        }
    }
    fmpq_clear(total);
    return position < profile->width ? position : WGF_NONE;
}

wgf_profile *wgf_raw_matrix_profile(const wgf_raw_matrix *raw, const char *letters,
                                    bool row_is_position)
{
    slong width = row_is_position ? raw->rows : raw->columns;
    wgf_profile *profile = wgf_profile_new(WGF_PROFILE_COUNTS, letters, width);
    bool negative = false;
    bool whole = true;
    for (slong i = 0; i < width * profile->size; i++) {
        fmpq *value = profile->values + i;
        fmpq_set(value, value_at(raw, i / profile->size, i % profile->size, row_is_position));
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

wgf_status wgf_require_profile_kind(wgf_profile *profile, wgf_profile_kind kind,
                                    const wgf_reader *in, slong index)
{
    if (profile->kind == WGF_PROFILE_WEIGHTS && kind != WGF_PROFILE_WEIGHTS) {
        return wgf_reader_fail(in, index,
                               "the matrix has a negative number, so it holds neither counts nor "
                               "probabilities" WGF_REMEDY "correct it, or use %s",
                               WGF_OPTION_AS("pattern-format", "pwm"));
    }
    bool normalised = kind == WGF_PROFILE_FREQUENCIES || kind == WGF_PROFILE_HOMER;
    /* HOMER rescales each row itself. */
    slong wrong = normalised ? first_bad_sum(profile, kind != WGF_PROFILE_HOMER) : WGF_NONE;
    slong position = normalised && wrong == WGF_NONE ? first_bad_sum(profile, true) : wrong;
    for (slong row = 0; row < position; row++) {
        index = wgf_reader_next(in, index);
    }
    if (wrong != WGF_NONE) {
        return wgf_reader_fail(in, index,
                               "the probabilities of position %ld do not sum to 1" WGF_REMEDY
                               "correct them",
                               position + 1);
    }
    if (position != WGF_NONE) {
        wgf_reader_note(in, index, "the row does not sum to 1, and is rescaled");
    }
    profile->kind = kind;
    return WGF_OK;
}
