#include "lib/format/decimal_internal.h"

#include <flint/fmpq_vec.h>

#include "lib/base/memory.h"
#include "lib/format/number.h"
#include "tests/support/testing.h"
#include "tests/support/written.h"

static void assert_rounds(const char *fraction, slong digits, const char *wanted)
{
    fmpq_t value;
    fmpq_init(value);
    assert_int_equal(fmpq_set_str(value, fraction, 10), 0);
    assert_written(wgf_decimal_of_fmpq(value, digits), wanted);
    fmpq_clear(value);
}

static void rationals_round_to_nearest_even(void **state)
{
    (void)state;
    assert_rounds("0", 6, "0");
    assert_rounds("3/8", 6, "0.375");
    assert_rounds("3/8", 2, "0.38");
    assert_rounds("1/8", 2, "0.12");
    assert_rounds("1250000000000000001/10000000000000000000", 2, "0.13");
    assert_rounds("-2/3", 6, "-0.666667");
    assert_rounds("9999999/10000000", 6, "1.00000");
    assert_rounds("1200", 6, "1200");
    assert_rounds("12345678", 6, "1.23457e7");
    assert_rounds("1/3000", 3, "0.000333");
    assert_rounds("1/30000", 3, "3.33e-5");
}

static void assert_ball_rounds(const char *text, slong digits, const char *wanted)
{
    arb_t ball;
    arb_init(ball);
    assert_int_equal(arb_set_str(ball, text, 200), 0);
    char *rounded = wgf_decimal_of_arb(ball, digits);
    arb_clear(ball);
    if (wanted == NULL) {
        assert_null(rounded);
    } else {
        assert_written(rounded, wanted);
    }
}

static void balls_show_only_certain_digits(void **state)
{
    (void)state;
    assert_ball_rounds("0", 6, "0");
    assert_ball_rounds("1", 6, "1");
    assert_ball_rounds("0.125", 2, "0.12");
    assert_ball_rounds("1 +/- 1e-20", 6, "1.00000");
    assert_ball_rounds("-3.14159 +/- 1e-4", 6, "-3.14");
    assert_ball_rounds("5.9627444e-1212", 7, "5.962744e-1212");
    assert_ball_rounds("2.5000001e-123456789012345678901", 1, "3e-123456789012345678901");
    assert_ball_rounds("1e-9 +/- 1e-8", 6, NULL);
    assert_ball_rounds("5 +/- 3", 6, NULL);
}

static void random_ball(arb_t ball, test_random *random)
{
    arb_set_si(ball, random_between(random, -100000, 100000) / random_between(random, 1, 3000));
    arb_div_si(ball, ball, random_between(random, 1, 12), random_between(random, 2, 200));
    if (random_between(random, 0, 2) == 0) {
        arb_add_error_2exp_si(ball, random_between(random, -90, 20));
    }
    arb_mul_2exp_si(ball, ball, random_between(random, 0, 1) * random_between(random, -5000, 5000));
}

static void read_exactly(fmpq_t value, char *text, wgf_context *ctx)
{
    assert_ok(wgf_parse_rational(value, text, ctx), ctx);
    wgf_free(text);
}

static void printed_balls_enclose_and_are_tight(void **state)
{
    test_random random = random_start(2);
    arb_t ball;
    arb_init(ball);
    fmpq *values = _fmpq_vec_init(4);
    for (slong round = 0; round < test_rounds(2000); round++) {
        random_ball(ball, &random);
        char *midpoint = NULL;
        char *radius = NULL;
        slong digits = random_between(&random, 1, 30);
        wgf_decimal_enclosure(&midpoint, &radius, ball, digits);
        read_exactly(values, midpoint, *state);
        read_exactly(values + 1, radius, *state);
        arf_get_fmpq(values + 2, arb_midref(ball));
        mag_get_fmpq(values + 3, arb_radref(ball));
        /* The least radius that would do is the old one plus the midpoint's move. */
        fmpq_sub(values, values, values + 2);
        fmpq_abs(values, values);
        fmpq_add(values, values, values + 3);
        assert_true(fmpq_cmp(values, values + 1) <= 0);
        fmpq_mul_2exp(values, values, 1);
        assert_true(fmpq_cmp(values + 1, values) <= 0);
    }
    _fmpq_vec_clear(values, 4);
    arb_clear(ball);
}

static void exact_balls_round_as_rationals_do(void **state)
{
    (void)state;
    test_random random = random_start(3);
    arb_t ball;
    fmpq_t value;
    arb_init(ball);
    fmpq_init(value);
    for (slong round = 0; round < test_rounds(2000); round++) {
        random_ball(ball, &random);
        mag_zero(arb_radref(ball));
        arf_get_fmpq(value, arb_midref(ball));
        slong digits = random_between(&random, 1, 12);
        char *wanted = wgf_decimal_of_fmpq(value, digits);
        assert_written(wgf_decimal_of_arb(ball, digits), wanted);
        wgf_free(wanted);
    }
    fmpq_clear(value);
    arb_clear(ball);
}

static void an_unknown_value_has_an_infinite_radius(void **state)
{
    (void)state;
    arb_t ball;
    arb_init(ball);
    arb_indeterminate(ball);
    char *midpoint = NULL;
    char *radius = NULL;
    wgf_decimal_enclosure(&midpoint, &radius, ball, 6);
    assert_written(midpoint, "0");
    assert_written(radius, "inf");
    assert_null(wgf_decimal_of_arb(ball, 6));
    arb_clear(ball);
}

static void logarithms_do_not_underflow(void **state)
{
    (void)state;
    arb_t ball;
    arb_init(ball);
    assert_written(wgf_decimal_log10(ball), "-Inf");
    arb_set_d(ball, 0.999999);
    assert_written(wgf_decimal_log10(ball), "0.0000");
    arb_one(ball);
    arb_mul_2exp_si(ball, ball, -10000);
    assert_written(wgf_decimal_log10(ball), "-3010.3000");
    arb_set_str(ball, "0.002 +/- 1e-5", 64); /* from -2.7011 to -2.6968 */
    assert_written(wgf_decimal_log10(ball), "-2.70");
    arb_set_str(ball, "0.5 +/- 0.49", 64);
    assert_null(wgf_decimal_log10(ball));
    arb_clear(ball);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(rationals_round_to_nearest_even),         TEST(balls_show_only_certain_digits),
        TEST(printed_balls_enclose_and_are_tight),     TEST(exact_balls_round_as_rationals_do),
        TEST(an_unknown_value_has_an_infinite_radius), TEST(logarithms_do_not_underflow),
    };
    return RUN_TESTS(tests);
}
