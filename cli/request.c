#include "cli/request.h"

#include "cli/commands/commands.h"
#include "cli/options/call.h"
#include "cli/output/json.h"
#include "lib/base/memory.h"
#include "lib/base/suggest.h"

/* An option or, without a name, an operand. */
typedef struct {
    char *name;
    char *value;
} request_item;

struct wgf_request {
    char *command;
    request_item *items;
    slong item_count;
    slong item_capacity;
    wgf_memory_input *inputs;
    slong input_count;
    slong input_capacity;
};

wgf_request *wgf_request_new(const char *command)
{
    wgf_request *request = WGF_NEW(wgf_request, 1);
    request->command = wgf_copy_text(command);
    return request;
}

void wgf_request_free(wgf_request *request)
{
    if (request == NULL) {
        return;
    }
    for (slong i = 0; i < request->item_count; i++) {
        wgf_free(request->items[i].name);
        wgf_free(request->items[i].value);
    }
    for (slong i = 0; i < request->input_count; i++) {
        wgf_free(request->inputs[i].name);
    }
    wgf_free(request->command);
    wgf_free(request->items);
    wgf_free(request->inputs);
    wgf_free(request);
}

void wgf_request_add_option(wgf_request *request, const char *name, const char *value)
{
    WGF_RESERVE(request_item, request->items, request->item_capacity, request->item_count + 1);
    request->items[request->item_count++] =
        (request_item){wgf_copy_text(name), wgf_copy_text(value)};
}

void wgf_request_add_operand(wgf_request *request, const char *text)
{
    wgf_request_add_option(request, NULL, text);
}

void wgf_request_add_input(wgf_request *request, const char *name, const void *bytes, size_t length)
{
    WGF_RESERVE(wgf_memory_input, request->inputs, request->input_capacity,
                request->input_count + 1);
    request->inputs[request->input_count++] =
        (wgf_memory_input){wgf_copy_text(name), bytes, length};
}

static wgf_status refuse_option(const wgf_call *call, const char *name)
{
    wgf_suggestion nearest = wgf_suggestion_for(name);
    const wgf_option *option = NULL;
    for (int i = 0; (option = wgf_command_option(call->command, i)) != NULL; i++) {
        if (!(option->traits & WGF_OF_PROCESS)) {
            wgf_suggestion_offer(&nearest, option->name);
        }
    }
    wgf_set_message(call->ctx, "%s has no option " WGF_OPTION("%s"), call->command->name,
                    wgf_excerpt_of(name).text);
    if (nearest.best != NULL) {
        wgf_set_remedy(call->ctx, "did you mean " WGF_OPTION("%s") "?", nearest.best);
    }
    return WGF_BAD_INPUT;
}

static wgf_status take_option(wgf_call *call, request_item item)
{
    const wgf_option *option = wgf_find_option(call->command, item.name, 0);
    if (option == NULL || (option->traits & WGF_OF_PROCESS)) {
        return refuse_option(call, item.name);
    }
    const char *fault = NULL;
    if (option->value == NULL) {
        fault = item.value != NULL ? "takes no value" WGF_REMEDY "give it alone" : NULL;
    } else if (item.value == NULL) {
        fault = "needs a value" WGF_REMEDY "give one";
    } else if (!(option->traits & WGF_REPEATS) && wgf_call_has(call, option->name)) {
        fault = "is given twice" WGF_REMEDY "keep one";
    }
    if (fault != NULL) {
        return wgf_refuse(call, WGF_OPTION("%s") " %s", option->name, fault);
    }
    wgf_call_add(call, option, item.value != NULL ? item.value : "");
    return WGF_OK;
}

static wgf_status take_arguments(wgf_call *call, const wgf_request *request)
{
    wgf_status status = WGF_OK;
    for (slong i = 0; i < request->item_count && status == WGF_OK; i++) {
        if (request->items[i].name != NULL) {
            status = take_option(call, request->items[i]);
        } else {
            wgf_call_add(call, NULL, request->items[i].value);
        }
    }
    if (status == WGF_OK) {
        status = wgf_choose_format(call);
    }
    return status == WGF_OK ? wgf_call_check_arguments(call) : status;
}

static wgf_status answer(wgf_call *call, wgf_sink *sink, void *data)
{
    for (wgf_limit limit = 0; limit <= WGF_LIMIT_WORK; limit++) {
        slong usual = wgf_context_limit(call->ctx, limit);
        wgf_context_set_limit(call->ctx, limit,
                              wgf_call_number(call, wgf_limit_option(limit), usual));
    }
    wgf_output out = {.sink = sink, .data = data, .ctx = call->ctx};
    out.as_values = !wgf_call_has(call, "format") && !wgf_call_has(call, "output");
    call->format = out.as_values ? WGF_FORMAT_JSON : call->format;
    call->out = &out;
    wgf_status status = call->command->prepare != NULL ? call->command->prepare(call) : WGF_OK;
    if (status == WGF_OK) {
        status = call->command->run(call);
    }
    wgf_status written = wgf_output_close(&out);
    call->out = NULL;
    if (status == WGF_OK && written == WGF_OK) {
        wgf_note_misnamed_output(call);
    }
    return status != WGF_OK ? status : written;
}

wgf_status wgf_request_run(const wgf_request *request, wgf_sink *sink, void *data, wgf_context *ctx)
{
    wgf_call call = {.command = wgf_command_named(request->command)};
    if (call.command == NULL) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "there is no command '%s'",
                        wgf_excerpt_of(request->command).text);
    }
    call.ctx = wgf_context_for_request(ctx, request->inputs, request->input_count);
    wgf_status status = take_arguments(&call, request);
    if (status == WGF_OK) {
        status = answer(&call, sink, data);
    }
    if (status != WGF_OK) {
        wgf_context_adopt(ctx, call.ctx);
    }
    wgf_call_clear(&call);
    wgf_context_free(call.ctx);
    return status;
}

static void describe_option(wgf_output *out, const wgf_option *option)
{
    const char *type = option->value == NULL              ? "flag"
                       : option->traits & WGF_READS_FILE  ? "input"
                       : option->traits & WGF_WRITES_FILE ? "output"
                       : option->most > 0                 ? "integer"
                                                          : "text";
    wgf_json_open(out, NULL, WGF_EVENT_OBJECT);
    wgf_json_string(out, "name", option->name);
    wgf_json_string(out, "type", type);
    wgf_json_string(out, "value", option->value);
    wgf_json_string(out, "help", option->help);
    wgf_json_boolean(out, "repeats", (option->traits & WGF_REPEATS) != 0);
    wgf_json_boolean(out, "required", (option->traits & WGF_REQUIRED) != 0);
    wgf_json_open(out, "choices", WGF_EVENT_LIST);
    for (slong i = 0; option->choices != NULL && option->choices[i] != NULL; i++) {
        wgf_json_string(out, NULL, option->choices[i]);
    }
    wgf_json_close(out);
    wgf_json_close(out);
}

static void describe_command(wgf_output *out, const wgf_command *command)
{
    wgf_json_open(out, NULL, WGF_EVENT_OBJECT);
    wgf_json_string(out, "name", command->name);
    wgf_json_string(out, "summary", command->summary);
    wgf_json_string(out, "usage", command->usage);
    wgf_json_string(out, "description", command->description);
    wgf_json_string(out, "examples", command->examples);
    wgf_json_open(out, "formats", WGF_EVENT_LIST);
    for (wgf_format format = 0; format < WGF_FORMAT_COUNT; format++) {
        if (wgf_format_is(format, command->formats)) {
            wgf_json_string(out, NULL, wgf_format_names[format]);
        }
    }
    wgf_json_close(out);
    wgf_json_open(out, "options", WGF_EVENT_LIST);
    const wgf_option *option = NULL;
    for (int i = 0; (option = wgf_command_option(command, i)) != NULL; i++) {
        if (!(option->traits & WGF_OF_PROCESS)) {
            describe_option(out, option);
        }
    }
    wgf_json_close(out);
    wgf_json_close(out);
}

void wgf_list_commands(wgf_sink *sink, void *data)
{
    wgf_output out = {.sink = sink, .data = data, .as_values = true};
    wgf_json_begin(&out, WGF_JSON_INDENTED);
    wgf_json_open(&out, "limits", WGF_EVENT_LIST);
    for (wgf_limit limit = 0; limit <= WGF_LIMIT_WORK; limit++) {
        wgf_json_string(&out, NULL, wgf_limit_option(limit));
    }
    wgf_json_close(&out);
    wgf_json_open(&out, "commands", WGF_EVENT_LIST);
    for (const wgf_command *const *command = wgf_commands; *command != NULL; command++) {
        describe_command(&out, *command);
    }
    wgf_json_end(&out);
}
