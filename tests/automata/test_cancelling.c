/* Cancelling the constructions at later and later polls. Passes over a graph poll only every few
 * hundred states, so these inputs are larger than those of tests/library. */
#include <flint/fmpq_vec.h>

#include "automata/match/counter.h"
#include "automata/product/weighted_automaton.h"
#include "tests/support/problem.h"

/* Works with an empty list of patterns over DNA. */
typedef wgf_status construction(wgf_patterns *patterns, wgf_context *ctx);

static wgf_status build_product(const wgf_patterns *patterns, const wgf_source *source,
                                wgf_counting counting, wgf_context *ctx)
{
    wgf_query *query = NULL;
    wgf_weighted_automaton *product = NULL;
    wgf_status status = wgf_query_new(&query, patterns, source, counting, ctx);
    status = status == WGF_OK ? wgf_weighted_automaton_new(&product, query, NULL, ctx) : status;
    wgf_weighted_automaton_free(product);
    wgf_query_free(query);
    return status;
}

static wgf_status widened_list(wgf_patterns *patterns, wgf_context *ctx)
{
    test_random random = random_start(1);
    char text[400] = {0};
    for (size_t i = 0; i + 1 < sizeof text; i++) {
        text[i] = "ACGT,"[i % 20 == 19 ? 4 : random_between(&random, 0, 3)];
    }
    wgf_status status = wgf_patterns_set_widening(patterns, 0, true, ctx);
    const wgf_dfa *dfa = NULL;
    status = status == WGF_OK ? wgf_patterns_add(patterns, NULL, text, ctx) : status;
    return status == WGF_OK ? wgf_patterns_dfa(&dfa, patterns, 0, ctx) : status;
}

static wgf_status counting_modes(wgf_patterns *patterns, wgf_context *ctx)
{
    wgf_source *source = wgf_source_counting(patterns->alphabet);
    wgf_status status = wgf_patterns_add(patterns, NULL, "AC.{1,2}G", ctx);
    status = status == WGF_OK ? build_product(patterns, source, WGF_COUNT_CIRCULAR, ctx) : status;
    status = status == WGF_OK ? wgf_patterns_add(patterns, NULL, "C.{3,22}T", ctx) : status;
    if (status == WGF_OK) {
        status = build_product(patterns, source, WGF_COUNT_NON_OVERLAPPING, ctx);
    }
    wgf_source_free(source);
    return status;
}

static wgf_status stars_and_anchors(wgf_patterns *patterns, wgf_context *ctx)
{
    wgf_source *source = wgf_source_counting(patterns->alphabet);
    wgf_status status = wgf_patterns_add(patterns, NULL, "([AC])G*\\1", ctx);
    status = status == WGF_OK ? wgf_patterns_add(patterns, NULL, "TT", ctx) : status;
    status = status == WGF_OK ? build_product(patterns, source, WGF_COUNT_CIRCULAR, ctx) : status;
    status = status == WGF_OK ? wgf_patterns_set_widening(patterns, 1, true, ctx) : status;
    status = status == WGF_OK ? wgf_patterns_add(patterns, NULL, "<A.{1,3}C+[G>]", ctx) : status;
    if (status == WGF_OK) {
        status = build_product(patterns, source, WGF_COUNT_NON_OVERLAPPING, ctx);
    }
    wgf_source_free(source);
    return status;
}

static wgf_status matrix_under_markov(wgf_patterns *patterns, wgf_context *ctx)
{
    enum {
        WORDS = 1024
    };
    test_random random = random_start(2);
    fmpq *frequencies = _fmpq_vec_init(WORDS);
    wgf_profile *profile = wgf_profile_new(WGF_PROFILE_COUNTS, "ACGT", 12);
    for (slong i = 0; i < WORDS; i++) {
        fmpq_set_si(frequencies + i, random_between(&random, 1, 30), 1);
        fmpq_set(profile->values + i % (4 * profile->width), frequencies + i);
    }
    wgf_source *source = NULL;
    const wgf_dfa *dfa = NULL;
    patterns->both_strands = true;
    wgf_status status = wgf_source_markov(&source, patterns->alphabet, 4, frequencies, WORDS, ctx);
    status = status == WGF_OK ? wgf_patterns_add_profile(patterns, NULL, profile, ctx) : status;
    status = status == WGF_OK ? wgf_patterns_optional_dfa(&dfa, patterns, 0, ctx) : status;
    if (status == WGF_OK) {
        arb_ptr values = _arb_vec_init(source->histories);
        status = wgf_site_probabilities(values, wgf_patterns_matrix(patterns, 0), dfa, source, ctx);
        _arb_vec_clear(values, source->histories);
    }
    wgf_source_free(source);
    wgf_profile_free(profile);
    _fmpq_vec_clear(frequencies, WORDS);
    return status;
}

/* The patterns go to a trie, to the lanes of a vector, and to a simulation of their own. */
static wgf_status every_matcher(wgf_patterns *patterns, wgf_context *ctx)
{
    static const char *const texts[] = {"AC.G", "A.{9,20}C", "C.{8,20}A", "A.{60,70}C"};
    wgf_counter *counter = NULL;
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < WGF_LENGTH(texts); i++) {
        status = wgf_patterns_add(patterns, NULL, texts[i], ctx);
    }
    if (status == WGF_OK) {
        status = wgf_counter_new(&counter, patterns, NULL, WGF_COUNT_CIRCULAR, ctx);
    }
    status = status == WGF_OK ? wgf_counter_feed(counter, (wgf_letter[]){0, 1}, 2, ctx) : status;
    status = status == WGF_OK ? wgf_counter_end_record(counter, ctx) : status;
    status = status == WGF_OK ? wgf_counter_flush(counter, ctx) : status;
    wgf_counter_free(counter);
    return status;
}

static wgf_status long_refinement(wgf_patterns *patterns, wgf_context *ctx)
{
    (void)patterns;
    wgf_graph graph = {0};
    for (wgf_id s = 0; s < 1200; s++) {
        wgf_graph_add_state(&graph, s % 600 == 7);
        wgf_graph_add_arc(&graph, 0, (s + 1) % 1200);
    }
    wgf_status status = wgf_graph_trim(&graph, ctx);
    status = status == WGF_OK ? wgf_graph_lump(&graph, ctx) : status;
    wgf_graph_clear(&graph);
    return status;
}

typedef struct {
    wgf_context *ctx;
    slong polls_left;
} poll_budget;

static void spend_poll(void *data, const char *stage, double done, double total)
{
    (void)stage;
    (void)done;
    (void)total;
    poll_budget *budget = data;
    if (budget->polls_left-- == 0) {
        wgf_context_cancel(budget->ctx);
    }
}

static void every_poll_is_heeded(void **state)
{
    static construction *const constructions[] = {widened_list,      counting_modes,
                                                  stars_and_anchors, matrix_under_markov,
                                                  every_matcher,     long_refinement};
    wgf_alphabet *dna = NULL;
    assert_ok(wgf_alphabet_parse(&dna, "dna", *state), *state);
    for (slong i = 0; i < WGF_LENGTH(constructions); i++) {
        wgf_status status = WGF_CANCELLED;
        slong polls = 0;
        for (; status != WGF_OK; polls += 1 + polls / test_rounds(150)) {
            poll_budget budget = {wgf_context_new(), polls};
            wgf_context_on_progress(budget.ctx, spend_poll, &budget);
            wgf_context_set_longest_silence(budget.ctx, 0);
            wgf_patterns *patterns = wgf_patterns_new(dna);
            status = constructions[i](patterns, budget.ctx);
            assert_int_equal(status, budget.polls_left < 0 ? WGF_CANCELLED : WGF_OK);
            wgf_patterns_free(patterns);
            wgf_context_free(budget.ctx);
        }
        assert_true(polls > 50);
    }
    wgf_alphabet_free(dna);
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(every_poll_is_heeded)};
    return RUN_TESTS(tests);
}
