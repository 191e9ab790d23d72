/* Cluster method = transfer matrix = brute force, on random sets that are seldom reduced. */
#include "gf/check/brute.h"
#include "gf/gf.h"
#include "gf/series/series.h"
#include "tests/support/problem.h"

static slong affordable_length(const problem *made)
{
    return wgf_alphabet_letters(made->alphabet) == 2 ? 9 : 6;
}

static void assert_enumerated(const wgf_array *terms, const problem *made, problem_text text,
                              wgf_context *ctx)
{
    wgf_array *wanted = NULL;
    assert_ok(wgf_brute_series(&wanted, made->query, wgf_array_rows(terms) - 1, ctx), ctx);
    for (slong n = 0; n < wgf_array_rows(terms); n++) {
        if (!wgf_formula_equal(wgf_array_entry(terms, n, 0), wgf_array_entry(wanted, n, 0))) {
            problem_print(text);
            fail_msg("term %ld differs from brute force", n);
        }
    }
    wgf_array_free(wanted);
}

static wgf_formula *enumerated_function(const problem *made, problem_text text, wgf_method method,
                                        wgf_context *ctx)
{
    wgf_formula *function = NULL;
    wgf_array *terms = NULL;
    wgf_method used = WGF_METHOD_AUTO;
    assert_ok(wgf_gf(&function, &used, made->query, method, ctx), ctx);
    assert_true(method == WGF_METHOD_AUTO ? used != method : used == method);
    assert_ok(wgf_formula_series(&terms, function, affordable_length(made) + 1, ctx), ctx);
    assert_enumerated(terms, made, text, ctx);
    wgf_array_free(terms);
    return function;
}

static void compare_routes(unsigned features, slong rounds, wgf_context *ctx)
{
    test_random random = random_start(features);
    for (slong round = 0; round < test_rounds(rounds); round++) {
        problem_storage storage;
        problem_text text = problem_random(&storage, features, &random);
        problem made = problem_make(text);
        wgf_formula *cluster = enumerated_function(&made, text, WGF_METHOD_CLUSTER, ctx);
        wgf_formula *transfer = NULL;
        assert_ok(wgf_gf(&transfer, NULL, made.query, WGF_METHOD_TRANSFER, ctx), ctx);
        if (!wgf_formula_equal(cluster, transfer)) {
            problem_print(text);
            fail_msg("the routes differ");
        }
        wgf_formula_free(cluster);
        wgf_formula_free(transfer);
        problem_clear(&made);
    }
}

static void routes_agree_on_sets_of_words(void **state)
{
    compare_routes(0, 200, *state);
}

static void routes_agree_under_weights_and_symbols(void **state)
{
    compare_routes(WITH_WEIGHTS | WITH_SYMBOLS, 100, *state);
    compare_routes(WITH_MARKOV | WITH_CHAINS | WITH_AUTOMATA | WITH_WALKS, 60, *state);
}

static void routes_agree_on_motifs_and_conditions(void **state)
{
    compare_routes(WITH_WEIGHTS | WITH_MOTIFS | WITH_CONDITIONS, 150, *state);
}

static void functions_match_every_way_of_counting(void **state)
{
    test_random random = random_start(1);
    for (slong round = 0; round < test_rounds(200); round++) {
        problem_storage storage;
        problem_text text = problem_random(&storage, WITH_EVERYTHING & ~WITH_COMPARISONS, &random);
        problem made = problem_make(text);
        wgf_formula_free(enumerated_function(&made, text, WGF_METHOD_AUTO, *state));
        problem_clear(&made);
    }
}

static void series_match_every_kind_of_condition(void **state)
{
    test_random random = random_start(2);
    for (slong round = 0; round < test_rounds(400); round++) {
        problem_storage storage;
        problem_text text = problem_random(&storage, WITH_EVERYTHING, &random);
        problem made = problem_make(text);
        wgf_array *terms = NULL;
        assert_ok(wgf_series(&terms, made.query, 0, affordable_length(&made), NULL, *state),
                  *state);
        assert_enumerated(terms, &made, text, *state);
        wgf_array_free(terms);
        problem_clear(&made);
    }
}

static void assert_function(problem_text text, const char *wanted, wgf_context *ctx)
{
    problem made = problem_make(text);
    for (wgf_method method = WGF_METHOD_AUTO; method <= WGF_METHOD_TRANSFER; method++) {
        wgf_formula *function = NULL;
        assert_ok(wgf_gf(&function, NULL, made.query, method, ctx), ctx);
        assert_formula(function, wanted);
        wgf_formula_free(function);
    }
    problem_clear(&made);
}

/* Example 3.1 and section 4.2 of Bassino, Clément and Nicodème. */
static void published_functions(void **state)
{
    assert_function((problem_text){.alphabet = "ab", .patterns = "aa aab", .weights = "a=u,b=v"},
                    "(1-u*(x1-1)*z)/(1-z*(u*x1+v-u*v*(x1-1)*z+u^2*v*x1*(x2-1)*z^2))", *state);
    assert_function((problem_text){.alphabet = "ab", .patterns = "aaa"},
                    "1/(1-2*z-(x-1)*z^3/(1-(x-1)*(z+z^2)))", *state);
}

static void degenerate_functions(void **state)
{
    problem_text text = {.alphabet = "ab", .patterns = "a b", .counting = WGF_COUNT_AVOID};
    assert_function(text, "1", *state);
    assert_function((problem_text){.alphabet = "ab", .patterns = "a ab", .where = "x1=0,x2=1"}, "0",
                    *state);
    assert_function((problem_text){.alphabet = "a", .patterns = "a"}, "1/(1-x*z)", *state);
}

static void a_long_word_is_quick(void **state)
{
    assert_function((problem_text){.alphabet = "ab", .patterns = "a{3000}b"},
                    "1/(1-2*z-(x-1)*z^3001)", *state);
}

/* With the stationary law's denominator in the scale, this is far past the limit. */
static void clusters_weigh_first_letters_once(void **state)
{
    problem made =
        problem_make((problem_text){"ab", "abaababb bbabb", .weights = "aaa=p,aba=q,baa=r,bba=s"});
    wgf_context_set_limit(*state, WGF_LIMIT_WORK, 1000000000);
    wgf_formula *functions[2] = {NULL};
    wgf_method used = WGF_METHOD_AUTO;
    assert_ok(wgf_gf(functions, NULL, made.query, WGF_METHOD_CLUSTER, *state), *state);
    assert_ok(wgf_gf(functions + 1, &used, made.query, WGF_METHOD_AUTO, *state), *state);
    assert_int_equal(used, WGF_METHOD_TRANSFER);
    assert_true(wgf_formula_equal(functions[0], functions[1]));
    wgf_formula_free(functions[0]);
    wgf_formula_free(functions[1]);
    problem_clear(&made);
}

static void refusals_give_their_reasons(void **state)
{
    wgf_formula *function = NULL;
    problem ring = problem_make(
        (problem_text){.alphabet = "ab", .patterns = "aa", .counting = WGF_COUNT_CIRCULAR});
    assert_refused(wgf_gf(&function, NULL, ring.query, WGF_METHOD_CLUSTER, *state), WGF_BAD_INPUT,
                   "--circular", *state);
    problem race =
        problem_make((problem_text){.alphabet = "ab", .patterns = "aa ab", .where = "x1>x2"});
    assert_refused(wgf_gf(&function, NULL, race.query, WGF_METHOD_AUTO, *state), WGF_BAD_INPUT,
                   "series", *state);
    problem clash =
        problem_make((problem_text){.alphabet = "ab", .patterns = "aa", .weights = "a=x,b=1"});
    assert_refused(wgf_gf(&function, NULL, clash.query, WGF_METHOD_AUTO, *state), WGF_BAD_INPUT,
                   "another name", *state);
    assert_null(function);
    problem_clear(&ring);
    problem_clear(&race);
    problem_clear(&clash);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(published_functions),
        TEST(degenerate_functions),
        TEST(a_long_word_is_quick),
        TEST(clusters_weigh_first_letters_once),
        TEST(refusals_give_their_reasons),
        TEST(routes_agree_on_sets_of_words),
        TEST(routes_agree_under_weights_and_symbols),
        TEST(routes_agree_on_motifs_and_conditions),
        TEST(functions_match_every_way_of_counting),
        TEST(series_match_every_kind_of_condition),
    };
    return RUN_TESTS(tests);
}
