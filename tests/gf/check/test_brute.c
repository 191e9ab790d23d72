/* Brute force is everyone's reference, so it is held to values worked out by hand. */
#include "gf/check/brute.h"
#include "tests/support/problem.h"

static void assert_term(problem_text text, slong length, const char *wanted, wgf_context *ctx)
{
    problem made = problem_make(text);
    wgf_array *terms = NULL;
    assert_ok(wgf_brute_series(&terms, made.query, length, ctx), ctx);
    assert_int_equal(wgf_array_rows(terms), length + 1);
    assert_formula(wgf_array_entry(terms, length, 0), wanted);
    wgf_array_free(terms);
    problem_clear(&made);
}

static slong count_in(const char *word, const char *patterns, wgf_counting counting,
                      wgf_context *ctx)
{
    problem made = problem_make((problem_text){"ab", patterns, .counting = counting});
    wgf_letter *text = NULL;
    slong length = 0;
    slong count = -1;
    assert_ok(wgf_alphabet_encode(&text, &length, made.alphabet, word, ctx), ctx);
    assert_ok(wgf_brute_counts(&count, made.query, text, length, ctx), ctx);
    flint_free(text);
    problem_clear(&made);
    return count;
}

static void every_way_of_counting(void **state)
{
    assert_int_equal(count_in("aaaaa", "a,aa", 0, *state), 9);
    assert_int_equal(count_in("aaaaa", "a,aa", WGF_COUNT_POSITIONS, *state), 5);
    assert_int_equal(count_in("aaaaa", "aa", WGF_COUNT_NON_OVERLAPPING, *state), 2);
    assert_int_equal(count_in("abab", "b,aba", WGF_COUNT_NON_OVERLAPPING, *state), 2);
    assert_int_equal(count_in("aaa", "aa aa a", WGF_COUNT_TOTAL, *state), 7);
    assert_int_equal(count_in("aba", "aa", WGF_COUNT_CIRCULAR, *state), 1);
    assert_int_equal(count_in("ab", "ababa", WGF_COUNT_CIRCULAR, *state), 1);
    assert_int_equal(count_in("a", "a,aaa", WGF_COUNT_CIRCULAR, *state), 2);
    assert_int_equal(count_in("a", "a,aaa", WGF_COUNT_CIRCULAR | WGF_COUNT_POSITIONS, *state), 1);
}

static void stars_and_anchors_count_and_cover(void **state)
{
    assert_int_equal(count_in("baaab", "ba+", 0, *state), 3);
    assert_int_equal(count_in("aabab", "^a,b$", 0, *state), 2);
    assert_int_equal(count_in("abbaba", "ab*a", WGF_COUNT_NON_OVERLAPPING, *state), 1);
    assert_int_equal(count_in("babbab", "ab*a", WGF_COUNT_COVERAGE, *state), 4);
    assert_int_equal(count_in("aabaa", "^aab,baa$", WGF_COUNT_CLUMPS, *state), 1);
    assert_int_equal(count_in("abab", "^ab,ab$", WGF_COUNT_CLUMPS, *state), 2);
    assert_int_equal(count_in("bab", "ab*a", WGF_COUNT_CIRCULAR, *state), 1);
    assert_int_equal(count_in("abba", "aa+", WGF_COUNT_CIRCULAR | WGF_COUNT_COVERAGE, *state), 2);
}

/* OEIS A000031, A000029 and A001037. */
static void classes_count_once(void **state)
{
    assert_term((problem_text){"ab", "", .counting = WGF_COUNT_NECKLACES}, 6, "14", *state);
    assert_term((problem_text){"ab", "", .counting = WGF_COUNT_BRACELETS}, 6, "13", *state);
    assert_term((problem_text){"ab", "", .counting = WGF_COUNT_LYNDON}, 6, "9", *state);
}

static void coefficients_carry_marks_and_weights(void **state)
{
    assert_term((problem_text){"ab", .patterns = "aab aa"}, 3, "5 + x2 + x1*x2 + x2^2", *state);
    assert_term((problem_text){"ab", "aa", .weights = "a=p,b=q"}, 2, "p^2*x + 2*p*q + q^2", *state);
    assert_term((problem_text){"ab", "ab", .markov = "1 2 3 4"}, 2, "(8 + 2*x)/10", *state);
    assert_term((problem_text){"ab", "aa", .counting = WGF_COUNT_CIRCULAR}, 0, "1", *state);
    assert_term((problem_text){"ab", "aa", .counting = WGF_COUNT_CIRCULAR}, 2, "3 + x^2", *state);
}

static void conditions_drop_texts(void **state)
{
    assert_term((problem_text){"ab", "aa", .counting = WGF_COUNT_AVOID}, 8, "55", *state);
    assert_term((problem_text){"ab", "a", .where = "x%3=1"}, 4, "5", *state);
    assert_term((problem_text){"ab", "a b", .where = "x1>x2"}, 4, "5", *state);
    assert_term((problem_text){"ab", "a b", .where = "x1>=1,x1!=2"}, 3, "3*x2^2 + 1", *state);
}

static void too_many_texts_are_refused(void **state)
{
    problem made = problem_make((problem_text){"ab", .patterns = "aa"});
    wgf_array *terms = NULL;
    assert_refused(wgf_brute_series(&terms, made.query, 60, *state), WGF_PAST_LIMIT, "shorter",
                   *state);
    problem_clear(&made);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(every_way_of_counting), TEST(stars_and_anchors_count_and_cover),
        TEST(classes_count_once),    TEST(coefficients_carry_marks_and_weights),
        TEST(conditions_drop_texts), TEST(too_many_texts_are_refused)};
    return RUN_TESTS(tests);
}
