/* What belongs to the process and not to the library: allocators, signals, the terminal. */
#ifndef WGF_CLI_PROCESS_H
#define WGF_CLI_PROCESS_H

#include "lib/context.h"

/* Makes exhausted memory end in status 3 with a message, and signals leave no half-written file.
 * Comes before any allocation. */
void cli_guard_process(void);

/* Shows the context's notes on standard error, and its progress too if that is a terminal. */
void cli_show_notes(wgf_context *ctx);

/* Wipes the progress bar, if one is showing; a command calls it before it writes. */
void cli_end_progress(void);

#endif
