/* Lines: an alphabet, or none for --letters; "m" for a mismatch and "b" for both strands; and a
 * pattern. */
#include <string.h>

#include "lib/pattern/patterns_internal.h"
#include "lib/pattern/syntax.h"
#include "tests/fuzz/harness.h"

static void compile(const wgf_alphabet *alphabet, const char *flags, fuzz_input *input)
{
    wgf_patterns *patterns = wgf_patterns_new(alphabet);
    const wgf_dfa *dfa = NULL;
    fuzz_ok(wgf_patterns_set_widening(patterns, strchr(flags, 'm') != NULL,
                                      strchr(flags, 'b') != NULL, input->ctx),
            input);
    if (fuzz_ok(wgf_patterns_add(patterns, NULL, input->rest, input->ctx), input) &&
        fuzz_ok(wgf_patterns_dfa(&dfa, patterns, 0, input->ctx), input)) {
        const wgf_regex *regex = wgf_patterns_regex(patterns, 0);
        fuzz_require(regex->shortest > 0 && regex->shortest <= regex->longest);
        fuzz_require(dfa->graph.colours[0] == 0);
        fuzz_require(regex->by_ends
                         ? wgf_graph_arc_count(&dfa->graph) == dfa->graph.states * alphabet->size
                         : dfa->shortest == regex->shortest && dfa->longest == regex->longest);
    }
    wgf_dfa *texts = NULL;
    fuzz_ok(wgf_parse_texts(&texts, input->rest, alphabet, input->ctx), input);
    wgf_dfa_free(texts);
    wgf_patterns_free(patterns);
}

void fuzz_target(fuzz_input *input)
{
    wgf_alphabet *alphabet = fuzz_alphabet(input);
    const char *flags = fuzz_setting(input);
    if (alphabet == NULL) {
        wgf_buffer named = {0};
        wgf_pattern_letters(&named, input->rest);
        fuzz_ok(wgf_alphabet_of_size(&alphabet, wgf_buffer_text(&named), "q", input->ctx), input);
        wgf_buffer_clear(&named);
    }
    if (alphabet != NULL) {
        compile(alphabet, flags != NULL ? flags : "", input);
    }
    wgf_alphabet_free(alphabet);
}
