/* What the report of an enrichment has of its own. The rest is that of a scan. */
#ifndef WGF_CLI_COMMANDS_ENRICH_REPORT_H
#define WGF_CLI_COMMANDS_ENRICH_REPORT_H

#include "cli/commands/scan/report.h"
#include "gf/stats/enrich/enrichment.h"

extern const wgf_report_kind wgf_enrichment_report;

/* `{0}` has nothing to free. */
typedef struct {
    wgf_sequences *targets;
    wgf_sequences *controls; /* NULL with shuffles */
    wgf_enrichment *enrichment;
    slong shuffles;
    slong keep;
    slong seed;
    slong digits;
    slong part;  /* from 1 */
    slong parts; /* 0 without --shard */
} wgf_enrich_job;

/* Adds all that precedes the rows, once the sequences are read. */
wgf_status wgf_summarise_enrichment(json_t *summary, const wgf_enrich_job *job,
                                    const wgf_call *call);

/* Draws the leading rows: the shares of targets and of controls that hold each pattern. */
void wgf_draw_enrichment(wgf_buffer *svg, const wgf_scan_report *report, wgf_output *out);

#endif
