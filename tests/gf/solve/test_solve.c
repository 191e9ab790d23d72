/* The solver's methods against each other and against iteration, on random systems. */
#include "gf/route.h"
#include "gf/series/series_internal.h"
#include "gf/solve/methods.h"
#include "gf/solve/modular/modular.h"
#include "lib/base/buffer.h"

#include "tests/support/problem.h"

static wgf_id random_coefficient(wgf_system *system, slong variables, test_random *random)
{
    const wgf_ring *ring = system->ring;
    fmpz_mpoly_t value;
    fmpz_t number;
    fmpz_mpoly_init(value, ring->ctx);
    fmpz_init(number);
    for (slong terms = random_between(random, 1, 2); terms > 0; terms--) {
        ulong exponents[4] = {0};
        for (slong v = 1; v <= variables; v++) {
            exponents[v] = (ulong)random_between(random, 0, 1);
        }
        fmpz_set_si(number, random_between(random, -3, 3));
        fmpz_pow_ui(number, number, random_between(random, 0, 9) == 0 ? 61 : 1);
        fmpz_mpoly_set_coeff_fmpz_ui(value, number, exponents, ring->ctx);
    }
    wgf_id id = wgf_coefficient(&system->coefficients, value);
    fmpz_mpoly_clear(value, ring->ctx);
    fmpz_clear(number);
    return id;
}

static wgf_system *random_system(test_random *random)
{
    wgf_ring *ring = wgf_ring_new();
    wgf_ring_add(ring, "z", WGF_ROLE_LENGTH, "");
    wgf_ring_add(ring, "x", WGF_ROLE_MARK, "");
    wgf_ring_add(ring, "y", WGF_ROLE_MARK, "");
    /* A third mark sends the system to expansion by minors. */
    if (random_between(random, 0, 1) == 1) {
        wgf_ring_add(ring, "w", WGF_ROLE_MARK, "");
    }
    wgf_system *system = wgf_system_new(ring);
    wgf_ring_release(ring);
    fmpz_mpoly_set_si(system->scale, random_between(random, 1, 4), ring->ctx);
    slong variables = random_between(random, 0, system->ring->count - 1);
    slong unknowns = random_between(random, 1, 7);
    for (slong unknown = 0; unknown < unknowns; unknown++) {
        for (slong terms = random_between(random, 1, 4); terms > 0; terms--) {
            wgf_id source = (wgf_id)random_between(random, WGF_NONE, unknowns - 1);
            wgf_id delay = (wgf_id)random_between(random, source >= unknown, 3);
            wgf_id coefficient = random_coefficient(system, delay > 0 ? variables : 0, random);
            wgf_system_add(system, (wgf_term){source, delay, coefficient});
        }
        wgf_system_end_equation(system);
    }
    return system;
}

/* The function by the direct solver, or NULL if that takes more than `work`. */
static wgf_formula *solved_directly(const wgf_system *system, double work, wgf_context *ctx)
{
    wgf_formula *function = NULL;
    assert_ok(wgf_solve_direct(&function, system, work, ctx), ctx);
    return function;
}

static void assert_modular(const wgf_formula *wanted, const wgf_system *system,
                           wgf_instructions instructions, wgf_context *ctx)
{
    wgf_formula *function = NULL;
    assert_ok(wgf_solve_modular(&function, NULL, system, instructions, ctx), ctx);
    assert_true(wgf_formula_equal(function, wanted));
    wgf_formula_free(function);
}

static void assert_iterated(const wgf_formula *function, const wgf_system *system, slong last,
                            wgf_context *ctx)
{
    wgf_array *expanded = NULL;
    wgf_array *iterated = NULL;
    assert_ok(wgf_formula_series(&expanded, function, last + 1, ctx), ctx);
    assert_ok(wgf_system_series(&iterated, system, (wgf_term_range){0, last, NULL}, NULL, ctx),
              ctx);
    for (slong n = 0; n <= last; n++) {
        assert_true(wgf_formula_equal(expanded->entries[n], iterated->entries[n]));
    }
    wgf_array_free(expanded);
    wgf_array_free(iterated);
}

static void methods_agree_with_every_set_of_instructions(void **state)
{
    test_random random = random_start(1);
    for (slong round = 0; round < test_rounds(200); round++) {
        wgf_system *system = random_system(&random);
        wgf_formula *eliminated = solved_directly(system, 1e12, *state);
        assert_non_null(eliminated);
        assert_iterated(eliminated, system, 12, *state);
        for (wgf_instructions set = WGF_PORTABLE; set <= wgf_best_instructions(); set++) {
            assert_modular(eliminated, system, set, *state);
        }
        assert_true(fmpz_mpoly_degree_si(eliminated->denominator, 0, system->ring->ctx) <=
                    wgf_system_order_bound(system));
        assert_ok(wgf_system_simplify(system, *state), *state);
        assert_modular(eliminated, system, wgf_best_instructions(), *state);
        wgf_formula_free(eliminated);
        wgf_system_free(system);
    }
}

static wgf_system *system_of(problem_text text, wgf_context *ctx)
{
    problem made = problem_make(text);
    wgf_system *system = NULL;
    wgf_method method = WGF_METHOD_TRANSFER;
    assert_ok(wgf_system_of_query(&system, &method, made.query, WORD_MAX, ctx), ctx);
    problem_clear(&made);
    return system;
}

static void methods_agree_on_queries(void **state)
{
    test_random random = random_start(2);
    for (slong round = 0; round < test_rounds(150); round++) {
        problem_storage storage;
        unsigned features = WITH_WEIGHTS | WITH_SYMBOLS | WITH_MARKOV | WITH_COUNTING;
        wgf_system *system = system_of(problem_random(&storage, features, &random), *state);
        wgf_formula *eliminated = solved_directly(system, 1e8, *state);
        if (eliminated != NULL) {
            assert_modular(eliminated, system, wgf_best_instructions(), *state);
        }
        wgf_formula_free(eliminated);
        wgf_system_free(system);
    }
}

static void many_words_on_any_number_of_threads(void **state)
{
    test_random random = random_start(3);
    wgf_buffer words = {0};
    for (int word = 0; word < 25; word++) {
        for (slong left = random_between(&random, 5, 9); left > 0; left--) {
            wgf_buffer_putc(&words, (char)('a' + random_between(&random, 0, 2)));
        }
        wgf_buffer_puts(&words, word < 24 ? "," : "");
    }
    wgf_system *system =
        system_of((problem_text){.alphabet = "abc", .patterns = wgf_buffer_text(&words)}, *state);
    assert_null(solved_directly(system, 1e6, *state));
    wgf_formula *function = NULL;
    assert_ok(wgf_solve(&function, system, *state), *state);
    assert_iterated(function, system, 100, *state);
    for (int threads = 3; threads > 0; threads--) {
        flint_set_num_threads(threads);
        assert_modular(function, system, WGF_PORTABLE, *state);
    }
    flint_set_num_threads(2);
    wgf_context_set_limit(*state, WGF_LIMIT_TERMS, 100);
    wgf_context_set_limit(*state, WGF_LIMIT_WORK, 100000000);
    assert_refused(wgf_solve(&function, system, *state), WGF_PAST_LIMIT, "series", *state);
    wgf_formula_free(function);
    wgf_system_free(system);
    wgf_buffer_clear(&words);
}

static wgf_status status_on_threads(const wgf_system *system, int threads, wgf_context *ctx)
{
    wgf_formula *function = NULL;
    flint_set_num_threads(threads);
    wgf_status status = wgf_solve_modular(&function, NULL, system, WGF_PORTABLE, ctx);
    flint_set_num_threads(2);
    wgf_formula_free(function);
    return status;
}

/* Many threads take many primes at once, which must not count against them. */
static void refusals_do_not_depend_on_threads(void **state)
{
    wgf_system *system =
        system_of((problem_text){.alphabet = "ab", .patterns = "aa", .where = "x=40"}, *state);
    slong refusals = 0;
    for (slong doublings = 0; doublings < 8; doublings++) {
        wgf_context_set_limit(*state, WGF_LIMIT_WORK, WORD(100000) << doublings);
        wgf_status alone = status_on_threads(system, 1, *state);
        assert_int_equal(status_on_threads(system, 16, *state), alone);
        refusals += alone == WGF_PAST_LIMIT;
    }
    assert_in_range(refusals, 1, 7);
    wgf_system_free(system);
}

/* The denominator of exactly k occurrences is that of none, to the power k + 1. */
static void primes_are_foreseen_under_conditions(void **state)
{
    wgf_system *system =
        system_of((problem_text){.alphabet = "ab", .patterns = "aa", .where = "x=300"}, *state);
    wgf_formula *function = NULL;
    assert_ok(wgf_solve(&function, system, *state), *state);
    wgf_compiled_system compiled;
    assert_ok(wgf_compiled_init(&compiled, system, WGF_PORTABLE, *state), *state);
    slong order = fmpz_mpoly_degree_si(function->denominator, 0, system->ring->ctx);
    slong needed = FLINT_ABS(fmpz_mpoly_max_bits(function->denominator)) / WGF_PRIME_BITS;
    assert_in_range((slong)wgf_compiled_primes(&compiled, order), needed / 2, 2 * needed);
    wgf_compiled_clear(&compiled);
    wgf_formula_free(function);
    wgf_system_free(system);
}

static void start_solver(wgf_modular_solver *solver, const wgf_system *system, wgf_context *ctx)
{
    assert_ok(wgf_modular_solver_init(solver, system, wgf_best_instructions(), ctx), ctx);
    assert_ok(wgf_probe_degrees(solver, ctx), ctx);
}

/* Two lanes may draw one prime, which the Chinese remainder theorem must not get twice. */
static void probed_images_serve_once_for_each_prime(void **state)
{
    problem_text text = {.alphabet = "ab",
                         .patterns = "aaaa",
                         .weights = "a=1000003,b=1",
                         .counting = WGF_COUNT_AVOID};
    wgf_system *system = system_of(text, *state);
    wgf_formula *function = solved_directly(system, 1e12, *state);
    wgf_modular_solver solver;
    start_solver(&solver, system, *state);
    for (int lane = 0; lane < WGF_LANES; lane++) {
        wgf_moduli_set(&solver.evaluators->moduli, lane, 33554393);
    }
    assert_ok(wgf_evaluate_proved(solver.evaluators, 1, *state), *state);
    fmpz *entries = _fmpz_vec_init(solver.grid.entries);
    assert_ok(wgf_lift_by_crt(entries, &solver, 6, *state), *state);
    assert_int_equal(solver.grid.order, 4);
    assert_true(fmpz_equal(entries + solver.grid.order, function->denominator->coeffs));
    _fmpz_vec_clear(entries, solver.grid.entries);
    wgf_modular_solver_clear(&solver);
    wgf_formula_free(function);
    wgf_system_free(system);
}

/* Small primes make lanes diverge all the time. */
static void diverged_lanes_are_run_again(void **state)
{
    static const ulong primes[WGF_LANES] = {11, 13, 17, 19, 23, 29, 31, 33554393};
    problem_text text = {.alphabet = "abc",
                         .patterns = "abab bcab ccacc baabb",
                         .weights = "a=2,b=3,c=5",
                         .counting = WGF_COUNT_AVOID};
    wgf_system *system = system_of(text, *state);
    wgf_formula *function = solved_directly(system, 1e12, *state);
    wgf_compiled_system compiled;
    wgf_evaluator evaluator;
    assert_ok(wgf_compiled_init(&compiled, system, wgf_best_instructions(), *state), *state);
    wgf_evaluator_init(&evaluator, &compiled);
    for (int lane = 0; lane < WGF_LANES; lane++) {
        wgf_moduli_set(&evaluator.moduli, lane, primes[lane]);
    }
    assert_ok(wgf_evaluate_proved(&evaluator, 1, *state), *state);
    assert_ok(wgf_evaluate_with_order(&evaluator, evaluator.order, *state), *state);
    int rescued = 0;
    for (int lane = 0; lane < WGF_LANES; lane++) {
        rescued += evaluator.massey.diverged[lane] && evaluator.lucky[lane];
        for (ulong k = 0; k <= (ulong)evaluator.order && evaluator.lucky[lane]; k++) {
            slong wanted = fmpz_mpoly_get_coeff_si_ui(function->denominator, &k, system->ring->ctx);
            assert_int_equal(((slong)evaluator.image.at[k][lane] - wanted) % (slong)primes[lane],
                             0);
        }
    }
    assert_true(rescued > 0);
    wgf_evaluator_clear(&evaluator);
    wgf_compiled_clear(&compiled);
    wgf_formula_free(function);
    wgf_system_free(system);
}

/* Modulo the weight of a letter, the words that hold it vanish, and the function's order falls. */
static void an_unlucky_prime_gives_no_function(void **state)
{
    problem_text text = {.alphabet = "ab", .patterns = "aaaa", .weights = "a=1000003,b=1"};
    wgf_system *system = system_of(text, *state);
    wgf_modular_solver solver;
    start_solver(&solver, system, *state);
    wgf_modular_function functions[] = {{.prime = 1000003, .seed = 1},
                                        {.prime = 33554393, .seed = 2}};
    assert_ok(wgf_interpolate(functions, WGF_LENGTH(functions), &solver, *state), *state);
    assert_null(functions[0].residues);
    assert_non_null(functions[1].residues);
    wgf_free(functions[1].residues);
    wgf_modular_solver_clear(&solver);
    wgf_system_free(system);
}

static void confirmation_catches_each_wrong_entry(void **state)
{
    wgf_system *system =
        system_of((problem_text){.alphabet = "ab", .patterns = "aaa abab"}, *state);
    wgf_modular_solver solver;
    start_solver(&solver, system, *state);
    slong count = solver.grid.entries;
    fmpz *entries = _fmpz_vec_init(count + 1);
    assert_ok(wgf_lift_by_crt(entries, &solver, 6, *state), *state);
    for (slong wrong = 0; wrong <= count; wrong++) {
        bool confirmed = false;
        fmpz_add_ui(entries + wrong, entries + wrong, 1);
        assert_ok(wgf_confirm(&confirmed, entries, &solver, *state), *state);
        assert_int_equal(confirmed, wrong == count);
        fmpz_sub_ui(entries + wrong, entries + wrong, 1);
    }
    _fmpz_vec_clear(entries, count + 1);
    wgf_modular_solver_clear(&solver);
    wgf_system_free(system);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(methods_agree_with_every_set_of_instructions),
        TEST(methods_agree_on_queries),
        TEST(many_words_on_any_number_of_threads),
        TEST(diverged_lanes_are_run_again),
        TEST(an_unlucky_prime_gives_no_function),
        TEST(confirmation_catches_each_wrong_entry),
        TEST(refusals_do_not_depend_on_threads),
        TEST(primes_are_foreseen_under_conditions),
        TEST(probed_images_serve_once_for_each_prime),
    };
    return RUN_TESTS(tests);
}
