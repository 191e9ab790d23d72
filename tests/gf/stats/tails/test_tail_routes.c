/* Each route, forced, must hold the exact rational tails and moments of random problems. */
#include <string.h>

#include "tests/gf/stats/general.h"
#include "tests/gf/stats/tails/force.h"
#include "tests/support/exact_pgf.h"

typedef struct {
    wgf_tail_method method;
    bool presence;
    bool rare;    /* longer words than usual, as the expansion needs */
    bool general; /* stars, anchors, clumps, filters and hidden sources */
    slong stop_step;
    slong longest;
    slong rounds;
    slong most_digits;
    slong least_sharp; /* the percentage of tails that must have their digits */
} trial;

typedef struct {
    problem_text text;
    problem made;
    wgf_lengths *lengths;
    wgf_statistic *statistic;
    fmpq_poly_t pgf;
} sample;

/* Adds some copies of a record of one or two texts, and multiplies the PGF by theirs. */
static void add_records(sample *drawn, const trial *rules, test_random *random, wgf_context *ctx)
{
    slong lengths[2];
    slong count = random_between(random, 1, 4) == 1 ? 2 : 1;
    slong copies =
        random_between(random, 0, 1) ? 1 : random_between(random, 1, rules->presence ? 40 : 3);
    fmpq_poly_t record;
    fmpq_poly_t one;
    fmpq_poly_init(record);
    fmpq_poly_init(one);
    fmpq_poly_one(record);
    for (slong i = 0; i < count; i++) {
        lengths[i] = random_between(random, 0, random_between(random, 0, 3) ? rules->longest : 8);
        exact_pgf(one, drawn->made.query, 0, lengths[i]);
        fmpq_poly_mul(record, record, one);
    }
    if (rules->presence && !fmpq_poly_is_zero(record)) {
        fmpq_poly_truncate(record, 1);
        fmpq_poly_si_sub(one, 1, record);
        fmpq_poly_shift_left(one, one, 1);
        fmpq_poly_add(record, record, one);
    }
    assert_ok(wgf_lengths_add_record(drawn->lengths, lengths, count, copies, ctx), ctx);
    fmpq_poly_pow(record, record, (ulong)copies);
    fmpq_poly_mul(drawn->pgf, drawn->pgf, record);
    fmpq_poly_clear(record);
    fmpq_poly_clear(one);
}

/* One or two words that end in a rare letter or hold several, and may overlap themselves. */
static problem_text rare_problem(problem_storage *storage, test_random *random)
{
    const char *weights[] = {NULL, "a=1/11,b=2/11", "a=1/50,b=1/7,c=0", "a=1/1000"};
    const wgf_counting countings[] = {0, WGF_COUNT_POSITIONS, WGF_COUNT_NON_OVERLAPPING};
    char *end = storage->patterns;
    for (slong words = random_between(random, 1, 2); words > 0; words--) {
        const char *letters = random_between(random, 0, 2) ? "aabbd." : "ab";
        *end++ = 'a';
        for (slong length = random_between(random, 2, 5); length > 0; length--) {
            *end++ = letters[random_between(random, 0, (slong)strlen(letters) - 1)];
        }
        *end++ = words > 1 ? ' ' : '\0';
    }
    problem_text text = {.alphabet = "abcd", .patterns = storage->patterns};
    text.counting = countings[random_between(random, 0, 2)];
    if (random_between(random, 0, 2) == 0) {
        text.markov = "1 2 5 4 1 1 3 7 2 1 9 3 1 0 6 8";
    } else {
        text.weights = weights[random_between(random, 0, 3)];
    }
    return text;
}

static void sample_clear(sample *drawn)
{
    wgf_statistic_free(drawn->statistic);
    wgf_lengths_free(drawn->lengths);
    fmpq_poly_clear(drawn->pgf);
    problem_clear(&drawn->made);
}

/* Returns false, with nothing to clear, if the filters leave no text of a length that was drawn. */
static bool draw(sample *drawn, problem_storage *storage, const trial *rules, test_random *random,
                 wgf_context *ctx)
{
    unsigned features = WITH_WEIGHTS | WITH_MARKOV | WITH_MOTIFS | WITH_COUNTING | WITH_RINGS;
    drawn->text = rules->general ? general_problem(storage, WITH_RINGS | WITH_CONDITIONS, random)
                  : rules->rare  ? rare_problem(storage, random)
                                 : problem_random(storage, features, random);
    drawn->text.counting |= WGF_COUNT_TOTAL;
    drawn->made = problem_make(drawn->text);
    drawn->lengths = wgf_lengths_new();
    fmpq_poly_init(drawn->pgf);
    fmpq_poly_one(drawn->pgf);
    for (slong i = random_between(random, 0, 1) ? 1 : 3; i > 0; i--) {
        add_records(drawn, rules, random, ctx);
    }
    drawn->statistic = NULL;
    if (fmpq_poly_is_zero(drawn->pgf)) {
        sample_clear(drawn);
        return false;
    }
    assert_ok((rules->presence ? wgf_statistic_presence : wgf_statistic_occurrences)(
                  &drawn->statistic, drawn->made.query, 0, drawn->lengths, ctx),
              ctx);
    return true;
}

static void check(bool holds, const sample *drawn, const char *what, slong k, const arb_t ball)
{
    if (!holds) {
        const wgf_lengths *lengths = wgf_matrix_of(drawn->statistic)->lengths;
        problem_print(drawn->text);
        for (slong i = 0; i < lengths->group_count; i++) {
            print_error("%ld texts of length %ld\n", lengths->groups[i].copies,
                        lengths->groups[i].length);
        }
        fail_msg("%s at %ld: %s", what, k, arb_get_str(ball, 20, ARB_STR_MORE));
    }
}

static void check_moments(const sample *drawn, const arb_t mean, const arb_t sd)
{
    fmpq_t exact;
    arb_t variance;
    fmpq_init(exact);
    arb_init(variance);
    exact_cumulant(exact, drawn->pgf, 1);
    check(arb_contains_fmpq(mean, exact), drawn, "the mean", 0, mean);
    exact_cumulant(exact, drawn->pgf, 2);
    arb_sqr(variance, sd, 1000);
    check(arb_contains_fmpq(variance, exact), drawn, "the deviation", 0, sd);
    fmpq_clear(exact);
    arb_clear(variance);
}

static void exact_tail(fmpq_t tail, const fmpq_poly_t pgf, slong first, slong last)
{
    fmpz_t sum;
    fmpz_init(sum);
    for (slong k = FLINT_MAX(first, 0); k <= FLINT_MIN(last, fmpq_poly_degree(pgf)); k++) {
        fmpz_add(sum, sum, fmpq_poly_numref(pgf) + k);
    }
    fmpq_set_fmpz_frac(tail, sum, fmpq_poly_denref(pgf));
    fmpz_clear(sum);
}

/* Returns whether both tails have their digits. */
static bool check_tails(const sample *drawn, slong k, slong digits, bool promised, wgf_context *ctx)
{
    arb_ptr tails = _arb_vec_init(2);
    fmpq_t exact;
    fmpq_init(exact);
    wgf_status status = wgf_statistic_tails(tails, tails + 1, drawn->statistic, k, digits, ctx);
    check(status == WGF_OK || !promised, drawn, wgf_context_message(ctx), k, tails);
    bool sharp = status == WGF_OK;
    for (int i = 0; i < 2 && status == WGF_OK; i++) {
        exact_tail(exact, drawn->pgf, i == 0 ? k : 0, i == 0 ? WORD_MAX : k);
        check(arb_contains_fmpq(tails + i, exact), drawn, i == 0 ? "at least" : "at most", k,
              tails + i);
        sharp = sharp && ball_has_digits(tails + i, digits);
        check(sharp || !promised, drawn, "too few digits", k, tails + i);
    }
    fmpq_clear(exact);
    _arb_vec_clear(tails, 2);
    return sharp;
}

/* Near the mean, anywhere, and at both ends of the range. */
static slong draw_k(const sample *drawn, int monomial, test_random *random)
{
    slong most = fmpq_poly_degree(drawn->pgf);
    slong least = 0;
    while (fmpz_is_zero(fmpq_poly_numref(drawn->pgf) + least)) {
        least++;
    }
    slong mean = arf_get_si(arb_midref(drawn->statistic->mean), ARF_RND_NEAR);
    const slong centres[] = {mean, random_between(random, least, most), least, most};
    return centres[monomial] + random_between(random, -1, 1);
}

static void run_trial(trial rules, uint64_t salt, wgf_context *ctx)
{
    test_random random = random_start(salt);
    bool promised = rules.stop_step == 0 && rules.method != WGF_DOUBLE_ITERATION_ONLY &&
                    rules.method != WGF_EXPANSION_ONLY && rules.method != WGF_DOUBLE_SQUARING_ONLY;
    slong rounds = test_rounds(rules.rounds);
    slong sharp = 0;
    arb_ptr moments = _arb_vec_init(2);
    for (slong round = 0; round < rounds; round++) {
        problem_storage storage;
        sample drawn;
        while (!draw(&drawn, &storage, &rules, &random, ctx)) {
        }
        slong digits = random_between(&random, 1, rules.most_digits);
        wgf_statistic *statistic = drawn.statistic;
        force(statistic, rules.method, rules.stop_step);
        wgf_matrix_of(statistic)->instructions =
            (wgf_instructions)(round % (wgf_best_instructions() + 1));
        assert_ok(statistic->ops->moments_in_doubles(moments, moments + 1, statistic, digits, ctx),
                  ctx);
        check_moments(&drawn, moments, moments + 1);
        assert_ok(statistic->ops->moments_in_arb(moments, moments + 1, statistic,
                                                 (wgf_effort){8, 24, 1}, ctx),
                  ctx);
        check_moments(&drawn, moments, moments + 1);
        force(statistic, rules.method, 0);
        assert_ok(wgf_statistic_moments(moments, moments + 1, statistic, digits, ctx), ctx);
        check_moments(&drawn, moments, moments + 1);
        assert_true(ball_has_digits(moments, digits) && ball_has_digits(moments + 1, digits));
        force(statistic, rules.method, rules.stop_step);
        for (int monomial = 0; monomial < 4; monomial++) {
            sharp += check_tails(&drawn, draw_k(&drawn, monomial, &random), digits, promised, ctx);
        }
        sample_clear(&drawn);
    }
    _arb_vec_clear(moments, 2);
    assert_in_range(100 * sharp / (4 * rounds), rules.least_sharp, 100);
}

static void the_chosen_routes_give_the_digits(void **state)
{
    run_trial((trial){.longest = 80, .rounds = 24, .most_digits = 25, .least_sharp = 100}, 1,
              *state);
    run_trial(
        (trial){.rare = true, .longest = 80, .rounds = 4, .most_digits = 14, .least_sharp = 100}, 4,
        *state);
}

static void iterations_in_doubles_hold_the_exact_tails(void **state)
{
    trial rules = {.longest = 100, .rounds = 36, .most_digits = 8, .least_sharp = 70};
    rules.method = WGF_DOUBLE_ITERATION_ONLY;
    run_trial(rules, 2, *state);
}

static void squares_in_doubles_hold_the_exact_tails(void **state)
{
    trial rules = {.longest = 100, .rounds = 30, .most_digits = 8, .least_sharp = 70};
    rules.method = WGF_DOUBLE_SQUARING_ONLY;
    run_trial(rules, 12, *state);
}

static void expansions_hold_the_exact_tails(void **state)
{
    trial rules = {.rare = true, .longest = 100, .rounds = 24, .most_digits = 8, .least_sharp = 35};
    rules.method = WGF_EXPANSION_ONLY;
    run_trial(rules, 3, *state);
}

/* Only an iteration that has not converged puts the bound on its residual to the test. */
static void iterations_cut_short_still_hold_them(void **state)
{
    for (slong stop = 4; stop <= 16; stop += 4) {
        trial rules = {WGF_DOUBLE_ITERATION_ONLY, .stop_step = stop, .longest = 60, .rounds = 9,
                       .most_digits = 3,          .least_sharp = 10};
        run_trial(rules, (uint64_t)stop, *state);
        rules.method = WGF_EXPANSION_ONLY;
        rules.rare = true;
        run_trial(rules, (uint64_t)stop + 2, *state);
        rules = (trial){WGF_ARB_ITERATION_ONLY, .stop_step = stop, .longest = 60, .rounds = 3,
                        .most_digits = 3};
        run_trial(rules, (uint64_t)stop + 1, *state);
    }
}

static void the_iteration_in_arb_gives_the_digits(void **state)
{
    trial rules = {.longest = 80, .rounds = 8, .most_digits = 12, .least_sharp = 100};
    rules.method = WGF_ARB_ITERATION_ONLY;
    run_trial(rules, 6, *state);
}

static void matrix_powers_give_the_digits(void **state)
{
    trial rules = {.longest = 30, .rounds = 6, .most_digits = 8, .least_sharp = 100};
    rules.method = WGF_MATRIX_POWERS_ONLY;
    run_trial(rules, 7, *state);
}

static void presence_gives_the_digits(void **state)
{
    trial rules = {
        .presence = true, .longest = 50, .rounds = 40, .most_digits = 25, .least_sharp = 100};
    run_trial(rules, 10, *state);
    rules = (trial){WGF_DOUBLE_ITERATION_ONLY, .presence = true, .longest = 50, .rounds = 20,
                    .most_digits = 6,          .least_sharp = 70};
    run_trial(rules, 11, *state);
}

static void every_route_holds_the_tails_of_general_problems(void **state)
{
    const trial trials[] = {
        {WGF_ANY_METHOD, .rounds = 20, .least_sharp = 100},
        {WGF_ANY_METHOD, .presence = true, .rounds = 20, .least_sharp = 100},
        {WGF_DOUBLE_ITERATION_ONLY, .rounds = 30, .least_sharp = 50},
        {WGF_DOUBLE_ITERATION_ONLY, .stop_step = 7, .rounds = 20, .least_sharp = 5},
        {WGF_DOUBLE_SQUARING_ONLY, .rounds = 30, .least_sharp = 70},
        {WGF_ARB_ITERATION_ONLY, .rounds = 6, .least_sharp = 100},
        {WGF_ARB_ITERATION_ONLY, .stop_step = 7, .rounds = 6},
        {WGF_MATRIX_POWERS_ONLY, .rounds = 6, .least_sharp = 100},
    };
    for (slong i = 0; i < WGF_LENGTH(trials); i++) {
        trial rules = trials[i];
        rules.general = true;
        rules.longest = rules.method >= WGF_ARB_ITERATION_ONLY ? 40 : 90;
        rules.most_digits = 8;
        run_trial(rules, (uint64_t)(20 + i), *state);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_chosen_routes_give_the_digits),
        TEST(iterations_in_doubles_hold_the_exact_tails),
        TEST(squares_in_doubles_hold_the_exact_tails),
        TEST(expansions_hold_the_exact_tails),
        TEST(iterations_cut_short_still_hold_them),
        TEST(the_iteration_in_arb_gives_the_digits),
        TEST(matrix_powers_give_the_digits),
        TEST(presence_gives_the_digits),
        TEST(every_route_holds_the_tails_of_general_problems),
    };
    return RUN_TESTS(tests);
}
