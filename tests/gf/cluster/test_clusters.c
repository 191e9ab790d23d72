#include "gf/cluster/clusters.h"

#include <string.h>

#include "gf/gf.h"
#include "lib/algebra/expression.h"
#include "lib/model/query_internal.h"
#include "tests/support/problem.h"

typedef struct {
    problem made;
    wgf_clusters *clusters;
} example;

static example example_make(problem_text text, wgf_context *ctx)
{
    example made = {problem_make(text), NULL};
    assert_ok(wgf_clusters_new(&made.clusters, made.made.query, ctx), ctx);
    return made;
}

static void example_clear(example *made)
{
    wgf_clusters_free(made->clusters);
    problem_clear(&made->made);
}

/* The paths from the extra last vertex of a graph back to it, by eliminating the others. It frees
 * the graph. */
static wgf_formula *sum_of_paths(wgf_array *graph)
{
    slong last = graph->rows - 1;
    wgf_formula *path = wgf_formula_new(graph->ring);
    for (slong k = 0; k < last; k++) {
        wgf_formula_set_si(path, 1);
        wgf_formula_sub(wgf_array_at(graph, k, k), path, wgf_array_at(graph, k, k));
        for (slong i = k + 1; i <= last; i++) {
            wgf_formula *entering = wgf_array_at(graph, i, k);
            wgf_formula_div(entering, entering, wgf_array_at(graph, k, k));
            for (slong j = k + 1; j <= last; j++) {
                wgf_formula_mul(path, entering, wgf_array_at(graph, k, j));
                wgf_formula_add(wgf_array_at(graph, i, j), wgf_array_at(graph, i, j), path);
            }
        }
    }
    wgf_formula_set(path, wgf_array_at(graph, last, last));
    wgf_array_free(graph);
    return path;
}

/* U (I - E)^-1 1, for the clusters from one state to another. */
static wgf_formula *eliminate(const wgf_clusters *clusters, slong from, slong to)
{
    const wgf_array *u = wgf_clusters_vector_u(clusters);
    slong words = u->rows;
    wgf_array *graph = wgf_array_new(u->ring, words + 1, words + 1);
    for (slong i = 0; i < words; i++) {
        wgf_formula_set(wgf_array_at(graph, words, i), wgf_array_entry(u, i, from));
        wgf_formula_set_si(wgf_array_at(graph, i, words),
                           wgf_clusters_end_state(clusters, i) == to);
        for (slong j = 0; j < words; j++) {
            wgf_formula_set(wgf_array_at(graph, i, j),
                            wgf_array_entry(wgf_clusters_matrix_e(clusters), i, j));
        }
    }
    return sum_of_paths(graph);
}

/* Example 5.15 (2) of Bassino, Clément and Nicodème. */
static void the_published_system(void **state)
{
    example made = example_make((problem_text){"ab", .patterns = "aaa aaaaaaa"}, *state);
    const wgf_array *e = wgf_clusters_matrix_e(made.clusters);
    assert_formula(wgf_array_entry(wgf_clusters_vector_u(made.clusters), 0, 0), "z^3*t1");
    assert_formula(wgf_array_entry(wgf_clusters_vector_u(made.clusters), 1, 0), "z^7*t2*(1+t1)^5");
    assert_formula(wgf_array_entry(e, 0, 0), "t1*(z+z^2)");
    assert_formula(wgf_array_entry(e, 0, 1), "t2*(1+t1)^5*(z^5+z^6)");
    assert_formula(wgf_array_entry(e, 1, 0), "t1*(z+z^2)");
    assert_formula(wgf_array_entry(e, 1, 1),
                   "t2*((1+t1)*z+(1+t1)^2*z^2+(1+t1)^3*z^3+(1+t1)^4*z^4+(1+t1)^5*(z^5+z^6))");
    wgf_formula *xi = NULL;
    wgf_formula *wanted = eliminate(made.clusters, 0, 0);
    assert_ok(wgf_clusters_xi(&xi, made.clusters, *state), *state);
    assert_true(wgf_formula_equal(xi, wanted));
    wgf_formula_free(xi);
    wgf_formula_free(wanted);
    example_clear(&made);
}

static void shared_and_forbidden_words(void **state)
{
    example made = example_make((problem_text){"aé", "éé,aé aé éa éaa", .where = "x3=0"}, *state);
    const char *const words[] = {"aé", "éé", "éa", "éaa"};
    const char *const weights[] = {"((1+t1)*(1+t2)-1)*z^2", "t1*z^2", "-z^2", "0"};
    assert_int_equal(wgf_clusters_words(made.clusters), 4);
    for (slong word = 0; word < 4; word++) {
        assert_string_equal(wgf_clusters_word(made.clusters, word), words[word]);
        assert_formula(wgf_array_entry(wgf_clusters_vector_u(made.clusters), word, 0),
                       weights[word]);
    }
    assert_string_equal(wgf_clusters_extension(made.clusters, 2, 0, 0), "é");
    example_clear(&made);
}

/* Definition 5.8. */
static void check_extensions(const wgf_clusters *clusters, slong from, slong to)
{
    const char *u = wgf_clusters_word(clusters, from);
    const char *v = wgf_clusters_word(clusters, to);
    slong found = 0;
    for (size_t shared = FLINT_MIN(strlen(u), strlen(v)) - 1; shared > 0; shared--) {
        if (strncmp(u + strlen(u) - shared, v, shared) == 0) {
            assert_true(found < wgf_clusters_extensions(clusters, from, to));
            assert_string_equal(wgf_clusters_extension(clusters, from, to, found++), v + shared);
        }
    }
    assert_int_equal(wgf_clusters_extensions(clusters, from, to), found);
}

/* Fails unless `function` is the expression, with x - 1 for each t. */
static void check_in_x(const wgf_formula *function, wgf_buffer *spelt)
{
    wgf_buffer text = {0};
    for (const char *at = spelt->bytes; *at != '\0'; at++) {
        if (*at == 't') {
            int digits = (int)strspn(at + 1, "0123456789");
            wgf_buffer_printf(&text, "(x%.*s - 1)", digits, at + 1);
            at += digits;
        } else {
            wgf_buffer_putc(&text, *at);
        }
    }
    assert_formula(function, text.bytes);
    wgf_buffer_clear(spelt);
    wgf_buffer_clear(&text);
}

/* Checks xi against U and E, and that the first row of (I - A z - xi)^-1 sums to F. */
static void check_theorem(const example *made, wgf_context *ctx)
{
    const wgf_array *a = wgf_clusters_matrix_a(made->clusters);
    slong states = a->rows;
    wgf_array *xi = NULL;
    wgf_formula *z = NULL;
    assert_ok(wgf_clusters_matrix_xi(&xi, made->clusters, ctx), ctx);
    assert_ok(wgf_parse_expression(&z, "z", a->ring, ctx), ctx);
    wgf_array *graph = wgf_array_new(a->ring, states + 1, states + 1);
    wgf_formula_set_si(wgf_array_at(graph, states, 0), 1);
    for (slong i = 0; i < states * states; i++) {
        wgf_formula *wanted = eliminate(made->clusters, i / states, i % states);
        wgf_formula *step = wgf_array_at(graph, i / states, i % states);
        assert_true(wgf_formula_equal(xi->entries[i], wanted));
        wgf_formula_mul(step, a->entries[i], z);
        wgf_formula_add(step, step, wanted);
        wgf_formula_set_si(wgf_array_at(graph, i / states, states), 1);
        wgf_formula_free(wanted);
    }
    wgf_formula *sum = sum_of_paths(graph);
    wgf_formula *function = NULL;
    assert_ok(wgf_gf(&function, NULL, made->made.query, WGF_METHOD_TRANSFER, ctx), ctx);
    wgf_buffer spelt = {0};
    wgf_buffer_put_expression(&spelt, sum);
    check_in_x(function, &spelt);
    wgf_formula_free(function);
    wgf_formula_free(sum);
    wgf_formula_free(z);
    wgf_array_free(xi);
}

static void u_and_e_give_the_generating_function(void **state)
{
    test_random random = random_start(1);
    for (slong round = 0; round < test_rounds(120); round++) {
        problem_storage storage;
        problem_text text = problem_random(&storage, WITH_WEIGHTS | WITH_SYMBOLS, &random);
        text.counting = round % 5 == 0 ? WGF_COUNT_TOTAL : round % 5 == 1 ? WGF_COUNT_AVOID : 0;
        text.where = round % 5 == 2 && strchr(text.patterns, ' ') != NULL ? "x2=0" : NULL;
        example made = example_make(text, *state);
        slong words = wgf_clusters_words(made.clusters);
        for (slong pair = 0; pair < words * words; pair++) {
            check_extensions(made.clusters, pair / words, pair % words);
        }
        check_theorem(&made, *state);
        example_clear(&made);
    }
}

static void the_theorem_holds_with_matrices(void **state)
{
    test_random random = random_start(2);
    slong tested = 0;
    while (tested < test_rounds(40)) {
        problem_storage storage;
        problem_text text =
            problem_random(&storage, WITH_MARKOV | WITH_CHAINS | WITH_AUTOMATA, &random);
        text.counting = tested % 2 == 0 ? WGF_COUNT_TOTAL : WGF_COUNT_AVOID;
        example made = example_make(text, *state);
        slong states = wgf_array_rows(wgf_clusters_matrix_a(made.clusters));
        if (states > 1 && states < 8 && wgf_clusters_words(made.clusters) < 7) {
            check_theorem(&made, *state);
            tested++;
        }
        example_clear(&made);
    }
}

/* A word of at least `order` letters ends in one state, and E has the weights after it. */
static void a_chain_weighs_extensions_in_their_context(void **state)
{
    example made = example_make((problem_text){"ab", "aba", .weights = "a=1/3,aa=p,ba=q"}, *state);
    wgf_formula *xi = NULL;
    assert_int_equal(wgf_clusters_words(made.clusters), 1);
    assert_string_equal(
        wgf_clusters_state_name(made.clusters, wgf_clusters_end_state(made.clusters, 0)), "a");
    assert_string_equal(wgf_clusters_extension(made.clusters, 0, 0, 0), "ba");
    assert_formula(wgf_array_entry(wgf_clusters_vector_u(made.clusters), 0, 0), "t*(1-p)*q*z^3/3");
    assert_formula(wgf_array_entry(wgf_clusters_matrix_e(made.clusters), 0, 0), "t*(1-p)*q*z^2");
    assert_refused(wgf_clusters_xi(&xi, made.clusters, *state), WGF_BAD_INPUT, "matrix", *state);
    example_clear(&made);
}

static void assert_not_made(problem_text text, wgf_status status, const char *words,
                            wgf_context *ctx)
{
    problem made = problem_make(text);
    wgf_clusters *clusters = NULL;
    assert_refused(wgf_clusters_new(&clusters, made.query, ctx), status, words, ctx);
    assert_null(clusters);
    problem_clear(&made);
}

static void what_cannot_be_written_is_refused(void **state)
{
    assert_not_made((problem_text){"ab", "aa", .where = "x=1"}, WGF_BAD_INPUT, "ask gf", *state);
    assert_not_made((problem_text){"ab", "aa", .after = "a"}, WGF_BAD_INPUT, "after", *state);
    assert_not_made((problem_text){"ab", "aa", .weights = "a=t"}, WGF_BAD_INPUT, "symbol t",
                    *state);
    assert_not_made((problem_text){"ab", .patterns = ".{13}"}, WGF_PAST_LIMIT, "gf", *state);
    wgf_context_set_limit(*state, WGF_LIMIT_MEMORY, 1000000);
    assert_not_made((problem_text){"ab", .patterns = "a aa aaa a{99}"}, WGF_PAST_LIMIT, "gf",
                    *state);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_published_system),
        TEST(shared_and_forbidden_words),
        TEST(u_and_e_give_the_generating_function),
        TEST(the_theorem_holds_with_matrices),
        TEST(a_chain_weighs_extensions_in_their_context),
        TEST(what_cannot_be_written_is_refused),
    };
    return RUN_TESTS(tests);
}
