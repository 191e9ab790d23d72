/* Lines: an alphabet, a word over it, and a number that also serves as an alphabet's size. */
#include <string.h>

#include "lib/base/memory.h"
#include "lib/format/number.h"
#include "tests/fuzz/harness.h"

static void encode(const wgf_alphabet *alphabet, const char *text, fuzz_input *input)
{
    wgf_letter *word = NULL;
    slong length = 0;
    if (fuzz_ok(wgf_alphabet_encode(&word, &length, alphabet, text, input->ctx), input)) {
        char *again = wgf_alphabet_decode(alphabet, word, length);
        fuzz_require(wgf_alphabet_kind_of(alphabet) != WGF_ALPHABET_PLAIN ||
                     strcmp(again, text) == 0);
        wgf_free(again);
        wgf_free(word);
    }
}

void fuzz_target(fuzz_input *input)
{
    wgf_alphabet *alphabet = fuzz_alphabet(input);
    const char *word = fuzz_setting(input);
    if (alphabet != NULL && word != NULL) {
        encode(alphabet, word, input);
    }
    wgf_alphabet *sized = NULL;
    if (word != NULL &&
        fuzz_ok(wgf_alphabet_of_size(&sized, word, input->rest, input->ctx), input)) {
        encode(sized, word, input);
    }
    fmpq_t number;
    fmpq_init(number);
    if (fuzz_ok(wgf_parse_rational(number, input->rest, input->ctx), input)) {
        fuzz_require(fmpz_sgn(fmpq_denref(number)) > 0);
    }
    fmpq_clear(number);
    wgf_alphabet_free(sized);
    wgf_alphabet_free(alphabet);
}
