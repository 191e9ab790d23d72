/* The rows of a distribution as JSON, as a table, or as text with a bar chart. */
#ifndef WGF_CLI_COMMANDS_DIST_REPORT_H
#define WGF_CLI_COMMANDS_DIST_REPORT_H

#include "cli/options/call.h"
#include "gf/stats/distribution/distribution.h"
#include "lib/base/interner.h"

typedef struct {
    const wgf_query *query;
    wgf_ids free_counts;
    slong length;
    slong digits; /* of the balls, or 0 if values are exact */
    wgf_distribution *found;
} wgf_dist_report;

/* Writes the rows in the call's format. */
void wgf_write_dist(const wgf_call *call, const wgf_dist_report *rows);

#endif
