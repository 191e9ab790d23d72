#include "gf/check/check.h"
#include "tests/support/problem.h"
#include "tests/support/shell.h"

/* The findings as letters: a for agreed, d for differed, s for skipped. */
static void assert_findings(problem_text text, const char *claim, const char *wanted,
                            wgf_context *ctx)
{
    problem made = problem_make(text);
    wgf_crosscheck *crosscheck = NULL;
    char found[8] = "";
    bool agrees = true;
    assert_ok(wgf_crosscheck_new(&crosscheck, made.query, 7, claim, ctx), ctx);
    for (slong i = 0; i < wgf_crosscheck_comparisons(crosscheck); i++) {
        found[i] = "ads"[wgf_crosscheck_finding(crosscheck, i)];
        agrees = agrees && found[i] != 'd';
    }
    assert_string_equal(found, wanted);
    assert_int_equal(wgf_crosscheck_agrees(crosscheck), agrees);
    wgf_crosscheck_free(crosscheck);
    problem_clear(&made);
}

static void methods_that_do_not_apply_are_skipped(void **state)
{
    assert_findings((problem_text){"ab", "aa aaa,b", .weights = "a=p"}, NULL, "aaaa", *state);
    assert_findings((problem_text){"ab", "aa", .markov = "1 2 3 4"}, NULL, "aaaa", *state);
    assert_findings((problem_text){"ab", "ab*a", .match = "a.*"}, NULL, "ssaa", *state);
    assert_findings((problem_text){"ab", "aa", .counting = WGF_COUNT_BRACELETS}, NULL, "sssa",
                    *state);
    assert_findings((problem_text){"ab", "aa ab", .where = "x1>x2"}, NULL, "sssa", *state);
}

static void a_wrong_formula_is_caught(void **state)
{
    problem_text text = {"ab", "aa", .counting = WGF_COUNT_AVOID};
    assert_findings(text, "(1+z)/(1-z-z^2)", "aaaaaa", *state);
    assert_findings(text, "(1+z)/(1-z-z^2) + z^7", "aaaadd", *state);
    assert_findings(text, "(1+z)/(1-z-z^2) + z^8", "aaaada", *state);
}

static void random_questions_agree(void **state)
{
    test_random random = random_start(3);
    for (slong round = 0; round < test_rounds(60); round++) {
        problem_storage storage;
        problem_text text = problem_random(&storage, WITH_EVERYTHING, &random);
        problem made = problem_make(text);
        wgf_crosscheck *crosscheck = NULL;
        assert_ok(wgf_crosscheck_new(&crosscheck, made.query, 6, NULL, *state), *state);
        if (!wgf_crosscheck_agrees(crosscheck) ||
            wgf_crosscheck_finding(crosscheck, 3) != WGF_FINDING_AGREED) {
            problem_print(text);
            fail();
        }
        wgf_crosscheck_free(crosscheck);
        problem_clear(&made);
    }
}

static void the_command_fails_on_a_disagreement(void **state)
{
    (void)state;
    assert_fails("wordgf check -a ab aa --avoid -n 5 --formula '1/(1-z-z^2)'", 1,
                 "the coefficient of z^1 is 1 against 2");
    shell_result result = shell("wordgf check -a ab aa -n 5 --formula x --format json");
    assert_int_equal(result.status, 1);
    assert_contains(result.out, "\"agree\": false");
    shell_clear(&result);
}

static void the_command_refuses_what_it_cannot_compare(void **state)
{
    (void)state;
    assert_fails("wordgf check -a ab aab --bracelets -n 3", 2, "closed under reflection");
    assert_fails("wordgf check -a ab aa -n 100", 3, "shorter texts");
    assert_fails("wordgf check -a ab aa -n 3 --formula 1/z", 2, "pole at z = 0");
    assert_fails("wordgf check -a ab aa -n 3 --formula y", 2, "formula in z, x: ");
    assert_fails("wordgf check -a ab 'a.{8}b' --circular -n 3 --max-states 50", 3,
                 "nothing could be compared");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(methods_that_do_not_apply_are_skipped), TEST(a_wrong_formula_is_caught),
        TEST(random_questions_agree), TEST(the_command_fails_on_a_disagreement),
        TEST(the_command_refuses_what_it_cannot_compare)};
    return RUN_TESTS(tests);
}
