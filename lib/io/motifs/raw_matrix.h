/* The numbers of a matrix as its file lays them out, before it is known what they mean. */
#ifndef WGF_LIB_IO_MOTIFS_RAW_MATRIX_H
#define WGF_LIB_IO_MOTIFS_RAW_MATRIX_H

#include "lib/io/motifs/formats.h"

/* `{0}` is the empty matrix. */
typedef struct {
    slong rows;
    slong columns;
    slong capacity;
    fmpq *values; /* by rows */
    slong first_line;
} wgf_raw_matrix;

/* Frees the numbers and leaves the empty matrix. */
void wgf_raw_matrix_clear(wgf_raw_matrix *raw);

/* Whether at least half of the reader's cells from `first` on are numeric. A row with a typo thus
 * still counts as a row, and its typo is reported. */
bool wgf_is_matrix_row(const wgf_reader *in, slong first);

/* Fails at a line that stands where a row should. */
wgf_status wgf_refuse_matrix_row(const wgf_reader *in, slong index);

/* Appends the reader's cells `first` to `end` - 1, from the line of that index, as a row. It must
 * be as long as `columns`, unless that is still 0. */
wgf_status wgf_raw_matrix_add_row(wgf_raw_matrix *raw, const wgf_reader *in, slong first, slong end,
                                  slong index);

/* Whether the sums of all rows, or else of all columns, are positive and agree within 2 %. */
bool wgf_raw_matrix_sums_agree(const wgf_raw_matrix *raw, bool of_rows);

/* Whether the first row, which must exist, sums to 1 but for rounding. */
bool wgf_raw_matrix_starts_normalised(const wgf_raw_matrix *raw);

/* The profile of a matrix that has a row, or else a column, for each position. Its kind is weights
 * if a number is negative, frequencies if not all are whole and each position sums to 1, and else
 * counts. */
wgf_profile *wgf_raw_matrix_profile(const wgf_raw_matrix *raw, const char *letters,
                                    bool row_is_position);

/* Gives a profile the kind that its format requires, or fails if its numbers cannot be of that
 * kind. Its rows start at the line of that index. */
wgf_status wgf_require_profile_kind(wgf_profile *profile, wgf_profile_kind kind,
                                    const wgf_reader *in, slong index);

#endif
