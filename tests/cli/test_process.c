/* What every command shares: parsing, help, output files and exit statuses. */
#include "tests/support/shell.h"
#include "tests/support/testing.h"

#define FIBONACCI "wordgf series -a ab --avoid aa --format bfile "
#define TOO_LONG FIBONACCI "--at 10^15 "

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
                  "16\n");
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

static void tables_call_a_patterns_name_name(void **state)
{
    (void)state;
    assert_prints("for command in moments wait; do "
                  "wordgf $command -a ab aa --format csv | sed -n 1p | cut -d, -f2; done",
                  "name\nname\n");
}

static void a_file_is_written_whole(void **state)
{
    (void)state;
    assert_prints("cd $SCRATCH && " FIBONACCI "-n 2 -o terms && ls -A && cat terms",
                  "terms\n0 1\n1 2\n2 3\n");
}

static void a_failure_leaves_the_old_file_alone(void **state)
{
    (void)state;
    assert_prints("cd $SCRATCH && echo old > terms && " TOO_LONG "-o terms; ls -A && cat terms",
                  "terms\nold\n");
    assert_prints("cd $SCRATCH && echo old > terms && (ulimit -f 1; " FIBONACCI
                  "-n 1000 -o terms; echo $?) && ls -A && cat terms",
                  "1\nterms\nold\n");
}

static void a_link_and_its_files_mode_are_kept(void **state)
{
    (void)state;
    assert_prints(
        "cd $SCRATCH && echo old > terms && chmod 600 terms && ln -s terms link && " FIBONACCI
        "--at 5 -o link && test -h link && ls -l terms | cut -c 1-10 && "
        "cat terms",
        "-rw-------\n5 13\n");
}

static void a_failed_write_is_status_1(void **state)
{
    (void)state;
    assert_fails(FIBONACCI "-n 2 -o $SCRATCH/no/such/folder", 1, "cannot write");
    assert_fails(FIBONACCI "-n 2 >&-", 1, "cannot write standard output");
}

static void a_closed_pipe_is_no_error(void **state)
{
    (void)state;
    assert_prints("(" FIBONACCI "-n 5000 | head -n 1) 2>&1", "0 1\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(options_may_stand_anywhere),
        TEST(slips_are_named_with_their_remedy),
        TEST(every_command_has_help_with_examples),
        TEST(a_file_is_written_whole),
        TEST(a_failure_leaves_the_old_file_alone),
        TEST(a_link_and_its_files_mode_are_kept),
        TEST(a_failed_write_is_status_1),
        TEST(a_closed_pipe_is_no_error),
        TEST(help_is_also_a_word),
        TEST(tables_call_a_patterns_name_name),
    };
    return RUN_TESTS(tests);
}
