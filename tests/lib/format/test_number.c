#include "lib/base/memory.h"
#include "lib/format/number.h"
#include "tests/support/testing.h"

static void numbers_are_read_exactly(void **state)
{
    static const char *const rows[][2] = {
        {"5_000_000", "5000000"}, {"5e6", "5000000"},       {"1.5E-3", "3/2000"},
        {".1", "1/10"},           {"10^9+7", "1000000007"}, {"2^61-1", "2305843009213693951"},
        {"-1/3+1", "2/3"},        {"2^-3", "1/8"},          {"1/10^20", "1/100000000000000000000"},
    };
    fmpq_t value;
    fmpq_init(value);
    for (slong i = 0; i < WGF_LENGTH(rows); i++) {
        assert_ok(wgf_parse_rational(value, rows[i][0], *state), *state);
        char *text = fmpq_get_str(NULL, 10, value);
        assert_string_equal(text, rows[i][1]);
        flint_free(text);
    }
    fmpq_clear(value);
}

static void what_is_no_number_leaves_the_value(void **state)
{
    static const char *const rows[] = {"",      ".",  "five",       "5_",          "5__0",
                                       "1,000", "1e", "2^",         "1/0",         "1/",
                                       "0^-1",  "1+", "1e99999999", "1e999^999999"};
    fmpq_t value;
    fmpq_init(value);
    fmpq_one(value);
    for (slong i = 0; i < WGF_LENGTH(rows); i++) {
        assert_refused(wgf_parse_rational(value, rows[i], *state), WGF_BAD_INPUT, "cannot read",
                       *state);
        assert_true(fmpq_is_one(value));
    }
    fmpq_clear(value);
}

static void sizes_are_whole_and_in_range(void **state)
{
    static const char *const refused[] = {"0", "101", "2.5", "2^64+5", "-2^64+5"};
    slong size = 0;
    assert_ok(wgf_parse_size(&size, "0.1e3", 1, 100, *state), *state);
    for (slong i = 0; i < WGF_LENGTH(refused); i++) {
        assert_refused(wgf_parse_size(&size, refused[i], 1, 100, *state), WGF_BAD_INPUT, refused[i],
                       *state);
    }
    assert_int_equal(size, 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(numbers_are_read_exactly),
        TEST(what_is_no_number_leaves_the_value),
        TEST(sizes_are_whole_and_in_range),
    };
    return RUN_TESTS(tests);
}
