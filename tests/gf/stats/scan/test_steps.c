/* The steps of a scan and of a fit as a C program takes them, in the right order and in wrong ones.
 */
#include "gf/stats/scan/scan.h"
#include "lib/base/memory.h"
#include "tests/support/problem.h"
#include "tests/support/sequences.h"

enum {
    DIGITS = 8,
    PREC = 80
};

static const char DNA[] = ">a\nAAACGTTGCAAAAAAT\n>b\nGGNNAAAAACGT\n";
static const char TORN_FASTQ[] = "@a\nACGT\n+\nIIII\n@b\nACGT\n+\nI\n";

static wgf_status read_scan(wgf_scan *scan, const char *file, wgf_fit *fit, wgf_context *ctx)
{
    wgf_sequences *sequences = NULL;
    assert_ok(open_sequences(&sequences, file, WGF_SEQUENCE_FORMAT_AUTO, ctx), ctx);
    wgf_status status = wgf_scan_read(scan, sequences, fit, ctx);
    wgf_sequences_free(sequences);
    return status;
}

static wgf_status read_fit(wgf_fit *fit, const char *file, wgf_context *ctx)
{
    wgf_sequences *sequences = NULL;
    assert_ok(open_sequences(&sequences, file, WGF_SEQUENCE_FORMAT_AUTO, ctx), ctx);
    wgf_status status = wgf_fit_read(fit, sequences, ctx);
    wgf_sequences_free(sequences);
    return status;
}

static void assert_expects(const wgf_scan_results *results, slong row, slong numerator,
                           slong denominator)
{
    arb_t ball;
    arb_init(ball);
    assert_true(wgf_scan_results_value(ball, results, row, WGF_SCAN_VALUE_EXPECTED));
    arb_mul_si(ball, ball, denominator, PREC);
    assert_true(arb_contains_si(ball, numerator) &&
                arb_rel_accuracy_bits(ball) > 3 * (slong)DIGITS);
    arb_clear(ball);
}

static void a_fit_adds_up_its_readings(void **state)
{
    problem made = problem_make((problem_text){.alphabet = "ab", .patterns = "ab"});
    wgf_fit *fit = NULL;
    wgf_source *source = NULL;
    char *file = NULL;
    assert_refused(wgf_fit_new(&fit, made.alphabet, -1, *state), WGF_BAD_INPUT, "negative", *state);
    assert_ok(wgf_fit_new(&fit, made.alphabet, 1, *state), *state);
    assert_refused(wgf_source_of_fit(&source, fit, *state), WGF_BAD_INPUT, "no sequence", *state);
    assert_ok(read_fit(fit, ">\naaab\n>\nbNba\n", *state), *state);
    assert_ok(read_fit(fit, "ab", *state), *state);
    static const slong wanted[] = {2, 2, 1, 0};
    for (slong word = 0; word < WGF_LENGTH(wanted); word++) {
        assert_int_equal(wgf_fit_occurrences(fit, word), wanted[word]);
    }
    assert_ok(wgf_fit_string(&file, fit, *state), *state);
    assert_contains(file, "aa 0.4\nab 0.4\nba 0.2\nbb 1e-99\n");
    flint_free(file);
    wgf_fit_free(fit);
    problem_clear(&made);
}

/* Of 26 letters 14 are A. */
static void one_reading_serves_several_sources(void **state)
{
    problem made = problem_make((problem_text){.alphabet = "dna", .patterns = "AA"});
    wgf_scan *scan = NULL;
    wgf_fit *fit = NULL;
    wgf_source *fitted = NULL;
    wgf_source *symbolic = NULL;
    wgf_scan_results *results[2] = {NULL, NULL};
    assert_ok(wgf_scan_new(&scan, made.patterns, 0, *state), *state);
    assert_ok(wgf_fit_new(&fit, made.alphabet, 0, *state), *state);
    assert_ok(read_scan(scan, DNA, fit, *state), *state);
    assert_ok(wgf_source_of_fit(&fitted, fit, *state), *state);
    assert_ok(wgf_source_parse(&symbolic, made.alphabet, "A=p,C=p,G=p,T=1-3*p", *state), *state);
    assert_int_equal(wgf_scan_test(results, scan, symbolic, DIGITS, *state), WGF_BAD_INPUT);
    assert_ok(wgf_scan_test(results, scan, made.source, DIGITS, *state), *state);
    assert_ok(wgf_scan_test(results + 1, scan, fitted, DIGITS, *state), *state);
    wgf_scan_free(scan);
    slong positions = 15 + 1 + 7;
    assert_expects(results[0], 0, positions, 16);
    assert_expects(results[1], 0, positions * 14 * 14, (slong)26 * 26);
    for (int i = 0; i < 2; i++) {
        assert_int_equal(wgf_scan_results_observed(results[i], 0), 11);
        assert_string_equal(wgf_scan_results_label(results[i], 0, WGF_SCAN_LABEL_NAME), "AA");
        wgf_scan_results_free(results[i]);
    }
    wgf_source_free(symbolic);
    wgf_source_free(fitted);
    wgf_fit_free(fit);
    problem_clear(&made);
}

static void equal_alphabets_serve_as_one(void **state)
{
    problem made = problem_make((problem_text){.alphabet = "dna", .patterns = "AA"});
    problem twin = problem_make((problem_text){.alphabet = "ACGT", .patterns = "AA"});
    wgf_scan *scans[2] = {NULL, NULL};
    wgf_fit *fit = NULL;
    assert_ok(wgf_fit_new(&fit, twin.alphabet, 0, *state), *state);
    assert_ok(wgf_scan_new(scans, made.patterns, 0, *state), *state);
    assert_ok(wgf_scan_of_all_words(scans + 1, made.alphabet, 2, 0, false, 0, *state), *state);
    for (int i = 0; i < 2; i++) {
        wgf_scan_results *results = NULL;
        assert_ok(read_scan(scans[i], DNA, fit, *state), *state);
        assert_ok(wgf_scan_test(&results, scans[i], twin.source, DIGITS, *state), *state);
        assert_expects(results, 0, 15 + 1 + 7, 16);
        wgf_scan_results_free(results);
        wgf_scan_free(scans[i]);
    }
    assert_int_equal(wgf_fit_occurrences(fit, 0), 2 * 14);
    wgf_fit_free(fit);
    problem_clear(&twin);
    problem_clear(&made);
}

static wgf_scan_results *scan_pairs(const problem *made, slong part, slong parts, wgf_context *ctx)
{
    wgf_scan *scan = NULL;
    wgf_scan_results *results = NULL;
    assert_ok(wgf_scan_of_all_words(&scan, made->alphabet, 2, 0, true, 0, ctx), ctx);
    assert_ok(wgf_scan_set_shard(scan, part, parts, ctx), ctx);
    assert_ok(read_scan(scan, DNA, NULL, ctx), ctx);
    assert_ok(wgf_scan_test(&results, scan, made->source, DIGITS, ctx), ctx);
    wgf_scan_free(scan);
    return results;
}

static void the_tails_of_shards_give_the_q_of_the_whole(void **state)
{
    enum {
        PAIRS = 16,
        PARTS = 3
    };
    problem made = problem_make((problem_text){.alphabet = "dna", .patterns = "A"});
    arb_ptr at_least = _arb_vec_init(PAIRS);
    arb_ptr at_most = _arb_vec_init(PAIRS);
    arb_ptr q = _arb_vec_init(PAIRS);
    for (slong part = 0; part < PARTS; part++) {
        wgf_scan_results *shard = scan_pairs(&made, part, PARTS, *state);
        for (slong row = 0; row < wgf_scan_results_rows(shard); row++) {
            slong place = part + PARTS * row;
            wgf_scan_results_value(at_least + place, shard, row, WGF_SCAN_VALUE_AT_LEAST);
            wgf_scan_results_value(at_most + place, shard, row, WGF_SCAN_VALUE_AT_MOST);
            assert_false(wgf_scan_results_value(q, shard, row, WGF_SCAN_VALUE_Q));
        }
        wgf_scan_results_free(shard);
    }
    assert_ok(wgf_scan_q_values(q, at_least, at_most, PAIRS, DIGITS, *state), *state);
    wgf_scan_results *whole = scan_pairs(&made, 0, 1, *state);
    assert_string_equal(wgf_scan_results_label(whole, PAIRS - 1, WGF_SCAN_LABEL_NAME), "TT");
    assert_int_equal(wgf_scan_results_observed(whole, PAIRS - 1), 11 + 1);
    for (slong row = 0; row < PAIRS; row++) {
        assert_true(wgf_scan_results_value(at_most, whole, row, WGF_SCAN_VALUE_Q));
        assert_true(arb_equal(at_most, q + row));
    }
    assert_null(wgf_scan_results_label(whole, 0, (wgf_scan_label)-1));
    assert_false(wgf_scan_results_value(q, whole, 0, (wgf_scan_value)(WGF_SCAN_VALUE_Q + 1)));
    wgf_scan_results_free(whole);
    _arb_vec_clear(at_least, PAIRS);
    _arb_vec_clear(at_most, PAIRS);
    _arb_vec_clear(q, PAIRS);
    problem_clear(&made);
}

#define assert_bad(status, words) assert_refused(status, WGF_BAD_INPUT, words, *state)

static void steps_out_of_order_are_refused(void **state)
{
    problem made = problem_make((problem_text){.alphabet = "dna", .patterns = "AC"});
    wgf_scan *scan = NULL;
    wgf_scan_results *results = NULL;
    assert_ok(wgf_scan_new(&scan, made.patterns, WGF_COUNT_TOTAL, *state), *state);
    assert_bad(wgf_scan_test(&results, scan, made.source, DIGITS, *state), "no counts");
    assert_ok(read_scan(scan, DNA, NULL, *state), *state);
    assert_bad(read_scan(scan, DNA, NULL, *state), "all files at once");
    assert_bad(wgf_scan_set_shard(scan, 1, 2, *state), "before");
    assert_bad(wgf_scan_set_unit(scan, WGF_SCAN_PRESENCE, *state), "before");
    wgf_scan *unread = NULL;
    assert_ok(wgf_scan_new(&unread, made.patterns, 0, *state), *state);
    assert_ok(wgf_patterns_add(made.patterns, NULL, "GT", *state), *state);
    assert_bad(wgf_scan_test(&results, scan, made.source, DIGITS, *state), "has grown");
    assert_bad(read_scan(unread, DNA, NULL, *state), "has grown");
    wgf_scan_free(unread);
    wgf_scan_free(scan);
    problem_clear(&made);
}

static void a_refused_reading_spoils_nothing(void **state)
{
    problem made = problem_make((problem_text){.alphabet = "dna", .patterns = "AC"});
    wgf_sequences *sequences = NULL;
    wgf_scan *scan = NULL;
    wgf_fit *fit = NULL;
    assert_ok(open_sequences(&sequences, DNA, WGF_SEQUENCE_FORMAT_AUTO, *state), *state);
    assert_ok(wgf_scan_new(&scan, made.patterns, 0, *state), *state);
    assert_ok(wgf_fit_new(&fit, made.alphabet, 0, *state), *state);
    assert_ok(wgf_fit_read(fit, sequences, *state), *state);
    assert_bad(wgf_fit_read(fit, sequences, *state), "open them again");
    assert_bad(wgf_scan_read(scan, sequences, fit, *state), "open them again");
    assert_ok(read_scan(scan, DNA, fit, *state), *state);
    assert_int_equal(wgf_fit_occurrences(fit, 0), 2 * 14);
    wgf_fit_free(fit);
    wgf_scan_free(scan);
    wgf_sequences_free(sequences);
    problem_clear(&made);
}

static void unnamed_letters_make_no_words(void **state)
{
    wgf_alphabet *alphabet = NULL;
    wgf_scan *scan = NULL;
    wgf_fit *fit = NULL;
    assert_ok(wgf_alphabet_of_size(&alphabet, "ab", "10", *state), *state);
    assert_bad(wgf_scan_of_all_words(&scan, alphabet, 2, 0, false, 0, *state), "whole alphabet");
    assert_bad(wgf_fit_new(&fit, alphabet, 1, *state), "whole alphabet");
    wgf_alphabet_free(alphabet);
}

static void half_a_reading_gives_no_answer(void **state)
{
    problem made = problem_make((problem_text){.alphabet = "dna", .patterns = "AC"});
    wgf_scan *scan = NULL;
    wgf_scan_results *results = NULL;
    wgf_source *source = NULL;
    wgf_fit *fits[2] = {NULL, NULL};
    assert_ok(wgf_scan_new(&scan, made.patterns, 0, *state), *state);
    assert_ok(wgf_fit_new(fits, made.alphabet, 0, *state), *state);
    assert_ok(wgf_fit_new(fits + 1, made.alphabet, 0, *state), *state);
    assert_bad(read_scan(scan, TORN_FASTQ, fits[0], *state), "cut short");
    assert_bad(read_fit(fits[1], TORN_FASTQ, *state), "cut short");
    assert_bad(wgf_scan_test(&results, scan, made.source, DIGITS, *state), "make a new one");
    assert_bad(read_scan(scan, DNA, NULL, *state), "make a new one");
    for (int i = 0; i < 2; i++) {
        assert_bad(read_fit(fits[i], DNA, *state), "make a new one");
        assert_bad(wgf_source_of_fit(&source, fits[i], *state), "make a new one");
        assert_int_equal(wgf_fit_occurrences(fits[i], 0), -1);
        wgf_fit_free(fits[i]);
    }
    wgf_scan_free(scan);
    problem_clear(&made);
}

static void bad_arguments_are_refused(void **state)
{
    problem made = problem_make((problem_text){.alphabet = "dna", .patterns = "AC"});
    problem other = problem_make((problem_text){.alphabet = "ab", .patterns = "ab"});
    wgf_scan *scan = NULL;
    wgf_fit *fit = NULL;
    wgf_scan_results *results = NULL;
    wgf_patterns *none = wgf_patterns_new(made.alphabet);
    assert_bad(wgf_scan_new(&scan, none, 0, *state), "nothing to scan for");
    wgf_patterns_free(none);
    assert_bad(wgf_scan_new(&scan, made.patterns, WGF_COUNT_AVOID, *state), "every text");
    assert_bad(wgf_scan_of_all_words(&scan, made.alphabet, 0, 0, false, 0, *state), "one letter");
    assert_bad(wgf_scan_of_all_words(&scan, made.alphabet, 2, -1, false, 0, *state), "mismatch");
    assert_bad(wgf_scan_of_all_words(&scan, other.alphabet, 2, 0, true, 0, *state), "strand");
    assert_bad(wgf_scan_of_all_words(&scan, made.alphabet, 2, 0, false, WGF_COUNT_TOTAL, *state),
               "total");
    assert_ok(wgf_scan_new(&scan, made.patterns, 0, *state), *state);
    assert_bad(wgf_scan_set_shard(scan, 2, 2, *state), "from 0");
    assert_bad(wgf_scan_set_shard(scan, -1, 2, *state), "from 0");
    assert_bad(wgf_scan_set_unit(scan, (wgf_scan_unit)(WGF_SCAN_PRESENCE + 1), *state), "no unit");
    assert_ok(wgf_fit_new(&fit, other.alphabet, 0, *state), *state);
    assert_bad(read_scan(scan, DNA, fit, *state), "different alphabets");
    assert_ok(read_scan(scan, DNA, NULL, *state), *state);
    assert_bad(wgf_scan_test(&results, scan, other.source, DIGITS, *state), "different alphabets");
    assert_bad(wgf_scan_test(&results, scan, made.source, 0, *state), "digits");
    wgf_fit_free(fit);
    wgf_scan_free(scan);
    problem_clear(&other);
    problem_clear(&made);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_fit_adds_up_its_readings),       TEST(one_reading_serves_several_sources),
        TEST(equal_alphabets_serve_as_one),     TEST(the_tails_of_shards_give_the_q_of_the_whole),
        TEST(steps_out_of_order_are_refused),   TEST(half_a_reading_gives_no_answer),
        TEST(a_refused_reading_spoils_nothing), TEST(unnamed_letters_make_no_words),
        TEST(bad_arguments_are_refused),
    };
    return RUN_TESTS(tests);
}
