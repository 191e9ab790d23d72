/* Help, made from the tables of commands and options. */
#ifndef WGF_CLI_PROCESS_ARGUMENTS_HELP_H
#define WGF_CLI_PROCESS_ARGUMENTS_HELP_H

#include "cli/commands/commands.h"

/* `help` is listed like a command, though it is only another way to say --help. */
#define CLI_HELP_SUMMARY "show a command's options and examples, as in wordgf help gf"

/* Lines that show a newcomer what the program does. */
extern const char cli_first_examples[];

/* Writes the help of a command, or for NULL the list of commands. */
void cli_write_help(FILE *out, const wgf_command *command);

#endif
