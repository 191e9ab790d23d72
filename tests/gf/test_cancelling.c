/* The methods that the small jobs of tests/library do not reach, cancelled at ever later polls. */
#include "gf/allowed/allowed.h"
#include "gf/cluster/clusters.h"
#include "gf/route.h"
#include "gf/series/series_internal.h"
#include "gf/solve/methods.h"
#include "gf/stats/moments/moments.h"
#include "gf/stats/wait/wait.h"
#include "gf/transfer/matrix.h"
#include "tests/support/cancelling.h"
#include "tests/support/problem.h"

static void cancel_ever_later(test_work *compute, void *data, wgf_context *ctx)
{
    assert_true(cancel_at_polls(compute, data, test_rounds(40), ctx) > 3);
}

static void cancel_on_query(test_work *compute, problem_text text, wgf_context *ctx)
{
    problem made = problem_make(text);
    cancel_ever_later(compute, made.query, ctx);
    problem_clear(&made);
}

static void cancel_on_system(test_work *compute, problem_text text, wgf_context *ctx)
{
    problem made = problem_make(text);
    wgf_system *system = NULL;
    wgf_method method = WGF_METHOD_AUTO;
    assert_ok(wgf_system_of_query(&system, &method, made.query, WORD_MAX, ctx), ctx);
    cancel_ever_later(compute, system, ctx);
    wgf_system_free(system);
    problem_clear(&made);
}

static wgf_status solve_modular(void *system, wgf_context *ctx)
{
    wgf_formula *function = NULL;
    wgf_status status = wgf_solve_modular(&function, NULL, system, wgf_best_instructions(), ctx);
    assert_int_equal(function != NULL, status == WGF_OK);
    wgf_formula_free(function);
    return status;
}

static wgf_status solve_direct_and_expand(void *system, wgf_context *ctx)
{
    wgf_formula *function = NULL;
    wgf_array *terms = NULL;
    wgf_status status = wgf_solve_direct(&function, system, 1e12, ctx);
    assert_int_equal(function != NULL, status == WGF_OK);
    status = status == WGF_OK ? wgf_formula_series(&terms, function, 6, ctx) : status;
    wgf_array_free(terms);
    wgf_formula_free(function);
    return status;
}

static void the_solvers(void **state)
{
    problem_text text = {.alphabet = "ab", .patterns = "aaa abab", .weights = "a=1/10^90,b=1/7"};
    cancel_on_system(solve_modular, text, *state);
    cancel_on_system(solve_direct_and_expand, text, *state);
    text = (problem_text){.alphabet = "abc", .patterns = "abab bcab ccacc baabb"};
    cancel_on_system(solve_direct_and_expand, text, *state);
}

static wgf_status far_term(void *system, wgf_context *ctx)
{
    slong n = ((wgf_system *)system)->ring->count == 1 ? 500000 : 1700;
    wgf_array *terms = NULL;
    fmpz modulus = 1000003;
    wgf_term_range range = {n, n, n == 1700 ? &modulus : NULL};
    wgf_status status = wgf_system_series(&terms, system, range, NULL, ctx);
    wgf_array_free(terms);
    return status;
}

static void far_terms(void **state)
{
    problem_text text = {.alphabet = "ab", .patterns = "aa"};
    cancel_on_system(far_term, text, *state);
    text.counting = WGF_COUNT_AVOID;
    cancel_on_system(far_term, text, *state);
}

static wgf_status write_out(void *query, wgf_context *ctx)
{
    wgf_clusters *clusters = NULL;
    wgf_formula *xi = NULL;
    wgf_automaton *automaton = NULL;
    wgf_array *matrix = NULL;
    wgf_status status = wgf_clusters_new(&clusters, query, ctx);
    status = status == WGF_OK ? wgf_clusters_xi(&xi, clusters, ctx) : status;
    status = status == WGF_OK ? wgf_automaton_minimal(&automaton, query, ctx) : status;
    status = status == WGF_OK ? wgf_transfer_matrix(&matrix, automaton, ctx) : status;
    wgf_array_free(matrix);
    wgf_automaton_free(automaton);
    wgf_formula_free(xi);
    wgf_clusters_free(clusters);
    return status;
}

static void the_matrices_of_both_routes(void **state)
{
    problem_text text = {.alphabet = "ab", .patterns = "aa aba bab", .weights = "a=1/(1+p),b=p"};
    cancel_on_query(write_out, text, *state);
}

static wgf_status wait_and_linear_forms(void *query, wgf_context *ctx)
{
    wgf_wait *wait = NULL;
    wgf_moments *moments = NULL;
    wgf_status status = wgf_wait_new(&wait, query, ctx);
    assert_int_equal(wait != NULL, status == WGF_OK);
    status = status == WGF_OK ? wgf_moments_linear(&moments, query, 0, ctx) : status;
    assert_int_equal(moments != NULL, status == WGF_OK);
    wgf_moments_free(moments);
    wgf_wait_free(wait);
    return status;
}

static void the_fundamental_matrix_with_symbols(void **state)
{
    problem_text text = {.alphabet = "ab",
                         .patterns = "aa bab",
                         .weights = "a=p,b=1-p",
                         .counting = WGF_COUNT_NON_OVERLAPPING};
    cancel_on_query(wait_and_linear_forms, text, *state);
}

/* Its tables outlive each call. */
typedef struct {
    wgf_family *family;
    fmpz_t rank;
    wgf_letter *usual; /* the text of that rank */
} ranked_text;

static wgf_status unrank(void *data, wgf_context *ctx)
{
    const ranked_text *self = data;
    wgf_letter *word = NULL;
    wgf_status status = wgf_family_unrank(&word, self->family, self->rank, ctx);
    if (status == WGF_OK) {
        assert_memory_equal(word, self->usual, wgf_family_length(self->family) * sizeof *word);
    }
    wgf_free(word);
    return status;
}

/* The second limit leaves no room to keep all rows, so that each walk makes them again. */
static void a_family_of_texts_works_after_a_cancel(void **state)
{
    problem made =
        problem_make((problem_text){.alphabet = "ab", .patterns = "aa ab", .where = "x1>x2"});
    ranked_text self = {0};
    fmpz_init_set_ui(self.rank, 3);
    fmpz_pow_ui(self.rank, self.rank, 60);
    assert_ok(wgf_family_of_texts(&self.family, made.query, 120, *state), *state);
    assert_ok(wgf_family_unrank(&self.usual, self.family, self.rank, *state), *state);
    const slong limits[] = {100000000, 1500000};
    for (slong i = 0; i < WGF_LENGTH(limits); i++) {
        wgf_family_free(self.family);
        wgf_context_set_limit(*state, WGF_LIMIT_MEMORY, limits[i]);
        assert_ok(wgf_family_of_texts(&self.family, made.query, 120, *state), *state);
        cancel_ever_later(unrank, &self, *state);
    }
    wgf_family_free(self.family);
    wgf_free(self.usual);
    fmpz_clear(self.rank);
    problem_clear(&made);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_solvers),
        TEST(far_terms),
        TEST(the_matrices_of_both_routes),
        TEST(the_fundamental_matrix_with_symbols),
        TEST(a_family_of_texts_works_after_a_cancel),
    };
    return RUN_TESTS(tests);
}
