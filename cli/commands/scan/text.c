/* A report for reading. */
#include <limits.h>
#include <string.h>

#include "cli/commands/scan/report.h"
#include "cli/output/formula.h"
#include "cli/output/table.h"
#include "lib/base/memory.h"

enum {
    LONGEST_PATTERN = 47 /* bytes; with an ellipsis, the widest cell that a table aligns */
};

static const struct {
    const char *heading;
    wgf_scan_value value;
    slong digits; /* unless --digits is given */
} columns[] = {
    {"% targets", WGF_SCAN_VALUE_TARGET_SHARE, 3},
    {"% controls", WGF_SCAN_VALUE_CONTROL_SHARE, 3},
    {"expected", WGF_SCAN_VALUE_EXPECTED, 4},
    {"fold", WGF_SCAN_VALUE_FOLD, 3},
    {"z", WGF_SCAN_VALUE_Z, 3},
    {"P(≥ obs)", WGF_SCAN_VALUE_AT_LEAST, 3},
    {"P(≤ obs)", WGF_SCAN_VALUE_AT_MOST, 3},
    {"q", WGF_SCAN_VALUE_Q, 3},
};

typedef struct {
    const wgf_scan_report *report;
    bool shows[WGF_SCAN_LABEL_NOTE];
    slong digits;       /* or 0 for each column's own */
    const char **notes; /* the different ones, in the order in which they are first written */
    slong note_count;
    slong note_capacity;
    slong *note_numbers; /* for each place, counted from 1; or 0 */
} scan_page;

static slong number_of_note(scan_page *self, const char *note)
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

/* Chooses the columns of labels, and numbers the notes. */
static void plan_page(scan_page *self, wgf_output *out)
{
    const wgf_scan_results *results = self->report->results;
    self->shows[WGF_SCAN_LABEL_RECORD] = wgf_record_says(self->report->summary, "per_record");
    self->shows[WGF_SCAN_LABEL_PATTERN] = true;
    self->note_numbers = WGF_NEW(slong, wgf_scan_results_rows(results));
    for (slong place = 0; place < wgf_scan_results_rows(results) && wgf_output_poll(out); place++) {
        slong row = wgf_scan_report_row(self->report, place);
        const char *note = wgf_scan_results_label(results, row, WGF_SCAN_LABEL_NOTE);
        self->note_numbers[place] = note != NULL ? number_of_note(self, note) : 0;
        self->shows[WGF_SCAN_LABEL_NAME] |=
            strcmp(wgf_scan_results_label(results, row, WGF_SCAN_LABEL_NAME),
                   wgf_scan_results_label(results, row, WGF_SCAN_LABEL_PATTERN)) != 0;
    }
}

static void add_label(wgf_output *cells, const char *text, size_t longest)
{
    slong length = (slong)strnlen(text, longest);
    while ((text[length] & 0xC0) == 0x80) {
        length++;
    }
    wgf_output_append(cells, text, length);
    wgf_output_puts(cells, text[length] != '\0' ? "…" : "");
    wgf_output_putc(cells, '\0');
}

static bool is_share(wgf_scan_value value)
{
    return value >= WGF_SCAN_VALUE_TARGET_SHARE;
}

/* An enrichment's fold is not the ratio of its shares, and beside them would be taken for that. */
static bool shows_value(const wgf_scan_results *results, wgf_scan_value value)
{
    return results->has_controls ? value != WGF_SCAN_VALUE_FOLD : !is_share(value);
}

static void add_values(wgf_output *cells, const scan_page *self, slong row)
{
    arb_t ball;
    arb_init(ball);
    for (slong i = 0; i < WGF_LENGTH(columns); i++) {
        if (!shows_value(self->report->results, columns[i].value)) {
            continue;
        }
        wgf_value_kind kind =
            wgf_scan_results_best_value(ball, self->report->results, row, columns[i].value);
        if (is_share(columns[i].value)) {
            arb_mul_ui(ball, ball, 100, ARF_PREC_EXACT);
        }
        if (kind != WGF_VALUE_MISSING) {
            wgf_output_puts(cells, kind == WGF_VALUE_ESTIMATED ? "≈" : "");
            char *text = wgf_scan_value_text(ball, columns[i].value,
                                             self->digits > 0 ? self->digits : columns[i].digits);
            wgf_output_take(cells, text != NULL ? text : wgf_ball_text(ball, columns[i].digits));
        } else {
            wgf_output_putc(cells, '-');
        }
        wgf_output_putc(cells, '\0');
    }
    arb_clear(ball);
}

static void add_row(wgf_output *cells, const void *data, slong place)
{
    static const char *const verdicts[] = {
        [WGF_AS_EXPECTED] = "", [WGF_ENRICHED] = "enriched", [WGF_DEPLETED] = "depleted"};
    const scan_page *self = data;
    const wgf_scan_results *results = self->report->results;
    slong row = wgf_scan_report_row(self->report, place);
    for (wgf_scan_label label = 0; label < WGF_SCAN_LABEL_NOTE; label++) {
        if (self->shows[label]) {
            add_label(cells, wgf_scan_results_label(results, row, label),
                      label == WGF_SCAN_LABEL_PATTERN ? LONGEST_PATTERN : INT_MAX);
        }
    }
    wgf_output_printf(cells, "%ld%c", wgf_scan_results_observed(results, row), '\0');
    if (results->has_controls) {
        wgf_output_printf(cells, "%ld%c", wgf_scan_results_control_observed(results, row), '\0');
    }
    add_values(cells, self, row);
    if (self->note_numbers[place] > 0) {
        wgf_output_printf(cells, "note %ld", self->note_numbers[place]);
    } else {
        wgf_output_puts(cells, verdicts[wgf_row_verdict(results, row)]);
    }
    wgf_output_putc(cells, '\0');
}

static void write_matrices(wgf_output *out, const json_t *matrices)
{
    wgf_table table = {0};
    wgf_table_column(&table, "matrix", WGF_COLUMN_TEXT);
    wgf_table_column(&table, "least score", WGF_COLUMN_NUMBER);
    bool has_words = json_object_get(json_array_get(matrices, 0), "words") != NULL;
    if (has_words) {
        wgf_table_column(&table, "words that reach it", WGF_COLUMN_NUMBER);
    }
    wgf_table_column(&table, "", WGF_COLUMN_TEXT);
    for (size_t i = 0; i < json_array_size(matrices); i++) {
        const json_t *matrix = json_array_get(matrices, i);
        const char *unit = wgf_record_string(matrix, "unit");
        const char *words = wgf_record_string(matrix, "words");
        wgf_table_cell(&table, "%s", wgf_record_string(matrix, "name"));
        wgf_table_cell(&table, "%s%s%s", wgf_record_string(matrix, "threshold"),
                       unit[0] != '\0' ? " " : "", unit);
        if (has_words) {
            wgf_table_cell(&table, "%s", words[0] != '\0' ? words : "-");
        }
        wgf_table_cell(&table, "%s",
                       wgf_record_says(matrix, "best_only")
                           ? "the best score, though likelier than the site p-value"
                           : "");
    }
    wgf_output_putc(out, '\n');
    wgf_table_write(out, &table, WGF_FORMAT_TEXT);
}

void wgf_write_scan_ending(wgf_output *out, const wgf_scan_report *report)
{
    const json_t *summary = report->summary;
    const json_t *matrices = json_object_get(summary, "matrices");
    if (json_array_size(matrices) > 0) {
        write_matrices(out, matrices);
    }
    wgf_output_puts(
        out, "\nfold is observed / expected, and z their difference in standard deviations.\n");
    bool is_conditional = wgf_record_says(summary, "conditional");
    wgf_output_printf(out, "P(≥ obs) and P(≤ obs) are the %s of so many, and of so few%s.\n",
                      is_conditional                    ? "chances"
                      : report->results->q_is_estimated ? "model's chances"
                                                        : "model's exact chances",
                      is_conditional ? ", given those counts" : "");
    wgf_output_puts(out,
                    "q is the two-sided p-value adjusted for all rows (Benjamini-Hochberg); a row\n"
                    "is called enriched or depleted if q < 0.05.\n");
    if (report->is_sorted && report->untested.length > 0) {
        wgf_output_puts(out, "A row without a p-value is placed where a Poisson count would be.\n");
    }
}

static void explain_estimates(wgf_output *out, const wgf_scan_results *results)
{
    slong estimated = 0;
    slong worst = WGF_NONE;
    double most = 0;
    for (slong row = 0; row < wgf_scan_results_rows(results) && wgf_output_poll(out); row++) {
        estimated += wgf_scan_results_is_estimated(results, row);
        if (wgf_scan_results_log10_error(results, row) > most) {
            most = wgf_scan_results_log10_error(results, row);
            worst = row;
        }
    }
    if (estimated > 0) {
        wgf_output_printf(out,
                          "\n≈ marks an estimate, which is not proved. Rows with estimated tails: "
                          "%ld of %ld.\n",
                          estimated, wgf_scan_results_rows(results));
    }
    if (worst != WGF_NONE) {
        wgf_output_puts(out, "The largest standard error of log10 of a smaller tail is ");
        wgf_output_take(out, wgf_row_error_text(results, worst));
        wgf_output_puts(out, ".\n");
    }
}

static void write_notes(wgf_output *out, const scan_page *self)
{
    for (slong i = 0; i < self->note_count; i++) {
        wgf_output_printf(out, "%sNote %ld: ", i == 0 ? "\n" : "", i + 1);
        wgf_write_visible(out, self->notes[i]);
        wgf_output_puts(out, ".\n");
    }
}

void wgf_write_scan_text(const wgf_scan_report *report, const wgf_call *call)
{
    slong digits = wgf_record_number(report->summary, "digits");
    bool asked = digits != WGF_USUAL_SCAN_DIGITS || wgf_call_has(call, "digits");
    scan_page self = {.report = report, .digits = asked ? digits : 0};
    plan_page(&self, call->out);
    wgf_table table = {0};
    for (wgf_scan_label label = 0; label < WGF_SCAN_LABEL_NOTE; label++) {
        if (self.shows[label]) {
            wgf_table_column(&table, wgf_scan_label_keys[label], WGF_COLUMN_TEXT);
        }
    }
    wgf_table_column(&table, "observed", WGF_COLUMN_NUMBER);
    if (report->results->has_controls) {
        wgf_table_column(&table, "controls", WGF_COLUMN_NUMBER);
    }
    for (slong i = 0; i < WGF_LENGTH(columns); i++) {
        if (shows_value(report->results, columns[i].value)) {
            wgf_table_column(&table, columns[i].heading, WGF_COLUMN_NUMBER);
        }
    }
    wgf_table_column(&table, "", WGF_COLUMN_TEXT);
    wgf_table_add_rows(&table, call->out, add_row, &self, wgf_scan_results_rows(report->results),
                       WGF_SCAN_ROWS_PER_TASK);
    wgf_write_summary(call->out, report->kind->lines, report->summary);
    wgf_write_heading_line(call->out, "Untested", &report->untested);
    wgf_write_heading_line(call->out, "Caution", &report->many_calls);
    wgf_output_putc(call->out, '\n');
    wgf_table_write(call->out, &table, WGF_FORMAT_TEXT);
    report->kind->write_ending(call->out, report);
    explain_estimates(call->out, report->results);
    write_notes(call->out, &self);
    wgf_free(self.note_numbers);
    wgf_free((void *)self.notes);
}
