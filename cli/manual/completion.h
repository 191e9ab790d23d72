/* What the shells may offer, as words with spaces between them. */
#ifndef WGF_CLI_MANUAL_COMPLETION_H
#define WGF_CLI_MANUAL_COMPLETION_H

#include "cli/commands/commands.h"

/* Writes the names of the commands, with `separator` between them. */
void cli_write_command_names(FILE *out, const char *separator);

/* Writes the words that a command takes as its first operand, each followed by a space. */
void cli_write_first_operands(FILE *out, const wgf_command *command);

/* Writes the values of an option that are known beforehand, if any. */
void cli_write_choices(FILE *out, const wgf_command *command, const wgf_option *option);

/* Whether an option that has a value takes a file. */
bool cli_takes_file(const wgf_option *option);

/* Whether a command's operands may be files. */
bool cli_takes_files(const wgf_command *command);

#endif
