/* The exact test, against every choice of the targets and against products in rationals. */
#include <flint/fmpq_vec.h>
#include <flint/fmpz_poly.h>

#include "gf/stats/enrich/stratified.h"
#include "gf/stats/tails/statistic.h"
#include "tests/support/cancelling.h"
#include "tests/support/testing.h"

enum {
    MOST_STRATA = 8,
    PRECISION = 400
};

typedef struct {
    slong count;
    slong targets[MOST_STRATA];
    slong controls[MOST_STRATA];
    slong holders[MOST_STRATA];
    slong copies[MOST_STRATA];
} tables;

static tables random_tables(test_random *random, slong most_strata, slong size, slong copies)
{
    tables made = {.count = random_between(random, 0, most_strata)};
    for (slong i = 0; i < made.count; i++) {
        made.targets[i] = random_between(random, 0, size);
        made.controls[i] = random_between(random, 0, size);
        made.holders[i] = random_between(random, 0, made.targets[i] + made.controls[i]);
        made.copies[i] = random_between(random, 1, copies);
    }
    return made;
}

static wgf_statistic *statistic_of(const tables *given, wgf_context *ctx)
{
    wgf_statistic *statistic = NULL;
    assert_ok(wgf_statistic_stratified(&statistic, given->targets, given->controls, given->holders,
                                       given->copies, given->count, ctx),
              ctx);
    return statistic;
}

/* Tries every subset of all the records; the holders of a stratum are its first records. */
static void ways_by_brute_force(fmpz_poly_t ways, const tables *given)
{
    slong records = 0;
    for (slong i = 0; i < given->count; i++) {
        records += given->targets[i] + given->controls[i];
    }
    fmpz_poly_zero(ways);
    for (unsigned subset = 0; subset < 1U << records; subset++) {
        unsigned rest = subset;
        bool fits = true;
        slong held = 0;
        for (slong i = 0; i < given->count; i++) {
            slong size = given->targets[i] + given->controls[i];
            fits &= __builtin_popcount(rest & ((1U << size) - 1)) == given->targets[i];
            held += __builtin_popcount(rest & ((1U << given->holders[i]) - 1));
            rest >>= size;
        }
        fmpz_poly_set_coeff_si(ways, held, fmpz_poly_get_coeff_si(ways, held) + fits);
    }
}

static void ways_by_products(fmpz_poly_t ways, const tables *given)
{
    fmpz_poly_t factor;
    fmpz_t first;
    fmpz_t second;
    fmpz_poly_init(factor);
    fmpz_init(first);
    fmpz_init(second);
    fmpz_poly_one(ways);
    for (slong i = 0; i < given->count; i++) {
        fmpz_poly_zero(factor);
        for (slong j = 0; j <= given->holders[i]; j++) {
            fmpz_bin_uiui(first, (ulong)given->targets[i], (ulong)j);
            fmpz_bin_uiui(second, (ulong)given->controls[i], (ulong)(given->holders[i] - j));
            fmpz_mul(first, first, second);
            fmpz_poly_set_coeff_fmpz(factor, j, first);
        }
        fmpz_poly_pow(factor, factor, (ulong)given->copies[i]);
        fmpz_poly_mul(ways, ways, factor);
    }
    fmpz_poly_clear(factor);
    fmpz_clear(first);
    fmpz_clear(second);
}

/* The mean of N^power over the values from `least` to `most`. */
static void exact_mean(fmpq_t mean, const fmpz_poly_t ways, slong least, slong most, ulong power)
{
    fmpz_zero(fmpq_numref(mean));
    fmpz_zero(fmpq_denref(mean));
    for (slong j = 0; j < ways->length; j++) {
        ulong weight = j >= least && j <= most ? n_pow((ulong)j, power) : 0;
        fmpz_addmul_ui(fmpq_numref(mean), ways->coeffs + j, weight);
        fmpz_add(fmpq_denref(mean), fmpq_denref(mean), ways->coeffs + j);
    }
    fmpq_canonicalise(mean);
}

static void check_tails(wgf_statistic *statistic, const fmpz_poly_t ways, slong k, slong digits,
                        wgf_context *ctx)
{
    arb_ptr tails = _arb_vec_init(2);
    fmpq_t wanted;
    fmpq_init(wanted);
    assert_ok(wgf_statistic_tails(tails, tails + 1, statistic, k, digits, ctx), ctx);
    for (int side = 0; side < 2; side++) {
        exact_mean(wanted, ways, side == 0 ? k : 0, side == 0 ? WORD_MAX : k, 0);
        assert_true(arb_contains_fmpq(tails + side, wanted));
        assert_true(wgf_has_digits(tails + side, digits));
    }
    fmpq_clear(wanted);
    _arb_vec_clear(tails, 2);
}

static void check_moments(wgf_statistic *statistic, const fmpz_poly_t ways, wgf_context *ctx)
{
    arb_ptr moments = _arb_vec_init(2);
    fmpq *wanted = _fmpq_vec_init(2);
    assert_ok(wgf_statistic_moments(moments, moments + 1, statistic, 20, ctx), ctx);
    exact_mean(wanted, ways, 0, WORD_MAX, 1);
    exact_mean(wanted + 1, ways, 0, WORD_MAX, 2);
    fmpq_submul(wanted + 1, wanted, wanted);
    arb_sqr(moments + 1, moments + 1, PRECISION);
    assert_true(arb_contains_fmpq(moments, wanted));
    assert_true(arb_contains_fmpq(moments + 1, wanted + 1));
    _fmpq_vec_clear(wanted, 2);
    _arb_vec_clear(moments, 2);
}

static void small_tables_agree_with_brute_force(void **state)
{
    test_random random = random_start(1);
    fmpz_poly_t ways;
    fmpz_poly_init(ways);
    for (slong round = 0; round < test_rounds(100); round++) {
        tables given =
            round % 2 ? random_tables(&random, 4, 2, 1) : random_tables(&random, 2, 4, 1);
        wgf_statistic *statistic = statistic_of(&given, *state);
        ways_by_brute_force(ways, &given);
        for (slong k = -1; k <= ways->length; k++) {
            check_tails(statistic, ways, k, 6, *state);
        }
        check_moments(statistic, ways, *state);
        wgf_statistic_free(statistic);
    }
    fmpz_poly_clear(ways);
}

/* The ends of the range are where tails are smallest. */
static void large_tables_agree_with_exact_products(void **state)
{
    static const slong shapes[][3] = {{1, 1500, 1}, {8, 100, 1}, {8, 3, 100}, {3, 30, 10}};
    test_random random = random_start(2);
    fmpz_poly_t ways;
    fmpz_poly_init(ways);
    for (slong round = 0; round < test_rounds(60); round++) {
        const slong *shape = shapes[round % 4];
        tables given = random_tables(&random, shape[0], shape[1], shape[2]);
        wgf_statistic *statistic = statistic_of(&given, *state);
        ways_by_products(ways, &given);
        slong least = 0;
        while (fmpz_is_zero(ways->coeffs + least)) {
            least++;
        }
        slong most = ways->length - 1;
        slong counts[] = {least, least + 1, most - 1, most, random_between(&random, least, most)};
        statistic->arithmetic = round % 3 == 0 ? WGF_ANY_ARITHMETIC : WGF_DOUBLES_ONLY;
        for (int i = 0; i < 5; i++) {
            check_tails(statistic, ways, counts[i], round % 3 == 0 ? 30 : 7, *state);
        }
        check_moments(statistic, ways, *state);
        wgf_statistic_free(statistic);
    }
    fmpz_poly_clear(ways);
}

/* The lady tasting tea: all four cups right is 1 in 70, and three or more 17 in 70. */
static void one_table_is_fishers_test(void **state)
{
    const slong four = 4;
    wgf_statistic *statistic = NULL;
    assert_ok(wgf_statistic_stratified(&statistic, &four, &four, &four, NULL, 1, *state), *state);
    fmpz_poly_t ways;
    fmpz_poly_init(ways);
    fmpz_poly_set_str(ways, "5  1 16 36 16 1");
    check_tails(statistic, ways, 3, 12, *state);
    check_tails(statistic, ways, 4, 100, *state);
    fmpz_poly_clear(ways);
    wgf_statistic_free(statistic);
}

/* A million records that each hold the pattern, while none of their ten shuffles does. */
static void tails_may_be_as_small_as_they_like(void **state)
{
    tables given = {1, {1}, {10}, {1}, {1000000}};
    wgf_statistic *statistic = statistic_of(&given, *state);
    arb_ptr balls = _arb_vec_init(3);
    assert_ok(wgf_statistic_tails(balls, balls + 1, statistic, 1000000, 6, *state), *state);
    arb_ui_pow_ui(balls + 2, 11, 1000000, PRECISION);
    arb_inv(balls + 2, balls + 2, PRECISION);
    assert_true(arb_contains(balls, balls + 2) && wgf_has_digits(balls, 6));
    _arb_vec_clear(balls, 3);
    wgf_statistic_free(statistic);
}

static void impossible_tables_are_refused(void **state)
{
    static const tables wrong[] = {
        {1, {-1}, {3}, {0}, {1}},      {1, {2}, {3}, {6}, {1}},        {1, {2}, {3}, {1}, {-1}},
        {1, {1}, {1}, {1}, {1 << 30}}, {1, {WORD_MAX}, {9}, {1}, {1}}, {.count = -1},
    };
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++) {
        const tables *given = wrong + i;
        wgf_statistic *statistic = NULL;
        assert_refused(wgf_statistic_stratified(&statistic, given->targets, given->controls,
                                                given->holders, given->copies, given->count,
                                                *state),
                       WGF_BAD_INPUT, "strata", *state);
    }
}

static wgf_status find_many_digits(void *data, wgf_context *ctx)
{
    const tables *given = data;
    wgf_statistic *statistic = NULL;
    arb_ptr tails = _arb_vec_init(2);
    wgf_status status = wgf_statistic_stratified(&statistic, given->targets, given->controls,
                                                 given->holders, NULL, given->count, ctx);
    if (status == WGF_OK) {
        status = wgf_statistic_tails(tails, tails + 1, statistic, 200, 20, ctx);
    }
    _arb_vec_clear(tails, 2);
    wgf_statistic_free(statistic);
    return status;
}

static void arb_can_be_cancelled(void **state)
{
    tables given = {2, {300, 20}, {400, 10}, {300, 7}, {0}};
    assert_true(cancel_at_each_poll(find_many_digits, &given, *state) > 10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(small_tables_agree_with_brute_force), TEST(large_tables_agree_with_exact_products),
        TEST(one_table_is_fishers_test),           TEST(tails_may_be_as_small_as_they_like),
        TEST(impossible_tables_are_refused),       TEST(arb_can_be_cancelled),
    };
    return RUN_TESTS(tests);
}
