/* The input is the JSON of a scan or an enrichment, whole or in one shard, which is merged into
 * each format. */
#include <string.h>

#include <jansson.h>

#include "cli/request.h"
#include "lib/base/buffer.h"
#include "tests/fuzz/harness.h"

static void keep_bytes(void *written, const wgf_event *event)
{
    if (event->kind == WGF_EVENT_BYTES) {
        wgf_buffer_append(written, event->text, (slong)event->length);
    }
}

/* Returns whether the command wrote the input. A NULL format asks for values and a plot. */
static bool merge_as(const char *command, const char *format, wgf_buffer *written,
                     const fuzz_input *input)
{
    wgf_request *request = wgf_request_new(command);
    wgf_request_add_option(request, "merge", NULL);
    if (strcmp(command, "scan") == 0) {
        wgf_request_add_option(request, "sort", NULL);
    }
    if (format != NULL) {
        wgf_request_add_option(request, "format", format);
    } else {
        wgf_request_add_option(request, "plot", "plot.svg");
    }
    wgf_request_add_operand(request, "shard");
    wgf_request_add_input(request, "shard", input->rest, (size_t)input->length);
    bool merged = fuzz_ok(wgf_request_run(request, keep_bytes, written, input->ctx), input);
    wgf_request_free(request);
    return merged;
}

void fuzz_target(fuzz_input *input)
{
    wgf_buffer written = {0};
    const char *command = strstr(input->rest, "wordgf enrich") != NULL ? "enrich" : "scan";
    if (merge_as(command, "json", &written, input)) {
        json_t *document = json_loadb(written.bytes, (size_t)written.length, 0, NULL);
        fuzz_require(document != NULL);
        json_decref(document);
        fuzz_require(merge_as(command, "text", &written, input) &&
                     merge_as(command, "csv", &written, input) &&
                     merge_as(command, NULL, &written, input));
    }
    wgf_buffer_clear(&written);
}
