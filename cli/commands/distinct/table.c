/* The counts by length and by number of letters: Stirling's triangle, and for border arrays Table
 * 3.1 of Moore, Smyth and Miller, with a row for each length. */
#include <math.h>

#include "cli/commands/distinct/questions.h"
#include "cli/output/record.h"
#include "cli/process/progress.h"
#include "lib/base/memory.h"

enum {
    FIRST_SPLIT = 3 /* with fewer letters, at most one string has its newest only at the end */
};

static json_t *json_numbers(const fmpz *numbers, slong count)
{
    json_t *list = json_array();
    for (slong i = 0; i < count; i++) {
        json_array_append_new(list, wgf_json_fmpz(numbers + i));
    }
    return list;
}

static wgf_status make_row(json_t **row, wgf_distinct_kind kind, slong length, slong most,
                           wgf_context *ctx)
{
    fmpz *counts = _fmpz_vec_init(most + 1);
    fmpz *last = _fmpz_vec_init(most + 1);
    fmpz_t total;
    fmpz_init(total);
    wgf_status status = wgf_distinct_by_letters(counts, last, kind, length, most, ctx);
    if (status == WGF_OK) {
        _fmpz_vec_sum(total, counts, most + 1);
        *row = json_pack("{sIsoso}", "length", (json_int_t)length, "count", wgf_json_fmpz(total),
                         "by_letters", json_numbers(counts, most + 1));
    }
    if (status == WGF_OK && kind == WGF_DISTINCT_BORDERS) {
        _fmpz_vec_sub(counts, counts, last, most + 1);
        json_object_set_new(*row, "last", json_numbers(last, most + 1));
        json_object_set_new(*row, "earlier", json_numbers(counts, most + 1));
    }
    fmpz_clear(total);
    _fmpz_vec_clear(counts, most + 1);
    _fmpz_vec_clear(last, most + 1);
    return status;
}

static int parts_for(slong letters, bool splits)
{
    return splits && letters >= FIRST_SPLIT ? 3 : 1;
}

/* Programs get headings that are names in R and Python. */
static void add_columns(wgf_table *table, slong most, bool splits, bool is_text)
{
    static const char *const parts[] = {"", "last", "earlier"};
    const char *gap = is_text ? " " : "_";
    wgf_table_column(table, is_text ? "n" : "length", WGF_COLUMN_NUMBER);
    wgf_table_column(table, is_text ? "all" : "count", WGF_COLUMN_NUMBER);
    for (slong k = 1; k <= most; k++) {
        for (int part = 0; part < parts_for(k, splits); part++) {
            char heading[40];
            snprintf(heading, sizeof heading, "k%s%ld%s%s", is_text ? "=" : "", k,
                     part > 0 ? gap : "", parts[part]);
            wgf_table_column(table, heading, WGF_COLUMN_NUMBER);
        }
    }
}

static void write_table(const wgf_call *call, const json_t *rows, slong most, bool splits)
{
    static const char *const keys[] = {"by_letters", "last", "earlier"};
    wgf_table table = {0};
    add_columns(&table, most, splits, call->format == WGF_FORMAT_TEXT);
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        wgf_record_cell(&table, json_object_get(row, "length"));
        wgf_record_cell(&table, json_object_get(row, "count"));
        for (slong k = 1; k <= most; k++) {
            for (int part = 0; part < parts_for(k, splits); part++) {
                wgf_record_cell(&table,
                                json_array_get(json_object_get(row, keys[part]), (size_t)k));
            }
        }
    }
    if (call->format == WGF_FORMAT_TEXT) {
        fprintf(call->out, "Canonical strings of length n with exactly k letters.\n%s\n",
                splits && most >= FIRST_SPLIT
                    ? "The k-th letter comes only in the last place, or earlier.\n"
                    : "");
    }
    wgf_table_write(call->out, &table, call->format);
    wgf_table_clear(&table);
}

wgf_status wgf_answer_distinct_table(const wgf_call *call, wgf_distinct_kind kind, slong longest,
                                     slong most)
{
    most = FLINT_MIN(most, wgf_distinct_most_letters(kind, longest));
    /* The digits are held as JSON and again as a table. */
    double cell_bytes = 200 + (double)longest * log10((double)most + 1);
    wgf_status status =
        wgf_check(call->ctx, WGF_LIMIT_MEMORY, (double)longest * ((double)most + 1) * cell_bytes,
                  "this table", "ask for shorter strings, or for one number with -k");
    json_t *rows = json_array();
    /* The longest comes first, so that a refusal comes at once. */
    for (slong length = longest; length >= 1 && status == WGF_OK; length--) {
        json_t *row = NULL;
        status = make_row(&row, kind, length, most, call->ctx);
        json_array_insert_new(rows, 0, row);
    }
    cli_end_progress();
    if (status == WGF_OK && call->format == WGF_FORMAT_JSON) {
        wgf_json_write(call->out, json_pack("{sO}", "rows", rows));
    } else if (status == WGF_OK) {
        write_table(call, rows, most, kind == WGF_DISTINCT_BORDERS);
    }
    json_decref(rows);
    return status;
}
