/* Each limit stops a question with status 3, and the option that the message names lifts it. */
#include "tests/support/shell.h"
#include "tests/support/testing.h"

static void each_limit_names_the_option_that_lifts_it(void **state)
{
    (void)state;
    static const struct {
        const char *question;
        const char *option;
        long too_low;
    } cases[] = {
        {"gf -a ab 'a.{6}b'", "--max-states", 50},
        {"scan -s examples/lambda.fa --all-words 2", "--max-words", 5},
        {"gf -a ab '((((a))))'", "--max-nesting", 2},
        {"series -a ab aa --avoid -n 100", "--max-terms", 50},
        {"gf -a ab aa ab bb", "--max-terms", 2},
        {"series -a ab aa --avoid --at 100000", "--max-digits", 1000},
        {"gf -a ab 'a.{6}b'", "--max-memory", 5000},
        {"series -a ab aa -n 100", "--max-work", 100},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        shell_result low =
            shell("wordgf %s %s %ld", cases[i].question, cases[i].option, cases[i].too_low);
        assert_int_equal(low.status, 3);
        assert_contains(low.err, cases[i].option);
        assert_string_equal(low.out, "");
        shell_clear(&low);
        shell_result high = shell("wordgf %s %s 10^12", cases[i].question, cases[i].option);
        assert_int_equal(high.status, 0);
        shell_clear(&high);
    }
}

static void a_hopeless_question_is_told_a_cheaper_one(void **state)
{
    (void)state;
    assert_fails("wordgf series -a ab aa --avoid --at 10^15", 3, "--mod");
    assert_fails("wordgf dist -a ab aa -n 10^9", 3, "--digits");
    assert_fails("wordgf dist -a ab aa -n 10^5", 3, "--digits");
    assert_fails("wordgf gf -a dna 'A.{60}C' --max-states 10^4", 3, "shorten the gaps");
    assert_fails("wordgf gf -a ab aa --where x=10000", 3, "`series");
    assert_fails("wordgf words -a dna -n 8 --sample 100 --seed 1 --avoid TT -q --format json | "
                 "grep -o '[ACGT]\\{8\\}' | wordgf gf -a dna -f - --max-work 10^9",
                 3, "--total");
}

/* The sanitizers need more address space than this leaves. */
static void exhausted_memory_is_status_3(void **state)
{
    (void)state;
    shell_result started = shell("ulimit -v 200000 && wordgf --version");
    int status = started.status;
    shell_clear(&started);
    if (status != 0) {
        skip();
    }
    shell_result found = shell("ulimit -v 200000 && cd $SCRATCH && wordgf gf -a dna 'A.{60}C' "
                               "--threads 1 -o answer; echo $?; ls -A");
    assert_string_equal(found.out, "3\n");
    assert_contains(found.err, "out of memory");
    shell_clear(&found);
    assert_prints("ulimit -v 200000 && wordgf gf -a ab aa --avoid --format plain --threads 1000",
                  "(1 + z)/(1 - z - z^2)\n");
}

/* The function of a word without overlaps is 1 / (1 - 2z + z^length). */
static void a_long_word_needs_no_deep_stack(void **state)
{
    (void)state;
    assert_prints("ulimit -s 512 && wordgf gf -a ab 'a{29999}b' --avoid --format plain",
                  "1/(1 - 2*z + z^30000)\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(each_limit_names_the_option_that_lifts_it),
        TEST(a_hopeless_question_is_told_a_cheaper_one),
        TEST(exhausted_memory_is_status_3),
        TEST(a_long_word_needs_no_deep_stack),
    };
    return RUN_TESTS(tests);
}
