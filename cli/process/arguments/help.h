/* Help, made from the tables of commands and options. */
#ifndef WGF_CLI_PROCESS_ARGUMENTS_HELP_H
#define WGF_CLI_PROCESS_ARGUMENTS_HELP_H

#include "cli/commands/commands.h"
#include "lib/base/buffer.h"

/* `help` is listed like a command, though it is only another way to say --help. */
#define CLI_HELP_SUMMARY "show a command's options and examples, as in wordgf help gf"

/* Lines that show a newcomer what the program does. */
extern const char cli_first_examples[];

/* Writes the help of a command, or for NULL the list of commands. */
void cli_write_help(FILE *out, const wgf_command *command);

/* A line of a command's description: a paragraph or, in the form "  TERM\tmeaning", an item of a
 * list. A TERM starts with a word that the command takes as its first operand.
 * `{.rest = description}` stands before the first line. */
typedef struct {
    const char *rest;
    wgf_buffer term; /* empty for a paragraph */
    wgf_buffer text;
} cli_paragraph;

/* Moves to the next line that is not empty. After the last, frees the parts and returns false. */
bool cli_next_paragraph(cli_paragraph *paragraph);

#endif
