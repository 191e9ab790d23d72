/* Factored forms and recurrences. */
#include <string.h>

#include "gf/export/factors.h"
#include "gf/export/recurrence.h"
#include "lib/base/memory.h"
#include "tests/support/problem.h"
#include "tests/support/written.h"

static wgf_formula *formula_of(const char *text)
{
    wgf_ring *ring = written_ring(text);
    wgf_formula *formula = written_formula(ring, text);
    wgf_ring_release(ring);
    return formula;
}

static void assert_factors(const char *text, const char *wanted, wgf_context *ctx)
{
    wgf_formula *formula = formula_of(text);
    wgf_factors *factors = NULL;
    assert_ok(wgf_factors_new(&factors, formula, ctx), ctx);
    wgf_script *script = wgf_script_new(WGF_NOTATION_PLAIN);
    wgf_script_factors(script, "F", factors);
    char *written = wgf_script_string(script);
    wgf_script_free(script);
    written[strlen(written) - 1] = '\0';
    assert_formula(formula, written);
    assert_written(written, wanted);
    wgf_factors_free(factors);
    wgf_formula_free(formula);
}

static void factors_lead_with_plus(void **state)
{
    assert_factors("0", "0", *state);
    assert_factors("-3/4", "-3/4", *state);
    assert_factors("1+z", "1 + z", *state);
    assert_factors("z-1", "-(1 - z)", *state);
    assert_factors("(z-1)/2", "-(1 - z)/2", *state);
    assert_factors("1/(1-z)", "1/(1 - z)", *state);
    assert_factors("1/(2*z)", "1/(2*z)", *state);
    assert_factors("(1+z)/(z-1)^2", "(1 + z)/(1 - z)^2", *state);
    assert_factors("-2*z^4*(z^2-1)/(3*(z^2+z-1)^3*(x1*z-1)*(z-p))",
                   "-2*z^4*(1 - z)*(1 + z)/(3*(p - z)*(1 - x1*z)*(1 - z - z^2)^3)", *state);
}

static void a_script_outlives_its_text(void **state)
{
    (void)state;
    wgf_formula *formula = formula_of("1+z");
    wgf_script *script = wgf_script_new(WGF_NOTATION_PLAIN);
    assert_written(wgf_script_string(script), "");
    wgf_script_formula(script, "F", formula);
    assert_written(wgf_script_string(script), "1 + z\n");
    wgf_script_formula(script, "G", formula);
    assert_written(wgf_script_string(script), "F = 1 + z\nG = 1 + z\n");
    wgf_script_free(script);
    wgf_script_free(NULL);
    wgf_formula_free(formula);
}

static void assert_recurs(const char *text, wgf_notation notation, const char *wanted,
                          wgf_context *ctx)
{
    wgf_formula *formula = formula_of(text);
    wgf_recurrence *recurrence = NULL;
    assert_ok(wgf_recurrence_new(&recurrence, formula, ctx), ctx);
    wgf_script *script = wgf_script_new(notation);
    wgf_script_recurrence(script, recurrence);
    assert_written(wgf_script_string(script), wanted);
    wgf_script_free(script);
    wgf_recurrence_free(recurrence);
    wgf_formula_free(formula);
}

static void recurrences_say_where_they_start(void **state)
{
    assert_recurs("z/(1-z-z^2)", WGF_NOTATION_PLAIN,
                  "a(n) = a(n-1) + a(n-2) for n >= 2\na(0) = 0\na(1) = 1\n", *state);
    assert_recurs("5*z^2+1/(1-2*z)", WGF_NOTATION_PLAIN,
                  "a(n) = 2*a(n-1) for n >= 4\na(0) = 1\na(1) = 2\na(2) = 9\na(3) = 8\n", *state);
    assert_recurs("1+z", WGF_NOTATION_PLAIN, "a(n) = 0 for n >= 2\na(0) = 1\na(1) = 1\n", *state);
    assert_recurs("0", WGF_NOTATION_PLAIN, "a(n) = 0 for n >= 0\n", *state);
    assert_recurs("1/(n-(a-x1)*z^2)", WGF_NOTATION_TEXT,
                  "The coefficient f(m) of z^m satisfies, for m >= 2,\n\n"
                  "f(m) = -(x1 - a) f(m-2)/n\n\nf(0) = 1/n\nf(1) = 0\n",
                  *state);
}

static void only_power_series_recur(void **state)
{
    wgf_formula *formula = formula_of("1/z");
    wgf_recurrence *recurrence = NULL;
    assert_refused(wgf_recurrence_new(&recurrence, formula, *state), WGF_BAD_INPUT, "power series",
                   *state);
    wgf_formula_free(formula);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(factors_lead_with_plus),
        TEST(a_script_outlives_its_text),
        TEST(recurrences_say_where_they_start),
        TEST(only_power_series_recur),
    };
    return RUN_TESTS(tests);
}
