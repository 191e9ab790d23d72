/* Bytes become lines of valid UTF-8, and lines become fields. */
#include <string.h>

#include "lib/base/utf8.h"
#include "lib/io/table/fields.h"
#include "tests/fuzz/harness.h"

void fuzz_target(fuzz_input *input)
{
    wgf_stream *text = NULL;
    fuzz_require(wgf_stream_open(&text, fuzz_path(input), input->ctx) == WGF_OK);
    wgf_fields fields = {.nests = input->length % 2 == 0};
    char *line = NULL;
    while (fuzz_ok(wgf_stream_line(&line, text, input->ctx), input) && line != NULL) {
        fuzz_require(wgf_utf8_length(line) >= 0 && strpbrk(line, "\r\n") == NULL);
        if (!fuzz_ok(wgf_fields_read(&fields, line, wgf_guess_separator(line), text, input->ctx),
                     input)) {
            break;
        }
        for (slong i = 0; i < fields.count; i++) {
            fuzz_require(wgf_utf8_length(wgf_field(&fields, i)) >= 0);
        }
    }
    wgf_fields_clear(&fields);
    wgf_stream_free(text);
}
