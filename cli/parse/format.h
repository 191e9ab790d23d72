/* The format of a call's results. */
#ifndef WGF_CLI_PARSE_FORMAT_H
#define WGF_CLI_PARSE_FORMAT_H

#include "cli/call.h"

/* Sets the format of a call that has a command: that of --format, else the one that the name of
 * the output file promises, else text. Fails if the command cannot write it. */
wgf_status cli_choose_format(cli_call *call);

#endif
