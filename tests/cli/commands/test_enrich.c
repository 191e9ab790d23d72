/* wordgf enrich, as its users run it. */
#include <stdlib.h>

#include "lib/base/buffer.h"
#include "lib/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"

#define PEAKS "wordgf enrich -s examples/peaks.fa "
#define MATCHED PEAKS "--control examples/controls.fa "
#define WITH(targets, controls)                                                                    \
    "cd $SCRATCH; printf '" targets "' > t; printf '" controls "' > c; wordgf enrich -s t "
#define SHARDS(line) "for i in 1 2 3; do " line " --shard $i/3 --format json -o $SCRATCH/$i; done; "

/* The targets hold GATT twice as it is and once on the other strand: 1 in C(6, 3). */
static void one_stratum_is_fishers_test(void **state)
{
    (void)state;
#define SIX WITH(">a\\nGATTC\\n>b\\nCGATT\\n>c\\nAATCG\\n", ">d\\nGATNT\\n>e\\nCCCC\\n>f\\nTATA\\n")
    assert_prints(
        SIX "--control c --strata 1 CCC GATT --format csv | cut -d, -f1,3-7,9,11,13",
        "name,observed,control_observed,target_share,control_share,expected,fold,p_at_least,q\n"
        "GATT,3,0,1,0,1.5,2,0.0500000,0.100000\n"
        "CCC,0,1,0,0.333333,0.5,0,1,1\n");
    assert_prints(SIX "--control c --strata 1 GATT --one-strand --format tsv | cut -f3,11",
                  "observed\tp_at_least\n2\t0.200000\n");
}

static void json_has_sorted_rows_and_the_strata(void **state)
{
    (void)state;
    json_t *document = shell_json(MATCHED "--all-words 3 --strata 3 --format json");
    const json_t *rows = json_object_get(document, "rows");
    const json_t *strata = json_object_get(document, "strata");
    assert_int_equal(json_array_size(rows), 64);
    assert_int_equal(json_array_size(strata), 3);
    double last = 0;
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        const json_t *tail = json_object_get(row, "p_at_least");
        double p = strtod(json_string_value(json_object_get(tail, "mid")), NULL);
        assert_true(p >= last * (1 - 1e-6));
        assert_true(json_is_integer(json_object_get(row, "control_observed")));
        last = p;
    }
    json_int_t targets = 0;
    for (size_t i = 0; i < json_array_size(strata); i++) {
        targets += json_integer_value(json_object_get(json_array_get(strata, i), "targets"));
    }
    assert_int_equal(targets, 60);
    json_decref(document);
}

static void shuffles_depend_only_on_the_seed(void **state)
{
    (void)state;
    assert_same_output(PEAKS "--all-words 4 --threads 1",
                       PEAKS "--all-words 4 --threads 3 --seed 0");
    assert_same_output(PEAKS "GCTGG --format tsv | cut -f1-12",
                       PEAKS "GCTGG TATAAT --format tsv | grep -v TATAAT | cut -f1-12");
    assert_prints("for seed in 1 2 1; do " PEAKS "--all-words 4 --seed $seed --format tsv | cksum; "
                  "done | sort -u | grep -c .",
                  "2\n");
}

static void proteins_and_masks_have_their_defaults(void **state)
{
    (void)state;
    assert_prints(WITH(">a\\nMKVLEEWQPF\\n", "") "KVL | grep '^Co'",
                  "Controls   10 shuffles of each record, with its counts of letters (seed 0)\n"
                  "Counted    records with an occurrence\n");
    assert_prints(
        WITH(">a\\nccA\\n>b\\nAgg\\n", "") "GATC --skip-masked | grep -v '^[STC]' | head -n 1",
        "\n");
    assert_prints(WITH(">a\\nACGgatcA\\n", "") "GATC --format tsv | cut -f3", "observed\n1\n");
    assert_prints(WITH(">a\\nACGgatcA\\n", "") "GATC --skip-masked --format tsv | cut -f3,4",
                  "observed\tcontrol_observed\n0\t0\n");
}

static void doubtful_input_is_noted(void **state)
{
    (void)state;
    static const char *const samples[][2] = {
        {WITH(">a\\nAACGTG\\n>b\\nCACGTT\\n", "") "ACG", "among the targets: 1 of 2"},
        {WITH(">a\\nAACG\\n", ">b\\nAACC\\n>c\\naacc\\n") "--control c ACG",
         "repeated records among the controls: 1 of 2"},
        {WITH(">a\\nAACG\\n", ">b\\nAACG\\n>c\\nAACC\\n") "--control c ACG",
         "targets are repeated among the controls: 1 of 2"},
        {WITH(">a\\nGGCCGC\\n", ">b\\nATATTA\\n") "--control c GGC", "nothing is tested"},
        {WITH(">a\\nAACG\\n>b\\n>c\\nNN\\n", "") "ACG", "left out: 2"},
        {WITH(">a\\nAACGTG\\n", "") "ACG", "no p-value can be below 1/11"},
        {PEAKS "GATC --keep 12", "same as their record"},
        {"wordgf enrich -s examples/lambda.fa GATC", "nearly every control holds 1 of the 1"},
        {PEAKS "CG", "nothing to test for 1 pattern"},
    };
    for (slong i = 0; i < WGF_LENGTH(samples); i++) {
        assert_fails(samples[i][0], 0, samples[i][1]);
    }
}

static void long_controls_are_cut_but_for_fishers_test(void **state)
{
    (void)state;
#define LONG WITH(">a\\nGATC\\n", ">b\\nTTTTGATCAAAA\\n>c\\nGATCCTAGGATC\\n") "--control c GATC "
    assert_prints(LONG "-q | grep '^Cut\\|^GATC' | tr -s ' '",
                  "Cut 2 controls, to the targets' lengths; the test has 2 controls\n"
                  "GATC 1 1 100 50 0.6667 0.707 0.667 1 0.667\n");
    assert_fails(LONG "--format json", 0, "cut to the targets' lengths: 2 of 2");
    assert_prints(LONG "--strata 1 --format tsv | cut -f4", "control_observed\n2\n");
}

static void targets_without_controls_get_no_p_value(void **state)
{
    (void)state;
#define SHORT WITH(">a\\nTTTTGATCAAAA\\n", ">b\\nGATC\\n") "--control c GATC "
    assert_prints(
        SHORT "--format json | wordgf enrich --merge - --format csv | tail -n 1",
        "GATC,GATC,1,1,,,,,,,,,,,,,not tested: too few targets have a comparable control\n");
    assert_fails(SHORT, 0, "controls at least as long as the targets");
    assert_prints(SHORT "--plot p.svg > /dev/null; grep -c untested p.svg", "1\n");
}

static void bad_input_is_refused(void **state)
{
    (void)state;
    static const char *const samples[][2] = {
        {WITH("", "") "ACG", "t is empty"},
        {WITH(">a\\nNNNN\\n", "") "ACG", "t has no letter"},
        {WITH(">a\\nacgt\\n", "") "ACG --skip-masked", "only lower-case"},
        {WITH(">a\\nACGT\\n", "") "--control c ACG", "c is empty"},
        {WITH(">a\\nMKVLEEWQPF\\n", ">b\\n") "--control c KV", "c is empty"},
        {WITH(">a\\nACGT\\n", ">b\\nMKVLEEWQPF\\n") "--control c ACG", "they are protein"},
        {WITH(">a\\nACGT\\n", ">b\\nMKVLEEWQPF\\n") "--control c -a dna ACG", "another alphabet"},
        {WITH(">a\\nMKVLEEWQPF\\n", ">b\\nACGT\\n") "--control c KV", "they are dna"},
        {WITH(">a\\nACGT\\n", ">b\\nACGU\\n") "--control c ACG", "they are rna"},
        {PEAKS, "enrich needs a pattern"},
        {PEAKS "examples/controls.fa", "is a file, not a pattern"},
        {PEAKS "GATC --strata 2", "give --control"},
        {MATCHED "GATC --shuffles 2", "do not go together"},
        {PEAKS "GATC --one-strand --both-strands", "do not go together"},
        {PEAKS "GATC --shuffles 0", "--shuffles"},
        {PEAKS "GATC --shard 3/2", "no part 3 of 2"},
    };
    for (slong i = 0; i < WGF_LENGTH(samples); i++) {
        assert_fails(samples[i][0], 2, samples[i][1]);
    }
}

static void the_plot_names_the_leading_rows(void **state)
{
    (void)state;
    assert_prints(PEAKS "'<chi>=GCTGGTGG' GATC --plot $SCRATCH/p.svg > /dev/null; "
                        "grep -o '&lt;chi&gt;\\|GATC\\|</svg>' $SCRATCH/p.svg",
                  "&lt;chi&gt;\nGATC\n</svg>\n");
}

static void shards_merge_into_one_run(void **state)
{
    (void)state;
    assert_same_output(
        PEAKS "--all-words 4 --seed 3 --format json",
        SHARDS(PEAKS
               "--all-words 4 --seed 3") "cd $SCRATCH; wordgf enrich --merge 3 1 2 --format json");
    assert_same_output(
        MATCHED "-f examples/motifs.jaspar",
        SHARDS(MATCHED "-f examples/motifs.jaspar") "wordgf enrich --merge $SCRATCH/*");
    assert_same_output(MATCHED "GATC --format csv",
                       SHARDS(MATCHED "GATC") "wordgf enrich --merge $SCRATCH/* --format csv");
    assert_same_output(MATCHED "GATC GCTGGTGG | cut -c1-30", MATCHED
                       "GATC GCTGGTGG --format json | wordgf enrich --merge - | cut -c1-30");
}

static void wrong_shards_are_refused(void **state)
{
    (void)state;
    static const char *const samples[][2] = {
        {PEAKS "GATC --seed 1 --shard 3/3 --format json > $SCRATCH/3", "\"seed\""},
        {"sed 's/GATC/GTAC/' examples/peaks.fa | wordgf enrich -s - GATC --shard 3/3 --format json "
         "> $SCRATCH/3",
         "patterns or sequences"},
        {"wordgf scan -s examples/peaks.fa GATC --shard 3/3 --format json > $SCRATCH/3",
         "not the JSON of an enrichment"},
        {"sed 's/control_observed/other/' $SCRATCH/1 > $SCRATCH/4; mv $SCRATCH/4 $SCRATCH/1",
         "row 1 is damaged"},
        {"wordgf scan --merge $SCRATCH/1 || exit", "not the JSON of a scan"},
    };
    for (slong i = 0; i < WGF_LENGTH(samples); i++) {
        wgf_buffer line = {0};
        wgf_buffer_printf(&line, "%s%s; wordgf enrich --merge $SCRATCH/*", SHARDS(PEAKS "GATC"),
                          samples[i][0]);
        assert_fails(line.bytes, 2, samples[i][1]);
        wgf_buffer_clear(&line);
    }
}

static void every_file_is_of_the_first_ones_kind(void **state)
{
    (void)state;
#define MIXED WITH(">a\\nMKVLEEWQPF\\n", ">b\\nACGTACGT\\n")
    assert_fails(MIXED "--control t --control c KV", 2, "c is in another alphabet: it is dna");
    assert_fails(MIXED "-s c KV", 2, "c is in another alphabet: it is dna");
    assert_fails(MIXED "-s /dev/null KV", 0, "has no sequence");
    assert_fails(WITH(">a\\nACGT\\n", ">b\\nMKVLEEWQPA\\n") "--control t --control c ACG", 2,
                 "it is protein, and the first file dna");
    assert_prints(WITH(">a\\nACGT\\n", ">b\\nGATC\\n") "-s c -a protein GAT --format tsv | cut -f3",
                  "observed\n1\n");
}

static void a_share_on_a_tie_keeps_its_digits(void **state)
{
    (void)state;
    assert_prints(
        "awk 'BEGIN { for (i = 0; i < 80; i++) print i < 27 ? \">\\nGATC\" : \">\\nAAAA\" }'"
        " | wordgf enrich -q -s - GATC | awk '/^GATC/ { print $4 }'",
        "33.75\n");
}

static void a_merged_table_keeps_the_warnings(void **state)
{
    (void)state;
#define SHORT_MATRIX                                                                               \
    WITH(">a\\nGATC\\n>b\\nGATC\\n", ">m\\nA [0 7]\\nC [0 0]\\nG [7 0]\\nT [0 0]\\n") "-f c "
#define MERGED SHORT_MATRIX "-q --format json | wordgf enrich --merge - --format tsv"
    assert_prints(SHORT_MATRIX "| grep -c 'best words of 1 matrix'", "1\n");
    assert_fails(MERGED, 0, "best words of 1 matrix that cannot reach that");
    assert_fails(MERGED, 0, "1 target the same as an earlier target");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(one_stratum_is_fishers_test),
        TEST(json_has_sorted_rows_and_the_strata),
        TEST(shuffles_depend_only_on_the_seed),
        TEST(proteins_and_masks_have_their_defaults),
        TEST(doubtful_input_is_noted),
        TEST(bad_input_is_refused),
        TEST(the_plot_names_the_leading_rows),
        TEST(shards_merge_into_one_run),
        TEST(wrong_shards_are_refused),
        TEST(long_controls_are_cut_but_for_fishers_test),
        TEST(targets_without_controls_get_no_p_value),
        TEST(every_file_is_of_the_first_ones_kind),
        TEST(a_share_on_a_tie_keeps_its_digits),
        TEST(a_merged_table_keeps_the_warnings),
    };
    return RUN_TESTS(tests);
}
