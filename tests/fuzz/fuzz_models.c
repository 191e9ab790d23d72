/* Lines: an alphabet or none, a format's number, and then a file of frequencies. */
#include "lib/io/models/model_file.h"
#include "tests/fuzz/harness.h"

void fuzz_target(fuzz_input *input)
{
    wgf_alphabet *alphabet = fuzz_alphabet(input);
    wgf_model_format format = (wgf_model_format)fuzz_number(input);
    const char *path = fuzz_path(input);
    wgf_source *source = NULL;
    bool read = fuzz_ok(wgf_source_read(&source, &alphabet, path, format, input->ctx), input);
    fuzz_require(read == (source != NULL));
    wgf_source_free(source);
    wgf_alphabet_free(alphabet);
}
