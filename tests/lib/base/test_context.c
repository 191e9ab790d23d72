#include "gf/gf.h"
#include "lib/base/buffer.h"
#include "lib/base/report.h"
#include "tests/support/problem.h"

enum {
    UNKNOWN = 99
};

static void the_version_agrees_with_its_parts(void **state)
{
    (void)state;
    wgf_buffer parts = {0};
    wgf_buffer_printf(&parts, "%d.%d.%d", WGF_VERSION_MAJOR, WGF_VERSION_MINOR, WGF_VERSION_PATCH);
    assert_string_equal(wgf_version(), parts.bytes);
    wgf_buffer_clear(&parts);
}

static void limits_are_held_within_bounds(void **state)
{
    wgf_context *ctx = *state;
    wgf_context_set_limit(ctx, WGF_LIMIT_STATES, -5);
    assert_int_equal(wgf_context_limit(ctx, WGF_LIMIT_STATES), 1);
    wgf_context_set_limit(ctx, WGF_LIMIT_STATES, WORD_MAX);
    assert_in_range(wgf_context_limit(ctx, WGF_LIMIT_STATES), 1000000, INT32_MAX);
}

static void unknown_enumerators_do_no_harm(void **state)
{
    wgf_context *ctx = *state;
    wgf_context_set_limit(ctx, (wgf_limit)UNKNOWN, 7);
    assert_int_equal(wgf_context_limit(ctx, (wgf_limit)UNKNOWN), 0);
    problem asked = problem_make((problem_text){.alphabet = "ab", .patterns = "aa"});
    wgf_formula *function = NULL;
    assert_refused(wgf_gf(&function, NULL, asked.query, (wgf_method)UNKNOWN, ctx), WGF_BAD_INPUT,
                   "no method 99", ctx);
    assert_null(function);
    problem_clear(&asked);
}

static void keep_note(void *buffer, const char *note)
{
    wgf_buffer_puts(buffer, note);
}

static void a_note_is_one_line(void **state)
{
    wgf_buffer notes = {0};
    wgf_context_on_note(*state, keep_note, &notes);
    wgf_note(*state, "the model: %s", "é\r\n\x1B[0m");
    assert_string_equal(wgf_buffer_text(&notes), "the model: é   [0m");
    wgf_context_on_note(*state, NULL, NULL);
    wgf_buffer_clear(&notes);
}

static void fail_with_options(wgf_context *ctx)
{
    wgf_set_message(ctx,
                    "'a;b' has no weight; so " WGF_OPTION(
                        "total") " cannot sum" WGF_REMEDY "give " WGF_OPTION_AS("weights", "%s"),
                    "a=1");
}

static void an_error_has_parts(void **state)
{
    wgf_context *ctx = *state;
    fail_with_options(ctx);
    wgf_locate(ctx, "line %d", 3);
    assert_string_equal(wgf_context_message(ctx),
                        "line 3: 'a;b' has no weight; so --total cannot sum; give --weights a=1");
    assert_string_equal(wgf_context_cause(ctx),
                        "line 3: 'a;b' has no weight; so --total cannot sum");
    assert_string_equal(wgf_context_remedy(ctx), "give --weights a=1");
    assert_string_equal(wgf_context_option(ctx), "total");
    wgf_set_message(ctx, "no remedy; and no option");
    assert_string_equal(wgf_context_cause(ctx), wgf_context_message(ctx));
    assert_null(wgf_context_remedy(ctx));
    assert_null(wgf_context_option(ctx));
}

static const char *spell_as_keyword(void *buffer, const char *name, const char *value)
{
    wgf_buffer_truncate(buffer, 0);
    wgf_buffer_printf(buffer, "%s=%s", name, value != NULL ? value : "True");
    return wgf_buffer_text(buffer);
}

static void a_host_spells_options_in_errors_and_notes(void **state)
{
    wgf_context *ctx = *state;
    wgf_buffer spelling = {0};
    wgf_buffer notes = {0};
    wgf_context_on_option(ctx, spell_as_keyword, &spelling);
    wgf_context_on_note(ctx, keep_note, &notes);
    wgf_context *child = wgf_context_child(ctx);
    fail_with_options(child);
    wgf_context_adopt(ctx, child);
    wgf_context_free(child);
    assert_contains(wgf_context_cause(ctx), "so total=True cannot");
    assert_string_equal(wgf_context_remedy(ctx), "give weights=a=1");
    wgf_note(ctx, "try " WGF_OPTION_AS("markov", "2"));
    assert_string_equal(wgf_buffer_text(&notes), "try markov=2");
    wgf_buffer_clear(&notes);
    wgf_buffer_clear(&spelling);
}

static void a_remedy_can_be_replaced(void **state)
{
    fail_with_options(*state);
    wgf_set_remedy(*state, "ask less");
    assert_contains(wgf_context_message(*state), "cannot sum; ask less");
    assert_string_equal(wgf_context_remedy(*state), "ask less");
}

static void a_cancelled_context_can_resume(void **state)
{
    wgf_context *ctx = *state;
    problem asked = problem_make((problem_text){.alphabet = "ab", .patterns = "aa"});
    wgf_formula *function = NULL;
    wgf_context_cancel(ctx);
    for (int call = 0; call < 2; call++) {
        assert_refused(wgf_gf(&function, NULL, asked.query, WGF_METHOD_AUTO, ctx), WGF_CANCELLED,
                       "cancelled", ctx);
        assert_null(function);
    }
    wgf_context_resume(ctx);
    assert_ok(wgf_gf(&function, NULL, asked.query, WGF_METHOD_AUTO, ctx), ctx);
    wgf_formula_free(function);
    problem_clear(&asked);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_version_agrees_with_its_parts),
        TEST(limits_are_held_within_bounds),
        TEST(unknown_enumerators_do_no_harm),
        TEST(a_note_is_one_line),
        TEST(an_error_has_parts),
        TEST(a_host_spells_options_in_errors_and_notes),
        TEST(a_remedy_can_be_replaced),
        TEST(a_cancelled_context_can_resume),
    };
    return RUN_TESTS(tests);
}
