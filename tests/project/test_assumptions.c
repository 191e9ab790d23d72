/* The build stops where the arithmetic is not what the error bounds assume. */
#include "tests/support/shell.h"
#include "tests/support/testing.h"

/* An outer make must not pass on its own flags. */
#define MAKE "MAKEFLAGS= make -s BUILD=$SCRATCH "
#define ASSUMPTIONS " $SCRATCH/obj/lib/base/assumptions.o"

static void unsafe_flags_stop_make(void **state)
{
    (void)state;
    assert_prints(MAKE "CFLAGS=-O2" ASSUMPTIONS, "CC lib/base/assumptions.c\n");
    assert_fails(MAKE "CFLAGS='-O2 -ffast-math'" ASSUMPTIONS, 2, "build without -ffast-math");
    assert_fails(MAKE "LDFLAGS=-Ofast" ASSUMPTIONS, 2, "strict IEEE arithmetic");
}

static void unsafe_arithmetic_stops_the_compiler(void **state)
{
    (void)state;
    assert_fails(MAKE "CFLAGS=-ffinite-math-only" ASSUMPTIONS, 2, "strict IEEE arithmetic");
    /* As on the x87, which not every compiler can be asked for. */
    assert_fails(MAKE "CFLAGS='-w -U__FLT_EVAL_METHOD__ -D__FLT_EVAL_METHOD__=2'" ASSUMPTIONS, 2,
                 "without excess precision");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(unsafe_flags_stop_make),
        TEST(unsafe_arithmetic_stops_the_compiler),
    };
    return RUN_TESTS(tests);
}
