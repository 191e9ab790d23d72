/* Reading the values of options that were parsed. */
#include "cli/options/call.h"

#include <string.h>

#include "lib/format/number.h"

void wgf_call_add(wgf_call *call, const wgf_option *option, const char *text)
{
    WGF_RESERVE(wgf_argument, call->arguments, call->argument_capacity, call->argument_count + 1);
    wgf_ids_push(option != NULL ? &call->options : &call->operands, (wgf_id)call->argument_count);
    call->arguments[call->argument_count++] = (wgf_argument){option, .text = text};
}

void wgf_call_clear(wgf_call *call)
{
    wgf_query_free(call->question.query);
    wgf_patterns_free(call->question.patterns);
    wgf_patterns_free(call->question.forbidden);
    wgf_source_free(call->question.source);
    wgf_alphabet_free(call->question.alphabet);
    wgf_ids_clear(&call->options);
    wgf_ids_clear(&call->operands);
    wgf_free(call->arguments);
}

bool wgf_argument_is(const wgf_argument *argument, const char *name)
{
    return argument->option != NULL && strcmp(argument->option->name, name) == 0;
}

static const wgf_argument *find_argument(const wgf_call *call, const char *name)
{
    for (slong i = 0; i < call->options.length; i++) {
        if (wgf_argument_is(&call->arguments[call->options.items[i]], name)) {
            return &call->arguments[call->options.items[i]];
        }
    }
    return NULL;
}

const char *wgf_call_value(const wgf_call *call, const char *name)
{
    const wgf_argument *argument = find_argument(call, name);
    return argument != NULL ? argument->text : NULL;
}

slong wgf_call_number(const wgf_call *call, const char *name, slong absent)
{
    const wgf_argument *argument = find_argument(call, name);
    return argument != NULL ? argument->number : absent;
}

bool wgf_call_has(const wgf_call *call, const char *name)
{
    return wgf_call_value(call, name) != NULL;
}

const char *wgf_call_operand(const wgf_call *call, slong index)
{
    return index < call->operands.length ? call->arguments[call->operands.items[index]].text : NULL;
}

wgf_status wgf_call_locate(const wgf_call *call, const char *name, wgf_status status)
{
    if (status != WGF_OK && status != WGF_CANCELLED) {
        wgf_locate(call->ctx, WGF_OPTION("%s"), name);
    }
    return status;
}

wgf_status wgf_call_size(slong *value, const wgf_call *call, const char *name, slong least,
                         slong most)
{
    const char *text = wgf_call_value(call, name);
    if (text == NULL) {
        return WGF_OK;
    }
    return wgf_call_locate(call, name, wgf_parse_size(value, text, least, most, call->ctx));
}

wgf_status wgf_call_integer(fmpz_t value, const wgf_call *call, const char *name)
{
    const char *text = wgf_call_value(call, name);
    if (text == NULL) {
        return WGF_OK;
    }
    return wgf_call_locate(call, name, wgf_parse_integer(value, text, call->ctx));
}

wgf_status wgf_call_choice(slong *index, const wgf_call *call, const char *name,
                           const char *const *choices)
{
    const char *text = wgf_call_value(call, name);
    if (text == NULL) {
        return WGF_OK;
    }
    for (slong i = 0; choices[i] != NULL; i++) {
        if (strcmp(text, choices[i]) == 0) {
            *index = i;
            return WGF_OK;
        }
    }
    wgf_buffer list = {0};
    for (slong i = 0; choices[i] != NULL; i++) {
        const char *gap = choices[i + 1] != NULL ? ", " : " or ";
        wgf_buffer_printf(&list, "%s%s", i > 0 ? gap : "", choices[i]);
    }
    wgf_set_message(call->ctx, "'%s' is not a choice for %s" WGF_REMEDY "use %s",
                    wgf_excerpt_of(text).text, call->command->name, wgf_buffer_text(&list));
    wgf_buffer_clear(&list);
    return wgf_call_locate(call, name, WGF_BAD_INPUT);
}

wgf_status wgf_call_read(slong *value, const wgf_call *call, const char *name)
{
    const wgf_argument *argument = find_argument(call, name);
    const wgf_option *option = argument != NULL ? argument->option : NULL;
    if (option != NULL && option->choices != NULL) {
        return wgf_call_choice(value, call, name, option->choices);
    }
    return option != NULL && option->most > 0
               ? wgf_call_size(value, call, name, option->least, option->most)
               : WGF_OK;
}

wgf_status wgf_call_check_arguments(wgf_call *call)
{
    wgf_status status = WGF_OK;
    const wgf_option *option = NULL;
    for (int i = 0; status == WGF_OK && (option = wgf_command_option(call->command, i)) != NULL;
         i++) {
        status = option->traits & WGF_REQUIRED ? wgf_call_require(call, option->name) : WGF_OK;
    }
    for (slong i = 0; status == WGF_OK && i < call->argument_count; i++) {
        option = call->arguments[i].option;
        if (option != NULL && !(option->traits & WGF_READ_LATE)) {
            status = wgf_call_read(&call->arguments[i].number, call, option->name);
        }
    }
    return status;
}

wgf_status wgf_call_require(const wgf_call *call, const char *name)
{
    if (wgf_call_has(call, name)) {
        return WGF_OK;
    }
    const wgf_option *option = wgf_find_option(call->command, name, 0);
    return wgf_refuse(call, "%s needs " WGF_OPTION_AS("%s", "%s") ": %s", call->command->name, name,
                      option->value, option->help);
}

wgf_status wgf_call_exclude(const wgf_call *call, const char *first, const char *second,
                            const char *reason)
{
    if (!wgf_call_has(call, first) || !wgf_call_has(call, second)) {
        return WGF_OK;
    }
    return wgf_refuse(call,
                      WGF_OPTION("%s") " and " WGF_OPTION("%s") " do not go together: %s" WGF_REMEDY
                                                                "drop one",
                      first, second, reason);
}

wgf_status wgf_call_exclude_all(const wgf_call *call, const char *const rows[][3], slong count)
{
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < count; i++) {
        status = wgf_call_exclude(call, rows[i][0], rows[i][1], rows[i][2]);
    }
    return status;
}

void wgf_call_default_states(const wgf_call *call, slong states)
{
    if (!wgf_call_has(call, wgf_limit_option(WGF_LIMIT_STATES)) &&
        wgf_context_limit(call->ctx, WGF_LIMIT_STATES) == wgf_standard_limit(WGF_LIMIT_STATES)) {
        wgf_context_set_limit(call->ctx, WGF_LIMIT_STATES, states);
    }
}

wgf_status wgf_call_announce_file(const wgf_call *call, const char *option)
{
    wgf_output_event(call->out, (wgf_event){WGF_EVENT_FILE_AHEAD, option, .text = ""});
    return wgf_poll(call->ctx);
}

void wgf_call_send_file(const wgf_call *call, const char *option, wgf_buffer *content)
{
    if (wgf_output_poll(call->out)) {
        wgf_output_event(call->out,
                         (wgf_event){WGF_EVENT_FILE, option, .text = wgf_buffer_text(content)});
    }
    wgf_buffer_clear(content);
}
