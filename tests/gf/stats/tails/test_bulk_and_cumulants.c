#include <flint/fmpq_vec.h>

#include "gf/stats/distribution/distribution.h"
#include "gf/stats/tails/bulk.h"
#include "gf/stats/tails/cumulants.h"
#include "tests/gf/stats/general.h"
#include "tests/support/exact_pgf.h"

static const unsigned features =
    WITH_WEIGHTS | WITH_MARKOV | WITH_MOTIFS | WITH_COUNTING | WITH_RINGS;

static bool is_same_row(const wgf_bulk *bulk, slong row, const wgf_distribution *exact, slong other)
{
    bool same = row < bulk->rows;
    for (slong i = 0; same && i < wgf_distribution_columns(exact); i++) {
        same = bulk->values[row * bulk->counts + i] == wgf_distribution_value(exact, other, i);
    }
    return same;
}

static void check_bulk(const wgf_bulk *bulk, const wgf_distribution *exact, slong digits)
{
    fmpq_t probability;
    fmpq_t omitted;
    fmpq_init(probability);
    fmpq_init(omitted);
    slong row = 0;
    for (slong other = 0; other < wgf_distribution_rows(exact); other++) {
        wgf_formula_get_fmpq(probability, wgf_distribution_probability(exact, other));
        if (is_same_row(bulk, row, exact, other)) {
            assert_true(arb_contains_fmpq(bulk->probabilities + row, probability));
            assert_true(ball_has_digits(bulk->probabilities + row++, digits));
        } else {
            fmpq_add(omitted, omitted, probability);
        }
    }
    assert_int_equal(row, bulk->rows);
    assert_true(arb_contains_fmpq(bulk->probabilities + bulk->rows, omitted));
    fmpq_mul_ui(omitted, omitted, n_pow(10, (ulong)digits));
    assert_true(fmpq_cmp_ui(omitted, 1) <= 0);
    fmpq_clear(probability);
    fmpq_clear(omitted);
}

static void bulks_hold_the_exact_rows(void **state)
{
    test_random random = random_start(1);
    for (slong round = 0; round < test_rounds(20); round++) {
        problem_storage storage;
        problem made = problem_make(problem_random(&storage, features, &random));
        const slong longest[] = {0, 150, 14, 5};
        slong length = random_between(&random, 0, longest[wgf_query_counts(made.query)]);
        slong digits = random_between(&random, 1, 9);
        wgf_bulk *bulk = NULL;
        wgf_distribution *exact = NULL;
        assert_ok(wgf_bulk_new(&bulk, made.query, length, digits, *state), *state);
        assert_ok(wgf_distribution_new(&exact, made.query, length, *state), *state);
        check_bulk(bulk, exact, digits);
        wgf_bulk_free(bulk);
        wgf_distribution_free(exact);
        problem_clear(&made);
    }
}

/* The counts of two letters among four are trinomial. Here the envelopes leave out most nodes. */
static void a_joint_bulk_is_trinomial(void **state)
{
    const ulong length = 300;
    problem made = problem_make((problem_text){.alphabet = "abcd", .patterns = "a b"});
    wgf_bulk *bulk = NULL;
    assert_ok(wgf_bulk_new(&bulk, made.query, (slong)length, 3, *state), *state);
    assert_in_range(bulk->rows, 2000, 4000);
    fmpz_t factor;
    fmpq_t exact;
    fmpz_init(factor);
    fmpq_init(exact);
    for (slong row = 0; row < bulk->rows; row++) {
        ulong first = (ulong)bulk->values[row * bulk->counts + 0];
        ulong second = (ulong)bulk->values[row * bulk->counts + 1];
        fmpq_one(exact);
        fmpz_bin_uiui(fmpq_numref(exact), length, first);
        fmpz_bin_uiui(factor, length - first, second);
        fmpq_mul_fmpz(exact, exact, factor);
        fmpq_div_2exp(exact, exact, length + first + second);
        assert_true(arb_contains_fmpq(bulk->probabilities + row, exact));
    }
    fmpz_clear(factor);
    fmpq_clear(exact);
    wgf_bulk_free(bulk);
    problem_clear(&made);
}

/* P(i a's and j c's), by logarithms of factorials. */
static void trinomial(arb_t chance, slong length, slong i, slong j)
{
    const slong counts[] = {length, i, j, length - i - j};
    const char *const chances[] = {"1", "0.5", "1e-12", "0.499999999999"};
    arb_t term;
    arb_init(term);
    arb_zero(chance);
    for (int letter = 0; letter < 4; letter++) {
        arb_set_si(term, counts[letter] + 1);
        arb_lgamma(term, term, 200);
        arb_addmul_si(chance, term, letter == 0 ? 1 : -1, 200);
        arb_set_str(term, chances[letter], 200);
        arb_log(term, term, 200);
        arb_addmul_si(chance, term, counts[letter], 200);
    }
    arb_exp(chance, chance, 200);
    arb_clear(term);
}

/* The count of a has more than 16384 values in its window, so its transform is split. */
static void a_wide_bulk_is_trinomial(void **state)
{
    const slong length = 8000000;
    arb_t exact;
    arb_init(exact);
    for (int place = 0; place < 2; place++) {
        problem made = problem_make((problem_text){
            .alphabet = "abc", .patterns = place == 0 ? "a c" : "c a", .weights = "a=0.5,c=1e-12"});
        wgf_bulk *bulk = NULL;
        assert_ok(wgf_bulk_new(&bulk, made.query, length, 1, *state), *state);
        assert_in_range(bulk->rows, 5000, 12000);
        for (slong row = 0; row < bulk->rows; row += 37) {
            trinomial(exact, length, bulk->values[2 * row + place],
                      bulk->values[2 * row + 1 - place]);
            assert_true(arb_contains(bulk->probabilities + row, exact));
        }
        wgf_bulk_free(bulk);
        problem_clear(&made);
    }
    arb_clear(exact);
}

static void assert_holds(const arb_t ball, const fmpq_t exact, slong digits)
{
    assert_true(arb_contains_fmpq(ball, exact));
    assert_true(fmpq_is_zero(exact) ? mag_cmp_2exp_si(arb_radref(ball), -100) < 0
                                    : ball_has_digits(ball, digits));
}

static void exact_covariance(fmpq_t covariance, const wgf_distribution *exact, slong i, slong j)
{
    fmpq *sums = _fmpq_vec_init(4);
    fmpq_zero(covariance);
    for (slong row = 0; row < wgf_distribution_rows(exact); row++) {
        wgf_formula_get_fmpq(sums + 2, wgf_distribution_probability(exact, row));
        fmpq_mul_si(sums + 3, sums + 2, wgf_distribution_value(exact, row, i));
        fmpq_add(sums, sums, sums + 3);
        fmpq_mul_si(sums + 3, sums + 3, wgf_distribution_value(exact, row, j));
        fmpq_add(covariance, covariance, sums + 3);
        fmpq_mul_si(sums + 3, sums + 2, wgf_distribution_value(exact, row, j));
        fmpq_add(sums + 1, sums + 1, sums + 3);
    }
    fmpq_submul(covariance, sums, sums + 1);
    _fmpq_vec_clear(sums, 4);
}

static void check_moments(const wgf_query *query, slong length, slong digits, wgf_context *ctx)
{
    const slong orders = 4;
    slong counts = wgf_query_counts(query);
    arb_ptr mean = _arb_vec_init(counts * (1 + counts + orders));
    arb_ptr covariance = mean + counts;
    arb_ptr cumulants = covariance + counts * counts;
    wgf_distribution *joint = NULL;
    assert_ok(wgf_tail_moments(mean, covariance, cumulants, query, length, orders, digits, ctx),
              ctx);
    assert_ok(wgf_distribution_new(&joint, query, length, ctx), ctx);
    fmpq_poly_t pgf;
    fmpq_t exact;
    fmpq_poly_init(pgf);
    fmpq_init(exact);
    for (slong count = 0; count < counts; count++) {
        exact_pgf(pgf, query, count, length);
        for (slong order = orders; order >= 1; order--) {
            exact_cumulant(exact, pgf, order);
            assert_holds(cumulants + count * orders + order - 1, exact, digits);
        }
        assert_holds(mean + count, exact, digits);
        for (slong other = 0; other < counts; other++) {
            exact_covariance(exact, joint, count, other);
            assert_holds(covariance + count * counts + other, exact, digits);
        }
    }
    fmpq_poly_clear(pgf);
    fmpq_clear(exact);
    wgf_distribution_free(joint);
    _arb_vec_clear(mean, counts * (1 + counts + orders));
}

static void moments_hold_the_exact_ones(void **state)
{
    test_random random = random_start(2);
    for (slong round = 0; round < test_rounds(25); round++) {
        problem_storage storage;
        problem made = problem_make(problem_random(&storage, features, &random));
        const slong longest[] = {0, 200, 24, 10};
        slong length = random_between(&random, 0, longest[wgf_query_counts(made.query)]);
        check_moments(made.query, length, random_between(&random, 1, 30), *state);
        problem_clear(&made);
    }
}

/* Each cumulant of a binomial is n times that of one trial. */
static void cumulants_of_a_long_text_are_binomial(void **state)
{
    const slong length = WORD(10000000000);
    const slong trial[][2] = {{1, 4}, {3, 16}, {3, 32}, {-3, 128}};
    problem made = problem_make((problem_text){.alphabet = "abcd", .patterns = "a"});
    arb_ptr balls = _arb_vec_init(6);
    assert_ok(wgf_tail_moments(balls, balls + 1, balls + 2, made.query, length, 4, 20, *state),
              *state);
    fmpq_t exact;
    fmpq_init(exact);
    for (int i = 0; i < 4; i++) {
        fmpq_set_si(exact, trial[i][0] * length, (ulong)trial[i][1]);
        assert_holds(balls + 2 + i, exact, 20);
    }
    fmpq_clear(exact);
    _arb_vec_clear(balls, 6);
    problem_clear(&made);
}

static void conditions_symbols_and_huge_tables_are_refused(void **state)
{
    const struct {
        problem_text text;
        wgf_status status;
        const char *words;
    } cases[] = {
        {{.alphabet = "ab", .patterns = "a bb", .where = "x2=1"}, WGF_BAD_INPUT, "condition"},
        {{.alphabet = "ab", .patterns = "a", .weights = "a=p,b=1-p"}, WGF_BAD_INPUT, "symbols"},
        {{.alphabet = "ab", .patterns = "a bb aba"}, WGF_PAST_LIMIT, "fewer patterns"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        problem made = problem_make(cases[i].text);
        wgf_bulk *bulk = NULL;
        assert_refused(wgf_bulk_new(&bulk, made.query, 100000000, 6, *state), cases[i].status,
                       cases[i].words, *state);
        assert_null(bulk);
        problem_clear(&made);
    }
}

static void moments_of_general_problems_hold_the_exact_ones(void **state)
{
    test_random random = random_start(3);
    for (slong round = 0; round < test_rounds(25); round++) {
        problem_storage storage;
        problem made =
            problem_make(general_problem(&storage, WITH_RINGS | WITH_CONDITIONS, &random));
        slong length = random_between(&random, 0, wgf_query_counts(made.query) == 1 ? 200 : 24);
        check_moments(made.query, length, random_between(&random, 1, 20), *state);
        problem_clear(&made);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(bulks_hold_the_exact_rows),
        TEST(a_joint_bulk_is_trinomial),
        TEST(a_wide_bulk_is_trinomial),
        TEST(moments_hold_the_exact_ones),
        TEST(cumulants_of_a_long_text_are_binomial),
        TEST(conditions_symbols_and_huge_tables_are_refused),
        TEST(moments_of_general_problems_hold_the_exact_ones),
    };
    return RUN_TESTS(tests);
}
