/* What scan says and does so that a long table does not mislead. */
#include <string.h>

#include "tests/support/shell.h"
#include "tests/support/testing.h"

#define LAMBDA "wordgf scan -s examples/lambda.fa "
#define PAST_LIMIT "--max-states 99 "

static void untested_rows_are_counted_with_their_remedy(void **state)
{
    (void)state;
    shell_result result = shell(LAMBDA PAST_LIMIT "GATC 'A.{9}C' 'A.{9}G'");
    assert_int_equal(result.status, 0);
    assert_contains(result.out, "\nUntested   2 of 3 rows have no p-value");
    assert_contains(result.err, "2 of 3 rows have no p-value");
    assert_contains(result.err, "--tails auto");
    shell_clear(&result);
    assert_prints(LAMBDA "GATC 'A.{9}C' 2>&1 | grep -c 'no p-value' || true", "0\n");
}

/* rich occurs 114 times for 47.35 expected, and usual 4 times for 2.96, a Poisson tail of 0.34. The
 * smaller tails of odd and dull are 0.02 and 0.21. */
static void sorting_places_an_untested_row_by_its_counts(void **state)
{
    (void)state;
    assert_prints(LAMBDA PAST_LIMIT "-p uniform --sort --format csv dull=GGATCCA odd=GAATTC "
                                    "usual='A.{9}TCGTGA' rich='A.{9}AAAA' | cut -d , -f 1,8 |"
                                    "sed 's/,..*/ tested/'",
                  "name tested\nrich,\nodd tested\ndull tested\nusual,\n");
}

static void many_calls_point_to_enrich(void **state)
{
    (void)state;
    shell_result result = shell(LAMBDA "--all-words 4");
    assert_contains(result.out, "\nCaution    ");
    assert_contains(result.err, "of 256 tested rows have q < 0.05");
    assert_contains(result.err, "enrich");
    shell_clear(&result);
    result = shell("wordgf words -a dna NN --where 'x>=0' -n 2000 --sample 1 -q |"
                   "wordgf scan -s - --all-words 4");
    assert_int_equal(result.status, 0);
    assert_null(strstr(result.out, "Caution"));
    assert_null(strstr(result.err, "q < 0.05"));
    shell_clear(&result);
}

static void a_database_of_wide_matrices_is_noted_first(void **state)
{
    (void)state;
    shell_result result =
        shell(LAMBDA PAST_LIMIT "$(yes -- '-f examples/motifs.jaspar' | head -n 10)");
    assert_int_equal(result.status, 0);
    assert_contains(result.err, "10 patterns have 16 or more positions");
    shell_clear(&result);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(untested_rows_are_counted_with_their_remedy),
        TEST(sorting_places_an_untested_row_by_its_counts),
        TEST(many_calls_point_to_enrich),
        TEST(a_database_of_wide_matrices_is_noted_first),
    };
    return RUN_TESTS(tests);
}
