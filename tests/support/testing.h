/* cmocka, and what every test program needs. */
#ifndef WGF_TESTS_SUPPORT_TESTING_H
#define WGF_TESTS_SUPPORT_TESTING_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "lib/base/context.h"

/* A test whose `*state` is a fresh wgf_context. */
#define TEST(function) cmocka_unit_test_setup_teardown(function, make_context, free_context)

/* Runs an array of tests on two threads, and is the program's exit status. */
#define RUN_TESTS(tests) (cmocka_run_group_tests(tests, start_flint, stop_flint) != 0)

/* Fails the test with the context's message unless the status is WGF_OK. */
#define assert_ok(status, ctx) check_status(status, WGF_OK, "", ctx, __FILE__, __LINE__)

/* Fails the test unless the status is `wanted` and the message holds `words`. */
#define assert_refused(status, wanted, words, ctx)                                                 \
    check_status(status, wanted, words, ctx, __FILE__, __LINE__)

/* Fails the test unless `text` holds `words`. */
#define assert_contains(text, words) check_contains(text, words, __FILE__, __LINE__)

/* The parts of the macros above. */
int make_context(void **state);
int free_context(void **state);
int start_flint(void **state);
int stop_flint(void **state);
void check_status(wgf_status status, wgf_status wanted, const char *words, const wgf_context *ctx,
                  const char *file, int line);
void check_contains(const char *text, const char *words, const char *file, int line);

/* A generator that gives the same numbers on every machine. */
typedef struct {
    uint64_t state;
} test_random;

/* A generator seeded by `salt` and by WGF_TEST_SEED, if that is set. */
test_random random_start(uint64_t salt);

/* A number from `least` to `most`. */
slong random_between(test_random *random, slong least, slong most);

/* `rounds` times WGF_TEST_EFFORT, if that is set. */
slong test_rounds(slong rounds);

#endif
