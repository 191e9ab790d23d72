/* Writing that is cancelled leaves text that later stages must survive, and that nobody gets. */
#include <string.h>

#include "gf/export/export_internal.h"
#include "gf/export/factors.h"
#include "gf/export/moments.h"
#include "gf/export/recurrence.h"
#include "lib/base/memory.h"
#include "tests/support/cancelling.h"
#include "tests/support/problem.h"
#include "tests/support/testing.h"
#include "tests/support/written.h"

typedef struct {
    wgf_notation notation;
    wgf_formula *large;
    wgf_formula *small;
    wgf_array *matrix;
    char *whole; /* the script when nothing cancels it; NULL until the first run */
} script_case;

static wgf_status write_script(void *data, wgf_context *ctx)
{
    script_case *given = data;
    wgf_recurrence *recurrence = NULL;
    wgf_status status = wgf_recurrence_new(&recurrence, given->small, ctx);
    if (status != WGF_OK) {
        return status;
    }
    wgf_script *script = wgf_script_new(given->notation);
    wgf_script_set_context(script, ctx);
    wgf_script_recurrence(script, recurrence);
    wgf_script_matrix(script, "M", given->matrix, 1);
    wgf_script_sparse(script, "T", 300, (slong[]){0, 1, 7, 7, 9, 2, 9, 3}, given->matrix, 0);
    wgf_script_formula(script, "F", given->large);
    char *text = wgf_script_string(script);
    wgf_script_free(script);
    wgf_recurrence_free(recurrence);
    if (text == NULL) {
        return WGF_CANCELLED;
    }
    if (given->whole == NULL) {
        given->whole = text;
    } else {
        assert_written(text, given->whole);
    }
    return WGF_OK;
}

static void scripts_stop_in_every_notation(void **state)
{
    wgf_ring *ring = written_ring("p");
    script_case given = {.large = written_formula(ring, "(1 + z + x1)^25/(1 - 2*z - z^2)^110"),
                         .small = written_formula(ring, "1/(1 - z - z^6)"),
                         .matrix = wgf_array_new(ring, 2, 2)};
    for (slong i = 0; i < 4; i++) {
        given.matrix->entries[i] = written_formula(ring, i == 1 ? "0" : "(1 + p)^20/3");
    }
    for (given.notation = 0; given.notation <= WGF_NOTATION_MAXIMA; given.notation++) {
        given.whole = NULL;
        assert_ok(write_script(&given, *state), *state);
        assert_true(cancel_at_each_poll(write_script, &given, *state) > 10);
        wgf_free(given.whole);
    }
    wgf_formula_free(given.large);
    wgf_formula_free(given.small);
    wgf_array_free(given.matrix);
    wgf_ring_release(ring);
}

static wgf_status factor_and_write_parts(void *data, wgf_context *ctx)
{
    wgf_factors *factors = NULL;
    char *parts[2] = {NULL, NULL};
    wgf_status status = wgf_factors_new(&factors, data, ctx);
    if (status == WGF_OK) {
        status = wgf_formula_parts(parts, parts + 1, data, ctx);
    }
    assert_true(status == WGF_OK ? strcmp(parts[1], "1 - z") == 0 : parts[0] == NULL);
    wgf_free(parts[0]);
    wgf_free(parts[1]);
    wgf_factors_free(factors);
    return status;
}

static void factoring_and_parts_stop(void **state)
{
    wgf_ring *ring = written_ring("p");
    wgf_formula *formula = written_formula(ring, "(1 + z + x1)^30/(1 - z)");
    assert_true(cancel_at_each_poll(factor_and_write_parts, formula, *state) > 5);
    wgf_formula_free(formula);
    wgf_ring_release(ring);
}

static wgf_status add_moments(void *data, wgf_context *ctx)
{
    wgf_script *script = wgf_script_new(WGF_NOTATION_MAPLE);
    wgf_script_formula(script, "u", NULL);
    wgf_status status = wgf_script_moments(script, data, ctx);
    char *text = wgf_script_string(script);
    assert_int_equal(strcmp(text, "u := undefined:\n") == 0, status != WGF_OK);
    wgf_free(text);
    wgf_script_free(script);
    return status;
}

static void cancelled_moments_leave_the_script_as_it_was(void **state)
{
    problem made = problem_make((problem_text){"ab", .patterns = "aa ab"});
    wgf_moments *moments = NULL;
    assert_ok(wgf_moments_linear(&moments, made.query, 0, *state), *state);
    assert_true(cancel_at_each_poll(add_moments, moments, *state) > 3);
    wgf_moments_free(moments);
    problem_clear(&made);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(scripts_stop_in_every_notation),
        TEST(factoring_and_parts_stop),
        TEST(cancelled_moments_leave_the_script_as_it_was),
    };
    return RUN_TESTS(tests);
}
