/* What the shells may offer, as words with spaces between them. */
#include "cli/manual/manual.h"

#include <string.h>

#include "cli/process/arguments/help.h"
#include "lib/base/memory.h"

void cli_write_command_names(FILE *out, const char *separator)
{
    for (const wgf_command *const *command = wgf_commands; *command != NULL; command++) {
        fprintf(out, "%s%s", command > wgf_commands ? separator : "", (*command)->name);
    }
}

void cli_write_first_operands(FILE *out, const wgf_command *command)
{
    for (cli_paragraph line = {.rest = command->description}; cli_next_paragraph(&line);) {
        if (line.term.length > 0) {
            fprintf(out, "%.*s ", (int)strcspn(line.term.bytes, " "), line.term.bytes);
        }
    }
}

void cli_write_choices(FILE *out, const wgf_command *command, const wgf_option *option)
{
    if (strcmp(option->name, "format") == 0) {
        char *formats = wgf_format_list(command, " ");
        fputs(formats, out);
        wgf_free(formats);
    } else if (strcmp(option->name, "alphabet") == 0) {
        fputs("dna rna protein", out);
    } else if (strchr(option->value, '|') != NULL) {
        for (const char *place = option->value; *place != '\0'; place++) {
            fputc(*place == '|' ? ' ' : *place, out);
        }
    }
}

bool cli_takes_files(const wgf_command *command)
{
    return wgf_find_option(command, "merge", 0) != NULL;
}
