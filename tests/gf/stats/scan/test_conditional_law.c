/* Conditional moments and tails, against all texts with the same counts and against a sample. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gf/stats/scan/conditional/listed.h"
#include "gf/stats/scan/conditional/product.h"
#include "lib/pattern/patterns_internal.h"
#include "tests/support/problem.h"

enum {
    LONGEST = 1000,
    MOST_COUNT = 128,
    DECADES = 3,
    MOST_EDGES = 256
};

typedef struct {
    slong letters;
    slong order;
    slong length;
    wgf_letter at[LONGEST];
} text;

static slong power(slong base, slong exponent)
{
    return (slong)n_pow((ulong)base, (ulong)exponent);
}

static void count_words(double *counts, const text *given, slong length)
{
    slong words = power(given->letters, length);
    memset(counts, 0, (size_t)words * sizeof *counts);
    for (slong i = 0, word = 0; i < given->length; i++) {
        word = word * given->letters + given->at[i];
        word -= i >= length ? given->at[i - length] * words : 0;
        counts[word] += i + 1 >= length;
    }
}

/* For the words with these numbers. */
static wgf_count_moments moments_of(const text *given, const slong *numbers, slong count,
                                    slong length, wgf_context *ctx)
{
    double visits[MOST_EDGES];
    double edges[MOST_EDGES];
    count_words(visits, given, given->order);
    visits[0] += given->order == 0; /* the place after the last letter */
    count_words(edges, given, given->order + 1);
    wgf_lengths *linear = wgf_lengths_new();
    wgf_lengths *circular = wgf_lengths_new();
    wgf_lengths_push(linear, given->length);
    wgf_lengths_end_record(linear, 1);
    wgf_lengths_sort(linear);
    wgf_lengths_sort(circular);
    wgf_word_graph graph = {given->letters, given->order, power(given->letters, given->order),
                            visits,         edges,        linear,
                            circular};
    wgf_letter letters[64];
    for (slong i = 0; i < count * length; i++) {
        slong place = power(given->letters, length - 1 - i % length);
        letters[i] = (wgf_letter)(numbers[i / length] / place % given->letters);
    }
    wgf_count_moments moments;
    assert_ok(wgf_moments_of_words(&moments, &graph, &(wgf_word_set){letters, length, count}, ctx),
              ctx);
    wgf_lengths_free(linear);
    wgf_lengths_free(circular);
    return moments;
}

static text random_text(test_random *random, slong letters, slong order, slong length)
{
    text made = {letters, order, length, {0}};
    for (slong i = 0; i < length; i++) {
        made.at[i] = (wgf_letter)(random_between(random, 0, 2 * letters) % letters);
    }
    return made;
}

/* Sums 1, the count and its square over the ways to finish a text with the `edges` that are left.
 */
static void sum_texts(double *sums, double *edges, const text *given, slong placed, slong recent,
                      slong count, const slong *words, slong length)
{
    if (placed == given->length) {
        sums[0]++;
        sums[1] += (double)count;
        sums[2] += (double)(count * count);
        return;
    }
    for (slong letter = 0; letter < given->letters; letter++) {
        slong word = (recent * given->letters + letter) % power(given->letters, length);
        double *left = &edges[word % power(given->letters, given->order + 1)];
        if (placed < given->order ? letter == given->at[placed] : *left > 0) {
            slong found = placed + 1 >= length ? (word == words[0]) + (word == words[1]) : 0;
            *left -= placed >= given->order;
            sum_texts(sums, edges, given, placed + 1, word, count + found, words, length);
            *left += placed >= given->order;
        }
    }
}

/* The root mean square errors of the mean and the deviation, for random pairs of words. */
static void compare_with_all_texts(double *errors, slong letters, slong order, slong size,
                                   wgf_context *ctx)
{
    test_random random = random_start((uint64_t)order);
    slong rounds = 30;
    errors[0] = errors[1] = 0;
    for (slong round = 0; round < rounds; round++) {
        text given = random_text(&random, letters, order, size);
        slong length = order + random_between(&random, 2, 4);
        slong last = power(letters, length) - 1;
        slong words[] = {random_between(&random, 0, last), random_between(&random, 0, last)};
        double edges[MOST_EDGES];
        double sums[3] = {0};
        count_words(edges, &given, order + 1);
        sum_texts(sums, edges, &given, 0, 0, 0, words, length);
        double mean = sums[1] / sums[0];
        wgf_count_moments got = moments_of(&given, words, 2, length, ctx);
        errors[0] += pow(got.mean - mean, 2) / (double)rounds;
        errors[1] +=
            pow(sqrt(got.variance) - sqrt(sums[2] / sums[0] - mean * mean), 2) / (double)rounds;
    }
    errors[0] = sqrt(errors[0]);
    errors[1] = sqrt(errors[1]);
    print_message("order %ld: errors %.3g and %.3g\n", order, errors[0], errors[1]);
}

static void moments_are_exact_at_order_0(void **state)
{
    double errors[2];
    compare_with_all_texts(errors, 3, 0, 10, *state);
    assert_true(errors[0] < 1e-9 && errors[1] < 1e-6);
}

static void moments_are_near_those_of_all_texts(void **state)
{
    for (slong order = 1; order <= 3; order++) {
        double errors[2];
        compare_with_all_texts(errors, 2, order, 20 + 2 * order, *state);
        assert_true(errors[0] < 0.4 && errors[1] < 0.3);
    }
}

/* A step of a chain whose law tends to the uniform one on the texts with the same counts and start:
 * the letters that follow each vertex are shuffled, but for the last. A random rotation first, of
 * a text that ends as it starts, lets the last ones change too. The alphabet has 4 letters. */
static void shuffle(text *given, test_random *random)
{
    static wgf_letter exits[MOST_EDGES / 4][LONGEST];
    slong vertices = power(given->letters, given->order);
    slong cycle = given->length - given->order;
    slong turn = random_between(random, 0, cycle - 1);
    slong count[MOST_EDGES / 4] = {0};
    slong used[MOST_EDGES / 4] = {0};
    slong vertex = 0;
    for (slong i = 0; i < given->length; i++) {
        wgf_letter letter = given->at[i + turn - (i + turn >= given->length ? cycle : 0)];
        if (i >= given->order) {
            exits[vertex][count[vertex]++] = letter;
        }
        vertex = (vertex * given->letters + letter) & (vertices - 1);
    }
    for (slong i = 0; i < given->order; i++) {
        given->at[i] =
            (wgf_letter)(vertex / power(given->letters, given->order - 1 - i) % given->letters);
    }
    for (slong i = given->order; i < given->length; i++) {
        wgf_letter *next = &exits[vertex][used[vertex]++];
        slong others = count[vertex] - used[vertex] - 1;
        wgf_letter *chosen = next + (others > 0 ? random_between(random, 0, others) : 0);
        given->at[i] = *chosen;
        *chosen = *next;
        vertex = (vertex * given->letters + given->at[i]) & (vertices - 1);
    }
}

/* Sums of squared errors in log10 p, by the tail's decade and by whether the word is periodic. */
typedef struct {
    double squares[2][DECADES];
    double counts[2][DECADES];
    double lowest;
    double highest;
} tail_errors;

static void compare_tails(tail_errors *errors, const double *seen, double rounds,
                          const wgf_count_moments *moments, bool periodic, wgf_context *ctx)
{
    double below = 0;
    for (slong count = 0; count < MOST_COUNT && moments->variance > 0; below += seen[count++]) {
        double hits = fmin(below + seen[count], rounds - below);
        if (hits >= 50 && hits < rounds / 10) {
            wgf_count_tails tails;
            assert_ok(wgf_matched_tails(&tails, moments, count, ctx), ctx);
            double error = fmin(tails.at_least, tails.at_most) / log(10) - log10(hits / rounds);
            slong decade = FLINT_MIN((slong)-log10(hits / rounds), DECADES) - 1;
            errors->squares[periodic][decade] += error * error;
            errors->counts[periodic][decade]++;
            errors->lowest = fmin(errors->lowest, error);
            errors->highest = fmax(errors->highest, error);
        }
    }
}

static void compare_with_shuffles(tail_errors *errors, slong order, slong length, slong size,
                                  wgf_context *ctx)
{
    test_random random = random_start((uint64_t)(order + 10 * length));
    text given = random_text(&random, 4, order, size);
    memcpy(given.at + size - order, given.at, (size_t)order * sizeof *given.at);
    slong words = power(4, length);
    slong rounds = test_rounds(3000);
    double(*seen)[MOST_COUNT] = calloc((size_t)words, sizeof *seen);
    double *counts = calloc((size_t)words, sizeof *counts);
    text shuffled = given;
    for (slong round = 0; round < rounds; round++) {
        shuffle(&shuffled, &random);
        count_words(counts, &shuffled, length);
        for (slong word = 0; word < words; word++) {
            seen[word][(slong)fmin(counts[word], MOST_COUNT - 1)]++;
        }
    }
    for (slong word = 0; word < words; word++) {
        wgf_count_moments moments = moments_of(&given, &word, 1, length, ctx);
        bool periodic = word / 16 == word % (words / 16); /* with period 1 or 2 */
        compare_tails(errors, seen[word], (double)rounds, &moments, periodic, ctx);
    }
    free(counts);
    free(seen);
}

/* With WGF_TEST_EFFORT=100 this prints the errors that docs/mathematics.md gives. */
static void tails_are_near_those_of_shuffles(void **state)
{
    static const slong cases[][3] = {{0, 3, 1000}, {0, 5, 300},  {1, 3, 1000}, {1, 4, 1000},
                                     {1, 5, 1000}, {2, 4, 1000}, {2, 5, 1000}, {3, 5, 500}};
    tail_errors errors = {0};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        compare_with_shuffles(&errors, cases[i][0], cases[i][1], cases[i][2], *state);
    }
    for (int periodic = 0; periodic < 2; periodic++) {
        assert_true(errors.counts[periodic][0] > 100);
        for (int decade = 0; decade < DECADES && errors.counts[periodic][decade] > 0; decade++) {
            double error = sqrt(errors.squares[periodic][decade] / errors.counts[periodic][decade]);
            print_message("%s words, p below 1e-%d: error %.3f\n", periodic ? "periodic" : "other",
                          decade + 1, error);
            assert_true(error < 0.07 * (decade + 1));
        }
    }
    print_message("errors from %.3f to %.3f\n", errors.lowest, errors.highest);
    assert_true(errors.lowest > -0.6);
}

static void list_word(void *list, const wgf_letter *word, slong length)
{
    wgf_ids_append(list, word, length);
}

/* The counts are those of many copies of a circular text, so that terms of second order vanish. */
static void compare_with_listing(const problem *made, const text *given, wgf_context *ctx)
{
    double visits[MOST_EDGES] = {0};
    double edges[MOST_EDGES];
    slong vertices = power(4, given->order);
    count_words(edges, given, given->order + 1);
    for (slong edge = 0; edge < 4 * vertices; edge++) {
        edges[edge] *= 1000;
        visits[edge / 4] += edges[edge];
    }
    wgf_lengths *lengths[] = {wgf_lengths_new(), wgf_lengths_new()};
    wgf_lengths_push(lengths[1], 1000 * (given->length - given->order));
    wgf_lengths_end_record(lengths[1], 1);
    wgf_lengths_sort(lengths[0]);
    wgf_lengths_sort(lengths[1]);
    wgf_word_graph graph = {4, given->order, vertices, visits, edges, lengths[0], lengths[1]};
    const wgf_dfa *dfas[2] = {NULL};
    wgf_ids letters = {0};
    for (slong i = 0; i < made->patterns->count; i++) {
        assert_ok(wgf_patterns_dfa(dfas + i, made->patterns, i, ctx), ctx);
        assert_ok(wgf_dfa_visit(dfas[i], list_word, &letters, ctx), ctx);
    }
    slong length = 0;
    wgf_pattern_lengths(&length, &length, made->patterns, 0);
    wgf_count_moments listed;
    wgf_count_moments found;
    wgf_word_set words = {letters.items, length, letters.length / length};
    assert_ok(wgf_moments_of_words(&listed, &graph, &words, ctx), ctx);
    assert_ok(wgf_moments_of_automata(&found, &graph, dfas, made->patterns->count, ctx), ctx);
    assert_true(fabs(found.mean - listed.mean) <= 0.05 * sqrt(listed.variance) + 0.05);
    assert_true(fabs(found.variance - listed.variance) <= 0.01 * listed.variance + 0.5);
    assert_true(found.most >= 0.999 * listed.mean);
    wgf_ids_clear(&letters);
    wgf_lengths_free(lengths[0]);
    wgf_lengths_free(lengths[1]);
}

static void automata_give_the_moments_of_their_words(void **state)
{
    static const char *const sets[] = {"GANNNNTC",   "WWWWWWWW",      "GATCNNN",     "ACACACACA",
                                       "RYRYRYRYRY", "AANNNT ANNNTT", "AAWWWWWWWAA", "ACGTA CGTAC"};
    test_random random = random_start(9);
    for (slong i = 0; i < 4 * WGF_LENGTH(sets); i++) {
        problem made = problem_make((problem_text){.alphabet = "dna", .patterns = sets[i / 4]});
        text given = random_text(&random, 4, i % 4, i % 4 == 3 ? 400 : LONGEST);
        memcpy(given.at + given.length - given.order, given.at,
               (size_t)given.order * sizeof *given.at);
        compare_with_listing(&made, &given, *state);
        problem_clear(&made);
    }
}

static void a_hypergeometric_count_has_its_own_tails(void **state)
{
    /* 10 draws from 50 balls, of which 20 are white */
    wgf_count_moments moments = {4, 10 * 0.4 * 0.6 * 40 / 49, 10};
    wgf_count_tails tails;
    assert_ok(wgf_matched_tails(&tails, &moments, 10, *state), *state);
    assert_true(fabs(tails.at_least - log(184756 / 10272278170.0)) < 1e-9 && tails.at_most > -1e-9);
    assert_ok(wgf_matched_tails(&tails, &moments, 1, *state), *state);
    assert_true(fabs(tails.at_most - log((30045015 + 20 * 14307150.0) / 10272278170.0)) < 1e-9);
}

static void both_laws_have_the_moments_asked_for(void **state)
{
    const wgf_count_moments cases[] = {
        {0.01, 0.02, 900}, {30, 70, 900}, {30, 29.5, 900}, {30, 12, 90}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        double mean = 0;
        double square = 0;
        for (slong count = 1; count <= (slong)cases[i].most; count++) {
            wgf_count_tails tails;
            wgf_count_tails before;
            assert_ok(wgf_matched_tails(&tails, &cases[i], count, *state), *state);
            assert_ok(wgf_matched_tails(&before, &cases[i], count - 1, *state), *state);
            assert_true(isfinite(tails.at_least));
            assert_true(fabs(exp(tails.at_least) + exp(before.at_most) - 1) < 1e-8);
            mean += exp(tails.at_least);
            square += (double)(2 * count - 1) * exp(tails.at_least);
        }
        assert_true(fabs(mean - cases[i].mean) < 1e-6);
        assert_true(fabs(square - mean * mean - cases[i].variance) < 1e-5);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(moments_are_exact_at_order_0),
        TEST(moments_are_near_those_of_all_texts),
        TEST(tails_are_near_those_of_shuffles),
        TEST(a_hypergeometric_count_has_its_own_tails),
        TEST(automata_give_the_moments_of_their_words),
        TEST(both_laws_have_the_moments_asked_for),
    };
    return RUN_TESTS(tests);
}
