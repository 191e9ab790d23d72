#include <math.h>
#include <string.h>

#include "gf/allowed/allowed.h"
#include "gf/allowed/walks.h"
#include "gf/check/brute.h"
#include "lib/model/query_internal.h"
#include "tests/support/family.h"
#include "tests/support/problem.h"

enum {
    LONGEST = 6,
    TEXTS = 1 << LONGEST,
    DRAWS = 20000
};

static const char hidden[] = "start s 1/2\nstart t 1/2\ns a s 1/2\ns a t 1/8\ns b t 3/8\n"
                             "t b t 1/10\nt b s 1/5\nt a s 7/10\n";
static const char periodic[] = "start 0 1\n0 a 1 1/2\n0 b 1 1/2\n1 a 2 1/5\n1 b 2 4/5\n2 a 0 1\n";

/* The sum over the paths from a history, by recursion. */
static double weigh(const wgf_source *source, wgf_id history, const wgf_letter *text, slong length)
{
    double sum = length == 0;
    for (slong i = source->graph.first[history]; length > 0 && i < source->graph.first[history + 1];
         i++) {
        wgf_arc arc = source->graph.arcs[i];
        if (arc.label == text[0] && source->weight_of[i] != WGF_NONE) {
            sum += fmpq_get_d(source->numbers + source->weight_of[i]) *
                   weigh(source, arc.target, text + 1, length - 1);
        }
    }
    return sum;
}

static slong number_of(wgf_word word)
{
    slong number = 0;
    for (slong i = 0; i < word.length; i++) {
        number = 2 * number + word.letters[i];
    }
    return number;
}

static bool tally(void *data, wgf_word word)
{
    ((slong *)data)[number_of(word)]++;
    return true;
}

/* Over two letters and at this length, every necklace but one is its own mirror image. */
static bool stands_for_class(slong number, wgf_counting counting)
{
    bool least = !(counting & WGF_COUNT_BRACELETS) || number != 0x0D;
    for (slong shift = 1; shift < LONGEST && (counting & WGF_UP_TO_SYMMETRY); shift++) {
        slong rotated = (number << shift | number >> (LONGEST - shift)) % TEXTS;
        least = least && (counting & WGF_COUNT_LYNDON ? rotated > number : rotated >= number);
    }
    return least;
}

static void assert_drawn_by_weight(problem_text text, wgf_context *ctx)
{
    problem made = problem_make(text);
    double weights[TEXTS] = {0};
    double total = 0;
    wgf_letter word[LONGEST] = {0};
    slong counts[2] = {0};
    for (slong number = 0; number < TEXTS; number++, next_word(word, LONGEST, 2)) {
        assert_ok(wgf_brute_counts(counts, made.query, word, LONGEST, ctx), ctx);
        if (wgf_query_allows(made.query, counts) && stands_for_class(number, text.counting)) {
            total += weights[number] = weigh(made.source, 0, word, LONGEST);
        }
    }
    slong seen[TEXTS] = {0};
    wgf_family *family = NULL;
    assert_ok(wgf_family_by_weight(&family, made.query, LONGEST, ctx), ctx);
    assert_ok(wgf_family_sample(family, DRAWS, 1, tally, seen, ctx), ctx);
    for (slong number = 0; number < TEXTS; number++) {
        double mean = DRAWS * weights[number] / total;
        assert_true(fabs((double)seen[number] - mean) <= 4.5 * sqrt(mean));
    }
    wgf_family_free(family);
    problem_clear(&made);
}

static void frequencies_follow_the_weights(void **state)
{
    const problem_text cases[] = {
        {"ab", "aaa", "a=1/3", .counting = WGF_COUNT_AVOID},
        {"ab", "ab bb", "a=3,b=2", .where = "x1>x2"},
        {"ab", "aba", .markov = "1 2 3 0", .where = "x=1"},
        {"ab", "aa", .markov = "1 2 3 4 5 6 7 8", .counting = WGF_COUNT_CIRCULAR, .where = "x%2=0"},
        {"ab", "aba", .model = hidden, .counting = WGF_COUNT_CLUMPS, .where = "x=1"},
        {"ab", "bb", .model = periodic, .where = "x<=1"},
        {"ab", "a", .counting = WGF_COUNT_NECKLACES},
        {"ab", "ab", "a=1/3", .counting = WGF_COUNT_NECKLACES, .where = "x>=2"},
        {"ab", "aa", "a=2/3", .counting = WGF_COUNT_NECKLACES | WGF_COUNT_CLUMPS, .where = "x=1"},
        {"ab", "a", "a=2/5", .counting = WGF_COUNT_BRACELETS},
        {"ab", "a", "a=1/4", .counting = WGF_COUNT_LYNDON},
    };
    for (slong i = 0; i < WGF_LENGTH(cases); i++) {
        assert_drawn_by_weight(cases[i], *state);
    }
}

/* The exactness of a draw rests on U >= sum of weight * U(target), and its speed on near equality.
 */
static void assert_tight_bound(const wgf_walks *walks, const fmpz *row, slong node)
{
    const wgf_graph *arcs = &walks->graph.weighted;
    const wgf_source *source = walks->graph.source;
    fmpq_t ratio;
    fmpq_t term;
    fmpq_init(ratio);
    fmpq_init(term);
    wgf_bound whole = wgf_bound_unpack(wgf_bound_of_node(&walks->graph, walks->weights, row, node));
    for (slong i = arcs->first[node]; i < arcs->first[node + 1]; i++) {
        wgf_bound rest = wgf_bound_unpack(row[arcs->arcs[i].target]);
        slong shift = rest.mantissa != 0 ? rest.exponent - whole.exponent : 0;
        assert_true(whole.mantissa != 0 || rest.mantissa == 0);
        fmpq_set_si(term, (slong)rest.mantissa, FLINT_MAX(whole.mantissa, 1));
        fmpq_mul(term, term, source->numbers + source->weight_of[arcs->arcs[i].label]);
        (shift >= 0 ? fmpq_mul_2exp : fmpq_div_2exp)(term, term, (ulong)FLINT_ABS(shift));
        fmpq_add(ratio, ratio, term);
    }
    assert_true(fmpz_cmp(fmpq_numref(ratio), fmpq_denref(ratio)) <= 0);
    assert_true(whole.mantissa == 0 || fmpq_get_d(ratio) > 1 - 1e-8);
    fmpq_clear(ratio);
    fmpq_clear(term);
}

static void bounds_hold_for_weights_of_any_size(void **state)
{
    static const char *const weights[] = {"a=1/3", "a=1e-400,b=7", "a=2^31-1,b=1/(2^62+1)",
                                          "uniform"};
    for (slong i = 0; i < WGF_LENGTH(weights); i++) {
        problem made =
            problem_make((problem_text){"ab", "bbb a", weights[i], .where = "x1=0,x2>20"});
        wgf_walks walks;
        assert_ok(wgf_walks_init(&walks, made.query, 50, *state), *state);
        for (slong remaining = 49; remaining >= 0; remaining--) {
            const fmpz *row = NULL;
            assert_ok(wgf_completions_row(&row, &walks.table, remaining, *state), *state);
            for (slong node = 0; node < wgf_text_graph_width(&walks.graph, remaining + 1); node++) {
                assert_tight_bound(&walks, row, node);
            }
        }
        wgf_walks_clear(&walks);
        problem_clear(&made);
    }
}

static bool collect(void *data, wgf_word word)
{
    wgf_ids_append(data, word.letters, word.length);
    return true;
}

static void a_larger_sample_starts_with_the_smaller(void **state)
{
    const wgf_counting ways[] = {WGF_COUNT_DEFAULT, WGF_COUNT_BRACELETS};
    for (slong i = 0; i < WGF_LENGTH(ways); i++) {
        problem made = problem_make(
            (problem_text){"abc", "aa b", "a=1/2", .counting = ways[i], .where = "x1=0,x2<=20"});
        wgf_family *family = NULL;
        wgf_ids few = {0};
        wgf_ids many = {0};
        assert_ok(wgf_family_by_weight(&family, made.query, 120, *state), *state);
        assert_ok(wgf_family_sample(family, 3, 7, collect, &few, *state), *state);
        assert_ok(wgf_family_sample(family, 40, 7, collect, &many, *state), *state);
        assert_int_equal(many.length, 40 * 120);
        assert_memory_equal(few.items, many.items, few.length * sizeof(wgf_id));
        wgf_ids_clear(&few);
        wgf_ids_clear(&many);
        wgf_family_free(family);
        problem_clear(&made);
    }
}

static void what_cannot_be_drawn_is_refused(void **state)
{
    static const struct {
        problem_text text;
        const char *reason;
    } cases[] = {
        {{"ab", "aa", "a=p", .counting = WGF_COUNT_AVOID}, "symbols"},
        {{"ab", "aa", "a=-1,b=2", .counting = WGF_COUNT_AVOID}, "negative"},
        {{"ab", "aa", "a=1,b=0", .counting = WGF_COUNT_AVOID}, "weight above 0"},
        {{"ab", "aa bb", .counting = WGF_COUNT_AVOID | WGF_COUNT_LYNDON}, "there are 0"},
    };
    fmpz_t count;
    fmpz_init(count);
    for (slong i = 0; i < WGF_LENGTH(cases); i++) {
        problem made = problem_make(cases[i].text);
        wgf_family *family = NULL;
        assert_ok(wgf_family_by_weight(&family, made.query, 6, *state), *state);
        assert_refused(wgf_family_sample(family, 1, 0, collect, NULL, *state), WGF_BAD_INPUT,
                       cases[i].reason, *state);
        if (cases[i].text.weights != NULL) {
            assert_refused(wgf_family_count(count, family, *state), WGF_BAD_INPUT, "each once",
                           *state);
        }
        wgf_family_free(family);
        problem_clear(&made);
    }
    fmpz_clear(count);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(frequencies_follow_the_weights),
        TEST(bounds_hold_for_weights_of_any_size),
        TEST(a_larger_sample_starts_with_the_smaller),
        TEST(what_cannot_be_drawn_is_refused),
    };
    return RUN_TESTS(tests);
}
