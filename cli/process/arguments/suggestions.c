/* Words that the parser cannot take, and what the user may have meant by them. */
#include "cli/process/arguments/arguments.h"

#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "lib/base/suggest.h"
#include "lib/base/utf8.h"

/* Unicode's hyphens and dashes, and its minus sign. */
enum {
    FIRST_DASH = 0x2010,
    LAST_DASH = 0x2015,
    MINUS_SIGN = 0x2212
};

wgf_status cli_refuse_command(const char *word, wgf_context *ctx)
{
    wgf_suggestion nearest = wgf_suggestion_for(word);
    for (const wgf_command *const *command = wgf_commands; *command != NULL; command++) {
        wgf_suggestion_offer(&nearest, (*command)->name);
    }
    wgf_suggestion_offer(&nearest, "help");
    const char *meant = strcmp(word, "version") == 0 ? "--version" : nearest.best;
    if (meant != NULL) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "there is no command '%s'" WGF_REMEDY "did you mean '%s'?",
                        wgf_excerpt_of(word).text, meant);
    }
    return wgf_fail(ctx, WGF_BAD_INPUT, "there is no command '%s'" WGF_REMEDY "see wordgf --help",
                    wgf_excerpt_of(word).text);
}

/* The format that a name such as "json" or "tex" stands for, or NULL. */
static const char *format_meant(const char *name)
{
    for (wgf_format format = 0; format < WGF_FORMAT_COUNT; format++) {
        if (strcasecmp(name, wgf_format_names[format]) == 0) {
            return wgf_format_names[format];
        }
    }
    return strcasecmp(name, "tex") == 0 ? wgf_format_names[WGF_FORMAT_LATEX] : NULL;
}

/* The option of the command that is nearest to what was typed, or NULL. */
static const wgf_option *option_meant(const wgf_command *command, const char *name)
{
    wgf_suggestion nearest = wgf_suggestion_for(strcasecmp(name, "v") == 0 ? "version" : name);
    const wgf_option *option = NULL;
    for (int i = 0; (option = wgf_command_option(command, i)) != NULL; i++) {
        if (option->letter != 0 && strcasecmp(name, (const char[]){option->letter, '\0'}) == 0) {
            return option;
        }
        wgf_suggestion_offer(&nearest, option->name);
    }
    return nearest.best != NULL ? wgf_find_option(command, nearest.best, 0) : NULL;
}

/* One who typed a letter is answered with the letter. */
static wgf_status suggest(const wgf_call *call, const cli_option_word *typed,
                          const wgf_option *option)
{
    wgf_excerpt shown = wgf_excerpt_of(typed->word);
    if (option->letter != 0 && strlen(typed->name) == 1) {
        return wgf_refuse(call, "there is no option %s" WGF_REMEDY "did you mean -%c?", shown.text,
                          option->letter);
    }
    return wgf_refuse(call, "there is no option %s" WGF_REMEDY "did you mean --%s?", shown.text,
                      option->name);
}

static bool offers(const wgf_command *command, const cli_option_word *typed)
{
    const wgf_option *wanted = cli_option_of_word(command, typed);
    const wgf_option *option = NULL;
    for (int i = 0; (option = wgf_command_option(command, i)) != NULL; i++) {
        if (option == wanted) {
            return true;
        }
    }
    return false;
}

static wgf_status refuse_foreign_option(const wgf_call *call, const cli_option_word *typed)
{
    wgf_buffer owners = {0};
    for (const wgf_command *const *command = wgf_commands; *command != NULL; command++) {
        if (offers(*command, typed)) {
            wgf_buffer_printf(&owners, "%s, ", (*command)->name);
        }
    }
    wgf_set_message(call->ctx, "%s is an option of %snot of %s" WGF_REMEDY "see wordgf %s --help",
                    wgf_excerpt_of(typed->word).text, wgf_buffer_text(&owners), call->command->name,
                    call->command->name);
    wgf_buffer_clear(&owners);
    return WGF_BAD_INPUT;
}

wgf_status cli_refuse_option(const wgf_call *call, const cli_option_word *typed)
{
    wgf_excerpt shown = wgf_excerpt_of(typed->word);
    bool is_known = cli_command_with(typed) != NULL;
    const wgf_option *option = option_meant(call->command, typed->name);
    if (format_meant(typed->name) != NULL) {
        return wgf_refuse(call, "there is no option %s" WGF_REMEDY "did you mean --format %s?",
                          shown.text, format_meant(typed->name));
    }
    if (!is_known && option != NULL) {
        return suggest(call, typed, option);
    }
    if (call->command == NULL) {
        return wgf_refuse(call, "%s needs a command" WGF_REMEDY "see wordgf --help", shown.text);
    }
    if (is_known) {
        return refuse_foreign_option(call, typed);
    }
    return wgf_refuse(call,
                      "there is no option %s" WGF_REMEDY
                      "see wordgf %s --help, or put -- before an operand that starts with a dash",
                      shown.text, call->command->name);
}

wgf_status cli_check_value(const wgf_argument *argument, wgf_context *ctx)
{
    const char *format = wgf_argument_is(argument, "file") ? format_meant(argument->text) : NULL;
    if (format != NULL && access(argument->text, F_OK) != 0) {
        return wgf_fail(ctx, WGF_FAILED,
                        "-f: there is no file %s" WGF_REMEDY "did you mean --format %s?",
                        argument->text, format);
    }
    return WGF_OK;
}

static const char *after_dashes(const char *word)
{
    uint32_t code = 0;
    int size = 0;
    while (*word != '\0' && (size = wgf_utf8_decode(&code, word)) > 0 &&
           (code == '-' || (code >= FIRST_DASH && code <= LAST_DASH) || code == MINUS_SIGN)) {
        word += size;
    }
    return word;
}

wgf_status cli_check_dashes(const wgf_call *call, const char *word)
{
    const char *name = after_dashes(word);
    bool is_letter = strlen(name) == 1;
    char mended[sizeof(cli_option_word){0}.name];
    snprintf(mended, sizeof mended, "%s%s", is_letter ? "-" : "--", name);
    /* Two plain dashes, or one before a letter, are for the parser to judge. */
    if (name == word || (word[0] == '-' && name == word + 2) || strcmp(word, mended) == 0) {
        return WGF_OK;
    }
    cli_option_word typed = cli_option_word_of(mended);
    typed.word = word;
    const wgf_option *option = cli_option_of_word(call->command, &typed);
    if (option != NULL) {
        return suggest(call, &typed, option);
    }
    if (cli_command_with(&typed) != NULL || format_meant(typed.name) != NULL) {
        return cli_refuse_option(call, &typed);
    }
    return WGF_OK;
}
