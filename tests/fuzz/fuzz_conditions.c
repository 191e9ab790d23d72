/* Lines: the name of the second of three patterns, and conditions on them. */
#include "lib/model/query_internal.h"
#include "tests/fuzz/harness.h"

static void follow_counters(const wgf_query *query)
{
    for (slong i = 0; i < query->condition_count; i++) {
        const wgf_condition *condition = &query->conditions[i];
        slong counter = 0;
        bool alive = true;
        for (slong count = 0; alive && count < condition->counts; count++) {
            alive = wgf_condition_advance(&counter, condition, condition->factors[count]);
        }
        fuzz_require(!alive || condition->modulus == 0 ||
                     (counter >= 0 && counter < condition->modulus));
    }
}

void fuzz_target(fuzz_input *input)
{
    wgf_alphabet *alphabet = NULL;
    fuzz_require(wgf_alphabet_parse(&alphabet, "ab", input->ctx) == WGF_OK);
    wgf_source *source = wgf_source_counting(alphabet);
    wgf_patterns *patterns = wgf_patterns_new(alphabet);
    fuzz_ok(wgf_patterns_add(patterns, NULL, "aa", input->ctx), input);
    fuzz_ok(wgf_patterns_add(patterns, fuzz_setting(input), "ab", input->ctx), input);
    fuzz_ok(wgf_patterns_add(patterns, "chi", "b.b", input->ctx), input);
    wgf_query *query = NULL;
    if (fuzz_ok(wgf_query_new(&query, patterns, source, 0, input->ctx), input) &&
        fuzz_ok(wgf_query_where(query, input->rest, input->ctx), input)) {
        follow_counters(query);
    }
    wgf_query_free(query);
    wgf_patterns_free(patterns);
    wgf_source_free(source);
    wgf_alphabet_free(alphabet);
}
