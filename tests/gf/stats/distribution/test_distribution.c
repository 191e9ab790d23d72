#include "gf/stats/distribution/distribution.h"
#include "lib/base/memory.h"
#include "tests/gf/stats/general.h"
#include "tests/support/problem.h"

static bool same_counts(const wgf_distribution *one, slong row, const wgf_distribution *other,
                        slong other_row)
{
    bool same = other_row < wgf_distribution_rows(other);
    for (slong i = 0; same && i < wgf_distribution_columns(one); i++) {
        same = wgf_distribution_value(one, row, i) == wgf_distribution_value(other, other_row, i);
    }
    return same;
}

static void assert_holds(const arb_t ball, const wgf_formula *exact, slong digits)
{
    fmpq_t value;
    fmpq_init(value);
    assert_true(wgf_formula_get_fmpq(value, exact));
    assert_true(arb_contains_fmpq(ball, value));
    assert_true(arb_rel_accuracy_bits(ball) > 3 * digits);
    fmpq_clear(value);
}

/* Returns the number of exact rows that the balls leave out. */
static slong compare(const wgf_distribution *exact, const wgf_distribution *balls, slong digits)
{
    fmpq_t omitted;
    fmpq_t value;
    fmpq_init(omitted);
    fmpq_init(value);
    slong met = 0;
    for (slong row = 0; row < wgf_distribution_rows(exact); row++) {
        const wgf_formula *probability = wgf_distribution_probability(exact, row);
        if (same_counts(exact, row, balls, met)) {
            assert_holds(wgf_distribution_probability_ball(balls, met), probability, digits);
            assert_holds(wgf_distribution_weight_ball(balls, met++),
                         wgf_distribution_weight(exact, row), digits);
        } else {
            wgf_formula_get_fmpq(value, probability);
            fmpq_add(omitted, omitted, value);
        }
    }
    assert_int_equal(met, wgf_distribution_rows(balls));
    assert_true(arb_contains_fmpq(wgf_distribution_omitted(balls), omitted));
    fmpq_set_si(value, 1, 10);
    fmpq_pow_si(value, value, digits);
    assert_true(fmpq_cmp(omitted, value) <= 0);
    fmpq_clear(omitted);
    fmpq_clear(value);
    return wgf_distribution_rows(exact) - met;
}

/* The balls are found within `most_digits`, which if low keeps them from using the exact rows. */
static slong check(problem_text text, slong length, slong digits, slong most_digits,
                   wgf_context *ctx)
{
    problem made = problem_make(text);
    wgf_distribution *exact = NULL;
    wgf_distribution *balls = NULL;
    assert_ok(wgf_distribution_new(&exact, made.query, length, ctx), ctx);
    wgf_context *tight = wgf_context_new();
    wgf_context_set_limit(tight, WGF_LIMIT_DIGITS, most_digits);
    assert_ok(wgf_distribution_of_balls(&balls, made.query, length, digits, tight), tight);
    slong left_out = compare(exact, balls, digits);
    wgf_context_free(tight);
    wgf_distribution_free(exact);
    wgf_distribution_free(balls);
    problem_clear(&made);
    return left_out;
}

static void balls_hold_the_exact_rows(void **state)
{
    test_random random = random_start(41);
    slong left_out = 0;
    for (slong round = 0; round < test_rounds(60); round++) {
        problem_storage storage;
        problem_text text = problem_random(&storage, WITH_EVERYTHING & ~WITH_SYMBOLS, &random);
        slong length = random_between(&random, 0, 10);
        left_out += check(text, length, random_between(&random, 1, 4), WORD_MAX, *state);
    }
    assert_true(left_out > 0);
}

static void conditions_need_no_exact_rows(void **state)
{
    const problem_text texts[] = {
        {"ab", "ab bb", .where = "x2%3=1"},
        {"ab", "aab ba", "a=1/3", .where = "x1<=3"},
        {"ab", "aa ab", .where = "x1>x2"},
        {"ab", "aaaaa ab", .markov = "1 2 3 1", .where = "x1=0"},
    };
    for (slong i = 0; i < WGF_LENGTH(texts); i++) {
        check(texts[i], 70, 2, 30, *state);
    }
}

static void rare_conditions_are_refused_with_the_exact_rows(void **state)
{
    wgf_context *ctx = *state;
    problem made = problem_make((problem_text){"ab", "ab aaa", .where = "x2=0"});
    wgf_distribution *balls = NULL;
    wgf_context_set_limit(ctx, WGF_LIMIT_DIGITS, 30);
    assert_refused(wgf_distribution_of_balls(&balls, made.query, 300, 2, ctx), WGF_PAST_LIMIT,
                   "rarely", ctx);
    problem_clear(&made);
}

static void general_problems_need_no_exact_rows(void **state)
{
    test_random random = random_start(42);
    for (slong round = 0; round < test_rounds(30); round++) {
        problem_storage storage;
        problem_text text = general_problem(&storage, WITH_RINGS | WITH_CONDITIONS, &random);
        text.counting |= WGF_COUNT_TOTAL;
        check(text, random_between(&random, 60, 90), 3, 30, *state);
    }
    check((problem_text){"ab", "ab aaa", .where = "x2>0", .forbid = "bbb", .after = "aa"}, 40, 2,
          30, *state);
    check((problem_text){"ab", "", .match = "(a|ba)*"}, 200, 5, 30, *state);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(balls_hold_the_exact_rows),
        TEST(conditions_need_no_exact_rows),
        TEST(rare_conditions_are_refused_with_the_exact_rows),
        TEST(general_problems_need_no_exact_rows),
    };
    return RUN_TESTS(tests);
}
