#include "tests/support/shell.h"
#include "tests/support/testing.h"

#define FIBONACCI "wordgf check -a ab aa --avoid -n 8 --formula "

static void json_lists_what_was_compared(void **state)
{
    (void)state;
    json_t *document = shell_json("wordgf check -a ab aa aab --circular -n 6 --format json");
    assert_true(json_is_true(json_object_get(document, "agree")));
    assert_int_equal(json_integer_value(json_object_get(document, "length")), 6);
    json_decref(document);
    assert_prints("wordgf check -a ab aa aab --circular -n 6 --format tsv | cut -f 1-3",
                  "method\tagainst\tresult\n"
                  "cluster method\ttransfer matrix\tskipped\n"
                  "cluster method\tbrute force\tskipped\n"
                  "transfer matrix\tbrute force\tagree\n"
                  "series\tbrute force\tagree\n");
}

static void a_lone_route_is_named(void **state)
{
    (void)state;
    assert_prints("wordgf check -a ab 'ab*a' -n 4 | tail -n 2",
                  "Only the transfer matrix gave F, so it was compared with brute force.\n"
                  "All that was compared agrees.\n");
    assert_prints("wordgf check -a ab --lyndon -n 4 | tail -n 2 | cut -c 1-14",
                  "Neither method\nAll that was c\n");
}

static void a_right_formula_agrees_in_any_form(void **state)
{
    (void)state;
    assert_prints(FIBONACCI "'1/(1 - 2*z + z^2/(1 + z))' | tail -n 1",
                  "All that was compared agrees.\n");
    assert_prints(FIBONACCI "'(1 + z)(1 - 2z)/((1 - 2 z) (1 - z - z^2))' | tail -n 1",
                  "All that was compared agrees.\n");
}

static void a_wrong_formula_fails_with_the_place(void **state)
{
    (void)state;
    assert_fails(FIBONACCI "'(1+z)/(1-z-z^3)'", 1, "z^2 is 2 against 3");
    /* This differs only beyond the reach of brute force. */
    assert_fails(FIBONACCI "'(1+z)/(1-z-z^2) + z^50'", 1, "different functions");
    assert_prints(FIBONACCI "z --format json 2> /dev/null | grep '\"agree\":'",
                  "  \"agree\": false,\n");
}

static void bad_requests_name_the_remedy(void **state)
{
    (void)state;
    assert_fails(FIBONACCI "'1/(1-y)'", 2, "'y' is not a variable");
    assert_fails(FIBONACCI "'1/z'", 2, "pole");
    assert_fails("wordgf check -a ab aa -n 60", 3, "shorter texts");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(json_lists_what_was_compared),       TEST(a_lone_route_is_named),
        TEST(a_right_formula_agrees_in_any_form), TEST(a_wrong_formula_fails_with_the_place),
        TEST(bad_requests_name_the_remedy),
    };
    return RUN_TESTS(tests);
}
