#include "cli/options/typed.h"

#include <string.h>

bool cli_looks_like_option(const char *word)
{
    return word[0] == '-' && word[1] != '\0';
}

cli_typed cli_typed_of(const char *word)
{
    cli_typed typed = {.word = word};
    const char *name = word + (word[1] == '-' ? 2 : 1);
    size_t length = strcspn(name, "=");
    memcpy(typed.name, name, FLINT_MIN(length, sizeof typed.name - 1));
    if (word[1] != '-') {
        typed.letter = word[1];
        length = 1;
    }
    if (name[length] != '\0') {
        typed.attached = name + length + (name[length] == '=');
    }
    return typed;
}

static bool matches(const cli_option *option, const char *name, char letter)
{
    return letter != 0 ? option->letter == letter : strcmp(option->name, name) == 0;
}

static const cli_option *find_option(const cli_command *command, const char *name, char letter)
{
    const cli_option *option = NULL;
    for (int i = 0; (option = cli_command_option(command, i)) != NULL; i++) {
        if (matches(option, name, letter)) {
            return option;
        }
    }
    if (command != NULL && command->refused != NULL) {
        for (option = command->refused->options; option->name != NULL; option++) {
            if (matches(option, name, letter)) {
                return option;
            }
        }
    }
    return NULL;
}

const cli_option *cli_option_named(const cli_command *command, const char *name)
{
    return find_option(command, name, 0);
}

const cli_option *cli_option_typed(const cli_command *command, const cli_typed *typed)
{
    return find_option(command, typed->name, typed->letter);
}

const cli_command *cli_command_with(const cli_typed *typed)
{
    const cli_command *const *command = cli_commands;
    while (*command != NULL && cli_option_typed(*command, typed) == NULL) {
        command++;
    }
    return *command;
}
