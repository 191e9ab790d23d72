#include "cli/manual/manual.h"

#include <string.h>

#include "cli/process/arguments/help.h"
#include "lib/base/memory.h"
#include "lib/base/utf8.h"

static const char opening[] =
    ".TH WORDGF 1 \"\" \"wordgf " WGF_VERSION "\" \"User Commands\"\n"
    ".nh\n.ad l\n"
    ".SH NAME\n"
    "wordgf \\- exact statistics of words in texts\n"
    ".SH SYNOPSIS\n"
    ".B wordgf\n"
    ".IR COMMAND \" [\" OPTIONS \"] [\" PATTERN ...]\n"
    ".br\n.B wordgf help\n.RI [ COMMAND ]\n"
    ".SH DESCRIPTION\n"
    "wordgf gives generating functions, counts, distributions, moments and p\\-values for the\n"
    "occurrences of patterns in texts. Options may stand anywhere. Results go to standard output,\n"
    "and notes to standard error. An input file may be gzipped, or \\- for standard input.\n"
    "A length may be written 5000000, 5e6, 5_000_000 or 10\\(ha18. Text is UTF\\-8 in any "
    "locale.\n";

static const char patterns[] =
    ".SH PATTERNS\n"
    "A pattern is a regular set of words with one count: x if it is the only pattern, else x1, x2\n"
    "and so on. NAME=PATTERN gives it a name. Quote a pattern that has signs of the shell.\n"
    ".TP\n.B aa,aab\na union, also written aa|aab\n"
    ".TP\n.B \"[AG] [\\(haP] . (...) ? {3} {2,4} \\ec\"\nas in regular expressions\n"
    ".TP\n.B \"* + {2,} < > \\(ha $\"\nstars, and anchors to the start and the end of the text; "
    "such a\n"
    "pattern counts once at each position where a match ends\n"
    ".TP\n.B \"\\ek<1> \\e1\"\nthe letters that a group of bounded length matched\n"
    ".TP\n.B \"GNTGGTGG G\\(haAATTC GGTCTC(1/5)\"\nIUPAC codes and cut marks, over DNA and RNA\n"
    ".TP\n.B \"N\\-{P}\\-[ST]\\-{P} C\\-x(2,4)\\-C\"\nPROSITE, over proteins\n"
    ".SH COMMANDS\n";

static const char closing[] =
    ".SH EXIT STATUS\n"
    ".TP\n.B 0\ndone\n"
    ".TP\n.B 1\na file could not be read or written, or check found a disagreement\n"
    ".TP\n.B 2\nbad usage or input\n"
    ".TP\n.B 3\npast a limit; the message names the option that raises it\n"
    ".SH SEE ALSO\n"
    "The pages in share/doc/wordgf, under the prefix where wordgf is installed.\n";

/* Text that troff takes literally. */
static void write_text(FILE *out, const char *text)
{
    static const char special[] = "\\-'`^~\"";
    static const char *const escapes[] = {"\\e",   "\\-",   "\\(aq", "\\(ga",
                                          "\\(ha", "\\(ti", "\\(dq"};
    for (bool starts_line = true; *text != '\0';) {
        uint32_t code = 0;
        int size = wgf_utf8_decode(&code, text);
        const char *found = strchr(special, *text);
        if (starts_line && code == '.') {
            fputs("\\&", out);
        }
        if (found != NULL) {
            fputs(escapes[found - special], out);
        } else if (size > 1) {
            fprintf(out, "\\[u%04X]", (unsigned)code);
        } else {
            fputc(*text, out);
        }
        starts_line = code == '\n';
        text += FLINT_MAX(size, 1);
    }
}

static void write_lines(FILE *out, const char *text)
{
    write_text(out, text);
    if (*text == '\0' || text[strlen(text) - 1] != '\n') {
        fputc('\n', out);
    }
}

static void write_description(FILE *out, const char *description)
{
    for (cli_paragraph line = {.rest = description}; cli_next_paragraph(&line);) {
        if (line.term.length > 0) {
            fputs(".TP\n\\fB", out);
            write_text(out, line.term.bytes);
            fputs("\\fR\n", out);
        } else {
            fputs(".PP\n", out);
        }
        write_lines(out, wgf_buffer_text(&line.text));
    }
}

static void write_examples(FILE *out, const char *examples)
{
    fputs(".PP\n.EX\n", out);
    write_lines(out, examples);
    fputs(".EE\n", out);
}

static void write_summaries(FILE *out)
{
    fputs(".PP\nThe commands are:\n", out);
    for (const wgf_command *const *command = wgf_commands; *command != NULL; command++) {
        fprintf(out, ".TP 13\n.B %s\n", (*command)->name);
        write_lines(out, (*command)->summary);
    }
    fputs(".TP 13\n.B help\n", out);
    write_lines(out, CLI_HELP_SUMMARY);
}

static void write_options(FILE *out, const wgf_option_group *group)
{
    for (const wgf_option *option = group->options; option->name != NULL; option++) {
        fputs(".TP\n\\fB", out);
        if (option->letter != 0) {
            fprintf(out, "\\-%c\\fR, \\fB", option->letter);
        }
        fputs("\\-\\-", out);
        write_text(out, option->name);
        if (option->value != NULL) {
            fputs(" \\fI", out);
            write_text(out, option->value);
        }
        fputs("\\fR\n", out);
        write_lines(out, option->help);
    }
}

/* The first command from `command` on that has the group, or the end of the list. */
static const wgf_command *const *next_user(const wgf_command *const *command,
                                           const wgf_option_group *group)
{
    for (; *command != NULL; command++) {
        for (int i = 0; wgf_command_group(*command, i) != NULL; i++) {
            if (wgf_command_group(*command, i) == group) {
                return command;
            }
        }
    }
    return command;
}

static bool is_shared(const wgf_option_group *group)
{
    return *next_user(next_user(wgf_commands, group) + 1, group) != NULL;
}

static void write_command(FILE *out, const wgf_command *command)
{
    fprintf(out, ".SS %s\n\\fBwordgf %s\\fR ", command->name, command->name);
    write_lines(out, command->usage);
    write_description(out, command->description);
    write_examples(out, command->examples);
    const wgf_option_group *group = NULL;
    for (int i = 0; (group = wgf_command_group(command, i)) != NULL; i++) {
        if (!is_shared(group)) {
            write_options(out, group);
        }
    }
    const char *lead = ".PP\nShared options: ";
    for (int i = 0; (group = wgf_command_group(command, i)) != NULL; i++) {
        if (is_shared(group)) {
            fprintf(out, "%s%s", lead, group->title);
            lead = "; ";
        }
    }
    char *formats = wgf_format_list(command, ", ");
    fprintf(out, "\n.br\nFormats: %s\n", formats);
    wgf_free(formats);
}

void cli_write_man_page(FILE *out)
{
    fputs(opening, out);
    write_summaries(out);
    fputs(".SH EXAMPLES\n", out);
    write_examples(out, cli_first_examples);
    fputs(patterns, out);
    for (const wgf_command *const *command = wgf_commands; *command != NULL; command++) {
        write_command(out, *command);
    }
    fputs(".SH SHARED OPTIONS\n", out);
    for (const wgf_command *const *command = wgf_commands; *command != NULL; command++) {
        const wgf_option_group *group = NULL;
        for (int i = 0; (group = wgf_command_group(*command, i)) != NULL; i++) {
            if (is_shared(group) && next_user(wgf_commands, group) == command) {
                fprintf(out, ".SS %s\n", group->title);
                write_options(out, group);
            }
        }
    }
    fputs(closing, out);
}
