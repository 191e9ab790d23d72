/* The double balls whose radii rest on a count of roundings, against Arb. */
#include "gf/stats/tails/circle.h"
#include "tests/support/testing.h"

enum {
    PRECISION = 256
};

/* Overwrites `value`. */
static void assert_holds(wgf_dball ball, acb_t value)
{
    acb_t centre;
    acb_init(centre);
    acb_set_d_d(centre, ball.re, ball.im);
    acb_mul_2exp_si(value, value, -ball.exponent);
    acb_sub(value, value, centre, PRECISION);
    acb_abs(acb_realref(centre), value, PRECISION);
    arb_set_d(acb_imagref(centre), ball.radius);
    assert_true(arb_le(acb_realref(centre), acb_imagref(centre)));
    acb_clear(centre);
}

static void roots_of_unity_are_held(void **state)
{
    (void)state;
    test_random random = random_start(1);
    acb_t value;
    acb_init(value);
    for (slong round = 0; round < test_rounds(2000); round++) {
        wgf_circle circle = {wgf_dball_real(1), random_between(&random, 1, WORD(2) << round % 49)};
        slong node = random_between(&random, 0, circle.nodes - 1);
        wgf_node_power(value, &circle, node, 1, PRECISION);
        assert_holds(wgf_dball_root(node - round % 2 * circle.nodes, circle.nodes), value);
    }
    acb_clear(value);
}

/* The radius must also be far below the power times u, which plain squaring would give. */
static void powers_near_one_are_held(void **state)
{
    (void)state;
    test_random random = random_start(2);
    acb_t value;
    acb_init(value);
    for (slong round = 0; round < test_rounds(2000); round++) {
        int bits = (int)(round % 45) + 2;
        double re = ldexp((double)random_between(&random, -1000, 1000) / 1001, -bits);
        double im = ldexp((double)random_between(&random, -1000, 1000) / 1001, -bits);
        slong power = random_between(&random, 0, WORD(1) << bits);
        acb_set_d_d(value, re, im);
        acb_add_ui(value, value, 1, PRECISION);
        acb_pow_ui(value, value, (ulong)power, PRECISION);
        wgf_dball ball = wgf_dball_pow_near_one(re, im, power);
        assert_holds(ball, value);
        assert_true(bits < 30 || ball.radius < ldexp(hypot(ball.re, ball.im), bits - 57));
    }
    acb_clear(value);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(roots_of_unity_are_held),
        TEST(powers_near_one_are_held),
    };
    return RUN_TESTS(tests);
}
