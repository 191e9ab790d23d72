#include "tests/support/shell.h"
#include "tests/support/testing.h"

static void json_has_the_parts_and_the_forms(void **state)
{
    (void)state;
    assert_prints("wordgf gf -a 01 11 --where x=1 --method transfer --factor --recurrence "
                  "--format json | tr -d ' \\n\"'",
                  "{variables:[z],numerator:z^2,denominator:1-2*z-z^2+2*z^3+z^4,method:transfer,"
                  "legend:[{variable:x,name:11,free:false}],where:[x=1],"
                  "factors:{constant:1,numerator:[{factor:z,exponent:2}],"
                  "denominator:[{factor:1-z-z^2,exponent:2}]},"
                  "recurrence:{coefficients:[2,1,-2,-1],initial:[0,0,1,2],from:4}}");
}

static void plain_is_the_bare_expression(void **state)
{
    (void)state;
    assert_prints("wordgf gf -p a=1/2 -a ab --avoid aa --format plain",
                  "(4 + 2*z)/(4 - 2*z - z^2)\n");
    assert_prints("wordgf clusters -a ab aa --format plain",
                  "U = [t*z^2]\nE = [[t*z]]\nxi = t*z^2/(1 - t*z)\n");
}

static void the_legend_says_what_a_total_counts(void **state)
{
    (void)state;
    assert_prints("wordgf gf -a ab aa b --total | grep '^x'",
                  "x marks occurrences of both patterns\n");
    assert_prints("wordgf gf -a ab aa b ab --total | grep '^x'",
                  "x marks occurrences of all 3 patterns\n");
}

static void long_text_is_wrapped_and_loses_nothing(void **state)
{
    (void)state;
    assert_prints("wordgf gf -p a=p,b=1-p aaba abb bab aaa --recurrence | awk 'length > 80'", "");
    assert_prints(
        "wordgf gf -a ab --avoid 'a{300}' | sed '1,/where/d' | tr -d ' \\n' > $SCRATCH/text\n"
        "wordgf gf -a ab --avoid 'a{300}' --format plain | tr -d ' \\n' |\n"
        "sed 's/^(/P=/; s|)/(|Q=|; s/)$//' | tr -d '\\n' | cmp - $SCRATCH/text",
        "");
}

static void bad_requests_name_the_remedy(void **state)
{
    (void)state;
    assert_fails("wordgf gf -a ab aa --method fast", 2, "auto, cluster or transfer");
    assert_fails("wordgf gf -a ab aa ab --where 'x1>x2'", 2, "rational");
    assert_fails("wordgf gf -p a=z,b=1 aa", 2, "another name");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(json_has_the_parts_and_the_forms),    TEST(plain_is_the_bare_expression),
        TEST(the_legend_says_what_a_total_counts), TEST(long_text_is_wrapped_and_loses_nothing),
        TEST(bad_requests_name_the_remedy),
    };
    return RUN_TESTS(tests);
}
