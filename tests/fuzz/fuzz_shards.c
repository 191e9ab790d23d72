/* The input is the JSON of a scan, whole or in one shard, which is merged into each format. */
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

/* Returns whether the input is a scan. A NULL format asks for values. */
static bool merge_as(const char *format, wgf_buffer *written, const fuzz_input *input)
{
    wgf_request *request = wgf_request_new("scan");
    wgf_request_add_option(request, "merge", NULL);
    wgf_request_add_option(request, "sort", NULL);
    if (format != NULL) {
        wgf_request_add_option(request, "format", format);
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
    if (merge_as("json", &written, input)) {
        json_t *document = json_loadb(written.bytes, (size_t)written.length, 0, NULL);
        fuzz_require(document != NULL);
        json_decref(document);
        fuzz_require(merge_as("text", &written, input) && merge_as("csv", &written, input) &&
                     merge_as(NULL, &written, input));
    }
    wgf_buffer_clear(&written);
}
