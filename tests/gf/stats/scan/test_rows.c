/* The rows of a scan, through the library: against enumeration, and the adjustment's definition. */
#include <math.h>
#include <string.h>

#include "gf/check/brute.h"
#include "gf/stats/scan/expected.h"
#include "gf/stats/scan/row.h"
#include "gf/stats/scan/scan.h"
#include "lib/base/buffer.h"
#include "lib/model/query_internal.h"
#include "tests/support/cancelling.h"
#include "tests/support/problem.h"
#include "tests/support/sequences.h"

enum {
    DIGITS = 8,
    MOST_LETTERS = 6,
    MOST_COUNTS = 3,
    MOST_ROWS = 12
};

/* Up to three texts, each a record or the next part of one. */
typedef struct {
    slong texts;
    slong lengths[3];
    bool ends_record[3];
    slong letters;
} outline;

static outline random_outline(bool circular, test_random *random)
{
    outline made = {.texts = random_between(random, 1, 3)};
    for (slong i = 0; i < made.texts; i++) {
        made.lengths[i] = random_between(random, 1, MOST_LETTERS / made.texts);
        made.ends_record[i] = circular || i + 1 == made.texts || random_between(random, 0, 1);
        made.letters += made.lengths[i];
    }
    return made;
}

static double chance_of(const wgf_source *source, const wgf_letter *text, slong length)
{
    double chance = 1;
    for (wgf_id history = 0; length > 0 && chance > 0; length--, text++) {
        wgf_id weight = wgf_source_weight(source, history, *text);
        chance *= weight != WGF_NONE ? fmpq_get_d(source->numbers + weight) : 0;
        history = wgf_source_next(source, history, *text);
    }
    return chance;
}

/* Fills the outline with the digits of `number`; sets the counts and returns the chance. */
static double observe(slong *counts, wgf_buffer *file, const wgf_query *query, outline layout,
                      slong number, bool presence, wgf_context *ctx)
{
    const wgf_alphabet *alphabet = query->patterns->alphabet;
    slong in_record[MOST_COUNTS] = {0};
    double chance = 1;
    memset(counts, 0, sizeof in_record);
    wgf_buffer_truncate(file, 0);
    for (slong i = 0; i < layout.texts; i++) {
        wgf_letter text[MOST_LETTERS];
        slong found[MOST_COUNTS];
        wgf_buffer_puts(file, i == 0 || layout.ends_record[i - 1] ? "\n>\n" : "N");
        for (slong j = 0; j < layout.lengths[i]; j++, number /= alphabet->size) {
            text[j] = number % alphabet->size;
            wgf_buffer_puts(file, wgf_alphabet_letter(alphabet, text[j]));
        }
        chance *= chance_of(query->source, text, layout.lengths[i]);
        assert_ok(wgf_brute_counts(found, query, text, layout.lengths[i], ctx), ctx);
        for (slong j = 0; j < query->count_number; j++) {
            counts[j] += presence ? in_record[j] == 0 && found[j] > 0 : found[j];
            in_record[j] = layout.ends_record[i] ? 0 : in_record[j] + found[j];
        }
    }
    return chance;
}

static wgf_scan_results *scan_file(const char *file, const wgf_query *query, wgf_scan_unit unit,
                                   wgf_context *ctx)
{
    wgf_sequences *sequences = NULL;
    wgf_scan *scan = NULL;
    wgf_scan_results *results = NULL;
    assert_ok(open_sequences(&sequences, file, WGF_SEQUENCE_FORMAT_AUTO, ctx), ctx);
    assert_ok(wgf_scan_new(&scan, query->patterns, query->counting, ctx), ctx);
    assert_ok(wgf_scan_set_unit(scan, unit, ctx), ctx);
    assert_ok(wgf_scan_read(scan, sequences, NULL, ctx), ctx);
    assert_ok(wgf_scan_test(&results, scan, query->source, DIGITS, ctx), ctx);
    wgf_scan_free(scan);
    wgf_sequences_free(sequences);
    return results;
}

static void assert_near(const arb_t ball, double wanted)
{
    assert_true(arb_is_finite(ball));
    assert_true(fabs(arf_get_d(arb_midref(ball), ARF_RND_NEAR) - wanted) <= 1e-7 * wanted + 1e-13);
    assert_true(mag_get_d(arb_radref(ball)) <= 1e-7 * wanted + 1e-13);
}

static void assert_value(const wgf_scan_results *results, slong row, wgf_scan_value value,
                         double wanted)
{
    arb_t ball;
    arb_init(ball);
    assert_true(wgf_scan_results_value(ball, results, row, value));
    assert_near(ball, wanted);
    arb_clear(ball);
}

/* Returns whether the sum over positions gave a value, which must then be right. */
static bool check_expected_alone(const wgf_query *query, slong pattern, outline layout,
                                 double wanted, wgf_context *ctx)
{
    bool circular = query->counting & WGF_COUNT_CIRCULAR;
    wgf_lengths *lengths = wgf_lengths_new();
    for (slong i = 0; i < layout.texts; i++) {
        assert_ok(wgf_lengths_add(lengths, layout.lengths[i], 1, ctx), ctx);
    }
    wgf_lengths_sort(lengths);
    arb_t mean;
    arb_init(mean);
    wgf_background *background = NULL;
    assert_ok(wgf_background_new(&background, query->source, ctx), ctx);
    wgf_patterns part;
    wgf_patterns_part_init(&part, query->patterns, pattern, 1, NULL);
    wgf_query alone = *query;
    alone.patterns = &part;
    wgf_start_chances words;
    assert_ok(
        wgf_start_chances_init(&words, &part, background->source, wgf_scan_precision(DIGITS), ctx),
        ctx);
    assert_ok(
        wgf_expected_words(mean, &words, circular ? NULL : lengths, circular ? lengths : NULL, ctx),
        ctx);
    bool known = wgf_counts_every_word(&alone) && arb_is_finite(mean);
    wgf_context_cancel(ctx);
    arb_t unused;
    arb_init(unused);
    assert_int_equal(wgf_expected_words(unused, &words, lengths, NULL, ctx), WGF_CANCELLED);
    arb_clear(unused);
    wgf_context_resume(ctx);
    wgf_start_chances_clear(&words);
    wgf_patterns_part_clear(&part);
    wgf_background_free(background);
    if (known || query->counting == 0) {
        assert_near(mean, wanted);
    }
    arb_clear(mean);
    wgf_lengths_free(lengths);
    return known;
}

static slong check_problem(const wgf_query *query, bool presence, test_random *random,
                           wgf_context *ctx)
{
    outline layout = random_outline(query->counting & WGF_COUNT_CIRCULAR, random);
    slong fillings = (slong)n_pow((ulong)query->patterns->alphabet->size, (ulong)layout.letters);
    slong observed[MOST_COUNTS];
    wgf_buffer file = {0};
    observe(observed, &file, query, layout, random_between(random, 0, fillings - 1), presence, ctx);
    wgf_scan_results *results =
        scan_file(file.bytes, query, presence ? WGF_SCAN_PRESENCE : WGF_SCAN_OCCURRENCES, ctx);
    double wanted[MOST_COUNTS][WGF_SCAN_VALUE_AT_MOST + 1] = {{0}};
    for (slong number = 0; number < fillings; number++) {
        slong counts[MOST_COUNTS];
        double chance = observe(counts, &file, query, layout, number, presence, ctx);
        for (slong i = 0; i < query->count_number; i++) {
            wanted[i][WGF_SCAN_VALUE_EXPECTED] += chance * (double)counts[i];
            wanted[i][WGF_SCAN_VALUE_AT_LEAST] += counts[i] >= observed[i] ? chance : 0;
            wanted[i][WGF_SCAN_VALUE_AT_MOST] += counts[i] <= observed[i] ? chance : 0;
        }
    }
    slong sums = 0;
    assert_int_equal(wgf_scan_results_rows(results), query->count_number);
    for (slong i = 0; i < query->count_number; i++) {
        assert_int_equal(wgf_scan_results_observed(results, i), observed[i]);
        assert_value(results, i, WGF_SCAN_VALUE_EXPECTED, wanted[i][WGF_SCAN_VALUE_EXPECTED]);
        assert_value(results, i, WGF_SCAN_VALUE_AT_LEAST, wanted[i][WGF_SCAN_VALUE_AT_LEAST]);
        assert_value(results, i, WGF_SCAN_VALUE_AT_MOST, wanted[i][WGF_SCAN_VALUE_AT_MOST]);
        if (!presence && !(query->counting & WGF_COUNT_TOTAL)) {
            sums += check_expected_alone(query, i, layout, wanted[i][WGF_SCAN_VALUE_EXPECTED], ctx);
        }
    }
    wgf_scan_results_free(results);
    wgf_buffer_clear(&file);
    return sums;
}

static void rows_agree_with_enumeration(void **state)
{
    unsigned features = WITH_WEIGHTS | WITH_MARKOV | WITH_MOTIFS | WITH_COUNTING | WITH_RINGS;
    test_random random = random_start(1);
    slong sums = 0;
    for (slong round = 0; round < test_rounds(150); round++) {
        problem_storage storage;
        problem made = problem_make(problem_random(&storage, features, &random));
        wgf_source *source = NULL;
        assert_ok(wgf_source_probabilities(&source, made.source, *state), *state);
        wgf_query query = *made.query;
        query.source = source;
        sums += check_problem(&query, round % 3 == 0, &random, *state);
        wgf_source_free(source);
        problem_clear(&made);
    }
    assert_true(sums > 10);
}

/* Long enough for the chances to converge, or for a periodic chain never to. */
static void the_expected_count_alone_is_the_mean(void **state)
{
    static const char *const chains[] = {"1 2 3 1", "0 1 2 0", "9 1 0 4", "1 0 2 5 3 1 1 7"};
    wgf_buffer file = {0};
    outline layout = {.texts = 2, .lengths = {3001, 40}};
    for (slong i = 0; i < layout.lengths[0] + layout.lengths[1]; i++) {
        wgf_buffer_puts(&file, i == layout.lengths[0] ? "Na" : "a");
    }
    for (slong i = 0; i < WGF_LENGTH(chains); i++) {
        problem made = problem_make(
            (problem_text){.alphabet = "ab", .patterns = "a.{0,3}b", .markov = chains[i]});
        wgf_scan_results *results = scan_file(file.bytes, made.query, WGF_SCAN_OCCURRENCES, *state);
        arb_t mean;
        arb_init(mean);
        assert_true(wgf_scan_results_value(mean, results, 0, WGF_SCAN_VALUE_EXPECTED));
        check_expected_alone(made.query, 0, layout, arf_get_d(arb_midref(mean), ARF_RND_NEAR),
                             *state);
        arb_clear(mean);
        wgf_scan_results_free(results);
        problem_clear(&made);
    }
    wgf_buffer_clear(&file);
}

static double q_by_definition(const double *p, slong count, slong row)
{
    double q = 1;
    for (slong j = 0; j < count; j++) {
        slong rank = 0;
        for (slong i = 0; i < count; i++) {
            rank += p[i] <= p[j];
        }
        q = p[j] >= p[row] ? fmin(q, p[j] * (double)count / (double)rank) : q;
    }
    return q;
}

static void q_is_benjamini_and_hochbergs(void **state)
{
    test_random random = random_start(2);
    arb_ptr tails[] = {_arb_vec_init(MOST_ROWS + 1), _arb_vec_init(MOST_ROWS + 1)};
    for (slong round = 0; round < test_rounds(200); round++) {
        slong count = random_between(&random, 0, MOST_ROWS);
        double p[MOST_ROWS];
        for (slong i = 0; i < count; i++) {
            double smaller = pow(0.05 * (double)random_between(&random, 0, 20), 3);
            p[i] = fmin(1, 2 * smaller);
            arb_set_d(tails[i % 2] + i, smaller);
            mag_set_d(arb_radref(tails[i % 2] + i), 1e-9 * smaller);
            arb_one(tails[1 - i % 2] + i);
        }
        arb_one(tails[0] + count);
        arb_indeterminate(tails[1] + count);
        arb_ptr q = tails[0];
        assert_ok(wgf_scan_q_values(q, tails[0], tails[1], count + 1, DIGITS, *state), *state);
        for (slong i = 0; i < count; i++) {
            assert_near(q + i, q_by_definition(p, count, i));
        }
        assert_false(arb_is_finite(q + count));
    }
    _arb_vec_clear(tails[0], MOST_ROWS + 1);
    _arb_vec_clear(tails[1], MOST_ROWS + 1);
}

static void q_does_not_underflow(void **state)
{
    arb_ptr ones = _arb_vec_init(2);
    arb_ptr tails = _arb_vec_init(2);
    arb_one(ones);
    arb_one(ones + 1);
    arb_one(tails);
    arb_mul_2exp_si(tails + 1, ones, -1000000);
    assert_ok(wgf_scan_q_values(tails, ones, tails, 2, DIGITS, *state), *state);
    arb_mul_2exp_si(tails + 1, tails + 1, 1000000);
    assert_near(tails + 1, 4);
    arb_neg(tails, ones);
    assert_refused(wgf_scan_q_values(tails, ones, tails, 2, DIGITS, *state), WGF_BAD_INPUT,
                   "logarithms", *state);
    assert_refused(wgf_scan_q_values(tails, ones, ones, -1, DIGITS, *state), WGF_BAD_INPUT, "rows",
                   *state);
    assert_refused(wgf_scan_q_values(tails, ones, ones, 2, 0, *state), WGF_BAD_INPUT, "digits",
                   *state);
    _arb_vec_clear(ones, 2);
    _arb_vec_clear(tails, 2);
}

/* Adjusts tails of 1/4 in place, to q = 1/2. */
static wgf_status adjust_in_place(void *data, wgf_context *ctx)
{
    slong count = *(const slong *)data;
    arb_ptr tails = _arb_vec_init(count);
    for (slong i = 0; i < count; i++) {
        arb_set_d(tails + i, 0.25);
    }
    wgf_status status = wgf_scan_q_values(tails, tails, tails, count, DIGITS, ctx);
    for (slong i = 0; i < count; i++) {
        assert_near(tails + i, status == WGF_OK ? 0.5 : 0.25);
    }
    _arb_vec_clear(tails, count);
    return status;
}

static void cancelling_leaves_q_untouched(void **state)
{
    assert_true(cancel_at_each_poll(adjust_in_place, &(slong){600}, *state) > 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(rows_agree_with_enumeration),   TEST(the_expected_count_alone_is_the_mean),
        TEST(q_is_benjamini_and_hochbergs),  TEST(q_does_not_underflow),
        TEST(cancelling_leaves_q_untouched),
    };
    return RUN_TESTS(tests);
}
