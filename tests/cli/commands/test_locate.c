/* wordgf locate: its formats, strands and refusals. */
#include "tests/support/shell.h"
#include "tests/support/testing.h"

#define LOCATE "printf '>a;b c\\nNNGGA-TCC\\nTT\\n' | wordgf locate -a dna -s - "
#define MATRIX "printf '>m 1\\nA [0 7 0]\\nC [0 0 0]\\nG [7 0 0]\\nT [0 0 7]\\n' >$SCRATCH/m; "
#define WITH_MATRIX MATRIX LOCATE "-f $SCRATCH/m --site-pvalue 0.02 CTT "

/* Each letter of GAT scores log2(7.25 / 8 * 4), which rounds to 1.9, and GAT is one word of 64. */
static void every_format_has_the_same_sites(void **state)
{
    (void)state;
    assert_prints(WITH_MATRIX "--format tsv",
                  "record\tstart\tend\tstrand\tname\tmatch\tscore\tp_value\n"
                  "a;b\t4\t7\t+\tm 1\tGAT\t5.7\t0.0156250\n"
                  "a;b\t5\t8\t-\tm 1\tGAT\t5.7\t0.0156250\n"
                  "a;b\t9\t11\t+\tCTT\tCTT\t\t\n");
    assert_prints(WITH_MATRIX "--format csv | tail -1", "\"a;b\",9,11,+,CTT,CTT,,\n");
    assert_prints(WITH_MATRIX "-o $SCRATCH/sites.bed; cat $SCRATCH/sites.bed",
                  "a;b\t3\t7\tm_1\t5.7\t+\t0.0156250\n"
                  "a;b\t4\t8\tm_1\t5.7\t-\t0.0156250\n"
                  "a;b\t8\t11\tCTT\t0\t+\t.\n");
    assert_prints(WITH_MATRIX "--format gff --one-strand",
                  "##gff-version 3\n"
                  "a%3Bb\twordgf\tnucleotide_motif\t4\t7\t5.7\t+\t.\t"
                  "Name=m%201;match=GAT;p_value=0.0156250\n"
                  "a%3Bb\twordgf\tnucleotide_motif\t9\t11\t.\t+\t.\tName=CTT;match=CTT\n");
    json_t *answer = shell_json(WITH_MATRIX "--format json");
    const char *middle = NULL;
    double score = 0;
    int sites = 0;
    assert_int_equal(json_unpack(answer, "{s:[{s:F, s:{s:s}}], s:i}", "rows", "score", &score,
                                 "p_value", "mid", &middle, "sites", &sites),
                     0);
    assert_true(score == 5.7 && sites == 3);
    assert_contains(middle, "0.015625");
    json_decref(answer);
}

static void no_site_is_an_empty_list(void **state)
{
    (void)state;
    assert_prints(LOCATE "AAAA", "0 sites in 8 letters of 1 record, on both strands\n");
    assert_prints(LOCATE "AAAA --format bed", "");
    json_t *answer = shell_json(LOCATE "AAAA --format json");
    assert_true(json_is_array(json_object_get(answer, "rows")));
    json_decref(answer);
}

static void other_alphabets_have_one_strand(void **state)
{
    (void)state;
    assert_prints("echo MKNASLLEQ | wordgf locate -a protein -s - 'g=N-{P}-[ST]-{P}' --format bed",
                  "standard_input\t2\t6\tg\t0\t.\n");
    assert_prints("echo 'a=b,a' | wordgf locate -a 'ab=' -s - =b --format csv | tail -1",
                  "standard input,2,3,+,'=b,'=b,,\n");
}

#define IN_REGION(name) "printf '>" name "\\nTGATAAAA\\n' | wordgf locate -s - GAT --format bed "

static void regions_give_coordinates_in_the_genome(void **state)
{
    (void)state;
    assert_prints(IN_REGION("c:100-108") "--regions bedtools", "c\t101\t104\tGAT\t0\t+\n");
    assert_prints(IN_REGION("p::c:100-108(-)") "--regions bedtools", "c\t104\t107\tGAT\t0\t-\n");
    assert_prints(IN_REGION("A*1:2:1,001-1,008") "--regions samtools",
                  "A*1:2\t1001\t1004\tGAT\t0\t+\n");
    assert_prints(IN_REGION("c:1-8/rc") "--regions samtools", "c\t4\t7\tGAT\t0\t-\n");
    assert_prints(IN_REGION("c:100-108") "2>&1 | grep -c 'give --regions'", "1\n");
    assert_fails(IN_REGION("peak1") "--regions bedtools", 2, "'peak1' is no region");
    assert_fails(IN_REGION("c:0-8") "--regions samtools", 2, "is no region");
    assert_fails(IN_REGION("c:1-99999999999999999999") "--regions samtools", 2, "is no region");
    assert_fails(IN_REGION("c:5-8") "--regions bedtools", 2, "longer than its region");
}

static void no_limit_on_states_stops_a_search(void **state)
{
    (void)state;
    assert_same_output(
        "wordgf locate -s examples/lambda.fa 'GATAN{0,30}CAGC' GAATTC",
        "wordgf locate -s examples/lambda.fa 'GATAN{0,30}CAGC' GAATTC --max-states 2");
    assert_same_output("wordgf locate -s examples/lambda.fa 'GATAN{0,30}CAGC' --one-strand "
                       "--format bed | grep -c .",
                       "wordgf scan -s examples/lambda.fa 'GATAN{0,30}CAGC' --max-states 9 "
                       "--format json | sed -n 's/.*\"observed\": \\([0-9]*\\).*/\\1/p'");
}

static void threads_change_nothing(void **state)
{
    (void)state;
    assert_same_output(
        "wordgf locate -s examples/lambda.fa -f examples/motifs.jaspar GAT --threads 1",
        "wordgf locate -s examples/lambda.fa -f examples/motifs.jaspar GAT --threads 3");
}

/* Batches end at other places with other threads, and the column of names widens on the way. */
static void dense_sites_are_written_alike_by_any_threads(void **state)
{
    (void)state;
#define DENSE                                                                                      \
    "for f in text json gff; do awk 'NR > 1 && NR < 200 { print \">\" substr($0, 1, NR / 8); "     \
    "print }' "                                                                                    \
    "examples/lambda.fa | wordgf locate -q -s - -f examples/motifs.jaspar --site-pvalue 0.1 "      \
    "'SN{0,2}' --format $f "
    assert_same_output(DENSE "--threads 1 | cksum; done", DENSE "--threads 3 | cksum; done");
    assert_prints(DENSE "| awk 'END { print (NR > 30000) }'; done", "1\n1\n1\n");
}

static void bad_requests_are_refused(void **state)
{
    (void)state;
    assert_fails(LOCATE, 2, "locate needs a pattern");
    assert_fails(LOCATE "GAT --one-strand --both-strands", 2, "contradict");
    assert_fails("wordgf locate -s examples/lambda.fa examples/lambda.fa GAT", 2, "is a file");
    assert_fails("wordgf locate GAT", 2, "needs -s FILE");
    assert_fails("wordgf locate -a dna -s /dev/null GAT", 2, "empty");
}

static void a_record_must_fit_its_region(void **state)
{
    (void)state;
    assert_fails(IN_REGION("c:100-108") "--regions samtools", 2, "give --regions bedtools");
    assert_fails(IN_REGION("c:101-108") "--regions bedtools", 2, "give --regions samtools");
    assert_fails(IN_REGION("c:100-106") "--regions bedtools", 2, "longer than its region");
    assert_fails(IN_REGION("c:100-200") "--regions bedtools", 0, "has only 8 symbols");
    assert_prints(IN_REGION("c:100-111\\nN-n") "-a dna --regions bedtools 2>&1",
                  "c\t104\t107\tGAT\t0\t+\n");
}

static void regions_stand_in_one_column(void **state)
{
    (void)state;
    assert_prints("printf '>chr1:5-8\\nGAT\\n>chr10:100000000-100000003\\nGAT\\n' | "
                  "wordgf locate -s - GAT | grep ^chr | awk '{ print length }' | uniq | grep -c .",
                  "1\n");
}

static void a_repeated_name_is_noted_once(void **state)
{
    (void)state;
#define NAMED "printf '>p 1\\nGAT\\n>q\\nGAC\\n>p 2\\nCGAT\\n>q\\nT\\n' | wordgf "
#define NOTES " -s - GAT 2>&1 | grep -o 'several records.*,'; true"
    assert_prints(NAMED "locate" NOTES, "several records are called 'p',\n");
    assert_prints(NAMED "scan --per-record" NOTES, "several records are called 'p',\n");
    assert_prints(NAMED "scan" NOTES, "");
    assert_prints("printf '>\\nGAT\\n>\\nGAT\\n' | wordgf locate" NOTES, "");
}

static void rna_has_one_strand_unless_both_are_asked_for(void **state)
{
    (void)state;
#define RNA "printf '>r\\nGAUUAUC\\n' | wordgf "
    assert_prints(RNA "locate -s - GAU --format bed", "r\t0\t3\tGAU\t0\t+\n");
    assert_prints(RNA "locate -s - GAU --format bed --both-strands | cut -f6", "+\n-\n");
    assert_prints(RNA "enrich -s - AAUC --format tsv | cut -f3", "observed\n0\n");
    assert_prints(RNA "enrich -s - AAUC --format tsv --both-strands | cut -f3", "observed\n1\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(every_format_has_the_same_sites),
        TEST(no_site_is_an_empty_list),
        TEST(other_alphabets_have_one_strand),
        TEST(no_limit_on_states_stops_a_search),
        TEST(threads_change_nothing),
        TEST(dense_sites_are_written_alike_by_any_threads),
        TEST(regions_give_coordinates_in_the_genome),
        TEST(bad_requests_are_refused),
        TEST(a_record_must_fit_its_region),
        TEST(regions_stand_in_one_column),
        TEST(a_repeated_name_is_noted_once),
        TEST(rna_has_one_strand_unless_both_are_asked_for),
    };
    return RUN_TESTS(tests);
}
