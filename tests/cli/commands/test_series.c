#include "lib/base/buffer.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"

static void tables_have_a_row_for_each_length(void **state)
{
    (void)state;
    assert_prints("wordgf series -a ab --avoid aa -n 3 --format bfile", "0 1\n1 2\n2 3\n3 5\n");
    assert_prints("wordgf series -a ab --avoid aa --from 2 -n 3 --format csv",
                  "n,term\n2,3\n3,5\n");
    assert_prints("wordgf series -a ab aa --at 2 --format tsv", "n\tterm\n2\t3 + x\n");
    assert_prints("wordgf series -a ab --avoid aa --at 10^18 --mod 1e5 --format plain", "84376\n");
    /* By PARI/GP, from a power of z modulo the reversed denominator. */
    assert_prints("wordgf series -a ab --avoid 'a{12}b' --at 10^18 --mod 10^9+7 --format plain",
                  "179231828\n");
}

static void json_says_where_the_terms_start(void **state)
{
    (void)state;
    json_t *answer = shell_json("wordgf series -a HT 'a\"b=HH' HT --where 'x1>x2' --at 100 "
                                "--mod 10^9 --format json");
    assert_int_equal(json_integer_value(json_object_get(answer, "start")), 100);
    assert_string_equal(json_string_value(json_object_get(answer, "modulus")), "1000000000");
    json_t *terms = json_object_get(answer, "terms");
    assert_int_equal(json_array_size(terms), 1);
    assert_string_equal(json_string_value(json_array_get(terms, 0)), "88427404");
    json_decref(answer);
}

/* A term is 1 - F(n + 2)/2^n, or F(n + 2), for the Fibonacci numbers F. */
static void digits_round_the_terms(void **state)
{
    (void)state;
    assert_prints("wordgf series -a HT -p uniform HH --where 'x>0' --from 3 -n 5 --digits 3 "
                  "--format csv",
                  "n,term\n3,0.375\n4,0.5\n5,0.594\n");
    assert_prints("wordgf series -a ab --avoid aa --at 998 --digits 6 | tail -n 1",
                  "a(998) ≈ 4.34666e208\n");
    assert_prints("wordgf series -a ab --avoid aa --from 9 -n 10 --digits 2 | tail -n 2",
                  "a(9) = 89\na(10) ≈ 1.4e2\n");
    assert_fails("wordgf series -a dna -p uniform --avoid GAATTC --at 3e9 --digits 4", 3,
                 "`pvalue`");
    json_t *answer = shell_json("wordgf series -a ab --avoid aa --from 997 -n 998 --digits 3 "
                                "--format json");
    const json_t *ball = json_array_get(json_object_get(answer, "terms"), 1);
    assert_string_equal(json_string_value(json_object_get(ball, "mid")), "4.34666e208");
    json_decref(answer);
}

static void code_says_which_terms_it_has(void **state)
{
    (void)state;
    assert_prints("wordgf series -a ab --avoid aa --from 2 -n 3 --mod 4 --format pari | "
                  "grep -i 'terms\\|^a'",
                  "\\\\ Terms are reduced modulo 4.\n"
                  "\\\\ These are the terms for the lengths 2 to 3.\na = [3, 1];\n");
}

/* Long lists are written in batches, and one huge term in halves, the lower with leading zeros. */
static void large_terms_are_written_whole(void **state)
{
    (void)state;
    wgf_buffer wanted = {0};
    fmpz_t term;
    fmpz_init(term);
    for (ulong n = 0; n <= 2500; n++) {
        fmpz_fib_ui(term, n + 2);
        wgf_buffer_printf(&wanted, "%lu ", n);
        wgf_buffer_put_fmpz(&wanted, term);
        wgf_buffer_putc(&wanted, '\n');
    }
    assert_prints("wordgf series -a ab --avoid aa -n 2500 --format bfile --threads 2",
                  wanted.bytes);
    wgf_buffer_truncate(&wanted, 0);
    fmpz_fib_ui(term, 1000002);
    wgf_buffer_puts(&wanted, "1000000 ");
    wgf_buffer_put_fmpz(&wanted, term);
    wgf_buffer_putc(&wanted, '\n');
    assert_prints("wordgf series -a ab --avoid aa --at 1e6 --format bfile --threads 2",
                  wanted.bytes);
    assert_prints("wordgf series -a 0-9x --avoid x --at 2e5 --format bfile --threads 2 | "
                  "awk '{ print length($2), gsub(/0/, \"\", $2), $2 }'",
                  "200001 200000 1\n");
    fmpz_clear(term);
    wgf_buffer_clear(&wanted);
}

/* The 16 texts of length 4 hold aa 0, 1, 2 and 3 times in 8, 5, 2 and 1 ways. */
static void huge_numbers_in_conditions_cost_nothing_on_short_texts(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"x<=10^9", "16\n"},
        {"x>=10^18", "0\n"},
        {"x%10^18=2", "2\n"},
        {"(0-x)%10^18>=999999999999999998", "7\n"},
        {"(5-1000000*x)%10^18=999999999997000005", "1\n"},
    };
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        char line[128];
        snprintf(line, sizeof line, "wordgf series -a ab aa --at 4 --format plain --where '%s'",
                 rows[i][0]);
        assert_prints(line, rows[i][1]);
    }
}

/* Of the 64 texts, 20 have as many a as b, and 15 have two more of either. */
static void comparisons_of_one_difference_combine(void **state)
{
    (void)state;
    assert_prints("wordgf series -a ab a b --at 6 --format plain --where '-2<=x1-x2<=0'", "35\n");
    assert_prints("wordgf series -a ab a b --at 6 --format plain --where 'x1>x2,x2+3>x1'", "15\n");
    assert_prints("wordgf series -a abc a b c --at 3 --format plain --where 'x1>=x2,x2=x3,x2>=x1'",
                  "6\n");
}

static void meaningless_requests_are_refused(void **state)
{
    (void)state;
    assert_fails("wordgf series -a ab aa", 2, "--at");
    assert_fails("wordgf series -a ab aa -n 3 --at 4", 2, "do not go together");
    assert_fails("wordgf series -a ab aa -n 3 --from 4", 2, "--from");
    assert_fails("wordgf series -a ab aa -n 3 --mod 1", 2, "2 or more");
    assert_fails("wordgf series -a ab aa -n 3 --format bfile", 2, "polynomials in x");
    assert_fails("wordgf series -a ab -p uniform --avoid aa -n 3 --format bfile", 2, "integers");
    assert_fails("wordgf series -a ab aa -n 3 --digits 3", 2, "polynomials in x");
    assert_fails("wordgf series --letters q --avoid aa -n 3 --digits 3", 2, "symbols");
    assert_fails("wordgf series -a ab --avoid aa -n 3 --digits 3 --mod 7", 2, "drop one");
    assert_fails("wordgf series -a ab --avoid aa -n 3 --digits 3 --format bfile", 2, "exact");
    assert_fails("wordgf series -a ab --avoid aa --at 10^18", 3, "--mod");
}

static void words_and_asymptotics_say_what_they_ignore(void **state)
{
    (void)state;
    assert_fails("wordgf words -a ab aa -n 3", 0, "every text counts");
    assert_fails("wordgf asymptotics -a ab aa bb --where x1=0", 0, "no condition names bb");
    assert_fails("wordgf words -p a=1/3,b=2/3 --avoid aa -n 3", 2, "weights");
    assert_fails("wordgf words --letters 5 --avoid aa -n 3", 2, "series");
}

static void the_words_of_a_long_length_are_counted_but_not_drawn(void **state)
{
    (void)state;
    assert_prints("wordgf words -a ab --avoid ab -n 10^18 --format json | tr -dc 0-9",
                  "1000000000000000001");
    assert_fails("wordgf words -a ab --avoid aa -n 10^8 --sample 1", 3, "shorter texts");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(tables_have_a_row_for_each_length),
        TEST(json_says_where_the_terms_start),
        TEST(digits_round_the_terms),
        TEST(code_says_which_terms_it_has),
        TEST(large_terms_are_written_whole),
        TEST(huge_numbers_in_conditions_cost_nothing_on_short_texts),
        TEST(comparisons_of_one_difference_combine),
        TEST(meaningless_requests_are_refused),
        TEST(words_and_asymptotics_say_what_they_ignore),
        TEST(the_words_of_a_long_length_are_counted_but_not_drawn),
    };
    return RUN_TESTS(tests);
}
