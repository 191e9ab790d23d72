/* Notes, and the progress bar, on standard error. */
#ifndef WGF_CLI_PROCESS_PROGRESS_H
#define WGF_CLI_PROCESS_PROGRESS_H

#include "lib/base/context.h"

/* Shows the context's notes, and its progress too on a terminal that can wipe a line. */
void cli_show_notes(wgf_context *ctx);

/* Wipes the bar, if one is showing; a command calls it before it writes. Safe in a signal
 * handler. */
void cli_end_progress(void);

#endif
