/* What belongs to the process and not to the library: allocators, signals, threads and terminal. */
#ifndef WGF_CLI_PROCESS_PROCESS_H
#define WGF_CLI_PROCESS_PROCESS_H

#include "lib/base/context.h"

/* Makes exhausted memory end in status 3 with a message, and signals leave no half-written file.
 * Comes before any allocation. */
void cli_guard_process(void);

/* The number of cores that this process may use. */
slong cli_core_count(void);

/* Gives the context and FLINT this many threads or, with a note, as many as the system allows. */
void cli_start_threads(slong wanted, wgf_context *ctx);

/* The columns of a stream; 0 if it is no terminal, or its size is unknown. */
int cli_terminal_width(FILE *stream);

/* Shows the context's notes, and its progress too on a terminal that can wipe a line. */
void cli_show_notes(wgf_context *ctx);

/* Wipes the bar, if one is showing, as must be done before any output. Safe in a signal handler. */
void cli_end_progress(void);

#endif
