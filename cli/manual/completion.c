/* Completion for bash and zsh. Options may come before the command, so both look for it first. */
#include "cli/manual/manual.h"

#include <string.h>

typedef void option_writer(FILE *out, const cli_command *command, const cli_option *option);

static void write_each_option(FILE *out, const cli_command *command, option_writer *write)
{
    const cli_group *group = NULL;
    for (int i = 0; (group = cli_command_group(command, i)) != NULL; i++) {
        for (const cli_option *option = group->options; option->name != NULL; option++) {
            write(out, command, option);
        }
    }
}

static void write_command_names(FILE *out, const char *separator)
{
    for (const cli_command *const *command = cli_commands; *command != NULL; command++) {
        fprintf(out, "%s%s", command > cli_commands ? separator : "", (*command)->name);
    }
}

void cli_write_formats(FILE *out, const cli_command *command, const char *separator)
{
    const char *lead = "";
    for (int format = 0; format < CLI_FORMAT_COUNT; format++) {
        if (command->formats & CLI_FORMAT(format)) {
            fprintf(out, "%s%s", lead, cli_format_names[format]);
            lead = separator;
        }
    }
}

static bool takes_file(const cli_option *option)
{
    return strncmp(option->value, "FILE", strlen("FILE")) == 0;
}

/* The values that are known beforehand, if any. */
static void write_choices(FILE *out, const cli_command *command, const cli_option *option)
{
    if (strcmp(option->name, "format") == 0) {
        cli_write_formats(out, command, " ");
    } else if (strcmp(option->name, "alphabet") == 0) {
        fputs("dna rna protein", out);
    }
}

static void write_bash_value(FILE *out, const cli_command *command, const cli_option *option)
{
    if (option->value == NULL) {
        return;
    }
    fprintf(out, "        --%s", option->name);
    if (option->letter != 0) {
        fprintf(out, " | -%c", option->letter);
    }
    if (takes_file(option)) {
        fputs(") compopt -o default 2>/dev/null ;;\n", out);
    } else {
        fputs(") words='", out);
        write_choices(out, command, option);
        fputs("' ;;\n", out);
    }
}

static void write_bash_name(FILE *out, const cli_command *command, const cli_option *option)
{
    (void)command;
    fprintf(out, " --%s", option->name);
}

void cli_write_bash_completion(FILE *out)
{
    fputs("# bash completion for wordgf\n"
          "_wordgf() {\n"
          "    local word command='' words=''\n"
          "    for word in \"${COMP_WORDS[@]:1:COMP_CWORD-1}\"; do\n"
          "        case $word in ",
          out);
    write_command_names(out, " | ");
    fputs(") command=${command:-$word} ;; esac\n    done\n    case $command in\n", out);
    for (const cli_command *const *command = cli_commands; *command != NULL; command++) {
        fprintf(out, "    %s)\n        case $3 in\n", (*command)->name);
        write_each_option(out, *command, write_bash_value);
        fputs("        *) words='", out);
        write_each_option(out, *command, write_bash_name);
        fputs("' ;;\n        esac\n        ;;\n", out);
    }
    fputs("    *) words='", out);
    write_command_names(out, " ");
    fputs(" --help --version' ;;\n"
          "    esac\n"
          "    # shellcheck disable=SC2207\n"
          "    COMPREPLY=($(compgen -W \"$words\" -- \"$2\"))\n"
          "}\n"
          "complete -F _wordgf wordgf\n",
          out);
}

/* Text inside single quotes, in which `special` characters get a backslash. */
static void write_zsh_text(FILE *out, const char *text, const char *special)
{
    for (; *text != '\0'; text++) {
        if (*text == '\'') {
            fputs("'\\''", out);
        } else {
            fprintf(out, "%s%c", strchr(special, *text) != NULL ? "\\" : "",
                    *text == '\n' ? ' ' : *text);
        }
    }
}

static void write_zsh_option(FILE *out, const cli_command *command, const cli_option *option)
{
    fprintf(out, " \\\n        %s", option->repeats ? "'*'" : "");
    if (option->letter != 0) {
        fprintf(out, "{-%c,--%s}'[", option->letter, option->name);
    } else {
        fprintf(out, "--%s'[", option->name);
    }
    write_zsh_text(out, option->help, "[]\\");
    fputc(']', out);
    if (option->value != NULL) {
        fputc(':', out);
        write_zsh_text(out, option->value, ":\\");
        fputs(takes_file(option) ? ":_files" : ":(", out);
        write_choices(out, command, option);
        fputs(takes_file(option) ? "" : ")", out);
    }
    fputc('\'', out);
}

void cli_write_zsh_completion(FILE *out)
{
    fputs("#compdef wordgf\n\nlocal -a summaries\nsummaries=(\n", out);
    for (const cli_command *const *command = cli_commands; *command != NULL; command++) {
        fprintf(out, "    '%s:", (*command)->name);
        write_zsh_text(out, (*command)->summary, "\\");
        fputs("'\n", out);
    }
    fputs(")\n\nlocal -a before\nbefore=(\"${(@)words[2,CURRENT-1]}\")\ncase ${before[(r)(", out);
    write_command_names(out, "|");
    fputs(")]} in\n", out);
    for (const cli_command *const *command = cli_commands; *command != NULL; command++) {
        fprintf(out, "%s)\n    _arguments -S '*:operand:()'", (*command)->name);
        write_each_option(out, *command, write_zsh_option);
        fputs("\n    ;;\n", out);
    }
    fputs("*) _describe command summaries ;;\nesac\n", out);
}
