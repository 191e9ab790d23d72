/* Help, made from the tables of commands and options. */
#ifndef WGF_CLI_HELP_H
#define WGF_CLI_HELP_H

#include "cli/command.h"

/* Writes the help of a command, or for NULL the list of commands. */
void cli_write_help(FILE *out, const cli_command *command);

#endif
