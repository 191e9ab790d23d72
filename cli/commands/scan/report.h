/* The outcome of a scan or an enrichment, and its writers. */
#ifndef WGF_CLI_COMMANDS_SCAN_REPORT_H
#define WGF_CLI_COMMANDS_SCAN_REPORT_H

#include <string.h>

#include "cli/commands/scan/summary.h"
#include "gf/stats/scan/results_internal.h"

enum {
    WGF_USUAL_SCAN_DIGITS = 6,
    WGF_SCAN_ROWS_PER_TASK = 256
};

typedef struct wgf_scan_report wgf_scan_report;

/* What the reports of one command have of their own. */
typedef struct {
    const char *command;
    const char *noun;   /* for messages, with its article */
    const char *format; /* the "format" of its JSON, and the "format_version" that is written */
    int version;
    bool has_controls; /* its rows count controls, and are sorted by the upper tail */
    const wgf_summary_key *keys;
    const char *const *optional_keys; /* NULL, or those that may follow; they are compared */
    const char *fingerprinted;        /* what a shard's fingerprint stands for */
    const wgf_summary_line *lines;
    /* Why many rows may be called though none matters, and what to do; or NULL. */
    const char *(*cause_of_calls)(const json_t *summary);
    /* Writes the text that follows the table. */
    void (*write_ending)(wgf_output *out, const wgf_scan_report *report);
    /* Draws the plot of a report that has `by_tail`. */
    void (*draw)(wgf_buffer *svg, const wgf_scan_report *report, wgf_output *out);
} wgf_report_kind;

/* Its noun without the article. */
static inline const char *wgf_report_noun(const wgf_report_kind *kind)
{
    return strchr(kind->noun, ' ') + 1;
}

/* With only its kind, a report is empty. */
struct wgf_scan_report {
    const wgf_report_kind *kind;
    json_t *summary;
    wgf_scan_results *results;
    slong *by_tail;        /* NULL, or the rows in the order of wgf_scan_results_order */
    bool is_sorted;        /* whether they are written in that order */
    wgf_buffer untested;   /* a warning of rows without a p-value, or empty */
    wgf_buffer many_calls; /* a warning that too many rows are called, or empty */
};

/* What a row shows at a false discovery rate of 5 %. */
typedef enum {
    WGF_AS_EXPECTED,
    WGF_ENRICHED,
    WGF_DEPLETED
} wgf_verdict;

/* The key of each wgf_scan_label and wgf_scan_value, in JSON and as a column. */
extern const char *const wgf_scan_label_keys[WGF_SCAN_LABEL_NOTE + 1];
extern const char *const wgf_scan_value_keys[WGF_SCAN_VALUE_CONTROL_SHARE + 1];

/* Frees the parts. */
void wgf_scan_report_clear(wgf_scan_report *report);

/* The row that is written at `place`. */
slong wgf_scan_report_row(const wgf_scan_report *report, slong place);

/* Sets `untested` and `many_calls`. Only cancelling makes it fail. */
wgf_status wgf_find_warnings(wgf_scan_report *report, const wgf_call *call);

/* The verdict on a row; one without a q has none but WGF_AS_EXPECTED. */
wgf_verdict wgf_row_verdict(const wgf_scan_results *results, slong row);

/* A value's certain digits, up to `digits` but never fewer than an expected count has before its
 * point, for wgf_free; NULL if it has none. A z that cannot be told from 0 is "0". */
char *wgf_scan_value_text(const arb_t ball, wgf_scan_value value, slong digits);

/* "certified", "estimated", or NULL for a row without tails. */
const char *wgf_row_method(const wgf_scan_results *results, slong row);

/* A row's log10_error to two digits, for wgf_free; NULL if it has none. */
char *wgf_row_error_text(const wgf_scan_results *results, slong row);

/* Writes the summary, a table and its legend. */
void wgf_write_scan_text(const wgf_scan_report *report, const wgf_call *call);

/* Writes TSV or CSV. */
void wgf_write_scan_table(const wgf_scan_report *report, const wgf_call *call);

/* Writes JSON, with a row on each line. */
void wgf_write_scan_json(const wgf_scan_report *report, const wgf_call *call);

/* Writes a scan's matrices and legend. */
void wgf_write_scan_ending(wgf_output *out, const wgf_scan_report *report);

/* Draws observed against expected counts. */
void wgf_draw_scan(wgf_buffer *svg, const wgf_scan_report *report, wgf_output *out);

/* Sets the summary and the results of an empty report, which is cleared whatever the status. */
typedef wgf_status wgf_report_filler(wgf_scan_report *report, wgf_call *call);

/* Runs a command that has --shard, --merge and --plot. */
wgf_status wgf_run_report(const wgf_report_kind *kind, wgf_report_filler *fill, wgf_call *call);

/* Fills an empty report from the operands: the JSON of all the shards of a run, or of a whole one.
 * It is to be cleared whatever the status. */
wgf_status wgf_merge_shards(wgf_scan_report *report, const wgf_call *call);

#endif
