#include "gf/route.h"
#include "gf/series/series_internal.h"
#include "gf/solve/solve.h"
#include "gf/stats/distribution/distribution.h"
#include "tests/support/problem.h"

static void assert_term(problem_text text, slong n, ulong modulus, const char *wanted,
                        wgf_context *ctx)
{
    problem made = problem_make(text);
    fmpz_t big;
    fmpz_init_set_ui(big, modulus);
    wgf_array *terms = NULL;
    assert_ok(wgf_series(&terms, made.query, n, n, modulus != 0 ? big : NULL, ctx), ctx);
    assert_formula(wgf_array_entry(terms, 0, 0), wanted);
    wgf_array_free(terms);
    fmpz_clear(big);
    problem_clear(&made);
}

static void assert_no_terms(problem_text text, wgf_term_range range, wgf_status status,
                            const char *words, wgf_context *ctx)
{
    problem made = problem_make(text);
    wgf_array *terms = NULL;
    assert_refused(wgf_series(&terms, made.query, range.first, range.last, range.modulus, ctx),
                   status, words, ctx);
    assert_null(terms);
    problem_clear(&made);
}

static const problem_text fibonacci = {
    .alphabet = "ab", .patterns = "aa", .counting = WGF_COUNT_AVOID};
static const problem_text litt = {.alphabet = "HT", .patterns = "HH HT", .where = "x1>x2"};

static void a_far_term_is_a_fibonacci_number(void **state)
{
    problem made = problem_make(fibonacci);
    wgf_array *terms = NULL;
    assert_ok(wgf_series(&terms, made.query, 300000, 300001, NULL, *state), *state);
    fmpz_t wanted;
    fmpz_init(wanted);
    for (slong i = 0; i < 2; i++) {
        fmpz_fib_ui(wanted, 300002 + (ulong)i);
        assert_true(fmpz_mpoly_equal_fmpz(terms->entries[i]->numerator, wanted, terms->ring->ctx));
    }
    fmpz_clear(wanted);
    wgf_array_free(terms);
    problem_clear(&made);
}

static void known_terms(void **state)
{
    const slong far = 1000000000000000000;
    assert_term(fibonacci, far, 100000, "84376", *state);
    assert_term(litt, 100, 0, "580127949239420834381088427404", *state);
    assert_term(litt, 100, 1000, "404", *state);
    assert_term((problem_text){.alphabet = "ab", .patterns = "ab", .counting = WGF_COUNT_AVOID},
                far, 0, "10^18+1", *state);
    assert_term((problem_text){.alphabet = "ab", .patterns = "a,b", .where = "x<3"}, far, 0, "0",
                *state);
    problem_text halves = {.alphabet = "ab", .patterns = "a", .weights = "uniform", .where = "x=0"};
    assert_term(halves, 100, 0, "1/2^100", *state);
    assert_term(halves, 100, 101, "1", *state);
}

static void halving_agrees_with_stepping(void **state)
{
    test_random random = random_start(1);
    fmpz_t modulus;
    fmpz_init(modulus);
    for (slong round = 0; round < test_rounds(200); round++) {
        problem_storage storage;
        unsigned features = WITH_COUNTING | WITH_RINGS | WITH_CONDITIONS | WITH_COMPARISONS;
        problem made = problem_make(problem_random(&storage, features, &random));
        slong n = random_between(&random, 0, 25);
        fmpz_set_si(modulus, random_between(&random, 2, 12));
        fmpz_pow_ui(modulus, modulus, round % 4 == 1 ? 1 : 30);
        wgf_term_range range = {n, n, round % 2 == 1 ? modulus : NULL};
        wgf_system *system = NULL;
        wgf_formula *function = NULL;
        wgf_method method = WGF_METHOD_AUTO;

        assert_ok(wgf_system_of_query(&system, &method, made.query, WORD_MAX, *state), *state);
        assert_ok(wgf_solve(&function, system, *state), *state);
        wgf_array *terms = wgf_array_new(system->ring, 2, 1);
        assert_ok(wgf_terms_by_iteration(terms, system, range, *state), *state);
        wgf_formula *far = wgf_array_at(terms, 1, 0);
        assert_ok(wgf_term_by_bostan_mori(far->numerator, function, n, range.modulus, *state),
                  *state);
        assert_true(wgf_formula_equal(terms->entries[0], far));
        wgf_array_free(terms);
        wgf_formula_free(function);
        wgf_system_free(system);
        problem_clear(&made);
    }
    fmpz_clear(modulus);
}

static void answers_too_large_name_the_cheaper_question(void **state)
{
    const slong far = 1000000000000000;
    problem_text marked = {.alphabet = "ab", .patterns = "aa"};
    problem_text joint = {.alphabet = "ab", .patterns = "aa abb bab"};
    assert_no_terms(fibonacci, (wgf_term_range){far, far, NULL}, WGF_PAST_LIMIT, "--mod", *state);
    assert_no_terms(fibonacci, (wgf_term_range){0, 1000000, NULL}, WGF_PAST_LIMIT, "fewer terms",
                    *state);
    assert_no_terms(fibonacci, (wgf_term_range){0, far, NULL}, WGF_PAST_LIMIT, "fewer terms",
                    *state);
    assert_no_terms(marked, (wgf_term_range){far, far, NULL}, WGF_PAST_LIMIT, "--digits", *state);
    assert_no_terms(joint, (wgf_term_range){9000, 9000, NULL}, WGF_PAST_LIMIT, "--total", *state);
    problem_text odds = {.alphabet = "ab",
                         .patterns = "b",
                         .weights = "a=1/(1+p),b=p/(1+p)",
                         .counting = WGF_COUNT_AVOID};
    assert_no_terms(odds, (wgf_term_range){1000000, 1000000, NULL}, WGF_PAST_LIMIT, "digits",
                    *state);
}

static void meaningless_windows_are_refused(void **state)
{
    const fmpz one = 1;
    const fmpz six = 6;
    problem_text thirds = {.alphabet = "ab", .patterns = "aa", .weights = "a=1/3"};
    assert_no_terms(fibonacci, (wgf_term_range){3, 2, NULL}, WGF_BAD_INPUT, "from 3 to 2", *state);
    assert_no_terms(fibonacci, (wgf_term_range){0, 2, &one}, WGF_BAD_INPUT, "at least 2", *state);
    assert_no_terms(thirds, (wgf_term_range){0, 2, &six}, WGF_BAD_INPUT, "shares a factor", *state);
}

static void a_distribution_is_conditional_and_in_order(void **state)
{
    static const struct {
        slong counts[2];
        const char *weight;
    } rows[] = {{{0, 0}, "p*(1-p)"}, {{0, 1}, "p*(1-p)"}, {{1, 0}, "p^2"}};
    problem made = problem_make((problem_text){
        .alphabet = "ab", .patterns = "aa ab bb", .weights = "a=p,b=1-p", .where = "x3=0"});
    wgf_distribution *distribution = NULL;
    assert_ok(wgf_distribution_new(&distribution, made.query, 2, *state), *state);
    assert_int_equal(wgf_distribution_rows(distribution), 3);
    assert_int_equal(wgf_distribution_columns(distribution), 2);
    for (slong row = 0; row < 3; row++) {
        assert_int_equal(wgf_distribution_value(distribution, row, 0), rows[row].counts[0]);
        assert_int_equal(wgf_distribution_value(distribution, row, 1), rows[row].counts[1]);
        assert_formula(wgf_distribution_weight(distribution, row), rows[row].weight);
    }
    assert_formula(wgf_distribution_probability(distribution, 2), "p/(2-p)");
    wgf_distribution_free(distribution);
    problem_clear(&made);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_far_term_is_a_fibonacci_number), TEST(known_terms),
        TEST(halving_agrees_with_stepping),     TEST(answers_too_large_name_the_cheaper_question),
        TEST(meaningless_windows_are_refused),  TEST(a_distribution_is_conditional_and_in_order),
    };
    return RUN_TESTS(tests);
}
