#include "gf/transfer/matrix_internal.h"

#include <string.h>

#include "gf/check/brute.h"
#include "lib/algebra/formula_internal.h"
#include "lib/base/memory.h"
#include "tests/support/problem.h"

enum {
    LONGEST_TEXT = 5
};

static wgf_status make_matrix(wgf_array **matrix, const problem *made, bool minimal,
                              wgf_context *ctx)
{
    wgf_automaton *automaton = NULL;
    assert_ok((minimal ? wgf_automaton_minimal : wgf_automaton_aho_corasick)(&automaton,
                                                                             made->query, ctx),
              ctx);
    wgf_status status = wgf_transfer_matrix(matrix, automaton, ctx);
    wgf_automaton_free(automaton);
    return status;
}

/* Example 3.1 of Bassino, Clément and Nicodème. */
static void the_published_matrix(void **state)
{
    static const char *const wanted[] = {
        "beta", "alpha", "0",        "0",       "beta", "0",     "alpha*x1", "0",
        "0",    "0",     "alpha*x1", "beta*x2", "beta", "alpha", "0",        "0",
    };
    problem made = problem_make((problem_text){"ab", "aa aab", .weights = "a=alpha,b=beta"});
    wgf_array *matrix = NULL;
    assert_ok(make_matrix(&matrix, &made, false, *state), *state);
    assert_int_equal(wgf_array_rows(matrix), 4);
    for (slong i = 0; i < 16; i++) {
        assert_formula(wgf_array_entry(matrix, i / 4, i % 4), wanted[i]);
    }
    wgf_array_free(matrix);
    problem_clear(&made);
}

/* Frees a column and returns its product with the matrix. */
static wgf_array *step(const wgf_array *matrix, wgf_array *column)
{
    wgf_array *next = wgf_array_new(matrix->ring, matrix->rows, 1);
    wgf_formula *product = wgf_formula_new(matrix->ring);
    for (slong i = 0; i < matrix->rows * matrix->rows; i++) {
        wgf_formula *sum = wgf_array_at(next, i / matrix->rows, 0);
        wgf_formula_mul(product, matrix->entries[i], column->entries[i % matrix->rows]);
        wgf_formula_add(sum, sum, product);
    }
    wgf_formula_free(product);
    wgf_array_free(column);
    return next;
}

/* Frees the column v, and compares the first entries of T^n v with brute force. */
static void assert_powers(const wgf_array *matrix, wgf_array *column, const wgf_query *query,
                          wgf_context *ctx)
{
    wgf_array *terms = NULL;
    assert_ok(wgf_brute_series(&terms, query, LONGEST_TEXT, ctx), ctx);
    for (slong length = 0; length < terms->rows; length++) {
        wgf_formula *wanted = wgf_formula_copy(terms->entries[length], matrix->ring);
        assert_true(wgf_formula_equal(column->entries[0], wanted));
        wgf_formula_free(wanted);
        column = step(matrix, column);
    }
    wgf_array_free(column);
    wgf_array_free(terms);
}

static void powers_weigh_all_texts(void **state)
{
    test_random random = random_start(1);
    for (slong round = 0; round < test_rounds(60); round++) {
        problem_storage storage;
        problem_text text = problem_random(&storage, WITH_WEIGHTS | WITH_SYMBOLS, &random);
        text.where = round % 4 == 0 && strchr(text.patterns, ' ') != NULL ? "x1=0" : NULL;
        problem made = problem_make(text);
        wgf_array *matrix = NULL;
        assert_ok(make_matrix(&matrix, &made, round % 3 == 0, *state), *state);
        wgf_array *column = wgf_array_new(matrix->ring, matrix->rows, 1);
        for (slong row = 0; row < matrix->rows; row++) {
            wgf_formula_set_si(wgf_array_at(column, row, 0), 1);
        }
        assert_powers(matrix, column, made.query, *state);
        wgf_array_free(matrix);
        problem_clear(&made);
    }
}

static void final_outputs_make_a_vector(void **state)
{
    const problem_text texts[] = {
        {"ab", "ab$ b", .weights = "a=p,b=1/(1+p)"},
        {"ab", "aa", .match = "(a|ba)*b?", .after = "a"},
        {"abc", "a,abacb", .counting = WGF_COUNT_CLUMPS, .forbid = "cc$"},
        {"ab", "aba", .forbid = "bb"},
    };
    for (slong i = 0; i < WGF_LENGTH(texts); i++) {
        problem made = problem_make(texts[i]);
        wgf_automaton *automaton = NULL;
        wgf_array *matrix = NULL;
        wgf_array *finals = NULL;
        assert_ok(wgf_automaton_minimal(&automaton, made.query, *state), *state);
        assert_ok(wgf_transfer_matrix(&matrix, automaton, *state), *state);
        assert_ok(wgf_transfer_finals(&finals, automaton, *state), *state);
        assert_powers(matrix, finals, made.query, *state);
        wgf_array_free(matrix);
        wgf_automaton_free(automaton);
        problem_clear(&made);
    }
}

static void products_have_a_matrix(void **state)
{
    const problem_text texts[] = {
        {"ab", "aa b$", .weights = "aa=p,ab=1-p,ba=q,bb=1-q"},
        {"ab", "aba", .counting = WGF_COUNT_CIRCULAR, .match = "a.*"},
        {"ab", "aa ab b", .where = "x1=1 or x2%2=0"},
        {"ab", "ab", .model = "start s 2\nstart t 1\ns a s 1\ns a t 1/2\nt b s 3\n",
         .forbid = "bb$"},
    };
    for (slong i = 0; i < WGF_LENGTH(texts); i++) {
        problem made = problem_make(texts[i]);
        wgf_transfer transfer = {0};
        assert_ok(wgf_transfer_of_product(&transfer, made.query, *state), *state);
        assert_non_null(transfer.finals);
        wgf_array *matrix =
            wgf_array_from_entries(transfer.entries, transfer.places, transfer.states);
        assert_powers(matrix, transfer.finals, made.query, *state);
        transfer.finals = NULL;
        wgf_array_free(matrix);
        wgf_transfer_clear(&transfer);
        problem_clear(&made);
    }
}

static void what_has_no_matrix_is_refused(void **state)
{
    const problem_text texts[] = {
        {"ab", "aa", .markov = "1 2 3 4"},
        {"ab", "aa", .counting = WGF_COUNT_CIRCULAR},
        {"ab", "aa", .where = "x=1"},
    };
    for (slong i = 0; i < WGF_LENGTH(texts); i++) {
        problem made = problem_make(texts[i]);
        wgf_array *matrix = NULL;
        assert_refused(make_matrix(&matrix, &made, true, *state), WGF_BAD_INPUT, "ask gf", *state);
        problem_clear(&made);
    }
    problem made = problem_make((problem_text){"ab", .patterns = "a{5000}"});
    wgf_array *matrix = NULL;
    assert_refused(make_matrix(&matrix, &made, false, *state), WGF_PAST_LIMIT, "zeros", *state);
    problem_clear(&made);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_published_matrix),          TEST(powers_weigh_all_texts),
        TEST(final_outputs_make_a_vector),   TEST(products_have_a_matrix),
        TEST(what_has_no_matrix_is_refused),
    };
    return RUN_TESTS(tests);
}
