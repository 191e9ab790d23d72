/* Words that the parser cannot take, and what the user may have meant by them. */
#ifndef WGF_CLI_PROCESS_ARGUMENTS_SUGGESTIONS_H
#define WGF_CLI_PROCESS_ARGUMENTS_SUGGESTIONS_H

#include "cli/options/call.h"
#include "cli/process/arguments/option_word.h"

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
