/* The moments for reading: a line for each, since formulas do not fit in a grid. */
#include <string.h>

#include "cli/moments/report.h"

typedef struct {
    const cli_moments *report;
    wgf_ring *ring; /* of the linear forms */
    cli_table table;
    bool rounded;
} page;

/* A part as a decimal, or NULL if it oscillates. */
static char *decimal_part(const cli_moments *report, cli_moment at, wgf_part part)
{
    if (report->digits == 0) {
        const wgf_formula *value = cli_moment_exact(report, at, part);
        return value != NULL ? cli_decimal_text(value) : NULL;
    }
    arb_t ball;
    arb_init(ball);
    char *text =
        cli_moment_ball(ball, report, at, part) ? cli_ball_text(ball, report->digits) : NULL;
    arb_clear(ball);
    return text;
}

/* Adds a term, which it frees, to a sum. NULL is no term. */
static void put_term(wgf_buffer *text, char *term)
{
    if (term != NULL && strcmp(term, "0") != 0) {
        bool negative = term[0] == '-';
        if (text->length == 0) {
            wgf_buffer_puts(text, term);
        } else {
            wgf_buffer_printf(text, " %c %s", negative ? '-' : '+', term + negative);
        }
    }
    wgf_free(term);
}

static void put_decimal_form(wgf_buffer *text, const cli_moments *report, cli_moment at)
{
    char *rate = decimal_part(report, at, WGF_PART_RATE);
    if (strcmp(rate, "0") != 0) {
        wgf_buffer_printf(text, "%s n", rate);
    }
    wgf_free(rate);
    put_term(text, decimal_part(report, at, WGF_PART_CONSTANT));
}

/* The two parts keep their own denominators, and the one that matters comes first. */
static void put_exact_form(wgf_buffer *text, const page *self, cli_moment at)
{
    wgf_formula *term = cli_linear_term(self->report, at, self->ring);
    const wgf_formula *constant = cli_moment_exact(self->report, at, WGF_PART_CONSTANT);
    put_term(text, wgf_formula_string(term, WGF_NOTATION_TEXT));
    put_term(text, constant != NULL ? wgf_formula_string(constant, WGF_NOTATION_TEXT) : NULL);
    wgf_formula_free(term);
}

static char *linear_text(bool *rounded, const page *self, cli_moment at)
{
    const cli_moments *report = self->report;
    const wgf_formula *constant = cli_moment_exact(report, at, WGF_PART_CONSTANT);
    bool is_long = self->ring->count == 1 &&
                   (cli_is_long_number(cli_moment_exact(report, at, WGF_PART_RATE)) ||
                    cli_is_long_number(constant));
    wgf_buffer sum = {0};
    if (report->digits > 0 || is_long) {
        put_decimal_form(&sum, report, at);
    } else {
        put_exact_form(&sum, self, at);
    }
    put_term(&sum, constant == NULL ? wgf_copy_text("a periodic term") : NULL);
    wgf_buffer text = {0};
    bool unasked = is_long && report->digits == 0;
    wgf_buffer_printf(&text, "%s%s", unasked ? "≈ " : "", sum.length > 0 ? sum.bytes : "0");
    *rounded = *rounded || unasked;
    wgf_buffer_clear(&sum);
    return wgf_buffer_release(&text);
}

static char *text_of(page *self, cli_moment at)
{
    const cli_moments *report = self->report;
    if (report->length < 0) {
        return linear_text(&self->rounded, self, at);
    }
    return report->digits > 0
               ? decimal_part(report, at, WGF_PART_VALUE)
               : cli_brief_text(&self->rounded, cli_moment_exact(report, at, WGF_PART_VALUE));
}

static void add_line(page *self, cli_moment at)
{
    const wgf_query *query = self->report->query;
    const wgf_id *counts = self->report->counts.items;
    const char *variable = wgf_query_variable(query, counts[at.row]);
    wgf_buffer label = {0};
    if (at.kind == CLI_MEAN) {
        wgf_buffer_printf(&label, "E[%s]", variable);
    } else if (at.kind == CLI_CUMULANTS) {
        wgf_buffer_printf(&label, "κ%ld[%s]", (long)at.column + 1, variable);
    } else if (at.row == at.column) {
        wgf_buffer_printf(&label, "Var[%s]", variable);
    } else {
        wgf_buffer_printf(&label, "Cov[%s, %s]", variable,
                          wgf_query_variable(query, counts[at.column]));
    }
    char *text = text_of(self, at);
    bool rounded = strncmp(text, "≈", strlen("≈")) == 0;
    cli_table_cell(&self->table, "%s", label.bytes);
    cli_table_cell(&self->table, "%s%s",
                   rounded                    ? ""
                   : self->report->digits > 0 ? "≈ "
                                              : "= ",
                   text);
    wgf_buffer_clear(&label);
    wgf_free(text);
}

void cli_moments_write_text(const cli_call *call, const cli_moments *report)
{
    slong rows = report->counts.length;
    page self = {.report = report, .ring = cli_linear_ring(report)};
    cli_table_column(&self.table, "", CLI_WORDS);
    cli_table_column(&self.table, "", CLI_WORDS);
    for (slong row = 0; row < rows; row++) {
        add_line(&self, (cli_moment){CLI_MEAN, row, 0});
    }
    for (slong row = 0; row < rows; row++) {
        add_line(&self, (cli_moment){CLI_COVARIANCE, row, row});
    }
    for (slong row = 0; row < rows; row++) {
        for (slong column = row + 1; column < rows; column++) {
            add_line(&self, (cli_moment){CLI_COVARIANCE, row, column});
        }
    }
    for (slong order = 3; order <= report->orders; order++) {
        for (slong row = 0; row < rows; row++) {
            add_line(&self, (cli_moment){CLI_CUMULANTS, row, order - 1});
        }
    }
    char *scope = cli_moments_scope(report);
    cli_write_heading(call->out, report->query, true);
    fprintf(call->out, "%s:", scope); /* the table's empty headings end the line */
    cli_table_write(call->out, &self.table, CLI_TEXT);
    cli_write_rounding_remark(call->out, self.rounded);
    wgf_free(scope);
    cli_table_clear(&self.table);
    wgf_ring_release(self.ring);
}
