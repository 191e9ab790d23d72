/* Decimals from doubles, against exact fractions. */
#include <math.h>

#include "lib/format/decimal.h"
#include "lib/format/fast_rounding.h"
#include "tests/support/testing.h"

enum {
    PRECISION = 4000
};

static void random_ball(arb_t ball, test_random *random)
{
    slong size = random_between(random, 0, 3) == 0 ? 900 : 40;
    arb_set_si(ball, random_between(random, -1000000000, 1000000000));
    arb_div_ui(ball, ball, (ulong)random_between(random, 1, 1000), 90);
    mag_set_ui_2exp_si(arb_radref(ball), (ulong)random_between(random, 1, 1000),
                       random_between(random, -50, 5));
    arb_mul_2exp_si(ball, ball, random_between(random, -size, size));
}

/* Sets `result` to ball / 10^exponent - significand. */
static void subtract(arb_t result, const arb_t ball, wgf_decimal number)
{
    arb_t power;
    arb_init(power);
    arb_ui_pow_ui(power, 10, (ulong)FLINT_ABS(*number.exponent), PRECISION);
    (*number.exponent < 0 ? arb_mul : arb_div)(result, ball, power, PRECISION);
    arb_sub_si(result, result, *number.significand, PRECISION);
    arb_clear(power);
}

static void roundings_hold_for_the_whole_ball(void **state)
{
    (void)state;
    test_random random = random_start(1);
    arb_t ball;
    mag_t distance;
    arb_init(ball);
    mag_init(distance);
    slong accepted = 0;
    for (slong round = 0; round < test_rounds(20000); round++) {
        random_ball(ball, &random);
        slong digits = random_between(&random, 1, 13);
        wgf_decimal rounded;
        if (wgf_fast_round(&rounded, ball, digits)) {
            accepted++;
            assert_int_equal(n_sizeinbase((ulong)FLINT_ABS(*rounded.significand), 10), digits);
            subtract(ball, ball, rounded);
            arb_get_mag(distance, ball);
            assert_true(mag_cmp_2exp_si(distance, -1) < 0);
        }
    }
    assert_true(accepted > test_rounds(20000) / 4);
    arb_clear(ball);
    mag_clear(distance);
}

static void radii_are_the_least_that_hold(void **state)
{
    (void)state;
    test_random random = random_start(2);
    arb_t ball;
    arb_t excess;
    arb_init(ball);
    arb_init(excess);
    slong accepted = 0;
    for (slong round = 0; round < test_rounds(20000); round++) {
        random_ball(ball, &random);
        wgf_decimal midpoint;
        wgf_decimal radius;
        if (wgf_fast_enclose(&midpoint, &radius, ball, random_between(&random, 1, 13))) {
            accepted++;
            subtract(ball, ball, midpoint);
            arb_zero(excess);
            arb_get_abs_ubound_arf(arb_midref(excess), ball, PRECISION);
            *radius.exponent -= *midpoint.exponent;
            subtract(excess, excess, radius);
            assert_true(arb_is_nonpositive(excess) && arf_cmp_si(arb_midref(excess), -1) > 0);
        }
    }
    assert_true(accepted > test_rounds(20000) / 4);
    arb_clear(ball);
    arb_clear(excess);
}

/* Exact numbers, and those next to a power of 10, against the rounding of fractions. */
static void numbers_are_written_as_their_fractions(void **state)
{
    (void)state;
    test_random random = random_start(3);
    arb_t ball;
    fmpq_t fraction;
    arb_init(ball);
    fmpq_init(fraction);
    for (slong round = 0; round < test_rounds(20000); round++) {
        double value = (double)random_between(&random, -2000, 2000);
        if (round % 2 == 0) {
            value = 1 + ldexp(value, (int)random_between(&random, -60, -12));
        }
        arb_set_d(ball, value * pow(10, (double)random_between(&random, -8, 8)));
        arf_get_fmpq(fraction, arb_midref(ball));
        slong digits = random_between(&random, 1, 13);
        char *texts[] = {wgf_decimal_of_arb(ball, digits), wgf_decimal_of_fmpq(fraction, digits)};
        if (!arb_is_one(ball)) {
            assert_string_equal(texts[0], texts[1]);
        }
        flint_free(texts[0]);
        flint_free(texts[1]);
    }
    arb_clear(ball);
    fmpq_clear(fraction);
}

static void logarithms_hold_for_the_whole_ball(void **state)
{
    (void)state;
    test_random random = random_start(4);
    arb_t ball;
    mag_t distance;
    arb_init(ball);
    mag_init(distance);
    slong accepted = 0;
    for (slong round = 0; round < test_rounds(20000); round++) {
        random_ball(ball, &random);
        slong rounded = 0;
        if (wgf_fast_log10(&rounded, ball, 4)) {
            accepted++;
            arb_log_base_ui(ball, ball, 10, 100);
            arb_mul_ui(ball, ball, 10000, 100);
            arb_sub_si(ball, ball, rounded, 100);
            arb_get_mag(distance, ball);
            assert_true(mag_cmp_2exp_si(distance, -1) < 0);
        }
    }
    assert_true(accepted > test_rounds(20000) / 8);
    arb_clear(ball);
    mag_clear(distance);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(roundings_hold_for_the_whole_ball),
        TEST(radii_are_the_least_that_hold),
        TEST(numbers_are_written_as_their_fractions),
        TEST(logarithms_hold_for_the_whole_ball),
    };
    return RUN_TESTS(tests);
}
