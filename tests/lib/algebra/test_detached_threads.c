/* Operations whose operands are large enough for a thread, against FLINT's plain calls. */
#include <sched.h>

#include "lib/algebra/detached.h"
#include "lib/algebra/expression.h"
#include "lib/base/memory.h"
#include "tests/support/testing.h"

static wgf_formula *parse(const char *text, const wgf_ring *ring, wgf_context *ctx)
{
    wgf_formula *formula = NULL;
    assert_ok(wgf_parse_expression(&formula, text, ring, ctx), ctx);
    return formula;
}

/* (1 - p^20000) / (1 - p), which has 20000 terms. It holds the only reference to its ring. */
static wgf_formula *geometric_sum(wgf_context *ctx)
{
    wgf_ring *ring = wgf_ring_new();
    wgf_ring_add(ring, "p", WGF_ROLE_SYMBOL, NULL);
    wgf_context_set_limit(ctx, WGF_LIMIT_TERMS, WORD_MAX);
    wgf_formula *sum = parse("(1 - p^20000) / (1 - p)", ring, ctx);
    wgf_ring_release(ring);
    assert_int_equal(sum->numerator->length, 20000);
    assert_true(wgf_formula_is_large(sum));
    return sum;
}

static void large_formulas_are_combined_and_reduced(void **state)
{
    wgf_context *ctx = *state;
    wgf_formula *sum = geometric_sum(ctx);
    wgf_formula *factor = parse("1 - p", sum->ring, ctx);
    assert_true(wgf_formulas_are_large(sum, factor));
    assert_false(wgf_formulas_are_large(factor, factor));
    wgf_formula *found = wgf_formula_copy(sum, sum->ring);
    assert_ok(wgf_formula_apply(wgf_formula_add, found, found, true, ctx), ctx);
    assert_ok(wgf_formula_apply(wgf_formula_mul, found, factor, true, ctx), ctx);
    wgf_formula *wanted = parse("2 - 2 p^20000", sum->ring, ctx);
    assert_true(wgf_formula_equal(found, wanted));
    fmpz_mpoly_set(sum->denominator, found->numerator, sum->ring->ctx);
    assert_ok(wgf_formula_reduce_detached(sum, ctx), ctx);
    wgf_formula_free(wanted);
    wanted = parse("1 / (2 - 2p)", sum->ring, ctx);
    assert_true(wgf_formula_equal(sum, wanted));
    wgf_formula_free(wanted);
    wgf_formula_free(found);
    wgf_formula_free(factor);
    wgf_formula_free(sum);
}

static void assert_digits(const fmpz_t value, wgf_context *ctx)
{
    char *wanted = fmpz_get_str(NULL, 10, value);
    for (slong threads = 1; threads <= 2; threads++) {
        wgf_context_set_threads(ctx, threads);
        char *found = wgf_digits_detached(value, ctx);
        assert_string_equal(found, wanted);
        wgf_free(found);
    }
    wgf_free(wanted);
}

static void large_integers_are_raised_and_written(void **state)
{
    fmpz_t found = {-3};
    fmpz_t wanted = {-3};
    assert_ok(wgf_raise_detached(found, 1100001, *state), *state);
    fmpz_pow_ui(wanted, wanted, 1100001);
    assert_true(fmpz_equal(found, wanted));
    assert_digits(found, *state);
    /* The lower half is 0, and then all nines. */
    fmpz_set_ui(wanted, 10);
    fmpz_pow_ui(wanted, wanted, 200000);
    assert_digits(wanted, *state);
    fmpz_sub_ui(wanted, wanted, 1);
    assert_digits(wanted, *state);
    fmpz_clear(found);
    fmpz_clear(wanted);
}

/* However soon they would end, so that a loop of them can be cancelled. */
static void large_operations_poll(void **state)
{
    wgf_context *ctx = *state;
    wgf_formula *sum = geometric_sum(ctx);
    fmpz_t power = {1};
    fmpz_mul_2exp(power, power, 1 << 20);
    wgf_context_cancel(ctx);
    assert_int_equal(wgf_formula_reduce_detached(sum, ctx), WGF_CANCELLED);
    assert_null(wgf_digits_detached(power, ctx));
    assert_int_equal(wgf_raise_detached(power, 3, ctx), WGF_CANCELLED);
    fmpz_clear(power);
    wgf_formula_free(sum);
}

/* Arithmetic cannot be given data, so this passes through globals. */
static wgf_context *cancelled_by_product;
static atomic_bool product_may_begin;

static void multiply_when_allowed(wgf_formula *result, const wgf_formula *left,
                                  const wgf_formula *right)
{
    wgf_context_cancel(cancelled_by_product);
    while (!atomic_load(&product_may_begin)) {
        sched_yield();
    }
    wgf_formula_mul(result, left, right);
}

static void an_abandoned_operation_owns_and_frees_its_operands(void **state)
{
    wgf_formula *sum = geometric_sum(*state);
    wgf_formula *factor = parse("1 - p", sum->ring, *state);
    wgf_ring *ring = wgf_ring_share(sum->ring);
    cancelled_by_product = *state;
    assert_int_equal(wgf_formula_apply(multiply_when_allowed, sum, factor, true, *state),
                     WGF_CANCELLED);
    wgf_formula_free(sum);
    wgf_formula_free(factor);
    assert_int_equal(atomic_load(&ring->references), 3);
    atomic_store(&product_may_begin, true);
    while (atomic_load(&ring->references) > 1) {
        sched_yield();
    }
    wgf_ring_release(ring);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(an_abandoned_operation_owns_and_frees_its_operands),
        TEST(large_formulas_are_combined_and_reduced),
        TEST(large_integers_are_raised_and_written),
        TEST(large_operations_poll),
    };
    return RUN_TESTS(tests);
}
