/* Lines: an alphabet or none, a format's number, anything to skip masked letters, and then a file
 * of sequences. */
#include "lib/base/memory.h"
#include "lib/base/utf8.h"
#include "lib/io/sequences/sequences_internal.h"
#include "tests/fuzz/harness.h"

typedef struct {
    slong alphabet_size;
    slong letters;
} census;

static wgf_status check_run(void *data, const wgf_letter_run *run, wgf_context *ctx)
{
    (void)ctx;
    census *seen = data;
    fuzz_require(wgf_utf8_length(run->record) >= 0);
    for (slong i = 0; i < run->length; i++) {
        fuzz_require(run->letters[i] >= 0 && run->letters[i] < seen->alphabet_size);
    }
    seen->letters += run->length;
    return WGF_OK;
}

static void read_all(wgf_sequences *sequences, const wgf_alphabet *alphabet, fuzz_input *input)
{
    census seen = {.alphabet_size = wgf_alphabet_letters(alphabet)};
    if (fuzz_ok(wgf_sequences_read(sequences, alphabet, check_run, &seen, input->ctx), input)) {
        fuzz_require(seen.letters == wgf_sequences_count(sequences, WGF_SEQUENCES_LETTERS));
        char *foreign = wgf_sequences_foreign(sequences);
        fuzz_require(wgf_utf8_length(foreign) >= 0);
        wgf_free(foreign);
    }
}

void fuzz_target(fuzz_input *input)
{
    wgf_alphabet *alphabet = fuzz_alphabet(input);
    wgf_sequence_format format = (wgf_sequence_format)fuzz_number(input);
    bool skips_masked = fuzz_setting(input) != NULL;
    const char *path = fuzz_path(input);
    wgf_sequences *sequences = NULL;
    if (fuzz_ok(wgf_sequences_open(&sequences, &path, 1, format, input->ctx), input)) {
        if (skips_masked) {
            fuzz_ok(wgf_sequences_skip_masked(sequences, input->ctx), input);
        }
        if (alphabet != NULL ||
            fuzz_ok(wgf_alphabet_of_sequences(&alphabet, sequences, input->ctx), input)) {
            read_all(sequences, alphabet, input);
        }
    }
    wgf_sequences_free(sequences);
    wgf_alphabet_free(alphabet);
}
