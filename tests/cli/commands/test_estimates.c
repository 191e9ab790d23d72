/* --tails, against certified tails. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "lib/base/buffer.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"

#define MOTIFS                                                                                     \
    "wordgf scan -q -s examples/lambda.fa -f examples/motifs.jaspar --both-strands --markov 2 "
#define AUTO MOTIFS "--tails auto "

static const char *text_at(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    assert_non_null(text);
    return text;
}

static double certified(const json_t *row, const char *key)
{
    return atof(text_at(json_object_get(row, key), "mid"));
}

static double estimated(const json_t *row, const char *key)
{
    return atof(text_at(json_object_get(row, "estimate"), key));
}

static void compare_rows(const json_t *exact, const json_t *rough)
{
    static const char *const tails[] = {"p_at_least", "p_at_most"};
    assert_string_equal(text_at(exact, "method"), "certified");
    assert_string_equal(text_at(rough, "method"), "estimated");
    for (int i = 0; i < 2; i++) {
        double wanted = log10(certified(exact, tails[i]));
        assert_true(json_is_null(json_object_get(rough, tails[i])));
        assert_true(fabs(log10(estimated(rough, tails[i])) - wanted) <= 0.05 - 0.01 * wanted);
    }
    assert_true(fabs(estimated(rough, "sd") / certified(exact, "sd") - 1) < 0.05);
    assert_true(estimated(rough, "log10_error") >= 0);
}

static void compare(const char *arguments)
{
    json_t *answers[2];
    for (int i = 0; i < 2; i++) {
        wgf_buffer line = {0};
        wgf_buffer_printf(&line, "wordgf %s -q --format json --tails %s", arguments,
                          i == 0 ? "certified" : "estimated");
        answers[i] = shell_json(line.bytes);
        wgf_buffer_clear(&line);
    }
    const json_t *rows = json_object_get(answers[0], "rows");
    if (rows == NULL) {
        compare_rows(answers[0], answers[1]);
    }
    for (size_t i = 0; i < json_array_size(rows); i++) {
        compare_rows(json_array_get(rows, i),
                     json_array_get(json_object_get(answers[1], "rows"), i));
    }
    json_decref(answers[0]);
    json_decref(answers[1]);
}

static void expressions_agree_with_certified_tails(void **state)
{
    (void)state;
    compare("scan -s examples/lambda.fa --markov 2 --both-strands GCTGG CTAG 'A{6,9}' "
            "'TTGN{2,5}TAC' 'GGATC|CCTAGGA' TATAWAW");
    compare("scan -s examples/lambda.fa --mismatches 1 --both-strands GCTGGTGG 'TTGAN{2,3}TAGC'");
    compare("scan -s examples/peaks.fa --markov 1 --presence --both-strands AAAAAA 'CCGN{1,3}GA'");
    compare("pvalue -a dna AAAAAA -n 12 --texts 100000 -k 220");
    compare("pvalue -a dna GATC -n 10000 -k 0");
    compare("pvalue -a dna GATC -n 3e9 -k 11720000");
    compare("pvalue -a dna ACCGGTTTCAGGCTAT -n 1000 -k 1");
}

static void matrices_agree_with_certified_tails(void **state)
{
    (void)state;
    compare("scan -s examples/lambda.fa -f tests/library/box.jaspar --markov 2 --both-strands");
    compare("scan -s examples/peaks.fa -f tests/library/box.jaspar --site-pvalue 0.002 --presence");
}

/* Without splitting, the estimate is a thousand times too small. */
static void a_tail_of_long_clusters_is_reached(void **state)
{
    (void)state;
    compare("pvalue -a dna AAAAAAAAAA -n 1e6 -k 100");
}

/* Under this limit no DFA can be built, so the mean is sampled too. */
static void no_automaton_is_needed(void **state)
{
    (void)state;
    const char *line = "wordgf pvalue -a dna 'TTGACAN{15,19}TATAAT' --mismatches 2 --both-strands "
                       "-n 4938920 -k 1900 --format json --tails auto --max-states 100";
    json_t *answer = shell_json(line);
    assert_true(json_is_null(json_object_get(answer, "mean")));
    assert_true(fabs(estimated(answer, "mean") / 1857.54 - 1) < 0.005);
    json_decref(answer);
}

static void what_does_not_suit_is_certified(void **state)
{
    (void)state;
#define METHOD " --tails estimated --format csv | tail -n 1 | cut -d, -f11"
    assert_prints("wordgf pvalue -a HT HH -n 100 -k 3" METHOD, "certified\n");
    assert_prints("wordgf pvalue -a dna GATC -n 8 -k 50" METHOD, "certified\n");
    assert_prints("wordgf pvalue -a dna GATC -n 3 -k 0" METHOD, "certified\n");
    assert_prints("wordgf pvalue -a dna AAAA -n 999 -k 5 --non-overlapping" METHOD, "certified\n");
    assert_prints("wordgf pvalue -a dna GATC -n 999 -k 5 --circular" METHOD, "certified\n");
    assert_prints("wordgf pvalue -a dna GATC CCGG -n 999 -k 5 --total" METHOD, "certified\n");
    assert_fails("wordgf pvalue -a dna GATC -n 9 -k 1 --tails rough", 2, "estimated");
}

static void auto_estimates_only_the_wide_matrix(void **state)
{
    (void)state;
    json_t *answer = shell_json(AUTO "--format json");
    const json_t *narrow = json_array_get(json_object_get(answer, "rows"), 0);
    const json_t *wide = json_array_get(json_object_get(answer, "rows"), 3);
    assert_string_equal(text_at(narrow, "method"), "certified");
    assert_string_equal(text_at(wide, "method"), "estimated");
    assert_true(certified(narrow, "p_at_least") > 0);
    assert_true(json_is_null(json_object_get(narrow, "q")));
    assert_true(estimated(narrow, "q") > 0);
    json_decref(answer);
}

/* So far out, an overlap too rare to be drawn might decide the tail. */
static void auto_certifies_in_place_of_a_poor_estimate(void **state)
{
    (void)state;
    assert_prints(
        "wordgf pvalue -a dna 'GATCAN{9}TGCCATTGCA' --both-strands --mismatches 1 -n 1000 -k 6 "
        "--tails auto --format csv | tail -n 1 | cut -d, -f11",
        "certified\n");
}

static void threads_and_shards_change_nothing(void **state)
{
    (void)state;
    assert_same_output(AUTO "--threads 1 --format tsv", AUTO "--threads 3 --format tsv");
    assert_same_output(AUTO "--format json",
                       "for i in 1 2; do " AUTO "--format json --shard $i/2 >$SCRATCH/$i; done; "
                       "wordgf scan --merge $SCRATCH/1 $SCRATCH/2 --format json");
}

static void presence_needs_no_larger_automaton_than_positions(void **state)
{
    (void)state;
#define GAPPED "wordgf scan -s examples/peaks.fa 'CAN{2,6}GTN{3,7}AC' --presence --format tsv "
    assert_same_output(GAPPED "--max-states 1000", GAPPED "--positions");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(expressions_agree_with_certified_tails),
        TEST(matrices_agree_with_certified_tails),
        TEST(a_tail_of_long_clusters_is_reached),
        TEST(no_automaton_is_needed),
        TEST(what_does_not_suit_is_certified),
        TEST(auto_estimates_only_the_wide_matrix),
        TEST(auto_certifies_in_place_of_a_poor_estimate),
        TEST(threads_and_shards_change_nothing),
        TEST(presence_needs_no_larger_automaton_than_positions),
    };
    return RUN_TESTS(tests);
}
