/* The numbers of a matrix as its file lays them out, on their way to a profile. */
#ifndef WGF_LIB_IO_MOTIFS_RAW_MATRIX_H
#define WGF_LIB_IO_MOTIFS_RAW_MATRIX_H

#include "lib/io/motifs/formats.h"

/* `{0}` is the empty grid. */
typedef struct {
    slong rows;
    slong columns;
    slong capacity;
    fmpq *values;
    slong first_line;
} wgf_grid;

/* Frees the numbers and leaves the empty grid. */
void wgf_grid_clear(wgf_grid *grid);

/* Whether at least half of the reader's cells from `first` on look like numbers. A row with a slip
 * in it is still a row, and so gets reported. */
bool wgf_cells_are_row(const wgf_reader *in, slong first);

/* Whether the reader's cells from `first` on are two or more single letters, which it then appends
 * to `letters` unless that is NULL. */
bool wgf_cells_are_letters(wgf_buffer *letters, const wgf_reader *in, slong first);

/* Appends cells `first` to `end` - 1 of the line of that index as a row, which must be as long as
 * `columns` unless that is still 0. */
wgf_status wgf_grid_add_row(wgf_grid *grid, wgf_reader *in, slong first, slong end, slong index);

/* Whether the totals of all rows, or else of all columns, agree within 2 %. */
bool wgf_grid_totals_agree(const wgf_grid *grid, bool of_rows);

/* Whether the first row sums to 1, but for rounding. */
bool wgf_grid_starts_with_shares(const wgf_grid *grid);

/* The profile of a grid that has a row, or else a column, for each position. Its kind is weights if
 * a number is negative, frequencies if not all are whole and each position sums to 1, and else
 * counts. */
wgf_profile *wgf_grid_profile(const wgf_grid *grid, const char *letters, bool row_is_position);

/* Gives a profile the kind that its format demands, failing at the line of that index if its
 * numbers cannot be of that kind. */
wgf_status wgf_demand_kind(wgf_profile *profile, wgf_profile_kind kind, wgf_reader *in,
                           slong index);

#endif
