#include <pthread.h>

#include "gf/gf.h"
#include "lib/base/buffer.h"
#include "lib/base/parallel.h"
#include "lib/base/report.h"
#include "tests/support/problem.h"

enum {
    TASKS = 200,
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

typedef struct {
    pthread_t caller;
    slong reports;
    slong strays; /* reports on another thread, or past their total */
} listener;

static void hear(void *data, const char *stage, double done, double total)
{
    (void)stage;
    listener *self = data;
    self->reports++;
    self->strays += !pthread_equal(pthread_self(), self->caller) || (total > 0 && done > total);
}

static wgf_status report_progress(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)data;
    (void)worker;
    return wgf_progress(ctx, "a task", (double)index, TASKS);
}

static void progress_comes_on_the_calling_thread(void **state)
{
    wgf_context *ctx = *state;
    listener heard = {.caller = pthread_self()};
    wgf_context_on_progress(ctx, hear, &heard);
    assert_ok(wgf_parallel(report_progress, NULL, TASKS, "tasks", ctx), ctx);
    assert_ok(wgf_parallel(report_progress, NULL, TASKS, NULL, ctx), ctx);
    assert_ok(wgf_parallel(report_progress, NULL, 1, NULL, ctx), ctx);
    assert_true(heard.reports > 0);
    assert_int_equal(heard.strays, 0);
}

static wgf_status fail_from_ten_on(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)data;
    (void)worker;
    return index < 10 ? WGF_OK : wgf_fail(ctx, WGF_BAD_INPUT, "task %ld fails", index);
}

static void the_first_failing_task_gives_the_message(void **state)
{
    wgf_context *ctx = *state;
    assert_refused(wgf_parallel(fail_from_ten_on, NULL, TASKS, "tasks", ctx), WGF_BAD_INPUT,
                   "task 10 fails", ctx);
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

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_version_agrees_with_its_parts),        TEST(limits_are_held_within_bounds),
        TEST(unknown_enumerators_do_no_harm),           TEST(progress_comes_on_the_calling_thread),
        TEST(the_first_failing_task_gives_the_message), TEST(a_note_is_one_line),
    };
    return RUN_TESTS(tests);
}
