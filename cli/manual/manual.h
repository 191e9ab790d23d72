/* The man page and the shells' completions, made from the tables of commands and options by a
 * program that runs only during the build. */
#ifndef WGF_CLI_MANUAL_MANUAL_H
#define WGF_CLI_MANUAL_MANUAL_H

#include "cli/commands/commands.h"

/* Writes wordgf(1). */
void cli_write_man_page(FILE *out);

/* Writes a script for bash to source. */
void cli_write_bash_completion(FILE *out);

/* Writes the function _wordgf for zsh. */
void cli_write_zsh_completion(FILE *out);

/* Writes the names of the commands, with `separator` between them. */
void cli_write_command_names(FILE *out, const char *separator);

/* Writes the words that a command takes as its first operand, each followed by a space. */
void cli_write_first_operands(FILE *out, const wgf_command *command);

/* Writes the values of an option that are known beforehand, if any. */
void cli_write_choices(FILE *out, const wgf_command *command, const wgf_option *option);

/* Whether a command's operands may be files. */
bool cli_takes_files(const wgf_command *command);

#endif
