/* Each line is an argument of the command line, which is parsed but not run. */
#include "cli/process/arguments/arguments.h"
#include "lib/base/memory.h"
#include "tests/fuzz/harness.h"

enum {
    MOST_ARGUMENTS = 32
};

void fuzz_target(fuzz_input *input)
{
    char *argv[MOST_ARGUMENTS + 1] = {wgf_copy_text("wordgf")};
    int argc = 1;
    while (argc < MOST_ARGUMENTS && input->length > 0) {
        const char *argument = fuzz_setting(input);
        argv[argc++] = wgf_copy_text(argument != NULL ? argument : "");
    }
    wgf_call call = {.ctx = input->ctx};
    if (fuzz_ok(cli_parse(&call, argc, argv), input)) {
        for (slong i = 0; i < call.argument_count; i++) {
            fuzz_require(call.arguments[i].text != NULL);
        }
    }
    wgf_call_clear(&call);
    for (int i = 0; i < argc; i++) {
        wgf_free(argv[i]);
    }
}
