/* Reading a command's description, for help, the man page and completion. Each of its lines is a
 * paragraph or, in the form "  TERM\tmeaning", an item of a list. A TERM starts with a word that
 * the command takes as its first operand. */
#ifndef WGF_CLI_PROCESS_ARGUMENTS_DESCRIPTION_H
#define WGF_CLI_PROCESS_ARGUMENTS_DESCRIPTION_H

#include "lib/base/buffer.h"

/* `{.rest = description}` stands before the first line. */
typedef struct {
    const char *rest;
    wgf_buffer term; /* empty for a paragraph */
    wgf_buffer text;
} cli_paragraph;

/* Moves to the next line that is not empty. After the last, frees the parts and returns false. */
bool cli_next_paragraph(cli_paragraph *paragraph);

#endif
