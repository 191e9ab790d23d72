/* Each limit is raised step by step, so that a job fails at ever later points. It must free all
 * that it allocated, and may only refuse or give its usual answer. */
#include <stdlib.h>
#include <string.h>

#include "lib/base/memory.h"
#include "tests/library/jobs.h"
#include "tests/support/testing.h"

static slong live_blocks;

static void *counted_malloc(size_t size)
{
    live_blocks++;
    return malloc(size);
}

static void *counted_calloc(size_t count, size_t size)
{
    live_blocks++;
    return calloc(count, size);
}

static void *counted_realloc(void *block, size_t size)
{
    live_blocks += block == NULL;
    return realloc(block, size);
}

static void counted_free(void *block)
{
    live_blocks -= block != NULL;
    free(block);
}

/* FLINT's caches do not count. */
static slong blocks_in_use(void)
{
    flint_cleanup();
    return live_blocks;
}

static wgf_status run_limited(slong job, wgf_limit limit, slong value, const char *usual)
{
    slong before = blocks_in_use();
    wgf_context *ctx = wgf_context_new();
    wgf_buffer answer = {0};
    wgf_context_set_limit(ctx, limit, value);
    wgf_status status = job_run(&answer, job, ctx);
    bool good =
        status == WGF_OK ? strcmp(wgf_buffer_text(&answer), usual) == 0 : status == WGF_PAST_LIMIT;
    if (!good) {
        fail_msg("%s, limit %d at %ld: status %d, %s%s", job_name(job), limit, value, status,
                 wgf_buffer_text(&answer), wgf_context_message(ctx));
    }
    wgf_buffer_clear(&answer);
    wgf_context_free(ctx);
    if (blocks_in_use() != before) {
        fail_msg("%s, limit %d at %ld: %ld blocks leak", job_name(job), limit, value,
                 live_blocks - before);
    }
    return status;
}

static void refusals_leak_nothing(void **state)
{
    for (slong job = 0; job < job_count(); job++) {
        wgf_buffer usual = {0};
        assert_ok(job_run(&usual, job, *state), *state);
        slong refusals = 0;
        for (wgf_limit limit = 0; limit <= WGF_LIMIT_WORK; limit++) {
            for (slong value = 1; run_limited(job, limit, value, usual.bytes) != WGF_OK;
                 value += 1 + value / test_rounds(1)) {
                assert_true(value < wgf_context_limit(*state, limit));
                refusals++;
            }
        }
        assert_true(refusals > 0);
        wgf_buffer_clear(&usual);
    }
}

/* On one thread, since FLINT's pool keeps caches of its own. */
int main(void)
{
    __flint_set_memory_functions(counted_malloc, counted_calloc, counted_realloc, counted_free);
    const struct CMUnitTest tests[] = {
        TEST(refusals_leak_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, stop_flint) != 0;
}
