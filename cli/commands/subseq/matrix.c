/* All pairs. Rows are streamed in the formats that programs read. */
#include "cli/commands/subseq/question.h"
#include "cli/output/formula.h"
#include "cli/output/table.h"
#include "cli/process/progress.h"
#include "lib/base/memory.h"
#include "lib/base/parallel.h"

enum {
    DEFAULT_DIGITS = 15,
    MOST_DIGITS = 1000,
    GUARD_DIGITS = 10,
    ROWS_AT_ONCE = 128,
    MOST_READABLE_COLUMNS = 30
};

typedef enum {
    COUNTS,
    SQUARED_DISTANCE,
    DISTANCE,
    SIMILARITY,
    VALUE_COUNT
} value_kind;

static const char *const value_names[] = {"counts", "squared-distance", "distance", "similarity"};
static const char *const value_keys[] = {"counts", "squared_distance", "distance", "similarity"};

typedef struct {
    const wgf_subseq_question *asked;
    fmpz_mat_t kernel;
    slong size;
    value_kind value;
    slong digits;
    wgf_table table; /* of the text format, which aligns its columns */
} matrix;

static bool is_exact(const matrix *self)
{
    return self->value == COUNTS || self->value == SQUARED_DISTANCE;
}

static json_t *exact_entry(const matrix *self, slong i, slong j)
{
    if (self->value == COUNTS) {
        return wgf_json_fmpz(fmpz_mat_entry(self->kernel, i, j));
    }
    fmpz_t square;
    fmpz_init(square);
    wgf_subseq_squared_distance(square, self->kernel, i, j);
    json_t *entry = wgf_json_fmpz(square);
    fmpz_clear(square);
    return entry;
}

static wgf_status find_ball(arb_t ball, const matrix *self, slong i, slong j, wgf_context *ctx)
{
    slong digits = self->digits + GUARD_DIGITS;
    return self->value == SIMILARITY ? wgf_subseq_similarity(ball, self->kernel, i, j, digits, ctx)
                                     : wgf_subseq_distance(ball, self->kernel, i, j, digits, ctx);
}

/* Appends an entry as JSON, or else as a decimal in a JSON string; null where it is undefined. */
static wgf_status add_entry(json_t *row, const matrix *self, slong i, slong j, wgf_context *ctx)
{
    if (is_exact(self)) {
        json_array_append_new(row, exact_entry(self, i, j));
        return WGF_OK;
    }
    arb_t ball;
    arb_init(ball);
    wgf_status status = find_ball(ball, self, i, j, ctx);
    if (!arb_is_finite(ball)) {
        json_array_append_new(row, json_null());
    } else if (self->asked->call->format == WGF_FORMAT_JSON) {
        json_array_append_new(row, wgf_json_ball(ball, self->digits));
    } else {
        json_array_append_new(row, wgf_json_take(wgf_ball_text(ball, self->digits)));
    }
    arb_clear(ball);
    return status;
}

static const char *entry_text(const json_t *row, slong index, const char *undefined)
{
    const json_t *entry = json_array_get(row, (size_t)index);
    return json_is_string(entry) ? json_string_value(entry) : undefined;
}

/* Rounding a distance costs more than counting it, so rows are made on all threads. */
typedef struct {
    const matrix *source;
    slong first;
    json_t *rows[ROWS_AT_ONCE];
} row_batch;

static wgf_status make_row(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    row_batch *batch = data;
    batch->rows[index] = json_array();
    wgf_status status = WGF_OK;
    for (slong j = 0; j < batch->source->size && status == WGF_OK; j++) {
        status = add_entry(batch->rows[index], batch->source, batch->first + index, j, ctx);
    }
    return status;
}

typedef void row_writer(matrix *self, slong index, const json_t *row);

static wgf_status write_rows(matrix *self, row_writer *write)
{
    const wgf_call *call = self->asked->call;
    wgf_status status = WGF_OK;
    for (slong first = 0; first < self->size && status == WGF_OK && !ferror(call->out);
         first += ROWS_AT_ONCE) {
        row_batch batch = {.source = self, .first = first};
        slong rows = FLINT_MIN(self->size - first, ROWS_AT_ONCE);
        status = wgf_parallel(make_row, &batch, rows, NULL, call->ctx);
        for (slong i = 0; i < rows; i++) {
            if (status == WGF_OK) {
                write(self, first + i, batch.rows[i]);
            }
            json_decref(batch.rows[i]);
        }
    }
    return status;
}

static void write_json_row(matrix *self, slong index, const json_t *row)
{
    FILE *out = self->asked->call->out;
    fputs(index > 0 ? ",\n    " : "\n    ", out);
    json_dumpf(row, out, 0);
}

static wgf_status write_json(matrix *self)
{
    FILE *out = self->asked->call->out;
    json_t *names = json_array();
    for (slong i = 0; i < self->size; i++) {
        json_array_append_new(names, wgf_json_text(wgf_corpus_name(self->asked->corpus, i)));
    }
    fprintf(out, "{\n  \"measure\": \"%s\",\n  \"names\": ",
            self->asked->measure == WGF_SUBSEQ_COMMON ? "common" : "matching");
    json_dumpf(names, out, 0);
    json_decref(names);
    fprintf(out, ",\n  \"%s\": [", value_keys[self->value]);
    wgf_status status = write_rows(self, write_json_row);
    fputs("\n  ]\n}\n", out);
    return status;
}

static char gap_of(const matrix *self)
{
    return self->asked->call->format == WGF_FORMAT_CSV ? ',' : '\t';
}

static void write_name(const matrix *self, slong index)
{
    const wgf_call *call = self->asked->call;
    wgf_write_field(call->out, wgf_corpus_name(self->asked->corpus, index), WGF_COLUMN_TEXT,
                    call->format);
}

static void write_separated_row(matrix *self, slong index, const json_t *row)
{
    wgf_buffer line = {0};
    for (slong j = 0; j < self->size; j++) {
        wgf_buffer_putc(&line, gap_of(self));
        wgf_buffer_puts(&line, entry_text(row, j, ""));
    }
    write_name(self, index);
    fprintf(self->asked->call->out, "%s\n", wgf_buffer_text(&line));
    wgf_buffer_clear(&line);
}

static wgf_status write_separated(matrix *self)
{
    const wgf_call *call = self->asked->call;
    fputs("name", call->out);
    for (slong j = 0; j < self->size; j++) {
        fputc(gap_of(self), call->out);
        write_name(self, j);
    }
    fputc('\n', call->out);
    return write_rows(self, write_separated_row);
}

static void write_heading(const matrix *self)
{
    static const char *const formulas[] = {
        [COUNTS] = "K(x, y)",
        [SQUARED_DISTANCE] = "K(x, x) + K(y, y) - 2 K(x, y)",
        [DISTANCE] = "sqrt(K(x, x) + K(y, y) - 2 K(x, y))",
        [SIMILARITY] = "K(x, y) / sqrt(K(x, x) K(y, y))",
    };
    FILE *out = self->asked->call->out;
    char *members = wgf_describe_subseq(self->asked);
    fprintf(out, "K(x, y): %s\nentries: %s", members, formulas[self->value]);
    if (!is_exact(self)) {
        fprintf(out, ", rounded to %ld digits", self->digits);
    }
    fputs("\n\n", out);
    wgf_free(members);
}

static void add_text_row(matrix *self, slong index, const json_t *row)
{
    wgf_table_cell(&self->table, "%s", wgf_corpus_name(self->asked->corpus, index));
    for (slong j = 0; j < self->size; j++) {
        wgf_table_cell(&self->table, "%s", entry_text(row, j, "undefined"));
    }
}

static wgf_status write_text(matrix *self)
{
    const wgf_call *call = self->asked->call;
    wgf_table_column(&self->table, "", WGF_COLUMN_TEXT);
    for (slong j = 0; j < self->size; j++) {
        wgf_table_column(&self->table, wgf_corpus_name(self->asked->corpus, j), WGF_COLUMN_NUMBER);
    }
    wgf_status status = write_rows(self, add_text_row);
    if (status == WGF_OK) {
        write_heading(self);
        wgf_table_write(call->out, &self->table, WGF_FORMAT_TEXT);
    }
    if (status == WGF_OK && self->size > MOST_READABLE_COLUMNS) {
        wgf_note(call->ctx, "this layout is for reading; for R or a spreadsheet add --format csv");
    }
    wgf_table_clear(&self->table);
    return status;
}

static wgf_status read_options(matrix *self, const wgf_call *call)
{
    int value = COUNTS;
    wgf_status status = wgf_call_choice(&value, call, "value", value_names, VALUE_COUNT);
    self->value = (value_kind)value;
    self->digits = call->format == WGF_FORMAT_TEXT ? 6 : DEFAULT_DIGITS;
    if (status == WGF_OK && wgf_call_has(call, "digits") && is_exact(self)) {
        return wgf_fail(call->ctx, WGF_BAD_INPUT,
                        "--digits rounds a distance or a similarity, and these entries are exact; "
                        "drop it, or choose one with --value");
    }
    return status == WGF_OK ? wgf_call_size(&self->digits, call, "digits", 1, MOST_DIGITS) : status;
}

wgf_status wgf_answer_subseq_matrix(const wgf_subseq_question *asked)
{
    const wgf_call *call = asked->call;
    matrix self = {.asked = asked, .size = wgf_corpus_count(asked->corpus)};
    wgf_word *words = WGF_NEW(wgf_word, self.size);
    for (slong i = 0; i < self.size; i++) {
        words[i] = wgf_corpus_word(asked->corpus, i);
    }
    fmpz_mat_init(self.kernel, 0, 0);
    wgf_status status = read_options(&self, call);
    if (status == WGF_OK) {
        status = wgf_subseq_kernel(self.kernel, asked->subseq, words, self.size, call->ctx);
    }
    cli_end_progress();
    if (status == WGF_OK && call->format == WGF_FORMAT_JSON) {
        status = write_json(&self);
    } else if (status == WGF_OK && call->format == WGF_FORMAT_TEXT) {
        status = write_text(&self);
    } else if (status == WGF_OK) {
        status = write_separated(&self);
    }
    fmpz_mat_clear(self.kernel);
    wgf_free(words);
    return status;
}
