#include "cli/parse/slips.h"

#include <string.h>
#include <strings.h>

#include "cli/suggest.h"
#include "lib/utf8.h"

/* Unicode's hyphens and dashes, and its minus sign. */
enum {
    FIRST_DASH = 0x2010,
    LAST_DASH = 0x2015,
    MINUS_SIGN = 0x2212
};

wgf_status cli_refuse_command(const char *word, wgf_context *ctx)
{
    cli_suggestion nearest = cli_suggestion_for(word);
    for (const cli_command *const *command = cli_commands; *command != NULL; command++) {
        cli_suggestion_offer(&nearest, (*command)->name);
    }
    cli_suggestion_offer(&nearest, "help");
    const char *meant = strcmp(word, "version") == 0 ? "--version" : nearest.best;
    if (meant != NULL) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "there is no command '%s'; did you mean '%s'?",
                        wgf_excerpt_of(word).text, meant);
    }
    return wgf_fail(ctx, WGF_BAD_INPUT, "there is no command '%s'; see wordgf --help",
                    wgf_excerpt_of(word).text);
}

/* The format that a name such as "json" or "tex" stands for, or NULL. */
static const char *format_meant(const char *name)
{
    for (int format = 0; format < CLI_FORMAT_COUNT; format++) {
        if (strcasecmp(name, cli_format_names[format]) == 0) {
            return cli_format_names[format];
        }
    }
    return strcasecmp(name, "tex") == 0 ? cli_format_names[CLI_LATEX] : NULL;
}

/* The long name of the command's option that is nearest to what was typed, or NULL. */
static const char *option_meant(const cli_command *command, const cli_typed *typed)
{
    if (strcasecmp(typed->name, "v") == 0) {
        return "version";
    }
    cli_suggestion nearest = cli_suggestion_for(typed->name);
    const cli_option *option = NULL;
    for (int i = 0; (option = cli_command_option(command, i)) != NULL; i++) {
        if (strcasecmp(typed->name, (const char[]){option->letter, '\0'}) == 0 &&
            option->letter != 0) {
            return option->name;
        }
        cli_suggestion_offer(&nearest, option->name);
    }
    return nearest.best;
}

static wgf_status suggest(const cli_call *call, const char *word, const char *option,
                          const char *value)
{
    return wgf_fail(call->ctx, WGF_BAD_INPUT, "there is no option %s; did you mean --%s%s%s?",
                    wgf_excerpt_of(word).text, option, value != NULL ? " " : "",
                    value != NULL ? value : "");
}

wgf_status cli_refuse_option(const cli_call *call, const cli_typed *typed)
{
    wgf_excerpt shown = wgf_excerpt_of(typed->word);
    const cli_command *command = call->command;
    const cli_command *other = cli_command_with(typed);
    const char *option = option_meant(command, typed);
    if (format_meant(typed->name) != NULL) {
        return suggest(call, typed->word, "format", format_meant(typed->name));
    }
    if (other == NULL && option != NULL) {
        return suggest(call, typed->word, option, NULL);
    }
    if (command == NULL) {
        return wgf_fail(call->ctx, WGF_BAD_INPUT, "%s needs a command; see wordgf --help",
                        shown.text);
    }
    if (other != NULL) {
        return wgf_fail(call->ctx, WGF_BAD_INPUT,
                        "%s is an option of %s, not of %s; see wordgf %s --help", shown.text,
                        other->name, command->name, command->name);
    }
    return wgf_fail(call->ctx, WGF_BAD_INPUT,
                    "there is no option %s; see wordgf %s --help, or put -- before an operand "
                    "that starts with a dash",
                    shown.text, command->name);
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

wgf_status cli_check_dashes(const cli_call *call, const char *word)
{
    const char *name = after_dashes(word);
    if (name == word || (name == word + 2 && word[0] == '-')) {
        return WGF_OK;
    }
    char mended[sizeof(cli_typed){0}.name];
    snprintf(mended, sizeof mended, "--%s", name);
    cli_typed typed = cli_typed_of(mended);
    if (cli_option_typed(call->command, &typed) != NULL) {
        return suggest(call, word, typed.name, NULL);
    }
    if (cli_command_with(&typed) != NULL || format_meant(typed.name) != NULL) {
        typed.word = word;
        return cli_refuse_option(call, &typed);
    }
    return WGF_OK;
}
