/* Conditional scans, through the public functions. */
#include <math.h>
#include <string.h>

#include "gf/stats/scan/conditional/listed.h"
#include "gf/stats/scan/scan.h"
#include "lib/base/buffer.h"
#include "tests/support/cancelling.h"
#include "tests/support/problem.h"
#include "tests/support/reading.h"
#include "tests/support/sequences.h"

/* Records from a chain of order 1 in which a letter tends to repeat. */
static wgf_buffer random_records(slong records, slong length)
{
    test_random random = random_start(5);
    wgf_buffer file = {0};
    for (slong record = 0, letter = 0; record < records; record++) {
        wgf_buffer_puts(&file, ">\n");
        for (slong i = 0; i < length; i++) {
            letter = (letter + random_between(&random, 0, 4)) % 4;
            wgf_buffer_putc(&file, "ACGT"[letter]);
        }
        wgf_buffer_putc(&file, '\n');
    }
    return file;
}

/* Frees the scan. */
static wgf_scan_results *run(wgf_scan *scan, slong order, const char *file, wgf_context *ctx)
{
    wgf_sequences *sequences = NULL;
    wgf_scan_results *results = NULL;
    assert_ok(wgf_scan_set_conditional(scan, order, ctx), ctx);
    assert_ok(open_sequences(&sequences, file, WGF_SEQUENCE_FORMAT_AUTO, ctx), ctx);
    assert_ok(wgf_scan_read(scan, sequences, NULL, ctx), ctx);
    assert_ok(wgf_scan_test(&results, scan, NULL, 6, ctx), ctx);
    wgf_sequences_free(sequences);
    wgf_scan_free(scan);
    return results;
}

static double estimate(const wgf_scan_results *results, slong row, wgf_scan_value value)
{
    arf_t number;
    arf_init(number);
    assert_true(wgf_scan_results_estimate(number, results, row, value));
    double result = arf_get_d(number, ARF_RND_NEAR);
    arf_clear(number);
    return result;
}

static void z_has_deviation_1(void **state)
{
    static const struct {
        slong records;
        slong order;
        bool both_strands;
        wgf_counting counting;
    } cases[] = {{1, 1, false, 0},    {1, 4, false, 0},   {1, 4, true, 0},
                 {5000, 2, false, 0}, {5000, 4, true, 0}, {3, 4, false, WGF_COUNT_CIRCULAR}};
    problem made = problem_make((problem_text){.alphabet = "dna", .patterns = "A"});
    for (slong i = 0; i < WGF_LENGTH(cases); i++) {
        wgf_buffer file = random_records(cases[i].records, 100000 / cases[i].records);
        wgf_scan *scan = NULL;
        assert_ok(wgf_scan_of_all_words(&scan, made.alphabet, 6, 0, cases[i].both_strands,
                                        cases[i].counting, *state),
                  *state);
        wgf_scan_results *results = run(scan, cases[i].order, wgf_buffer_text(&file), *state);
        double sum = 0;
        double squares = 0;
        for (slong row = 0; row < 4096; row++) {
            sum += estimate(results, row, WGF_SCAN_VALUE_Z) / 4096;
            squares += pow(estimate(results, row, WGF_SCAN_VALUE_Z), 2) / 4096;
        }
        assert_true(fabs(sum) < 0.03 && fabs(sqrt(squares) - 1) < 0.08);
        wgf_scan_results_free(results);
        wgf_buffer_clear(&file);
    }
    problem_clear(&made);
}

static wgf_scan_results *run_patterns(const char *patterns, wgf_counting counting, slong order,
                                      const char *file, wgf_context *ctx)
{
    problem made = problem_make((problem_text){.alphabet = "dna", .patterns = patterns});
    wgf_scan *scan = NULL;
    assert_ok(wgf_scan_new(&scan, made.patterns, counting, ctx), ctx);
    wgf_scan_results *results = run(scan, order, file, ctx);
    problem_clear(&made);
    return results;
}

static void a_class_is_the_total_of_its_words(void **state)
{
    wgf_buffer file = random_records(3, 2000);
    wgf_scan_results *one = run_patterns("ACWAC", 0, 2, file.bytes, *state);
    wgf_scan_results *two = run_patterns("ACTAC ACAAC", WGF_COUNT_TOTAL, 2, file.bytes, *state);
    for (wgf_scan_value value = 0; value <= WGF_SCAN_VALUE_Q; value++) {
        assert_true(fabs(estimate(one, 0, value) - estimate(two, 0, value)) < 1e-9);
    }
    wgf_scan_results_free(one);
    wgf_scan_results_free(two);
    wgf_buffer_clear(&file);
}

/* The counts of pairs fix that of AC, and rule out ACGG. */
static void a_count_that_is_given_is_no_surprise(void **state)
{
    wgf_scan_results *results = run_patterns("AC ACGG", 0, 1, ">\nACGTACCAGTTACGA\n", *state);
    for (slong row = 0; row < 2; row++) {
        assert_true(estimate(results, row, WGF_SCAN_VALUE_EXPECTED) == (row == 0 ? 3 : 0));
        assert_true(estimate(results, row, WGF_SCAN_VALUE_SD) == 0);
        assert_true(estimate(results, row, WGF_SCAN_VALUE_AT_LEAST) == 1);
        assert_true(estimate(results, row, WGF_SCAN_VALUE_AT_MOST) == 1);
    }
    wgf_scan_results_free(results);
}

static void too_many_states_stop_only_their_row(void **state)
{
    wgf_buffer file = random_records(1, 2000);
    wgf_context_set_limit(*state, WGF_LIMIT_STATES, 1000);
    wgf_scan_results *results = run_patterns("AN{30}C ACGTT", 0, 3, file.bytes, *state);
    wgf_buffer_clear(&file);
    assert_contains(wgf_scan_results_label(results, 0, WGF_SCAN_LABEL_NOTE), "so many words");
    assert_false(wgf_scan_results_is_estimated(results, 0));
    assert_true(wgf_scan_results_is_estimated(results, 1));
    wgf_scan_results_free(results);
}

static void short_records_that_start_alike_are_noted(void **state)
{
    wgf_buffer file = random_records(5000, 12);
    wgf_buffer notes = {0};
    collect_notes(*state, &notes);
    wgf_scan_results_free(run_patterns("ACNNNNGT", 0, 2, file.bytes, *state));
    assert_string_equal(wgf_buffer_text(&notes), "");
    for (char *name = strchr(file.bytes, '>'); name != NULL; name = strchr(name + 1, '>')) {
        name[2] = 'A';
        name[3] = 'T';
    }
    wgf_scan_results_free(run_patterns("ACNNNNGT", 0, 2, file.bytes, *state));
    assert_contains(wgf_buffer_text(&notes), "start alike");
    wgf_buffer_clear(&notes);
    wgf_buffer_clear(&file);
}

static void other_counts_are_refused(void **state)
{
    static const struct {
        const char *patterns;
        wgf_counting counting;
        wgf_scan_unit unit;
        slong order;
        const char *reason;
    } cases[] = {{"AC{1,2}G", 0, WGF_SCAN_OCCURRENCES, 0, "several"},
                 {"ACG ACGT", WGF_COUNT_TOTAL, WGF_SCAN_OCCURRENCES, 0, "lengths 3 and 4"},
                 {"ACG", WGF_COUNT_NON_OVERLAPPING, WGF_SCAN_OCCURRENCES, 0, "overlaps"},
                 {"ACG", 0, WGF_SCAN_PRESENCE, 0, "not records"},
                 {"ACG", 0, WGF_SCAN_PER_RECORD, 0, "all records together"},
                 {"ACG", 0, WGF_SCAN_OCCURRENCES, -1, "negative"}};
    for (slong i = 0; i < WGF_LENGTH(cases); i++) {
        problem made =
            problem_make((problem_text){.alphabet = "dna", .patterns = cases[i].patterns});
        wgf_scan *scan = NULL;
        assert_ok(wgf_scan_new(&scan, made.patterns, cases[i].counting, *state), *state);
        assert_ok(wgf_scan_set_unit(scan, cases[i].unit, *state), *state);
        assert_refused(wgf_scan_set_conditional(scan, cases[i].order, *state), WGF_BAD_INPUT,
                       cases[i].reason, *state);
        if (cases[i].unit != WGF_SCAN_OCCURRENCES) { /* and in the other order */
            assert_ok(wgf_scan_set_unit(scan, WGF_SCAN_OCCURRENCES, *state), *state);
            assert_ok(wgf_scan_set_conditional(scan, 0, *state), *state);
            assert_refused(wgf_scan_set_unit(scan, cases[i].unit, *state), WGF_BAD_INPUT,
                           cases[i].reason, *state);
        }
        wgf_scan_free(scan);
        problem_clear(&made);
    }
}

/* The word a^300 in the text a^1000. */
static wgf_status find_moments_of_a_run(void *data, wgf_context *ctx)
{
    wgf_letter letters[300] = {0};
    wgf_word_graph *graph = data;
    wgf_count_moments moments;
    wgf_status status = wgf_moments_of_words(&moments, graph,
                                             &(wgf_word_set){letters, WGF_LENGTH(letters), 1}, ctx);
    assert_true(graph->edges[0] == 1000 && graph->visits[0] == 1001);
    assert_true(status != WGF_OK || fabs(moments.mean - 701) < 1e-6);
    return status;
}

static void the_overlaps_of_one_long_word_can_be_cancelled(void **state)
{
    wgf_lengths *linear = wgf_lengths_new();
    wgf_lengths *circular = wgf_lengths_new();
    assert_ok(wgf_lengths_add(linear, 1000, 1, *state), *state);
    wgf_lengths_sort(linear);
    wgf_lengths_sort(circular);
    wgf_word_graph graph = {2, 0, 1, (double[]){1001}, (double[]){1000, 0}, linear, circular};
    assert_true(cancel_at_each_poll(find_moments_of_a_run, &graph, *state) > 10);
    wgf_lengths_free(linear);
    wgf_lengths_free(circular);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(z_has_deviation_1),
        TEST(a_class_is_the_total_of_its_words),
        TEST(a_count_that_is_given_is_no_surprise),
        TEST(too_many_states_stop_only_their_row),
        TEST(short_records_that_start_alike_are_noted),
        TEST(other_counts_are_refused),
        TEST(the_overlaps_of_one_long_word_can_be_cancelled),
    };
    return RUN_TESTS(tests);
}
