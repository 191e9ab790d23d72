#include <math.h>
#include <stdlib.h>

#include "tests/support/shell.h"
#include "tests/support/testing.h"

static void tables_give_weights_and_shares(void **state)
{
    (void)state;
    assert_prints("wordgf dist -a ab pair=aa -n 3 --format csv",
                  "pair,weight,probability,decimal\n0,5,5/8,0.625\n1,2,1/4,0.25\n2,1,1/8,0.125\n");
    assert_prints("wordgf dist -a ab -p uniform aa a --where x2=2 -n 4 --format tsv",
                  "x1\tweight\tprobability\tdecimal\n0\t3/16\t1/2\t0.5\n1\t3/16\t1/2\t0.5\n");
    assert_prints("wordgf dist -p a=p,b=1-p aa -n 2 --format csv",
                  "x,weight,probability,decimal\n0,1 - p^2,1 - p^2,\n1,p^2,p^2,\n");
}

static void bars_are_in_proportion(void **state)
{
    (void)state;
    assert_prints("wordgf dist -a ab a -n 2 | tail -n 3",
                  "0      1  0.25         ████████████████\n"
                  "1      2  0.5          ████████████████████████████████\n"
                  "2      1  0.25         ████████████████\n");
}

static double midpoint(const json_t *row, const char *key)
{
    return strtod(json_string_value(json_object_get(json_object_get(row, key), "mid")), NULL);
}

static void digits_give_balls_with_or_without_conditions(void **state)
{
    (void)state;
    const char *lines[] = {"wordgf dist -a ab aa -n 3 --digits 9 --format json",
                           "wordgf dist -a ab aa b --where 'x2<9' -n 3 --digits 9 --format json"};
    for (int i = 0; i < 2; i++) {
        json_t *answer = shell_json(lines[i]);
        const json_t *row = json_array_get(json_object_get(answer, "rows"), 0);
        assert_true(fabs(midpoint(row, "probability") - 0.625) < 1e-9);
        assert_true(fabs(midpoint(row, "weight") - 5) < 1e-8);
        json_decref(answer);
    }
}

#define PLOT " --plot - -o /dev/null"

/* The heights of the bars, as shares of the first; the last box of that colour is in the key. */
static void plotted_bars_have_the_right_heights(void **state)
{
    (void)state;
    assert_prints("wordgf dist -a ab a -n 4" PLOT " | awk -F '\"' '/6A9FCB/ && $6 != 8 "
                  "{ first = first ? first : $8; printf \"%.2f \", $8 / first }'",
                  "1.00 4.00 6.00 4.00 1.00 ");
    assert_prints("wordgf dist -a ab a -n 4" PLOT " | grep -o 'mean [^<]*'",
                  "mean 2.00, sd 1.00\n");
    assert_prints("wordgf dist -a ab a -n 1e6 --digits 1" PLOT " | grep -o 'mean [^<]*'",
                  "mean 500000, sd 500\n");
}

/* The normal curve of this count would peak at 1.7. */
static void the_axis_of_a_rare_count_ends_at_1(void **state)
{
    (void)state;
    assert_prints("wordgf dist -a dna ACGT -n 18" PLOT " | grep -o 'normal\\|>[1-9]\\.[0-9]<'",
                  ">1.0<\n");
}

static void plots_are_well_formed_whatever_the_names(void **state)
{
    (void)state;
    static const char *const questions[] = {"-a '<&' '<&' -n 30", "-a '<&' '<&' '<<' -n 30",
                                            "-a ab aaa -n 2", "-a ab aaa bbb -n 2"};
    assert_prints("wordgf dist -a '<&' '<&' -n 9" PLOT " | grep -o 'occurrences of [^<]*'",
                  "occurrences of &lt;&amp;\n");
    if (!have_program("rsvg-convert")) {
        skip();
    }
    for (size_t i = 0; i < sizeof questions / sizeof *questions; i++) {
        shell_result result =
            shell("wordgf dist %s --plot $SCRATCH/a.svg && ! grep -qw 'nan\\|inf' "
                  "$SCRATCH/a.svg && rsvg-convert -o $SCRATCH/a.png $SCRATCH/a.svg",
                  questions[i]);
        assert_int_equal(result.status, 0);
        shell_clear(&result);
    }
}

static void plots_that_cannot_be_drawn_are_refused(void **state)
{
    (void)state;
    assert_fails("wordgf dist -a ab a b aa -n 3" PLOT, 2, "--total");
    assert_fails("wordgf dist -a ab --avoid aa -n 3" PLOT, 2, "no condition names");
    assert_fails("wordgf dist -p a=p,b=1-p aa -n 3" PLOT, 2, "symbols");
    assert_fails("wordgf dist -a ab aa b --where x2=9 -n 3" PLOT, 2, "nothing to draw");
    assert_fails("wordgf dist -a ab aa -n 3 --plot $SCRATCH/a.png", 2, "SVG");
    assert_fails("wordgf dist -a ab aa -n 3 --plot -", 2, "-o FILE");
    assert_fails("wordgf dist -a ab aa -n 3 --plot $SCRATCH/none/a.svg", 1, "a.svg");
    assert_fails("wordgf dist -p a=p,b=1-p aa -n 3 --digits 5", 2, "symbols");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(tables_give_weights_and_shares),
        TEST(bars_are_in_proportion),
        TEST(digits_give_balls_with_or_without_conditions),
        TEST(plotted_bars_have_the_right_heights),
        TEST(the_axis_of_a_rare_count_ends_at_1),
        TEST(plots_are_well_formed_whatever_the_names),
        TEST(plots_that_cannot_be_drawn_are_refused),
    };
    return RUN_TESTS(tests);
}
