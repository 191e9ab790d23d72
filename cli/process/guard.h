/* What belongs to the process and not to the library: allocators and signals. */
#ifndef WGF_CLI_PROCESS_GUARD_H
#define WGF_CLI_PROCESS_GUARD_H

/* Makes exhausted memory end in status 3 with a message, and signals leave no half-written file.
 * Comes before any allocation. */
void cli_guard_process(void);

#endif
