/* The terminal that a stream may go to. */
#ifndef WGF_CLI_PROCESS_TERMINAL_H
#define WGF_CLI_PROCESS_TERMINAL_H

#include <stdio.h>

/* Its columns; 0 if the stream is no terminal, or its size is unknown. */
int cli_terminal_width(FILE *stream);

#endif
