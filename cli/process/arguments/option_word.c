/* An option as it was typed, and the rows of the option tables that it may stand for. */
#include "cli/process/arguments/arguments.h"

#include <string.h>

#include "lib/base/buffer.h"

bool cli_looks_like_option(const char *word)
{
    return word[0] == '-' && word[1] != '\0';
}

cli_option_word cli_option_word_of(const char *word)
{
    cli_option_word typed = {.word = word};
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

const wgf_option *cli_option_of_word(const wgf_command *command, const cli_option_word *typed)
{
    return wgf_find_option(command, typed->name, typed->letter);
}

const wgf_command *cli_command_with(const cli_option_word *typed)
{
    const wgf_command *const *command = wgf_commands;
    while (*command != NULL && cli_option_of_word(*command, typed) == NULL) {
        command++;
    }
    return *command;
}

const char *cli_spell_option(void *spelling, const char *name, const char *value)
{
    const wgf_command *const *command = wgf_commands;
    while (*command != NULL && wgf_find_option(*command, name, 0) == NULL) {
        command++;
    }
    const wgf_option *option = wgf_find_option(*command, name, 0);
    if (option == NULL || option->letter == 0) {
        return NULL;
    }
    wgf_buffer_truncate(spelling, 0);
    wgf_buffer_printf(spelling, "-%c%s%s", option->letter, value != NULL ? " " : "",
                      value != NULL ? value : "");
    return wgf_buffer_text(spelling);
}
