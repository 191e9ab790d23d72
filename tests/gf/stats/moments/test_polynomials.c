/* The moments as polynomials in n, and each way to the binomial moments, on general problems. */
#include <math.h>

#include "gf/stats/moments/transfer/binomial.h"
#include "tests/gf/stats/general.h"
#include "tests/gf/stats/moments/linear_value.h"
#include "tests/support/cancelling.h"

enum {
    ORDERS = 3,
    FAR = 600
};

/* How far a form is from the value at one length; 0 only if they are equal, and NaN if a
 * coefficient oscillates. */
static double distance(const wgf_moments *forms, const wgf_moments *values, wgf_moment_index at)
{
    const wgf_array *wanted = wgf_moments_get(values, at.kind, WGF_PART_VALUE);
    wgf_formula *gap = wgf_formula_new(wanted->ring);
    bool oscillates = false;
    for (slong power = ORDERS; power >= 0 && !oscillates; power--) {
        const wgf_array *array = wgf_moments_coefficients(forms, at.kind, power);
        const wgf_formula *next = array != NULL ? wgf_array_entry(array, at.row, at.column) : gap;
        oscillates = next == NULL;
        if (array != NULL && !oscillates) {
            linear_value(gap, gap, next, wgf_moments_length(values));
        }
    }
    wgf_formula_sub(gap, gap, wgf_array_entry(wanted, at.row, at.column));
    fmpq_t number;
    fmpq_init(number);
    assert_true(wgf_formula_get_fmpq(number, gap));
    double size = fmpq_is_zero(number) ? 0 : fmax(fabs(fmpq_get_d(number)), 1e-300);
    fmpq_clear(number);
    wgf_formula_free(gap);
    return oscillates ? NAN : size;
}

static bool hold_at(const wgf_moments *forms, const wgf_query *query, slong length,
                    wgf_context *ctx)
{
    wgf_moments *values = NULL;
    assert_ok(wgf_moments_at(&values, query, length, ORDERS, ctx), ctx);
    bool hold = true;
    for (wgf_moment_kind kind = 0; kind <= WGF_MOMENT_CUMULANTS; kind++) {
        slong columns = wgf_moments_columns(forms, kind);
        for (slong i = 0; i < forms->rows * columns; i++) {
            wgf_moment_index at = {kind, i / columns, i % columns};
            slong from = wgf_moment_exact_from(forms, at);
            double gap = distance(forms, values, at);
            bool is_exact = from != WGF_NEVER && length >= from;
            hold = hold && (is_exact ? gap == 0 : length < FAR || !(gap > 1e-6));
        }
    }
    wgf_moments_free(values);
    return hold;
}

static void forms_are_exact_or_limits_as_they_say(void **state)
{
    test_random random = random_start(1);
    slong nonlinear = 0;
    for (slong round = 0; round < test_rounds(40); round++) {
        problem_storage storage;
        problem_text text = general_problem(&storage, WITH_RINGS, &random);
        problem made = problem_make(text);
        wgf_moments *forms = NULL;
        assert_ok(wgf_moments_polynomial(&forms, made.query, ORDERS, *state), *state);
        bool hold = hold_at(forms, made.query, FAR + round % 6, *state);
        for (slong length = 0; length < 12; length++) {
            hold = hold && hold_at(forms, made.query, length, *state);
        }
        if (!hold) {
            problem_print(text);
            fail();
        }
        nonlinear += wgf_moments_nonlinear_degree(forms, WGF_MOMENT_COVARIANCE) > 0;
        wgf_moments_free(forms);
        problem_clear(&made);
    }
    assert_true(nonlinear > 0);
}

/* With chance p the count is binomial, of n - 1 trials with the chance 1 - p; and else it is 0. */
static void an_anchored_star_has_a_quadratic_variance(void **state)
{
    problem made = problem_make((problem_text){"ab", "^a.*b", .weights = "a=p"});
    wgf_moments *forms = NULL;
    assert_refused(wgf_moments_linear(&forms, made.query, 0, *state), WGF_BAD_INPUT, "not linear",
                   *state);
    assert_ok(wgf_moments_polynomial(&forms, made.query, 0, *state), *state);
    assert_formula(wgf_moments_get(forms, WGF_MOMENT_MEAN, WGF_PART_RATE)->entries[0], "p*(1-p)");
    assert_formula(wgf_moments_coefficients(forms, WGF_MOMENT_COVARIANCE, 2)->entries[0],
                   "p*(1-p)^3");
    assert_null(wgf_moments_coefficients(forms, WGF_MOMENT_COVARIANCE, 3));
    assert_int_equal(wgf_moments_exact_from(forms), 1);
    wgf_moments_free(forms);
    assert_ok(wgf_moments_at(&forms, made.query, 1000000000000000001, 0, *state), *state);
    assert_formula(wgf_moments_get(forms, WGF_MOMENT_COVARIANCE, WGF_PART_VALUE)->entries[0],
                   "p*(1-p)^3*10^36 + p^2*(1-p)*10^18");
    wgf_moments_free(forms);
    problem_clear(&made);
}

/* The lasting weights give the same moments, up to a factor. */
static void compare_lasting(const fmpz_mpoly_struct *wanted, const wgf_taylor *taylor, slong length,
                            wgf_context *ctx)
{
    const wgf_ring *ring = taylor->weights->ring;
    wgf_lasting lasting;
    fmpz_mpoly_struct *found = NULL;
    fmpz_mpoly_struct *products = wgf_polynomials_new(2, ring);
    assert_ok(wgf_lasting_init(&lasting, taylor, ctx), ctx);
    assert_ok(wgf_binomial_by_lasting(&found, taylor, &lasting, length, ctx), ctx);
    assert_int_equal(found->length == 0, wanted->length == 0);
    for (slong k = 1; k < taylor->monomials; k++) {
        fmpz_mpoly_mul(products, found + k, wanted, ring->ctx);
        fmpz_mpoly_mul(products + 1, found, wanted + k, ring->ctx);
        assert_true(fmpz_mpoly_equal(products, products + 1, ring->ctx));
    }
    wgf_polynomials_free(products, 2, ring);
    wgf_polynomials_free(found, taylor->monomials, ring);
    wgf_lasting_clear(&lasting);
}

static void compare_ways(const wgf_taylor *taylor, slong length, wgf_context *ctx)
{
    const wgf_ring *ring = taylor->weights->ring;
    fmpz_mpoly_struct *iterated = NULL;
    fmpz_mpoly_struct *recurred = NULL;
    assert_ok(wgf_binomial_by_iteration(&iterated, taylor, length, length, ctx), ctx);
    assert_ok(wgf_binomial_by_recurrence(&recurred, taylor, length, ctx), ctx);
    for (slong k = 0; k < taylor->monomials; k++) {
        assert_true(fmpz_mpoly_equal(iterated + k, recurred + k, ring->ctx));
    }
    compare_lasting(iterated, taylor, length, ctx);
    wgf_polynomials_free(iterated, taylor->monomials, ring);
    wgf_polynomials_free(recurred, taylor->monomials, ring);
}

static void recurrences_agree_with_iteration(void **state)
{
    test_random random = random_start(2);
    for (slong round = 0; round < test_rounds(40); round++) {
        problem_storage storage;
        problem made = problem_make(general_problem(&storage, WITH_EVERYTHING, &random));
        wgf_query query = *made.query;
        wgf_source *source = NULL;
        wgf_scaled_weights weights = {0};
        wgf_weighted_automaton *automaton = NULL;
        wgf_taylor taylor;
        assert_ok(wgf_exact_probabilities(&source, &weights, query.source, *state), *state);
        query.source = source;
        assert_ok(wgf_weighted_automaton_new(&automaton, &query, NULL, *state), *state);
        wgf_cumulant_spec spec = {0, query.count_number > 1 ? 1 : WGF_NONE, 2};
        assert_ok(wgf_taylor_init(&taylor, automaton, &weights, spec, *state), *state);
        compare_ways(&taylor, random_between(&random, 0, 30), *state);
        wgf_taylor_clear(&taylor);
        wgf_weighted_automaton_free(automaton);
        wgf_scaled_weights_clear(&weights);
        wgf_source_free(source);
        problem_clear(&made);
    }
}

/* The first letter's denominator would give the moments 12,600 digits. */
static void first_letters_are_weighed_once(void **state)
{
    wgf_context *ctx = *state;
    problem made = problem_make((problem_text){"ab", "a", .weights = "a=1/10^300,aa=1/2,ba=1/2"});
    wgf_context_set_limit(ctx, WGF_LIMIT_DIGITS, 2000);
    wgf_moments *moments = NULL;
    assert_ok(wgf_moments_at(&moments, made.query, 21, 0, ctx), ctx);
    assert_formula(wgf_moments_get(moments, WGF_MOMENT_MEAN, WGF_PART_VALUE)->entries[0],
                   "10 + 1/10^300");
    wgf_moments_free(moments);
    problem_clear(&made);
}

static void a_denominator_may_have_a_negative_term(void **state)
{
    problem made = problem_make((problem_text){"ab", "aa", .weights = "aa=p,ba=p/2"});
    wgf_moments *moments = NULL;
    assert_ok(wgf_moments_at(&moments, made.query, 2, 0, *state), *state);
    assert_formula(wgf_moments_get(moments, WGF_MOMENT_MEAN, WGF_PART_VALUE)->entries[0],
                   "p^2/(2-p)");
    wgf_moments_free(moments);
    problem_clear(&made);
}

static wgf_status ask(void *query, wgf_context *ctx)
{
    wgf_moments *forms = NULL;
    wgf_status status = wgf_moments_polynomial(&forms, query, 0, ctx);
    wgf_moments_free(forms);
    return status;
}

static void forms_under_guesses_can_be_cancelled(void **state)
{
    problem made = problem_make((problem_text){"ab", "^a.*b", .counting = WGF_COUNT_COVERAGE});
    assert_true(cancel_at_each_poll(ask, made.query, *state) > 10);
    problem_clear(&made);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(forms_are_exact_or_limits_as_they_say),
        TEST(an_anchored_star_has_a_quadratic_variance),
        TEST(recurrences_agree_with_iteration),
        TEST(first_letters_are_weighed_once),
        TEST(a_denominator_may_have_a_negative_term),
        TEST(forms_under_guesses_can_be_cancelled),
    };
    return RUN_TESTS(tests);
}
