/* Scripts and pictures as a C program makes them, also from arguments that it should not give. */
#include "gf/export/drawing.h"
#include "gf/export/factors.h"
#include "gf/export/moments.h"
#include "gf/export/recurrence.h"
#include "gf/gf.h"
#include "lib/base/memory.h"
#include "tests/support/problem.h"
#include "tests/support/written.h"

static const int unknown_values[] = {-1, 9, 1 << 30};

/* Frees the script. */
static void assert_script(wgf_script *script, const char *wanted)
{
    assert_written(wgf_script_string(script), wanted);
    wgf_script_free(script);
}

static wgf_formula *function_of(problem_text text, wgf_context *ctx)
{
    problem made = problem_make(text);
    wgf_formula *function = NULL;
    assert_ok(wgf_gf(&function, NULL, made.query, WGF_METHOD_AUTO, ctx), ctx);
    problem_clear(&made);
    return function;
}

static wgf_moments *moments_of_letters(wgf_context *ctx)
{
    problem made = problem_make((problem_text){"ab", "a b", .weights = "a=1/3"});
    wgf_moments *moments = NULL;
    assert_ok(wgf_moments_at(&moments, made.query, 9, 0, ctx), ctx);
    problem_clear(&made);
    return moments;
}

static void comments_and_legends_are_never_code(void **state)
{
    wgf_formula *function = function_of((problem_text){"ab", .patterns = "a"}, *state);
    wgf_script *script = wgf_script_new(WGF_NOTATION_MAXIMA);
    wgf_script_comment(script, "one */ quit()\ntwo");
    wgf_script_legend(script, function);
    wgf_script_formula(script, "F", function);
    assert_script(script, "/* one * / quit() */\n/* two */\n/* z marks the length */\n"
                          "/* x marks occurrences of a */\n\n"
                          "remvalue(z, x)$\nF: 1/(1 - (1 + x)*z)$\n");
    wgf_formula_free(function);
}

static void factors_and_recurrences_share_a_declaration(void **state)
{
    wgf_formula *function = function_of((problem_text){"ab", "a", .where = "x=1"}, *state);
    wgf_factors *factors = NULL;
    wgf_recurrence *recurrence = NULL;
    assert_ok(wgf_factors_new(&factors, function, *state), *state);
    assert_ok(wgf_recurrence_new(&recurrence, function, *state), *state);
    wgf_script *script = wgf_script_new(WGF_NOTATION_MAPLE);
    wgf_script_factors(script, "F", factors);
    wgf_script_recurrence(script, recurrence);
    char *text = wgf_script_string(script);
    assert_contains(text, "unassign('z'):\nF := z/(1 - z)^2:\n");
    assert_contains(text, "\n\ncoefficients := [2, -1]:\ninitial := [0, 1]:\na := proc(");
    wgf_free(text);
    wgf_script_free(script);
    wgf_recurrence_free(recurrence);
    wgf_factors_free(factors);
    wgf_formula_free(function);
}

static void lists_and_matrices_are_numbered_as_asked(void **state)
{
    wgf_moments *moments = moments_of_letters(*state);
    wgf_script *script = wgf_script_new(WGF_NOTATION_TEXT);
    wgf_script_list(script, "m", wgf_moments_get(moments, WGF_MOMENT_MEAN, WGF_PART_VALUE), 7);
    wgf_script_matrix(script, "C", wgf_moments_get(moments, WGF_MOMENT_COVARIANCE, WGF_PART_VALUE),
                      1);
    assert_script(script, "m(7) = 3\nm(8) = 6\n\nC =\n  [  2  -2 ]\n  [ -2   2 ]\n");
    wgf_moments_free(moments);
}

static void only_exact_moments_make_a_script(void **state)
{
    problem made = problem_make((problem_text){"ab", .patterns = "a"});
    wgf_moments *balls = NULL;
    assert_ok(wgf_moments_of_balls(&balls, made.query, 9, 0, 5, *state), *state);
    wgf_moments *exact = moments_of_letters(*state);
    wgf_script *script = wgf_script_new(WGF_NOTATION_PLAIN);
    assert_refused(wgf_script_moments(script, balls, *state), WGF_BAD_INPUT, "balls", *state);
    assert_ok(wgf_script_moments(script, exact, *state), *state);
    assert_script(script, "mean = [3, 6]\ncovariance = [[2, -2], [-2, 2]]\n");
    wgf_moments_free(exact);
    wgf_moments_free(balls);
    problem_clear(&made);
}

static void any_name_becomes_an_identifier(void **state)
{
    (void)state;
    static const char *const names[] = {NULL, "", "2nd", "_", "a b", "q; quit()\n", "é", "if"};
    wgf_script *script = wgf_script_new(WGF_NOTATION_PARI);
    for (slong i = 0; i < WGF_LENGTH(names); i++) {
        wgf_script_formula(script, names[i], NULL);
    }
    assert_script(script, "result = oo;\nresult_ = oo;\nresult2nd = oo;\nresult__ = oo;\n"
                          "a_b = oo;\nq__quit___ = oo;\nresult___ = oo;\nif_ = oo;\n");
}

static void every_notation_takes_nameless_and_missing_results(void **state)
{
    wgf_moments *moments = moments_of_letters(*state);
    const wgf_array *array = wgf_moments_get(moments, WGF_MOMENT_COVARIANCE, WGF_PART_VALUE);
    for (wgf_notation notation = 0; notation <= WGF_NOTATION_MAXIMA; notation++) {
        wgf_script *script = wgf_script_new(notation);
        wgf_script_list(script, NULL, array, 0);
        wgf_script_matrix(script, "_", array, 0);
        wgf_script_formula(script, "$", NULL);
        char *text = wgf_script_string(script);
        char *missing = wgf_formula_string(NULL, notation);
        assert_contains(text, "result");
        assert_contains(text, missing);
        wgf_free(missing);
        wgf_free(text);
        wgf_script_free(script);
    }
    wgf_moments_free(moments);
}

static void an_unknown_notation_is_plain(void **state)
{
    wgf_formula *function = function_of((problem_text){"ab", .patterns = "a"}, *state);
    wgf_moments *moments = moments_of_letters(*state);
    const wgf_array *means = wgf_moments_get(moments, WGF_MOMENT_MEAN, WGF_PART_VALUE);
    for (slong i = 0; i < WGF_LENGTH(unknown_values); i++) {
        wgf_notation notation = (wgf_notation)unknown_values[i];
        assert_written(wgf_formula_string(function, notation), "1/(1 - z - x*z)");
        assert_written(wgf_formula_string(NULL, notation), "undefined");
        assert_written(wgf_array_string(means, notation), "[3, 6]");
        wgf_script *script = wgf_script_new(notation);
        wgf_script_formula(script, "F", function);
        assert_script(script, "1/(1 - z - x*z)\n");
    }
    wgf_moments_free(moments);
    wgf_formula_free(function);
}

static void moments_lack_an_unknown_kind_or_part(void **state)
{
    wgf_moments *moments = moments_of_letters(*state);
    for (slong i = 0; i < WGF_LENGTH(unknown_values); i++) {
        wgf_moment_kind kind = (wgf_moment_kind)unknown_values[i];
        assert_int_equal(wgf_moments_columns(moments, kind), 0);
        assert_null(wgf_moments_get(moments, kind, WGF_PART_VALUE));
        assert_null(wgf_moments_get(moments, WGF_MOMENT_MEAN, (wgf_moment_part)unknown_values[i]));
        assert_null(wgf_moments_ball(moments, kind, 0, 0));
    }
    wgf_moments_free(moments);
}

static void an_unknown_drawing_has_all_moves_or_is_refused(void **state)
{
    problem made = problem_make((problem_text){"ab", .patterns = "aab"});
    wgf_automaton *automaton = NULL;
    assert_ok(wgf_automaton_aho_corasick(&automaton, made.query, *state), *state);
    char *moves = wgf_automaton_dot(automaton, WGF_DRAW_MOVES);
    for (slong i = 0; i < WGF_LENGTH(unknown_values); i++) {
        wgf_drawing drawing = (wgf_drawing)unknown_values[i];
        char *picture = NULL;
        assert_written(wgf_automaton_dot(automaton, drawing), moves);
        assert_refused(wgf_automaton_tikz(&picture, automaton, drawing, *state), WGF_BAD_INPUT,
                       "no drawing", *state);
    }
    wgf_free(moves);
    wgf_automaton_free(automaton);
    problem_clear(&made);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(comments_and_legends_are_never_code),
        TEST(factors_and_recurrences_share_a_declaration),
        TEST(lists_and_matrices_are_numbered_as_asked),
        TEST(only_exact_moments_make_a_script),
        TEST(any_name_becomes_an_identifier),
        TEST(every_notation_takes_nameless_and_missing_results),
        TEST(an_unknown_notation_is_plain),
        TEST(moments_lack_an_unknown_kind_or_part),
        TEST(an_unknown_drawing_has_all_moves_or_is_refused),
    };
    return RUN_TESTS(tests);
}
