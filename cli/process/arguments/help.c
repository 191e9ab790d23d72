#include "cli/process/arguments/help.h"

#include <string.h>

#include "cli/process/process.h"
#include "lib/base/memory.h"

enum {
    WIDEST_PAGE = 80,
    NARROWEST_PAGE = 30,
    NARROWEST_MEANING = 30, /* with less room beside their terms, meanings go below them */
    COMMAND_COLUMN = 15,
    OPTION_COLUMN = 26,
    COLUMN_BELOW = 8
};

const char cli_first_examples[] =
    "wordgf gf -a ab aa aab                    # F(z, x1, x2)\n"
    "wordgf series -a 01 --avoid 01101 -n 20   # count texts\n"
    "wordgf moments -p a=p,b=1-p aaa aaaaaaa   # covariances in n and p\n"
    "wordgf pvalue -a dna GCTGGTGG -n 4938920 -k 500\n"
    "wordgf scan -s genome.fa.gz --markov 2 GCTGGTGG TATAWAW\n";

typedef struct {
    FILE *out;
    int width;
} help_page;

bool cli_next_paragraph(cli_paragraph *paragraph)
{
    wgf_buffer_clear(&paragraph->term);
    wgf_buffer_clear(&paragraph->text);
    const char *line = paragraph->rest + strspn(paragraph->rest, " \n");
    if (*line == '\0') {
        return false;
    }
    size_t length = strcspn(line, "\t\n");
    if (line[length] == '\t') {
        wgf_buffer_append(&paragraph->term, line, (slong)length);
        line += length + 1;
        length = strcspn(line, "\n");
    }
    wgf_buffer_append(&paragraph->text, line, (slong)length);
    paragraph->rest = line + length;
    return true;
}

static int width_of(const char *text, size_t bytes)
{
    int width = 0;
    for (size_t i = 0; i < bytes; i++) {
        width += ((unsigned char)text[i] & 0xC0) != 0x80;
    }
    return width;
}

/* The cursor is at `column`, and later lines are indented to it. Ends the line. */
static void write_wrapped(help_page page, const char *text, int column)
{
    int cursor = column;
    while (*text != '\0') {
        size_t bytes = strcspn(text, " ");
        int width = width_of(text, bytes);
        if (cursor > column && cursor + 1 + width > page.width) {
            fprintf(page.out, "\n%*s", column, "");
            cursor = column;
        }
        cursor += cursor > column ? fprintf(page.out, " ") : 0;
        fwrite(text, 1, bytes, page.out);
        cursor += width;
        text += bytes + (text[bytes] != '\0');
    }
    fputc('\n', page.out);
}

/* A term, and its meaning from `column` on. */
static void write_item(help_page page, const char *term, const char *meaning, int column)
{
    int used = fprintf(page.out, "  %s", term);
    bool narrow = page.width - column < NARROWEST_MEANING;
    if (narrow || used + 2 > column) {
        fputc('\n', page.out);
        used = 0;
        column = narrow ? COLUMN_BELOW : column;
    }
    fprintf(page.out, "%*s", column - used, "");
    write_wrapped(page, meaning, column);
}

static void write_description(help_page page, const char *description)
{
    bool in_list = false;
    for (cli_paragraph line = {.rest = description}; cli_next_paragraph(&line);) {
        bool is_item = line.term.length > 0;
        if (!is_item || !in_list) {
            fputc('\n', page.out);
        }
        if (is_item) {
            write_item(page, line.term.bytes, wgf_buffer_text(&line.text), OPTION_COLUMN);
        } else {
            write_wrapped(page, wgf_buffer_text(&line.text), 0);
        }
        in_list = is_item;
    }
}

static void write_group(help_page page, const wgf_option_group *group)
{
    fprintf(page.out, "\n%s:\n", group->title);
    for (const wgf_option *option = group->options; option->name != NULL; option++) {
        wgf_buffer term = {0};
        if (option->letter != 0) {
            wgf_buffer_printf(&term, "-%c, --%s", option->letter, option->name);
        } else {
            wgf_buffer_printf(&term, "    --%s", option->name);
        }
        if (option->value != NULL) {
            wgf_buffer_printf(&term, " %s", option->value);
        }
        write_item(page, term.bytes, option->help, OPTION_COLUMN);
        wgf_buffer_clear(&term);
    }
}

/* They are never wrapped, so that they can be copied. */
static void write_examples(FILE *out, const char *lines)
{
    fputs("\nExamples:\n", out);
    while (*lines != '\0') {
        int length = (int)strcspn(lines, "\n");
        fprintf(out, "  %.*s\n", length, lines);
        lines += length + (lines[length] != '\0');
    }
}

static void write_overview(help_page page)
{
    write_wrapped(page, "COMMAND [OPTIONS] [PATTERN...]", fprintf(page.out, "Usage: wordgf "));
    write_description(page, "Exact statistics of words in texts.\nCommands:");
    for (const wgf_command *const *command = wgf_commands; *command != NULL; command++) {
        write_item(page, (*command)->name, (*command)->summary, COMMAND_COLUMN);
    }
    write_item(page, "help", CLI_HELP_SUMMARY, COMMAND_COLUMN);
    write_examples(page.out, cli_first_examples);
    write_description(
        page, "A pattern is a word, or a set of words such as aa,aab, [AG].T{2} or ab*c. For their "
              "syntax, see "
              "man wordgf.\n"
              "Exit status: 0 done, 1 a file or a check failed, 2 bad input, 3 past a limit.");
}

static void write_command(help_page page, const wgf_command *command)
{
    write_wrapped(page, command->usage, fprintf(page.out, "Usage: wordgf %s ", command->name));
    write_description(page, command->description);
    write_examples(page.out, command->examples);
    const wgf_option_group *group = NULL;
    for (int i = 0; (group = wgf_command_group(command, i)) != NULL; i++) {
        write_group(page, group);
    }
    char *formats = wgf_format_list(command, ", ");
    fputc('\n', page.out);
    write_wrapped(page, formats, fprintf(page.out, "Formats: "));
    wgf_free(formats);
}

void cli_write_help(FILE *out, const wgf_command *command)
{
    int width = cli_terminal_width(out);
    help_page page = {out, width >= NARROWEST_PAGE && width < WIDEST_PAGE ? width : WIDEST_PAGE};
    if (command == NULL) {
        write_overview(page);
    } else {
        write_command(page, command);
    }
}
