/* The counts by length and by number of letters: Stirling's triangle, and for border arrays Table
 * 3.1 of Moore, Smyth and Miller, with a row for each length. */
#include <math.h>

#include "cli/commands/distinct/questions.h"
#include "cli/output/formula.h"
#include "cli/output/table.h"
#include "lib/base/memory.h"

/* All strings with k letters, and those whose k-th comes only in the last place, or earlier. */
enum {
    ALL,
    LAST,
    EARLIER,
    PARTS
};

enum {
    FIRST_SPLIT = 3 /* with fewer letters, at most one string has its newest only at the end */
};

/* The strings of one length. Each vector has an entry for each number of letters from 0. */
typedef struct {
    fmpz_t total;
    fmpz *parts[PARTS];
} length_counts;

static const char *const part_keys[PARTS] = {"by_letters", "last", "earlier"};

static wgf_status count_row(length_counts *row, wgf_distinct_kind kind, slong length, slong most,
                            wgf_context *ctx)
{
    for (int part = 0; part < PARTS; part++) {
        row->parts[part] = _fmpz_vec_init(most + 1);
    }
    wgf_status status =
        wgf_distinct_by_letters(row->parts[ALL], row->parts[LAST], kind, length, most, ctx);
    _fmpz_vec_sum(row->total, row->parts[ALL], most + 1);
    if (kind == WGF_DISTINCT_BORDERS) {
        _fmpz_vec_sub(row->parts[EARLIER], row->parts[ALL], row->parts[LAST], most + 1);
    }
    return status;
}

static void write_json(wgf_output *out, const length_counts *rows, slong longest, slong most,
                       bool splits)
{
    wgf_json_begin(out, WGF_JSON_INDENTED);
    wgf_json_open(out, "rows", WGF_EVENT_LIST);
    for (slong i = 0; i < longest && wgf_output_poll(out); i++) {
        wgf_json_open(out, NULL, WGF_EVENT_OBJECT);
        wgf_json_natural(out, "length", i + 1);
        wgf_json_fmpz(out, "count", rows[i].total);
        for (int part = 0; part < (splits ? PARTS : 1); part++) {
            wgf_json_open(out, part_keys[part], WGF_EVENT_LIST);
            for (slong k = 0; k <= most; k++) {
                wgf_json_fmpz(out, NULL, rows[i].parts[part] + k);
            }
            wgf_json_close(out);
        }
        wgf_json_close(out);
    }
    wgf_json_end(out);
}

static int parts_for(slong letters, bool splits)
{
    return splits && letters >= FIRST_SPLIT ? PARTS : 1;
}

/* Programs get headings that are names in R and Python. */
static void add_columns(wgf_table *table, slong most, bool splits, bool is_text)
{
    const char *gap = is_text ? " " : "_";
    wgf_table_column(table, is_text ? "n" : "length", WGF_COLUMN_NUMBER);
    wgf_table_column(table, is_text ? "all" : "count", WGF_COLUMN_NUMBER);
    for (slong k = 1; k <= most; k++) {
        for (int part = 0; part < parts_for(k, splits); part++) {
            char heading[40];
            snprintf(heading, sizeof heading, "k%s%ld%s%s", is_text ? "=" : "", k,
                     part > 0 ? gap : "", part > 0 ? part_keys[part] : "");
            wgf_table_column(table, heading, WGF_COLUMN_NUMBER);
        }
    }
}

static void write_table(const wgf_call *call, const length_counts *rows, slong longest, slong most,
                        bool splits)
{
    wgf_table table = {0};
    add_columns(&table, most, splits, call->format == WGF_FORMAT_TEXT);
    for (slong i = 0; i < longest && wgf_output_poll(call->out); i++) {
        wgf_table_cell(&table, "%ld", i + 1);
        wgf_table_take(&table, fmpz_get_str(NULL, 10, rows[i].total));
        for (slong k = 1; k <= most; k++) {
            for (int part = 0; part < parts_for(k, splits); part++) {
                wgf_table_take(&table, fmpz_get_str(NULL, 10, rows[i].parts[part] + k));
            }
        }
    }
    if (call->format == WGF_FORMAT_TEXT) {
        wgf_output_printf(call->out, "Canonical strings of length n with exactly k letters.\n%s\n",
                          splits && most >= FIRST_SPLIT
                              ? "The k-th letter comes only in the last place, or earlier.\n"
                              : "");
    }
    wgf_table_write(call->out, &table, call->format);
}

wgf_status wgf_answer_distinct_table(const wgf_call *call, wgf_distinct_kind kind, slong longest,
                                     slong most)
{
    most = FLINT_MIN(most, wgf_distinct_most_letters(kind, longest));
    /* The digits are held as integers and again as a table. */
    double cell_bytes = 200 + (double)longest * log10((double)most + 1);
    wgf_status status =
        wgf_check(call->ctx, WGF_LIMIT_MEMORY, (double)longest * ((double)most + 1) * cell_bytes,
                  "this table",
                  "ask for shorter strings, or for one number with " WGF_OPTION("exact-letters"));
    if (status != WGF_OK) {
        return status;
    }
    length_counts *rows = WGF_NEW(length_counts, longest);
    /* The longest comes first, so that a refusal comes at once. */
    for (slong length = longest; length >= 1 && status == WGF_OK; length--) {
        status = count_row(&rows[length - 1], kind, length, most, call->ctx);
    }
    if (status == WGF_OK && call->format == WGF_FORMAT_JSON) {
        write_json(call->out, rows, longest, most, kind == WGF_DISTINCT_BORDERS);
    } else if (status == WGF_OK) {
        write_table(call, rows, longest, most, kind == WGF_DISTINCT_BORDERS);
    }
    for (slong i = longest - 1; i >= 0 && rows[i].parts[ALL] != NULL; i--) {
        fmpz_clear(rows[i].total);
        for (int part = 0; part < PARTS; part++) {
            _fmpz_vec_clear(rows[i].parts[part], most + 1);
        }
    }
    wgf_free(rows);
    return status;
}
