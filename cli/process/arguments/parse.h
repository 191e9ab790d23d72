/* From argv to a call. */
#ifndef WGF_CLI_PROCESS_ARGUMENTS_PARSE_H
#define WGF_CLI_PROCESS_ARGUMENTS_PARSE_H

#include "cli/options/call.h"

/* Fills the command, arguments and format of a call that has its context. It is to be cleared
 * whatever the status. */
wgf_status cli_parse(wgf_call *call, int argc, char *const *argv);

#endif
