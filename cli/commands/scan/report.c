#include "cli/commands/scan/report.h"

#include <math.h>
#include <stdlib.h>

#include "gf/export/export.h"
#include "lib/base/memory.h"
#include "lib/base/parallel.h"

enum {
    ROWS_PER_TASK = 256,
    TASKS_PER_ROUND = 64,
    DISCOVERIES_PER_FALSE_ONE = 20
};

const char *const wgf_scan_label_keys[] = {
    [WGF_SCAN_LABEL_RECORD] = "record",
    [WGF_SCAN_LABEL_NAME] = "name",
    [WGF_SCAN_LABEL_PATTERN] = "pattern",
    [WGF_SCAN_LABEL_NOTE] = "note",
};

const char *const wgf_scan_value_keys[] = {
    [WGF_SCAN_VALUE_EXPECTED] = "expected",
    [WGF_SCAN_VALUE_SD] = "sd",
    [WGF_SCAN_VALUE_AT_LEAST] = "p_at_least",
    [WGF_SCAN_VALUE_AT_MOST] = "p_at_most",
    [WGF_SCAN_VALUE_FOLD] = "fold",
    [WGF_SCAN_VALUE_Z] = "z",
    [WGF_SCAN_VALUE_Q] = "q",
};

void wgf_scan_report_clear(wgf_scan_report *report)
{
    json_decref(report->summary);
    wgf_scan_results_free(report->results);
    wgf_free(report->order);
    *report = (wgf_scan_report){0};
}

slong wgf_scan_report_row(const wgf_scan_report *report, slong place)
{
    return report->order != NULL ? report->order[place] : place;
}

typedef struct {
    arf_t tail;
    slong row;
} surprise;

static int by_tail(const void *left, const void *right)
{
    const surprise *first = left;
    const surprise *second = right;
    int order = arf_cmp(first->tail, second->tail);
    return order != 0 ? order : first->row < second->row ? -1 : 1;
}

slong *wgf_rows_by_tail(const wgf_scan_results *results)
{
    slong count = wgf_scan_results_rows(results);
    surprise *rows = WGF_NEW(surprise, count);
    arb_t ball;
    arb_init(ball);
    for (slong row = 0; row < count; row++) {
        rows[row].row = row;
        arf_init(rows[row].tail);
        arf_pos_inf(rows[row].tail);
        for (wgf_scan_value tail = WGF_SCAN_VALUE_AT_LEAST; tail <= WGF_SCAN_VALUE_AT_MOST;
             tail++) {
            if (wgf_scan_results_value(ball, results, row, tail)) {
                arf_min(rows[row].tail, rows[row].tail, arb_midref(ball));
            }
        }
    }
    qsort(rows, (size_t)count, sizeof *rows, by_tail);
    slong *order = WGF_NEW(slong, count);
    for (slong place = 0; place < count; place++) {
        order[place] = rows[place].row;
        arf_clear(rows[place].tail);
    }
    arb_clear(ball);
    wgf_free(rows);
    return order;
}

wgf_verdict wgf_row_verdict(const wgf_scan_results *results, slong row)
{
    arb_ptr balls = _arb_vec_init(2);
    wgf_verdict verdict = WGF_AS_EXPECTED;
    arb_one(balls + 1);
    arb_div_ui(balls + 1, balls + 1, DISCOVERIES_PER_FALSE_ONE, FLINT_BITS);
    if (wgf_scan_results_value(balls, results, row, WGF_SCAN_VALUE_Q) && arb_lt(balls, balls + 1)) {
        wgf_scan_results_value(balls, results, row, WGF_SCAN_VALUE_AT_LEAST);
        wgf_scan_results_value(balls + 1, results, row, WGF_SCAN_VALUE_AT_MOST);
        verdict = arb_lt(balls, balls + 1) ? WGF_ENRICHED : WGF_DEPLETED;
    }
    _arb_vec_clear(balls, 2);
    return verdict;
}

char *wgf_scan_value_text(const arb_t ball, wgf_scan_value value, slong digits)
{
    if (value == WGF_SCAN_VALUE_Z && arb_contains_zero(ball) &&
        mag_cmp_2exp_si(arb_radref(ball), -8) < 0) {
        return wgf_copy_text("0");
    }
    double size = value == WGF_SCAN_VALUE_EXPECTED ? arf_get_d(arb_midref(ball), ARF_RND_UP) : 0;
    slong shown = size >= 1 ? FLINT_MAX(digits, (slong)log10(size + 1) + 1) : digits;
    char *text = wgf_decimal_of_arb(ball, shown);
    /* However narrow, a ball round 0.25 cannot be rounded to one digit, but it can to two. */
    return text != NULL ? text : wgf_decimal_of_arb(ball, shown + 1);
}

typedef struct {
    const wgf_scan_report *report;
    const wgf_call *call;
    wgf_scan_row_writer *write;
    slong first;
    char *texts[TASKS_PER_ROUND];
    size_t sizes[TASKS_PER_ROUND];
} writing;

static wgf_status write_some(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    writing *job = data;
    slong first = job->first + index * ROWS_PER_TASK;
    slong end = FLINT_MIN(first + ROWS_PER_TASK, wgf_scan_results_rows(job->report->results));
    FILE *out = open_memstream(&job->texts[index], &job->sizes[index]);
    for (slong place = first; out != NULL && place < end; place++) {
        job->write(out, job->report, place, job->call);
    }
    if (out == NULL || (ferror(out) | fclose(out)) != 0) {
        return wgf_fail(ctx, WGF_FAILED, "cannot write the rows: out of memory");
    }
    return WGF_OK;
}

wgf_status wgf_write_scan_rows(const wgf_scan_report *report, wgf_scan_row_writer *write,
                               const wgf_call *call)
{
    slong rows = wgf_scan_results_rows(report->results);
    wgf_status status = WGF_OK;
    for (slong first = 0; status == WGF_OK && first < rows;) {
        writing job = {.report = report, .call = call, .write = write, .first = first};
        slong tasks = FLINT_MIN((rows - first - 1) / ROWS_PER_TASK + 1, TASKS_PER_ROUND);
        status = wgf_parallel(write_some, &job, tasks, NULL, call->ctx);
        for (slong i = 0; i < tasks; i++) {
            if (status == WGF_OK) {
                fwrite(job.texts[i], 1, job.sizes[i], call->out);
            }
            free(job.texts[i]);
        }
        first += tasks * ROWS_PER_TASK;
    }
    return status;
}
