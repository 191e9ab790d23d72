#include "gf/export/export.h"

#include <string.h>

#include "lib/base/buffer.h"
#include "lib/base/memory.h"
#include "tests/support/problem.h"
#include "tests/support/written.h"

static void assert_spelt(const char *formula_text, wgf_notation notation, const char *wanted)
{
    wgf_ring *ring = written_ring(formula_text);
    wgf_formula *formula = written_formula(ring, formula_text);
    assert_written(wgf_formula_string(formula, notation), wanted);
    wgf_formula_free(formula);
    wgf_ring_release(ring);
}

static void plain_is_expanded_and_ascending(void **state)
{
    (void)state;
    assert_spelt("0", WGF_NOTATION_PLAIN, "0");
    assert_spelt("-6/16", WGF_NOTATION_PLAIN, "-3/8");
    assert_spelt("p^3*(1-5*p^3)", WGF_NOTATION_PLAIN, "p^3 - 5*p^6");
    assert_spelt("(1+x1)*(1+x2)", WGF_NOTATION_PLAIN, "1 + x1 + x2 + x1*x2");
    assert_spelt("z/(2*p)", WGF_NOTATION_PLAIN, "z/(2*p)");
    assert_spelt("(1+z)/(1-z/2)", WGF_NOTATION_PLAIN, "(2 + 2*z)/(2 - z)");
}

static void text_is_collected_and_starts_with_one(void **state)
{
    (void)state;
    assert_spelt("(1+z)/(1-z/2)", WGF_NOTATION_TEXT, "(1 + z)/(1 - z/2)");
    assert_spelt("1/(1-z+(x1-1)*3*z^3/8)", WGF_NOTATION_TEXT, "1/(1 - z - 3 (1 - x1) z^3/8)");
    assert_spelt("x2*(1+x1)^5*z^7", WGF_NOTATION_TEXT, "x2 (1 + x1)^5 z^7");
    assert_spelt("1-p^3+p^3*x1+(p-p^2)*x2", WGF_NOTATION_TEXT, "1 - p^3 + p^3 x1 + p (1 - p) x2");
    assert_spelt("(1+p)/(2-p)", WGF_NOTATION_TEXT, "(1 + p)/(2 - p)");
    assert_spelt("z/(2-z)", WGF_NOTATION_TEXT, "(z/2)/(1 - z/2)");
}

static void latex_has_subscripts_and_greek(void **state)
{
    (void)state;
    assert_spelt("alpha*x1*z^12/(1-z/2)", WGF_NOTATION_LATEX,
                 "\\frac{\\alpha x_{1} z^{12}}{1 - \\frac{1}{2} z}");
    assert_spelt("-3/8", WGF_NOTATION_LATEX, "-\\frac{3}{8}");
    assert_spelt("p_a+gc+beta2", WGF_NOTATION_LATEX, "p_{a} + \\mathit{gc} + \\beta_{2}");
    assert_spelt("x1+x_1", WGF_NOTATION_LATEX, "\\tilde{x_{1}} + x_{1}");
}

static void code_avoids_reserved_names_and_floats(void **state)
{
    (void)state;
    assert_spelt("1/3+lambda*z^2", WGF_NOTATION_SYMPY, "Rational(1, 3) + lambda_*z**2");
    assert_spelt("7", WGF_NOTATION_SYMPY, "Integer(7)");
    assert_spelt("E+p_a+pA+Pi+E0", WGF_NOTATION_MATHEMATICA, "E0 + pA + pA0 + vPi + E00");
    assert_spelt("D+gamma+beta+order+E", WGF_NOTATION_MAPLE, "D_ + gamma_ + beta + order_ + E");
    assert_spelt("I+I_+sigma+norm", WGF_NOTATION_PARI, "I_ + I__ + sigma_ + norm_");
}

static void put_random_polynomial(wgf_buffer *text, test_random *random)
{
    wgf_buffer_printf(text, "(%ld", random_between(random, 1, 6));
    for (slong terms = random_between(random, 0, 7); terms > 0; terms--) {
        wgf_buffer_printf(text, "+(%ld)*z^%ld", random_between(random, -9, 9),
                          random_between(random, 1, 3) - (terms % 3 == 0));
        const char *const factors[] = {"x1", "x2", "p", "(1-p)", "(1-x1)", "(p-x2)", "q"};
        for (slong i = random_between(random, terms % 3 == 0, 3); i > 0; i--) {
            wgf_buffer_printf(text, "*%s", factors[random_between(random, 0, 6)]);
        }
    }
    wgf_buffer_putc(text, ')');
}

static void strings_read_back_as_the_formula(void **state)
{
    (void)state;
    test_random random = random_start(1);
    wgf_ring *ring = written_ring("p q");
    for (slong round = 0; round < test_rounds(300); round++) {
        wgf_buffer text = {0};
        put_random_polynomial(&text, &random);
        wgf_buffer_putc(&text, '/');
        put_random_polynomial(&text, &random);
        wgf_formula *formula = written_formula(ring, text.bytes);
        const wgf_notation readable[] = {WGF_NOTATION_PLAIN, WGF_NOTATION_MAPLE,
                                         WGF_NOTATION_MATHEMATICA, WGF_NOTATION_SAGE};
        char *spelt = wgf_formula_string(formula, readable[round % 4]);
        assert_formula(formula, spelt);
        wgf_free(spelt);
        wgf_formula_free(formula);
        wgf_buffer_clear(&text);
    }
    wgf_ring_release(ring);
}

static void assert_described(problem_text text, const char *wanted)
{
    problem made = problem_make(text);
    assert_written(wgf_query_description(made.query, false), wanted);
    problem_clear(&made);
}

static void queries_are_described(void **state)
{
    (void)state;
    assert_described((problem_text){"ab", "aa bb", .counting = WGF_COUNT_AVOID},
                     "Texts over {a, b}, each counted once.\nOnly texts without aa, bb.\n");
    assert_described((problem_text){"ab", "aa ab b", "a=p,b=1-p", .where = "x1>x2+3,x3%2=1"},
                     "Texts over {a, b}, with letter weights a = p, b = 1 - p.\n"
                     "Every occurrence counts, overlapping or not.\n"
                     "Only texts with x1 > x2 + 3 and x3 mod 2 = 1, where x1 counts aa, x2 counts "
                     "ab, x3 counts b.\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(plain_is_expanded_and_ascending),  TEST(text_is_collected_and_starts_with_one),
        TEST(latex_has_subscripts_and_greek),   TEST(code_avoids_reserved_names_and_floats),
        TEST(strings_read_back_as_the_formula), TEST(queries_are_described),
    };
    return RUN_TESTS(tests);
}
