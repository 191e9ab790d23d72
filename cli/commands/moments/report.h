/* The answer of the moments command, and its forms. */
#ifndef WGF_CLI_COMMANDS_MOMENTS_REPORT_H
#define WGF_CLI_COMMANDS_MOMENTS_REPORT_H

#include "cli/output/formula.h"
#include "gf/export/linear_form.h"
#include "lib/model/query_internal.h"

typedef struct {
    const wgf_query *query;
    wgf_ids counts; /* the free ones */
    slong length;   /* -1 for the forms in n */
    slong orders;   /* of cumulants, or 0 */
    slong digits;   /* 0 if exact values are to be shown */
    wgf_moments *found;
} wgf_moments_report;

/* An exact moment. NULL for a constant that oscillates, and for both parts of a moment that is not
 * rate * n + constant. */
static inline const wgf_formula *wgf_moment_exact(const wgf_moments_report *report,
                                                  wgf_moment_index at, wgf_moment_part part)
{
    if (part != WGF_PART_VALUE && !wgf_moment_has_rate(report->found, at)) {
        return NULL;
    }
    return wgf_array_entry(wgf_moments_get(report->found, at.kind, part), at.row, at.column);
}

/* A moment as a ball; NULL if the moments are exact. */
static inline arb_srcptr wgf_moment_ball(const wgf_moments_report *report, wgf_moment_index at)
{
    return wgf_moments_ball(report->found, at.kind, at.row, at.column);
}

/* Writes the report for reading. */
void wgf_write_moments_text(const wgf_call *call, const wgf_moments_report *report);

/* Writes it as JSON. */
void wgf_write_moments_json(const wgf_call *call, const wgf_moments_report *report);

/* Writes it with a row for each moment, as TSV or CSV by the call's format. */
void wgf_write_moments_table(const wgf_call *call, const wgf_moments_report *report);

#endif
