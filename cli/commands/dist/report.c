#include "cli/commands/dist/report.h"

#include <math.h>
#include <string.h>

#include "cli/output/formula.h"
#include "gf/stats/distribution/rough.h"
#include "lib/model/query_internal.h"

enum {
    WIDEST_EXACT = 32, /* a longer number would push the chart off the screen */
    BAR_WIDTH = 32
};

typedef enum {
    WEIGHT,
    PROBABILITY
} quantity;

static const wgf_formula *exact_value(const wgf_dist_report *rows, slong row, quantity which)
{
    return which == WEIGHT ? wgf_distribution_weight(rows->found, row)
                           : wgf_distribution_probability(rows->found, row);
}

static arb_srcptr ball_value(const wgf_dist_report *rows, slong row, quantity which)
{
    return which == WEIGHT ? wgf_distribution_weight_ball(rows->found, row)
                           : wgf_distribution_probability_ball(rows->found, row);
}

static void write_json_value(wgf_output *out, const wgf_dist_report *rows, slong row,
                             quantity which)
{
    const char *key = which == WEIGHT ? "weight" : "probability";
    if (rows->digits > 0) {
        wgf_json_ball(out, key, ball_value(rows, row, which), rows->digits);
    } else {
        wgf_json_formula(out, key, exact_value(rows, row, which));
    }
}

static void write_json(wgf_output *out, const wgf_dist_report *rows)
{
    wgf_json_begin(out, WGF_JSON_LINE_PER_KEY);
    wgf_json_legend(out, rows->query);
    out->json.line_depth = WGF_JSON_ONE_LINE; /* for all that precedes the rows */
    wgf_json_natural(out, "length", rows->length);
    if (rows->digits > 0) {
        wgf_json_ball(out, "omitted", wgf_distribution_omitted(rows->found), 1);
    }
    wgf_json_rows(out, "rows");
    for (slong row = 0; row < wgf_distribution_rows(rows->found) && wgf_output_poll(out); row++) {
        wgf_json_open(out, NULL, WGF_EVENT_OBJECT);
        wgf_json_open(out, "counts", WGF_EVENT_LIST);
        for (slong i = 0; i < rows->free_counts.length; i++) {
            wgf_json_natural(out, NULL, wgf_distribution_value(rows->found, row, i));
        }
        wgf_json_close(out);
        write_json_value(out, rows, row, WEIGHT);
        write_json_value(out, rows, row, PROBABILITY);
        wgf_json_close(out);
    }
    wgf_json_end(out);
}

/* A column of values: exact in a notation if `digits` is 0, else decimals. */
typedef struct {
    const char *heading;
    quantity which;
    slong digits;
} value_column;

static char *value_text(wgf_output *out, const wgf_dist_report *rows, slong row, value_column shown,
                        wgf_notation notation)
{
    if (shown.digits == 0) {
        return wgf_exact_text(out, exact_value(rows, row, shown.which), notation);
    }
    if (rows->digits > 0) {
        return wgf_ball_text(ball_value(rows, row, shown.which), shown.digits);
    }
    return wgf_rounded_text(exact_value(rows, row, shown.which), shown.digits);
}

/* A count's column has the name that the user gave it, or else its variable. */
static const char *count_heading(const wgf_query *query, slong count)
{
    bool is_named =
        wgf_query_counts(query) == wgf_patterns_count(query->patterns) &&
        strcmp(wgf_query_name(query, count), wgf_patterns_text(query->patterns, count)) != 0;
    return is_named ? wgf_query_name(query, count) : wgf_query_variable(query, count);
}

static void add_bar(wgf_table *table, double share)
{
    static const char *const eighths[] = {"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"};
    long length = lround(share * BAR_WIDTH * 8);
    wgf_buffer bar = {0};
    for (long i = 0; i < length / 8; i++) {
        wgf_buffer_puts(&bar, "█");
    }
    wgf_table_cell(table, "%s%s", wgf_buffer_text(&bar), eighths[length % 8]);
    wgf_buffer_clear(&bar);
}

/* `columns` ends with one that has no heading. */
static void write_table(const wgf_call *call, const wgf_dist_report *rows,
                        const value_column *columns)
{
    bool is_text = call->format == WGF_FORMAT_TEXT;
    wgf_notation notation = is_text ? WGF_NOTATION_TEXT : WGF_NOTATION_PLAIN;
    bool has_numbers = rows->query->source->numbers != NULL;
    bool has_bars = is_text && has_numbers && rows->free_counts.length == 1;
    wgf_table table = {0};
    for (slong i = 0; i < rows->free_counts.length; i++) {
        wgf_table_column(&table, count_heading(rows->query, rows->free_counts.items[i]),
                         WGF_COLUMN_NUMBER);
    }
    for (const value_column *shown = columns; shown->heading != NULL; shown++) {
        bool set_left = is_text && (shown->digits > 0 || !has_numbers);
        wgf_table_column(&table, shown->heading, set_left ? WGF_COLUMN_TEXT : WGF_COLUMN_NUMBER);
    }
    double tallest = 0;
    for (slong row = 0;
         has_bars && row < wgf_distribution_rows(rows->found) && wgf_output_poll(call->out);
         row++) {
        tallest = fmax(tallest, wgf_rough_chance(rows->found, row));
    }
    if (has_bars) {
        wgf_table_column(&table, "", WGF_COLUMN_TEXT);
    }
    for (slong row = 0; row < wgf_distribution_rows(rows->found) && wgf_output_poll(call->out);
         row++) {
        for (slong i = 0; i < rows->free_counts.length; i++) {
            wgf_table_cell(&table, "%ld", wgf_distribution_value(rows->found, row, i));
        }
        for (const value_column *shown = columns; shown->heading != NULL; shown++) {
            wgf_table_take(&table, value_text(call->out, rows, row, *shown, notation));
        }
        if (has_bars) {
            add_bar(&table, wgf_rough_chance(rows->found, row) / tallest);
        }
    }
    wgf_table_write(call->out, &table, call->format);
}

static bool are_short(const wgf_dist_report *rows, quantity which)
{
    fmpq_t number;
    fmpq_init(number);
    bool fits = true;
    for (slong row = 0; fits && row < wgf_distribution_rows(rows->found); row++) {
        wgf_formula_get_fmpq(number, exact_value(rows, row, which));
        fits =
            fmpz_sizeinbase(fmpq_numref(number), 10) + fmpz_sizeinbase(fmpq_denref(number), 10) <=
            WIDEST_EXACT;
    }
    fmpq_clear(number);
    return fits;
}

static void write_exact_text(const wgf_call *call, const wgf_dist_report *rows)
{
    const wgf_source *source = rows->query->source;
    value_column exact = source->counting ? (value_column){"texts", WEIGHT, 0}
                                          : (value_column){"exact", PROBABILITY, 0};
    value_column decimal = {"probability", PROBABILITY, WGF_DIGITS_TO_READ};
    if (source->numbers == NULL) {
        exact.heading = source->counting ? exact.heading : decimal.heading;
        write_table(call, rows, (const value_column[]){exact, {0}});
    } else if (are_short(rows, exact.which)) {
        write_table(call, rows, (const value_column[]){exact, decimal, {0}});
    } else {
        write_table(call, rows, (const value_column[]){decimal, {0}});
        wgf_output_puts(call->out,
                        "\nThe exact values are long; --format tsv, csv or json gives them.\n");
    }
}

static void write_text(const wgf_call *call, const wgf_dist_report *rows)
{
    wgf_write_heading(call->out, rows->query, rows->digits > 0);
    if (wgf_distribution_rows(rows->found) == 0) {
        wgf_output_printf(call->out, "There are no such texts of length %ld.\n", rows->length);
        return;
    }
    wgf_output_printf(
        call->out, "Length %ld%s:\n\n", rows->length,
        wgf_query_is_restricted(rows->query) ? ", with probabilities among these texts" : "");
    if (rows->digits == 0) {
        write_exact_text(call, rows);
    } else {
        write_table(call, rows,
                    (const value_column[]){{"probability", PROBABILITY, rows->digits}, {0}});
    }
    if (rows->digits > 0 && !arb_is_zero(wgf_distribution_omitted(rows->found))) {
        wgf_output_printf(call->out,
                          "\nAll other rows together have a probability of at most 1e-%ld.\n",
                          rows->digits);
    }
}

void wgf_write_dist(const wgf_call *call, const wgf_dist_report *rows)
{
    if (call->format == WGF_FORMAT_JSON) {
        write_json(call->out, rows);
    } else if (call->format == WGF_FORMAT_TEXT) {
        write_text(call, rows);
    } else {
        const value_column columns[] = {
            {"weight", WEIGHT, rows->digits},
            {"probability", PROBABILITY, rows->digits},
            {rows->digits == 0 ? "decimal" : NULL, PROBABILITY, WGF_DIGITS_OF_A_DOUBLE},
            {0}};
        write_table(call, rows, columns);
    }
}
