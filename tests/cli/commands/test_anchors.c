/* Stars, anchors, clumps and coverage in scan, locate and enrich. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "lib/base/buffer.h"
#include "lib/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"

enum {
    MOST_COUNT = 32
};

/* The pieces have every kind of cuts, and start in every phase. */
static const char *const records[] = {"abaNabNba", "Naab", "abbN", "aaba"};

/* Its phases have P(a) = 1/2, 1/5 and 2/3. */
#define PERIODIC                                                                                   \
    "start 0 1\\n0 a 1 1/2\\n0 b 1 1/2\\n1 a 2 1/5\\n1 b 2 4/5\\n2 a 0 2/3\\n2 b 0 1/3\\n"
/* A piece keeps one of two coins, with P(a) = 1/2 or 1/5. */
#define HIDDEN "start f 1/4\\nstart l 3/4\\nf a f 1/2\\nf b f 1/2\\nl a l 1/5\\nl b l 4/5\\n"

static double chance_of(const char *record, bool hidden)
{
    static const double chance_of_a[] = {1. / 2, 1. / 5, 2. / 3};
    double chance = 1;
    double coins[] = {0.25, 0.75};
    for (size_t i = 0; i <= strlen(record); i++) {
        if (record[i] == 'N' || record[i] == '\0') {
            chance *= coins[0] + coins[1];
            coins[0] = 0.25;
            coins[1] = 0.75;
            continue;
        }
        for (size_t coin = 0; coin < 2; coin++) {
            double of_a = chance_of_a[hidden ? coin : i % 3];
            coins[coin] *= record[i] == 'a' ? of_a : 1 - of_a;
        }
    }
    return chance;
}

static double value_at(const json_t *scan, size_t row, const char *key)
{
    const json_t *cell = json_object_get(json_array_get(json_object_get(scan, "rows"), row), key);
    const char *mid = json_string_value(json_object_get(cell, "mid"));
    return mid != NULL ? strtod(mid, NULL) : (double)json_integer_value(cell);
}

static json_t *scan_of(const wgf_buffer *texts, const char *options, const char *unit, bool hidden)
{
    wgf_buffer line = {0};
    wgf_buffer_printf(&line,
                      "printf '%s' >$SCRATCH/m; printf '>r\\n%%s\\n' %s | "
                      "wordgf scan -s - --model $SCRATCH/m --format json %s %s",
                      hidden ? HIDDEN : PERIODIC, texts->bytes, options, unit);
    json_t *scan = shell_json(line.bytes);
    wgf_buffer_clear(&line);
    return scan;
}

/* The law of a record's count, from the counts that are observed with all its possible letters. */
static void law_of(double *law, const char *record, const char *options, bool hidden)
{
    wgf_buffer texts = {0};
    size_t length = strlen(record);
    for (unsigned bits = 0; bits < 1U << length; bits++) {
        char text[16] = "";
        bool is_new = true;
        for (size_t i = 0; i < length; i++) {
            text[i] = "abNN"[(bits >> i & 1) + (record[i] == 'N' ? 2 : 0)];
            is_new &= record[i] != 'N' || !(bits >> i & 1);
        }
        wgf_buffer_printf(&texts, "%s%s", is_new ? text : "", is_new ? " " : "");
    }
    json_t *scan = scan_of(&texts, options, "--per-record", hidden);
    for (size_t row = 0; row < json_array_size(json_object_get(scan, "rows")); row++) {
        char text[16] = "";
        memcpy(text, wgf_buffer_text(&texts) + row * (length + 1), length);
        law[(slong)value_at(scan, row, "observed")] += chance_of(text, hidden);
    }
    json_decref(scan);
    wgf_buffer_clear(&texts);
}

static void assert_row(const json_t *scan, size_t row, const double *law)
{
    static const char *const keys[] = {"expected", "p_at_least", "p_at_most"};
    double wanted[3] = {0};
    double observed = value_at(scan, row, "observed");
    for (slong k = 0; k < MOST_COUNT; k++) {
        wanted[0] += (double)k * law[k];
        wanted[1] += (double)k >= observed ? law[k] : 0;
        wanted[2] += (double)k <= observed ? law[k] : 0;
    }
    for (slong i = 0; i < WGF_LENGTH(keys); i++) {
        assert_true(fabs(value_at(scan, row, keys[i]) - wanted[i]) <= 2e-6 * wanted[i]);
    }
}

static void convolve(double *law, const double *other, bool presence)
{
    double sum[2 * MOST_COUNT] = {0};
    for (slong i = 0; i < MOST_COUNT; i++) {
        for (slong k = 0; k < MOST_COUNT; k++) {
            sum[i + (presence ? k > 0 : k)] += law[i] * other[k];
        }
    }
    memcpy(law, sum, MOST_COUNT * sizeof *law);
}

static void compare_tails(const char *options, bool hidden)
{
    static const char *const units[] = {"", "--presence --tails auto", "--per-record"};
    wgf_buffer texts = {0};
    for (slong i = 0; i < WGF_LENGTH(records); i++) {
        wgf_buffer_printf(&texts, "%s ", records[i]);
    }
    json_t *scans[WGF_LENGTH(units)];
    for (slong i = 0; i < WGF_LENGTH(units); i++) {
        scans[i] = scan_of(&texts, options, units[i], hidden);
    }
    double sums[2][MOST_COUNT] = {{1}, {1}};
    for (slong i = 0; i < WGF_LENGTH(records); i++) {
        double law[MOST_COUNT] = {0};
        law_of(law, records[i], options, hidden);
        assert_row(scans[2], (size_t)i, law);
        convolve(sums[0], law, false);
        convolve(sums[1], law, true);
    }
    assert_row(scans[0], 0, sums[0]);
    assert_row(scans[1], 0, sums[1]);
    for (slong i = 0; i < WGF_LENGTH(units); i++) {
        json_decref(scans[i]);
    }
    wgf_buffer_clear(&texts);
}

static void tails_are_those_of_what_is_counted(void **state)
{
    (void)state;
    static const char *const options[] = {"'^a.'",
                                          "'b+a$'",
                                          "'^a+' 'ab$' ba --total",
                                          "'(^|b)a(b|$)' --non-overlapping",
                                          "'^a.|ba|a.$' --clumps",
                                          "'^a+|b.$' --coverage",
                                          "'^ab*a|ba*b$' --coverage",
                                          "'a.?b' --clumps"};
    for (slong i = 0; i < 2 * WGF_LENGTH(options); i++) {
        compare_tails(options[i / 2], i % 2);
    }
}

#define PROTEINS "printf '>%s\\n%s\\n' a MKDEL b 'MKDEL*' c 'XMKDELX' d 'MKDEL*M' e 'MKDEL--' | "

static void anchors_are_the_ends_of_a_record(void **state)
{
    (void)state;
    assert_prints(PROTEINS
                  "wordgf locate -q -a protein -s - 'K-D-E-L>' '<M' --format bed | cut -f1,2",
                  "a\t0\na\t1\nb\t0\nb\t1\nd\t0\ne\t0\ne\t1\n");
    assert_prints(PROTEINS
                  "wordgf scan -q -a protein -s - 'KDEL$' '^M' LM --format csv | cut -d, -f3",
                  "observed\n3\n4\n0\n");
    assert_prints(PROTEINS "wordgf enrich -q -a protein -s - 'KDEL$' '^M' --format csv | "
                           "cut -d, -f1,3 | LC_ALL=C sort",
                  "KDEL$,3\n^M,4\nname,observed\n");
}

static void anchored_prosite_entries_are_searched(void **state)
{
    (void)state;
    assert_prints("printf 'ID   END; PATTERN.\\nAC   PS00001;\\nPA   D-E-[L>].\\n//\\n"
                  "ID   START; PATTERN.\\nAC   PS00002;\\nPA   <M-K.\\n//\\n' >$SCRATCH/p.dat; "
                  "printf '>a\\nMKDEMKDE\\n' | wordgf locate -a protein -s - -f $SCRATCH/p.dat "
                  "--format bed | cut -f2-4",
                  "0\t2\tPS00002_START\n6\t8\tPS00001_END\n");
}

#define QUADRUPLEX " '([gG]{3,}\\w{1,7}){3,}[gG]{3,}' "
#define TRACTS "printf '>r\\nTGGGGAGGGTGGGAGGGGTNCCCACCCACCCACCCC\\n' | wordgf "

static void a_quadruplex_has_nested_sites(void **state)
{
    (void)state;
    assert_prints(TRACTS "locate -a dna -s -" QUADRUPLEX "--format bed | cut -f2,3,6",
                  "1\t17\t+\n1\t18\t+\n20\t35\t-\n20\t36\t-\n");
    assert_prints(TRACTS "locate -a dna -s -" QUADRUPLEX "--format bed --maximal | cut -f2,3,6",
                  "1\t18\t+\n20\t36\t-\n");
    assert_prints(TRACTS "scan -a dna -s - --both-strands" QUADRUPLEX "| grep -c 'a match ends'",
                  "1\n");
}

#define LONG_MATCHES                                                                               \
    "wordgf locate -s examples/lambda.fa 'GAATTC.*GGATCC' 'A{6,}' GATC --format bed"

static void threads_and_shards_change_nothing(void **state)
{
    (void)state;
    assert_same_output(LONG_MATCHES " --threads 1", LONG_MATCHES " --threads 3");
    assert_same_output(
        "for i in 1 2; do wordgf scan -s examples/lambda.fa --coverage 'TA{4,}' '<GG' "
        "--shard $i/2 -o $SCRATCH/$i.json; done; wordgf scan --merge $SCRATCH/?.json",
        "wordgf scan -s examples/lambda.fa --coverage 'TA{4,}' '<GG'");
}

static void anchors_keep_controls_whole(void **state)
{
    (void)state;
    assert_fails("wordgf enrich -s examples/peaks.fa --control examples/lambda.fa '<GG'", 0,
                 "are not cut");
    assert_fails("wordgf enrich -s examples/peaks.fa '<GG'", 0, "keep 1 letter at each end");
}

static void refusals_give_the_reason(void **state)
{
    (void)state;
    assert_fails("wordgf scan -s examples/lambda.fa '<GG' --circular", 2, "has neither");
    assert_fails("wordgf scan -s examples/lambda.fa 'GA+' --clumps", 2, "has a star");
    assert_fails("wordgf scan -s examples/lambda.fa '<GGA' --conditional", 2, "star or an anchor");
    assert_fails("wordgf scan -s examples/lambda.fa GGA --clumps --conditional", 2,
                 "drop --clumps");
    assert_fails(
        "(echo '>r'; yes ACGT | head -1000000) | wordgf locate -s - 'A.*TT' --max-memory 2e7", 3,
        "pattern 'A.*TT': holding a match");
    assert_fails("for i in 1 2; do wordgf scan -s examples/lambda.fa GA TC --shard $i/2 "
                 "$([ $i = 1 ] || echo --clumps) -o $SCRATCH/$i.json; done; "
                 "wordgf scan --merge $SCRATCH/?.json",
                 2, "\"clumps\"");
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(tails_are_those_of_what_is_counted),
                                       TEST(anchors_are_the_ends_of_a_record),
                                       TEST(anchored_prosite_entries_are_searched),
                                       TEST(a_quadruplex_has_nested_sites),
                                       TEST(threads_and_shards_change_nothing),
                                       TEST(anchors_keep_controls_whole),
                                       TEST(refusals_give_the_reason)};
    return RUN_TESTS(tests);
}
