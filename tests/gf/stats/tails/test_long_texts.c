/* Texts too long for exact values: doubles against Arb, node by node, and closed forms. */
#include "gf/stats/tails/cumulants.h"
#include "tests/gf/stats/tails/force.h"
#include "tests/support/cancelling.h"
#include "tests/support/exact_pgf.h"

#include WGF_ARB_HEADER(arb_hypgeom.h)

enum {
    NODES = 2,
    HALF_CIRCLE = 40,
    PRECISION = 200
};

static const wgf_effort effort = {90, 32, 1};

typedef struct {
    problem made;
    wgf_statistic *statistic;
} sample;

static sample sample_of(problem_text text, slong length, slong copies, wgf_context *ctx)
{
    sample drawn = {.made = problem_make(text)};
    wgf_lengths *lengths = wgf_lengths_new();
    assert_ok(wgf_lengths_add(lengths, length, copies, ctx), ctx);
    assert_ok(wgf_statistic_occurrences(&drawn.statistic, drawn.made.query, 0, lengths, ctx), ctx);
    wgf_lengths_free(lengths);
    return drawn;
}

static void sample_clear(sample *drawn)
{
    wgf_statistic_free(drawn->statistic);
    problem_clear(&drawn->made);
}

/* Returns whether the ball has five digits. */
static bool check_ball(wgf_dball ball, const acb_t value)
{
    arb_t radius;
    acb_t miss;
    arb_init(radius);
    acb_init(miss);
    acb_set_d_d(miss, ball.re, ball.im);
    acb_mul_2exp_si(miss, miss, ball.exponent);
    acb_sub(miss, miss, value, PRECISION);
    acb_abs(acb_realref(miss), miss, PRECISION);
    wgf_dball_get_arb(radius, wgf_dball_error(ball));
    assert_true(ball.radius == INFINITY || arb_le(acb_realref(miss), radius));
    arb_clear(radius);
    acb_clear(miss);
    return ball.radius < 1e-5 * hypot(ball.re, ball.im);
}

/* Gets the first nodes by the forced method, and returns how many have five digits. */
static slong check_nodes(wgf_dball *quick, slong count, wgf_statistic *statistic,
                         const wgf_circle *circle, wgf_context *ctx)
{
    const wgf_pgf_ops *ops = statistic->ops;
    assert_ok(ops->nodes_in_doubles(quick, statistic, circle, 0, count, ctx), ctx);
    force(statistic, WGF_ANY_METHOD, 0);
    assert_ok(ops->prepare_arb(statistic, circle->radius, effort, ctx), ctx);
    acb_t value;
    acb_init(value);
    slong sharp = 0;
    for (slong node = 0; node < count; node++) {
        assert_ok(ops->node_in_arb(value, statistic, circle, node, effort, ctx), ctx);
        sharp += check_ball(quick[node], value);
    }
    acb_clear(value);
    return sharp;
}

/* The moments, and the nodes near the axis, where the function is largest and errs most. */
static slong count_sharp_nodes(wgf_statistic *statistic, wgf_tail_method method, double log_radius,
                               wgf_context *ctx)
{
    const wgf_pgf_ops *ops = statistic->ops;
    arb_ptr moments = _arb_vec_init(4);
    force(statistic, method, 0);
    assert_ok(ops->moments_in_doubles(moments, moments + 1, statistic, 6, ctx), ctx);
    force(statistic, WGF_ANY_METHOD, 0);
    assert_ok(ops->moments_in_arb(moments + 2, moments + 3, statistic, effort, ctx), ctx);
    assert_true(arb_contains(moments, moments + 2) && arb_contains(moments + 1, moments + 3));
    wgf_circle circle = {wgf_dball_near_exp(log_radius),
                         15 + 14 * arf_get_si(arb_midref(moments + 3), ARF_RND_UP)};
    wgf_dball quick[NODES];
    force(statistic, method, 0);
    _arb_vec_clear(moments, 4);
    return check_nodes(quick, NODES, statistic, &circle, ctx);
}

static void doubles_hold_what_arb_finds(void **state)
{
    test_random random = random_start(1);
    slong rounds = test_rounds(18);
    slong sharp[2] = {0};
    for (slong round = 0; round < rounds; round++) {
        char word[12] = {0};
        slong period = random_between(&random, 1, 8);
        for (slong i = 0, length = random_between(&random, 5, 11); i < length; i++) {
            word[i] = (char)(i < period ? "abc."[random_between(&random, 0, 2 + (i == 3))]
                                        : word[i - period]);
        }
        problem_text text = {.alphabet = "abcd", .patterns = word};
        text.weights = round % 2 ? "a=0.31,b=0.17,c=0.09" : NULL;
        text.markov = round % 2 ? NULL : "1 2 5 4 1 1 3 7 2 1 3 9 1 3 6 8";
        slong length = (slong)n_pow(10, (ulong)random_between(&random, 2, 10));
        sample drawn = sample_of(text, length, length < 10000 ? 1000 : 1, *state);
        double log_radius = (double)random_between(&random, -100, 100) / 100;
        wgf_matrix_of(drawn.statistic)->instructions =
            (wgf_instructions)(round % (wgf_best_instructions() + 1));
        sharp[0] += count_sharp_nodes(drawn.statistic, WGF_EXPANSION_ONLY, log_radius, *state);
        sharp[1] +=
            count_sharp_nodes(drawn.statistic, WGF_DOUBLE_ITERATION_ONLY, log_radius, *state);
        sample_clear(&drawn);
    }
    assert_true(sharp[0] > NODES * rounds / 2 && sharp[1] > NODES * rounds / 2);
}

/* Checks half a circle, and returns how many nodes have the ball of the one before. */
static slong count_shared_balls(wgf_statistic *statistic, double log_radius, wgf_context *ctx)
{
    const wgf_pgf_ops *ops = statistic->ops;
    const wgf_circle circle = {wgf_dball_near_exp(log_radius), 2 * HALF_CIRCLE - 1};
    wgf_dball quick[HALF_CIRCLE];
    force(statistic, WGF_EXPANSION_ONLY, 0);
    assert_ok(ops->moments_in_doubles(statistic->mean, statistic->sd, statistic, 6, ctx), ctx);
    check_nodes(quick, HALF_CIRCLE, statistic, &circle, ctx);
    slong shared = 0;
    for (slong node = 1; node < HALF_CIRCLE; node++) {
        assert_true(quick[node].radius < INFINITY);
        shared += quick[node].radius == quick[node - 1].radius;
    }
    return shared;
}

/* The PGF of a count that is always even falls away from the positive axis, and rises again to the
 * negative one. */
static void far_nodes_share_a_ball_that_holds_them(void **state)
{
    static const char *const patterns[] = {"abcdbadc", "abcdabcd", "abcdbadc abcdbadc"};
    for (slong i = 0; i < 2 * WGF_LENGTH(patterns); i++) {
        problem_text text = {
            .alphabet = "abcd", .patterns = patterns[i / 2], .counting = WGF_COUNT_TOTAL};
        sample drawn = sample_of(text, 20000000, 1, *state);
        slong shared = count_shared_balls(drawn.statistic, i % 2 ? 0.3 : -0.3, *state);
        assert_true(i / 2 == 2 || shared > HALF_CIRCLE / 2);
        sample_clear(&drawn);
    }
}

static void powers_near_one_keep_their_digits(void **state)
{
    (void)state;
    test_random random = random_start(2);
    acb_t value;
    acb_init(value);
    for (slong round = 0; round < test_rounds(2000); round++) {
        slong bits = random_between(&random, 0, 50);
        slong power = random_between(&random, 0, WORD(1) << bits);
        double scale = ldexp(1.0 / 3000, (int)FLINT_MIN(0, random_between(&random, -9, 20) - bits));
        double re = scale * (double)random_between(&random, -1000, 1000);
        double im = scale * (double)random_between(&random, -1000, 1000);
        acb_set_d_d(value, re, im);
        acb_add_ui(value, value, 1, PRECISION);
        acb_pow_ui(value, value, (ulong)power, PRECISION);
        assert_true(check_ball(wgf_dball_pow_near_one(re, im, power), value));
    }
    acb_clear(value);
}

static void roots_of_unity_are_in_their_balls(void **state)
{
    (void)state;
    test_random random = random_start(3);
    acb_t value;
    acb_init(value);
    for (slong round = 0; round < test_rounds(2000); round++) {
        slong parts = random_between(&random, 1, WORD(1) << random_between(&random, 1, 49));
        slong turns = random_between(&random, -2 * parts, 2 * parts);
        acb_set_si(value, 2 * turns);
        acb_div_si(value, value, parts, PRECISION);
        acb_exp_pi_i(value, value, PRECISION);
        wgf_dball root = wgf_dball_root(turns, parts);
        assert_true(root.radius == 0 ? acb_is_one(value) : check_ball(root, value));
    }
    acb_clear(value);
}

/* The count of one letter is binomial, so its tail is an incomplete beta function. */
static void a_rare_letter_is_binomial(void **state)
{
    const slong length = WORD(10000000000);
    problem_text text = {.alphabet = "ab", .patterns = "a", .weights = "a=1/100000000"};
    sample drawn = sample_of(text, length, 1, *state);
    arb_ptr balls = _arb_vec_init(5);
    for (slong k = 1; k < 2000; k = 3 * k + 1) {
        assert_ok(wgf_statistic_tails(balls, balls + 1, drawn.statistic, k, 9, *state), *state);
        arb_set_si(balls + 2, k);
        arb_set_si(balls + 3, length - k + 1);
        arb_set_str(balls + 4, "1e-8", 1000);
        arb_hypgeom_beta_lower(balls + 2, balls + 2, balls + 3, balls + 4, 1, 1000);
        assert_true(ball_has_digits(balls, 9) && arb_contains(balls, balls + 2));
    }
    _arb_vec_clear(balls, 5);
    sample_clear(&drawn);
}

/* Pairs of heads that do not overlap come every 6 tosses, with a variance of 22. */
static void moments_reach_the_longest_text(void **state)
{
    const slong length = WORD(1000000000000000000);
    problem made = problem_make(
        (problem_text){.alphabet = "ab", .patterns = "aa", .counting = WGF_COUNT_NON_OVERLAPPING});
    arb_ptr balls = _arb_vec_init(2);
    assert_ok(wgf_tail_moments(balls, balls + 1, NULL, made.query, length, 0, 20, *state), *state);
    assert_true(fabs(arf_get_d(arb_midref(balls), ARF_RND_NEAR) * 6e-18 - 1) < 1e-15);
    assert_true(fabs(arf_get_d(arb_midref(balls + 1), ARF_RND_NEAR) * 216e-18 - 22) < 1e-14);
    _arb_vec_clear(balls, 2);
    problem_clear(&made);
}

static void bad_arguments_are_refused(void **state)
{
    problem made = problem_make((problem_text){.alphabet = "ab", .patterns = "aa"});
    wgf_lengths *lengths = wgf_lengths_new();
    wgf_statistic *statistic = NULL;
    arb_ptr balls = _arb_vec_init(2);
    assert_refused(wgf_lengths_add(lengths, -1, 1, *state), WGF_BAD_INPUT, "negative", *state);
    assert_refused(wgf_lengths_add(lengths, 1, -1, *state), WGF_BAD_INPUT, "negative", *state);
    assert_ok(wgf_lengths_add(lengths, 9, 1, *state), *state);
    assert_refused(wgf_statistic_presence(&statistic, made.query, 1, lengths, *state),
                   WGF_BAD_INPUT, "no count 1", *state);
    assert_ok(wgf_statistic_occurrences(&statistic, made.query, 0, lengths, *state), *state);
    assert_refused(wgf_statistic_tails(balls, balls + 1, statistic, 1, 0, *state), WGF_BAD_INPUT,
                   "digits", *state);
    _arb_vec_clear(balls, 2);
    wgf_statistic_free(statistic);
    wgf_lengths_free(lengths);
    problem_clear(&made);
}

/* A hidden state that lasts, a star after a rare word, a period of 3, and texts that are dropped.
 */
static void slow_chains_agree_with_arb(void **state)
{
    const problem_text texts[] = {
        {"ab", "aab",
         .model = "start s 1\ns a s 0.6999\ns b s 0.3\ns a t 0.0001\n"
                  "t a t 0.4\nt b t 0.5999\nt b s 0.0001\n"},
        {"abcd", .patterns = "abcab.*dd"},
        {"ab", "ab$,aab",
         .model = "start u 1\nu a v 0.5\nu b v 0.5\nv a w 0.25\nv b w 0.75\n"
                  "w a u 0.6\nw b u 0.4\n"},
        {"abc", "ab,b.b", .counting = WGF_COUNT_CLUMPS, .forbid = "cc"},
    };
    for (slong i = 0; i < 2 * WGF_LENGTH(texts); i++) {
        sample drawn = sample_of(texts[i / 2], 5000000 + i, 1, *state);
        wgf_statistic *statistic = drawn.statistic;
        wgf_circle circle = {wgf_dball_near_exp(i % 2 ? 1e-3 : -1e-3), 300001};
        wgf_dball quick[NODES];
        wgf_circle_work work;
        force(statistic, WGF_DOUBLE_SQUARING_ONLY, 0);
        assert_ok(statistic->ops->work(&work, statistic, circle.radius, *state), *state);
        assert_int_equal(check_nodes(quick, NODES, statistic, &circle, *state), NODES);
        sample_clear(&drawn);
    }
}

static wgf_status ask_by_squaring(void *query, wgf_context *ctx)
{
    wgf_statistic *statistic = NULL;
    wgf_lengths *lengths = wgf_lengths_new();
    arb_ptr tails = _arb_vec_init(2);
    wgf_status status = wgf_lengths_add(lengths, 20, 1, ctx);
    if (status == WGF_OK) {
        status = wgf_statistic_occurrences(&statistic, query, 0, lengths, ctx);
    }
    if (status == WGF_OK) {
        force(statistic, WGF_DOUBLE_SQUARING_ONLY, 0);
        status = wgf_statistic_tails(tails, tails + 1, statistic, 7, 3, ctx);
    }
    _arb_vec_clear(tails, 2);
    wgf_statistic_free(statistic);
    wgf_lengths_free(lengths);
    return status;
}

static void squaring_and_filters_can_be_cancelled(void **state)
{
    problem made = problem_make((problem_text){"ab", "ab,a$", .forbid = "bbb"});
    assert_true(cancel_at_each_poll(ask_by_squaring, made.query, *state) > 10);
    problem_clear(&made);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(doubles_hold_what_arb_finds),
        TEST(powers_near_one_keep_their_digits),
        TEST(roots_of_unity_are_in_their_balls),
        TEST(a_rare_letter_is_binomial),
        TEST(moments_reach_the_longest_text),
        TEST(far_nodes_share_a_ball_that_holds_them),
        TEST(bad_arguments_are_refused),
        TEST(slow_chains_agree_with_arb),
        TEST(squaring_and_filters_can_be_cancelled),
    };
    return RUN_TESTS(tests);
}
