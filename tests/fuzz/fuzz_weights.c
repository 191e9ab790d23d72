/* Lines: an alphabet, or none to take it from the weights; and the weights. */
#include "lib/model/source/source_internal.h"
#include "tests/fuzz/harness.h"

void fuzz_target(fuzz_input *input)
{
    wgf_alphabet *alphabet = fuzz_alphabet(input);
    wgf_source *source = NULL;
    wgf_source *probabilities = NULL;
    if ((alphabet != NULL ||
         fuzz_ok(wgf_alphabet_of_weights(&alphabet, input->rest, input->ctx), input)) &&
        fuzz_ok(wgf_source_parse(&source, alphabet, input->rest, input->ctx), input)) {
        fuzz_ok(wgf_source_probabilities(&probabilities, source, input->ctx), input);
    }
    wgf_source_free(probabilities);
    wgf_source_free(source);
    wgf_alphabet_free(alphabet);
}
