#include "tests/support/shell.h"
#include "tests/support/testing.h"

#define BARE_JSON " --format json | tr -d ' \\n\"' | sed 's/.*words/words/'"

static void extensions_come_shortest_first(void **state)
{
    (void)state;
    assert_prints("wordgf clusters -a ab aaa ab --no-xi" BARE_JSON,
                  "words:[aaa,ab],extensions:[[[a,aa],[b]],[[],[]]],U:[t1*z^3,t2*z^2],"
                  "E:[[t1*z+t1*z^2,t2*z],[0,0]],xi:null}");
}

static void a_shared_word_carries_both_marks(void **state)
{
    (void)state;
    assert_prints("wordgf clusters -a ab ab ab --format plain",
                  "U = [t1*z^2 + t2*z^2 + t1*t2*z^2]\nE = [[0]]\n"
                  "xi = t1*z^2 + t2*z^2 + t1*t2*z^2\n");
}

static void a_chain_gives_matrices_over_its_states(void **state)
{
    (void)state;
    assert_prints("wordgf clusters -p a=1,aa=0,ba=1/2 bb" BARE_JSON,
                  "words:[bb],states:[,a,b],end_states:[2],A:[[0,1,0],[0,0,1],[0,1/2,1/2]],"
                  "extensions:[[[b]]],U:[[0,t*z^2/2,t*z^2/4]],E:[[t*z/2]],"
                  "xi:[[0,0,0],[0,0,t*z^2/(2-t*z)],[0,0,t*z^2/(4-2*t*z)]]}");
}

/* The generating function is 1/(1 - A z - xi), which the transfer matrix and brute force confirm.
 */
static void xi_gives_the_generating_function(void **state)
{
    (void)state;
    assert_prints("question='-p a=p,b=1/3 aa aab baab --where x2=0'\n"
                  "xi=$(wordgf clusters $question --format plain | sed -n 's/^xi = //p' |\n"
                  "    sed 's/t\\([13]\\)/(x\\1 - 1)/g')\n"
                  "wordgf check $question -n 8 --formula \"1/(1 - (p + 1/3)*z - ($xi))\" | "
                  "grep -c 'given formula.*agree'",
                  "2\n");
}

static void bad_requests_name_the_remedy(void **state)
{
    (void)state;
    assert_fails("wordgf clusters -a ab aa --where x=1", 2, "ask gf");
    assert_fails("wordgf clusters -a ab aa --circular", 2, "circular");
    assert_fails("wordgf clusters -p a=t,b=1 aa", 2, "another name");
    assert_fails("wordgf clusters -a dna 'N{8}'", 3, "gf needs no such matrix");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(extensions_come_shortest_first),         TEST(a_shared_word_carries_both_marks),
        TEST(a_chain_gives_matrices_over_its_states), TEST(xi_gives_the_generating_function),
        TEST(bad_requests_name_the_remedy),
    };
    return RUN_TESTS(tests);
}
