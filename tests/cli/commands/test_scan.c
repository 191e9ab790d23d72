/* The commands scan and model, as users run them. */
#include <math.h>
#include <stdlib.h>

#include "lib/base/buffer.h"
#include "lib/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"

#define LAMBDA "wordgf scan -s examples/lambda.fa "
#define MATRICES LAMBDA "-f examples/motifs.jaspar --both-strands --markov 1 --format json "

static const json_t *cell(const json_t *document, size_t row, const char *key)
{
    const json_t *value =
        json_object_get(json_array_get(json_object_get(document, "rows"), row), key);
    assert_non_null(value);
    return value;
}

static double number(const json_t *document, size_t row, const char *key)
{
    const char *text = json_string_value(json_object_get(cell(document, row, key), "mid"));
    assert_non_null(text);
    return strtod(text, NULL);
}

static void assert_near(double value, double wanted)
{
    assert_true(fabs(value - wanted) <= 2e-6 * fabs(wanted));
}

/* The tails are those of the direct recursion. */
static void lambda_has_its_known_tails(void **state)
{
    (void)state;
    json_t *scan = shell_json(LAMBDA "--markov 2 dam=GATC GAATTC --format json");
    assert_int_equal(json_integer_value(json_object_get(scan, "letters")), 48502);
    assert_contains(json_string_value(json_object_get(scan, "model")), "order 2, fitted");
    assert_string_equal(json_string_value(cell(scan, 0, "name")), "dam");
    assert_int_equal(json_integer_value(cell(scan, 0, "observed")), 116);
    assert_int_equal(json_integer_value(cell(scan, 1, "observed")), 5);
    assert_near(number(scan, 0, "p_at_most"), 1.78553733e-13);
    assert_near(number(scan, 0, "q"), 2 * 2 * 1.78553733e-13);
    assert_near(number(scan, 0, "fold"), 116 / number(scan, 0, "expected"));
    assert_near(number(scan, 0, "z"), (116 - number(scan, 0, "expected")) / number(scan, 0, "sd"));
    json_decref(scan);
    scan = shell_json(LAMBDA "--markov 1 --both-strands GCTGG --format json");
    assert_near(number(scan, 0, "p_at_least"), 1.83189615e-18);
    json_decref(scan);
}

static void every_way_of_counting_is_served(void **state)
{
    (void)state;
    static const char *const samples[][2] = {
        {"AA AC", "AA\t3\nAC\t2\n"},
        {"AA AC --total", "total\t5\n"},
        {"AA --non-overlapping", "AA\t2\n"},
        {"AA,AAA", "AA,AAA\t4\n"},
        {"AA,AAA --positions", "AA,AAA\t3\n"},
        {"CA --circular", "CA\t1\n"},
        {"TT --both-strands", "TT\t3\n"},
        {"AAAA --mismatches 1", "AAAA\t1\n"},
        {"AA GT --presence", "AA\t2\nGT\t1\n"},
        {"AA GT --presence --total", "total\t2\n"},
        {"AA --skip-masked", "AA\t2\n"},
    };
    for (slong i = 0; i < WGF_LENGTH(samples); i++) {
        wgf_buffer line = {0};
        wgf_buffer_printf(&line,
                          "printf '>a\\nAAAC\\n>b\\nGTNaac\\n' | wordgf scan -s - --format tsv %s "
                          "| tail -n +2 | cut -f 1,3",
                          samples[i][0]);
        assert_prints(line.bytes, samples[i][1]);
        wgf_buffer_clear(&line);
    }
}

static void records_get_rows_of_their_own(void **state)
{
    (void)state;
    assert_prints(
        "printf '>=a,b\\nAAAC\\n>\\n>c\\nAANAAC\\n' | wordgf scan -s - -p uniform AA "
        "--per-record --format csv | sed 's/,AA,AA,/ /' | cut -d , -f 1-3",
        "record,name,pattern\n\"'=a,b\" 2,0.187500\nrecord 2 0,0,0\nc 2,0.187500,0.446339\n");
}

static void rings_and_cut_records_keep_their_mean(void **state)
{
    (void)state;
    json_t *scan = shell_json("printf '>a\\nCGTA\\n>b\\nCNA\\n' | "
                              "wordgf scan -s - -p uniform --circular AC --format json");
    assert_int_equal(json_integer_value(cell(scan, 0, "observed")), 2);
    assert_near(number(scan, 0, "expected"), 5.0 / 16);
    assert_contains(json_string_value(cell(scan, 0, "note")), "circular");
    json_decref(scan);
}

static void all_words_are_as_if_listed(void **state)
{
    (void)state;
    static const char *const ways[] = {"", "--both-strands --non-overlapping", "--mismatches 1"};
    for (slong i = 0; i < WGF_LENGTH(ways); i++) {
        wgf_buffer listed = {0};
        wgf_buffer all = {0};
        static const char start[] = "head -n 9 examples/lambda.fa | wordgf scan -s - ";
        wgf_buffer_printf(&listed, "%s%s AA AC AG AT CA CC CG CT GA GC GG GT TA TC TG TT", start,
                          ways[i]);
        wgf_buffer_printf(&all, "%s%s --all-words 2", start, ways[i]);
        assert_same_output(listed.bytes, all.bytes);
        wgf_buffer_clear(&listed);
        wgf_buffer_clear(&all);
    }
    assert_prints("echo '(.((' | wordgf scan -s - -a '(.' --all-words 2 --format tsv | cut -f 1,3",
                  "name\tobserved\n((\t1\n(.\t1\n.(\t1\n..\t0\n");
}

static void packing_pipes_and_threads_change_nothing(void **state)
{
    (void)state;
    assert_same_output(
        "cat examples/lambda.fa examples/lambda.fa | "
        "wordgf scan -s - --all-words 3 --format tsv --threads 1",
        "(head -n 300 examples/lambda.fa | gzip; tail -n +301 examples/lambda.fa | gzip) | " LAMBDA
        "-s - --all-words 3 --format tsv --threads 3");
    assert_fails("gzip < examples/lambda.fa | head -c 9000 | wordgf scan -s - GATC", 1,
                 "truncated");
}

static void a_model_reads_back_exactly(void **state)
{
    (void)state;
    assert_same_output(LAMBDA "--markov 2 GATCA TTTTT --digits 30 --format tsv",
                       "wordgf model -s examples/lambda.fa --markov 2 | " LAMBDA
                       "--model - GATCA TTTTT --digits 30 --format tsv");
    assert_same_output("echo AACAAGAAAC | wordgf scan -s - --markov 2 AACA GGGG --format tsv",
                       "cd $SCRATCH; echo AACAAGAAAC > s; wordgf model -s s --markov 2 -o m; "
                       "wordgf scan -s s --model m AACA GGGG --format tsv");
    json_t *model = shell_json("echo AAANAC | wordgf model -s - --markov 1 --format json");
    assert_int_equal(
        json_integer_value(json_object_get(json_object_get(model, "word_counts"), "AA")), 2);
    json_decref(model);
    assert_fails("echo ACG | wordgf model -s - --markov 3", 2, "lower order");
    assert_fails("echo ACG | wordgf model -s - --markov 30", 3, "lower order");
    assert_fails("echo 'a#a' | wordgf model -s - -a 'a#'", 2, "cannot hold the letter '#'");
    assert_fails("wordgf model examples/lambda.fa", 2, "put -s");
}

static void a_row_past_a_limit_keeps_what_it_can(void **state)
{
    (void)state;
    json_t *whole = shell_json(LAMBDA "--markov 1 'A.{7}C' GATC --format json");
    json_t *limited = shell_json(LAMBDA "--markov 1 'A.{7}C' GATC --format json --max-states 100");
    assert_true(json_equal(cell(whole, 0, "observed"), cell(limited, 0, "observed")));
    assert_near(number(limited, 0, "expected"), number(whole, 0, "expected"));
    assert_true(json_is_null(cell(limited, 0, "p_at_least")) &&
                json_is_null(cell(limited, 0, "q")));
    assert_contains(json_string_value(cell(limited, 0, "note")), "limit of 100 states");
    assert_near(number(limited, 1, "p_at_most"), number(whole, 1, "p_at_most"));
    json_decref(whole);
    json_decref(limited);
}

/* The words of the wide matrix are counted without an automaton, and its mean is found without. */
static void a_matrix_past_the_limit_keeps_its_counts(void **state)
{
    (void)state;
    json_t *whole = shell_json(MATRICES "--site-pvalue 1e-6");
    json_t *limited = shell_json(MATRICES "--site-pvalue 1e-6 --max-states 30");
    for (size_t row = 0; row < 4; row++) {
        assert_true(json_equal(cell(whole, row, "observed"), cell(limited, row, "observed")));
        assert_near(number(limited, row, "expected"), number(whole, row, "expected"));
        assert_true(number(whole, row, "q") > 0);
    }
    assert_contains(json_string_value(cell(limited, 3, "note")), "or lower --site-pvalue");
    json_decref(whole);
    json_decref(limited);
}

static void a_gene_as_a_pattern_is_counted_but_not_tested(void **state)
{
    (void)state;
    shell_result result = shell("head -n 40 examples/lambda.fa | " LAMBDA "-f -");
    assert_int_equal(result.status, 0);
    assert_contains(result.out, "…         1  ");
    assert_contains(result.out, "raise --max-work, or shorten the pattern");
    shell_clear(&result);
}

static void a_missing_value_is_an_empty_cell(void **state)
{
    (void)state;
    shell_result result =
        shell(LAMBDA "GATC 'A.{9}C' --max-states 99 --format csv | tail -n 1 | cut -d , -f 5,7-13");
    assert_string_equal(result.out, ",,,,,,,\n");
    assert_contains(result.err, "1 of 2 rows has no p-value");
    assert_contains(result.err, "on the given strand only");
    shell_clear(&result);
    assert_prints("echo ACGTA | wordgf scan -s - -p uniform AC --digits 1 --format csv | "
                  "cut -d , -f 4",
                  "expected\n0.25\n");
}

static void a_database_of_matrices_gets_few_notes(void **state)
{
    (void)state;
    shell_result result =
        shell("for i in 1 2 3 4 5 6; do cat tests/library/box.jaspar; "
              "head -n 6 examples/motifs.jaspar; done | " LAMBDA "-f - --format tsv");
    assert_contains(result.err, "and 2 more;");
    assert_contains(result.err, "in 6 of the 12 matrices even the best score");
    shell_clear(&result);
}

static void long_patterns_keep_the_columns_in_line(void **state)
{
    (void)state;
    assert_prints(LAMBDA "a=GATC b=$(sed -n 2p examples/lambda.fa) | sed -n 's/…/./; 7,8p' | "
                         "cut -c 56-64",
                  "      116\n        1\n");
}

static void the_heading_says_what_was_done(void **state)
{
    (void)state;
    assert_prints("cd $SCRATCH; printf '>a\\nACgtAC-GTNAC\\n' | tee 1 2 3 > 4; "
                  "printf '>AC\\tm\\t1.5\\n0.7 0.1 0.1 0.1\\n0.1 0.7 0.1 0.1\\n' > homer; "
                  "wordgf scan -s 1 -s 2 -s 3 -s 4 -a dna -p uniform --skip-masked -f homer "
                  "--shard 1/2 | head -n 6",
                  "Sequences  1, 2, 3 and 1 more: 4 records, 32 letters (dna)\n"
                  "Skipped    4 N and 8 masked letters, leaving 12 unbroken pieces; "
                  "4 alignment gaps, closed up\n"
                  "Model      independent letters, equally likely\n"
                  "Counted    every occurrence, overlaps included, on the given strand only "
                  "(see --both-strands)\n"
                  "Sites      words whose score under a matrix reaches its own threshold\n"
                  "Shard      1 of 2; q needs all parts, as JSON for --merge\n");
}

/* A record of n letters has n - 10 places for the pattern, each with a chance of 1/16. */
static void every_record_past_a_limit_keeps_its_mean(void **state)
{
    (void)state;
    assert_prints(
        "printf '>a\\nAAAAAAAAAACC\\n>b\\nAAAAAAAAAACCCC\\n' | wordgf scan -s - -a dna "
        "-p uniform 'A.{9}C' --per-record --max-states 99 --format csv | cut -d , -f 1,4-6",
        "record,observed,expected,sd\na,2,0.125,\nb,4,0.25,\n");
}

/* Each record has the pattern with a chance of 10^-400, which no double holds. */
static void presence_may_be_too_rare_for_doubles(void **state)
{
    (void)state;
    assert_prints("printf '>1\\naa\\n>2\\nab\\n>3\\nbb\\n' | wordgf scan -s - -a ab -p a=1e-200 aa "
                  "--presence --format csv | cut -d , -f 3,4,8",
                  "observed,expected,p_at_least\n1,3.00000e-400,3.00000e-400\n");
}

static void tiny_tails_have_logarithms(void **state)
{
    (void)state;
    assert_prints(
        "yes A | head -n 1000 | wordgf scan -s - -p A=0.1 -a dna A --format tsv | cut -f 8,11",
        "p_at_least\tlog10_p_at_least\n1.00000e-1000\t-1000.0000\n");
}

static void the_plot_names_what_surprises(void **state)
{
    (void)state;
    shell_result result = shell(LAMBDA "--markov 2 'd<m=GATC' ACGT TTTTTTTTTTTT "
                                       "--plot $SCRATCH/p.svg > /dev/null; cat $SCRATCH/p.svg");
    assert_contains(result.out, "d&lt;m");
    assert_contains(result.out, "expected count");
    assert_contains(result.out, "</svg>");
    shell_clear(&result);
    /* The absent word stretches no axis, and labels on opposite sides do not crowd each other. */
    assert_prints(LAMBDA "-p uniform GATC TTTT 'G{20}' --plot $SCRATCH/p.svg > /dev/null; "
                         "grep -c 'GATC\\|TTTT\\|−' $SCRATCH/p.svg",
                  "2\n");
}

static void an_order_too_high_is_noted(void **state)
{
    (void)state;
    shell_result result = shell(LAMBDA "--markov 3 GATC GATCA");
    assert_contains(result.err, "nothing to test for GATC; use an order of 2 at most");
    shell_clear(&result);
    result = shell(LAMBDA "--markov 2 GATC");
    assert_string_equal(result.err, "");
    shell_clear(&result);
}

static void bad_usage_names_the_remedy(void **state)
{
    (void)state;
    assert_fails("wordgf scan GATC", 2, "needs -s");
    assert_fails("wordgf scan -s nowhere.fa GATC", 1, "nowhere.fa");
    assert_fails(LAMBDA, 2, "needs a pattern");
    assert_fails(LAMBDA "examples/motifs.jaspar", 2, "put -f before");
    assert_fails(LAMBDA "GATC --all-words 4", 2, "drop one");
    assert_fails(LAMBDA "GATC --markov 1 -p uniform", 2, "each gives the model");
    assert_fails(LAMBDA "GATC --presence --per-record", 2, "do not go together");
    assert_fails(LAMBDA "GATC --shard 0/4", 2, "from 1");
    assert_fails(LAMBDA "GATC --shard 4", 2, "3/8");
    assert_fails(LAMBDA "-f examples/motifs.jaspar --site-pvalue 5%", 2, "like 1e-4");
    assert_fails(LAMBDA "GATC --letters 4", 2, "-a");
    assert_fails(LAMBDA "--all-words 30", 3, "shorter words");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(lambda_has_its_known_tails),
        TEST(every_way_of_counting_is_served),
        TEST(records_get_rows_of_their_own),
        TEST(rings_and_cut_records_keep_their_mean),
        TEST(all_words_are_as_if_listed),
        TEST(packing_pipes_and_threads_change_nothing),
        TEST(a_model_reads_back_exactly),
        TEST(a_row_past_a_limit_keeps_what_it_can),
        TEST(a_missing_value_is_an_empty_cell),
        TEST(a_database_of_matrices_gets_few_notes),
        TEST(long_patterns_keep_the_columns_in_line),
        TEST(the_heading_says_what_was_done),
        TEST(every_record_past_a_limit_keeps_its_mean),
        TEST(presence_may_be_too_rare_for_doubles),
        TEST(tiny_tails_have_logarithms),
        TEST(the_plot_names_what_surprises),
        TEST(an_order_too_high_is_noted),
        TEST(bad_usage_names_the_remedy),
        TEST(a_matrix_past_the_limit_keeps_its_counts),
        TEST(a_gene_as_a_pattern_is_counted_but_not_tested),
    };
    return RUN_TESTS(tests);
}
