#include "tests/support/shell.h"
#include "tests/support/testing.h"

#define TAILS " --format csv | tail -n 1 | cut -d, -f7,8"
#define CHAIN(aa, ab, ba, bb)                                                                      \
    "printf 'aa " #aa "\\nab " #ab "\\nba " #ba "\\nbb " #bb "\\n' | wordgf pvalue --model - "

/* SPatt gives the first two, and the direct recursion the third. */
static void tails_agree_with_other_programs(void **state)
{
    (void)state;
    assert_prints("wordgf pvalue -a dna GCTGG --both-strands -n 48502 -k 210 --digits 5" TAILS,
                  "2.0909e-24,1.0000\n");
    assert_prints("wordgf pvalue -a dna 'GCTGG|CCAGC' -n 48502 -k 0 --digits 5" TAILS,
                  "1,9.6986e-42\n");
    assert_prints("wordgf pvalue -a dna GCTGGTGG -n 4938920 -k 500" TAILS,
                  "5.96274e-229,1.00000\n");
}

/* 4^(-10^10) is 5.25262e-6020599914. */
static void the_ends_of_the_range_are_exact(void **state)
{
    (void)state;
    assert_prints("wordgf pvalue -a dna GATC -n 1e10 -k 2.5e9" TAILS, "5.25262e-6020599914,1\n");
    assert_prints("wordgf pvalue -a dna GATC -n 1e10 -k 2500000001" TAILS, "0,1\n");
    assert_prints("wordgf pvalue -a dna GATC -n 3 --texts 1e9 -k 0" TAILS, "1,1\n");
    assert_prints("wordgf pvalue -p a=0,b=1 aa -n 1e10 -k 1" TAILS, "0,1\n");
    assert_prints("wordgf pvalue -a ab -p a=1e-200 aa -n 1e10 -k 2" TAILS,
                  "1.00000e-590,1.00000\n");
}

/* (3e9 - 300) / 4^301, since the word cannot overlap itself. */
static void a_word_as_long_as_a_gene_has_its_tail(void **state)
{
    (void)state;
    assert_prints("wordgf pvalue -a dna 'A(CG){150}' -n 3e9 -k 1" TAILS, "1.80744e-172,1.00000\n");
}

static void periodic_and_reducible_chains_work(void **state)
{
    (void)state;
    assert_prints(CHAIN(0, 0.5, 0.5, 0) "ab -n 1e10 -k 5e9" TAILS, "0.500000,1\n");
    assert_prints(CHAIN(0, 0.5, 0.5, 0) "aba -n 1000001 --circular -k 500000" TAILS,
                  "0.500000,1\n");
    assert_prints(CHAIN(0.5, 0, 0, 0.5) "a -n 1e10 -k 50" TAILS, "0.500000,0.500000\n");
    /* 0.5 * 0.8^49, and 1 - 0.5 * 0.8^50 */
    assert_prints(CHAIN(0.4, 0.1, 0, 0.5) "a -n 1e10 -k 50" TAILS, "8.92030e-6,0.999993\n");
}

/* 1/8 lies just where its second digit turns, so no precision rounds it. */
static void a_tie_gets_one_more_digit(void **state)
{
    (void)state;
    assert_prints("wordgf pvalue -a ab a -n 3 -k 3 --digits 2" TAILS, "0.125,1\n");
}

static void tables_have_logarithms(void **state)
{
    (void)state;
    assert_prints("wordgf pvalue -a ab a -n 2000 -k 2000 --format tsv | cut -f 9,10",
                  "log10_p_at_least\tlog10_p_at_most\n-602.0600\t0.0000\n");
}

static void refusals_name_the_remedy(void **state)
{
    (void)state;
    assert_fails("wordgf pvalue -a ab aa bb -n 9 -k 1", 2, "--total");
    assert_fails("wordgf pvalue -a ab aa --avoid -n 9 -k 1", 2, "-k 0");
    assert_fails("wordgf pvalue -p a=p,b=1-p aa -n 9 -k 1", 2, "probability");
    assert_fails("wordgf pvalue -a ab aa -n 1e15 --texts 2 -k 1", 2, "10^15");
    assert_fails(CHAIN(0.4, 0.1, 0, 0.5) "b -n 1e10 -k 5e9", 3, "--max-work");
    assert_fails("wordgf pvalue -a dna GCTGGTGG -n 1e6 -k 9 --max-work 1000", 3, "simpler pattern");
}

static void stars_and_anchors_have_their_closed_forms(void **state)
{
    (void)state;
    /* 4^-1000 */
    assert_prints("wordgf pvalue -a ab '^(aa)+' -n 5e6 -k 1000" TAILS, "8.70981e-603,1.00000\n");
    /* 20^-4 */
    assert_prints("wordgf pvalue -a protein 'KDEL>' -n 400 -k 1" TAILS, "6.25000e-6,1\n");
    /* The second pattern covers all of a text of even length. */
    assert_prints("wordgf pvalue -a ab 'ab$' '^(..)+$' --total --coverage -n 86 -k 85" TAILS,
                  "1,0\n");
    assert_prints("wordgf pvalue -a ab 'ab$' '^(..)+$' --total --coverage -n 86 -k 86" TAILS,
                  "1.00000,0.750000\n");
}

/* The texts aa, ab and ba have the chances 1/4, 1/4 and 1/2 after an a. */
static void exact_zeros_do_not_stop_the_iteration(void **state)
{
    (void)state;
    assert_prints(
        "wordgf pvalue -a ab aa -p aa=1/2,ab=1/2,ba=1,bb=0 --after a -n 2 -k 1 --digits 20" TAILS,
        "0.50000000000000000000,0.75000000000000000000\n");
}

/* Of the 13 texts without aa, 7 have two a's or more and 12 have two or fewer. */
static void filters_condition_the_tails(void **state)
{
    (void)state;
    assert_prints("wordgf pvalue -a ab a --forbid aa -n 5 -k 2" TAILS, "0.538462,0.923077\n");
    assert_prints("wordgf pvalue -a ab a --forbid aa -n 5 -k 2 --tails estimated --format json | "
                  "grep method",
                  "  \"method\": \"certified\"\n");
    assert_fails("wordgf pvalue -a ab a --match '(..)*' -n 5 -k 2", 2, "no text of length 5");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(tails_agree_with_other_programs),    TEST(the_ends_of_the_range_are_exact),
        TEST(periodic_and_reducible_chains_work), TEST(a_word_as_long_as_a_gene_has_its_tail),
        TEST(a_tie_gets_one_more_digit),          TEST(tables_have_logarithms),
        TEST(refusals_name_the_remedy),           TEST(stars_and_anchors_have_their_closed_forms),
        TEST(filters_condition_the_tails),        TEST(exact_zeros_do_not_stop_the_iteration),
    };
    return RUN_TESTS(tests);
}
