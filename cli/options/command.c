#include "cli/options/command.h"

#include "lib/base/buffer.h"

#define COMMAND(name) extern const cli_command cli_##name##_command;
CLI_COMMANDS
#undef COMMAND

#define COMMAND(name) &cli_##name##_command,
const cli_command *const cli_commands[] = {CLI_COMMANDS NULL};

const char *const cli_format_names[CLI_FORMAT_COUNT] = {
    [CLI_TEXT] = "text",   [CLI_JSON] = "json",     [CLI_TSV] = "tsv",
    [CLI_CSV] = "csv",     [CLI_PLAIN] = "plain",   [CLI_LATEX] = "latex",
    [CLI_SYMPY] = "sympy", [CLI_SAGE] = "sage",     [CLI_MAPLE] = "maple",
    [CLI_PARI] = "pari",   [CLI_MAXIMA] = "maxima", [CLI_MATHEMATICA] = "mathematica",
    [CLI_BFILE] = "bfile", [CLI_DOT] = "dot",       [CLI_TIKZ] = "tikz",
};

const cli_group cli_output_options = {
    "Output",
    (const cli_option[]){
        {"format", 0, "FORMAT", "one of the command's formats; text by default", false},
        {"output", 'o', "FILE",
         "write to FILE, whole or not at all; an ending such as .json, .csv or .tex sets the "
         "default format, and .gz compresses",
         false},
        {"quiet", 'q', NULL, "leave out notes and progress", false},
        {"threads", 0, "N", "use N threads, all cores by default; results are the same", false},
        {"help", 'h', NULL, "show this help", false},
        {"version", 0, NULL, "show the version", false},
        {0},
    },
};

const cli_group cli_limit_options = {
    "Limits",
    (const cli_option[]){
        [WGF_LIMIT_STATES] = {"max-states", 0, "N", "states of an automaton", false},
        [WGF_LIMIT_WORDS] = {"max-words", 0, "N", "words listed one by one", false},
        [WGF_LIMIT_NESTING] = {"max-nesting", 0, "N", "depth of parentheses", false},
        [WGF_LIMIT_TERMS] = {"max-terms", 0, "N", "terms of a formula or table", false},
        [WGF_LIMIT_DIGITS] = {"max-digits", 0, "N", "digits of an answer", false},
        [WGF_LIMIT_MEMORY] = {"max-memory", 0, "N", "bytes of memory", false},
        [WGF_LIMIT_WORK] = {"max-work", 0, "N", "estimated machine operations", false},
        {0},
    },
};

const char *cli_limit_option(wgf_limit limit)
{
    return cli_limit_options.options[limit].name;
}

const cli_group *cli_command_group(const cli_command *command, int index)
{
    int own = 0;
    while (command != NULL && command->groups[own] != NULL) {
        own++;
    }
    if (command != NULL && index < own) {
        return command->groups[index];
    }
    if (index == own) {
        return &cli_output_options;
    }
    return index == own + 1 ? &cli_limit_options : NULL;
}

const cli_option *cli_command_option(const cli_command *command, int index)
{
    const cli_group *group = NULL;
    for (int i = 0; (group = cli_command_group(command, i)) != NULL; i++) {
        for (const cli_option *option = group->options; option->name != NULL; option++) {
            if (index-- == 0) {
                return option;
            }
        }
    }
    return NULL;
}

char *cli_format_list(const cli_command *command, const char *separator)
{
    wgf_buffer list = {0};
    for (int format = 0; format < CLI_FORMAT_COUNT; format++) {
        if (command->formats & CLI_FORMAT(format)) {
            wgf_buffer_puts(&list, list.length > 0 ? separator : "");
            wgf_buffer_puts(&list, cli_format_names[format]);
        }
    }
    return wgf_buffer_release(&list);
}
