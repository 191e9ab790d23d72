/* Reading the values of options that were parsed. */
#include "cli/options/call.h"

#include <string.h>

#include "lib/base/buffer.h"
#include "lib/format/number.h"

bool wgf_argument_is(const wgf_argument *argument, const char *name)
{
    return argument->option != NULL && strcmp(argument->option->name, name) == 0;
}

const char *wgf_call_value(const wgf_call *call, const char *name)
{
    for (slong i = 0; i < call->argument_count; i++) {
        if (wgf_argument_is(&call->arguments[i], name)) {
            return call->arguments[i].text;
        }
    }
    return NULL;
}

bool wgf_call_has(const wgf_call *call, const char *name)
{
    return wgf_call_value(call, name) != NULL;
}

const char *wgf_call_operand(const wgf_call *call, slong index)
{
    for (slong i = 0; i < call->argument_count; i++) {
        if (call->arguments[i].option == NULL && index-- == 0) {
            return call->arguments[i].text;
        }
    }
    return NULL;
}

static wgf_option option_named(const wgf_call *call, const char *name)
{
    const wgf_option *option = wgf_find_option(call->command, name, 0);
    return option != NULL ? *option : (wgf_option){.name = name, .help = name};
}

/* The option as the manual writes it: by its letter if it has one. */
static wgf_excerpt spelling(const wgf_call *call, const char *name)
{
    wgf_excerpt spelt = {{'-', option_named(call, name).letter}};
    if (spelt.text[1] == 0) {
        snprintf(spelt.text, sizeof spelt.text, "--%s", name);
    }
    return spelt;
}

wgf_status wgf_call_blame(const wgf_call *call, const char *name, wgf_status status)
{
    if (status != WGF_OK) {
        wgf_locate(call->ctx, "%s", spelling(call, name).text);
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
    return wgf_call_blame(call, name, wgf_parse_size(value, text, least, most, call->ctx));
}

wgf_status wgf_call_integer(fmpz_t value, const wgf_call *call, const char *name)
{
    const char *text = wgf_call_value(call, name);
    if (text == NULL) {
        return WGF_OK;
    }
    return wgf_call_blame(call, name, wgf_parse_integer(value, text, call->ctx));
}

wgf_status wgf_call_choice(int *index, const wgf_call *call, const char *name,
                           const char *const *choices, int count)
{
    const char *text = wgf_call_value(call, name);
    if (text == NULL) {
        return WGF_OK;
    }
    for (int i = 0; i < count; i++) {
        if (strcmp(text, choices[i]) == 0) {
            *index = i;
            return WGF_OK;
        }
    }
    wgf_buffer list = {0};
    for (int i = 0; i < count; i++) {
        wgf_buffer_printf(&list, "%s%s", i == 0 ? "" : i + 1 < count ? ", " : " or ", choices[i]);
    }
    wgf_set_message(call->ctx, "'%s' is not a choice for %s; use %s", wgf_excerpt_of(text).text,
                    call->command->name, wgf_buffer_text(&list));
    wgf_buffer_clear(&list);
    return wgf_call_blame(call, name, WGF_BAD_INPUT);
}

wgf_status wgf_call_require(const wgf_call *call, const char *name)
{
    if (wgf_call_has(call, name)) {
        return WGF_OK;
    }
    wgf_option option = option_named(call, name);
    return wgf_fail(call->ctx, WGF_BAD_INPUT, "%s needs %s %s: %s", call->command->name,
                    spelling(call, name).text, option.value != NULL ? option.value : "",
                    option.help);
}

wgf_status wgf_call_exclude(const wgf_call *call, const char *first, const char *second,
                            const char *reason)
{
    if (!wgf_call_has(call, first) || !wgf_call_has(call, second)) {
        return WGF_OK;
    }
    return wgf_fail(call->ctx, WGF_BAD_INPUT, "%s and %s do not go together: %s; drop one",
                    spelling(call, first).text, spelling(call, second).text, reason);
}
