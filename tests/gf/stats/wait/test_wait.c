#include <math.h>

#include "gf/check/brute.h"
#include "gf/series/series.h"
#include "gf/stats/wait/wait.h"
#include "lib/base/buffer.h"
#include "lib/model/query_internal.h"
#include "tests/support/cancelling.h"
#include "tests/support/problem.h"

typedef struct {
    problem made;
    wgf_wait *wait;
} game;

static game play(problem_text text, wgf_context *ctx)
{
    game played = {.made = problem_make(text)};
    assert_ok(wgf_wait_new(&played.wait, played.made.query, ctx), ctx);
    return played;
}

static void game_clear(game *played)
{
    wgf_wait_free(played->wait);
    problem_clear(&played->made);
}

static const wgf_formula *chance(const game *played, slong count)
{
    return wgf_array_entry(wgf_wait_first(played->wait), count, 0);
}

static void published_games(void **state)
{
    game played = play((problem_text){"A-Z", .patterns = "ABRACADABRA"}, *state);
    assert_formula(wgf_wait_mean(played.wait), "26^11 + 26^4 + 26");
    game_clear(&played);
    played = play((problem_text){"HT", .patterns = "THTH HTHH"}, *state);
    assert_formula(chance(&played, 0), "9/14");
    game_clear(&played);
    played = play((problem_text){"HT", "HH", .weights = "H=p"}, *state);
    assert_formula(wgf_wait_mean(played.wait), "1/p + 1/p^2");
    assert_formula(wgf_wait_variance(played.wait), "(1 - 5*(1-p)*p^2 - p^5)/((1-p)^2*p^4)");
    game_clear(&played);
}

static void a_tie_counts_for_both(void **state)
{
    game played = play((problem_text){"ab", "b ab aab", .weights = "a=p"}, *state);
    assert_formula(chance(&played, 0), "1");
    assert_formula(chance(&played, 2), "p^2");
    assert_formula(wgf_wait_tie(played.wait), "p");
    game_clear(&played);
}

static void keep_note(void *data, const char *note)
{
    wgf_buffer_printf(data, "%s\n", note);
}

static void hopeless_patterns_are_reported(void **state)
{
    wgf_buffer notes = {0};
    wgf_context_on_note(*state, keep_note, &notes);
    game played = play((problem_text){"abc", "a ab c", .weights = "c=0"}, *state);
    assert_contains(wgf_buffer_text(&notes), "ab can never be first");
    assert_contains(wgf_buffer_text(&notes), "c can never occur");
    assert_true(wgf_wait_can_occur(played.wait, 1));
    assert_false(wgf_wait_can_occur(played.wait, 2));
    game_clear(&played);
    wgf_buffer_clear(&notes);
}

/* A text that starts with b, as three in four do, has nothing but b's. */
static void a_wait_can_be_endless(void **state)
{
    game played = play((problem_text){"ab", "a", .markov = "1 1 0 6"}, *state);
    assert_null(wgf_wait_mean(played.wait));
    assert_null(wgf_wait_variance(played.wait));
    assert_formula(wgf_wait_never(played.wait), "3/4");
    assert_formula(chance(&played, 0), "1/4");
    game_clear(&played);
}

static void circular_texts_and_conditions_are_refused(void **state)
{
    const unsigned ways[] = {WGF_COUNT_CIRCULAR, WGF_COUNT_AVOID};
    for (int i = 0; i < 2; i++) {
        problem made = problem_make((problem_text){"ab", "a", .counting = ways[i]});
        wgf_wait *wait = NULL;
        wgf_formula *function = NULL;
        assert_refused(wgf_wait_new(&wait, made.query, *state), WGF_BAD_INPUT, "endless", *state);
        assert_refused(wgf_wait_gf(&function, made.query, *state), WGF_BAD_INPUT, "endless",
                       *state);
        problem_clear(&made);
    }
}

enum {
    WINDOW = 6, /* no random word is longer, and no random source remembers more */
    CODES = 1 << (2 * WINDOW),
    STEPS = 3000
};

/* The game played out in doubles, on the last letters of the text and with no automaton. A window
 * is a number in base 4 whose digits are the letters plus 1. */
typedef struct {
    double mean;
    double square;
    double first[3];
    double tie;
    double never;
    double ends[WINDOW + 1]; /* P(T = n) */
} outcome;

typedef struct {
    slong target;
    double chance;
    unsigned winners;
} move;

static move move_of(slong code, wgf_letter letter, const wgf_query *query, wgf_context *ctx)
{
    wgf_letter text[WINDOW + 1];
    slong length = 0;
    wgf_id history = 0;
    for (int place = WINDOW - 1; place >= 0; place--) {
        if ((code >> (2 * place) & 3) != 0) {
            text[length] = (code >> (2 * place) & 3) - 1;
            history = wgf_source_next(query->source, history, text[length++]);
        }
    }
    text[length++] = letter;
    slong counts[3] = {0};
    assert_ok(wgf_brute_counts(counts, query, text, length, ctx), ctx);
    wgf_id weight = wgf_source_weight(query->source, history, letter);
    return (move){(4 * code + letter + 1) % CODES,
                  weight == WGF_NONE ? 0 : fmpq_get_d(query->source->numbers + weight),
                  (counts[0] > 0) | (counts[1] > 0) << 1 | (counts[2] > 0) << 2};
}

static void record_end(outcome *found, unsigned winners, double weight, slong time)
{
    found->mean += weight * (double)time;
    found->square += weight * (double)(time * time);
    found->tie += winners & (winners - 1) ? weight : 0;
    found->never -= weight;
    found->ends[time <= WINDOW ? time : 0] += time <= WINDOW ? weight : 0;
    for (int i = 0; i < 3; i++) {
        found->first[i] += winners >> i & 1 ? weight : 0;
    }
}

static outcome play_out(const wgf_query *query, wgf_context *ctx)
{
    outcome found = {.never = 1};
    slong letters = query->source->alphabet->size;
    move *moves = WGF_NEW(move, 3L * CODES);
    double *now = WGF_NEW(double, CODES);
    now[0] = 1;
    for (slong time = 1; time <= STEPS && found.never > 1e-14; time++) {
        double *next = WGF_NEW(double, CODES);
        for (slong code = 0; code < CODES; code++) {
            for (wgf_letter letter = 0; now[code] > 0 && letter < letters; letter++) {
                move *step = moves + 3 * code + letter;
                *step = step->target == 0 ? move_of(code, letter, query, ctx) : *step;
                if (step->winners == 0) {
                    next[step->target] += now[code] * step->chance;
                } else {
                    record_end(&found, step->winners, now[code] * step->chance, time);
                }
            }
        }
        wgf_free(now);
        now = next;
    }
    wgf_free(now);
    wgf_free(moves);
    return found;
}

static double value_of(const wgf_formula *formula)
{
    fmpq_t number;
    fmpq_init(number);
    assert_true(wgf_formula_get_fmpq(number, formula));
    double value = fmpq_get_d(number);
    fmpq_clear(number);
    return value;
}

static bool near(const wgf_formula *formula, double wanted)
{
    return fabs(value_of(formula) - wanted) <= 1e-6 * (1 + fabs(wanted));
}

static bool has_outcome(const game *played, outcome wanted, wgf_context *ctx)
{
    const wgf_wait *wait = played->wait;
    bool right = near(wgf_wait_never(wait), wanted.never) && near(wgf_wait_tie(wait), wanted.tie);
    for (slong i = 0; i < wgf_query_counts(played->made.query); i++) {
        right = right && near(chance(played, i), wanted.first[i]);
    }
    if (wanted.never > 1e-6) {
        right = right && wgf_wait_mean(wait) == NULL;
    } else {
        right = right && near(wgf_wait_mean(wait), wanted.mean) &&
                near(wgf_wait_variance(wait), wanted.square - wanted.mean * wanted.mean);
    }
    wgf_formula *function = NULL;
    wgf_array *terms = NULL;
    assert_ok(wgf_wait_gf(&function, played->made.query, ctx), ctx);
    assert_ok(wgf_formula_series(&terms, function, WINDOW + 1, ctx), ctx);
    for (slong n = 0; n <= WINDOW; n++) {
        right = right && near(wgf_array_entry(terms, n, 0), wanted.ends[n]);
    }
    wgf_array_free(terms);
    wgf_formula_free(function);
    return right;
}

static bool is_playable(const game *played, wgf_context *ctx)
{
    const wgf_patterns *patterns = played->made.patterns;
    const wgf_formula *mean = wgf_wait_mean(played->wait);
    bool playable = mean == NULL || value_of(mean) < STEPS / 40.0;
    for (slong i = 0; i < patterns->count; i++) {
        const wgf_dfa *words = NULL;
        assert_ok(wgf_patterns_dfa(&words, patterns, i, ctx), ctx);
        playable = playable && words->longest <= WINDOW + 1;
    }
    return playable;
}

static void random_games_play_out_as_computed(void **state)
{
    test_random random = random_start(7);
    slong compared = 0;
    for (slong round = 0; round < test_rounds(80); round++) {
        problem_storage storage;
        problem_text text = problem_random(
            &storage, WITH_WEIGHTS | WITH_MARKOV | WITH_MOTIFS | WITH_COUNTING, &random);
        game played = play(text, *state);
        wgf_query query = *played.made.query;
        wgf_source *source = NULL;
        assert_ok(wgf_source_probabilities(&source, query.source, *state), *state);
        query.source = source;
        if (is_playable(&played, *state)) {
            compared++;
            if (!has_outcome(&played, play_out(&query, *state), *state)) {
                problem_print(text);
                fail();
            }
        }
        wgf_source_free(source);
        game_clear(&played);
    }
    assert_true(compared > test_rounds(40));
}

static wgf_status ask(void *query, wgf_context *ctx)
{
    wgf_wait *wait = NULL;
    wgf_status status = wgf_wait_new(&wait, query, ctx);
    assert_int_equal(wait != NULL, status == WGF_OK);
    wgf_wait_free(wait);
    return status;
}

static void both_solvers_can_be_cancelled(void **state)
{
    const problem_text texts[] = {{"ab", "a.{5}b bbbab", .weights = "a=1/1000003"},
                                  {"ab", "aaba bbab", .weights = "a=p"}};
    for (slong i = 0; i < WGF_LENGTH(texts); i++) {
        problem made = problem_make(texts[i]);
        assert_true(cancel_at_each_poll(ask, made.query, *state) > 10);
        problem_clear(&made);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(both_solvers_can_be_cancelled),
        TEST(published_games),
        TEST(a_tie_counts_for_both),
        TEST(hopeless_patterns_are_reported),
        TEST(a_wait_can_be_endless),
        TEST(circular_texts_and_conditions_are_refused),
        TEST(random_games_play_out_as_computed),
    };
    return RUN_TESTS(tests);
}
