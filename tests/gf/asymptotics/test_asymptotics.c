#include "gf/asymptotics/asymptotics.h"

#include <string.h>

#include WGF_ARB_HEADER(arb_poly.h)

#include "gf/asymptotics/perron.h"
#include "gf/gf.h"
#include "lib/base/buffer.h"
#include "tests/gf/stats/general.h"
#include "tests/support/cancelling.h"
#include "tests/support/problem.h"

enum {
    PRECISION = 1024,
    AVOID = WGF_COUNT_AVOID,
    CIRCULAR = WGF_COUNT_CIRCULAR
};

static wgf_asymptotics *asymptotics_of(problem_text text, slong digits, wgf_context *ctx)
{
    problem made = problem_make(text);
    wgf_asymptotics *result = NULL;
    assert_ok(wgf_asymptotics_new(&result, made.query, digits, ctx), ctx);
    problem_clear(&made);
    return result;
}

/* `wanted` is a decimal, perhaps with a radius. 0 must be met exactly. */
static void assert_ball(const arb_t ball, const char *wanted)
{
    arb_t value;
    arb_init(value);
    assert_int_equal(arb_set_str(value, wanted, PRECISION), 0);
    if (!arb_overlaps(ball, value) || arb_rel_accuracy_bits(ball) < 100) {
        fail_msg("%s is not %s", arb_get_str(ball, 30, 0), wanted);
    }
    arb_clear(value);
}

static void closed_forms_are_met(void **state)
{
    static const char *const golden = "1.618033988749894848204586834365638 +/- 1e-33";
    static const char *const root_two = "1.414213562373095048801688724209698 +/- 1e-33";
    const struct {
        problem_text text;
        const char *growth;
        slong power;
        const char *constants[7];
    } cases[] = {
        {{"ab", "aa", .counting = AVOID},
         golden,
         0,
         {"1.1708203932499369089227521006194 +/- 1e-31"}},
        {{"ab", "aa", .counting = AVOID | CIRCULAR}, golden, 0, {"1"}},
        {{"ab", "ab", .counting = AVOID}, "1", 1, {"1"}},
        {{"abc", "ba ca cb", .counting = AVOID}, "1", 2, {"0.5"}},
        {{"abc", "b", .where = "x=3"}, "2", 3, {"0.020833333333333333333333333333333 +/- 1e-33"}},
        {{"ab", "aa bb", .counting = AVOID}, "1", 0, {"2"}},
        {{"ab", "aa bb", .counting = AVOID | CIRCULAR}, "1", 0, {"2", "0"}},
        {{"abc", "aa bb cc bc cb", .counting = AVOID},
         root_two,
         0,
         {"2", "2.121320343559642573202533086314547 +/- 1e-33"}},
        {{"ab", "a b", .where = "x1%3=1,x2%3=1"},
         "2",
         0,
         {"0", "0", "0.3333333333333333333333333333333333 +/- 1e-33"}},
        {{"abcde", "a[^b],b[^a],c[^d],d[^e],e[^c]", .counting = AVOID | CIRCULAR},
         "1",
         0,
         {"5", "0", "2", "3", "2", "0"}},
        {{"ab", "a", "a=1/4", .counting = AVOID}, "0.75", 0, {"1"}},
        {{"ab", "b", .markov = "3 1 1 3", .counting = AVOID},
         "0.75",
         0,
         {"0.6666666666666666666666666666666667 +/- 1e-33"}},
        {{"ab", "aa bb", .where = "x1>=1"}, "2", 0, {"1"}},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        wgf_asymptotics *result = asymptotics_of(cases[i].text, 32, *state);
        assert_ball(wgf_asymptotics_growth(result), cases[i].growth);
        assert_int_equal(wgf_asymptotics_power(result), cases[i].power);
        assert_int_equal(wgf_asymptotics_zero_from(result), -1);
        slong period = 0;
        while (cases[i].constants[period] != NULL) {
            period++;
        }
        assert_int_equal(wgf_asymptotics_period(result), period);
        for (slong residue = 0; residue < period; residue++) {
            assert_ball(wgf_asymptotics_constant(result, residue), cases[i].constants[residue]);
        }
        wgf_asymptotics_free(result);
    }
}

static void finite_languages_end(void **state)
{
    const char *squares = "aa bb abab baba";
    wgf_asymptotics *result =
        asymptotics_of((problem_text){"ab", squares, .counting = AVOID}, 6, *state);
    assert_int_equal(wgf_asymptotics_zero_from(result), 4);
    assert_true(arb_is_zero(wgf_asymptotics_growth(result)));
    assert_true(arb_is_zero(wgf_asymptotics_constant(result, 0)));
    wgf_asymptotics_free(result);
    result = asymptotics_of((problem_text){"ab", "a aa", .where = "x1=1,x2=1"}, 6, *state);
    assert_int_equal(wgf_asymptotics_zero_from(result), 0);
    wgf_asymptotics_free(result);
}

/* In each case a tolerance of fewer than 100 digits would decide wrongly. */
static void near_misses_are_told_apart(void **state)
{
    wgf_asymptotics *result = asymptotics_of(
        (problem_text){"ab", "ba", "a=1,b=1+1/10^100", .counting = AVOID}, 32, *state);
    assert_int_equal(wgf_asymptotics_power(result), 0);
    assert_ball(wgf_asymptotics_constant(result, 0), "1e100 +/- 1e60");
    wgf_asymptotics_free(result);
    const char *two_loops = "aa bb ac bc ca cb";
    result = asymptotics_of(
        (problem_text){"abc", two_loops, "a=1,b=1,c=1+1/10^100", .counting = AVOID | CIRCULAR}, 32,
        *state);
    assert_int_equal(wgf_asymptotics_period(result), 1);
    wgf_asymptotics_free(result);
    result = asymptotics_of((problem_text){"ab", "aa bb", "a=1,b=1+1/10^100", .counting = AVOID},
                            32, *state);
    assert_int_equal(wgf_asymptotics_period(result), 2);
    wgf_asymptotics_free(result);
}

static void univariate(arb_poly_t result, const fmpz_mpoly_t polynomial,
                       const wgf_formula *function)
{
    fmpz_poly_t exact;
    fmpz_poly_init(exact);
    assert_true(fmpz_mpoly_get_fmpz_poly(exact, polynomial, 0, wgf_formula_mpoly_ctx(function)));
    arb_poly_set_fmpz_poly(result, exact, PRECISION);
    fmpz_poly_clear(exact);
}

static void keep_every_other(arb_poly_t polynomial, slong first)
{
    slong kept = 0;
    for (slong i = first; i < polynomial->length; i += 2) {
        arb_swap(polynomial->coeffs + kept++, polynomial->coeffs + i);
    }
    arb_poly_truncate(polynomial, kept);
}

/* The coefficient of z^n, by the halving of Bostan and Mori in balls. It looks at no pole. */
static void far_term(arb_t term, const wgf_formula *function, slong n)
{
    arb_poly_t parts[3];
    for (int i = 0; i < 3; i++) {
        arb_poly_init(parts[i]);
    }
    univariate(parts[0], wgf_formula_numerator(function), function);
    univariate(parts[1], wgf_formula_denominator(function), function);
    for (; n > 0; n /= 2) {
        arb_poly_set(parts[2], parts[1]);
        for (slong i = 1; i < parts[2]->length; i += 2) {
            arb_neg(parts[2]->coeffs + i, parts[2]->coeffs + i);
        }
        for (int i = 0; i < 2; i++) {
            slong length = parts[i]->length + parts[2]->length;
            arb_poly_mullow_classical(parts[i], parts[i], parts[2], length, PRECISION);
            keep_every_other(parts[i], i == 0 ? n % 2 : 0);
        }
    }
    arb_poly_get_coeff_arb(term, parts[0], 0);
    arb_div(term, term, parts[1]->coeffs, PRECISION);
    for (int i = 0; i < 3; i++) {
        arb_poly_clear(parts[i]);
    }
}

static bool matches_far_term(const wgf_asymptotics *result, const wgf_formula *function, slong n)
{
    arb_t ratio;
    arb_t divisor;
    arb_init(ratio);
    arb_init(divisor);
    far_term(ratio, function, n);
    arb_pow_ui(divisor, wgf_asymptotics_growth(result), n, PRECISION);
    arb_div(ratio, ratio, divisor, PRECISION);
    arb_ui_pow_ui(divisor, n, wgf_asymptotics_power(result), PRECISION);
    arb_div(ratio, ratio, divisor, PRECISION);
    arb_srcptr constant = wgf_asymptotics_constant(result, n % wgf_asymptotics_period(result));
    if (!arb_is_zero(constant)) {
        arb_div(ratio, ratio, constant, PRECISION);
        arb_sub_ui(ratio, ratio, 1, PRECISION);
    }
    arb_set_str(divisor, "0 +/- 1e-9", PRECISION);
    bool matches = arb_contains(divisor, ratio);
    arb_clear(ratio);
    arb_clear(divisor);
    return matches;
}

/* No shorter period fits, and not every constant is 0. */
static bool is_tight(const wgf_asymptotics *result)
{
    slong period = wgf_asymptotics_period(result);
    bool is_zero = true;
    for (slong shift = 1; shift <= period; shift++) {
        bool repeats = shift < period;
        for (slong i = 0; i < period; i++) {
            arb_srcptr constant = wgf_asymptotics_constant(result, i);
            repeats &=
                arb_overlaps(constant, wgf_asymptotics_constant(result, (i + shift) % period));
            is_zero &= arb_is_zero(constant);
        }
        if (repeats) {
            return false;
        }
    }
    return !is_zero;
}

typedef struct {
    slong periodic;
    slong repeated;
} tally;

static void compare_with_far_terms(tally *seen, problem_text text, wgf_context *ctx)
{
    problem made = problem_make(text);
    wgf_asymptotics *result = NULL;
    wgf_formula *function = NULL;
    arb_t growth;
    arb_init(growth);
    assert_ok(wgf_asymptotics_new(&result, made.query, 40, ctx), ctx);
    assert_ok(wgf_growth(growth, made.query, 10, ctx), ctx);
    for (slong count = 0; count < wgf_query_counts(made.query); count++) {
        char any[32];
        snprintf(any, sizeof any, "%s>=0", wgf_query_variable(made.query, count));
        if (wgf_query_is_free(made.query, count)) {
            assert_ok(wgf_query_where(made.query, any, ctx), ctx);
        }
    }
    assert_ok(wgf_gf(&function, NULL, made.query, WGF_METHOD_AUTO, ctx), ctx);
    bool agrees =
        arb_overlaps(growth, wgf_asymptotics_growth(result)) && arb_rel_accuracy_bits(growth) > 33;
    if (wgf_asymptotics_zero_from(result) < 0) {
        for (slong i = 0; i <= wgf_asymptotics_period(result); i++) {
            agrees = agrees && matches_far_term(result, function, WORD(1000000000000000) + i);
        }
        agrees = agrees && is_tight(result);
    }
    if (!agrees) {
        problem_print(text);
        fail();
    }
    seen->periodic += wgf_asymptotics_period(result) > 1;
    seen->repeated += wgf_asymptotics_power(result) > 0;
    arb_clear(growth);
    wgf_formula_free(function);
    wgf_asymptotics_free(result);
    problem_clear(&made);
}

static void random_questions_agree_with_far_terms(void **state)
{
    test_random random = random_start(32);
    tally seen = {0};
    for (slong round = 0; round < test_rounds(120); round++) {
        problem_storage storage;
        unsigned features = WITH_EVERYTHING & ~(WITH_SYMBOLS | WITH_COMPARISONS);
        compare_with_far_terms(&seen, problem_random(&storage, features, &random), *state);
    }
    assert_true(seen.repeated > 0);
}

/* Walks in sparse graphs have short cycles of many lengths, side by side and in a row. */
static void walks_in_random_graphs_agree_with_far_terms(void **state)
{
    test_random random = random_start(33);
    tally seen = {0};
    for (slong round = 0; round < test_rounds(200); round++) {
        wgf_buffer steps = {0};
        for (int from = 'a'; from <= 'h'; from++) {
            int to = 'a' + (int)random_between(&random, 0, 7);
            int other =
                random_between(&random, 0, 2) == 0 ? 'a' + (int)random_between(&random, 0, 7) : to;
            wgf_buffer_printf(&steps, "%c[^%c%c] ", from, to, other);
        }
        wgf_buffer_truncate(&steps, steps.length - 1);
        problem_text text = {"abcdefgh", steps.bytes,
                             .counting = AVOID | (round % 2 ? CIRCULAR : 0)};
        compare_with_far_terms(&seen, text, *state);
        wgf_buffer_clear(&steps);
    }
    assert_true(seen.periodic > 20 && seen.repeated > 5);
}

/* Walks on the square lattice without loops of up to four steps grow as the root of
 * x^3 - 2 x^2 - 2 x - 1. */
static void iteration_encloses_the_growth_at_every_stage(void **state)
{
    const char *loops = "NS SN EW WE NESW ESWN SWNE WNES NWSE WSEN SENW ENWS";
    problem made = problem_make((problem_text){"NSEW", loops, .counting = AVOID});
    wgf_blocks blocks;
    assert_ok(wgf_blocks_init(&blocks, made.query, *state), *state);
    arb_t growth;
    arb_init(growth);
    for (slong budget = 0; budget < 1000000; budget = 3 * budget + 100) {
        assert_ok(wgf_perron_bounds(growth, &blocks, 200, (double)budget, *state), *state);
        arb_t value;
        arb_init(value);
        arb_sub_ui(value, growth, 2, PRECISION);
        for (ulong next = 2; next > 0; next--) {
            arb_mul(value, value, growth, PRECISION);
            arb_sub_ui(value, value, next, PRECISION);
        }
        assert_true(arb_contains_zero(value));
        arb_clear(value);
    }
    assert_true(arb_rel_accuracy_bits(growth) >= 200);
    arb_clear(growth);
    wgf_blocks_clear(&blocks);
    problem_clear(&made);
}

static void questions_without_an_answer_are_refused(void **state)
{
    const struct {
        problem_text text;
        const char *reason;
    } cases[] = {
        {{"ab", "aa", "a=p,b=1-p", .counting = AVOID}, "symbols"},
        {{"ab", "aa", "a=-1,b=2", .counting = AVOID}, "negative"},
        {{"ab", "aa ab", .where = "x1>x2"}, "series"},
    };
    arb_t growth;
    arb_init(growth);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        problem made = problem_make(cases[i].text);
        wgf_asymptotics *result = NULL;
        assert_refused(wgf_asymptotics_new(&result, made.query, 6, *state), WGF_BAD_INPUT,
                       cases[i].reason, *state);
        assert_refused(wgf_growth(growth, made.query, 6, *state), WGF_BAD_INPUT, cases[i].reason,
                       *state);
        problem_clear(&made);
    }
    arb_clear(growth);
}

static wgf_status ask_for_both(void *query, wgf_context *ctx)
{
    wgf_asymptotics *result = NULL;
    arb_t growth;
    arb_init(growth);
    wgf_status status = wgf_growth(growth, query, 40, ctx);
    status = status == WGF_OK ? wgf_asymptotics_new(&result, query, 40, ctx) : status;
    assert_int_equal(result != NULL, status == WGF_OK);
    wgf_asymptotics_free(result);
    arb_clear(growth);
    return status;
}

/* A constant that is 0, a pole of order 3, and a long cycle on which iteration gives way to F. */
static void every_stage_can_be_cancelled(void **state)
{
    const problem_text texts[] = {
        {"ab", "aa bb", .counting = AVOID | CIRCULAR},
        {"ab", "aa", .where = "x=2"},
        {"ab", "a bb", .where = "x1%40=0,x2=0"},
    };
    for (slong i = 0; i < WGF_LENGTH(texts); i++) {
        problem made = problem_make(texts[i]);
        assert_true(cancel_at_each_poll(ask_for_both, made.query, *state) > 10);
        problem_clear(&made);
    }
}

static void the_growth_rate_alone_is_offered_as_a_remedy(void **state)
{
    problem made = problem_make((problem_text){"ab", "a.{8}b", .counting = AVOID});
    wgf_asymptotics *result = NULL;
    wgf_context_set_limit(*state, WGF_LIMIT_STATES, 50);
    assert_int_equal(wgf_asymptotics_new(&result, made.query, 6, *state), WGF_PAST_LIMIT);
    assert_null(strchr(wgf_context_cause(*state), ';'));
    assert_contains(wgf_context_remedy(*state), "; the growth rate alone (--growth-only)");
    assert_int_equal(wgf_context_passed_limit(*state), WGF_LIMIT_STATES);
    problem_clear(&made);
}

static void general_problems_agree_with_far_terms(void **state)
{
    static const char *const conditions[] = {"x1=0", "x1=1", "x1%2=0 or x1=1", "x1>=0"};
    test_random random = random_start(33);
    tally seen = {0};
    for (slong round = 0; round < test_rounds(80); round++) {
        problem_storage storage;
        problem_text text = general_problem(&storage, WITH_RINGS | WITH_CONDITIONS, &random);
        text.where = GENERAL_PICK(conditions, &random);
        compare_with_far_terms(&seen, text, *state);
    }
    assert_true(seen.repeated > 0 && seen.periodic > 0);
}

/* a(0) is 1/2, and a(n) is 2^(n - 1) for the weight 2 of a letter. */
static void the_empty_text_may_weigh_a_fraction(void **state)
{
    problem_text text = {"ab", "b", .model = "start s 1/2\ns a s 2\ns b s 4\n", .counting = AVOID};
    wgf_asymptotics *result = asymptotics_of(text, 32, *state);
    assert_ball(wgf_asymptotics_growth(result), "2");
    assert_ball(wgf_asymptotics_constant(result, 0), "0.5");
    wgf_asymptotics_free(result);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(every_stage_can_be_cancelled),
        TEST(the_growth_rate_alone_is_offered_as_a_remedy),
        TEST(closed_forms_are_met),
        TEST(finite_languages_end),
        TEST(near_misses_are_told_apart),
        TEST(random_questions_agree_with_far_terms),
        TEST(walks_in_random_graphs_agree_with_far_terms),
        TEST(iteration_encloses_the_growth_at_every_stage),
        TEST(questions_without_an_answer_are_refused),
        TEST(general_problems_agree_with_far_terms),
        TEST(the_empty_text_may_weigh_a_fraction),
    };
    return RUN_TESTS(tests);
}
