/* An option as it was typed, and the rows of the option tables that it may stand for. */
#ifndef WGF_CLI_OPTIONS_TYPED_H
#define WGF_CLI_OPTIONS_TYPED_H

#include "cli/options/command.h"

/* "--name", "--name=value", "-n", "-nvalue" or "-n=value". */
typedef struct {
    const char *word;
    char name[64];        /* what stands between the dashes and any "=", cut to fit */
    char letter;          /* 0 after two dashes */
    const char *attached; /* the value, or NULL */
} cli_typed;

/* Whether a word has the form of an option; a lone "-" is an operand. */
bool cli_looks_like_option(const char *word);

/* Takes such a word apart. */
cli_typed cli_typed_of(const char *word);

/* A command's option with this long name, or NULL. A NULL command has the common ones. */
const cli_option *cli_option_named(const cli_command *command, const char *name);

/* The option that was typed, likewise. */
const cli_option *cli_option_typed(const cli_command *command, const cli_typed *typed);

/* The first command that has the option, or NULL. */
const cli_command *cli_command_with(const cli_typed *typed);

#endif
