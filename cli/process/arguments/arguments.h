/* From argv to a call, or to a guess at what was meant by a word that cannot be taken. */
#ifndef WGF_CLI_PROCESS_ARGUMENTS_ARGUMENTS_H
#define WGF_CLI_PROCESS_ARGUMENTS_ARGUMENTS_H

#include "cli/commands/commands.h"
#include "cli/options/call.h"

/* Fills the command, arguments and format of a call that has its context. It is to be cleared
 * whatever the status. */
wgf_status cli_parse(wgf_call *call, int argc, char *const *argv);

/* An option as it was typed: "--name", "--name=value", "-n", "-nvalue" or "-n=value". */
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

/* Fails for a word that names no command. */
wgf_status cli_refuse_command(const char *word, wgf_context *ctx);

/* Fails for an option that the call's command, which may be NULL, does not have. */
wgf_status cli_refuse_option(const wgf_call *call, const cli_option_word *typed);

/* Fails for a value that belongs to another option, as in -f latex. */
wgf_status cli_check_value(const wgf_argument *argument, wgf_context *ctx);

/* Fails if a word is an option with the wrong dashes. Else "-avoid" would be the alphabet
 * "void", and the "—total" of a word processor a pattern. */
wgf_status cli_check_dashes(const wgf_call *call, const char *word);

#endif
