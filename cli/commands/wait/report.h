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
} cli_wait;

/* Writes the answer in the call's format. */
void cli_write_wait(const cli_call *call, const cli_wait *found);

#endif
