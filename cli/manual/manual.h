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

#endif
