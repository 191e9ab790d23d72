/* The list of commands. */
#ifndef WGF_CLI_COMMANDS_COMMANDS_H
#define WGF_CLI_COMMANDS_COMMANDS_H

#include "cli/options/command.h"

/* All commands, in the order of help, and then NULL. */
extern const wgf_command *const wgf_commands[];

/* The command of this name, or NULL. */
const wgf_command *wgf_command_named(const char *name);

#endif
