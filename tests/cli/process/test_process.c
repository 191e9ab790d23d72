/* What every command shares: output files, progress and exit statuses. */
#include <string.h>

#include "tests/support/shell.h"
#include "tests/support/testing.h"

#define FIBONACCI "wordgf series -a ab --avoid aa --format bfile "
#define TOO_LONG FIBONACCI "--at 10^15 "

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

static void the_ending_of_a_file_sets_the_default_format(void **state)
{
    (void)state;
    static const char *const rows[][3] = {
        {"series -n 3", "a.json", "json"},
        {"series -n 3", "A.CSV", "csv"},
        {"series -n 3", "a.b.tsv", "tsv"},
        {"series -n 3", "a.txt", "text"},
        {"gf", "a.tex", "latex"},
        {"gf", "a.py", "sympy"},
        {"gf", "a.gp", "pari"},
        {"gf", "json", "text"},
        {"automaton", "a.tex", "latex"},
        {"automaton", "a.dot", "dot"},
        {"automaton --trie", "a.tex", "tikz"},
    };
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        char line[256];
        snprintf(line, sizeof line,
                 "cd $SCRATCH && set -- %s -a ab aa && wordgf \"$@\" -o %s 2>&1 && "
                 "wordgf \"$@\" --format %s | cmp - *",
                 rows[i][0], rows[i][1], rows[i][2]);
        assert_prints(line, "");
    }
    assert_prints("cd $SCRATCH && " FIBONACCI "--at 5 -o a.json 2>&1 && cat a.json", "5 13\n");
}

static void no_ending_is_refused(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"gf -a ab aa", ".csv"},
        {"gf -a ab aa", ".pdf"},
        {"moments -a ab aa --digits 5", ".tex"},
        {"universal -a ab -k 2 -n 5", ".tex"},
        {"universal -a ab -k 2 --gf", ".csv"},
        {"subseq embeddings abab ab", ".tex"},
    };
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        shell_result run = shell("cd $SCRATCH && wordgf %s -o a%s && wordgf %s | cmp - *",
                                 rows[i][0], rows[i][1], rows[i][0]);
        assert_int_equal(run.status, 0);
        assert_contains(run.err, "holds plain text");
        shell_clear(&run);
    }
    assert_fails("wordgf dist -a ab aa -n 3 -o $SCRATCH/a.svg", 0, "--plot");
}

static void a_gz_file_is_gzipped(void **state)
{
    (void)state;
    assert_prints(
        "cd $SCRATCH && set -- series -a ab --avoid aa -n 999 && wordgf \"$@\" -o a.csv && "
        "wordgf \"$@\" -o a.csv.gz && gzip -dc a.csv.gz | cmp - a.csv && ls -A",
        "a.csv\na.csv.gz\n");
    assert_prints("cd $SCRATCH && " TOO_LONG "-o a.gz; (ulimit -f 1; " FIBONACCI
                  "-n 1000 -o a.gz; echo $?) && ls -A",
                  "1\n");
    assert_prints("cd $SCRATCH && wordgf dist -a ab aa -n 3 -o A.CSV.GZ --plot p.svgz && "
                  "gzip -dc < A.CSV.GZ | head -c 2 && gzip -dc < p.svgz | tail -n 1",
                  "x,</svg>\n");
    assert_fails("cd $SCRATCH && " FIBONACCI "-n 3 -o a.tsv.xz", 2, "end its name in .gz");
}

/* The bar waits a second, which passes here while the patterns are awaited. */
static void progress_is_drawn_on_a_terminal_and_wiped(void **state)
{
    (void)state;
    if (!have_terminals()) {
        skip();
    }
    shell_result run =
        shell_on_terminal(20, "cd $SCRATCH && mkfifo late && { (sleep 1.1; echo aa) >late & "
                              "wordgf series -a ab -f late -n 300 -o terms; }");
    assert_int_equal(run.status, 0);
    assert_contains(run.out, "% [");
    assert_null(strchr(run.out, '\n'));
    assert_string_equal(strrchr(run.out, '\r'), "\r\033[K");
    for (const char *line = strtok(run.out, "\r"); line != NULL; line = strtok(NULL, "\r")) {
        assert_true(strlen(line) < strlen("\033[K") + 20);
    }
    shell_clear(&run);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_file_is_written_whole),
        TEST(a_failure_leaves_the_old_file_alone),
        TEST(a_link_and_its_files_mode_are_kept),
        TEST(a_failed_write_is_status_1),
        TEST(a_closed_pipe_is_no_error),
        TEST(the_ending_of_a_file_sets_the_default_format),
        TEST(no_ending_is_refused),
        TEST(a_gz_file_is_gzipped),
        TEST(progress_is_drawn_on_a_terminal_and_wiped),
        TEST(tables_call_a_patterns_name_name),
    };
    return RUN_TESTS(tests);
}
