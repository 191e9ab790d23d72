/* Options may stand anywhere, so the command is found first. */
#include "cli/process/arguments/arguments.h"

#include <string.h>

/* The place of the first operand, or argc. */
static int find_command_word(int argc, char *const *argv)
{
    int place = 1;
    while (place < argc && cli_looks_like_option(argv[place])) {
        cli_option_word typed = cli_option_word_of(argv[place++]);
        const wgf_option *option = cli_option_of_word(cli_command_with(&typed), &typed);
        place += option != NULL && option->value != NULL && typed.attached == NULL;
    }
    return FLINT_MIN(place, argc);
}

/* Where the command is named, or the NULL that ends argv. `help` before it stands for --help. */
static char *const *find_name(wgf_call *call, int argc, char *const *argv)
{
    int first = find_command_word(argc, argv);
    int place = first;
    while (place < argc && strcmp(argv[place], "help") == 0) {
        place += find_command_word(argc - place, argv + place);
    }
    if (place > first) {
        wgf_call_add(call, wgf_find_option(NULL, "help", 0), "");
    }
    return argv + place;
}

/* A value may start with a dash, but `-a --avoid` has lost its alphabet. */
static bool is_next_option(const wgf_call *call, const char *word)
{
    if (!cli_looks_like_option(word)) {
        return false;
    }
    cli_option_word typed = cli_option_word_of(word);
    bool is_whole = typed.letter == 0 || typed.attached == NULL;
    return is_whole && cli_option_of_word(call->command, &typed) != NULL;
}

/* Takes the option at `*words`, which end with NULL, and moves past it and its value. */
static wgf_status take_option(wgf_call *call, char *const **words)
{
    cli_option_word typed = cli_option_word_of(*(*words)++);
    const wgf_option *option = cli_option_of_word(call->command, &typed);
    if (option == NULL) {
        return cli_refuse_option(call, &typed);
    }
    wgf_excerpt shown = wgf_excerpt_of(typed.word);
    const char *value = typed.attached;
    if (option->value == NULL && value != NULL) {
        return wgf_refuse(call, "%s: --%s takes no value" WGF_REMEDY "give it alone", shown.text,
                          option->name);
    }
    if (option->value != NULL && value == NULL) {
        if (**words == NULL || is_next_option(call, **words)) {
            return wgf_refuse(call, "%s needs a value %s: %s", shown.text, option->value,
                              option->help);
        }
        value = *(*words)++;
    }
    if (option->value != NULL && !(option->traits & WGF_REPEATS) &&
        wgf_call_has(call, option->name)) {
        return wgf_refuse(call, "%s is given twice" WGF_REMEDY "keep one", shown.text);
    }
    wgf_call_add(call, option, value != NULL ? value : "");
    return cli_check_value(&call->arguments[call->argument_count - 1], call->ctx);
}

static wgf_status take_argument(wgf_call *call, char *const **words)
{
    wgf_status status = cli_check_dashes(call, **words);
    if (status != WGF_OK) {
        return status;
    }
    if (cli_looks_like_option(**words)) {
        return take_option(call, words);
    }
    wgf_call_add(call, NULL, *(*words)++);
    return WGF_OK;
}

wgf_status cli_parse(wgf_call *call, int argc, char *const *argv)
{
    char *const *name = find_name(call, argc, argv);
    call->command = *name != NULL ? wgf_command_named(*name) : NULL;
    if (*name != NULL && call->command == NULL) {
        return cli_refuse_command(*name, call->ctx);
    }
    wgf_status status = WGF_OK;
    bool only_operands = false;
    for (char *const *words = argv + (argc > 0); status == WGF_OK && *words != NULL;) {
        if (words == name) {
            words++;
        } else if (only_operands) {
            wgf_call_add(call, NULL, *words++);
        } else if (strcmp(*words, "--") == 0) {
            only_operands = true;
            words++;
        } else {
            status = take_argument(call, &words);
        }
    }
    return status == WGF_OK && call->command != NULL ? wgf_choose_format(call) : status;
}
