/* Lines: an alphabet, a format's number, and then a file of matrices, which are scored and built.
 */
#include "lib/io/motifs/pattern_file.h"
#include "lib/pattern/patterns_internal.h"
#include "tests/fuzz/harness.h"

/* The first word of the automaton must reach the threshold on a strand. */
static void check_first_word(const wgf_matrix *matrix, const wgf_dfa *dfa)
{
    fuzz_require(dfa->shortest == matrix->width && dfa->longest == matrix->width);
    slong forward = 0;
    slong reverse = 0;
    for (slong i = 0, state = 0; i < matrix->width; i++) {
        wgf_arc arc = dfa->graph.arcs[dfa->graph.first[state]];
        slong cell = i * matrix->alphabet->size + arc.label;
        forward += matrix->scores[cell];
        reverse += (matrix->reverse != NULL ? matrix->reverse : matrix->scores)[cell];
        state = arc.target;
    }
    fuzz_require(FLINT_MAX(forward, reverse) >= matrix->threshold);
}

static void build(const wgf_pattern_file *file, const wgf_alphabet *alphabet, fuzz_input *input)
{
    wgf_patterns *patterns = wgf_patterns_new(alphabet);
    fuzz_ok(wgf_patterns_set_widening(patterns, 0, input->length % 2 == 0, input->ctx), input);
    fuzz_ok(wgf_patterns_add_file(patterns, file, input->ctx), input);
    for (slong i = 0; i < patterns->count; i++) {
        const wgf_dfa *dfa = NULL;
        if (fuzz_ok(wgf_patterns_dfa(&dfa, patterns, i, input->ctx), input) &&
            wgf_patterns_matrix(patterns, i) != NULL) {
            check_first_word(wgf_patterns_matrix(patterns, i), dfa);
        }
    }
    wgf_patterns_free(patterns);
}

void fuzz_target(fuzz_input *input)
{
    wgf_alphabet *alphabet = fuzz_alphabet(input);
    wgf_pattern_format format = (wgf_pattern_format)fuzz_number(input);
    const char *path = fuzz_path(input);
    wgf_pattern_file file = {0};
    if (alphabet != NULL &&
        fuzz_ok(wgf_pattern_file_read(&file, path, format, alphabet, input->ctx), input)) {
        build(&file, alphabet, input);
    }
    wgf_pattern_file_clear(&file);
    wgf_alphabet_free(alphabet);
}
