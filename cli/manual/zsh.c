/* Completion for zsh. Options may come before the command, so the script looks for it first. */
#include <string.h>

#include "cli/manual/manual.h"
#include "cli/process/arguments/help.h"

/* Text inside single quotes, in which `special` characters get a backslash. */
static void write_text(FILE *out, const char *text, const char *special)
{
    for (; *text != '\0'; text++) {
        if (*text == '\'') {
            fputs("'\\''", out);
        } else {
            fprintf(out, "%s%c", strchr(special, *text) != NULL ? "\\" : "", *text);
        }
    }
}

static void write_value(FILE *out, const wgf_command *command, const wgf_option *option)
{
    fputc(':', out);
    write_text(out, option->value, ":\\");
    if (option->traits & (WGF_READS_FILE | WGF_WRITES_FILE)) {
        fputs(":_files", out);
    } else {
        fputs(":(", out);
        cli_write_choices(out, command, option);
        fputc(')', out);
    }
}

static void write_option(FILE *out, const wgf_command *command, const wgf_option *option)
{
    const char *equals = option->value != NULL ? "=" : "";
    fprintf(out, " \\\n        %s", option->traits & WGF_REPEATS ? "'*'" : "");
    if (option->letter != 0) {
        fprintf(out, "{-%c,--%s%s}'[", option->letter, option->name, equals);
    } else {
        fprintf(out, "--%s%s'[", option->name, equals);
    }
    write_text(out, option->help, "[]\\");
    fputc(']', out);
    if (option->value != NULL) {
        write_value(out, command, option);
    }
    fputc('\'', out);
}

static void write_command(FILE *out, const wgf_command *command)
{
    fprintf(out, "%s)\n    _arguments -S '1:command:()' ", command->name);
    if (cli_takes_files(command)) {
        fputs("'*:operand:_files'", out);
    } else {
        fputs("'2:operand:(", out);
        cli_write_first_operands(out, command);
        fputs(")' '*:operand:()'", out);
    }
    const wgf_option *option = NULL;
    for (int i = 0; (option = wgf_command_option(command, i)) != NULL; i++) {
        write_option(out, command, option);
    }
    fputs("\n    ;;\n", out);
}

static void write_summary(FILE *out, const char *name, const char *summary)
{
    fprintf(out, "    '%s:", name);
    write_text(out, summary, "\\");
    fputs("'\n", out);
}

void cli_write_zsh_completion(FILE *out)
{
    fputs("#compdef wordgf\n\nlocal -a summaries\nsummaries=(\n", out);
    for (const wgf_command *const *command = wgf_commands; *command != NULL; command++) {
        write_summary(out, (*command)->name, (*command)->summary);
    }
    write_summary(out, "help", CLI_HELP_SUMMARY);
    fputs(")\n\nlocal -a before\nbefore=(\"${(@)words[2,CURRENT-1]}\")\ncase ${before[(r)(", out);
    cli_write_command_names(out, "|");
    fputs(")]} in\n", out);
    for (const wgf_command *const *command = wgf_commands; *command != NULL; command++) {
        write_command(out, *command);
    }
    fputs("*)\n"
          "    _describe command summaries ||\n"
          "        _arguments '--help[list the commands]' '--version[show the version]'\n"
          "    ;;\n"
          "esac\n",
          out);
}
