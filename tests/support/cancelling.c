#include "tests/support/cancelling.h"

#include "tests/support/testing.h"

typedef struct {
    wgf_context *ctx;
    slong polls_left;
} poll_countdown;

static void count_poll(void *data, const char *stage, double done, double total)
{
    (void)stage;
    (void)done;
    (void)total;
    poll_countdown *countdown = data;
    if (--countdown->polls_left == 0) {
        wgf_context_cancel(countdown->ctx);
    }
}

slong cancel_at_each_poll(test_work *work, void *data, wgf_context *ctx)
{
    return cancel_at_polls(work, data, 8, ctx);
}

slong cancel_at_polls(test_work *work, void *data, slong fineness, wgf_context *ctx)
{
    poll_countdown countdown = {ctx, 0};
    wgf_context_set_threads(ctx, 1);
    wgf_context_set_longest_silence(ctx, 0);
    wgf_context_on_progress(ctx, count_poll, &countdown);
    slong runs = 0;
    for (slong poll = 1; countdown.polls_left <= 0; poll += 1 + poll / fineness, runs++) {
        countdown.polls_left = poll;
        wgf_status status = work(data, ctx);
        assert_int_equal(status, countdown.polls_left <= 0 ? WGF_CANCELLED : WGF_OK);
        wgf_context_resume(ctx);
    }
    wgf_context_on_progress(ctx, NULL, NULL);
    return runs - 1;
}
