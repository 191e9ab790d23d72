/* The options that make a question, through the built program. */
#include "tests/support/shell.h"
#include "tests/support/testing.h"

static void assert_same_function(const char *arguments, const char *others)
{
    shell_result left = shell("cd $SCRATCH; wordgf gf --format plain %s", arguments);
    shell_result right = shell("cd $SCRATCH; wordgf gf --format plain %s", others);
    assert_int_equal(left.status, 0);
    assert_int_equal(right.status, 0);
    assert_string_equal(left.out, right.out);
    shell_clear(&left);
    shell_clear(&right);
}

static void spellings_ask_the_same_question(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"-p a=1/4,b=3/4 ab", "-a ab -p a=0.25 ab"},
        {"-a ab -p uniform ab", "-p a=1/2,b=1/2 ab"},
        {"--letters 4 'a[^b]' ba", "-a abcd 'a[^b]' ba"},
        {"--letters 4 -p c=1/2 'n=a.a'", "-a abcd -p c=1/2 a.a"},
        {"--letters 3 aa --mismatches 1", "-a abc a.,.a"},
        {"-a a= a=a", "-a ab aba"},
        {"-a dna AAC --both-strands", "-a dna AAC,GTT"},
        {"-a ab aa ab --total", "-a ab aa,ab"},
        {"-a ab aa bb --avoid", "-a ab one=aa bb --where one=0 --where 'x2<1'"},
        {"-a ab --forbid aa --forbid n=bab", "-a ab aa bab --avoid"},
        {"-a ab --forbid aa --total", "-a ab --match '(b|ab)*a?'"},
        {"-a dna --forbid AAC --both-strands --mismatches 1",
         "-a dna AAC --both-strands --mismatches 1 --avoid"},
        {"-a ab b --forbid-file $(echo aa >list; echo list) --pattern-format lines",
         "-a ab b --forbid aa"},
        {"--letters 5 --forbid a. --match '[^b]*' --after c",
         "-a abcde --forbid a. --match '[^b]*'"},
        {"-a ab aba --after ''", "-a ab aba"},
        {"-a ab or=aa bb --where 'or=0 or bb=0'", "-a ab --match '(b|ab)*a?|(a|ba)*b?'"},
    };
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        assert_same_function(rows[i][0], rows[i][1]);
    }
}

static void files_and_operands_keep_their_order(void **state)
{
    (void)state;
    assert_same_function(
        "--letters 3 a -f $(echo bb >one; echo one) ab -f $(echo c >two; echo two)",
        "-a abc a bb ab c");
}

static void faults_name_their_options(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"wordgf gf aa", "-a ab"},
        {"wordgf gf -p uniform aa", "-a ab"},
        {"wordgf gf -a ab", "needs a pattern"},
        {"wordgf gf -a aa a", "-a: the letter 'a' is repeated"},
        {"wordgf gf -a ab --letters 2 a", "-a and --letters"},
        {"wordgf gf --letters 2 abc", "--letters: 3 different letters"},
        {"wordgf gf --letters 2 --model m a", "--model and --letters"},
        {"wordgf gf -p a=1 --model m a", "-p and --model"},
        {"wordgf gf -a ab -p c=1 a", "-p: 'c' is not in the alphabet"},
        {"wordgf gf -a ab a --avoid --where x=1", "--avoid and --where"},
        {"wordgf gf -a ab a --where y=1", "--where: condition 'y=1'"},
        {"wordgf gf -a ab a --circular --non-overlapping", "--non-overlapping and --circular"},
        {"wordgf gf -a ab a --both-strands", "--both-strands: the alphabet ab"},
        {"wordgf gf -a ab a --mismatches -1", "--mismatches: -1"},
        {"wordgf gf -a ab name=", "empty word"},
        {"wordgf gf -a ab --forbid 'a*'", "--forbid: pattern 'a*'"},
        {"wordgf gf -a ab --match '(a'", "--match: expression '(a'"},
        {"wordgf gf -a ab --match a --mismatches 1", "--mismatches widens patterns"},
        {"wordgf gf -a ab a --after c", "--after: 'c'"},
        {"wordgf gf -a ab a --after a --circular", "--after: a circular text"},
        {"wordgf gf -a ab --after a", "needs a pattern"},
        {"wordgf moments -a ab --forbid aa", "needs a pattern to count"},
        {"wordgf wait -a ab aa --forbid bb", "an endless text"},
    };
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        assert_fails(rows[i][0], 2, rows[i][1]);
    }
    assert_fails("wordgf gf -a ab 'a{1000000000}'", 3, "--max-states");
}

static void answers_say_which_texts_were_meant(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"gf --format json", "\"after\":\"b\",\"match\":[\"a.*\"],\"forbid\":[\"b+$\"],"
                             "\"where\":[\"x=0orx>2\"]"},
        {"asymptotics --format json", "\"match\":[\"a.*\"]"},
        {"gf --format sage", "#Thetextfollowsb;"},
        {"series -n 1", "Everyoccurrencecounts,overlappingornot.Onlytextsthatmatcha.*asawhole."
                        "Onlytextswithoutb+$.Onlytextswithx=0orx>2,"},
    };
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        shell_result result = shell("wordgf %s -a ab ab --after b --match 'a.*' --forbid 'b+$' "
                                    "--where 'x=0 or x>2' | tr -d ' \\n'",
                                    rows[i][0]);
        assert_contains(result.out, rows[i][1]);
        shell_clear(&result);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(spellings_ask_the_same_question),
        TEST(files_and_operands_keep_their_order),
        TEST(faults_name_their_options),
        TEST(answers_say_which_texts_were_meant),
    };
    return RUN_TESTS(tests);
}
