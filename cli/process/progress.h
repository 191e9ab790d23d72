/* The terminal: its width, and notes and the progress bar on standard error. */
#ifndef WGF_CLI_PROCESS_PROGRESS_H
#define WGF_CLI_PROCESS_PROGRESS_H

#include "lib/base/context.h"

/* The columns of a stream; 0 if it is no terminal, or its size is unknown. */
int cli_terminal_width(FILE *stream);

/* Shows the context's notes, and its progress too on a terminal that can wipe a line. */
void cli_show_notes(wgf_context *ctx);

/* Wipes the bar, if one is showing, as must be done before any output. Safe in a signal handler. */
void cli_end_progress(void);

#endif
