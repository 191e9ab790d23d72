#include "tests/fuzz/harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/base/memory.h"
#include "lib/base/report.h"
#include "lib/base/utf8.h"

static char file_name[] = "file";
static wgf_memory_input file = {.name = file_name};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check_line(void *unused, const char *line)
{
    (void)unused;
    bool good = wgf_utf8_length(line) > 0 && strpbrk(line, "\n\r\x1B") == NULL;
    if (!good) {
        fprintf(stderr, "not one line of text: %s\n", line);
    }
    fuzz_require(good);
}

static wgf_context *small_context(void)
{
    static const slong limits[] = {
        [WGF_LIMIT_STATES] = 3000,   [WGF_LIMIT_WORDS] = 1000,   [WGF_LIMIT_NESTING] = 30,
        [WGF_LIMIT_TERMS] = 3000,    [WGF_LIMIT_DIGITS] = 10000, [WGF_LIMIT_MEMORY] = 3000000,
        [WGF_LIMIT_WORK] = 30000000,
    };
    wgf_context *ctx = wgf_context_new();
    for (int limit = 0; limit < WGF_LENGTH(limits); limit++) {
        wgf_context_set_limit(ctx, (wgf_limit)limit, limits[limit]);
    }
    wgf_context_on_note(ctx, check_line, NULL);
    return ctx;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *copy = wgf_copy_span((const char *)data, (slong)size);
    wgf_context *ctx = small_context();
    fuzz_input input = {copy, (slong)size, wgf_context_for_request(ctx, &file, 1)};
    fuzz_target(&input);
    wgf_context_free(input.ctx);
    wgf_context_free(ctx);
    wgf_free(copy);
    return 0;
}

const char *fuzz_setting(fuzz_input *input)
{
    char *line = input->rest;
    slong length = (slong)strcspn(line, "\n");
    slong taken = FLINT_MIN(length + 1, input->length);
    line[length] = '\0';
    input->rest += taken;
    input->length -= taken;
    return length > 0 ? line : NULL;
}

int fuzz_number(fuzz_input *input)
{
    const char *line = fuzz_setting(input);
    return line != NULL ? (int)(strtol(line, NULL, 10) % 100) : 0;
}

wgf_alphabet *fuzz_alphabet(fuzz_input *input)
{
    const char *letters = fuzz_setting(input);
    wgf_alphabet *alphabet = NULL;
    if (letters != NULL) {
        fuzz_ok(wgf_alphabet_parse(&alphabet, letters, input->ctx), input);
    }
    return alphabet;
}

const char *fuzz_path(const fuzz_input *input)
{
    file.bytes = input->rest;
    file.length = (size_t)input->length;
    return file.name;
}

void fuzz_require(bool fact)
{
    if (!fact) {
        abort();
    }
}

bool fuzz_ok(wgf_status status, const fuzz_input *input)
{
    if (status != WGF_OK) {
        check_line(NULL, wgf_context_message(input->ctx));
    }
    return status == WGF_OK;
}
