/* An option as it was typed, and the rows of the option tables that it may stand for. */
#ifndef WGF_CLI_PROCESS_ARGUMENTS_OPTION_WORD_H
#define WGF_CLI_PROCESS_ARGUMENTS_OPTION_WORD_H

#include "cli/commands/commands.h"

/* "--name", "--name=value", "-n", "-nvalue" or "-n=value". */
typedef struct {
    const char *word;
    char name[64];        /* what stands between the dashes and any "=", cut to fit */
    char letter;          /* 0 after two dashes */
    const char *attached; /* the value, or NULL */
} cli_option_word;

/* Whether a word has the form of an option; a lone "-" is an operand. */
bool cli_looks_like_option(const char *word);

/* Takes such a word apart. */
cli_option_word cli_option_word_of(const char *word);

/* The command's option that the word names, or NULL. A NULL command has the common ones. */
const wgf_option *cli_option_of_word(const wgf_command *command, const cli_option_word *typed);

/* The first command that has the option, or NULL. */
const wgf_command *cli_command_with(const cli_option_word *typed);

/* A wgf_option_speller that writes an option by its letter, if it has one. `spelling` is a
 * wgf_buffer for the result. */
const char *cli_spell_option(void *spelling, const char *name, const char *value);

#endif
