/* Rational expressions, against FLINT's own reader of polynomials. */
#include "lib/algebra/checked.h"
#include "lib/algebra/expression.h"
#include "lib/base/memory.h"
#include "tests/support/testing.h"

static wgf_status parse(wgf_formula **formula, const char *text, wgf_context *ctx)
{
    wgf_ring *ring = wgf_ring_new();
    assert_ok(wgf_expression_symbols(ring, "p + 1e5*q_2 - p", ctx), ctx);
    assert_int_equal(ring->count, 2);
    wgf_status status = wgf_parse_expression(formula, text, ring, ctx);
    wgf_ring_release(ring);
    return status;
}

static void assert_polynomial(const fmpz_mpoly_t found, const char *text, const wgf_ring *ring)
{
    const char *names[] = {"p", "q_2"};
    fmpz_mpoly_t wanted;
    fmpz_mpoly_init(wanted, ring->ctx);
    assert_int_equal(fmpz_mpoly_set_str_pretty(wanted, text, names, ring->ctx), 0);
    assert_true(fmpz_mpoly_equal(found, wanted, ring->ctx));
    fmpz_mpoly_clear(wanted, ring->ctx);
}

static void expressions_have_their_values(void **state)
{
    static const char *const rows[][3] = {
        {"0.3", "3", "10"},
        {"1e-3 + .5", "501", "1000"},
        {"1 - p - q_2", "1-p-q_2", "1"},
        {"1/2/p*3", "3", "2*p"},
        {"-p^2", "-p^2", "1"},
        {"2p^2 (1 - p)(1 + p) q_2/3", "2*p^2*q_2-2*p^4*q_2", "3"},
        {"2^3^2", "512", "1"},
        {"(1-p)**2 * --3", "3*p^2-6*p+3", "1"},
        {"(p/2)^-2", "4", "p^2"},
        {"p^(4/2) + 0^0", "p^2+1", "1"},
        {"(p^2-1)/(p-1)", "p+1", "1"},
        {"1/(q_2-1)", "-1", "1-q_2"},
        {"(-1)^(10^30+1)", "-1", "1"},
    };
    for (slong i = 0; i < WGF_LENGTH(rows); i++) {
        wgf_formula *formula = NULL;
        assert_ok(parse(&formula, rows[i][0], *state), *state);
        assert_polynomial(formula->numerator, rows[i][1], formula->ring);
        assert_polynomial(formula->denominator, rows[i][2], formula->ring);
        wgf_buffer text = {0};
        wgf_buffer_put_expression(&text, formula);
        wgf_formula *again = NULL;
        assert_ok(parse(&again, wgf_buffer_text(&text), *state), *state);
        assert_true(wgf_formula_equal(formula, again));
        wgf_buffer_clear(&text);
        wgf_formula_free(again);
        wgf_formula_free(formula);
    }
}

static void faults_are_named(void **state)
{
    static const char *const rows[][2] = {
        {"", "ends too soon"},    {"1+", "ends too soon"},     {"(p", "')'"},
        {"p)", "from ')' on"},    {"1/2p", "from 'p' on"},     {"p(2)", "from '(2)' on"},
        {"2 3", "from '3' on"},   {"1/(p-p)", "divides by 0"}, {"0^-1", "divides by 0"},
        {"p^(1/2)", "not whole"}, {"2^p", "not whole"},        {"r", "not a variable"},
        {"α", "Latin letters"},
    };
    for (slong i = 0; i < WGF_LENGTH(rows); i++) {
        wgf_formula *formula = NULL;
        assert_refused(parse(&formula, rows[i][0], *state), WGF_BAD_INPUT, rows[i][1], *state);
        assert_null(formula);
    }
}

static void limits_stop_large_expressions(void **state)
{
    static const char *const rows[] = {"9^9^9", "p^(10^30)", "(1+p+q_2)^100000"};
    wgf_formula *formula = NULL;
    wgf_context_set_limit(*state, WGF_LIMIT_TERMS, 1000000);
    for (slong i = 0; i < WGF_LENGTH(rows); i++) {
        assert_refused(parse(&formula, rows[i], *state), WGF_PAST_LIMIT, "terms", *state);
    }
    for (int kind = 0; kind < 2; kind++) {
        wgf_buffer deep = {0};
        for (int i = 0; i < 100000; i++) {
            wgf_buffer_puts(&deep, kind == 0 ? "(" : "1^");
        }
        assert_refused(parse(&formula, deep.bytes, *state), WGF_PAST_LIMIT, "nesting", *state);
        wgf_buffer_clear(&deep);
    }
}

/* In the variables of the text, in the order in which it first names them. */
static wgf_formula *in_own_variables(const char *text, wgf_context *ctx)
{
    wgf_ring *ring = wgf_ring_new();
    wgf_formula *formula = NULL;
    assert_ok(wgf_expression_symbols(ring, text, ctx), ctx);
    assert_ok(wgf_parse_expression(&formula, text, ring, ctx), ctx);
    wgf_ring_release(ring);
    return formula;
}

static void equality_matches_variables_by_name(void **state)
{
    static const struct {
        const char *left;
        const char *right;
        bool equal;
    } rows[] = {
        {"1/(p-q)", "-1/(q-p)", true},
        {"1/(p-q)", "1/(q-p)", false},
        {"p", "q-q+p", true},
        {"p", "q", false},
        {"p", "p*q", false},
        {"1/(1-q)", "p/p", false},
        {"p/p", "1", true},
    };
    for (slong i = 0; i < WGF_LENGTH(rows); i++) {
        wgf_formula *one = in_own_variables(rows[i].left, *state);
        wgf_formula *other = in_own_variables(rows[i].right, *state);
        assert_int_equal(wgf_formula_equal(one, other), rows[i].equal);
        assert_int_equal(wgf_formula_equal(other, one), rows[i].equal);
        wgf_formula_free(one);
        wgf_formula_free(other);
    }
}

static void cancelling_is_no_passed_limit(void **state)
{
    wgf_formula *formula = NULL;
    assert_ok(parse(&formula, "1 + p", *state), *state);
    fmpz exponent = 3;
    wgf_context_cancel(*state);
    assert_int_equal(wgf_formula_operate(formula, '*', formula, *state), WGF_CANCELLED);
    assert_int_equal(wgf_formula_raise(formula, &exponent, *state), WGF_CANCELLED);
    wgf_formula_free(formula);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(expressions_have_their_values),      TEST(faults_are_named),
        TEST(equality_matches_variables_by_name), TEST(limits_stop_large_expressions),
        TEST(cancelling_is_no_passed_limit),
    };
    return RUN_TESTS(tests);
}
