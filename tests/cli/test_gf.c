#include "tests/support/shell.h"
#include "tests/support/testing.h"

static void json_has_the_parts_and_the_forms(void **state)
{
    (void)state;
    assert_prints("wordgf gf -a 01 11 --where x=1 --method transfer --factor --recurrence "
                  "--format json | tr -d ' \\n\"'",
                  "{variables:[z],numerator:z^2,denominator:1-2*z-z^2+2*z^3+z^4,method:transfer,"
                  "counts:[{variable:x,name:11,free:false}],"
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

static void long_text_is_wrapped_and_loses_nothing(void **state)
{
    (void)state;
    assert_prints("wordgf gf -p a=p,b=1-p aaba abb bab aaa --recurrence | awk 'length > 80'", "");
    assert_prints("wordgf gf -a ab --avoid 'a{300}' | sed '1,/where/d' | tr -d ' \\n' > $SCRATCH/text\n"
                  "wordgf gf -a ab --avoid 'a{300}' --format plain | tr -d ' \\n' |\n"
                  "sed 's/^(/P=/; s|)/(|Q=|; s/)$//' | tr -d '\\n' | cmp - $SCRATCH/text",
                  "");
}

static void clusters_list_extensions_shortest_first(void **state)
{
    (void)state;
    assert_prints("wordgf clusters -a ab aaa ab --no-xi --format json | tr -d ' \\n\"' |"
                  "sed 's/.*words/words/'",
                  "words:[aaa,ab],extensions:[[[a,aa],[b]],[[],[]]],U:[t1*z^3,t2*z^2],"
                  "E:[[t1*z+t1*z^2,t2*z],[0,0]],xi:null}");
}

static void bad_requests_name_the_remedy(void **state)
{
    (void)state;
    assert_fails("wordgf gf -a ab aa --method fast", 2, "auto, cluster or transfer");
    assert_fails("wordgf clusters -a ab aa --where x=1", 2, "ask gf");
    assert_fails("wordgf clusters -a dna 'N{8}'", 3, "gf needs no such matrix");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(json_has_the_parts_and_the_forms),       TEST(plain_is_the_bare_expression),
        TEST(long_text_is_wrapped_and_loses_nothing), TEST(clusters_list_extensions_shortest_first),
        TEST(bad_requests_name_the_remedy),
    };
    return RUN_TESTS(tests);
}
