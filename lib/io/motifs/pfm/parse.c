/* Splits a file of plain matrices into headers, headings of columns and rows of numbers. */
#include "lib/io/motifs/pfm/pfm.h"

enum {
    FEWEST_HEADED_LETTERS = 3 /* in a line that names the columns */
};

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
    bool labelled = wgf_pfm_row_has_label(in);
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
    slong letters = wgf_pfm_find_letters(&first, cells);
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
    if (!has_rows && wgf_pfm_is_position_header(in, index)) {
        return WGF_OK;
    }
    if (wgf_pfm_split_row(in, index)) {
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
