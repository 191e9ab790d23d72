/* The product of an automaton and a source. */
#include "automata/product/weighted_automaton.h"
#include "tests/support/problem.h"

enum {
    HIDDEN = 3,
    LETTERS = 2,
    ARCS = LETTERS * HIDDEN, /* of each state */
    LENGTH = 6
};

static void symmetric_states_are_lumped(void **state)
{
    problem made = problem_make(
        (problem_text){.alphabet = "abcd", .patterns = "aaa,bbb,ccc,ddd", .where = "x=0"});
    wgf_weighted_automaton *product = NULL;
    assert_ok(wgf_weighted_automaton_new(&product, made.query, NULL, *state), *state);
    assert_int_equal(product->states, 3);
    wgf_weighted_automaton_free(product);
    problem_clear(&made);
}

/* The weight of the paths of `steps` edges from `state`. */
static slong weight_of_paths(const wgf_weighted_automaton *product, slong state, slong steps)
{
    slong sum = steps == 0;
    for (slong i = product->first[state]; steps > 0 && i < product->first[state + 1]; i++) {
        wgf_edge edge = product->edges[i];
        sum += fmpz_get_si(fmpq_numref(product->source->numbers + edge.weight)) *
               weight_of_paths(product, edge.target, steps - 1);
    }
    return sum;
}

/* The weight of the texts without "aba", where `recent` has a bit for each letter b so far. */
static slong weight_of_texts(const slong *weights, slong hidden, slong recent, slong steps)
{
    slong sum = steps == 0;
    for (slong i = 0; steps > 0 && i < ARCS; i++) {
        slong last_three = (2 * recent + i / HIDDEN) % 8;
        if (last_three != 2) {
            sum += weights[hidden * ARCS + i] *
                   weight_of_texts(weights, i % HIDDEN, last_three, steps - 1);
        }
    }
    return sum;
}

/* A hidden Markov model: each letter may lead to every state. */
static void a_source_may_be_any_weighted_automaton(void **state)
{
    test_random random = random_start(1);
    problem made =
        problem_make((problem_text){.alphabet = "ab", .patterns = "aba", .where = "x=0"});
    for (slong round = 0; round < test_rounds(20); round++) {
        slong weights[HIDDEN * ARCS];
        fmpq numbers[HIDDEN * ARCS];
        slong arcs[3 * HIDDEN * ARCS];
        for (slong i = 0; i < WGF_LENGTH(weights); i++) {
            weights[i] = random_between(&random, 0, 2);
            numbers[i] = (fmpq){weights[i], 1};
            arcs[3 * i] = i / ARCS;
            arcs[3 * i + 1] = i / HIDDEN % LETTERS;
            arcs[3 * i + 2] = i % HIDDEN;
        }
        const fmpq start[HIDDEN] = {{1, 1}, {0, 1}, {0, 1}};
        wgf_source *source = NULL;
        assert_ok(wgf_source_automaton(&source, made.alphabet, start, HIDDEN, arcs, numbers,
                                       WGF_LENGTH(numbers), *state),
                  *state);
        wgf_query query = *made.query;
        query.source = source;
        assert_false(wgf_traits_of(&query).independent);
        wgf_weighted_automaton *product = NULL;
        assert_ok(wgf_weighted_automaton_new(&product, &query, NULL, *state), *state);
        assert_int_equal(weight_of_paths(product, 0, LENGTH),
                         weight_of_texts(weights, 0, 7, LENGTH));
        wgf_weighted_automaton_free(product);
        wgf_source_free(source);
    }
    problem_clear(&made);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(symmetric_states_are_lumped),
        TEST(a_source_may_be_any_weighted_automaton),
    };
    return RUN_TESTS(tests);
}
