/* Whole enrichments: their counts against a plain search, their strata, and their order of calls.
 */
#include <math.h>
#include <string.h>

#include "gf/stats/enrich/enrichment.h"
#include "gf/stats/enrich/stratified.h"
#include "lib/base/memory.h"
#include "tests/support/problem.h"
#include "tests/support/reading.h"
#include "tests/support/sequences.h"

enum {
    RECORDS = 150,
    LONGEST = 400,
    WORDS = 40,
    MOST_STRATA = RECORDS
};

typedef struct {
    slong targets;
    char texts[RECORDS][LONGEST + 1];
    wgf_buffer files[2];
} record_set;

static void make_records(record_set *set, test_random *random)
{
    *set = (record_set){.targets = random_between(random, RECORDS / 3, 2 * RECORDS / 3)};
    for (slong i = 0; i < RECORDS; i++) {
        slong gc = random_between(random, 20, 80);
        slong length = random_between(random, 1, i % 2 ? LONGEST : 10);
        for (slong j = 0; j < length; j++) {
            const char *pair = random_between(random, 1, 100) <= gc ? "GC" : "AT";
            bool is_cut = j > 0 && random_between(random, 1, 30) == 1;
            set->texts[i][j] = (is_cut ? "NN" : pair)[random_between(random, 0, 1)];
        }
        wgf_buffer_printf(set->files + (i >= set->targets), ">r\n%s\n", set->texts[i]);
    }
}

static wgf_status read_texts(wgf_enrichment *enrichment, const char *targets, const char *controls,
                             slong number, wgf_context *ctx)
{
    wgf_sequences *files[2] = {NULL};
    assert_ok(open_sequences(files, targets, WGF_SEQUENCE_FORMAT_AUTO, ctx), ctx);
    if (controls != NULL) {
        assert_ok(open_sequences(files + 1, controls, WGF_SEQUENCE_FORMAT_AUTO, ctx), ctx);
    }
    wgf_status status =
        controls != NULL ? wgf_enrichment_read_matched(enrichment, files[0], files[1], number, ctx)
                         : wgf_enrichment_read_shuffled(enrichment, files[0], number, 2, 5, ctx);
    wgf_sequences_free(files[0]);
    wgf_sequences_free(files[1]);
    return status;
}

static slong letters_among(const char *text, const char *letters)
{
    slong count = 0;
    for (; *text != '\0'; text++) {
        count += strchr(letters, *text) != NULL;
    }
    return count;
}

/* The one stratum whose ranges hold a record. */
static slong stratum_of(const wgf_enrichment *enrichment, const char *text)
{
    double length = (double)letters_among(text, "ACGT");
    double gc = (double)letters_among(text, "CG") / length;
    slong found = -1;
    for (slong i = 0; i < wgf_enrichment_strata(enrichment); i++) {
        if (gc >= wgf_enrichment_stratum(enrichment, i, WGF_STRATUM_LEAST_GC) &&
            gc <= wgf_enrichment_stratum(enrichment, i, WGF_STRATUM_MOST_GC) &&
            length >= wgf_enrichment_stratum(enrichment, i, WGF_STRATUM_LEAST_LENGTH) &&
            length <= wgf_enrichment_stratum(enrichment, i, WGF_STRATUM_MOST_LENGTH)) {
            assert_int_equal(found, -1);
            found = i;
        }
    }
    assert_true(found >= 0);
    return found;
}

static double value_of(const wgf_scan_results *results, slong row, wgf_scan_value value)
{
    arb_t ball;
    arb_init(ball);
    assert_true(wgf_scan_results_value(ball, results, row, value));
    double number = arf_get_d(arb_midref(ball), ARF_RND_NEAR);
    arb_clear(ball);
    return number;
}

static void check_shares(const wgf_scan_results *results, slong row, slong sizes[2][MOST_STRATA],
                         slong holders[2][MOST_STRATA])
{
    for (int kind = 0; kind < 2; kind++) {
        double matched = 0;
        double sum = 0;
        for (slong i = 0; i < MOST_STRATA; i++) {
            if (sizes[0][i] > 0 && sizes[1][i] > 0) {
                matched += (double)sizes[0][i];
                sum += (double)(sizes[0][i] * holders[kind][i]) / (double)sizes[kind][i];
            }
        }
        double share = value_of(results, row, WGF_SCAN_VALUE_TARGET_SHARE + kind);
        assert_true(fabs(share - sum / matched) < 1e-12);
    }
}

static void check_row(const wgf_scan_results *results, slong row, const wgf_enrichment *enrichment,
                      const record_set *set, wgf_context *ctx)
{
    const char *word = wgf_scan_results_label(results, row, WGF_SCAN_LABEL_PATTERN);
    slong sizes[2][MOST_STRATA] = {{0}};
    slong holders[MOST_STRATA] = {0};
    slong by_kind[2][MOST_STRATA] = {{0}};
    slong observed[2] = {0};
    for (slong i = 0; i < RECORDS; i++) {
        slong stratum = stratum_of(enrichment, set->texts[i]);
        bool holds = strstr(set->texts[i], word) != NULL;
        sizes[i >= set->targets][stratum]++;
        holders[stratum] += holds;
        by_kind[i >= set->targets][stratum] += holds;
        observed[i >= set->targets] += holds;
    }
    for (slong i = 0; i < wgf_enrichment_strata(enrichment); i++) {
        assert_int_equal(sizes[0][i],
                         (slong)wgf_enrichment_stratum(enrichment, i, WGF_STRATUM_TARGETS));
        assert_int_equal(sizes[1][i],
                         (slong)wgf_enrichment_stratum(enrichment, i, WGF_STRATUM_CONTROLS));
    }
    assert_int_equal(wgf_scan_results_observed(results, row), observed[0]);
    assert_int_equal(wgf_scan_results_control_observed(results, row), observed[1]);
    check_shares(results, row, sizes, by_kind);
    wgf_statistic *statistic = NULL;
    arb_ptr balls = _arb_vec_init(3);
    assert_ok(
        wgf_statistic_stratified(&statistic, sizes[0], sizes[1], holders, NULL, MOST_STRATA, ctx),
        ctx);
    assert_ok(wgf_statistic_tails(balls, balls + 1, statistic, observed[0], 6, ctx), ctx);
    for (wgf_scan_value tail = WGF_SCAN_VALUE_AT_LEAST; tail <= WGF_SCAN_VALUE_AT_MOST; tail++) {
        assert_true(wgf_scan_results_value(balls + 2, results, row, tail));
        assert_true(arb_overlaps(balls + 2, balls + (tail == WGF_SCAN_VALUE_AT_MOST)));
    }
    _arb_vec_clear(balls, 3);
    wgf_statistic_free(statistic);
}

static problem random_words(test_random *random)
{
    wgf_buffer words = {0};
    for (slong i = 0; i < WORDS; i++) {
        wgf_buffer_puts(&words, i > 0 ? " " : "");
        for (slong length = random_between(random, 3, 5); length > 0; length--) {
            wgf_buffer_putc(&words, "ACGT"[random_between(random, 0, 3)]);
        }
    }
    problem made = problem_make((problem_text){.alphabet = "dna", .patterns = words.bytes});
    wgf_buffer_clear(&words);
    return made;
}

/* q is the least of m p / rank over the p-values that are no smaller. */
static void check_q(const wgf_scan_results *results, wgf_context *ctx)
{
    arb_ptr balls = _arb_vec_init(WORDS + 1);
    double p[WORDS];
    for (slong row = 0; row < WORDS; row++) {
        wgf_scan_results_value(balls + row, results, row, WGF_SCAN_VALUE_AT_LEAST);
        p[row] = arf_get_d(arb_midref(balls + row), ARF_RND_NEAR);
    }
    assert_ok(wgf_scan_q_values(balls, balls, NULL, WORDS, 6, ctx), ctx);
    for (slong row = 0; row < WORDS; row++) {
        double q = 1;
        for (slong other = 0; other < WORDS; other++) {
            double rank = 0;
            for (slong i = 0; i < WORDS; i++) {
                rank += p[i] <= p[other];
            }
            q = p[other] >= p[row] ? FLINT_MIN(q, WORDS * p[other] / rank) : q;
        }
        assert_true(wgf_scan_results_value(balls + WORDS, results, row, WGF_SCAN_VALUE_Q));
        assert_true(arb_equal(balls + WORDS, balls + row));
        double ratio = arf_get_d(arb_midref(balls + row), ARF_RND_NEAR) / q;
        assert_true(ratio > 0.9999 && ratio < 1.0001);
    }
    _arb_vec_clear(balls, WORDS + 1);
}

static void matched_rows_agree_with_a_plain_search(void **state)
{
    wgf_context *ctx = *state;
    test_random random = random_start(1);
    record_set *set = WGF_NEW(record_set, 1);
    for (slong round = 0; round < test_rounds(4); round++) {
        problem words = random_words(&random);
        slong bins = round % 4;
        make_records(set, &random);
        wgf_enrichment *enrichment = NULL;
        wgf_scan_results *results = NULL;
        assert_ok(wgf_enrichment_new(&enrichment, words.patterns, ctx), ctx);
        assert_ok(read_texts(enrichment, set->files[0].bytes, set->files[1].bytes, bins, ctx), ctx);
        assert_ok(wgf_enrichment_test(&results, enrichment, 6, ctx), ctx);
        assert_true(bins == 0 || wgf_enrichment_strata(enrichment) <= bins * bins);
        for (slong row = 0; row < WORDS; row++) {
            check_row(results, row, enrichment, set, ctx);
        }
        check_q(results, ctx);
        wgf_scan_results_free(results);
        wgf_enrichment_free(enrichment);
        wgf_buffer_clear(set->files);
        wgf_buffer_clear(set->files + 1);
        problem_clear(&words);
    }
    wgf_free(set);
}

static wgf_scan_results *results_of(const char *words, const char *targets, const char *controls,
                                    slong number, wgf_context *ctx)
{
    problem made = problem_make((problem_text){.alphabet = "dna", .patterns = words});
    wgf_enrichment *enrichment = NULL;
    wgf_scan_results *results = NULL;
    assert_ok(wgf_enrichment_new(&enrichment, made.patterns, ctx), ctx);
    assert_ok(read_texts(enrichment, targets, controls, number, ctx), ctx);
    assert_ok(wgf_enrichment_test(&results, enrichment, 6, ctx), ctx);
    wgf_enrichment_free(enrichment);
    problem_clear(&made);
    return results;
}

/* ACAGA and AGACA are each other's only shuffles. Nothing moves across an N, and no site spans one.
 */
static void shuffles_stay_within_pieces(void **state)
{
    wgf_scan_results *results =
        results_of("CAG AT TTT GAC", ">a\nNACAGANNTTNTN\n>b\nNN\n", NULL, 2000, *state);
    const slong wanted[][3] = {{1, 850, 1150}, {0, 0, 0}, {0, 0, 0}, {0, 850, 1150}};
    for (slong row = 0; row < 4; row++) {
        assert_int_equal(wgf_scan_results_observed(results, row), wanted[row][0]);
        assert_in_range(wgf_scan_results_control_observed(results, row), wanted[row][1],
                        wanted[row][2]);
    }
    slong copies = wgf_scan_results_control_observed(results, 0);
    assert_true(value_of(results, 0, WGF_SCAN_VALUE_TARGET_SHARE) == 1);
    assert_true(fabs(2000 * value_of(results, 0, WGF_SCAN_VALUE_CONTROL_SHARE) - (double)copies) <
                1e-9);
    assert_int_equal(copies + wgf_scan_results_control_observed(results, 3), 2000);
    arb_t p;
    arb_init(p);
    wgf_scan_results_value(p, results, 0, WGF_SCAN_VALUE_AT_LEAST);
    arb_mul_si(p, p, 2001, FLINT_BITS);
    assert_true(arb_contains_si(p, copies + 1));
    arb_clear(p);
    wgf_scan_results_free(results);
}

static void put_records(wgf_buffer *file, slong count, slong length, const char *letters,
                        test_random *random)
{
    for (slong i = 0; i < count; i++) {
        wgf_buffer_puts(file, "\n>r\n");
        for (slong j = 0; j < length; j++) {
            wgf_buffer_putc(file, letters[random_between(random, 0, (slong)strlen(letters) - 1)]);
        }
    }
}

static void unlike_controls_are_noted(void **state)
{
    static const struct {
        slong length;
        const char *letters;
        slong bins;
        const char *note; /* or NULL for none */
    } samples[] = {
        {200, "ACGT", 0, NULL},
        {201, "ACGT", 0, NULL},
        {400, "ACGT", 0, "cut to the targets' lengths: 1000 of 1000, which gives 1000 in all"},
        {100, "ACGT", 0, "100 of 100 targets have no comparable control"},
        {200, "AAAACGTTTT", 0, "no comparable control"},
        {400, "ACGT", 1, "200 letters on average and controls 400"},
        {220, "ACGTACGTN", 0, "split 100 targets at 0 places"},
        {200, "AACGTT", 1, "G or C in 1000 letters"},
    };
    test_random random = random_start(2);
    wgf_buffer texts[3] = {{0}};
    collect_notes(*state, texts + 2);
    put_records(texts, 100, 200, "ACGT", &random);
    for (slong i = 0; i < WGF_LENGTH(samples); i++) {
        wgf_buffer_clear(texts + 1);
        wgf_buffer_clear(texts + 2);
        put_records(texts + 1, 1000, samples[i].length, samples[i].letters, &random);
        wgf_scan_results_free(
            results_of("GATCA", texts[0].bytes, texts[1].bytes, samples[i].bins, *state));
        if (samples[i].note != NULL) {
            assert_contains(wgf_buffer_text(texts + 2), samples[i].note);
        } else {
            assert_string_equal(wgf_buffer_text(texts + 2), "");
        }
    }
    for (int i = 0; i < 3; i++) {
        wgf_buffer_clear(texts + i);
    }
}

/* Only the 4 letters in the middle of each 40 are left. N is no letter, and still stops a site. */
static void excerpts_are_from_the_middle_and_far_apart(void **state)
{
#define FLANK "GGGGGGGGGGGGGGGGGG"
    wgf_scan_results *results = results_of(
        "GATC CTAG GA AT GG", ">a\nACGT\n",
        ">b\n" FLANK "GATC" FLANK "NN" FLANK "NCTAGN" FLANK "\n>c\nGGNGGANTCGGG\n", 0, *state);
    const slong wanted[] = {1, 1, 2, 1, 0};
    for (slong row = 0; row < WGF_LENGTH(wanted); row++) {
        assert_int_equal(wgf_scan_results_control_observed(results, row), wanted[row]);
    }
    wgf_scan_results_free(results);
}

/* The controls have more letters than are held back for the decision. */
static void cut_controls_take_every_length_of_the_targets(void **state)
{
    wgf_context *ctx = *state;
    test_random random = random_start(3);
    wgf_buffer texts[2] = {{0}};
    put_records(texts, 100, 50, "AT", &random);
    put_records(texts, 200, 120, "AT", &random);
    put_records(texts, 300, 300, "AT", &random);
    put_records(texts + 1, 1500, 3000, "AT", &random);
    problem made = problem_make((problem_text){.alphabet = "dna", .patterns = "GATC"});
    wgf_enrichment *enrichment = NULL;
    assert_ok(wgf_enrichment_new(&enrichment, made.patterns, ctx), ctx);
    assert_ok(read_texts(enrichment, texts[0].bytes, texts[1].bytes, 0, ctx), ctx);
    assert_int_equal(wgf_enrichment_strata(enrichment), 3);
    for (slong i = 0; i < 3; i++) {
        double controls = wgf_enrichment_stratum(enrichment, i, WGF_STRATUM_CONTROLS);
        assert_true(fabs(controls - 250 * (double)(i + 1)) < 5);
    }
    wgf_enrichment_free(enrichment);
    problem_clear(&made);
    wgf_buffer_clear(texts);
    wgf_buffer_clear(texts + 1);
}

static void calls_out_of_order_are_refused(void **state)
{
    wgf_context *ctx = *state;
    problem made = problem_make((problem_text){.alphabet = "dna", .patterns = "GATC"});
    wgf_enrichment *enrichment = NULL;
    wgf_scan_results *results = NULL;
    assert_ok(wgf_enrichment_new(&enrichment, made.patterns, ctx), ctx);
    assert_refused(wgf_enrichment_test(&results, enrichment, 6, ctx), WGF_BAD_INPUT, "no counts",
                   ctx);
    assert_refused(wgf_enrichment_set_shard(enrichment, 2, 2, ctx), WGF_BAD_INPUT, "no part", ctx);
    assert_refused(read_texts(enrichment, "ACGT", NULL, 0, ctx), WGF_BAD_INPUT, "0 shuffles", ctx);
    assert_refused(read_texts(enrichment, "ACGT", "AC", -1, ctx), WGF_BAD_INPUT, "-1 bins", ctx);
    assert_ok(read_texts(enrichment, "ACGT", NULL, 1, ctx), ctx);
    assert_true(wgf_enrichment_stratum(enrichment, 0, WGF_STRATUM_TARGETS) < 0);
    assert_refused(read_texts(enrichment, "ACGT", "AC", 0, ctx), WGF_BAD_INPUT, "has read", ctx);
    assert_refused(wgf_enrichment_test(&results, enrichment, 0, ctx), WGF_BAD_INPUT, "digit", ctx);
    assert_ok(wgf_patterns_add(made.patterns, NULL, "AA", ctx), ctx);
    assert_refused(wgf_enrichment_test(&results, enrichment, 6, ctx), WGF_BAD_INPUT, "grown", ctx);
    wgf_enrichment_free(enrichment);
    assert_ok(wgf_enrichment_new(&enrichment, made.patterns, ctx), ctx);
    assert_refused(read_texts(enrichment, "ACGT", ">a\nNN", 0, ctx), WGF_BAD_INPUT, "no letter",
                   ctx);
    assert_refused(wgf_enrichment_test(&results, enrichment, 6, ctx), WGF_BAD_INPUT, "failed", ctx);
    wgf_enrichment_free(enrichment);
    problem_clear(&made);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(matched_rows_agree_with_a_plain_search),
        TEST(shuffles_stay_within_pieces),
        TEST(unlike_controls_are_noted),
        TEST(excerpts_are_from_the_middle_and_far_apart),
        TEST(cut_controls_take_every_length_of_the_targets),
        TEST(calls_out_of_order_are_refused),
    };
    return RUN_TESTS(tests);
}
