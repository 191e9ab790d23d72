/* Queries, and conditions against the same conditions written in C. */
#include "lib/model/query_internal.h"
#include "tests/support/problem.h"

static problem named_problem(wgf_counting counting, wgf_context *ctx)
{
    problem made = problem_make((problem_text){.alphabet = "ab", .patterns = "aa"});
    wgf_query_free(made.query);
    assert_ok(wgf_patterns_add(made.patterns, "-35 box", "ab", ctx), ctx);
    assert_ok(wgf_patterns_add(made.patterns, "2nd.b", "bb", ctx), ctx);
    assert_ok(wgf_query_new(&made.query, made.patterns, made.source, counting, ctx), ctx);
    return made;
}

/* Raises the counts in a random order, as a text would. */
static bool counters_accept(const wgf_query *query, const slong counts[3], test_random *random)
{
    slong counters[6] = {0};
    slong left[3] = {counts[0], counts[1], counts[2]};
    bool alive = true;
    while (alive && left[0] + left[1] + left[2] > 0) {
        slong count = random_between(random, 0, 2);
        slong times = random_between(random, 0, left[count]);
        left[count] -= times;
        alive = times == 0 || query->counts[count].kind != WGF_FORBIDDEN;
        slong amounts[6] = {0};
        for (slong i = 0; i < query->condition_count; i++) {
            amounts[i] = times * query->conditions[i].factors[count];
        }
        alive &=
            wgf_conditions_advance(counters, query->conditions, query->condition_count, amounts);
        for (slong i = 0; alive && i < query->condition_count; i++) {
            assert_true(query->conditions[i].compares || counters[i] == WORD_MIN ||
                        (counters[i] >= 0 && counters[i] <= 6));
        }
    }
    return alive && wgf_conditions_hold(query->conditions, query->condition_count, counters);
}

static void check_conditions(const slong counts[3], test_random *random, wgf_context *ctx)
{
    slong a = counts[0];
    slong b = counts[1];
    slong c = counts[2];
    const struct {
        const char *text;
        bool holds;
    } rows[] = {
        {"x1=2", a == 2},
        {"x1 == 2 , x2 != 1", a == 2 && b != 1},
        {"x1<3,x2<=3,x3>3", a < 3 && b <= 3 && c > 3},
        {"x1>=0", true},
        {"x1<0", false},
        {"x1=-1", false},
        {"x1>-2", true},
        {"x1=0,x1>=1", false},
        {"2>x1", 2 > a},
        {"-x1>=-3", a <= 3},
        {"1<=x2<4", 1 <= b && b < 4},
        {"x1>x2", a > b},
        {"x1+1<=x2-x3+3", a + 1 <= b - c + 3},
        {"2*x1=x2*3", 2 * a == 3 * b},
        {"2x1+x3+x3<5", 2 * a + 2 * c < 5},
        {"3*x1+x2<2", 3 * a + b < 2},
        {"x1+x2<=0", a + b == 0},
        {"x1%2=0", a % 2 == 0},
        {"x1%2=2", false},
        {"x1%1=0", true},
        {"1<x1%4", a % 4 > 1},
        {"(x1+2*x2+1)%3!=0", (a + 2 * b + 1) % 3 != 0},
        {"(x1-x2)%3=1", (a - b + 9) % 3 == 1},
        {"(-x1)%3=1", a % 3 == 2},
        {"x1%3=(x2+1)%3", a % 3 == (b + 1) % 3},
        {"aa>-35 box", a > b},
        {"2nd.b=2*-35 box", c == 2 * b},
        {"x1=0 or x2=0", a == 0 || b == 0},
        {"x1>=2 or x2>=1 or x3>4", a >= 2 || b >= 1 || c > 4},
        {"x1=1 or x2=1,x3<2", (a == 1 || b == 1) && c < 2},
        {"x3=0,x1=1 or x3=1", c == 0 && a == 1},
        {"1<=x1<3 or 2<x2<5", (1 <= a && a < 3) || (2 < b && b < 5)},
        {"x1=0 and x2=0 or x3%2=1 and x1>3", (a == 0 && b == 0) || (c % 2 == 1 && a > 3)},
        {"x1=0 and x2>0", a == 0 && b > 0},
        {"x1>x2 or x3>=3 or(x1+x2)%3=0", a > b || c >= 3 || (a + b) % 3 == 0},
        {"x1<0 or -35 box=1 or 2nd.b=2", b == 1 || c == 2},
    };
    for (slong i = 0; i < WGF_LENGTH(rows); i++) {
        problem made = named_problem(0, ctx);
        assert_ok(wgf_query_where(made.query, rows[i].text, ctx), ctx);
        if (counters_accept(made.query, counts, random) != rows[i].holds ||
            wgf_query_allows(made.query, counts) != rows[i].holds) {
            fail_msg("%s is wrong at %ld, %ld, %ld", rows[i].text, a, b, c);
        }
        problem_clear(&made);
    }
}

static void counters_decide_conditions(void **state)
{
    test_random random = random_start(4);
    for (slong i = 0; i < 512; i++) {
        check_conditions((slong[]){i % 8, i / 8 % 8, i / 64}, &random, *state);
    }
}

static void conditions_set_the_kind_of_counts(void **state)
{
    static const struct {
        const char *text;
        const char *kinds; /* free, conditioned, or 0 for forbidden */
        slong counters;
    } rows[] = {
        {"x1=0", "0ff", 0},       {"x2<1", "f0f", 0},         {"x1+x2<=0", "00f", 0},
        {"0>=x3", "ff0", 0},      {"2*x1<2", "0ff", 0},       {"x1<=1", "cff", 1},
        {"x1=x2", "ccf", 1},      {"x1%2=0", "cff", 1},       {"x1=0,x1+x2=1", "0cf", 1},
        {"x1>=0,x1=0", "0ff", 1}, {"x1=0 or x2=0", "ccf", 2}, {"x1=0 and x2=0", "00f", 0},
    };
    for (slong i = 0; i < WGF_LENGTH(rows); i++) {
        problem made = named_problem(0, *state);
        assert_false(wgf_query_is_restricted(made.query));
        assert_ok(wgf_query_where(made.query, rows[i].text, *state), *state);
        for (slong count = 0; count < 3; count++) {
            assert_int_equal("fc0"[made.query->counts[count].kind], rows[i].kinds[count]);
        }
        assert_int_equal(made.query->condition_count, rows[i].counters);
        assert_true(wgf_query_is_restricted(made.query));
        problem_clear(&made);
    }
}

static void faults_leave_the_query_unchanged(void **state)
{
    static const char *const rows[][2] = {
        {"", "missing"},
        {"x1=0,", "missing"},
        {"x1=1,x2", "condition 'x2': one of = != < <= > >= is missing"},
        {"x1=1 x", "'x' is not a count"},
        {"x1=0||x2=0", "the words 'or' and 'and'"},
        {"x1=0 AND x2=0", "the words 'or' and 'and'"},
        {"x4=1", "x1 to x3"},
        {"x1=1.5", "whole number"},
        {"x1*x2=1", "whole number"},
        {"1=1", "no count"},
        {"x1+x2=x1", "cancels"},
        {"x1%0=0", "too small"},
        {"x1+x2%2=0", "parentheses"},
        {"(x1=0", "never closed"},
        {"x1%2=x2", "remainder"},
        {"(x1+1)%3<2", "remainder"},
        {"x1=0 or", "missing"},
        {"x1 or x2=0", "is missing before 'or x2=0'"},
        {"(x1=0 or x2=0),x3=1", "enclose sums"},
        {"x1=10^19", "too large"},
        {"10^7*x1=1", "too large"},
    };
    problem made = named_problem(0, *state);
    for (slong i = 0; i < WGF_LENGTH(rows); i++) {
        assert_refused(wgf_query_where(made.query, rows[i][0], *state), WGF_BAD_INPUT, rows[i][1],
                       *state);
        assert_false(wgf_query_is_restricted(made.query));
    }
    wgf_query *other = NULL;
    unsigned senseless = WGF_COUNT_CIRCULAR | WGF_COUNT_NON_OVERLAPPING;
    assert_refused(wgf_query_new(&other, made.patterns, made.source, senseless, *state),
                   WGF_BAD_INPUT, "circular", *state);
    assert_ok(wgf_patterns_add(made.patterns, "x1", "b", *state), *state);
    assert_ok(wgf_query_new(&other, made.patterns, made.source, 0, *state), *state);
    assert_refused(wgf_query_where(other, "x1=1", *state), WGF_BAD_INPUT, "more than one", *state);
    wgf_query_free(other);
    problem_clear(&made);
}

static void a_pattern_may_be_named_like_a_keyword(void **state)
{
    static const char *const rows[][2] = {
        {"or=0 or and=1", "x2=0 or x3=1"},        {"x1=1 or or=2", "x1=1 or x2=2"},
        {"x1=or or x1=and", "x1=x2 or x1=x3"},    {"x1=2 or", "x1=2*x2"},
        {"2 or>x1 and and=1", "2*x2>x1,x3=1"},    {"x1=2 or - 1", "x1=2*x2-1"},
        {"x1=2 or (or+1)%2=0", "x1=2 or x2%2=1"},
    };
    problem made = problem_make((problem_text){.alphabet = "ab", .patterns = "aa"});
    assert_ok(wgf_patterns_add(made.patterns, "or", "ab", *state), *state);
    assert_ok(wgf_patterns_add(made.patterns, "and", "bb", *state), *state);
    for (slong i = 0; i < WGF_LENGTH(rows); i++) {
        wgf_query *both[2] = {NULL, NULL};
        for (int j = 0; j < 2; j++) {
            assert_ok(wgf_query_new(&both[j], made.patterns, made.source, 0, *state), *state);
            assert_ok(wgf_query_where(both[j], rows[i][j], *state), *state);
        }
        for (slong k = 0; k < 64; k++) {
            const slong counts[] = {k % 4, k / 4 % 4, k / 16};
            assert_int_equal(wgf_query_allows(both[0], counts), wgf_query_allows(both[1], counts));
        }
        wgf_query_free(both[0]);
        wgf_query_free(both[1]);
    }
    problem_clear(&made);
}

static void counts_have_variables_and_names(void **state)
{
    problem made = named_problem(0, *state);
    assert_string_equal(wgf_query_variable(made.query, 1), "x2");
    assert_string_equal(wgf_query_name(made.query, 1), "-35 box");
    problem_clear(&made);
    made = named_problem(WGF_COUNT_TOTAL, *state);
    assert_int_equal(wgf_query_counts(made.query), 1);
    assert_int_equal(wgf_query_count_of(made.query, 2), 0);
    assert_string_equal(wgf_query_variable(made.query, 0), "x");
    assert_string_equal(wgf_query_name(made.query, 0), "total");
    assert_ok(wgf_query_where(made.query, "x>0,x1>1,total>2", *state), *state);
    assert_refused(wgf_query_where(made.query, "aa=1", *state), WGF_BAD_INPUT, "is x", *state);
    problem_clear(&made);
}

static void later_changes_do_not_reach_a_query_or_its_copy(void **state)
{
    problem made = problem_make((problem_text){"ab", "aa ab", .where = "x1=2"});
    wgf_query *copy = wgf_query_copy(made.query);
    for (int i = 0; i < 100; i++) {
        assert_ok(wgf_patterns_add(made.patterns, NULL, "bb", *state), *state);
    }
    assert_ok(wgf_query_where(made.query, "ab>1", *state), *state);
    assert_string_equal(wgf_query_name(made.query, 1), "ab");
    wgf_query_free(made.query);
    made.query = copy;
    assert_int_equal(wgf_patterns_count(copy->patterns), 2);
    assert_true(wgf_query_is_free(copy, 1));
    assert_int_equal(copy->condition_count, 1);
    assert_int_equal(copy->conditions[0].factors[0], 1);
    problem_clear(&made);
}

static void alphabets_are_compared_by_their_letters(void **state)
{
    problem made = problem_make((problem_text){.alphabet = "dna", .patterns = "AC"});
    const char *const others[] = {"acgt", "TGCA", "rna", "ACGTN"};
    for (slong i = 0; i < WGF_LENGTH(others); i++) {
        problem other = problem_make((problem_text){.alphabet = others[i], .patterns = "AC"});
        wgf_query *mixed = NULL;
        assert_int_equal(
            wgf_query_new(&mixed, made.patterns, other.source, WGF_COUNT_DEFAULT, *state),
            i == 0 ? WGF_OK : WGF_BAD_INPUT);
        wgf_query_free(mixed);
        problem_clear(&other);
    }
    assert_null(wgf_alphabet_decode(made.alphabet, (const wgf_letter[]){0, 4}, 2));
    problem_clear(&made);
}

static void random_problems_are_valid(void **state)
{
    test_random random = random_start(5);
    for (slong round = 0; round < test_rounds(2000); round++) {
        problem_storage storage;
        problem made = problem_make(problem_random(&storage, WITH_EVERYTHING, &random));
        wgf_source *probabilities = NULL;
        assert_ok(wgf_source_probabilities(&probabilities, made.source, *state), *state);
        wgf_source_free(probabilities);
        problem_clear(&made);
    }
}

static void traits_follow_the_way_of_counting(void **state)
{
    (void)state;
    for (wgf_counting counting = 0; counting < WGF_COUNT_CIRCULAR + WGF_COUNT_NON_OVERLAPPING;
         counting++) {
        problem made = problem_make((problem_text){.alphabet = "ab",
                                                   .patterns = "ab",
                                                   .markov = counting % 3 ? NULL : "1 2 3 4",
                                                   .counting = counting});
        wgf_query_traits traits = wgf_traits_of(made.query);
        assert_int_equal(traits.independent, counting % 3 != 0);
        assert_int_equal(traits.circular, counting >= WGF_COUNT_CIRCULAR);
        assert_int_equal(traits.local, !(counting & WGF_COUNT_NON_OVERLAPPING));
        assert_int_equal(traits.additive, traits.local && !(counting & WGF_COUNT_POSITIONS));
        assert_int_equal(traits.option == NULL, traits.additive);
        problem_clear(&made);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(counters_decide_conditions),
        TEST(conditions_set_the_kind_of_counts),
        TEST(faults_leave_the_query_unchanged),
        TEST(a_pattern_may_be_named_like_a_keyword),
        TEST(counts_have_variables_and_names),
        TEST(later_changes_do_not_reach_a_query_or_its_copy),
        TEST(alphabets_are_compared_by_their_letters),
        TEST(random_problems_are_valid),
        TEST(traits_follow_the_way_of_counting),
    };
    return RUN_TESTS(tests);
}
