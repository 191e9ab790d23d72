/* How every command is typed: parsing, suggestions and help. */
#include <string.h>

#include "lib/base/buffer.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"

static void options_may_stand_anywhere(void **state)
{
    (void)state;
    assert_prints("wordgf -a ab --at=5 series aa --format bfile --avoid", "5 13\n");
    assert_prints("wordgf series -aab --at 5 --avoid --format=bfile -- aa", "5 13\n");
}

static void slips_are_named_with_their_remedy(void **state)
{
    (void)state;
    assert_fails("wordgf", 2, "name one of the commands");
    assert_fails("wordgf seires", 2, "did you mean 'series'?");
    assert_fails("wordgf gf -a ab aa --facter", 2, "did you mean --factor?");
    assert_fails("wordgf version", 2, "did you mean '--version'?");
    assert_fails("wordgf expand", 2, "see wordgf --help");
    assert_fails("wordgf -V", 2, "did you mean --version?");
    assert_fails("wordgf --avoid", 2, "needs a command");
    assert_fails("wordgf gf -a ab aa --LaTeX", 2, "did you mean --format latex?");
    assert_fails("wordgf gf -a ab aa -tex", 2, "did you mean --format latex?");
    assert_fails("wordgf gf -a ab -f latex", 1, "did you mean --format latex?");
    assert_fails("wordgf series -a ab aa -N 3", 2, "did you mean -n?");
    assert_fails("wordgf gf -a ab -ba", 2, "put -- before");
    assert_fails("wordgf gf -a ab aa -n 3", 2, "is an option of series, dist, moments,");
    assert_fails("wordgf gf -a ab aa --mod 7", 2, "is an option of series, not of gf");
    assert_fails("wordgf gf -a 1-12 11", 2, "not two numbers");
    assert_fails("wordgf gf aa -a", 2, "-a needs a value");
    assert_fails("wordgf gf -a ab -a ab aa", 2, "given twice");
    assert_fails("wordgf gf -a ab aa --avoid=yes", 2, "takes no value");
    assert_fails("wordgf gf -a ab aa --format bfile", 2, "--format");
    assert_fails("wordgf gf -a ab aa --threads 0", 2, "--threads");
}

static void every_command_has_help_with_examples(void **state)
{
    (void)state;
    assert_prints("for command in $(wordgf --help | sed -n 's/^  \\([a-z]*\\)  .*/\\1/p'); do "
                  "wordgf $command --help | grep -q \"^  wordgf $command \" && echo; "
                  "done | wc -l | tr -d ' '",
                  "18\n");
}

static void help_is_also_a_word(void **state)
{
    (void)state;
    assert_prints("cd $SCRATCH && wordgf --help >all && wordgf gf --help >gf && "
                  "wordgf help | cmp - all && wordgf help help | cmp - all && "
                  "wordgf help gf | cmp - gf && wordgf -a ab help -q gf aa | cmp - gf",
                  "");
    assert_fails("wordgf help seires", 2, "did you mean 'series'");
    assert_prints("wordgf series -a ehlp help --avoid --at 4 --format bfile", "4 255\n");
}

static void wrong_dashes_are_neither_values_nor_patterns(void **state)
{
    (void)state;
    assert_fails("wordgf gf -avoid void", 2, "did you mean --avoid?");
    assert_fails("wordgf gf -a ab aa —total", 2, "did you mean --total?");
    assert_fails("wordgf gf -a ab aa ---total", 2, "did you mean --total?");
    assert_fails("wordgf gf –a ab aa", 2, "did you mean -a?");
    assert_fails("wordgf gf -a ab aa −n 3", 2, "is an option of series");
}

static void what_only_looks_like_a_slip_is_taken(void **state)
{
    (void)state;
    assert_prints("wordgf series -a a– --avoid --at 2 --format bfile -- –a", "2 3\n");
    assert_prints("wordgf series -a b– --avoid --at 2 --format bfile –b", "2 3\n");
    assert_prints("cd $SCRATCH && echo aa >latex && "
                  "wordgf series -a ab --avoid -f latex --at 2 --format bfile",
                  "2 3\n");
}

/* Examples are never wrapped, so that they can be copied. */
static void help_fits_the_terminal(void **state)
{
    (void)state;
    if (!have_terminals()) {
        skip();
    }
    shell_result wide = shell("wordgf help series | tr -d ' \\n'");
    for (int columns = 40; columns <= 200; columns += 20) {
        shell_result run = shell_on_terminal(columns, "wordgf help series");
        wgf_buffer squeezed = {0};
        for (char *line = strtok(run.out, "\r\n"); line != NULL; line = strtok(NULL, "\r\n")) {
            bool is_example = strstr(line, "  wordgf ") == line;
            assert_true(is_example || (int)strlen(line) <= FLINT_MIN(columns, 80));
            for (; *line != '\0'; line++) {
                wgf_buffer_append(&squeezed, line, *line != ' ');
            }
        }
        assert_string_equal(wgf_buffer_text(&squeezed), wide.out);
        wgf_buffer_clear(&squeezed);
        shell_clear(&run);
    }
    shell_clear(&wide);
}

static void the_first_of_two_faults_decides_the_status(void **state)
{
    (void)state;
    assert_fails("wordgf gf -a ab -f missing --mismatches x", 1, "missing");
    assert_fails("wordgf moments -a ab aaa -n x --max-states 1", 3, "states");
    assert_fails("wordgf words -a ab aaa -n 3 --sample x --max-states 1", 3, "states");
    assert_fails("wordgf subseq matrix -f missing --value x", 1, "missing");
    assert_fails("wordgf dist -a ab c -n 3 --plot no/folder", 2, "'c'");
    assert_fails("wordgf dist -a ab aa -n 1e9 --plot no/folder", 1, "no/folder");
    assert_fails("wordgf scan GATC --plot no/folder", 2, "-s");
}

/* Numbers this long are written on threads of their own, and with two threads by halves. */
static void long_numbers_keep_their_signs_and_zeros(void **state)
{
    (void)state;
    for (int threads = 1; threads <= 2; threads++) {
        shell_result run = shell(
            "wordgf series -p a=-10,b=1 b --avoid --at 700001 --format tsv --threads %d | tail -n "
            "1 | cut -f 2 >$SCRATCH/n; tr -d 0 <$SCRATCH/n; wc -c <$SCRATCH/n | tr -d ' '",
            threads);
        assert_string_equal(run.out, "-1\n700004\n");
        shell_clear(&run);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_first_of_two_faults_decides_the_status),
        TEST(long_numbers_keep_their_signs_and_zeros),
        TEST(options_may_stand_anywhere),
        TEST(slips_are_named_with_their_remedy),
        TEST(wrong_dashes_are_neither_values_nor_patterns),
        TEST(what_only_looks_like_a_slip_is_taken),
        TEST(every_command_has_help_with_examples),
        TEST(help_is_also_a_word),
        TEST(help_fits_the_terminal),
    };
    return RUN_TESTS(tests);
}
