/* Writing sites as they are found, in any format of locate. */
#ifndef WGF_CLI_COMMANDS_LOCATE_REPORT_H
#define WGF_CLI_COMMANDS_LOCATE_REPORT_H

#include "automata/match/locate_internal.h"
#include "cli/options/call.h"

typedef struct wgf_site_report wgf_site_report;

/* A report on the patterns of a call, in its format. Nothing is written before the first site. */
wgf_site_report *wgf_site_report_new(const wgf_call *call);

/* Frees the report. */
void wgf_site_report_free(wgf_site_report *report);

/* Writes sites, on all threads; a wgf_batch_visitor for a report. */
wgf_status wgf_write_sites(void *report, const wgf_site *sites, slong count, wgf_context *ctx);

/* Ends the report on sequences that have been read. */
void wgf_end_site_report(wgf_site_report *report, const wgf_sequences *sequences);

#endif
