#include "tests/support/shell.h"
#include "tests/support/testing.h"

#define PENNEY "wordgf wait -a HT THTH HTHH "

/* Half of all texts stay in the letter a, and the others in b. */
#define STUCK "printf 'aa 0.5\\nab 0\\nba 0\\nbb 0.5\\n' | wordgf wait --model - aa ab "

static void tables_have_a_row_for_each_value(void **state)
{
    (void)state;
    assert_prints("wordgf wait -a HT HTH TH --gf --format csv",
                  "quantity,name,value,decimal\nmean,,4,4\nvariance,,4,4\nfirst,HTH,1/4,0.25\n"
                  "first,TH,1,1\ntie,,1/4,0.25\nnever,,0,0\ngf,,z^2/(4 - 4*z + z^2),\n");
}

static void digits_round_every_number(void **state)
{
    (void)state;
    assert_prints(PENNEY "--digits 3 --format tsv | head -n 4",
                  "quantity\tname\tvalue\nmean\t\t12.9\nvariance\t\t94.2\nfirst\tTHTH\t0.643\n");
    assert_prints(PENNEY "--digits 12 | grep 'mean\\|^HTHH'",
                  "  mean      12.8571428571\nHTHH     0.357142857143\n");
    json_t *answer = shell_json(PENNEY "--digits 3 --gf --format json");
    const json_t *ball = json_array_get(json_object_get(answer, "first"), 0);
    assert_string_equal(json_string_value(json_object_get(ball, "mid")), "0.642857");
    assert_true(json_is_string(json_object_get(answer, "numerator")));
    json_decref(answer);
}

static void an_infinite_mean_is_missing(void **state)
{
    (void)state;
    assert_prints(STUCK "--format csv | grep 'mean\\|never'", "mean,,,\nnever,,1/2,0.5\n");
    assert_prints(STUCK "--digits 3 --format csv | grep mean", "mean,,\n");
    assert_prints(STUCK "--digits 3 --format json | grep mean", "  \"mean\": null,\n");
    assert_prints(STUCK "--format plain", "never = 1/2\nfirst = [1/2, 0]\n");
    assert_prints(STUCK "| grep 'mean\\|never'", "  mean      infinite\n"
                                                 "The chance that this never happens is 1/2\n"
                                                 "ab       0 (can never occur)\n");
}

static void code_has_only_the_values_that_say_something(void **state)
{
    (void)state;
    assert_prints("wordgf wait -a HT HH --format plain", "mean = 6\nvariance = 22\n");
    assert_prints("wordgf wait -a HT H H --gf --format plain",
                  "mean = 2\nvariance = 2\nfirst = [1, 1]\ntie = 1\nG = z/(2 - z)\n");
}

static void meaningless_requests_are_refused(void **state)
{
    (void)state;
    assert_fails("wordgf wait --letters q aa --digits 3", 2, "symbols");
    assert_fails(PENNEY "--digits 3 --format latex", 2, "drop --digits");
    assert_fails(PENNEY "--digits 0", 2, "--digits");
    assert_fails(PENNEY "--avoid", 2, "condition");
}

static void the_heading_says_what_is_waited_for(void **state)
{
    (void)state;
    assert_prints("wordgf wait -a HT 'HH$' | grep -c 'last letter drawn'", "1\n");
    assert_prints("wordgf wait -a HT HH --after HH | tail -n 3",
                  "The number of further letters until HH next ends:\n"
                  "  mean      4\n  variance  20\n");
    assert_fails(PENNEY "--match 'H*'", 2, "start anchor");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(tables_have_a_row_for_each_value), TEST(digits_round_every_number),
        TEST(an_infinite_mean_is_missing),      TEST(code_has_only_the_values_that_say_something),
        TEST(meaningless_requests_are_refused), TEST(the_heading_says_what_is_waited_for),
    };
    return RUN_TESTS(tests);
}
