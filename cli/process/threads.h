/* The threads that the work runs on. */
#ifndef WGF_CLI_PROCESS_THREADS_H
#define WGF_CLI_PROCESS_THREADS_H

#include "lib/base/context.h"

/* The number of cores that this process may use. */
slong cli_core_count(void);

/* Gives the context and FLINT this many threads or, with a note, as many as the system allows. */
void cli_start_threads(slong wanted, wgf_context *ctx);

#endif
