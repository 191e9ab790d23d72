/* Lines: a separator, columns, a column of names and a code for a missing state, each perhaps
 * empty; and then a file of sequences of states. */
#include "lib/base/utf8.h"
#include "lib/io/corpus/corpus.h"
#include "tests/fuzz/harness.h"

void fuzz_target(fuzz_input *input)
{
    wgf_corpus *corpus = wgf_corpus_new();
    wgf_corpus_header header = (wgf_corpus_header)(input->length / 3 % 3);
    wgf_corpus_missing missing = (wgf_corpus_missing)(input->length % 3);
    wgf_corpus_set_collapse(corpus, input->length % 2 == 0);
    wgf_corpus_set_separator(corpus, fuzz_setting(input));
    const char *columns = fuzz_setting(input);
    const char *id = fuzz_setting(input);
    const char *code = fuzz_setting(input);
    if (code != NULL) {
        wgf_corpus_set_missing_codes(corpus, &code, 1);
    }
    fuzz_require(wgf_corpus_set_missing(corpus, missing, input->ctx) == WGF_OK);
    const char *path = fuzz_path(input);
    wgf_status status = columns != NULL
                            ? wgf_corpus_read_table(corpus, path, columns, id, header, input->ctx)
                            : wgf_corpus_read(corpus, path, input->ctx);
    fuzz_require(fuzz_ok(status, input) == (wgf_corpus_count(corpus) > 0));
    for (slong i = 0; i < wgf_corpus_count(corpus); i++) {
        wgf_word word = wgf_corpus_word(corpus, i);
        for (slong j = 0; j < word.length; j++) {
            fuzz_require(word.letters[j] >= 0 && word.letters[j] < wgf_corpus_states(corpus));
        }
        fuzz_require(wgf_utf8_length(wgf_corpus_name(corpus, i)) >= 0);
    }
    wgf_corpus_free(corpus);
}
