/* The programs and the script in examples/. */
#include "tests/support/shell.h"
#include "tests/support/testing.h"

#define EXAMPLE(name) "\"$(dirname \"$(command -v wordgf)\")\"/examples/" name

static void the_function_is_the_programs(void **state)
{
    (void)state;
    shell_result wanted = shell("wordgf gf -a ab aa aab --format plain");
    assert_contains(wanted.out, "x1*x2");
    assert_prints(EXAMPLE("gf"), wanted.out);
    shell_clear(&wanted);
}

/* Var(HH) is 99 (p^2 - p^4) + 2 * 98 (p^3 - p^4). */
static void the_covariance_is_a_polynomial(void **state)
{
    (void)state;
    shell_result found = shell(EXAMPLE("covariance"));
    assert_int_equal(found.status, 0);
    assert_contains(found.out, "[[99*p^2 + 196*p^3 - 295*p^4,");
    shell_clear(&found);
}

static void the_tail_has_its_known_value(void **state)
{
    (void)state;
    assert_prints(EXAMPLE("pvalue"), "5.962744e-229\n");
}

/* 100 = 89 + 8 + 3. */
static void ranks_are_sums_of_fibonacci_numbers(void **state)
{
    (void)state;
    assert_prints(EXAMPLE("ranking"), "1000010100 has rank 100 among 144\n");
}

static void the_demo_runs_to_its_end(void **state)
{
    (void)state;
    shell_result found = shell("WORDGF=wordgf sh examples/demo.sh");
    assert_int_equal(found.status, 0);
    assert_contains(found.out, "occurrences of EcoRI");
    assert_contains(found.out, "\\frac");
    shell_clear(&found);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_function_is_the_programs), TEST(the_covariance_is_a_polynomial),
        TEST(the_tail_has_its_known_value), TEST(ranks_are_sums_of_fibonacci_numbers),
        TEST(the_demo_runs_to_its_end),
    };
    return RUN_TESTS(tests);
}
