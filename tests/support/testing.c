#include "tests/support/testing.h"

#include <stdlib.h>
#include <string.h>

#include "lib/base/interner.h"

int make_context(void **state)
{
    *state = wgf_context_new();
    return 0;
}

int free_context(void **state)
{
    wgf_context_free(*state);
    return 0;
}

int start_flint(void **state)
{
    (void)state;
    flint_set_num_threads(2);
    return 0;
}

int stop_flint(void **state)
{
    (void)state;
    flint_cleanup_master();
    return 0;
}

void check_contains(const char *text, const char *words, const char *file, int line)
{
    if (strstr(text, words) == NULL) {
        print_error("\"%s\" is missing from:\n%.2000s\n", words, text);
        _fail(file, line);
    }
}

void check_status(wgf_status status, wgf_status wanted, const char *words, const wgf_context *ctx,
                  const char *file, int line)
{
    if (status != wanted) {
        print_error("status %d, not %d: %s\n", status, wanted, wgf_context_message(ctx));
        _fail(file, line);
    }
    check_contains(wgf_context_message(ctx), words, file, line);
}

static slong number_in_environment(const char *name, slong standard)
{
    const char *text = getenv(name);
    return text != NULL ? strtol(text, NULL, 10) : standard;
}

test_random random_start(uint64_t salt)
{
    return (test_random){wgf_hash_step(salt, (uint64_t)number_in_environment("WGF_TEST_SEED", 0))};
}

slong random_between(test_random *random, slong least, slong most)
{
    uint64_t bits = wgf_hash_step(wgf_hash_step(random->state++, 0), 0) >> 8;
    return least + (slong)(bits % (uint64_t)(most - least + 1));
}

slong test_rounds(slong rounds)
{
    return rounds * number_in_environment("WGF_TEST_EFFORT", 1);
}
