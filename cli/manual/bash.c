/* Completion for bash. Options may come before the command, so the script looks for it first. */
#include "cli/manual/manual.h"

/* Bash cuts --name=value into three words. */
static const char opening[] = "# bash completion for wordgf\n"
                              "_wordgf() {\n"
                              "    local word command='' words='' typed=$2 before=$3\n"
                              "    [[ $typed == = ]] && typed=''\n"
                              "    [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD - 2]}\n"
                              "    for word in \"${COMP_WORDS[@]:1:COMP_CWORD-1}\"; do\n"
                              "        case $word in help | ";

static const char closing[] = " help --help --version' ;;\n"
                              "    esac\n"
                              "    # shellcheck disable=SC2207\n"
                              "    COMPREPLY=($(compgen -W \"$words\" -- \"$typed\"))\n"
                              "}\n"
                              "complete -F _wordgf wordgf\n";

static const char offer_files[] = "compopt -o default 2>/dev/null";

static void write_value(FILE *out, const wgf_command *command, const wgf_option *option)
{
    fprintf(out, "        --%s", option->name);
    if (option->letter != 0) {
        fprintf(out, " | -%c", option->letter);
    }
    if (option->traits & (WGF_READS_FILE | WGF_WRITES_FILE)) {
        fprintf(out, ") %s ;;\n", offer_files);
    } else {
        fputs(") words='", out);
        cli_write_choices(out, command, option);
        fputs("' ;;\n", out);
    }
}

static void write_command(FILE *out, const wgf_command *command)
{
    const wgf_option *option = NULL;
    fprintf(out, "    %s)\n        case $before in\n", command->name);
    for (int i = 0; (option = wgf_command_option(command, i)) != NULL; i++) {
        if (option->value != NULL) {
            write_value(out, command, option);
        }
    }
    fputs("        *)\n            words='", out);
    for (int i = 0; (option = wgf_command_option(command, i)) != NULL; i++) {
        fprintf(out, "--%s ", option->name);
    }
    fprintf(out, "'\n            [[ $before == %s ]] && words+='", command->name);
    cli_write_first_operands(out, command);
    fputs("'\n", out);
    if (cli_takes_files(command)) {
        fprintf(out, "            %s\n", offer_files);
    }
    fputs("            ;;\n        esac\n        ;;\n", out);
}

void cli_write_bash_completion(FILE *out)
{
    fputs(opening, out);
    cli_write_command_names(out, " | ");
    fputs(") command=${command:-$word} ;; esac\n    done\n    case $command in\n", out);
    for (const wgf_command *const *command = wgf_commands; *command != NULL; command++) {
        write_command(out, *command);
    }
    fputs("    *) words='", out);
    cli_write_command_names(out, " ");
    fputs(closing, out);
}
