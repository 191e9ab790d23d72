#include "tests/support/shell.h"
#include "tests/support/testing.h"

#define BARE_JSON " --format json | tr -d ' \\n\"' | sed 's/.*free:true}\\],//'"

/* Letters that alternate, starting with a. */
#define PERIODIC "printf 'ab 1\\nba 0.5\\naa 0\\nbb 0\\n' > $SCRATCH/model\n"

/* A letter repeats the last with probability 3/4, and the first is fair. */
#define STICKY "printf 'aa 0.375\\nab 0.125\\nba 0.125\\nbb 0.375\\n' > $SCRATCH/model\n"

static void json_has_values_or_linear_forms(void **state)
{
    (void)state;
    assert_prints("wordgf moments -a ab aa ab -n 3 --cumulants 3" BARE_JSON,
                  "length:3,mean:[1/2,1/2],covariance:[[1/2,-1/8],[-1/8,1/4]],"
                  "cumulants:[[1/2,1/2,3/8],[1/2,1/4,0]]}");
    assert_prints("wordgf moments -p a=p,b=1-p a" BARE_JSON,
                  "mean_rate:[p],mean_constant:[0],covariance_rate:[[p-p^2]],"
                  "covariance_constant:[[0]],exact_from:0}");
}

static void the_longest_texts_are_exact(void **state)
{
    (void)state;
    assert_prints("wordgf moments -a ab ab -n 10^18 --format plain",
                  "mean = [999999999999999999/4]\ncovariance = [[1000000000000000001/16]]\n");
}

/* The number of changes is binomial, with n - 1 trials of chance 1/4. */
static void digits_come_at_any_length(void **state)
{
    (void)state;
    assert_prints(STICKY "wordgf moments --model $SCRATCH/model ab,ba -n 1000000001 --digits 4 "
                         "--cumulants 3 | tail -n 3",
                  "E[x]    ≈ 2.5e8\nVar[x]  ≈ 1.875e8\nκ3[x]   ≈ 9.375e7\n");
    assert_prints("wordgf moments -p a=1/3,b=2/3 aa --digits 3 | tail -n 2",
                  "E[x]    ≈ 0.111 n - 0.111\nVar[x]  ≈ 0.148 n - 0.198\n");
}

/* The variance is 3/4 of the length, and by symmetry the third cumulant is 0. */
static void a_ball_is_one_cell(void **state)
{
    (void)state;
    assert_prints(STICKY "wordgf moments --model $SCRATCH/model a -n 1e9 --cumulants 3 --digits 4 "
                         "--format csv",
                  "moment,name,other,value\nmean,a,,5.000e8\ncovariance,a,a,7.500e8\n"
                  "cumulant1,a,,5.000e8\ncumulant2,a,,7.500e8\ncumulant3,a,,0e-37\n");
}

static void text_fits_a_terminal(void **state)
{
    (void)state;
    assert_prints("wordgf moments -p a=p,b=1-p 'a{9}' abab --cumulants 3 | awk 'length > 81'", "");
    assert_prints("wordgf moments -a ab aa --non-overlapping -n 1000 | tail -n 4",
                  "E[x]    ≈ 166.556\nVar[x]  ≈ 101.802\n\n"
                  "Long fractions are shown rounded; --format json, tsv or plain gives them "
                  "whole.\n");
}

static void latex_gives_the_covariance_matrix_in_parts(void **state)
{
    (void)state;
    shell_result run = shell("wordgf moments -p a=A,b=1-A a b --format latex");
    assert_contains(run.out, "\\mathrm{E}[x_{2}] ={}& (1 - A) n\n");
    assert_contains(run.out, "is $R\\, n + B$");
    assert_contains(run.out, "\nA - A^{2} & -A + A^{2} \\\\\n");
    shell_clear(&run);
}

static void a_periodic_constant_is_never_a_number(void **state)
{
    (void)state;
    assert_prints(PERIODIC "wordgf moments --model $SCRATCH/model a | grep -F 'E[x]'",
                  "E[x]    = n/2 + a periodic term\n");
    assert_prints(PERIODIC "wordgf moments --model $SCRATCH/model a --format plain | grep mean",
                  "mean_rate = [1/2]\nmean_constant = [undefined]\n");
    assert_prints(PERIODIC "wordgf moments --model $SCRATCH/model a --format csv | grep mean",
                  "mean,a,,1/2,0.5,,\n");
}

static void bad_requests_name_the_remedy(void **state)
{
    (void)state;
    assert_fails("wordgf moments -p a=p,b=q aa", 2, "a=p,b=1-p");
    assert_fails("wordgf moments -p a=p,b=1-p aa --digits 5", 2, "drop --digits");
    assert_fails("wordgf moments -a ab aa --digits 5 --format pari", 2, "drop --digits");
    assert_fails("wordgf moments -a ab aa ab --where x2=1", 2, "give a length");
    assert_fails("wordgf moments -a ab aa ab --where x2=9 -n 5", 2, "no text");
    assert_fails("wordgf moments -a ab aa --avoid -n 5", 2, "twice");
    assert_fails("wordgf moments -a ab aa --non-overlapping -n 10^12", 3, "--digits");
    assert_fails("wordgf moments -a ab aa --cumulants 1000", 3, "fewer");
    assert_fails("wordgf moments -a ab 'a.{30}b' --cumulants 3 --max-states 999", 3, "covariances");
}

static void a_star_says_what_is_exact(void **state)
{
    (void)state;
    assert_prints("wordgf moments -a ab 'ab*a' ba | grep 'In texts\\|Exact'",
                  "In texts of length n, up to terms that vanish exponentially:\n"
                  "Exact from n = 2 on: E[x2], Var[x2].\n");
    assert_prints("wordgf moments -a ab 'ab*a' ba --format latex | grep -c 'Exact from'", "1\n");
    assert_prints(
        "wordgf moments -a ab 'ab*a' ba --format json | tr -d ' \\n' | grep -o '\"exact.*'",
        "\"exact_from\":null,\"mean_exact_from\":[null,1],"
        "\"covariance_exact_from\":[[null,null],[null,2]]}\n");
    assert_prints("wordgf moments -a ab 'ab*a' ba --format csv | cut -d, -f8 | head -n 3",
                  "exact_from\n\n1\n");
}

static void a_quadratic_variance_has_no_rate(void **state)
{
    (void)state;
    assert_prints("wordgf moments -a ab '^a.*b' | tail -n 2",
                  "E[x]    = n/4 - 1/4\nVar[x]  = n^2/16 - 1/16\n");
    assert_prints("wordgf moments -a ab '^a.*b' --format json | tr -d ' \\n' | "
                  "grep -o '\"covariance_rate.*\"exact'",
                  "\"covariance_rate\":[[null]],\"covariance_constant\":[[null]],"
                  "\"covariance_polynomial\":[[[\"-1/16\"]],[[\"0\"]],[[\"1/16\"]]],\"exact\n");
    assert_prints("wordgf moments -a ab '^a.*b' '^a(..)+$' | grep Cov",
                  "Cov[x1, x2]  = a periodic multiple of n + a periodic term\n");
    assert_prints("wordgf moments -a ab '^(..)+$' --coverage --format plain | grep -c 'mean_n1'",
                  "1\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(json_has_values_or_linear_forms),
        TEST(the_longest_texts_are_exact),
        TEST(digits_come_at_any_length),
        TEST(a_ball_is_one_cell),
        TEST(text_fits_a_terminal),
        TEST(latex_gives_the_covariance_matrix_in_parts),
        TEST(a_periodic_constant_is_never_a_number),
        TEST(bad_requests_name_the_remedy),
        TEST(a_star_says_what_is_exact),
        TEST(a_quadratic_variance_has_no_rate),
    };
    return RUN_TESTS(tests);
}
