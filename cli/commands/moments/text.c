/* The moments for reading: a line for each, since formulas do not fit in a grid. */
#include "cli/commands/moments/report.h"
#include "gf/export/expression/line_breaks.h"
#include "lib/base/utf8.h"

typedef struct {
    wgf_output *out;
    const wgf_moments_report *report;
    wgf_printer printer; /* of the forms in n */
    slong label_width;
    bool rounded; /* whether a value was rounded without --digits */
} moments_page;

typedef void line_visitor(moments_page *self, wgf_moment_index at);

/* Means, variances, covariances, and then the cumulants that are none of these. */
static void visit_lines(moments_page *self, line_visitor *visit)
{
    slong rows = self->report->counts.length;
    for (slong row = 0; row < rows; row++) {
        visit(self, (wgf_moment_index){WGF_MOMENT_MEAN, row, 0});
    }
    for (slong row = 0; row < rows; row++) {
        visit(self, (wgf_moment_index){WGF_MOMENT_COVARIANCE, row, row});
    }
    for (slong row = 0; row < rows; row++) {
        for (slong column = row + 1; column < rows; column++) {
            visit(self, (wgf_moment_index){WGF_MOMENT_COVARIANCE, row, column});
        }
    }
    for (slong order = 3; order <= self->report->orders; order++) {
        for (slong row = 0; row < rows; row++) {
            visit(self, (wgf_moment_index){WGF_MOMENT_CUMULANTS, row, order - 1});
        }
    }
}

static void measure_label(moments_page *self, wgf_moment_index at)
{
    wgf_buffer label = {0};
    wgf_put_moment_symbol(&label, &self->printer, self->report->found, at);
    self->label_width = FLINT_MAX(self->label_width, wgf_utf8_length(label.bytes));
    wgf_buffer_clear(&label);
}

static bool is_too_long(const moments_page *self, wgf_moment_index at)
{
    const wgf_moments_report *report = self->report;
    if (report->length >= 0) {
        return wgf_is_long_number(wgf_moment_exact(report, at, WGF_PART_VALUE));
    }
    bool is_long = false;
    for (slong power = wgf_moment_degree(report->found, at); power >= 0; power--) {
        is_long = is_long || wgf_is_long_number(wgf_moment_coefficient(report->found, at, power));
    }
    return is_long && report->query->source->symbols->count == 0;
}

static char *rounded_text(const wgf_moments_report *report, const wgf_formula *value)
{
    return wgf_rounded_text(value, report->digits > 0 ? report->digits : WGF_DIGITS_TO_READ);
}

static void put_decimal_term(wgf_buffer *sum, const moments_page *self, wgf_moment_index at,
                             slong power)
{
    const wgf_formula *coefficient = wgf_moment_coefficient(self->report->found, at, power);
    if (coefficient == NULL) {
        wgf_put_periodic_term(sum, &self->printer, power);
    } else if (!wgf_formula_is_zero(coefficient)) {
        char *text = rounded_text(self->report, coefficient);
        wgf_put_summand(sum, text);
        wgf_free(text);
        wgf_buffer_puts(sum, power > 0 ? " n" : "");
        if (power > 1) {
            wgf_buffer_printf(sum, "^%ld", power);
        }
    }
}

static char *decimal_text(const moments_page *self, wgf_moment_index at)
{
    const wgf_moments_report *report = self->report;
    if (wgf_moment_ball(report, at) != NULL) {
        return wgf_ball_text(wgf_moment_ball(report, at), report->digits);
    }
    if (report->length >= 0) {
        return rounded_text(report, wgf_moment_exact(report, at, WGF_PART_VALUE));
    }
    wgf_buffer sum = {0};
    for (slong power = wgf_moment_degree(report->found, at); power >= 0; power--) {
        put_decimal_term(&sum, self, at, power);
    }
    wgf_buffer_puts(&sum, sum.length == 0 ? "0" : "");
    return wgf_buffer_release(&sum);
}

static char *exact_text(const moments_page *self, wgf_moment_index at)
{
    const wgf_moments_report *report = self->report;
    if (report->length >= 0) {
        return wgf_formula_text(self->out, wgf_moment_exact(report, at, WGF_PART_VALUE));
    }
    wgf_buffer sum = {0};
    wgf_print_form(&sum, &self->printer, report->found, at);
    return wgf_buffer_release(&sum);
}

static void write_line(moments_page *self, wgf_moment_index at)
{
    if (!wgf_output_poll(self->out)) {
        return;
    }
    const wgf_moments_report *report = self->report;
    bool decimal = report->digits > 0 || is_too_long(self, at);
    self->rounded |= decimal && report->digits == 0;
    char *value = decimal ? decimal_text(self, at) : exact_text(self, at);
    wgf_buffer line = {0};
    wgf_put_moment_symbol(&line, &self->printer, report->found, at);
    int padding = (int)(self->label_width - wgf_utf8_length(line.bytes));
    wgf_buffer_printf(&line, "%*s  %s ", padding, "", decimal ? "≈" : "=");
    if (report->query->source->symbols->count > 0) {
        slong column = wgf_utf8_length(line.bytes);
        wgf_put_wrapped(&line, value, column, column, NULL);
    } else {
        wgf_buffer_puts(&line, value);
    }
    if (wgf_output_poll(self->out)) {
        wgf_output_printf(self->out, "%s\n", line.bytes);
    }
    wgf_buffer_clear(&line);
    wgf_free(value);
}

void wgf_write_moments_text(const wgf_call *call, const wgf_moments_report *report)
{
    wgf_ring *ring = wgf_length_ring(report->query->source->symbols);
    moments_page self = {.out = call->out,
                         .report = report,
                         .printer = wgf_printer_make(ring, WGF_NOTATION_TEXT, NULL, call->ctx)};
    wgf_write_heading(call->out, report->query, true);
    wgf_buffer scope = {0};
    wgf_put_valid_lengths(&scope, &self.printer, report->found);
    wgf_output_printf(call->out, "%s\n", scope.bytes);
    visit_lines(&self, measure_label);
    visit_lines(&self, write_line);
    wgf_buffer_truncate(&scope, 0);
    wgf_put_exact_forms(&scope, &self.printer, report->found);
    if (scope.length > 0) {
        wgf_output_printf(call->out, "\n%s\n", scope.bytes);
    }
    wgf_buffer_clear(&scope);
    wgf_write_rounding_remark(call->out, self.rounded);
    wgf_printer_clear(&self.printer);
    wgf_ring_release(ring);
}
