/* --tails, against certified tails. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "lib/base/buffer.h"
#include "lib/base/memory.h"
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
        double error = fabs(log10(estimated(rough, tails[i])) - wanted);
        assert_true(error <= 0.05 - 0.01 * wanted);
        assert_true(wanted > log10(0.5) || error <= 4 * estimated(rough, "log10_error"));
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

static void every_way_of_counting_agrees_with_certified_tails(void **state)
{
    (void)state;
#define LAMBDA "scan -s examples/lambda.fa --markov 1 'A{6,8}' 'GGATC|TGGATCA|CCTAGG' GCGCGC "
    compare(LAMBDA "--non-overlapping");
    compare(LAMBDA "--positions");
    compare(LAMBDA "--circular");
    compare(LAMBDA "--total");
    compare(LAMBDA "--total --positions --both-strands");
    compare(LAMBDA "--total --non-overlapping");
    compare("scan -s examples/peaks.fa --markov 1 --per-record CTGCA TTTTT");
    compare("scan -s examples/peaks.fa -p uniform --circular --presence TTTTTT");
}

static void tails_of_rare_overlaps_are_reached(void **state)
{
    (void)state;
    compare("pvalue -a dna AAAAAAAAAA -n 1e6 -k 100");
    compare("pvalue -a dna ACGACGACGACG -n 1e6 -k 80");
    compare("pvalue -a dna ACCGGTTTCAGGCTAC -n 1000 -k 5");
    compare("pvalue -a dna 'GATCAN{3}TGCCATTGCA' --both-strands --mismatches 1 -n 1000 -k 6");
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

#define COLUMNS(which) " --tails estimated --format csv | tail -n 1 | cut -d, -f" which
#define METHOD COLUMNS("11")

static void what_does_not_suit_is_certified(void **state)
{
    (void)state;
    assert_prints("wordgf pvalue -a HT 'H.|TT' -n 100 -k 3" METHOD, "certified\n");
    assert_prints("wordgf pvalue -a dna GATC -n 6 -k 1 --circular" METHOD, "certified\n");
    assert_fails("wordgf pvalue -a dna GATC -n 9 -k 1 --tails rough", 2, "estimated");
    assert_prints("wordgf scan -q -s examples/peaks.fa 'AN{12}[CT]' --max-states 99 --tails auto "
                  "| grep -c 'There is no estimate, since the occurrences are too dense'",
                  "1\n");
}

static void an_impossible_count_gets_0(void **state)
{
    (void)state;
    static const char *const questions[] = {"GATC -n 3 -k 1",
                                            "GATC -n 8 -k 50",
                                            "GATC -n 40 -k 11",
                                            "GATTAG -n 101 -k 21",
                                            "AAAA -n 43 -k 11 --non-overlapping",
                                            "GATC -n 99 -k 1 -p A=0.5,C=0,G=0.2,T=0.3"};
    for (slong i = 0; i < WGF_LENGTH(questions); i++) {
        wgf_buffer line = {0};
        wgf_buffer_printf(&line, "wordgf pvalue -q -a dna %s --tails estimated --format json",
                          questions[i]);
        json_t *answer = shell_json(line.bytes);
        bool is_proved = strcmp(text_at(answer, "method"), "certified") == 0;
        assert_true((is_proved ? certified : estimated)(answer, "p_at_least") == 0);
        json_decref(answer);
        wgf_buffer_clear(&line);
    }
}

/* The DFA of all the lengths has thousands of states, and that of each has few. */
static void a_pattern_past_a_limit_has_its_expected_count(void **state)
{
    (void)state;
#define GAPS "wordgf scan -q -s examples/peaks.fa --markov 1 'CAN{0,9}AN{9}T' --format tsv "
    assert_same_output(GAPS "--max-states 200 | cut -f1-4", GAPS "| cut -f1-4");
    assert_fails("printf 'AC\\nN{0,9}AN{9}\\n' >$SCRATCH/two; "
                 "wordgf pvalue -a dna -f $SCRATCH/two --total -n 99 -k 1 --max-states 200",
                 3, "two, line 2: pattern");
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

/* The words are so dense that the equation is off. */
static void auto_certifies_in_place_of_a_poor_estimate(void **state)
{
    (void)state;
    assert_prints("wordgf pvalue -a dna AN{11}AA -n 200 -k 40 --tails auto --format csv "
                  "| tail -n 1 | cut -d, -f11",
                  "certified\n");
}

static void threads_and_shards_change_nothing(void **state)
{
    (void)state;
    assert_same_output(AUTO "--threads 1 --format tsv", AUTO "--threads 3 --format tsv");
#define RECORDS "wordgf scan -q -s examples/peaks.fa 'TTN{1,3}TCA' --per-record --tails estimated "
    assert_same_output(RECORDS "--threads 1 --format tsv", RECORDS "--threads 3 --format tsv");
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

static void words_that_are_not_counted_have_no_column(void **state)
{
    (void)state;
    assert_prints("wordgf scan -s examples/lambda.fa -f examples/motifs.jaspar --tails auto | "
                  "grep ^matrix | tr -s ' '",
                  "matrix least score\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(expressions_agree_with_certified_tails),
        TEST(matrices_agree_with_certified_tails),
        TEST(every_way_of_counting_agrees_with_certified_tails),
        TEST(tails_of_rare_overlaps_are_reached),
        TEST(an_impossible_count_gets_0),
        TEST(a_pattern_past_a_limit_has_its_expected_count),
        TEST(no_automaton_is_needed),
        TEST(what_does_not_suit_is_certified),
        TEST(auto_estimates_only_the_wide_matrix),
        TEST(auto_certifies_in_place_of_a_poor_estimate),
        TEST(threads_and_shards_change_nothing),
        TEST(presence_needs_no_larger_automaton_than_positions),
        TEST(words_that_are_not_counted_have_no_column),
    };
    return RUN_TESTS(tests);
}
