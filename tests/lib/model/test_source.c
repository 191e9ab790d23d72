/* Sources of independent letters, and Markov chains against their definition. */
#include <string.h>

#include <flint/fmpq_vec.h>

#include "lib/base/buffer.h"
#include "lib/model/source/source_internal.h"
#include "tests/support/cancelling.h"
#include "tests/support/problem.h"

/* `letters` are the named ones if there is a `size`; NULL weights count texts. */
typedef struct {
    const char *letters;
    const char *size;
    const char *weights;
    const char *wanted[5]; /* the weights of the letters, or a part of the message */
} row;

static wgf_status make(problem *made, const row *given, bool as_probabilities, wgf_context *ctx)
{
    *made = (problem){0};
    assert_ok(given->size != NULL
                  ? wgf_alphabet_of_size(&made->alphabet, given->letters, given->size, ctx)
                  : wgf_alphabet_parse(&made->alphabet, given->letters, ctx),
              ctx);
    wgf_status status = WGF_OK;
    if (given->weights == NULL) {
        made->source = wgf_source_counting(made->alphabet);
    } else {
        status = wgf_source_parse(&made->source, made->alphabet, given->weights, ctx);
    }
    if (status == WGF_OK && as_probabilities) {
        wgf_source *probabilities = NULL;
        status = wgf_source_probabilities(&probabilities, made->source, ctx);
        wgf_source_free(made->source);
        made->source = probabilities;
    }
    return status;
}

static void assert_weights(const row *given, bool as_probabilities, wgf_context *ctx)
{
    problem made;
    assert_ok(make(&made, given, as_probabilities, ctx), ctx);
    const wgf_source *source = made.source;
    assert_int_equal(wgf_source_is_counting(source), given->weights == NULL && !as_probabilities);
    assert_int_equal(source->numbers == NULL, source->symbols->count > 0);
    for (wgf_letter letter = 0; given->wanted[letter] != NULL; letter++) {
        wgf_id index = wgf_source_weight(source, 0, letter);
        wgf_formula *weight = wgf_source_formula(source, index, source->symbols);
        assert_formula(weight, given->wanted[letter]);
        assert_int_equal(index == WGF_NONE, wgf_formula_is_zero(weight));
        wgf_formula_free(weight);
        for (wgf_letter other = 0; other < letter; other++) {
            assert_int_equal(wgf_source_weight(source, 0, other) == index,
                             strcmp(given->wanted[other], given->wanted[letter]) == 0);
        }
    }
    problem_clear(&made);
}

static void letters_get_their_weights(void **state)
{
    static const row rows[] = {
        {"ab", NULL, NULL, {"1", "1"}},
        {"abc", NULL, "uniform", {"1/3", "1/3", "1/3"}},
        {"abc", NULL, "b=0.3", {"7/20", "3/10", "7/20"}},
        {"abc", NULL, "c = 1, a=0", {"0", "0", "1"}},
        {"abc", NULL, "a=2,b=-2,c=10^30", {"2", "-2", "10^30"}},
        {"abc", NULL, "a=p,b=0", {"p", "0", "1-p"}},
        {"abc", NULL, "a=alpha,b=beta,c=2*alpha/2", {"alpha", "beta", "alpha"}},
        {"ab", NULL, "a=p-p+1/4", {"1/4", "3/4"}},
        {"dna", NULL, "g=0.3,c=0.3", {"1/5", "3/10", "3/10", "1/5"}},
        {"=\\,", NULL, "==1/4,\\,=3/4", {"1/4", "3/4"}},
        {"ab", "26", NULL, {"1", "1", "24"}},
        {"ab", "q", NULL, {"1", "1", "q-2"}},
        {"ab", "q", "a=p", {"p", "(1-p)/(q-1)", "(1-p)*(q-2)/(q-1)"}},
    };
    for (slong i = 0; i < WGF_LENGTH(rows); i++) {
        assert_weights(&rows[i], false, *state);
    }
}

static void keep_note(void *notes, const char *note)
{
    wgf_buffer_printf(notes, "%s\n", note);
}

static void weights_become_probabilities(void **state)
{
    static const row rows[] = {
        {"ab", NULL, NULL, {"1/2", "1/2"}},
        {"ab", NULL, "a=p,b=1-p", {"p", "1-p"}},
        {"ab", NULL, "a=0.5,b=0.48", {"25/49", "24/49"}},
        {"ab", "26", NULL, {"1/26", "1/26", "24/26"}},
        {"a", "q", NULL, {"1/q", "(q-1)/q"}},
    };
    wgf_buffer notes = {0};
    wgf_context_on_note(*state, keep_note, &notes);
    for (slong i = 0; i < WGF_LENGTH(rows); i++) {
        assert_weights(&rows[i], true, *state);
    }
    assert_string_equal(wgf_buffer_text(&notes),
                        "the probabilities sum to 49/50, and are rescaled to sum to 1\n");
    wgf_buffer_clear(&notes);
}

static void faults_are_named(void **state)
{
    static const row rows[] = {
        {"ab", NULL, "", {"a letter and '='"}},
        {"ab", NULL, "a=0,3", {"'3' does not start"}},
        {"ab", NULL, "a=1/2,", {"a letter and '='"}},
        {"ab", NULL, "a=", {"the weight of a"}},
        {"ab", NULL, "c=1", {"'c' is not in the alphabet"}},
        {"ab", NULL, "a=1,a=0", {"two weights"}},
        {"ab", NULL, "a=\xFF", {"UTF-8"}},
        {"ab", NULL, "a=3/2", {"sum to 3/2"}},
        {"ab", NULL, "a=1/2,b=1/3", {"sum to 5/6"}},
        {"ab", NULL, "a=0.5,b=0.521", {"sum to 1021/1000"}},
        {"ab", NULL, "a=p,b=q", {"sum to p+q"}},
        {"ab", NULL, "a=-1,b=2", {"negative"}},
    };
    for (slong i = 0; i < WGF_LENGTH(rows); i++) {
        problem made;
        assert_refused(make(&made, &rows[i], true, *state), WGF_BAD_INPUT, rows[i].wanted[0],
                       *state);
        problem_clear(&made);
    }
}

static void scaling_clears_denominators(void **state)
{
    problem made;
    assert_ok(make(&made, &(row){"abc", NULL, "a=1/4,b=p/(6-6*p),c=2", {0}}, false, *state),
              *state);
    wgf_ring *ring = wgf_ring_new();
    wgf_ring_add(ring, "z", WGF_ROLE_LENGTH, "the length");
    assert_ok(wgf_ring_add_symbols(ring, made.source->symbols, *state), *state);
    wgf_scaled_weights scaled;
    assert_ok(wgf_scaled_weights_init(&scaled, made.source, ring, *state), *state);
    static const char *const wanted[] = {"3-3*p", "2*p", "24-24*p", "12-12*p"};
    wgf_formula *found = wgf_formula_new(ring);
    for (slong i = 0; i <= 3; i++) {
        fmpz_mpoly_set(found->numerator, i < 3 ? scaled.numerators + i : scaled.scale, ring->ctx);
        assert_formula(found, wanted[i]);
    }
    wgf_formula_free(found);
    wgf_scaled_weights_clear(&scaled);
    wgf_ring_release(ring);
    problem_clear(&made);
}

static void equal_weights_share_the_index_of_their_first_letter(void **state)
{
    static const char *const lists[] = {"a=0,b=q,c=p,d=2q/2,e=0,f=1/p,g=p",
                                        "a=0,b=5,c=2,d=10/2,e=0,f=1/2,g=2"};
    static const wgf_id wanted[] = {WGF_NONE, 0, 1, 0, WGF_NONE, 2, 1};
    for (slong i = 0; i < WGF_LENGTH(lists); i++) {
        problem made;
        assert_ok(make(&made, &(row){"a-g", NULL, lists[i], {0}}, false, *state), *state);
        assert_int_equal(made.source->weight_count, 3);
        assert_memory_equal(made.source->weight_of, wanted, sizeof wanted);
        problem_clear(&made);
    }
}

static wgf_status scale_large_weights(void *alphabet, wgf_context *ctx)
{
    wgf_source *source = NULL;
    wgf_source *probabilities = NULL;
    wgf_scaled_weights scaled = {0};
    wgf_status status = wgf_source_parse(&source, alphabet, "a=1/(1+p)^150,b=1/(2+p)^150", ctx);
    status = status == WGF_OK ? wgf_source_probabilities(&probabilities, source, ctx) : status;
    if (status == WGF_OK) {
        status = wgf_scaled_weights_init(&scaled, probabilities, source->symbols, ctx);
    }
    if (status == WGF_OK) {
        const fmpz_mpoly_ctx_struct *ring = source->symbols->ctx;
        assert_int_equal(fmpz_mpoly_total_degree_si(scaled.scale, ring), 300);
        for (slong i = 0; i < scaled.count; i++) {
            fmpz_mpoly_sub(scaled.scale, scaled.scale, scaled.numerators + i, ring);
        }
        assert_true(fmpz_mpoly_is_zero(scaled.scale, ring));
    }
    wgf_scaled_weights_clear(&scaled);
    wgf_source_free(probabilities);
    wgf_source_free(source);
    return status;
}

static void large_weights_are_scaled_unless_cancelled(void **state)
{
    wgf_alphabet *alphabet = NULL;
    assert_ok(wgf_alphabet_parse(&alphabet, "abc", *state), *state);
    assert_true(cancel_at_polls(scale_large_weights, alphabet, 32, *state) > 0);
    wgf_alphabet_free(alphabet);
}

typedef struct {
    slong letters;
    slong order;
    slong words;
    fmpq *frequencies;
} table;

/* The total frequency of the words that have `piece` from their letter `offset` on. */
static slong frequency(const table *model, const wgf_letter *piece, slong length, slong offset)
{
    slong sum = 0;
    for (slong word = 0; word < model->words; word++) {
        bool matches = true;
        for (slong i = 0; i < length; i++) {
            slong place = (slong)n_pow((ulong)model->letters, (ulong)(model->order - offset - i));
            matches &= word / place % model->letters == piece[i];
        }
        sum += matches ? fmpz_get_si(fmpq_numref(model->frequencies + word)) : 0;
    }
    return sum;
}

/* The chance of text[place] after the letters before it, which are possible. */
static void defined_chance(fmpq_t chance, const table *model, const wgf_letter *text, slong place)
{
    slong length = FLINT_MIN(place, model->order);
    slong offset = 0;
    while (frequency(model, text + place - length, length, offset) == 0) {
        length--;
        offset++;
    }
    fmpq_set_si(chance, frequency(model, text + place - length, length + 1, offset),
                (ulong)frequency(model, text + place - length, length, offset));
}

static void follow_random_text(const wgf_source *source, const table *model, test_random *random)
{
    wgf_letter text[12];
    fmpq_t chance;
    fmpq_init(chance);
    wgf_id history = 0;
    for (slong place = 0; place < WGF_LENGTH(text);) {
        text[place] = (wgf_letter)random_between(random, 0, model->letters - 1);
        defined_chance(chance, model, text, place);
        wgf_id weight = wgf_source_weight(source, history, text[place]);
        assert_true(weight == WGF_NONE ? fmpq_is_zero(chance)
                                       : fmpq_equal(chance, source->numbers + weight));
        if (weight != WGF_NONE) {
            history = wgf_source_next(source, history, text[place++]);
        }
    }
    fmpq_clear(chance);
}

static void chains_follow_their_definition(void **state)
{
    static const char *const alphabets[] = {"a", "ab", "abc"};
    test_random random = random_start(3);
    for (slong round = 0; round < test_rounds(240); round++) {
        table model = {.letters = 1 + round % 3, .order = round % 4};
        model.words = (slong)n_pow((ulong)model.letters, (ulong)model.order + 1);
        model.frequencies = _fmpq_vec_init(model.words);
        for (slong i = random_between(&random, 0, model.words); i >= 0; i--) {
            fmpq_set_si(model.frequencies + random_between(&random, 0, model.words - 1),
                        random_between(&random, 1, 5), 1);
        }
        problem made = {0};
        wgf_source *copy = NULL;
        assert_ok(wgf_alphabet_parse(&made.alphabet, alphabets[round % 3], *state), *state);
        assert_ok(wgf_source_markov(&made.source, made.alphabet, model.order, model.frequencies,
                                    model.words, *state),
                  *state);
        assert_ok(wgf_source_probabilities(&copy, made.source, *state), *state);
        assert_int_equal(wgf_source_order(copy), model.order);
        follow_random_text(made.source, &model, &random);
        follow_random_text(copy, &model, &random);
        wgf_source_free(copy);
        problem_clear(&made);
        _fmpq_vec_clear(model.frequencies, model.words);
    }
}

static void bad_chains_are_refused(void **state)
{
    wgf_context *ctx = *state;
    wgf_alphabet *ab = NULL;
    wgf_source *source = NULL;
    assert_ok(wgf_alphabet_parse(&ab, "ab", ctx), ctx);
    fmpq *given = _fmpq_vec_init(4);
    assert_refused(wgf_source_markov(&source, ab, 1, given, 4, ctx), WGF_BAD_INPUT, "are 0", ctx);
    assert_refused(wgf_source_markov(&source, ab, -1, given, 4, ctx), WGF_BAD_INPUT, "-1", ctx);
    assert_refused(wgf_source_markov(&source, ab, 9999, given, 4, ctx), WGF_PAST_LIMIT, "order",
                   ctx);
    assert_refused(wgf_source_markov(&source, ab, 2, given, 4, ctx), WGF_BAD_INPUT, "8 words", ctx);
    fmpq_set_si(given + 3, -1, 2);
    assert_refused(wgf_source_markov(&source, ab, 1, given, 4, ctx), WGF_BAD_INPUT, "negative",
                   ctx);
    _fmpq_vec_clear(given, 4);
    wgf_alphabet_free(ab);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(letters_get_their_weights),
        TEST(weights_become_probabilities),
        TEST(faults_are_named),
        TEST(scaling_clears_denominators),
        TEST(equal_weights_share_the_index_of_their_first_letter),
        TEST(large_weights_are_scaled_unless_cancelled),
        TEST(chains_follow_their_definition),
        TEST(bad_chains_are_refused),
    };
    return RUN_TESTS(tests);
}
