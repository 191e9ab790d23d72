/* The linear forms, against the values at given lengths, which have their own tests. */
#include <math.h>

#include "gf/stats/moments/moments.h"
#include "lib/model/query_internal.h"
#include "tests/gf/stats/moments/linear_value.h"
#include "tests/support/problem.h"

enum {
    ORDERS = 3,
    FAR = 400
};

/* How far the linear forms are from the values at one length. */
typedef struct {
    bool exact;
    double largest; /* among the numbers */
} distance;

static void measure_entry(distance *found, const wgf_formula *value, const wgf_formula *rate,
                          const wgf_formula *constant, slong length)
{
    wgf_formula *gap = wgf_formula_new(value->ring);
    fmpq_t number;
    fmpq_init(number);
    linear_value(gap, rate, constant, length);
    wgf_formula_sub(gap, gap, value);
    found->exact = found->exact && wgf_formula_is_zero(gap);
    if (wgf_formula_get_fmpq(number, gap)) {
        found->largest = fmax(found->largest, fabs(fmpq_get_d(number)));
    }
    fmpq_clear(number);
    wgf_formula_free(gap);
}

static distance distance_at(const wgf_moments *linear, const wgf_query *query, slong length,
                            slong orders, wgf_context *ctx)
{
    distance found = {true, 0};
    wgf_moments *moments = NULL;
    assert_ok(wgf_moments_at(&moments, query, length, orders, ctx), ctx);
    for (wgf_moment_kind kind = WGF_MOMENT_MEAN; kind <= WGF_MOMENT_CUMULANTS; kind++) {
        const wgf_array *values = wgf_moments_get(moments, kind, WGF_PART_VALUE);
        for (slong i = 0; values != NULL && i < values->rows * values->columns; i++) {
            const wgf_formula *constant =
                wgf_moments_get(linear, kind, WGF_PART_CONSTANT)->entries[i];
            found.exact = found.exact && constant != NULL;
            if (constant != NULL) {
                measure_entry(&found, values->entries[i],
                              wgf_moments_get(linear, kind, WGF_PART_RATE)->entries[i], constant,
                              length);
            }
        }
    }
    wgf_moments_free(moments);
    return found;
}

static bool forms_hold(const wgf_moments *linear, const wgf_query *query, slong orders,
                       wgf_context *ctx)
{
    slong from = wgf_moments_exact_from(linear);
    if (from < 0) {
        distance far = distance_at(linear, query, FAR, orders, ctx);
        distance next = distance_at(linear, query, FAR + 1, orders, ctx);
        return !(far.exact && next.exact) && fmax(far.largest, next.largest) < 1e-4;
    }
    bool hold = from == 0 || !distance_at(linear, query, from - 1, orders, ctx).exact;
    for (slong length = from; length < from + 6; length++) {
        hold = hold && distance_at(linear, query, length, orders, ctx).exact;
    }
    return hold;
}

static void check_forms(problem_text text, slong orders, wgf_context *ctx)
{
    problem made = problem_make(text);
    wgf_moments *linear = NULL;
    wgf_status status = wgf_moments_linear(&linear, made.query, orders, ctx);
    if (status != WGF_OK && text.markov != NULL) {
        assert_refused(status, WGF_BAD_INPUT, "not linear", ctx);
    } else if (status != WGF_OK || !forms_hold(linear, made.query, orders, ctx)) {
        problem_print(text);
        fail_msg("wrong with %ld orders; %s", (long)orders, wgf_context_message(ctx));
    }
    wgf_moments_free(linear);
    problem_clear(&made);
}

static void check_random(unsigned features, slong rounds, wgf_context *ctx)
{
    test_random random = random_start(features);
    for (slong round = 0; round < test_rounds(rounds); round++) {
        problem_storage storage;
        check_forms(problem_random(&storage, features, &random), round % 2 ? ORDERS : 0, ctx);
    }
}

static void forms_from_overlaps_hold(void **state)
{
    check_random(WITH_WEIGHTS | WITH_MOTIFS, 60, *state);
}

static void forms_hold_for_every_way_of_counting(void **state)
{
    check_random(WITH_WEIGHTS | WITH_MOTIFS | WITH_COUNTING | WITH_RINGS, 50, *state);
}

static void forms_hold_under_markov_sources(void **state)
{
    check_random(WITH_MARKOV | WITH_COUNTING | WITH_RINGS, 25, *state);
}

static wgf_moments *linear_of(problem *made, problem_text text, wgf_context *ctx)
{
    wgf_moments *linear = NULL;
    *made = problem_make(text);
    assert_ok(wgf_moments_linear(&linear, made->query, 0, ctx), ctx);
    return linear;
}

static const wgf_formula *entry(wgf_moment_kind kind, const wgf_moments *linear,
                                wgf_moment_part part)
{
    const wgf_array *array = wgf_moments_get(linear, kind, part);
    return wgf_array_entry(array, 0, array->columns - 1);
}

/* Section 6.2 of Bassino, Clément and Nicodème. */
static void the_published_covariance(void **state)
{
    problem made;
    wgf_moments *linear =
        linear_of(&made, (problem_text){"ab", "aaa aaaaaaa", .weights = "a=p"}, *state);
    assert_formula(entry(WGF_MOMENT_COVARIANCE, linear, WGF_PART_RATE),
                   "p^7*(5 + 2*p + 2*p^2 - 9*p^3)");
    assert_int_equal(wgf_moments_exact_from(linear), 12);
    wgf_moments_free(linear);
    problem_clear(&made);
}

/* Renewals with gaps of mean m and variance v come at rate 1/m, with variance v/m^3 a letter. */
static void non_overlapping_counts_are_renewals(void **state)
{
    problem made;
    problem_text text = {"ab", "aa", "a=p", .counting = WGF_COUNT_NON_OVERLAPPING};
    wgf_moments *linear = linear_of(&made, text, *state);
    assert_formula(entry(WGF_MOMENT_MEAN, linear, WGF_PART_RATE), "p^2/(1+p)");
    assert_formula(entry(WGF_MOMENT_MEAN, linear, WGF_PART_CONSTANT), "-p^2/(1+p)^2");
    assert_formula(entry(WGF_MOMENT_COVARIANCE, linear, WGF_PART_RATE),
                   "(1 - 5*(1-p)*p^2 - p^5)/((1-p)^2*p^4) * (p^2/(1+p))^3");
    assert_int_equal(wgf_moments_exact_from(linear), -1);
    wgf_moments_free(linear);
    problem_clear(&made);
}

/* The text alternates, and starts with a a third of the time. */
static void a_periodic_source_has_no_constant(void **state)
{
    problem made;
    wgf_moments *linear = linear_of(&made, (problem_text){"ab", "a", .markov = "0 1 2 0"}, *state);
    assert_formula(entry(WGF_MOMENT_MEAN, linear, WGF_PART_RATE), "1/2");
    assert_null(entry(WGF_MOMENT_MEAN, linear, WGF_PART_CONSTANT));
    assert_int_equal(wgf_moments_exact_from(linear), -1);
    wgf_moments_free(linear);
    problem_clear(&made);
}

/* Here c's alternate with a's and b's once a run of d's is over, so nothing is ever exact. */
static void periodic_and_decaying_parts_together(void **state)
{
    check_forms((problem_text){"abcd", "a c ac", .markov = "0 0 1 0  0 0 1 0  1 2 0 0  1 0 1 1"},
                ORDERS, *state);
}

static void closed_classes_must_share_their_rates(void **state)
{
    problem made = problem_make((problem_text){"ab", "a", .markov = "1 0 0 1"});
    wgf_moments *linear = NULL;
    assert_refused(wgf_moments_linear(&linear, made.query, 0, *state), WGF_BAD_INPUT, "not linear",
                   *state);
    problem_clear(&made);
    problem_text text = {"abcd", "a,c", .markov = "1 2 0 0  2 1 0 0  0 0 3 1  0 0 2 6"};
    linear = linear_of(&made, text, *state);
    assert_true(forms_hold(linear, made.query, 0, *state));
    wgf_moments_free(linear);
    problem_clear(&made);
}

static void conditions_are_refused(void **state)
{
    problem made = problem_make((problem_text){"ab", "a b", .where = "x1=2"});
    wgf_moments *linear = NULL;
    assert_refused(wgf_moments_linear(&linear, made.query, 0, *state), WGF_BAD_INPUT,
                   "give a length", *state);
    problem_clear(&made);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(forms_from_overlaps_hold),
        TEST(forms_hold_for_every_way_of_counting),
        TEST(forms_hold_under_markov_sources),
        TEST(the_published_covariance),
        TEST(non_overlapping_counts_are_renewals),
        TEST(a_periodic_source_has_no_constant),
        TEST(periodic_and_decaying_parts_together),
        TEST(closed_classes_must_share_their_rates),
        TEST(conditions_are_refused),
    };
    return RUN_TESTS(tests);
}
