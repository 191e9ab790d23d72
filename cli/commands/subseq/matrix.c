/* `subseq matrix`: a count, distance or similarity for every pair of sequences. */
#include "cli/commands/subseq/call.h"
#include "cli/output/formula.h"
#include "lib/base/memory.h"

enum {
    DEFAULT_DIGITS = 15,
    GUARD_DIGITS = 10,
    ROWS_PER_TASK = 2,
    MOST_READABLE_COLUMNS = 30
};

typedef enum {
    COUNTS,
    SQUARED_DISTANCE,
    DISTANCE,
    SIMILARITY
} value_kind;

const char *const wgf_subseq_value_names[] = {"counts", "squared-distance", "distance",
                                              "similarity", NULL};
static const char *const value_keys[] = {"counts", "squared_distance", "distance", "similarity"};

typedef struct {
    const wgf_subseq_call *asked;
    fmpz_mat_t kernel;
    slong size;
    slong value; /* a value_kind */
    slong digits;
} pair_matrix;

static bool is_exact(const pair_matrix *self)
{
    return self->value == COUNTS || self->value == SQUARED_DISTANCE;
}

/* For wgf_free. */
static char *exact_entry(const pair_matrix *self, slong i, slong j)
{
    if (self->value == COUNTS) {
        return fmpz_get_str(NULL, 10, fmpz_mat_entry(self->kernel, i, j));
    }
    fmpz_t square;
    fmpz_init(square);
    wgf_subseq_squared_distance(square, self->kernel, i, j);
    char *text = fmpz_get_str(NULL, 10, square);
    fmpz_clear(square);
    return text;
}

static void write_rounded_entry(wgf_output *out, const pair_matrix *self, slong i, slong j)
{
    wgf_format format = self->asked->call->format;
    arb_t ball;
    arb_init(ball);
    out->status = (self->value == SIMILARITY ? wgf_subseq_similarity : wgf_subseq_distance)(
        ball, self->kernel, i, j, self->digits + GUARD_DIGITS, out->ctx);
    if (format == WGF_FORMAT_JSON && arb_is_finite(ball)) {
        wgf_json_ball(out, NULL, ball, self->digits);
    } else if (format == WGF_FORMAT_JSON) {
        wgf_json_string(out, NULL, NULL);
    } else if (arb_is_finite(ball)) {
        wgf_output_take(out, wgf_ball_text(ball, self->digits));
    } else if (format == WGF_FORMAT_TEXT) {
        wgf_output_puts(out, "undefined");
    }
    arb_clear(ball);
}

static void write_json_row(wgf_output *out, const void *data, slong i)
{
    const pair_matrix *self = data;
    wgf_json_open(out, NULL, WGF_EVENT_LIST);
    for (slong j = 0; j < self->size && out->status == WGF_OK; j++) {
        if (is_exact(self)) {
            wgf_json_take(out, NULL, WGF_EVENT_EXACT, exact_entry(self, i, j));
        } else {
            write_rounded_entry(out, self, i, j);
        }
    }
    wgf_json_close(out);
}

static void write_json(wgf_output *out, const pair_matrix *self)
{
    wgf_json_begin(out, WGF_JSON_LINE_PER_KEY);
    wgf_json_string(out, "measure",
                    self->asked->measure == WGF_SUBSEQ_COMMON ? "common" : "matching");
    wgf_json_open(out, "names", WGF_EVENT_LIST);
    for (slong i = 0; i < self->size; i++) {
        wgf_json_string(out, NULL, wgf_corpus_name(self->asked->corpus, i));
    }
    wgf_json_close(out);
    wgf_json_rows(out, value_keys[self->value]);
    wgf_output_rows(out, write_json_row, self, self->size, ROWS_PER_TASK);
    wgf_json_end(out);
}

/* Writes a line of TSV or CSV, or for the text format the cells of a table. */
static void write_row(wgf_output *out, const void *data, slong i)
{
    const pair_matrix *self = data;
    wgf_format format = self->asked->call->format;
    const char *name = wgf_corpus_name(self->asked->corpus, i);
    bool is_text = format == WGF_FORMAT_TEXT;
    if (is_text) {
        wgf_output_puts(out, name);
    } else {
        wgf_write_field(out, name, WGF_COLUMN_TEXT, format);
    }
    for (slong j = 0; j < self->size && out->status == WGF_OK; j++) {
        wgf_output_append(out, is_text ? "" : wgf_field_separator(format), 1);
        if (is_exact(self)) {
            wgf_output_take(out, exact_entry(self, i, j));
        } else {
            write_rounded_entry(out, self, i, j);
        }
    }
    wgf_output_putc(out, is_text ? '\0' : '\n');
}

static void write_separated(wgf_output *out, const pair_matrix *self)
{
    wgf_format format = self->asked->call->format;
    wgf_output_puts(out, "name");
    for (slong j = 0; j < self->size; j++) {
        wgf_output_puts(out, wgf_field_separator(format));
        wgf_write_field(out, wgf_corpus_name(self->asked->corpus, j), WGF_COLUMN_TEXT, format);
    }
    wgf_output_putc(out, '\n');
    wgf_output_rows(out, write_row, self, self->size, ROWS_PER_TASK);
}

static void write_heading(const pair_matrix *self)
{
    static const char *const formulas[] = {
        [COUNTS] = "K(x, y)",
        [SQUARED_DISTANCE] = "K(x, x) + K(y, y) - 2 K(x, y)",
        [DISTANCE] = "sqrt(K(x, x) + K(y, y) - 2 K(x, y))",
        [SIMILARITY] = "K(x, y) / sqrt(K(x, x) K(y, y))",
    };
    wgf_output *out = self->asked->call->out;
    char *members = wgf_describe_subseq(self->asked);
    wgf_output_printf(out, "K(x, y): %s\nentries: %s", members, formulas[self->value]);
    if (!is_exact(self)) {
        wgf_output_printf(out, ", rounded to %ld digits", self->digits);
    }
    wgf_output_puts(out, "\n\n");
    wgf_free(members);
}

static void write_text(wgf_output *out, const pair_matrix *self)
{
    wgf_table table = {0};
    wgf_table_column(&table, "", WGF_COLUMN_TEXT);
    for (slong j = 0; j < self->size; j++) {
        wgf_table_column(&table, wgf_corpus_name(self->asked->corpus, j), WGF_COLUMN_NUMBER);
    }
    wgf_table_add_rows(&table, out, write_row, self, self->size, ROWS_PER_TASK);
    if (out->status == WGF_OK) {
        write_heading(self);
    }
    wgf_table_write(out, &table, WGF_FORMAT_TEXT);
    if (out->status == WGF_OK && self->size > MOST_READABLE_COLUMNS) {
        wgf_note(out->ctx, "this layout is for reading; for R or a spreadsheet "
                           "add " WGF_OPTION_AS("format", "csv"));
    }
}

wgf_status wgf_answer_subseq_matrix(const wgf_subseq_call *asked)
{
    const wgf_call *call = asked->call;
    pair_matrix self = {.asked = asked, .size = wgf_corpus_count(asked->corpus)};
    self.digits = call->format == WGF_FORMAT_TEXT ? WGF_DIGITS_TO_READ : DEFAULT_DIGITS;
    if (wgf_call_read(&self.value, call, "value") != WGF_OK ||
        wgf_call_read(&self.digits, call, "digits") != WGF_OK) {
        return WGF_BAD_INPUT;
    }
    if (wgf_call_has(call, "digits") && is_exact(&self)) {
        return wgf_refuse(call,
                          WGF_OPTION("digits") " rounds a distance or a similarity, and these "
                                               "entries are exact" WGF_REMEDY
                                               "drop it, or choose one with " WGF_OPTION("value"));
    }
    wgf_word *words = WGF_NEW(wgf_word, self.size);
    for (slong i = 0; i < self.size; i++) {
        words[i] = wgf_corpus_word(asked->corpus, i);
    }
    fmpz_mat_init(self.kernel, 0, 0);
    wgf_status status = wgf_subseq_kernel(self.kernel, asked->subseq, words, self.size, call->ctx);
    if (status == WGF_OK && call->format == WGF_FORMAT_JSON) {
        write_json(call->out, &self);
    } else if (status == WGF_OK && call->format == WGF_FORMAT_TEXT) {
        write_text(call->out, &self);
    } else if (status == WGF_OK) {
        write_separated(call->out, &self);
    }
    fmpz_mat_clear(self.kernel);
    wgf_free(words);
    return status;
}
