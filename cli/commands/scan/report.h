/* The outcome of a scan, and its writers. */
#ifndef WGF_CLI_COMMANDS_SCAN_REPORT_H
#define WGF_CLI_COMMANDS_SCAN_REPORT_H

#include "cli/commands/scan/summary.h"
#include "gf/stats/scan/results_internal.h"
#include "lib/base/buffer.h"

enum {
    WGF_USUAL_SCAN_DIGITS = 6
};

/* `{0}` is the empty report. */
typedef struct {
    json_t *summary;
    wgf_scan_results *results;
    slong *order; /* the rows as they are written, or NULL for their own order */
} wgf_scan_report;

/* What a row shows at a false discovery rate of 5 %. */
typedef enum {
    WGF_AS_EXPECTED,
    WGF_ENRICHED,
    WGF_DEPLETED
} wgf_verdict;

/* The key of each wgf_scan_label and wgf_scan_value, in JSON and as a column. */
extern const char *const wgf_scan_label_keys[WGF_SCAN_LABEL_NOTE + 1];
extern const char *const wgf_scan_value_keys[WGF_SCAN_VALUE_Q + 1];

/* Frees the parts. */
void wgf_scan_report_clear(wgf_scan_report *report);

/* The row that is written at `place`. */
slong wgf_scan_report_row(const wgf_scan_report *report, slong place);

/* The rows by their smaller tail, those without tails last, for wgf_free. */
slong *wgf_rows_by_tail(const wgf_scan_results *results);

/* The verdict on a row; one without a q has none but WGF_AS_EXPECTED. */
wgf_verdict wgf_row_verdict(const wgf_scan_results *results, slong row);

/* A value's certain digits, up to `digits` but never fewer than an expected count has before its
 * point, for wgf_free; NULL if it has none. A z that cannot be told from 0 is "0". */
char *wgf_scan_value_text(const arb_t ball, wgf_scan_value value, slong digits);

/* Writes one row, which must not depend on the others. */
typedef void wgf_scan_row_writer(FILE *out, const wgf_scan_report *report, slong place,
                                 const wgf_call *call);

/* Writes all rows in order. Turning balls into decimals takes time, so all threads share it. */
wgf_status wgf_write_scan_rows(const wgf_scan_report *report, wgf_scan_row_writer *write,
                               const wgf_call *call);

/* Writes the summary, a table and its legend. */
void wgf_write_scan_text(const wgf_scan_report *report, const wgf_call *call);

/* Writes TSV or CSV. */
wgf_status wgf_write_scan_table(const wgf_scan_report *report, const wgf_call *call);

/* Writes JSON, with a row on each line. */
wgf_status wgf_write_scan_json(const wgf_scan_report *report, const wgf_call *call);

/* Draws observed against expected counts in the file of --plot. */
wgf_status wgf_plot_scan(const wgf_scan_report *report, const wgf_call *call);

/* Fills an empty report from the operands: the JSON of all the shards of a scan, or of a whole one.
 * It is to be cleared whatever the status. */
wgf_status wgf_merge_shards(wgf_scan_report *report, const wgf_call *call);

#endif
