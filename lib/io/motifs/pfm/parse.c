/* Recognises a file of plain matrices, and splits it into headers, headings of columns and rows of
 * numbers. */
#include "lib/io/motifs/pfm/pfm.h"

#include "lib/io/motifs/plausibility.h"

#define ROW_PUNCTUATION "[]|:"

enum {
    LINES_BEFORE_NUMBERS = 4, /* a title, a header and the letters of the columns */
    SHORTEST_WORD = 3,        /* that shows a list; NA may be a missing number */
    FEWEST_HEADED_LETTERS = 3 /* in a line that names the columns */
};

static bool is_letter(const char *cell)
{
    return wgf_cell_is_letter(cell) && *cell != '>';
}

static bool has_label(const wgf_reader *in)
{
    return is_letter(wgf_reader_cell(in, 0));
}

/* Fills the reader's cells from a line, and returns whether it is a row of numbers. */
static bool split_row(wgf_reader *in, slong index)
{
    wgf_reader_split(in, index, ROW_PUNCTUATION);
    slong first = has_label(in);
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

/* The length of the first run of cells that are letters, which starts at `*first`. */
static slong find_letters(slong *first, const wgf_fields *cells)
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
    slong first = has_label(in);
    slong last = in->cells.count - 1;
    bool ends_in_consensus = last >= WGF_BASES && is_letter(wgf_reader_cell(in, last));
    bool marked = first == 1 && strpbrk(wgf_reader_line(in, index), "[|") != NULL;
    return wgf_cell_is_numeric(wgf_reader_cell(in, first)) &&
           wgf_cell_is_numeric(wgf_reader_cell(in, last - ends_in_consensus)) &&
           (headed || marked || last > 2 * first);
}

/* Whether the row in the cells is no pattern even over an alphabet of digits. */
static bool is_unlike_pattern(const wgf_reader *in, slong index)
{
    bool labelled = has_label(in);
    return in->cells.count - labelled >= WGF_BASES ||
           (labelled && strstr(wgf_reader_line(in, index), " [") != NULL);
}

/* A list may have many columns of numbers too, but then it also has one of words. */
bool wgf_is_pfm(wgf_reader *in)
{
    slong index = wgf_reader_next(in, WGF_NONE);
    bool headed = false;
    bool lettered = false;
    for (int i = 0; i < LINES_BEFORE_NUMBERS; i++, index = wgf_reader_next(in, index)) {
        slong first = 0;
        headed |= wgf_reader_at_header(in, index);
        if (!split_row(in, index)) {
            lettered |= find_letters(&first, &in->cells) >= WGF_BASES;
        } else if (digits_may_be_letters(in)) {
            return in->alphabet == NULL && headed && is_unlike_pattern(in, index);
        } else if ((lettered || is_unlike_list_row(in, index, headed)) &&
                   (headed || !wgf_has_clear_motif(in, SHORTEST_WORD))) {
            return headed || lettered || split_row(in, wgf_reader_next(in, index));
        }
    }
    return false;
}

/* Whether a line numbers the positions, from 0 or 1, above rows that start with their letters. */
static bool numbers_positions(wgf_reader *in, slong index)
{
    if (!split_row(in, wgf_reader_next(in, index)) || !has_label(in) || !split_row(in, index) ||
        has_label(in)) {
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

typedef struct {
    wgf_reader *in;
    slong count;
    slong capacity;
    wgf_pfm *matrices;
    bool closed;    /* by "//" */
    slong last_row; /* its line */
    slong gap;      /* the first line that resumes a matrix after blank lines, or WGF_NONE */
    bool compact;   /* some rows have no blank line between them */
} pfm_parser;

static wgf_pfm *last_matrix(const pfm_parser *self)
{
    return &self->matrices[self->count - 1];
}

static wgf_pfm *start_matrix(pfm_parser *self, slong header)
{
    WGF_RESERVE(wgf_pfm, self->matrices, self->capacity, self->count + 1);
    self->matrices[self->count++].header = header;
    self->closed = false;
    return last_matrix(self);
}

/* R and pandas put the number of each row before the columns that have headings. */
static wgf_status add_position(wgf_pfm *matrix, const wgf_reader *in, slong index)
{
    wgf_raw_matrix *raw = &matrix->raw;
    const char *number = wgf_reader_cell(in, 0);
    raw->columns = wgf_utf8_length(matrix->letters.bytes);
    if (raw->rows == 0) {
        matrix->indexed = in->cells.count == 1 + matrix->before + raw->columns + matrix->after &&
                          (wgf_cell_equals(number, 0) || wgf_cell_equals(number, 1));
    }
    if (matrix->indexed && !wgf_cell_equals(number, raw->rows) &&
        !wgf_cell_equals(number, raw->rows + 1)) {
        return wgf_reader_fail(
            in, index,
            "the rows have a cell more than the headings, and it is not their number" WGF_REMEDY
            "give each column a heading");
    }
    slong first = matrix->indexed + matrix->before;
    return wgf_raw_matrix_add_row(raw, in, first, FLINT_MAX(in->cells.count - matrix->after, first),
                                  index);
}

/* Blank lines among rows that are otherwise adjacent may stand between two matrices. */
static void record_gap(pfm_parser *self, slong index)
{
    const wgf_pfm *matrix = last_matrix(self);
    if (matrix->raw.rows > 0 && matrix->orientation != WGF_ROWS_ARE_LETTERS) {
        bool adjacent = index == self->last_row + 1;
        self->compact |= adjacent;
        self->gap = !adjacent && self->gap == WGF_NONE ? index : self->gap;
    }
    self->last_row = index;
}

static wgf_status add_row(pfm_parser *self, slong index)
{
    wgf_reader *in = self->in;
    wgf_pfm *matrix = self->closed ? start_matrix(self, WGF_NONE) : last_matrix(self);
    const char *line = wgf_reader_line(in, index);
    bool labelled = has_label(in);
    if (strchr(line, '[') != NULL && strchr(line, ']') == NULL) {
        return wgf_reader_fail(
            in, index, "the row lacks its ']' and may be cut short" WGF_REMEDY "complete it");
    }
    if (matrix->raw.rows == 0 && labelled) {
        wgf_buffer_truncate(&matrix->letters, 0);
        matrix->orientation = WGF_ROWS_ARE_LETTERS;
    }
    if (labelled != (matrix->orientation == WGF_ROWS_ARE_LETTERS)) {
        return wgf_reader_fail(in, index,
                               "only some rows start with a letter" WGF_REMEDY "label all or none");
    }
    record_gap(self, index);
    if (matrix->orientation == WGF_ROWS_ARE_POSITIONS) {
        return add_position(matrix, in, index);
    }
    wgf_buffer_puts(&matrix->letters, labelled ? wgf_reader_cell(in, 0) : "");
    return wgf_raw_matrix_add_row(&matrix->raw, in, labelled, in->cells.count, index);
}

/* Takes a line such as "A C G T" or "Pos A C G T" as the headings of a matrix's columns. */
static bool take_headings(pfm_parser *self)
{
    const wgf_fields *cells = &self->in->cells;
    slong first = 0;
    slong letters = find_letters(&first, cells);
    wgf_pfm *matrix = last_matrix(self);
    if (letters < FEWEST_HEADED_LETTERS ||
        (matrix->raw.rows == 0 && matrix->orientation != WGF_ROWS_UNKNOWN)) {
        return false;
    }
    matrix = matrix->raw.rows > 0 ? start_matrix(self, WGF_NONE) : matrix;
    for (slong i = first; i < first + letters; i++) {
        wgf_buffer_puts(&matrix->letters, wgf_field(cells, i));
    }
    matrix->orientation = WGF_ROWS_ARE_POSITIONS;
    matrix->before = first;
    matrix->after = cells->count - first - letters;
    return true;
}

/* Any other line names the next matrix. Of two such lines at the start, the first is a title. */
static wgf_status take_header(pfm_parser *self, slong index)
{
    wgf_reader *in = self->in;
    wgf_pfm *last = last_matrix(self);
    bool last_is_marked = last->header != WGF_NONE && wgf_reader_at_header(in, last->header);
    bool begun = last->raw.rows > 0 || last->orientation != WGF_ROWS_UNKNOWN;
    if (self->count == 1 && !begun && !last_is_marked) {
        if (last->header != WGF_NONE) {
            wgf_reader_note_title(in, last->header);
        }
        last->header = index;
        return WGF_OK;
    }
    /* A name needs no '>' only after a matrix that has such a name. */
    if (!wgf_reader_at_header(in, index) &&
        (last_is_marked || last->header == WGF_NONE || in->cells.count >= WGF_BASES)) {
        return wgf_refuse_matrix_row(in, index);
    }
    start_matrix(self, index);
    return WGF_OK;
}

static wgf_status read_line(pfm_parser *self, slong index)
{
    wgf_reader *in = self->in;
    bool has_rows = last_matrix(self)->raw.rows > 0;
    if (wgf_starts_with(wgf_reader_content(in, index), "//")) {
        self->closed = has_rows;
        return WGF_OK;
    }
    if (!has_rows && numbers_positions(in, index)) {
        return WGF_OK;
    }
    if (split_row(in, index)) {
        return add_row(self, index);
    }
    bool has_headings = !wgf_reader_at_header(in, index) && take_headings(self);
    return has_headings ? WGF_OK : take_header(self, index);
}

wgf_status wgf_read_pfm(wgf_pattern_file *file, wgf_reader *in)
{
    pfm_parser self = {.in = in, .gap = WGF_NONE};
    if (wgf_reader_next(in, WGF_NONE) == in->count) {
        return WGF_OK;
    }
    start_matrix(&self, WGF_NONE);
    wgf_status status = WGF_OK;
    for (slong i = WGF_NONE; wgf_reader_advance(&i, &status, in);) {
        status = read_line(&self, i);
    }
    if (status == WGF_OK && self.compact && self.gap != WGF_NONE) {
        wgf_reader_note(in, self.gap,
                        "the matrix above goes on here; if another starts, add a line like >name");
    }
    if (status == WGF_OK) {
        status = wgf_pfm_interpret(file, in, self.matrices, self.count);
    }
    for (slong i = 0; i < self.count; i++) {
        wgf_buffer_clear(&self.matrices[i].letters);
        wgf_raw_matrix_clear(&self.matrices[i].raw);
    }
    wgf_free(self.matrices);
    return status;
}
