/* Lines: the name of the second of three patterns, and conditions on them. */
#include "lib/model/query_internal.h"
#include "tests/fuzz/harness.h"

static void follow_counters(const wgf_query *query)
{
    slong length = query->condition_count;
    slong *counters = WGF_NEW(slong, length);
    slong *amounts = WGF_NEW(slong, length);
    bool alive = true;
    for (slong count = 0; alive && count < query->count_number; count++) {
        for (slong i = 0; i < length; i++) {
            amounts[i] = query->conditions[i].factors[count];
        }
        alive = query->counts[count].kind != WGF_FORBIDDEN &&
                wgf_conditions_advance(counters, query->conditions, length, amounts);
    }
    alive = alive && wgf_conditions_hold(query->conditions, length, counters);
    fuzz_require(alive == wgf_query_allows(query, (const slong[]){1, 1, 1}));
    wgf_free(counters);
    wgf_free(amounts);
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
