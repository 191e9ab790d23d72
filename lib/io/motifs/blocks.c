/* JASPAR, HOMER and HOCOMOCO are all a header and a block of numbers. They differ in which way the
 * block lies and in what its numbers mean, and both are read from the content. */
#include "lib/io/motifs/grid.h"

#include <string.h>

#define ROW_PUNCTUATION "[]|:"
#define IUPAC_CODES "ACGTURYSWKMBDHVNacgturyswkmbdhvn"

enum {
    BASES = 4,
    LINES_BEFORE_NUMBERS = 4 /* a title, a header and the letters of the columns */
};

typedef enum {
    UNKNOWN,
    ROW_IS_LETTER,
    ROW_IS_POSITION
} lie;

typedef struct {
    slong header; /* or WGF_NONE */
    wgf_buffer letters;
    lie lie;
    bool numbered;
    wgf_grid grid;
} block;

typedef struct {
    slong count;
    slong capacity;
    block *items;
} blocks;

static bool has_label(const wgf_reader *in)
{
    const char *first = wgf_field(&in->cells, 0);
    return wgf_utf8_length(first) == 1 && !wgf_looks_numeric(first) && *first != '>';
}

static bool cut_row(wgf_reader *in, slong index)
{
    wgf_reader_cut(in, index, ROW_PUNCTUATION);
    slong first = has_label(in);
    /* "motif 1" is a name, not half a row. */
    bool named = first == 0 && in->cells.count == 2 && !wgf_looks_numeric(wgf_field(&in->cells, 0));
    return !wgf_reader_at_header(in, index) && !named && wgf_cells_are_row(in, first);
}

static bool digits_may_be_letters(const wgf_reader *in)
{
    bool found = in->alphabet == NULL;
    for (char digit = '0'; digit <= '9'; digit++) {
        found |= wgf_reader_has_letter(in, digit);
    }
    return found;
}

bool wgf_is_blocks(wgf_reader *in)
{
    slong index = wgf_document_skip(&in->document, 0);
    bool headed = false;
    for (int i = 0; i < LINES_BEFORE_NUMBERS; i++, index = wgf_reader_next(in, index)) {
        headed |= wgf_reader_at_header(in, index);
        if (!cut_row(in, index)) {
            continue;
        }
        slong first = has_label(in);
        slong numbers = in->cells.count - first;
        bool plain = wgf_looks_numeric(wgf_field(&in->cells, first)) &&
                     wgf_looks_numeric(wgf_field(&in->cells, in->cells.count - 1));
        bool bracketed = first == 1 && strchr(wgf_document_line(&in->document, index), '[') != NULL;
        if (digits_may_be_letters(in)) {
            return in->alphabet == NULL && headed && numbers >= BASES;
        }
        /* "A 12" may be a word and its count. */
        if (plain && (headed || bracketed || numbers > 1 + first)) {
            return headed || cut_row(in, wgf_reader_next(in, index));
        }
    }
    return false;
}

static block *start_block(blocks *all, slong header)
{
    WGF_RESERVE(block, all->items, all->capacity, all->count + 1);
    all->items[all->count].header = header;
    return &all->items[all->count++];
}

static wgf_status add_row(block *matrix, wgf_reader *in, slong index)
{
    slong first = has_label(in);
    if (matrix->grid.rows == 0 && first == 1) {
        wgf_buffer_truncate(&matrix->letters, 0);
        matrix->lie = ROW_IS_LETTER;
    }
    if (first != (matrix->lie == ROW_IS_LETTER)) {
        return wgf_reader_fail(in, index, "only some rows start with a letter; label all or none");
    }
    if (first == 1) {
        wgf_buffer_puts(&matrix->letters, wgf_field(&in->cells, 0));
    } else if (matrix->lie == ROW_IS_POSITION) {
        matrix->grid.columns = wgf_utf8_length(matrix->letters.bytes);
        /* Under "Pos A C G T" each row starts with its number. */
        first = matrix->numbered;
    }
    return wgf_grid_add_row(&matrix->grid, in, first, in->cells.count, index);
}

/* Takes a line such as "A C G T" or "Pos A C G T" as the letters of the columns. */
static bool take_letters(block *matrix, const wgf_reader *in)
{
    slong first = !has_label(in);
    if (matrix->grid.rows > 0 || matrix->lie != UNKNOWN || in->cells.count - first < 3 ||
        !wgf_cells_are_letters(&matrix->letters, in, first)) {
        return false;
    }
    matrix->lie = ROW_IS_POSITION;
    matrix->numbered = first;
    return true;
}

static wgf_status read_line(blocks *all, wgf_reader *in, slong index)
{
    block *last = &all->items[all->count - 1];
    if (cut_row(in, index)) {
        return add_row(last, in, index);
    }
    bool marked = wgf_reader_at_header(in, index);
    if (!marked && take_letters(last, in)) {
        return WGF_OK;
    }
    bool after_mark = last->header != WGF_NONE && wgf_reader_at_header(in, last->header);
    if (all->count == 1 && last->grid.rows == 0 && !after_mark) {
        if (last->header != WGF_NONE) {
            wgf_note(in->ctx, "%s, line %ld: skipped as a title", in->document.name,
                     last->header + 1);
        }
        last->header = index;
        return WGF_OK;
    }
    /* A name needs no '>' only in a file whose first matrix has such a name. */
    if (!marked && (after_mark || last->header == WGF_NONE || in->cells.count >= BASES)) {
        return wgf_reader_fail(in, index, "cannot read '%s' as a row of numbers; correct it",
                               wgf_excerpt_of(wgf_document_content(&in->document, index)).text);
    }
    start_block(all, index);
    return WGF_OK;
}

/* Cuts a header into its fields, which in HOMER's may hold spaces and commas. */
static void cut_header(wgf_reader *in, const block *matrix)
{
    const char *line =
        matrix->header != WGF_NONE ? wgf_document_line(&in->document, matrix->header) : "";
    line += strspn(line, " \t,;");
    char separator = wgf_guess_separator(line);
    bool spaced = separator == ',' && strcspn(line, " ") < strcspn(line, ",") && *line != '"';
    wgf_fields_split(&in->cells, line, spaced ? ' ' : separator);
}

static const char *first_word(const wgf_reader *in)
{
    const char *word = wgf_field(&in->cells, 0);
    return word + strspn(word, "> ");
}

static bool is_homer(wgf_reader *in, const block *matrix)
{
    cut_header(in, matrix);
    const char *consensus = first_word(in);
    return in->format == WGF_FORMAT_HOMER ||
           (in->format == WGF_FORMAT_ANY && matrix->letters.length == 0 &&
            matrix->grid.columns == BASES && *wgf_field(&in->cells, 2) != '\0' &&
            *consensus != '\0' && consensus[strspn(consensus, IUPAC_CODES)] == '\0');
}

static lie lie_of_shape(const block *matrix)
{
    if (matrix->lie != UNKNOWN || (matrix->grid.rows == BASES) == (matrix->grid.columns == BASES)) {
        return matrix->lie;
    }
    return matrix->grid.rows == BASES ? ROW_IS_LETTER : ROW_IS_POSITION;
}

/* How the matrices of a file lie, if all whose shape shows it agree. */
static lie usual_lie(const blocks *all)
{
    bool seen[ROW_IS_POSITION + 1] = {false};
    for (slong i = 0; i < all->count; i++) {
        seen[lie_of_shape(&all->items[i])] = true;
    }
    if (seen[ROW_IS_LETTER] == seen[ROW_IS_POSITION]) {
        return UNKNOWN;
    }
    return seen[ROW_IS_LETTER] ? ROW_IS_LETTER : ROW_IS_POSITION;
}

static wgf_status settle_square(block *matrix, wgf_reader *in, lie usual)
{
    if (in->format != WGF_FORMAT_ANY || is_homer(in, matrix)) {
        matrix->lie = in->format == WGF_FORMAT_JASPAR ? ROW_IS_LETTER : ROW_IS_POSITION;
        return WGF_OK;
    }
    matrix->lie = usual;
    bool rows_agree = wgf_grid_totals_agree(&matrix->grid, true);
    if (usual == UNKNOWN && rows_agree == wgf_grid_totals_agree(&matrix->grid, false)) {
        return wgf_reader_fail(in, matrix->grid.first_line,
                               "in a matrix of 4 by 4, rows may be letters or positions; use "
                               "--pattern-format jaspar for letters, or pcm or pwm for positions");
    }
    if (usual == UNKNOWN) {
        matrix->lie = rows_agree ? ROW_IS_POSITION : ROW_IS_LETTER;
        wgf_note(in->ctx,
                 "%s, line %ld: the %s of this matrix of 4 by 4 are read as positions, since their "
                 "totals agree",
                 in->document.name, matrix->grid.first_line + 1, rows_agree ? "rows" : "columns");
    }
    return WGF_OK;
}

static wgf_status settle_lie(block *matrix, wgf_reader *in, lie usual)
{
    const wgf_grid *grid = &matrix->grid;
    if (grid->rows == 0) {
        return wgf_reader_fail(in, FLINT_MAX(matrix->header, 0),
                               "no numbers follow the header; add its matrix or remove it");
    }
    matrix->lie = lie_of_shape(matrix);
    if (matrix->lie == UNKNOWN && grid->rows != BASES) {
        return wgf_reader_fail(in, grid->first_line,
                               "the matrix has %ld rows of %ld numbers; give 4 rows or 4 columns "
                               "for A, C, G and T, or start each row with its letter",
                               grid->rows, grid->columns);
    }
    return matrix->lie == UNKNOWN ? settle_square(matrix, in, usual) : WGF_OK;
}

static wgf_status finish_homer(wgf_profile *profile, wgf_reader *in, const block *matrix)
{
    if (matrix->lie != ROW_IS_POSITION || profile->size != BASES || in->cells.count < 3) {
        return wgf_reader_fail(in, FLINT_MAX(matrix->header, 0),
                               "a HOMER motif has a header of consensus, name and threshold, and "
                               "rows of 4 probabilities; correct it");
    }
    wgf_status status =
        wgf_document_number(profile->threshold, &in->document, wgf_field(&in->cells, 2), in->ctx);
    if (status != WGF_OK) {
        wgf_locate(in->ctx, "the threshold");
        return wgf_document_blame(&in->document, matrix->header, status, in->ctx);
    }
    return wgf_demand_kind(profile, WGF_PROFILE_HOMER, in, matrix->grid.first_line);
}

static wgf_status add_matrix(const block *matrix, wgf_reader *in)
{
    bool homer = is_homer(in, matrix);
    char *header =
        homer ? wgf_join_cells(&in->cells, 1, 2) : wgf_join_cells(&in->cells, 0, in->cells.count);
    slong line = matrix->header != WGF_NONE ? matrix->header : matrix->grid.first_line;
    wgf_entry *entry = wgf_reader_add(in, wgf_trim(header + (*header == '>')), NULL, line);
    wgf_free(header);
    const char *letters = matrix->letters.length > 0 ? matrix->letters.bytes : "ACGT";
    wgf_profile *profile = wgf_grid_profile(&matrix->grid, letters, matrix->lie == ROW_IS_POSITION);
    entry->profile = profile;
    if (homer) {
        return finish_homer(profile, in, matrix);
    }
    if (in->format == WGF_FORMAT_PWM || in->format == WGF_FORMAT_PCM) {
        bool weights = in->format == WGF_FORMAT_PWM;
        return wgf_demand_kind(profile, weights ? WGF_PROFILE_WEIGHTS : WGF_PROFILE_COUNTS, in,
                               line);
    }
    return WGF_OK;
}

wgf_status wgf_read_blocks(wgf_reader *in)
{
    blocks all = {0};
    wgf_status status = WGF_OK;
    for (slong i = wgf_document_skip(&in->document, 0); status == WGF_OK && i < in->document.count;
         i = wgf_reader_next(in, i)) {
        if (all.count == 0) {
            start_block(&all, WGF_NONE);
        }
        status = read_line(&all, in, i);
    }
    lie usual = usual_lie(&all);
    for (block *matrix = all.items; all.count-- > 0; matrix++) {
        if (status == WGF_OK) {
            status = settle_lie(matrix, in, usual);
        }
        if (status == WGF_OK) {
            status = add_matrix(matrix, in);
        }
        wgf_buffer_clear(&matrix->letters);
        wgf_grid_clear(&matrix->grid);
    }
    wgf_free(all.items);
    return status;
}
