/* Running a parsed command line as a request, into files. */
#ifndef WGF_CLI_PROCESS_DESTINATION_H
#define WGF_CLI_PROCESS_DESTINATION_H

#include "cli/options/call.h"

/* Runs the call, with its results to `results` and its plot to the file that --plot names. It stops
 * without a failure if `results` cannot be written, and leaves that for whoever closes the stream.
 */
wgf_status cli_run_into(FILE *results, const wgf_call *call);

#endif
