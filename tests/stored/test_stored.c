/* Files that releases wrote, which every later one must read whole. Each is named after the version
 * of its format. Never write one again: add files for a new version. */
#include "lib/base/buffer.h"
#include "lib/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"

#define HERE "cd tests/stored; "

static const char *const scans[] = {"scan_1.json", "scan_1_part2.json scan_1_part1.json"};

/* It was fitted to AACAAGAAACT, whose ten pairs start in seven As. Nothing followed the T. */
static void the_first_model_gives_its_chain(void **state)
{
    (void)state;
    json_t *answer = shell_json(HERE "wordgf moments --model model_1.bg -n 2 --format json "
                                     "AA AC AG CA CT GA 'AT,CC,CG,G[CGT],TN'");
    json_t *wanted = json_pack("[sssssss]", "2/5", "1/5", "1/10", "1/10", "1/10", "1/10", "0");
    assert_true(json_equal(json_object_get(answer, "mean"), wanted));
    json_decref(wanted);
    json_decref(answer);
}

static void the_first_scans_keep_their_rows(void **state)
{
    (void)state;
    for (slong i = 0; i < WGF_LENGTH(scans); i++) {
        shell_result result =
            shell(HERE "wordgf scan --merge %s --format csv | diff - scan_1.csv", scans[i]);
        assert_string_equal(result.out, "");
        assert_int_equal(result.status, 0);
        shell_clear(&result);
    }
}

static void the_first_scans_keep_their_summary(void **state)
{
    (void)state;
    json_t *stored = shell_json(HERE "cat scan_1.json");
    json_object_del(stored, "rows");
    json_object_del(stored, "format_version");
    for (slong i = 0; i < WGF_LENGTH(scans); i++) {
        wgf_buffer line = {0};
        wgf_buffer_printf(&line, HERE "wordgf scan --merge %s --format json", scans[i]);
        json_t *read = shell_json(line.bytes);
        const char *key = NULL;
        json_t *value = NULL;
        json_object_foreach(stored, key, value)
        {
            assert_true(json_equal(value, json_object_get(read, key)));
        }
        json_decref(read);
        wgf_buffer_clear(&line);
    }
    json_decref(stored);
}

/* The fingerprint of the patterns and the model must not change with the release. */
static void a_stored_part_joins_a_new_one(void **state)
{
    (void)state;
    assert_prints(
        HERE
        "printf '>box\\nA [9 0 0 1]\\nC [0 0 1 9]\\nG [1 1 9 0]\\nT [0 9 0 0]\\n' > $SCRATCH/m; "
        "printf '>left\\nGATCGATCAATGCTATAATNNGGATC\\n>right\\nACGTATAATACgatc\\n' | "
        "wordgf scan -s - --markov 1 --both-strands --per-record --site-pvalue 0.02 "
        "dam=GATC -f $SCRATCH/m 'A.{9}C' --shard 2/2 --format json | "
        "wordgf scan --merge scan_1_part1.json - --format csv | cut -d , -f 4 | xargs",
        "observed 3 2 1 1 0 2\n");
}

static void the_first_enrichments_keep_their_rows(void **state)
{
    (void)state;
    assert_prints(HERE "wordgf enrich --merge enrich_1.json --format csv | diff - enrich_1.csv",
                  "");
    assert_prints(HERE "wordgf enrich --merge enrich_1.json | grep -c '^Cut\\|^Strata'", "2\n");
}

/* Nor must a seed's shuffles change. */
static void a_stored_part_of_an_enrichment_joins_a_new_one(void **state)
{
    (void)state;
    assert_prints(
        HERE "printf '>a\\nGATCGATCAATGCTATAATNNGGATC\\n>b\\nACGTATAATACgatc\\n' | "
             "wordgf enrich -s - GATC TATA --seed 7 --shuffles 100 --shard 2/2 --format json | "
             "wordgf enrich --merge enrich_1_part1.json - --format csv | cut -d , -f 1,4 | xargs",
        "name,control_observed GATC,116 TATA,108\n");
}

static void keys_of_a_later_release_are_ignored(void **state)
{
    (void)state;
    assert_prints(HERE
                  "sed 's/\"observed\"\\|\"digits\"\\|\"rad\"/\"new\": [1], &/g' scan_1.json | "
                  "wordgf scan --merge - --format csv | diff - scan_1.csv",
                  "");
}

static void a_later_version_is_refused(void **state)
{
    (void)state;
    assert_fails(HERE "sed '1s/format 1/&000/' model_1.bg | wordgf gf --model - AA", 2,
                 "line 1: a later wordgf wrote this model");
    assert_fails(HERE "sed 's/version\": 1/&000/' scan_1.json | wordgf scan --merge -", 2,
                 "a later wordgf wrote this in format 1000");
}

static void damaged_results_are_refused(void **state)
{
    (void)state;
    static const char *const samples[][2] = {
        {"s/wordgf scan/other/", "not the JSON of a scan"},
        {"/\"order\"/d", "the key \"order\" is damaged"},
        {"s/\"digits\": 6/\"digits\": 0/", "the key \"digits\" is damaged"},
        {"s/\"digits\"/\"shard\": {}, &/", "the key \"shard\" is damaged"},
        {"s/0.441461233/inf/", "row 1 is damaged"},
        {"s/0.441461233//", "row 1 is damaged"},
        {"s/0.795607105/-&/", "row 2 is damaged"},
        {"s/3.9e-10/1e9999999999999999999999/", "row 1 is damaged"},
    };
    for (slong i = 0; i < WGF_LENGTH(samples); i++) {
        wgf_buffer line = {0};
        wgf_buffer_printf(&line, HERE "sed '%s' scan_1.json | wordgf scan --merge -",
                          samples[i][0]);
        assert_fails(line.bytes, 2, samples[i][1]);
        wgf_buffer_clear(&line);
    }
    assert_fails(HERE "wordgf scan --merge scan_1*.json", 2, "this is a whole scan");
    assert_fails("wordgf scan --merge", 2, "needs files");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_first_model_gives_its_chain),
        TEST(the_first_scans_keep_their_rows),
        TEST(the_first_scans_keep_their_summary),
        TEST(a_stored_part_joins_a_new_one),
        TEST(keys_of_a_later_release_are_ignored),
        TEST(a_later_version_is_refused),
        TEST(damaged_results_are_refused),
        TEST(the_first_enrichments_keep_their_rows),
        TEST(a_stored_part_of_an_enrichment_joins_a_new_one),
    };
    return RUN_TESTS(tests);
}
