/* The orientation of each plain matrix, and whether it holds counts, probabilities, weights or a
 * HOMER motif. */
#include "lib/io/motifs/pfm/pfm.h"

#define IUPAC_CODES "ACGTURYSWKMBDHVNacgturyswkmbdhvn"

/* Splits a header into its fields, which in HOMER's may hold spaces and commas, and returns what
 * separates them. */
static char split_header(wgf_reader *in, const wgf_pfm *matrix)
{
    const char *line = matrix->header != WGF_NONE ? wgf_reader_line(in, matrix->header) : "";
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

static bool has_consensus(const wgf_fields *header, const wgf_raw_matrix *raw)
{
    const char *word = wgf_field(header, 0);
    word += strspn(word, "> ");
    return (slong)strspn(word, IUPAC_CODES) == raw->rows && word[raw->rows] == '\0';
}

/* Whether a matrix is HOMER's, whose header is a consensus, a name and a threshold; it is left in
 * the reader's cells. Converters put an identifier in place of the consensus, but keep the tabs. */
static bool is_homer(wgf_reader *in, const wgf_pfm *matrix, wgf_pattern_format format)
{
    char separator = split_header(in, matrix);
    const char *threshold = wgf_reader_cell(in, 2);
    if (format != WGF_PATTERN_FORMAT_AUTO) {
        return format == WGF_PATTERN_FORMAT_HOMER;
    }
    if (matrix->letters.length > 0 || matrix->raw.columns != WGF_BASES || *threshold == '\0') {
        return false;
    }
    bool numeric = wgf_cell_is_numeric(threshold);
    bool normalised = wgf_raw_matrix_starts_normalised(&matrix->raw);
    if (has_consensus(&in->cells, &matrix->raw)) {
        return numeric || normalised;
    }
    return numeric && normalised && (separator != ' ' || strpbrk(threshold, ".,") != NULL);
}

static wgf_pfm_orientation orientation_by_shape(const wgf_pfm *matrix)
{
    if (matrix->orientation != WGF_ROWS_UNKNOWN ||
        (matrix->raw.rows == WGF_BASES) == (matrix->raw.columns == WGF_BASES)) {
        return matrix->orientation;
    }
    return matrix->raw.rows == WGF_BASES ? WGF_ROWS_ARE_LETTERS : WGF_ROWS_ARE_POSITIONS;
}

/* The orientation of a file's matrices, if it is the same in all whose shape shows it. */
static wgf_pfm_orientation usual_orientation(const wgf_pfm *matrices, slong count)
{
    bool seen[WGF_ROWS_ARE_POSITIONS + 1] = {false};
    for (slong i = 0; i < count; i++) {
        seen[orientation_by_shape(&matrices[i])] = true;
    }
    if (seen[WGF_ROWS_ARE_LETTERS] == seen[WGF_ROWS_ARE_POSITIONS]) {
        return WGF_ROWS_UNKNOWN;
    }
    return seen[WGF_ROWS_ARE_LETTERS] ? WGF_ROWS_ARE_LETTERS : WGF_ROWS_ARE_POSITIONS;
}

/* A matrix of 4 by 4 follows its format, or else the other matrices, or else the rule that all
 * positions have the same sum. */
static wgf_status orient_square(wgf_pfm *matrix, wgf_reader *in, wgf_pattern_format format,
                                wgf_pfm_orientation usual)
{
    if (format != WGF_PATTERN_FORMAT_AUTO || is_homer(in, matrix, format)) {
        matrix->orientation =
            format == WGF_PATTERN_FORMAT_JASPAR ? WGF_ROWS_ARE_LETTERS : WGF_ROWS_ARE_POSITIONS;
        return WGF_OK;
    }
    if (usual != WGF_ROWS_UNKNOWN) {
        matrix->orientation = usual;
        return WGF_OK;
    }
    bool rows_agree = wgf_raw_matrix_sums_agree(&matrix->raw, true);
    if (rows_agree == wgf_raw_matrix_sums_agree(&matrix->raw, false)) {
        return wgf_reader_fail(in, matrix->raw.first_line,
                               "in a matrix of 4 by 4, rows may be letters or positions" WGF_REMEDY
                               "use %s for letters, or pcm or pwm for positions",
                               WGF_OPTION_AS("pattern-format", "jaspar"));
    }
    matrix->orientation = rows_agree ? WGF_ROWS_ARE_POSITIONS : WGF_ROWS_ARE_LETTERS;
    wgf_reader_note(in, matrix->raw.first_line,
                    "the %s of this matrix of 4 by 4 are read as positions, since their totals "
                    "agree",
                    rows_agree ? "rows" : "columns");
    return WGF_OK;
}

static wgf_status orient(wgf_pfm *matrix, wgf_reader *in, wgf_pattern_format format,
                         wgf_pfm_orientation usual)
{
    const wgf_raw_matrix *raw = &matrix->raw;
    if (raw->rows == 0) {
        return wgf_reader_fail(in, FLINT_MAX(matrix->header, 0),
                               "no numbers follow the header" WGF_REMEDY
                               "add its matrix or remove it");
    }
    matrix->orientation = orientation_by_shape(matrix);
    if (matrix->orientation == WGF_ROWS_UNKNOWN && raw->rows != WGF_BASES) {
        return wgf_reader_fail(
            in, raw->first_line,
            "the matrix has %ld rows of %ld numbers" WGF_REMEDY
            "give 4 rows or 4 columns for A, C, G and T, or label the rows or columns with letters",
            raw->rows, raw->columns);
    }
    return matrix->orientation == WGF_ROWS_UNKNOWN ? orient_square(matrix, in, format, usual)
                                                   : WGF_OK;
}

/* A spreadsheet's numbering of the bases, from 0 or 1, would pass for a first position. */
static void note_numbering(const wgf_pfm *matrix, const wgf_reader *in)
{
    const wgf_raw_matrix *raw = &matrix->raw;
    bool by_rows = matrix->orientation == WGF_ROWS_ARE_POSITIONS;
    bool counts_up = matrix->letters.length == 0 && matrix->header == WGF_NONE;
    for (slong i = 0; counts_up && i < WGF_BASES; i++) {
        counts_up = fmpq_equal_si(raw->values + (by_rows ? i : i * raw->columns),
                                  fmpq_is_one(raw->values) + i);
    }
    if (counts_up) {
        wgf_reader_note(in, raw->first_line,
                        "the first %s is read as counts; if it only numbers the others, remove it",
                        by_rows ? "row" : "column");
    }
}

static wgf_status finish_homer(wgf_profile *profile, const wgf_reader *in, const wgf_pfm *matrix,
                               wgf_pattern_format format)
{
    if (matrix->orientation != WGF_ROWS_ARE_POSITIONS || profile->size != WGF_BASES ||
        in->cells.count < 3) {
        return wgf_reader_fail(in, FLINT_MAX(matrix->header, 0),
                               "a HOMER motif has a header of consensus, name and threshold, and "
                               "rows of 4 probabilities" WGF_REMEDY "correct it");
    }
    profile->has_threshold = true;
    wgf_status status = wgf_reader_number(profile->threshold, in, 2);
    if (status != WGF_OK) {
        wgf_locate(in->ctx, "the threshold");
        return wgf_reader_locate(in, matrix->header, status);
    }
    if (format == WGF_PATTERN_FORMAT_AUTO && !has_consensus(&in->cells, &matrix->raw)) {
        wgf_reader_note(in, matrix->header,
                        "%s is read as a HOMER threshold; if it is none, remove it",
                        wgf_excerpt_of(wgf_reader_cell(in, 2)).text);
    }
    return wgf_require_profile_kind(profile, WGF_PROFILE_HOMER, in, matrix->raw.first_line);
}

static wgf_status add_matrix(wgf_pattern_file *file, wgf_reader *in, const wgf_pfm *matrix)
{
    wgf_pattern_format format = file->format;
    bool homer = is_homer(in, matrix, format);
    char *header =
        homer ? wgf_fields_join(&in->cells, 1, 2) : wgf_fields_join(&in->cells, 0, in->cells.count);
    slong line = matrix->header != WGF_NONE ? matrix->header : matrix->raw.first_line;
    wgf_pattern_entry *entry = wgf_pattern_file_add(file, header + (*header == '>'), NULL, line);
    wgf_free(header);
    const char *letters = matrix->letters.length > 0 ? matrix->letters.bytes : "ACGT";
    wgf_profile *profile = wgf_raw_matrix_profile(&matrix->raw, letters,
                                                  matrix->orientation == WGF_ROWS_ARE_POSITIONS);
    entry->profile = profile;
    if (homer) {
        return finish_homer(profile, in, matrix, format);
    }
    wgf_profile_kind kind =
        format == WGF_PATTERN_FORMAT_PWM ? WGF_PROFILE_WEIGHTS : WGF_PROFILE_COUNTS;
    bool is_forced = format == WGF_PATTERN_FORMAT_PWM || format == WGF_PATTERN_FORMAT_PCM;
    return is_forced ? wgf_require_profile_kind(profile, kind, in, line) : WGF_OK;
}

wgf_status wgf_pfm_interpret(wgf_pattern_file *file, wgf_reader *in, wgf_pfm *matrices, slong count)
{
    wgf_pfm_orientation usual = usual_orientation(matrices, count);
    wgf_status status = WGF_OK;
    for (slong i = 0; i < count && wgf_reader_poll(&status, in); i++) {
        status = orient(&matrices[i], in, file->format, usual);
        if (status == WGF_OK) {
            note_numbering(&matrices[i], in);
            status = add_matrix(file, in, &matrices[i]);
        }
    }
    return status;
}
