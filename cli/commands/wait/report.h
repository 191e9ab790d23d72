/* The answer of the wait command, in every format. */
#ifndef WGF_CLI_COMMANDS_WAIT_REPORT_H
#define WGF_CLI_COMMANDS_WAIT_REPORT_H

#include "cli/options/call.h"
#include "gf/stats/wait/wait.h"

typedef struct {
    const wgf_query *query;
    wgf_wait *wait;
    wgf_formula *function; /* with --gf */
    slong digits;          /* 0 if exact values are to be shown */
} wgf_wait_report;

/* Writes the answer in the call's format. */
void wgf_write_wait(const wgf_call *call, const wgf_wait_report *found);

#endif
