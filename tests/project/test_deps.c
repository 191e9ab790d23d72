/* mk/deps on a pretended machine, so that nothing is really installed. */
#include "tests/support/shell.h"
#include "tests/support/testing.h"

#define DEPS(manager, user, release, present)                                                      \
    "sh tests/project/machine.sh " manager " " user " " release " '" present "' "

#define BASICS "stdio.h gmp.h mpfr.h flint/flint.h zlib.h jansson.h"

static void only_what_is_missing_is_installed(void **state)
{
    (void)state;
    assert_prints(DEPS("apt-get", "0", "20900", BASICS " arb.h cmocka.h") "install test", "");
    assert_prints(DEPS("apt-get", "0", "30100", BASICS) "install build", "");
    assert_prints(DEPS("dnf", "0", "30100", BASICS) "install test",
                  "Installing libcmocka-devel\ndnf install -y libcmocka-devel\n");
}

static void arb_is_added_to_flint_2(void **state)
{
    (void)state;
    assert_prints(DEPS("apt-get", "0", "20900", "stdio.h gmp.h mpfr.h zlib.h") "install build",
                  "Installing libflint-dev libjansson-dev\n"
                  "apt-get update -q\n"
                  "apt-get install -q -y --no-install-recommends libflint-dev libjansson-dev\n"
                  "Installing libflint-arb-dev\n"
                  "apt-get install -q -y --no-install-recommends libflint-arb-dev\n");
    assert_prints(DEPS("apt-get", "0", "20900", BASICS) "libs",
                  "-lflint-arb -lflint -lmpfr -lgmp -lz -lm\n");
    assert_prints(DEPS("apt-get", "0", "30100", BASICS) "libs", "-lflint -lmpfr -lgmp -lz -lm\n");
}

static void sudo_is_used_only_where_needed(void **state)
{
    (void)state;
    assert_prints(DEPS("dnf", "1000", "30100", BASICS) "install test",
                  "Installing libcmocka-devel\nsudo\ndnf install -y libcmocka-devel\n");
    assert_prints(DEPS("brew", "1000", "30100", BASICS) "install test",
                  "Installing cmocka\nbrew install cmocka\n");
}

static void a_check_names_what_is_missing(void **state)
{
    (void)state;
    shell_result result = shell(DEPS("apt-get", "0", "20900", BASICS) "check test");
    assert_int_equal(result.status, 1);
    assert_string_equal(result.out, "");
    assert_contains(result.err, "missing: libcmocka-dev libflint-arb-dev\n");
    assert_contains(result.err, "make deps");
    shell_clear(&result);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(only_what_is_missing_is_installed),
        TEST(arb_is_added_to_flint_2),
        TEST(sudo_is_used_only_where_needed),
        TEST(a_check_names_what_is_missing),
    };
    return RUN_TESTS(tests);
}
