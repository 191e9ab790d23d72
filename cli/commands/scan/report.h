/* The outcome of a scan, and its writers. */
#ifndef WGF_CLI_COMMANDS_SCAN_REPORT_H
#define WGF_CLI_COMMANDS_SCAN_REPORT_H

#include "cli/commands/scan/summary.h"
#include "gf/stats/scan/results_internal.h"
#include "lib/base/buffer.h"

enum {
    CLI_SCAN_DIGITS = 6
};

/* `{0}` is the empty report. */
typedef struct {
    json_t *summary;
    wgf_scan_results *results;
    slong *order; /* the rows as they are written, or NULL for their own order */
} cli_report;

/* What a row shows at a false discovery rate of 5 %. */
typedef enum {
    CLI_AS_EXPECTED,
    CLI_ENRICHED,
    CLI_DEPLETED
} cli_verdict;

/* The key of each wgf_scan_label and wgf_scan_value, in JSON and as a column. */
extern const char *const cli_label_keys[WGF_SCAN_LABEL_NOTE + 1];
extern const char *const cli_value_keys[WGF_SCAN_VALUE_Q + 1];

/* Frees the parts. */
void cli_report_clear(cli_report *report);

/* The row that is written at `place`. */
slong cli_report_row(const cli_report *report, slong place);

/* The rows by their smaller tail, those without tails last, for wgf_free. */
slong *cli_rows_by_surprise(const wgf_scan_results *results);

/* The verdict on a row; one without a q has none but CLI_AS_EXPECTED. */
cli_verdict cli_row_verdict(const wgf_scan_results *results, slong row);

/* A value's certain digits, up to `digits` but never fewer than an expected count has before its
 * point, for wgf_free; NULL if it has none. A z that cannot be told from 0 is "0". */
char *cli_scan_decimal(const arb_t ball, wgf_scan_value value, slong digits);

/* Writes one row, which must not depend on the others. */
typedef void cli_scan_row_writer(FILE *out, const cli_report *report, slong place,
                                 const cli_call *call);

/* Writes all rows in order. Turning balls into decimals takes time, so all threads share it. */
wgf_status cli_write_scan_rows(const cli_report *report, cli_scan_row_writer *write,
                               const cli_call *call);

/* Writes the summary, a table and its legend. */
void cli_write_scan_text(const cli_report *report, const cli_call *call);

/* Writes TSV or CSV. */
wgf_status cli_write_scan_table(const cli_report *report, const cli_call *call);

/* Writes JSON, with a row on each line. */
wgf_status cli_write_scan_json(const cli_report *report, const cli_call *call);

/* Draws observed against expected counts in the file of --plot. */
wgf_status cli_plot_scan(const cli_report *report, const cli_call *call);

/* Fills an empty report from the operands: the JSON of all the shards of a scan, or of a whole one.
 * It is to be cleared whatever the status. */
wgf_status cli_merge_shards(cli_report *report, const cli_call *call);

#endif
