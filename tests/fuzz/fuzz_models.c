/* Lines: an alphabet or none, a format's number, and then a file of frequencies or an automaton. */
#include "lib/io/models/model_file.h"
#include "lib/model/source/source_internal.h"
#include "tests/fuzz/harness.h"

/* What is written can be read, and gives a source of the same kind. */
static void write_and_read(const wgf_source *source, fuzz_input *input)
{
    char *text = NULL;
    if (!fuzz_ok(wgf_source_string(&text, source, input->ctx), input)) {
        return;
    }
    wgf_alphabet *alphabet = NULL;
    wgf_source *copy = NULL;
    wgf_status status = wgf_source_of_string(&copy, &alphabet, text, input->ctx);
    if (fuzz_ok(status, input)) {
        fuzz_require(alphabet->size == source->alphabet->size);
        fuzz_require(copy->deterministic == source->deterministic);
    }
    wgf_source_free(copy);
    wgf_alphabet_free(alphabet);
    wgf_free(text);
}

void fuzz_target(fuzz_input *input)
{
    wgf_alphabet *alphabet = fuzz_alphabet(input);
    wgf_model_format format = (wgf_model_format)fuzz_number(input);
    const char *path = fuzz_path(input);
    wgf_source *source = NULL;
    wgf_source *probabilities = NULL;
    wgf_source *after = NULL;
    bool read = fuzz_ok(wgf_source_read(&source, &alphabet, path, format, input->ctx), input);
    fuzz_require(read == (source != NULL));
    if (source != NULL) {
        write_and_read(source, input);
        fuzz_ok(wgf_source_probabilities(&probabilities, source, input->ctx), input);
        fuzz_ok(wgf_source_after(&after, source, (const wgf_letter[]){0, 0}, 2, input->ctx), input);
    }
    wgf_source_free(after);
    wgf_source_free(probabilities);
    wgf_source_free(source);
    wgf_alphabet_free(alphabet);
}
