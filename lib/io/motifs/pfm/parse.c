/* Cuts a file into blocks. */
#include "lib/io/motifs/pfm/pfm.h"

#include <string.h>

enum {
    FEWEST_HEADED_LETTERS = 3
};

typedef struct {
    wgf_reader *in;
    slong count;
    slong capacity;
    wgf_block *blocks;
    bool closed;    /* by "//" */
    slong last_row; /* its line */
    slong gap;      /* the first line that resumes a block after blank lines, or WGF_NONE */
    bool compact;   /* some rows have no blank line between them */
} cutter;

static wgf_block *last_block(const cutter *self)
{
    return &self->blocks[self->count - 1];
}

static wgf_block *start_block(cutter *self, slong header)
{
    WGF_RESERVE(wgf_block, self->blocks, self->capacity, self->count + 1);
    self->blocks[self->count++].header = header;
    self->closed = false;
    return last_block(self);
}

/* R and pandas put the number of each row before the columns that have headings. */
static wgf_status add_position(wgf_block *block, wgf_reader *in, slong index)
{
    wgf_grid *grid = &block->grid;
    const char *number = wgf_field(&in->cells, 0);
    grid->columns = wgf_utf8_length(block->letters.bytes);
    if (grid->rows == 0) {
        block->indexed = in->cells.count == 1 + block->before + grid->columns + block->after &&
                         (wgf_cell_equals(number, 0) || wgf_cell_equals(number, 1));
    }
    if (block->indexed && !wgf_cell_equals(number, grid->rows) &&
        !wgf_cell_equals(number, grid->rows + 1)) {
        return wgf_reader_fail(in, index,
                               "the rows have a cell more than the headings, and it is not their "
                               "number; give each column a heading");
    }
    slong first = block->indexed + block->before;
    return wgf_grid_add_row(grid, in, first, FLINT_MAX(in->cells.count - block->after, first),
                            index);
}

static void watch_gaps(cutter *self, slong index)
{
    const wgf_block *block = last_block(self);
    if (block->grid.rows > 0 && block->orientation != WGF_ROWS_ARE_LETTERS) {
        bool adjacent = index == self->last_row + 1;
        self->compact |= adjacent;
        self->gap = !adjacent && self->gap == WGF_NONE ? index : self->gap;
    }
    self->last_row = index;
}

static wgf_status add_row(cutter *self, slong index)
{
    wgf_reader *in = self->in;
    wgf_block *block = self->closed ? start_block(self, WGF_NONE) : last_block(self);
    const char *line = wgf_document_line(&in->document, index);
    bool labelled = wgf_row_has_label(in);
    if (strchr(line, '[') != NULL && strchr(line, ']') == NULL) {
        return wgf_reader_fail(in, index,
                               "the row lacks its ']' and may be cut short; complete it");
    }
    if (block->grid.rows == 0 && labelled) {
        wgf_buffer_truncate(&block->letters, 0);
        block->orientation = WGF_ROWS_ARE_LETTERS;
    }
    if (labelled != (block->orientation == WGF_ROWS_ARE_LETTERS)) {
        return wgf_reader_fail(in, index, "only some rows start with a letter; label all or none");
    }
    watch_gaps(self, index);
    if (block->orientation == WGF_ROWS_ARE_POSITIONS) {
        return add_position(block, in, index);
    }
    wgf_buffer_puts(&block->letters, labelled ? wgf_field(&in->cells, 0) : "");
    return wgf_grid_add_row(&block->grid, in, labelled, in->cells.count, index);
}

/* Takes a line such as "A C G T" or "Pos A C G T" as the headings of a block's columns. */
static bool take_headings(cutter *self)
{
    const wgf_fields *cells = &self->in->cells;
    slong first = 0;
    slong letters = wgf_find_letters(&first, cells);
    wgf_block *block = last_block(self);
    if (letters < FEWEST_HEADED_LETTERS ||
        (block->grid.rows == 0 && block->orientation != WGF_ROWS_UNKNOWN)) {
        return false;
    }
    block = block->grid.rows > 0 ? start_block(self, WGF_NONE) : block;
    for (slong i = first; i < first + letters; i++) {
        wgf_buffer_puts(&block->letters, wgf_field(cells, i));
    }
    block->orientation = WGF_ROWS_ARE_POSITIONS;
    block->before = first;
    block->after = cells->count - first - letters;
    return true;
}

static wgf_status take_header(cutter *self, slong index)
{
    wgf_reader *in = self->in;
    wgf_block *last = last_block(self);
    bool last_is_marked = last->header != WGF_NONE && wgf_reader_at_header(in, last->header);
    bool begun = last->grid.rows > 0 || last->orientation != WGF_ROWS_UNKNOWN;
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
        return wgf_reader_refuse_row(in, index);
    }
    start_block(self, index);
    return WGF_OK;
}

static wgf_status read_line(cutter *self, slong index)
{
    wgf_reader *in = self->in;
    bool has_rows = last_block(self)->grid.rows > 0;
    if (wgf_starts_with(wgf_document_content(&in->document, index), "//")) {
        self->closed = has_rows;
        return WGF_OK;
    }
    if (!has_rows && wgf_is_ruler(in, index)) {
        return WGF_OK;
    }
    if (wgf_cut_row(in, index)) {
        return add_row(self, index);
    }
    return !wgf_reader_at_header(in, index) && take_headings(self) ? WGF_OK
                                                                   : take_header(self, index);
}

wgf_status wgf_read_blocks(wgf_reader *in)
{
    cutter self = {.in = in, .gap = WGF_NONE};
    slong index = wgf_document_skip(&in->document, 0);
    if (index == in->document.count) {
        return WGF_OK;
    }
    start_block(&self, WGF_NONE);
    wgf_status status = WGF_OK;
    for (; status == WGF_OK && index < in->document.count; index = wgf_reader_next(in, index)) {
        status = read_line(&self, index);
    }
    if (status == WGF_OK && self.compact && self.gap != WGF_NONE) {
        wgf_reader_note(in, self.gap,
                        "the matrix above goes on here; if another starts, add a line like >name");
    }
    if (status == WGF_OK) {
        status = wgf_add_blocks(in, self.blocks, self.count);
    }
    for (slong i = 0; i < self.count; i++) {
        wgf_buffer_clear(&self.blocks[i].letters);
        wgf_grid_clear(&self.blocks[i].grid);
    }
    wgf_free(self.blocks);
    return status;
}
