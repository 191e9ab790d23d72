/* A scan for reading. */
#include <limits.h>
#include <string.h>

#include "cli/commands/scan/report.h"
#include "cli/output/formula.h"
#include "cli/output/table.h"
#include "lib/base/memory.h"
#include "lib/base/parallel.h"

enum {
    ROWS_PER_ROUND = 4096,
    LONGEST_PATTERN = 47 /* bytes; with an ellipsis, the widest cell that a table aligns */
};

static const struct {
    const char *heading;
    wgf_scan_value value;
    slong digits; /* unless --digits is given */
} columns[] = {
    {"expected", WGF_SCAN_VALUE_EXPECTED, 4},
    {"fold", WGF_SCAN_VALUE_FOLD, 3},
    {"z", WGF_SCAN_VALUE_Z, 3},
    {"P(≥ obs)", WGF_SCAN_VALUE_AT_LEAST, 3},
    {"P(≤ obs)", WGF_SCAN_VALUE_AT_MOST, 3},
    {"q", WGF_SCAN_VALUE_Q, 3},
};

/* What takes time to work out in a row, and so is made by all threads. */
typedef struct {
    char *values[WGF_LENGTH(columns)]; /* NULL where missing */
    wgf_verdict verdict;
} figures;

typedef struct {
    const wgf_scan_report *report;
    slong first; /* the place of this round's first row */
    figures *round;
    bool shows[WGF_SCAN_LABEL_NOTE];
    slong digits; /* or 0 for each column's own */
    wgf_table table;
    const char **notes; /* the different ones, in the order of their marks */
    slong note_count;
    slong note_capacity;
} page;

static void choose_labels(page *self)
{
    const wgf_scan_results *results = self->report->results;
    self->shows[WGF_SCAN_LABEL_RECORD] = wgf_summary_says(self->report->summary, "per_record");
    self->shows[WGF_SCAN_LABEL_PATTERN] = true;
    for (slong row = 0; row < wgf_scan_results_rows(results); row++) {
        if (strcmp(wgf_scan_results_label(results, row, WGF_SCAN_LABEL_NAME),
                   wgf_scan_results_label(results, row, WGF_SCAN_LABEL_PATTERN)) != 0) {
            self->shows[WGF_SCAN_LABEL_NAME] = true;
        }
    }
}

static slong mark_of(page *self, const char *note)
{
    for (slong i = self->note_count; i > 0; i--) {
        if (strcmp(self->notes[i - 1], note) == 0) {
            return i;
        }
    }
    WGF_RESERVE(const char *, self->notes, self->note_capacity, self->note_count + 1);
    self->notes[self->note_count++] = note;
    return self->note_count;
}

static wgf_status make_figures(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    (void)ctx;
    const page *self = data;
    slong row = wgf_scan_report_row(self->report, self->first + index);
    figures made = {.verdict = wgf_row_verdict(self->report->results, row)};
    arb_t ball;
    arb_init(ball);
    for (slong i = 0; i < WGF_LENGTH(columns); i++) {
        if (wgf_scan_results_value(ball, self->report->results, row, columns[i].value)) {
            char *text = wgf_scan_value_text(ball, columns[i].value,
                                             self->digits > 0 ? self->digits : columns[i].digits);
            made.values[i] = text != NULL ? text : wgf_ball_text(ball, columns[i].digits);
        }
    }
    arb_clear(ball);
    self->round[index] = made;
    return WGF_OK;
}

static void add_label(page *self, slong row, wgf_scan_label label)
{
    const char *text = wgf_scan_results_label(self->report->results, row, label);
    int length = (int)strnlen(text, label == WGF_SCAN_LABEL_PATTERN ? LONGEST_PATTERN : INT_MAX);
    while ((text[length] & 0xC0) == 0x80) {
        length++;
    }
    wgf_table_cell(&self->table, "%.*s%s", length, text, text[length] != '\0' ? "…" : "");
}

/* Frees the figures. */
static void add_row(page *self, slong row, figures made)
{
    static const char *const verdicts[] = {
        [WGF_AS_EXPECTED] = "", [WGF_ENRICHED] = "enriched", [WGF_DEPLETED] = "depleted"};
    const wgf_scan_results *results = self->report->results;
    for (wgf_scan_label label = 0; label < WGF_SCAN_LABEL_NOTE; label++) {
        if (self->shows[label]) {
            add_label(self, row, label);
        }
    }
    wgf_table_cell(&self->table, "%ld", wgf_scan_results_observed(results, row));
    for (slong i = 0; i < WGF_LENGTH(columns); i++) {
        wgf_table_cell(&self->table, "%s", made.values[i] != NULL ? made.values[i] : "-");
        wgf_free(made.values[i]);
    }
    const char *note = wgf_scan_results_label(results, row, WGF_SCAN_LABEL_NOTE);
    if (note != NULL) {
        wgf_table_cell(&self->table, "note %ld", mark_of(self, note));
    } else {
        wgf_table_cell(&self->table, "%s", verdicts[made.verdict]);
    }
}

static void add_rows(page *self, wgf_context *ctx)
{
    slong rows = wgf_scan_results_rows(self->report->results);
    self->round = WGF_NEW(figures, ROWS_PER_ROUND);
    for (self->first = 0; self->first < rows; self->first += ROWS_PER_ROUND) {
        slong count = FLINT_MIN(rows - self->first, ROWS_PER_ROUND);
        wgf_parallel(make_figures, self, count, NULL, ctx); /* which cannot fail */
        for (slong i = 0; i < count; i++) {
            add_row(self, wgf_scan_report_row(self->report, self->first + i), self->round[i]);
        }
    }
    wgf_free(self->round);
}

static void write_matrices(FILE *out, const json_t *matrices)
{
    wgf_table table = {0};
    wgf_table_column(&table, "matrix", WGF_COLUMN_TEXT);
    wgf_table_column(&table, "least score", WGF_COLUMN_NUMBER);
    wgf_table_column(&table, "words that reach it", WGF_COLUMN_NUMBER);
    wgf_table_column(&table, "", WGF_COLUMN_TEXT);
    for (size_t i = 0; i < json_array_size(matrices); i++) {
        const json_t *matrix = json_array_get(matrices, i);
        const char *unit = wgf_summary_text(matrix, "unit");
        const char *words = wgf_summary_text(matrix, "words");
        wgf_table_cell(&table, "%s", wgf_summary_text(matrix, "name"));
        wgf_table_cell(&table, "%s%s%s", wgf_summary_text(matrix, "threshold"),
                       unit[0] != '\0' ? " " : "", unit);
        wgf_table_cell(&table, "%s", words[0] != '\0' ? words : "-");
        wgf_table_cell(&table, "%s",
                       wgf_summary_says(matrix, "best_only")
                           ? "the best score, though likelier than the site p-value"
                           : "");
    }
    if (json_array_size(matrices) > 0) {
        fputc('\n', out);
        wgf_table_write(out, &table, WGF_FORMAT_TEXT);
    }
    wgf_table_clear(&table);
}

static void write_legend(FILE *out, const page *self)
{
    fputs("\nfold is observed / expected, and z their difference in standard deviations.\n"
          "P(≥ obs) and P(≤ obs) are the model's exact chances of so many, and of so few.\n"
          "q is the two-sided p-value adjusted for all rows (Benjamini-Hochberg); a row\n"
          "is called enriched or depleted if q < 0.05.\n",
          out);
    for (slong i = 0; i < self->note_count; i++) {
        fprintf(out, "%sNote %ld: ", i == 0 ? "\n" : "", i + 1);
        wgf_write_visible(out, self->notes[i]);
        fputs(".\n", out);
    }
}

void wgf_write_scan_text(const wgf_scan_report *report, const wgf_call *call)
{
    slong digits = wgf_summary_number(report->summary, "digits");
    bool asked = digits != WGF_USUAL_SCAN_DIGITS || wgf_call_has(call, "digits");
    page self = {.report = report, .digits = asked ? digits : 0};
    choose_labels(&self);
    for (wgf_scan_label label = 0; label < WGF_SCAN_LABEL_NOTE; label++) {
        if (self.shows[label]) {
            wgf_table_column(&self.table, wgf_scan_label_keys[label], WGF_COLUMN_TEXT);
        }
    }
    wgf_table_column(&self.table, "observed", WGF_COLUMN_NUMBER);
    for (slong i = 0; i < WGF_LENGTH(columns); i++) {
        wgf_table_column(&self.table, columns[i].heading, WGF_COLUMN_NUMBER);
    }
    wgf_table_column(&self.table, "", WGF_COLUMN_TEXT);
    add_rows(&self, call->ctx);
    wgf_write_summary(call->out, report->summary);
    fputc('\n', call->out);
    wgf_table_write(call->out, &self.table, WGF_FORMAT_TEXT);
    write_matrices(call->out, json_object_get(report->summary, "matrices"));
    write_legend(call->out, &self);
    wgf_table_clear(&self.table);
    wgf_free((void *)self.notes);
}
