/* Moments at one length, against the definitions applied to every text. */
#include <string.h>

#include "gf/check/brute.h"
#include "gf/series/series.h"
#include "gf/stats/moments/moments.h"
#include "lib/model/query_internal.h"
#include "tests/gf/stats/general.h"
#include "tests/support/problem.h"

enum {
    ORDERS = 4
};

/* The mean of the product of the marks' exponents, each less its centre, if there are centres. */
static wgf_formula *expectation(const wgf_formula *term, const slong *marks, slong count,
                                wgf_formula *const *centres, const wgf_ring *symbols)
{
    const fmpz_mpoly_ctx_struct *ring = term->ring->ctx;
    wgf_formula *sum = wgf_formula_new(symbols);
    wgf_formula *factor = wgf_formula_new(symbols);
    wgf_formula *part = wgf_formula_copy(term, term->ring);
    for (slong i = 0; i < term->numerator->length; i++) {
        fmpz_mpoly_get_term(part->numerator, term->numerator, i, ring);
        wgf_formula *product = wgf_formula_copy(part, symbols);
        for (slong k = 0; k < count; k++) {
            wgf_formula_set_si(
                factor, fmpz_mpoly_get_term_var_exp_si(term->numerator, i, 1 + marks[k], ring));
            if (centres != NULL) {
                wgf_formula_sub(factor, factor, centres[marks[k]]);
            }
            wgf_formula_mul(product, product, factor);
        }
        wgf_formula_add(sum, sum, product);
        wgf_formula_free(product);
    }
    wgf_formula *whole = wgf_formula_copy(term, symbols);
    wgf_formula_div(sum, sum, whole);
    wgf_formula_free(whole);
    wgf_formula_free(part);
    wgf_formula_free(factor);
    return sum;
}

static bool is(wgf_formula *wanted, const wgf_array *found, slong row, slong column)
{
    bool equal = wgf_formula_equal(wanted, wgf_array_entry(found, row, column));
    wgf_formula_free(wanted);
    return equal;
}

/* The third cumulant is the third central moment, and the fourth is less by 3 variances squared. */
static bool has_cumulants(const wgf_array *cumulants, const wgf_formula *term, slong row,
                          wgf_formula *const *means)
{
    const slong marks[ORDERS] = {row, row, row, row};
    const wgf_ring *symbols = cumulants->ring;
    wgf_formula *variance = expectation(term, marks, 2, means, symbols);
    wgf_formula *fourth = expectation(term, marks, 4, means, symbols);
    wgf_formula *square = wgf_formula_new(symbols);
    wgf_formula_mul(square, variance, variance);
    for (int i = 0; i < 3; i++) {
        wgf_formula_sub(fourth, fourth, square);
    }
    wgf_formula_free(square);
    bool right = is(expectation(term, marks, 1, NULL, symbols), cumulants, row, 0);
    right = is(variance, cumulants, row, 1) && right;
    right = is(expectation(term, marks, 3, means, symbols), cumulants, row, 2) && right;
    return is(fourth, cumulants, row, 3) && right;
}

static bool describes(const wgf_moments *moments, const wgf_formula *term)
{
    const wgf_array *covariance = wgf_moments_get(moments, WGF_MOMENT_COVARIANCE, WGF_PART_VALUE);
    const wgf_array *cumulants = wgf_moments_get(moments, WGF_MOMENT_CUMULANTS, WGF_PART_VALUE);
    wgf_array *means = wgf_array_new(covariance->ring, covariance->rows, 1);
    bool right = true;
    for (slong i = 0; i < means->rows; i++) {
        means->entries[i] = expectation(term, &i, 1, NULL, means->ring);
        right = right && wgf_formula_equal(
                             means->entries[i],
                             wgf_moments_get(moments, WGF_MOMENT_MEAN, WGF_PART_VALUE)->entries[i]);
    }
    for (slong i = 0; i < means->rows && right; i++) {
        for (slong j = 0; j < means->rows && right; j++) {
            const slong marks[] = {i, j};
            right = is(expectation(term, marks, 2, means->entries, means->ring), covariance, i, j);
        }
        right = right && (cumulants == NULL || has_cumulants(cumulants, term, i, means->entries));
    }
    wgf_array_free(means);
    return right;
}

static void check_term(problem_text text, const wgf_query *query, const wgf_formula *term,
                       slong length, slong orders, wgf_context *ctx)
{
    wgf_ids free_counts = {0};
    wgf_query_free_counts(&free_counts, query);
    wgf_moments *moments = NULL;
    wgf_status status = wgf_moments_at(&moments, query, length, orders, ctx);
    if (free_counts.length == 0) {
        assert_refused(status, WGF_BAD_INPUT, "none is left", ctx);
    } else if (wgf_formula_is_zero(term)) {
        assert_refused(status, WGF_BAD_INPUT, "no text", ctx);
    } else if (status != WGF_OK || !describes(moments, term)) {
        problem_print(text);
        fail_msg("wrong at length %ld with %ld orders; %s", (long)length, (long)orders,
                 wgf_context_message(ctx));
    }
    wgf_moments_free(moments);
    wgf_ids_clear(&free_counts);
}

/* Short texts are enumerated; longer ones, and coverage under a star, come from the series,
 * which has its own tests. */
static void check_lengths(problem_text text, slong first, slong last, wgf_context *ctx)
{
    problem made = problem_make(text);
    wgf_query query = *made.query;
    wgf_source *source = NULL;
    wgf_array *terms = NULL;
    assert_ok(wgf_source_probabilities(&source, query.source, ctx), ctx);
    query.source = source;
    wgf_query_traits traits = wgf_traits_of(&query);
    assert_ok(first == 0 && (traits.finite || !traits.covers)
                  ? wgf_brute_series(&terms, &query, last, ctx)
                  : wgf_series(&terms, &query, first, last, NULL, ctx),
              ctx);
    for (slong length = first; length <= last; length++) {
        const wgf_formula *term = wgf_array_entry(terms, length - first, 0);
        check_term(text, made.query, term, length, 0, ctx);
        if (length >= last - 1) {
            check_term(text, made.query, term, length, ORDERS, ctx);
        }
    }
    wgf_array_free(terms);
    wgf_source_free(source);
    problem_clear(&made);
}

static void check_random(unsigned features, slong rounds, wgf_context *ctx)
{
    test_random random = random_start(features);
    for (slong round = 0; round < test_rounds(rounds); round++) {
        problem_storage storage;
        problem_text text = problem_random(&storage, features, &random);
        if (text.weights != NULL && strstr(text.weights, "q") != NULL) {
            text.weights = "a=p";
        }
        check_lengths(text, 0, strlen(text.alphabet) == 2 ? 8 : 5, ctx);
    }
}

static void overlaps_match_brute_force(void **state)
{
    check_random(WITH_WEIGHTS | WITH_SYMBOLS | WITH_MOTIFS, 40, *state);
}

static void every_way_of_counting_matches_brute_force(void **state)
{
    check_random(WITH_WEIGHTS | WITH_MARKOV | WITH_MOTIFS | WITH_COUNTING | WITH_RINGS, 80, *state);
}

static void conditional_moments_match_brute_force(void **state)
{
    check_random(WITH_EVERYTHING, 80, *state);
}

static void a_total_mixes_words_and_motifs(void **state)
{
    check_lengths(
        (problem_text){"ab", "aa aa,b a.{4}b .{5}a", "a=1/3", .counting = WGF_COUNT_TOTAL}, 0, 11,
        *state);
}

static void longer_texts_match_the_series(void **state)
{
    const problem_text texts[] = {
        {"ab", "aba,b", "a=1/3", .counting = WGF_COUNT_POSITIONS},
        {"ab", "aba", "a=1/3", .counting = WGF_COUNT_CIRCULAR},
        {"ab", "aab", "a=1/3", .counting = WGF_COUNT_NON_OVERLAPPING},
        {"ab", "aa", "a=1/3", .counting = WGF_COUNT_NON_OVERLAPPING},
        {"ab", "..", .counting = WGF_COUNT_NON_OVERLAPPING},
        {"ab", "aba", .markov = "1 2 3 4"},
        {"ab", "ab", .markov = "0 2 3 0"},
        {"ab", "aa ab", .where = "x1%3=1"},
    };
    for (slong i = 0; i < WGF_LENGTH(texts); i++) {
        check_lengths(texts[i], 200, 201, *state);
    }
}

static void cumulants_at_a_huge_length(void **state)
{
    problem made = problem_make((problem_text){"ab", "a", .weights = "a=p"});
    wgf_moments *moments = NULL;
    assert_ok(wgf_moments_at(&moments, made.query, 1000000000000000000, 4, *state), *state);
    assert_formula(
        wgf_array_entry(wgf_moments_get(moments, WGF_MOMENT_CUMULANTS, WGF_PART_VALUE), 0, 3),
        "10^18 * p*(1-p)*(1 - 6*p*(1-p))");
    assert_null(wgf_moments_get(moments, WGF_MOMENT_MEAN, WGF_PART_RATE));
    wgf_moments_free(moments);
    problem_clear(&made);
}

/* The occurrences 61 letters apart would need the same letter to be C and A. */
static void a_long_gap_needs_no_automaton(void **state)
{
    problem made = problem_make((problem_text){"dna", .patterns = "A.{60}C"});
    wgf_moments *moments = NULL;
    assert_ok(wgf_moments_at(&moments, made.query, 1061, 0, *state), *state);
    assert_formula(
        wgf_array_entry(wgf_moments_get(moments, WGF_MOMENT_COVARIANCE, WGF_PART_VALUE), 0, 0),
        "1000 * 15/256 - 2 * 939/256");
    wgf_moments_free(moments);
    problem_clear(&made);
}

static void an_answer_too_long_to_write_is_refused(void **state)
{
    problem made = problem_make((problem_text){"ab", "aa", .markov = "1 2 3 4"});
    wgf_moments *moments = NULL;
    assert_refused(wgf_moments_at(&moments, made.query, 1000000000000, 0, *state), WGF_PAST_LIMIT,
                   "--digits", *state);
    problem_clear(&made);
}

static void general_problems_match_brute_force(void **state)
{
    test_random random = random_start(14);
    for (slong round = 0; round < test_rounds(80); round++) {
        problem_storage storage;
        check_lengths(general_problem(&storage, WITH_EVERYTHING, &random), 0, 7, *state);
    }
}

/* At these lengths some are extrapolated, and others come from their recurrences. */
static void general_problems_match_the_series(void **state)
{
    test_random random = random_start(15);
    for (slong round = 0; round < test_rounds(16); round++) {
        problem_storage storage;
        problem_text text = general_problem(&storage, WITH_RINGS | WITH_CONDITIONS, &random);
        text.counting |= WGF_COUNT_TOTAL;
        check_lengths(text, 150, 151, *state);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(overlaps_match_brute_force),
        TEST(every_way_of_counting_matches_brute_force),
        TEST(conditional_moments_match_brute_force),
        TEST(a_total_mixes_words_and_motifs),
        TEST(cumulants_at_a_huge_length),
        TEST(a_long_gap_needs_no_automaton),
        TEST(an_answer_too_long_to_write_is_refused),
        TEST(longer_texts_match_the_series),
        TEST(general_problems_match_brute_force),
        TEST(general_problems_match_the_series),
    };
    return RUN_TESTS(tests);
}
