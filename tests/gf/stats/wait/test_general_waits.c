/* The wait under stars, anchors, hidden sources and an earlier word, against every short text. */
#include <flint/fmpq_vec.h>
#include <flint/fmpz_poly_q.h>

#include "gf/check/brute.h"
#include "gf/series/series.h"
#include "gf/stats/wait/wait.h"
#include "lib/model/query_internal.h"
#include "tests/gf/stats/general.h"

enum {
    LONGEST = 8,
    FIRST = LONGEST + 1, /* after P(T = 0) to P(T = LONGEST), each count's chance to end by then */
    LATER = FIRST + 2,   /* P(T > LONGEST) */
    CHANCES
};

typedef struct {
    const wgf_query *query;
    const wgf_source *source;
    wgf_letter text[LONGEST];
    fmpq *chances;
} game_tree;

/* `forward` has the weights of the paths that spell the text, by their last states. */
static void play_on(game_tree *tree, const fmpq *forward, slong length, wgf_context *ctx)
{
    const wgf_source *source = tree->source;
    slong counts[2] = {0};
    assert_ok(wgf_brute_counts(counts, tree->query, tree->text, length, ctx), ctx);
    bool has_ended = counts[0] + counts[1] > 0;
    for (slong state = 0; state < source->histories && (has_ended || length == LONGEST); state++) {
        const slong places[] = {has_ended ? length : LATER, counts[0] > 0 ? FIRST : -1,
                                counts[1] > 0 ? FIRST + 1 : -1};
        for (int i = 0; i < 3; i++) {
            if (places[i] >= 0) {
                fmpq_add(tree->chances + places[i], tree->chances + places[i], forward + state);
            }
        }
    }
    for (wgf_letter letter = 0; letter < 2 && !has_ended && length < LONGEST; letter++) {
        fmpq *next = _fmpq_vec_init(source->histories);
        for (slong state = 0; state < source->histories; state++) {
            for (slong a = source->graph.first[state]; a < source->graph.first[state + 1]; a++) {
                if (source->graph.arcs[a].label == letter && source->weight_of[a] != WGF_NONE) {
                    fmpq_addmul(next + source->graph.arcs[a].target, forward + state,
                                source->numbers + source->weight_of[a]);
                }
            }
        }
        tree->text[length] = letter;
        play_on(tree, next, length + 1, ctx);
        _fmpq_vec_clear(next, source->histories);
    }
}

static int compare(const wgf_formula *formula, const fmpq_t wanted)
{
    fmpq_t number;
    fmpq_init(number);
    assert_true(wgf_formula_get_fmpq(number, formula));
    int order = fmpq_cmp(number, wanted);
    fmpq_clear(number);
    return order;
}

/* G(1) is the chance that the wait ends and then G'(1) is its mean. */
static bool agrees_at_one(const wgf_wait *wait, const wgf_formula *function)
{
    fmpz_poly_q_t g;
    fmpq_t one;
    fmpq_t value;
    fmpz_poly_q_init(g);
    fmpq_init(one);
    fmpq_init(value);
    fmpq_one(one);
    fmpz_mpoly_get_fmpz_poly(g->num, function->numerator, 0, function->ring->ctx);
    fmpz_mpoly_get_fmpz_poly(g->den, function->denominator, 0, function->ring->ctx);
    fmpz_poly_q_canonicalise(g);
    bool agrees = true;
    for (int order = 0; order < 2 && (order == 0 || wgf_wait_mean(wait) != NULL); order++) {
        fmpz_poly_evaluate_fmpz(fmpq_numref(value), g->num, fmpq_numref(one));
        fmpz_poly_evaluate_fmpz(fmpq_denref(value), g->den, fmpq_numref(one));
        fmpq_canonicalise(value);
        if (order == 0) {
            fmpq_sub(value, one, value);
        }
        agrees &= compare(order == 0 ? wgf_wait_never(wait) : wgf_wait_mean(wait), value) == 0;
        fmpz_poly_q_derivative(g, g);
    }
    fmpz_poly_q_clear(g);
    fmpq_clear(one);
    fmpq_clear(value);
    return agrees;
}

static bool has_chances(const wgf_query *query, fmpq *chances, wgf_context *ctx)
{
    wgf_wait *wait = NULL;
    wgf_formula *function = NULL;
    wgf_array *terms = NULL;
    assert_ok(wgf_wait_new(&wait, query, ctx), ctx);
    assert_ok(wgf_wait_gf(&function, query, ctx), ctx);
    assert_ok(wgf_formula_series(&terms, function, LONGEST + 1, ctx), ctx);
    bool right = agrees_at_one(wait, function);
    for (slong n = 0; n <= LONGEST; n++) {
        right = right && compare(wgf_array_entry(terms, n, 0), chances + n) == 0;
    }
    for (slong i = 0; i < wgf_query_counts(query); i++) {
        const wgf_formula *first = wgf_array_entry(wgf_wait_first(wait), i, 0);
        right = right && compare(first, chances + FIRST + i) >= 0;
        fmpq_add(chances + FIRST + i, chances + FIRST + i, chances + LATER);
        right = right && compare(first, chances + FIRST + i) <= 0;
    }
    wgf_array_free(terms);
    wgf_formula_free(function);
    wgf_wait_free(wait);
    return right;
}

static void the_wait_ends_when_a_prefix_first_has_a_count(void **state)
{
    test_random random = random_start(1);
    for (slong round = 0; round < test_rounds(150); round++) {
        problem_storage storage;
        problem_text text = general_problem(&storage, 0, &random);
        problem made = problem_make(text);
        wgf_source *source = NULL;
        assert_ok(wgf_source_probabilities(&source, made.query->source, *state), *state);
        wgf_query plain = *made.query; /* a text has covered positions just if it has occurrences */
        plain.counting &= ~(wgf_counting)WGF_COUNT_COVERAGE;
        game_tree tree = {&plain, source, .chances = _fmpq_vec_init(CHANCES)};
        fmpq *start = _fmpq_vec_init(source->histories);
        fmpq_one(start);
        play_on(&tree, start, 0, *state);
        if (!has_chances(made.query, tree.chances, *state)) {
            problem_print(text);
            fail();
        }
        _fmpq_vec_clear(start, source->histories);
        _fmpq_vec_clear(tree.chances, CHANCES);
        wgf_source_free(source);
        problem_clear(&made);
    }
}

static void assert_game(problem_text text, const char *mean, const char *first, wgf_context *ctx)
{
    problem made = problem_make(text);
    wgf_wait *wait = NULL;
    assert_ok(wgf_wait_new(&wait, made.query, ctx), ctx);
    assert_formula(wgf_wait_mean(wait), mean);
    assert_formula(wgf_array_entry(wgf_wait_first(wait), 0, 0), first);
    wgf_wait_free(wait);
    problem_clear(&made);
}

/* After HH, the pattern HHT wins surely. The return time of HH is 4, or 6 if the search restarts.
 */
static void games_in_progress(void **state)
{
    assert_game((problem_text){"HT", "HHT THH", .after = "HH"}, "2", "1", *state);
    assert_game((problem_text){"HT", "HH", .after = "HH"}, "4", "1", *state);
    assert_game((problem_text){"HT", "HH", .after = "HH", .counting = WGF_COUNT_NON_OVERLAPPING},
                "6", "1", *state);
}

static void filters_are_refused_with_their_remedies(void **state)
{
    const problem_text texts[] = {{"ab", "aa", .forbid = "bb"}, {"ab", "aa", .match = "a*b"}};
    const char *const remedies[] = {"race", "anchor"};
    for (int i = 0; i < 2; i++) {
        problem made = problem_make(texts[i]);
        wgf_wait *wait = NULL;
        assert_refused(wgf_wait_new(&wait, made.query, *state), WGF_BAD_INPUT, remedies[i], *state);
        problem_clear(&made);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_wait_ends_when_a_prefix_first_has_a_count),
        TEST(games_in_progress),
        TEST(filters_are_refused_with_their_remedies),
    };
    return RUN_TESTS(tests);
}
