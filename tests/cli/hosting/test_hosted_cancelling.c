/* Each request is cancelled at ever later points, from the progress handler and from the sink. It
 * must then end with WGF_CANCELLED and free all that it allocated. */

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/cli/hosting/host.h"
#include "tests/support/allocations.h"
#include "tests/support/testing.h"

typedef struct {
    wgf_context *ctx;
    slong left; /* polls and events until the cancelling */
    slong events_after;
} countdown;

static void count_poll(void *data, const char *stage, double done, double total)
{
    (void)stage;
    (void)done;
    (void)total;
    countdown *self = data;
    if (--self->left == 0) {
        wgf_context_cancel(self->ctx);
    }
}

static void count_event(void *data, const wgf_event *event)
{
    countdown *self = data;
    assert_non_null(event->text);
    self->events_after += self->left <= 0;
    count_poll(self, NULL, 0, 0);
}

/* Returns whether the run lasted long enough to be cancelled. */
static bool cancel_after(slong steps, const char *line, const char *format)
{
    slong before = blocks_in_use();
    countdown clock = {.ctx = wgf_context_new(), .left = steps};
    wgf_context_set_longest_silence(clock.ctx, 0);
    wgf_context_on_progress(clock.ctx, count_poll, &clock);
    wgf_request *request = host_request(line);
    if (format != NULL) {
        wgf_request_add_option(request, "format", format);
    }
    wgf_status status = wgf_request_run(request, count_event, &clock, clock.ctx);
    bool is_worded =
        status == WGF_OK || strstr(wgf_context_message(clock.ctx), "cancelled") != NULL;
    wgf_request_free(request);
    wgf_context_free(clock.ctx);
    slong leaked = blocks_in_use() - before;
    if (status != (clock.left > 0 ? WGF_OK : WGF_CANCELLED) || !is_worded || leaked != 0) {
        fail_msg("%s, format %s, step %ld: status %d, %ld blocks leak", line,
                 format != NULL ? format : "none", steps, status, leaked);
    }
    return clock.left <= 0;
}

/* Every one of the first steps is tried, and of the later ones a share that WGF_TEST_EFFORT raises.
 */
static void cancel_everywhere(const char *format)
{
    for (const char *const *line = host_lines; *line != NULL; line++) {
        slong steps = 1;
        while (cancel_after(steps, *line, format)) {
            steps += 1 + steps / test_rounds(60);
        }
        assert_true(steps > 1);
    }
}

static void values_can_be_cancelled_anywhere(void **state)
{
    (void)state;
    cancel_everywhere(NULL);
}

static void text_can_be_cancelled_anywhere(void **state)
{
    (void)state;
    cancel_everywhere("text");
}

/* These would go on for ever, or for hundreds of thousands of events. */
static void a_sink_can_stop_a_long_stream(void **state)
{
    static const char *const lines[] = {
        "words --alphabet=ab --avoid aa --length=200 --list",
        "universal --alphabet=ab --index=1 --length=9 --sample=1e18 --format=csv",
        "series --alphabet=ab --avoid aa --length=100000 --mod=7 --format=bfile",
        "automaton --alphabet=ab a{20000}",
    };
    for (size_t i = 0; i < sizeof lines / sizeof lines[0]; i++) {
        countdown clock = {.ctx = *state, .left = 100};
        wgf_request *request = host_request(lines[i]);
        assert_int_equal(wgf_request_run(request, count_event, &clock, *state), WGF_CANCELLED);
        assert_true(clock.events_after < 100);
        wgf_request_free(request);
        wgf_context_resume(*state);
    }
}

/* The pipe first has no writer, and then one that has fallen silent. */
static void waiting_for_a_pipe_can_be_cancelled(void **state)
{
    (void)state;
    char folder[] = "/tmp/wordgf-XXXXXX";
    char line[80];
    assert_non_null(mkdtemp(folder));
    snprintf(line, sizeof line, "model --sequences=%s/pipe", folder);
    const char *path = strchr(line, '/');
    assert_int_equal(mkfifo(path, 0600), 0);
    assert_true(cancel_after(4, line, NULL));
    FILE *writer = fopen(path, "r+");
    fputs(">a\nACGT", writer);
    fflush(writer);
    assert_true(cancel_after(4, line, NULL));
    fclose(writer);
    unlink(path);
    rmdir(folder);
}

/* On one thread, since FLINT's pool keeps caches of its own. */
int main(void)
{
    count_allocations();

    const struct CMUnitTest tests[] = {
        TEST(values_can_be_cancelled_anywhere),
        TEST(text_can_be_cancelled_anywhere),
        TEST(a_sink_can_stop_a_long_stream),
        TEST(waiting_for_a_pipe_can_be_cancelled),
    };
    return cmocka_run_group_tests(tests, NULL, stop_flint) != 0;
}
