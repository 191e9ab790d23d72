/* All pairs. Rows are streamed in the formats that programs read. */
#include "cli/formula.h"
#include "cli/progress.h"
#include "cli/subseq/parts.h"
#include "cli/table.h"
#include "lib/memory.h"
#include "lib/parallel.h"

enum {
    DEFAULT_DIGITS = 15,
    MOST_DIGITS = 1000,
    GUARD_BITS = 64,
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
    const cli_subseq *asked;
    fmpz_mat_t kernel;
    slong size;
    value_kind value;
    slong digits;
} matrix;

static void exact_entry(fmpz_t entry, const matrix *self, slong i, slong j)
{
    if (self->value == COUNTS) {
        fmpz_set(entry, fmpz_mat_entry(self->kernel, i, j));
    } else {
        wgf_subseq_squared_distance(entry, self->kernel, i, j);
    }
}

static void ball_entry(arb_t entry, const matrix *self, slong i, slong j)
{
    slong precision = 4 * self->digits + GUARD_BITS;
    if (self->value == SIMILARITY) {
        wgf_subseq_similarity(entry, self->kernel, i, j, precision);
    } else {
        wgf_subseq_distance(entry, self->kernel, i, j, precision);
    }
}

/* An entry as JSON, or else as a decimal in a JSON string; null where it is undefined. */
static json_t *make_entry(const matrix *self, slong i, slong j)
{
    json_t *entry = json_null();
    if (self->value == COUNTS || self->value == SQUARED_DISTANCE) {
        fmpz_t exact;
        fmpz_init(exact);
        exact_entry(exact, self, i, j);
        entry = cli_json_fmpz(exact);
        fmpz_clear(exact);
        return entry;
    }
    arb_t ball;
    arb_init(ball);
    ball_entry(ball, self, i, j);
    if (arb_is_finite(ball) && self->asked->call->format == CLI_JSON) {
        entry = cli_json_ball(ball, self->digits);
    } else if (arb_is_finite(ball)) {
        /* A ball round a tie, as 0.15 is for one digit, has no digit that all its points share. */
        arb_get_mid_arb(ball, ball);
        entry = cli_json_take(wgf_decimal_of_arb(ball, self->digits));
    }
    arb_clear(ball);
    return entry;
}

/* NA is what R and pandas read as undefined. */
static const char *entry_text(const json_t *entry)
{
    return json_is_string(entry) ? json_string_value(entry) : "NA";
}

static void write_json(const matrix *self)
{
    FILE *out = self->asked->call->out;
    json_t *names = json_array();
    for (slong i = 0; i < self->size; i++) {
        json_array_append_new(names, cli_json_text(wgf_corpus_name(self->asked->corpus, i)));
    }
    fprintf(out, "{\n  \"measure\": \"%s\",\n  \"names\": ",
            self->asked->measure == WGF_SUBSEQ_COMMON ? "common" : "matching");
    json_dumpf(names, out, 0);
    json_decref(names);
    fprintf(out, ",\n  \"%s\": [", value_keys[self->value]);
    for (slong i = 0; i < self->size && !ferror(out); i++) {
        json_t *row = json_array();
        for (slong j = 0; j < self->size; j++) {
            json_array_append_new(row, make_entry(self, i, j));
        }
        fputs(i > 0 ? ",\n    " : "\n    ", out);
        json_dumpf(row, out, 0);
        json_decref(row);
    }
    fputs("\n  ]\n}\n", out);
}

/* Rounding a distance costs more than counting it, so rows are spelt on all threads. */
typedef struct {
    const matrix *source;
    slong first;
    wgf_buffer rows[ROWS_AT_ONCE];
} row_batch;

static char gap_of(const matrix *self)
{
    return self->asked->call->format == CLI_CSV ? ',' : '\t';
}

static wgf_status spell_row(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    (void)ctx;
    row_batch *batch = data;
    wgf_buffer row = {0};
    for (slong j = 0; j < batch->source->size; j++) {
        json_t *entry = make_entry(batch->source, batch->first + index, j);
        wgf_buffer_putc(&row, gap_of(batch->source));
        wgf_buffer_puts(&row, entry_text(entry));
        json_decref(entry);
    }
    batch->rows[index] = row;
    return WGF_OK;
}

static void write_name(const matrix *self, slong index)
{
    const cli_call *call = self->asked->call;
    cli_write_field(call->out, wgf_corpus_name(self->asked->corpus, index), CLI_WORDS,
                    call->format);
}

static wgf_status write_separated(const matrix *self)
{
    const cli_call *call = self->asked->call;
    fputs("name", call->out);
    for (slong j = 0; j < self->size; j++) {
        fputc(gap_of(self), call->out);
        write_name(self, j);
    }
    fputc('\n', call->out);
    wgf_status status = WGF_OK;
    for (slong first = 0; first < self->size && status == WGF_OK && !ferror(call->out);
         first += ROWS_AT_ONCE) {
        row_batch batch = {.source = self, .first = first};
        slong rows = FLINT_MIN(self->size - first, ROWS_AT_ONCE);
        status = wgf_parallel(spell_row, &batch, rows, NULL, call->ctx);
        for (slong i = 0; i < rows; i++) {
            write_name(self, first + i);
            fprintf(call->out, "%s\n", wgf_buffer_text(batch.rows + i));
            wgf_buffer_clear(batch.rows + i);
        }
    }
    return status;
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
    char *members = cli_subseq_describe(self->asked);
    fprintf(out, "K(x, y): %s\nentries: %s", members, formulas[self->value]);
    if (self->value >= DISTANCE) {
        fprintf(out, ", rounded to %ld digits", self->digits);
    }
    fputs("\n\n", out);
    wgf_free(members);
}

static void write_text(const matrix *self)
{
    cli_table table = {0};
    cli_table_column(&table, "", CLI_WORDS);
    for (slong j = 0; j < self->size; j++) {
        cli_table_column(&table, wgf_corpus_name(self->asked->corpus, j), CLI_NUMBERS);
    }
    for (slong i = 0; i < self->size; i++) {
        cli_table_cell(&table, "%s", wgf_corpus_name(self->asked->corpus, i));
        for (slong j = 0; j < self->size; j++) {
            json_t *entry = make_entry(self, i, j);
            cli_table_cell(&table, "%s", entry_text(entry));
            json_decref(entry);
        }
    }
    write_heading(self);
    cli_table_write(self->asked->call->out, &table, CLI_TEXT);
    cli_table_clear(&table);
    if (self->size > MOST_READABLE_COLUMNS) {
        wgf_note(self->asked->call->ctx,
                 "this layout is for reading; for R or a spreadsheet add --format csv");
    }
}

static wgf_status read_options(matrix *self, const cli_call *call)
{
    int value = COUNTS;
    wgf_status status = cli_choice(&value, call, "value", value_names, VALUE_COUNT);
    self->value = (value_kind)value;
    self->digits = call->format == CLI_TEXT ? 6 : DEFAULT_DIGITS;
    if (status == WGF_OK && cli_has(call, "digits") && self->value < DISTANCE) {
        return wgf_fail(call->ctx, WGF_BAD_INPUT,
                        "--digits rounds a distance or a similarity, and these entries are exact; "
                        "drop it, or choose one with --value");
    }
    return status == WGF_OK ? cli_size(&self->digits, call, "digits", 1, MOST_DIGITS) : status;
}

wgf_status cli_subseq_matrix(const cli_subseq *asked)
{
    const cli_call *call = asked->call;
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
    if (status == WGF_OK && call->format == CLI_JSON) {
        write_json(&self);
    } else if (status == WGF_OK && call->format == CLI_TEXT) {
        write_text(&self);
    } else if (status == WGF_OK) {
        status = write_separated(&self);
    }
    fmpz_mat_clear(self.kernel);
    wgf_free(words);
    return status;
}
