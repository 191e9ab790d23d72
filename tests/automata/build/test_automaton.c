/* Automata against brute force, and their sizes. */
#include "automata/build/automaton_internal.h"
#include "gf/check/brute.h"
#include "tests/support/problem.h"

static void assert_counts_text(const wgf_automaton *automaton, const problem *made,
                               test_random *random, wgf_context *ctx)
{
    enum {
        LENGTH = 60
    };
    wgf_letter text[LENGTH];
    slong counts[3] = {0};
    slong wanted[3] = {0};
    slong state = 0;
    for (slong i = 0; i < LENGTH; i++) {
        text[i] = (wgf_letter)random_between(random, 0, wgf_alphabet_letters(made->alphabet) - 1);
        state = wgf_automaton_next(automaton, state, text[i]);
        for (slong count = 0; count < wgf_query_counts(made->query); count++) {
            counts[count] += wgf_automaton_output(automaton, state, count);
        }
    }
    assert_ok(wgf_brute_counts(wanted, made->query, text, LENGTH, ctx), ctx);
    assert_memory_equal(counts, wanted, sizeof counts);
}

static void automata_count_as_the_definitions_do(void **state)
{
    test_random random = random_start(1);
    for (slong round = 0; round < test_rounds(500); round++) {
        problem_storage storage;
        problem_text text = problem_random(&storage, WITH_MOTIFS | WITH_COUNTING, &random);
        problem made = problem_make(text);
        wgf_automaton *automaton = NULL;
        assert_ok(wgf_automaton_minimal(&automaton, made.query, *state), *state);
        assert_counts_text(automaton, &made, &random, *state);
        wgf_automaton_free(automaton);
        if (!(text.counting & WGF_COUNT_NON_OVERLAPPING)) {
            assert_ok(wgf_automaton_aho_corasick(&automaton, made.query, *state), *state);
            assert_counts_text(automaton, &made, &random, *state);
            wgf_automaton_free(automaton);
        }
        problem_clear(&made);
    }
}

static void suffix_links_lead_to_the_longest_suffix(void **state)
{
    static const char *const prefixes[] = {"",   "h",   "s",   "he",  "hi",
                                           "sh", "her", "his", "she", "hers"};
    static const slong links[] = {-1, 0, 0, 0, 0, 1, 0, 2, 3, 2};
    problem made = problem_make((problem_text){.alphabet = "ehirs", .patterns = "he,she his,hers"});
    wgf_automaton *automaton = NULL;
    assert_ok(wgf_automaton_aho_corasick(&automaton, made.query, *state), *state);
    assert_int_equal(wgf_automaton_states(automaton), WGF_LENGTH(links));
    for (slong i = 0; i < WGF_LENGTH(links); i++) {
        char *prefix = wgf_automaton_prefix(automaton, i);
        assert_string_equal(prefix, prefixes[i]);
        assert_int_equal(wgf_automaton_suffix_link(automaton, i), links[i]);
        flint_free(prefix);
    }
    assert_int_equal(wgf_automaton_output(automaton, 8, 0), 2);
    wgf_automaton_free(automaton);
    problem_clear(&made);
}

static slong minimal_states(const char *pattern, wgf_counting counting, wgf_context *ctx)
{
    problem made =
        problem_make((problem_text){.alphabet = "ab", .patterns = pattern, .counting = counting});
    wgf_automaton *automaton = NULL;
    wgf_status status = wgf_automaton_minimal(&automaton, made.query, ctx);
    slong states = status == WGF_OK ? wgf_automaton_states(automaton) : -(slong)status;
    wgf_automaton_free(automaton);
    problem_clear(&made);
    return states;
}

static void sizes_of_minimal_automata(void **state)
{
    assert_int_equal(minimal_states("a.{5}", 0, *state), 64);
    assert_int_equal(minimal_states("a{100000}", 0, *state), 100001);
    /* Only the latest a matters, although the matches in progress have 2^60 values. */
    assert_int_equal(minimal_states("a.{0,60}b", WGF_COUNT_POSITIONS, *state), 63);
    wgf_context_set_limit(*state, WGF_LIMIT_STATES, 10000);
    assert_int_equal(minimal_states("a.{60}b", 0, *state), -WGF_PAST_LIMIT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(automata_count_as_the_definitions_do),
        TEST(suffix_links_lead_to_the_longest_suffix),
        TEST(sizes_of_minimal_automata),
    };
    return RUN_TESTS(tests);
}
