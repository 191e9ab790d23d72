/* What a reader of a long table would miss: rows without a p-value, and so many calls that chance
 * is modelled badly. */
#include "cli/commands/scan/report.h"

/* Under a true model, a false discovery rate of 5 % calls next to no row, and a list of motifs has
 * few that truly matter. On random pieces of the human genome, where none does, 10 to 50 % of
 * JASPAR's matrices are called. */
enum {
    MANY_CALLS = 10,
    ROWS_PER_CALL = 20
};

/* Estimates are of the occurrences of finite patterns, under a Markov chain. */
static bool may_have_estimates(const json_t *summary)
{
    bool has_matrices = json_array_size(json_object_get(summary, "matrices")) > 0;
    return json_is_integer(json_object_get(summary, "order")) &&
           json_object_get(summary, "period") == NULL && !wgf_record_says(summary, "clumps") &&
           !wgf_record_says(summary, "coverage") &&
           (has_matrices || !wgf_record_says(summary, "by_ends"));
}

static void warn_of_untested(wgf_buffer *line, slong untested, const wgf_scan_report *report,
                             const wgf_call *call)
{
    wgf_buffer_printf(line, "%ld of %ld rows %s no p-value, and may be significant", untested,
                      wgf_scan_results_rows(report->results), untested == 1 ? "has" : "have");
    bool has_estimated = report->kind->has_controls || report->results->q_is_estimated ||
                         wgf_record_says(report->summary, "conditional") ||
                         wgf_read_tails(call) != WGF_TAILS_CERTIFIED;
    wgf_buffer_puts(line, has_estimated || !may_have_estimates(report->summary)
                              ? "; the note of each says why"
                              : "; for estimates, use " WGF_OPTION_AS("tails", "auto"));
}

wgf_status wgf_find_warnings(wgf_scan_report *report, const wgf_call *call)
{
    const wgf_scan_results *results = report->results;
    slong untested = 0;
    slong called = 0;
    wgf_status status = WGF_OK;
    for (slong row = 0; row < wgf_scan_results_rows(results) && status == WGF_OK; row++) {
        untested += wgf_scan_results_label(results, row, WGF_SCAN_LABEL_NOTE) != NULL;
        called += wgf_row_verdict(results, row) != WGF_AS_EXPECTED;
        status = wgf_poll_at(call->ctx, row);
    }
    slong tested = wgf_scan_results_rows(results) - untested;
    if (untested > 0) {
        warn_of_untested(&report->untested, untested, report, call);
    }
    const char *cause = report->kind->cause_of_calls(report->summary);
    if (cause != NULL && called >= MANY_CALLS && called * ROWS_PER_CALL >= tested) {
        wgf_buffer_printf(&report->many_calls, "%ld of %ld tested rows have q < 0.05. %s", called,
                          tested, cause);
    }
    return status;
}
