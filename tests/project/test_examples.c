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

static void the_host_gets_rows_and_words_its_errors(void **state)
{
    (void)state;
    assert_prints(EXAMPLE("host") " dam=GATC GAATTC | cut -c 1-13",
                  "dam\t3\t7.18755\nGAATTC\t1\t0.00\n");
    assert_fails(EXAMPLE("host"), 2, "remedy: give one or more, such as GAATTC, a file with file=");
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

/* The spells of p5 are school, jobless, training, work, jobless, training, work, jobless. */
static void the_life_courses_are_counted(void **state)
{
    (void)state;
    shell_result found = shell("WORDGF=wordgf sh examples/social_scientist.sh");
    assert_int_equal(found.status, 0);
    assert_contains(found.out, "p5         8      4  3 4 5");
    assert_contains(found.out, "name,p1,p2,p3,p4,p5,p6,p7,p8\np1,1,");
    shell_clear(&found);
}

/* The second course is a subsequence of the first, and they have 8 and 14. */
static void the_similarity_is_a_quotient_of_counts(void **state)
{
    (void)state;
    assert_prints(EXAMPLE("similarity"), "8 in common, similarity 0.7559\n");
}

/* The numbers are those of a recurrence that brute force has confirmed in the same run. */
static void the_paper_gets_its_parts(void **state)
{
    (void)state;
    shell_result found = shell("WORDGF=wordgf sh examples/combinatorialist.sh");
    assert_int_equal(found.status, 0);
    assert_contains(found.out, "a(n) = 2 a(n-1) - a(n-3) + 2 a(n-4) - a(n-5)");
    assert_contains(found.out, "\n10 845\n");
    assert_contains(found.out, "\\end{tikzpicture}");
    shell_clear(&found);
}

static void python_reads_fractions_and_balls(void **state)
{
    (void)state;
    if (!have_program("python3")) {
        skip();
    }
    shell_result found = shell("WORDGF=wordgf python3 examples/from_python.py");
    assert_int_equal(found.status, 0);
    assert_contains(found.out, "Bob wins: 0.4858");
    assert_contains(found.out, "3.87703e-724");
    shell_clear(&found);
}

static void the_biologists_walk_runs_to_its_end(void **state)
{
    (void)state;
    shell_result found = shell("WORDGF=wordgf sh examples/biologist.sh \"$SCRATCH/out\" && "
                               "cd \"$SCRATCH/out\" && wc -l < words.tsv && tail -n 1 words.svg");
    assert_int_equal(found.status, 0);
    assert_contains(found.out, "depleted");
    assert_contains(found.out, "enriched");
    assert_contains(found.out, "≈");
    assert_contains(found.out, "1025\n</svg>\n");
    shell_clear(&found);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_function_is_the_programs),
        TEST(the_covariance_is_a_polynomial),
        TEST(the_tail_has_its_known_value),
        TEST(ranks_are_sums_of_fibonacci_numbers),
        TEST(the_demo_runs_to_its_end),
        TEST(the_biologists_walk_runs_to_its_end),
        TEST(the_life_courses_are_counted),
        TEST(the_similarity_is_a_quotient_of_counts),
        TEST(the_paper_gets_its_parts),
        TEST(python_reads_fractions_and_balls),
        TEST(the_host_gets_rows_and_words_its_errors),
    };
    return RUN_TESTS(tests);
}
