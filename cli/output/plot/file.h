/* The file that --plot names. */
#ifndef WGF_CLI_OUTPUT_PLOT_FILE_H
#define WGF_CLI_OUTPUT_PLOT_FILE_H

#include "cli/options/call.h"
#include "cli/process/outfile.h"

/* Opens it, for cli_outfile_close. Refuses a name that promises another kind of picture, and the
 * place where the results go. */
wgf_status wgf_plot_open(cli_outfile *file, const wgf_call *call);

#endif
