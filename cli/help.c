#include "cli/help.h"

#include <string.h>

#include "lib/buffer.h"

enum {
    PAGE_WIDTH = 80,
    HELP_COLUMN = 26
};

static int width_of(const char *text, size_t bytes)
{
    int width = 0;
    for (size_t i = 0; i < bytes; i++) {
        width += ((unsigned char)text[i] & 0xC0) != 0x80;
    }
    return width;
}

/* Writes `text` wrapped at 80 columns. The cursor is at `column`, and later lines are indented
 * to it. Ends the line. */
static void write_wrapped(FILE *out, const char *text, int column)
{
    int cursor = column;
    while (*text != '\0') {
        size_t bytes = strcspn(text, " \n");
        int width = width_of(text, bytes);
        if (cursor > column && cursor + 1 + width > PAGE_WIDTH) {
            fprintf(out, "\n%*s", column, "");
            cursor = column;
        }
        cursor += cursor > column ? fprintf(out, " ") : 0;
        fwrite(text, 1, bytes, out);
        cursor += width;
        text += bytes;
        if (*text == '\n') {
            fprintf(out, "\n%*s", column, "");
            cursor = column;
        }
        text += *text != '\0';
    }
    fputc('\n', out);
}

static void write_option(FILE *out, const cli_option *option)
{
    int used =
        option->letter != 0 ? fprintf(out, "  -%c, ", option->letter) : fprintf(out, "      ");
    used += fprintf(out, "--%s", option->name);
    if (option->value != NULL) {
        used += fprintf(out, " %s", option->value);
    }
    if (used >= HELP_COLUMN - 1) {
        fputc('\n', out);
        used = 0;
    }
    fprintf(out, "%*s", HELP_COLUMN - used, "");
    write_wrapped(out, option->help, HELP_COLUMN);
}

static void write_group(FILE *out, const cli_group *group)
{
    fprintf(out, "\n%s:\n", group->title);
    for (const cli_option *option = group->options; option->name != NULL; option++) {
        write_option(out, option);
    }
}

static void write_formats(FILE *out, unsigned formats)
{
    wgf_buffer list = {0};
    for (int format = 0; format < CLI_FORMAT_COUNT; format++) {
        if (formats & CLI_FORMAT(format)) {
            wgf_buffer_printf(&list, "%s%s", list.length > 0 ? ", " : "", cli_format_names[format]);
        }
    }
    write_wrapped(out, wgf_buffer_text(&list), fprintf(out, "\nFormats: ") - 1);
    wgf_buffer_clear(&list);
}

static void write_examples(FILE *out, const char *lines)
{
    fputs("\nExamples:\n", out);
    while (*lines != '\0') {
        int length = (int)strcspn(lines, "\n");
        fprintf(out, "  %.*s\n", length, lines);
        lines += length + (lines[length] != '\0');
    }
}

static void write_overview(FILE *out)
{
    fputs("Usage: wordgf COMMAND [OPTIONS] [PATTERN...]\n\n"
          "Exact statistics of words in texts.\n\nCommands:\n",
          out);
    for (const cli_command *const *command = cli_commands; *command != NULL; command++) {
        write_wrapped(out, (*command)->summary, fprintf(out, "  %-13s", (*command)->name));
    }
    write_examples(out, "wordgf gf -a ab aa aab                    # F(z, x1, x2)\n"
                        "wordgf series -a 01 --avoid 01101 -n 20   # count texts\n"
                        "wordgf moments -p a=p,b=1-p aaa aaaaaaa   # covariances in n and p\n");
    fputs("\nwordgf help COMMAND shows a command's options and examples.\n"
          "Exit status: 0 done, 1 a file or a check failed, 2 bad input, 3 past a limit.\n",
          out);
}

void cli_write_help(FILE *out, const cli_command *command)
{
    if (command == NULL) {
        write_overview(out);
        return;
    }
    fprintf(out, "Usage: wordgf %s %s\n\n", command->name, command->usage);
    write_wrapped(out, command->description, 0);
    write_examples(out, command->examples);
    const cli_group *group = NULL;
    for (int i = 0; (group = cli_command_group(command, i)) != NULL; i++) {
        write_group(out, group);
    }
    write_formats(out, command->formats);
}
