/* Balls from overlaps under a Markov source, against exact values, which have their own tests. */
#include "gf/stats/moments/methods.h"
#include "gf/stats/moments/moments.h"
#include "lib/model/query_internal.h"
#include "tests/gf/stats/moments/linear_value.h"
#include "tests/support/problem.h"

enum {
    DIGITS = 12,
    MOST_PATTERNS = 3,
    ENTRIES = MOST_PATTERNS * MOST_PATTERNS
};

/* The value at `length`, or else that of the linear form, which by then is off by far less than any
 * ball here is wide. */
static void assert_holds(const arb_t ball, const wgf_moments *moments, wgf_moment_kind kind,
                         slong index, slong length)
{
    const wgf_array *values = wgf_moments_get(moments, kind, WGF_PART_VALUE);
    const wgf_array *rates = wgf_moments_get(moments, kind, WGF_PART_RATE);
    const wgf_formula *first = (values != NULL ? values : rates)->entries[index];
    wgf_formula *value = wgf_formula_copy(first, first->ring);
    if (values == NULL) {
        linear_value(value, first,
                     wgf_moments_get(moments, kind, WGF_PART_CONSTANT)->entries[index], length);
    }
    fmpq_t number;
    fmpq_init(number);
    assert_true(wgf_formula_get_fmpq(number, value));
    assert_true(arb_contains_fmpq(ball, number));
    assert_true(arb_rel_accuracy_bits(ball) > WORD(3) * DIGITS);
    fmpq_clear(number);
    wgf_formula_free(value);
}

/* Returns whether the method took the problem, and its balls were compared. */
static bool check_problem(problem_text text, slong length, bool linear, wgf_context *ctx)
{
    problem made = problem_make(text);
    slong patterns = wgf_query_counts(made.query);
    arb_ptr mean = _arb_vec_init(MOST_PATTERNS);
    arb_ptr covariance = _arb_vec_init(ENTRIES);
    wgf_moments *exact = NULL;
    wgf_status status = wgf_markov_moments(mean, covariance, made.query, length, DIGITS, ctx);
    bool found = status == WGF_OK;
    assert_true(found || (status == WGF_BAD_INPUT && _arb_vec_is_zero(mean, MOST_PATTERNS) &&
                          _arb_vec_is_zero(covariance, ENTRIES)));
    if (found && linear) {
        /* A source with several closed classes may have no linear forms to compare with. */
        found = wgf_moments_linear(&exact, made.query, 0, ctx) == WGF_OK;
    } else if (found) {
        assert_ok(wgf_moments_at(&exact, made.query, length, 0, ctx), ctx);
    }
    for (slong i = 0; found && i < patterns * patterns; i++) {
        assert_holds(mean + i % patterns, exact, WGF_MOMENT_MEAN, i % patterns, length);
        assert_holds(covariance + i, exact, WGF_MOMENT_COVARIANCE, i, length);
    }
    wgf_moments_free(exact);
    _arb_vec_clear(mean, MOST_PATTERNS);
    _arb_vec_clear(covariance, ENTRIES);
    problem_clear(&made);
    return found;
}

static void check_random(slong length, bool linear, slong rounds, wgf_context *ctx)
{
    test_random random = random_start((uint64_t)length);
    slong found = 0;
    for (slong round = 0; round < test_rounds(rounds); round++) {
        problem_storage storage;
        problem_text text = problem_random(&storage, WITH_MARKOV | WITH_MOTIFS, &random);
        found += check_problem(text, length, linear, ctx);
    }
    assert_true(found > test_rounds(rounds) / 10);
}

static void balls_hold_the_exact_values(void **state)
{
    check_random(700, false, 40, *state);
}

static void balls_hold_the_linear_forms_in_the_longest_texts(void **state)
{
    check_random(WORD_MAX, true, 80, *state);
}

static void a_word_that_cannot_occur_spoils_nothing(void **state)
{
    problem_text text = {.alphabet = "ab", .patterns = "aa ab,b bab", .markov = "0 1 1 2"};
    assert_true(check_problem(text, 1000000, true, *state));
}

static void a_source_must_converge_but_need_not_forget(void **state)
{
    problem_text text = {.alphabet = "ab", .patterns = "ab", .markov = "0 2 1 0"};
    assert_false(check_problem(text, 1000000, true, *state));
    text.markov = "1 0 0 1";
    text.patterns = "aa";
    assert_true(check_problem(text, 1000, false, *state));
}

/* The first source is deterministic but no Markov chain, and the second has two paths for a text.
 */
static void only_deterministic_sources_are_taken(void **state)
{
    problem_text text = {"ab", "aab b.a",
                         .model = "start s 1\ns a t 1/3\ns b s 2/3\n"
                                  "t a s 1/2\nt b t 1/2\n"};
    assert_true(check_problem(text, 700, false, *state));
    text.model = "start s 1\ns a s 1/3\ns a t 1/3\ns b s 1/3\nt a s 1/2\nt b t 1/2\n";
    assert_false(check_problem(text, 700, false, *state));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(balls_hold_the_exact_values),
        TEST(balls_hold_the_linear_forms_in_the_longest_texts),
        TEST(a_word_that_cannot_occur_spoils_nothing),
        TEST(a_source_must_converge_but_need_not_forget),
        TEST(only_deterministic_sources_are_taken),
    };
    return RUN_TESTS(tests);
}
