/* From argv to a call. Options may stand anywhere, so the command is found first. */
#include "cli/call.h"

#include <string.h>

#include "cli/suggest.h"
#include "lib/memory.h"

/* An option as it was typed: "--name", "--name=value", "-n" or "-nvalue". */
typedef struct {
    char name[64];
    char letter;
    const char *attached;
} typed_option;

static bool is_option(const char *word)
{
    return word[0] == '-' && word[1] != '\0';
}

static typed_option split_option(const char *word)
{
    typed_option typed = {0};
    if (word[1] != '-') {
        typed.letter = word[1];
        typed.attached = word[2] != '\0' ? word + 2 : NULL;
        return typed;
    }
    size_t length = strcspn(word + 2, "=");
    memcpy(typed.name, word + 2, FLINT_MIN(length, sizeof typed.name - 1));
    typed.attached = word[2 + length] == '=' ? word + 3 + length : NULL;
    return typed;
}

static const cli_option *find_option(const cli_command *command, const typed_option *typed)
{
    const cli_group *group = NULL;
    for (int i = 0; (group = cli_command_group(command, i)) != NULL; i++) {
        for (const cli_option *option = group->options; option->name != NULL; option++) {
            if (typed->letter != 0 ? option->letter == typed->letter
                                   : strcmp(option->name, typed->name) == 0) {
                return option;
            }
        }
    }
    return NULL;
}

static const cli_command *command_with_option(const typed_option *typed)
{
    const cli_command *const *command = cli_commands;
    while (*command != NULL && find_option(*command, typed) == NULL) {
        command++;
    }
    return *command;
}

/* The place of the first operand, or argc. */
static int find_command_word(int argc, char *const *argv)
{
    int place = 1;
    while (place < argc && is_option(argv[place])) {
        typed_option typed = split_option(argv[place++]);
        const cli_option *option = find_option(command_with_option(&typed), &typed);
        place += option != NULL && option->value != NULL && typed.attached == NULL;
    }
    return FLINT_MIN(place, argc);
}

static wgf_status find_command(cli_call *call, const char *name)
{
    cli_suggestion nearest = cli_suggestion_for(name);
    for (const cli_command *const *command = cli_commands; *command != NULL; command++) {
        if (strcmp((*command)->name, name) == 0) {
            call->command = *command;
            return WGF_OK;
        }
        cli_suggestion_offer(&nearest, (*command)->name);
    }
    if (nearest.best != NULL) {
        return wgf_fail(call->ctx, WGF_BAD_INPUT, "there is no command '%s'; did you mean '%s'?",
                        wgf_excerpt_of(name).text, nearest.best);
    }
    return wgf_fail(call->ctx, WGF_BAD_INPUT, "there is no command '%s'; see wordgf --help",
                    wgf_excerpt_of(name).text);
}

static wgf_status refuse_option(const cli_call *call, const char *word, const typed_option *typed)
{
    wgf_excerpt shown = wgf_excerpt_of(word);
    if (call->command == NULL) {
        return wgf_fail(call->ctx, WGF_BAD_INPUT, "%s needs a command; see wordgf --help",
                        shown.text);
    }
    const char *command = call->command->name;
    const cli_command *other = command_with_option(typed);
    if (other != NULL) {
        return wgf_fail(call->ctx, WGF_BAD_INPUT,
                        "%s is an option of %s, not of %s; see wordgf %s --help", shown.text,
                        other->name, command, command);
    }
    cli_suggestion nearest = cli_suggestion_for(typed->letter != 0 ? word + 1 : typed->name);
    const cli_group *group = NULL;
    for (int i = 0; (group = cli_command_group(call->command, i)) != NULL; i++) {
        for (const cli_option *option = group->options; option->name != NULL; option++) {
            cli_suggestion_offer(&nearest, option->name);
        }
    }
    if (nearest.best != NULL) {
        return wgf_fail(call->ctx, WGF_BAD_INPUT, "there is no option %s; did you mean --%s?",
                        shown.text, nearest.best);
    }
    return wgf_fail(call->ctx, WGF_BAD_INPUT,
                    "there is no option %s; see wordgf %s --help, or put -- before an operand "
                    "that starts with a dash",
                    shown.text, command);
}

/* Takes the option at `*words`, which end with NULL, and moves past it and its value. */
static wgf_status take_option(cli_call *call, char *const **words)
{
    const char *word = *(*words)++;
    typed_option typed = split_option(word);
    const cli_option *option = find_option(call->command, &typed);
    if (option == NULL) {
        return refuse_option(call, word, &typed);
    }
    const char *value = typed.attached;
    if (option->value == NULL && value != NULL) {
        return wgf_fail(call->ctx, WGF_BAD_INPUT, "%s: --%s takes no value; give it alone",
                        wgf_excerpt_of(word).text, option->name);
    }
    if (option->value != NULL && value == NULL && (value = *(*words)++) == NULL) {
        return wgf_fail(call->ctx, WGF_BAD_INPUT, "%s needs a value %s: %s", word, option->value,
                        option->help);
    }
    if (option->value != NULL && !option->repeats && cli_has(call, option->name)) {
        return wgf_fail(call->ctx, WGF_BAD_INPUT, "%s is given twice; keep one",
                        wgf_excerpt_of(word).text);
    }
    call->arguments[call->argument_count++] = (cli_argument){option, value != NULL ? value : ""};
    return WGF_OK;
}

static wgf_status choose_format(cli_call *call)
{
    const char *names[CLI_FORMAT_COUNT];
    cli_format formats[CLI_FORMAT_COUNT] = {CLI_TEXT};
    int count = 0;
    for (int format = 0; format < CLI_FORMAT_COUNT; format++) {
        if (call->command->formats & CLI_FORMAT(format)) {
            formats[count] = (cli_format)format;
            names[count++] = cli_format_names[format];
        }
    }
    int chosen = 0;
    wgf_status status = cli_choice(&chosen, call, "format", names, count);
    call->format = formats[chosen];
    return status;
}

/* Where the command is named, or the NULL that ends argv. `help` before it stands for --help. */
static char *const *find_name(cli_call *call, int argc, char *const *argv)
{
    int first = find_command_word(argc, argv);
    int place = first;
    while (place < argc && strcmp(argv[place], "help") == 0) {
        place += find_command_word(argc - place, argv + place);
    }
    if (place > first) {
        const cli_option *help = find_option(NULL, &(typed_option){.name = "help"});
        call->arguments[call->argument_count++] = (cli_argument){help, ""};
    }
    return argv + place;
}

wgf_status cli_parse(cli_call *call, int argc, char *const *argv)
{
    call->arguments = WGF_NEW(cli_argument, argc);
    char *const *name = find_name(call, argc, argv);
    wgf_status status = *name != NULL ? find_command(call, *name) : WGF_OK;
    bool only_operands = false;
    for (char *const *words = argv + (argc > 0); status == WGF_OK && *words != NULL;) {
        if (words == name) {
            words++;
        } else if (only_operands || !is_option(*words)) {
            call->arguments[call->argument_count++] = (cli_argument){NULL, *words++};
        } else if (strcmp(*words, "--") == 0) {
            only_operands = true;
            words++;
        } else {
            status = take_option(call, &words);
        }
    }
    return status == WGF_OK && call->command != NULL ? choose_format(call) : status;
}
