#include "cli/options/command.h"

#include <string.h>

#include "lib/base/buffer.h"
#include "lib/base/memory.h"

const char *const wgf_format_names[WGF_FORMAT_COUNT] = {
    [WGF_FORMAT_TEXT] = "text",     [WGF_FORMAT_JSON] = "json",
    [WGF_FORMAT_TSV] = "tsv",       [WGF_FORMAT_CSV] = "csv",
    [WGF_FORMAT_PLAIN] = "plain",   [WGF_FORMAT_LATEX] = "latex",
    [WGF_FORMAT_SYMPY] = "sympy",   [WGF_FORMAT_SAGE] = "sage",
    [WGF_FORMAT_MAPLE] = "maple",   [WGF_FORMAT_PARI] = "pari",
    [WGF_FORMAT_MAXIMA] = "maxima", [WGF_FORMAT_MATHEMATICA] = "mathematica",
    [WGF_FORMAT_BFILE] = "bfile",   [WGF_FORMAT_DOT] = "dot",
    [WGF_FORMAT_TIKZ] = "tikz",     [WGF_FORMAT_BED] = "bed",
    [WGF_FORMAT_GFF] = "gff",
};

const wgf_option_group wgf_output_options = {
    "Output",
    (const wgf_option[]){
        {"format", 0, "FORMAT", .help = "one of the command's formats; text by default"},
        {"output", 'o', "FILE",
         "write to FILE, whole or not at all; an ending such as .json, .csv or .tex sets the "
         "default format, and .gz compresses",
         .traits = WGF_WRITES_FILE},
        {"quiet", 'q', .help = "leave out notes and progress", .traits = WGF_OF_PROCESS},
        {"threads", 0, "N", "use N threads, all cores by default; results are the same",
         .traits = WGF_OF_PROCESS, .least = 1, .most = 1024},
        {"help", 'h', .help = "show this help", .traits = WGF_OF_PROCESS},
        {"version", .help = "show the version", .traits = WGF_OF_PROCESS},
        {0},
    },
};

const wgf_option_group wgf_limit_options = {
    "Limits",
    (const wgf_option[]){
        [WGF_LIMIT_STATES] = {"max-states", 0, "N", "states of an automaton", .least = 1,
                              .most = WORD_MAX},
        [WGF_LIMIT_WORDS] = {"max-words", 0, "N", "words listed one by one", .least = 1,
                             .most = WORD_MAX},
        [WGF_LIMIT_NESTING] = {"max-nesting", 0, "N", "depth of parentheses", .least = 1,
                               .most = WORD_MAX},
        [WGF_LIMIT_TERMS] = {"max-terms", 0, "N", "terms of a formula or table", .least = 1,
                             .most = WORD_MAX},
        [WGF_LIMIT_DIGITS] = {"max-digits", 0, "N", "digits of an answer", .least = 1,
                              .most = WORD_MAX},
        [WGF_LIMIT_MEMORY] = {"max-memory", 0, "N", "bytes of memory", .least = 1,
                              .most = WORD_MAX},
        [WGF_LIMIT_WORK] = {"max-work", 0, "N", "estimated machine operations", .least = 1,
                            .most = WORD_MAX},
        {0},
    },
};

const char *wgf_limit_option(wgf_limit limit)
{
    return wgf_limit_options.options[limit].name;
}

const wgf_option_group *wgf_command_group(const wgf_command *command, int index)
{
    int own = 0;
    while (command != NULL && command->groups[own] != NULL) {
        own++;
    }
    if (command != NULL && index < own) {
        return command->groups[index];
    }
    if (index == own) {
        return &wgf_output_options;
    }
    return index == own + 1 ? &wgf_limit_options : NULL;
}

const wgf_option *wgf_command_option(const wgf_command *command, int index)
{
    const wgf_option_group *group = NULL;
    for (int i = 0; (group = wgf_command_group(command, i)) != NULL; i++) {
        for (const wgf_option *option = group->options; option->name != NULL; option++) {
            if (index-- == 0) {
                return option;
            }
        }
    }
    return NULL;
}

char *wgf_format_list(const wgf_command *command, const char *separator)
{
    wgf_buffer list = {0};
    for (wgf_format format = 0; format < WGF_FORMAT_COUNT; format++) {
        if (wgf_format_is(format, command->formats)) {
            wgf_buffer_puts(&list, list.length > 0 ? separator : "");
            wgf_buffer_puts(&list, wgf_format_names[format]);
        }
    }
    return wgf_buffer_release(&list);
}

static bool matches(const wgf_option *option, const char *name, char letter)
{
    return letter != 0 ? option->letter == letter : strcmp(option->name, name) == 0;
}

const wgf_option *wgf_find_option(const wgf_command *command, const char *name, char letter)
{
    const wgf_option *option = NULL;
    for (int i = 0; (option = wgf_command_option(command, i)) != NULL; i++) {
        if (matches(option, name, letter)) {
            return option;
        }
    }
    for (int i = 0;
         command != NULL && i < WGF_LENGTH(command->refused) && command->refused[i] != NULL; i++) {
        for (option = command->refused[i]->options; option->name != NULL; option++) {
            if (matches(option, name, letter)) {
                return option;
            }
        }
    }
    return NULL;
}
