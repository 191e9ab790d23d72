/* Help, made from the tables of commands and options. */
#ifndef WGF_CLI_HELP_H
#define WGF_CLI_HELP_H

#include "cli/command.h"

/* Writes the help of a command, or for NULL the list of commands. */
void cli_write_help(FILE *out, const cli_command *command);

/* Writes `text` wrapped at 80 columns. The cursor is at `column`, and later lines are indented
 * to it. Ends the line. */
void cli_write_wrapped(FILE *out, const char *text, int column);

#endif
