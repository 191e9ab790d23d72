/* Which way each block lies, and whether it holds counts, shares, weights or a HOMER motif. */
#include "lib/io/motifs/pfm/pfm.h"

#include <string.h>

#define IUPAC_CODES "ACGTURYSWKMBDHVNacgturyswkmbdhvn"

/* Cuts a header into its fields, which in HOMER's may hold spaces and commas, and returns what
 * separates them. */
static char cut_header(wgf_reader *in, const wgf_block *matrix)
{
    const char *line =
        matrix->header != WGF_NONE ? wgf_document_line(&in->document, matrix->header) : "";
    line += strspn(line, " \t,;");
    size_t length = strlen(line);
    while (length > 0 && strchr(" \t,;", line[length - 1]) != NULL) {
        length--;
    }
    char *bare = wgf_copy_span(line, (slong)length);
    char separator = wgf_guess_separator(bare);
    if (separator == ',' && strcspn(bare, " ") < strcspn(bare, ",") && *bare != '"') {
        separator = ' ';
    }
    wgf_fields_split(&in->cells, bare, separator);
    wgf_free(bare);
    return separator;
}

static bool has_consensus(const wgf_fields *header, const wgf_grid *grid)
{
    const char *word = wgf_field(header, 0);
    word += strspn(word, "> ");
    return (slong)strspn(word, IUPAC_CODES) == grid->rows && word[grid->rows] == '\0';
}

/* Converters put an identifier in place of the consensus, but keep the tabs and the threshold. */
static bool is_homer(wgf_reader *in, const wgf_block *matrix)
{
    char separator = cut_header(in, matrix);
    const char *threshold = wgf_field(&in->cells, 2);
    if (in->format != WGF_PATTERN_FORMAT_AUTO) {
        return in->format == WGF_PATTERN_FORMAT_HOMER;
    }
    if (matrix->letters.length > 0 || matrix->grid.columns != WGF_BASES || *threshold == '\0') {
        return false;
    }
    bool numeric = wgf_looks_numeric(threshold);
    bool shares = wgf_grid_starts_with_shares(&matrix->grid);
    if (has_consensus(&in->cells, &matrix->grid)) {
        return numeric || shares;
    }
    return numeric && shares && (separator != ' ' || strpbrk(threshold, ".,") != NULL);
}

static wgf_orientation orientation_by_shape(const wgf_block *matrix)
{
    if (matrix->orientation != WGF_ROWS_UNKNOWN ||
        (matrix->grid.rows == WGF_BASES) == (matrix->grid.columns == WGF_BASES)) {
        return matrix->orientation;
    }
    return matrix->grid.rows == WGF_BASES ? WGF_ROWS_ARE_LETTERS : WGF_ROWS_ARE_POSITIONS;
}

/* How the matrices of a file lie, if all whose shape shows it agree. */
static wgf_orientation usual_orientation(const wgf_block *blocks, slong count)
{
    bool seen[WGF_ROWS_ARE_POSITIONS + 1] = {false};
    for (slong i = 0; i < count; i++) {
        seen[orientation_by_shape(&blocks[i])] = true;
    }
    if (seen[WGF_ROWS_ARE_LETTERS] == seen[WGF_ROWS_ARE_POSITIONS]) {
        return WGF_ROWS_UNKNOWN;
    }
    return seen[WGF_ROWS_ARE_LETTERS] ? WGF_ROWS_ARE_LETTERS : WGF_ROWS_ARE_POSITIONS;
}

static wgf_status settle_square(wgf_block *matrix, wgf_reader *in, wgf_orientation usual)
{
    if (in->format != WGF_PATTERN_FORMAT_AUTO || is_homer(in, matrix)) {
        matrix->orientation =
            in->format == WGF_PATTERN_FORMAT_JASPAR ? WGF_ROWS_ARE_LETTERS : WGF_ROWS_ARE_POSITIONS;
        return WGF_OK;
    }
    matrix->orientation = usual;
    bool rows_agree = wgf_grid_totals_agree(&matrix->grid, true);
    if (usual == WGF_ROWS_UNKNOWN && rows_agree == wgf_grid_totals_agree(&matrix->grid, false)) {
        return wgf_reader_fail(in, matrix->grid.first_line,
                               "in a matrix of 4 by 4, rows may be letters or positions; use "
                               "--pattern-format jaspar for letters, or pcm or pwm for positions");
    }
    if (usual == WGF_ROWS_UNKNOWN) {
        matrix->orientation = rows_agree ? WGF_ROWS_ARE_POSITIONS : WGF_ROWS_ARE_LETTERS;
        wgf_reader_note(in, matrix->grid.first_line,
                        "the %s of this matrix of 4 by 4 are read as positions, since their totals "
                        "agree",
                        rows_agree ? "rows" : "columns");
    }
    return WGF_OK;
}

static wgf_status orient(wgf_block *matrix, wgf_reader *in, wgf_orientation usual)
{
    const wgf_grid *grid = &matrix->grid;
    if (grid->rows == 0) {
        return wgf_reader_fail(in, FLINT_MAX(matrix->header, 0),
                               "no numbers follow the header; add its matrix or remove it");
    }
    matrix->orientation = orientation_by_shape(matrix);
    if (matrix->orientation == WGF_ROWS_UNKNOWN && grid->rows != WGF_BASES) {
        return wgf_reader_fail(in, grid->first_line,
                               "the matrix has %ld rows of %ld numbers; give 4 rows or 4 columns "
                               "for A, C, G and T, or label the rows or columns with letters",
                               grid->rows, grid->columns);
    }
    return matrix->orientation == WGF_ROWS_UNKNOWN ? settle_square(matrix, in, usual) : WGF_OK;
}

/* Whether `count` numbers, `step` apart, run 0, 1, 2, ... or 1, 2, 3, ... */
static bool counts_up(const fmpq *values, slong count, slong step)
{
    slong start = fmpq_is_one(values);
    bool counting = true;
    for (slong i = 0; counting && i < count; i++) {
        counting = fmpz_is_one(fmpq_denref(values + i * step)) &&
                   fmpz_equal_si(fmpq_numref(values + i * step), start + i);
    }
    return counting;
}

/* A spreadsheet's numbering of the bases would pass for a first position. */
static void note_numbering(const wgf_block *matrix, const wgf_reader *in)
{
    const wgf_grid *grid = &matrix->grid;
    bool by_rows = matrix->orientation == WGF_ROWS_ARE_POSITIONS;
    if (matrix->letters.length == 0 && matrix->header == WGF_NONE &&
        counts_up(grid->values, WGF_BASES, by_rows ? 1 : grid->columns)) {
        wgf_reader_note(in, grid->first_line,
                        "the first %s is read as counts; if it only numbers the others, remove it",
                        by_rows ? "row" : "column");
    }
}

static wgf_status finish_homer(wgf_profile *profile, wgf_reader *in, const wgf_block *matrix)
{
    if (matrix->orientation != WGF_ROWS_ARE_POSITIONS || profile->size != WGF_BASES ||
        in->cells.count < 3) {
        return wgf_reader_fail(in, FLINT_MAX(matrix->header, 0),
                               "a HOMER motif has a header of consensus, name and threshold, and "
                               "rows of 4 probabilities; correct it");
    }
    profile->has_threshold = true;
    wgf_status status =
        wgf_document_number(profile->threshold, &in->document, wgf_field(&in->cells, 2), in->ctx);
    if (status != WGF_OK) {
        wgf_locate(in->ctx, "the threshold");
        return wgf_document_blame(&in->document, matrix->header, status, in->ctx);
    }
    if (in->format == WGF_PATTERN_FORMAT_AUTO && !has_consensus(&in->cells, &matrix->grid)) {
        wgf_reader_note(in, matrix->header,
                        "%s is read as a HOMER threshold; if it is none, remove it",
                        wgf_excerpt_of(wgf_field(&in->cells, 2)).text);
    }
    return wgf_demand_kind(profile, WGF_PROFILE_HOMER, in, matrix->grid.first_line);
}

static wgf_status add_matrix(const wgf_block *matrix, wgf_reader *in)
{
    bool homer = is_homer(in, matrix);
    char *header =
        homer ? wgf_join_cells(&in->cells, 1, 2) : wgf_join_cells(&in->cells, 0, in->cells.count);
    slong line = matrix->header != WGF_NONE ? matrix->header : matrix->grid.first_line;
    wgf_entry *entry = wgf_reader_add(in, wgf_trim(header + (*header == '>')), NULL, line);
    wgf_free(header);
    const char *letters = matrix->letters.length > 0 ? matrix->letters.bytes : "ACGT";
    wgf_profile *profile =
        wgf_grid_profile(&matrix->grid, letters, matrix->orientation == WGF_ROWS_ARE_POSITIONS);
    entry->profile = profile;
    if (homer) {
        return finish_homer(profile, in, matrix);
    }
    if (in->format == WGF_PATTERN_FORMAT_PWM || in->format == WGF_PATTERN_FORMAT_PCM) {
        bool weights = in->format == WGF_PATTERN_FORMAT_PWM;
        return wgf_demand_kind(profile, weights ? WGF_PROFILE_WEIGHTS : WGF_PROFILE_COUNTS, in,
                               line);
    }
    return WGF_OK;
}

wgf_status wgf_add_blocks(wgf_reader *in, wgf_block *blocks, slong count)
{
    wgf_orientation usual = usual_orientation(blocks, count);
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < count; i++) {
        status = orient(&blocks[i], in, usual);
        if (status == WGF_OK) {
            note_numbering(&blocks[i], in);
            status = add_matrix(&blocks[i], in);
        }
    }
    return status;
}
