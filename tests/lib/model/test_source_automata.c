/* Weighted automata and chains of words, against the sum over paths that defines them. */
#include <string.h>

#include <flint/fmpq_vec.h>

#include "gf/check/brute.h"
#include "gf/gf.h"
#include "gf/series/series.h"
#include "lib/io/files.h"
#include "lib/model/source/source_internal.h"
#include "tests/support/cancelling.h"
#include "tests/support/problem.h"
#include "tests/support/reading.h"

#define CASINO                                                                                     \
    "start fair 1\nfair H fair 9/20\nfair T fair 9/20\nfair H loaded 1/20\nfair T loaded 1/20\n"   \
    "loaded H loaded 3/5\nloaded T loaded 1/5\nloaded H fair 3/20\nloaded T fair 1/20\n"

enum {
    MOST_STATES = 3,
    MOST_ARCS = 9,
    LONGEST = 5
};

/* Over two letters, with weights that may be 0, negative or repeated. */
typedef struct {
    slong states;
    slong count;
    slong arcs[3 * MOST_ARCS];
    fmpq start[MOST_STATES];
    fmpq weights[MOST_ARCS];
} small_automaton;

static void draw_automaton(small_automaton *drawn, test_random *random)
{
    drawn->states = random_between(random, 1, MOST_STATES);
    drawn->count = random_between(random, 1, MOST_ARCS);
    bool has_one_start = random_between(random, 0, 1);
    for (slong state = 0; state < drawn->states; state++) {
        fmpq_init(drawn->start + state);
        fmpq_set_si(drawn->start + state,
                    has_one_start ? state == 0 : random_between(random, state == 0, 3),
                    has_one_start ? 1 : 2);
    }
    for (slong i = 0; i < drawn->count; i++) {
        drawn->arcs[3 * i] = i == 0 ? 0 : random_between(random, 0, drawn->states - 1);
        drawn->arcs[3 * i + 1] = random_between(random, 0, 1);
        drawn->arcs[3 * i + 2] = random_between(random, 0, drawn->states - 1);
        fmpq_init(drawn->weights + i);
        fmpq_set_si(drawn->weights + i, random_between(random, -1, 4), 3);
    }
}

static void add_paths(fmpq_t sum, const fmpq_t so_far, const small_automaton *given, slong state,
                      const wgf_letter *text, slong length)
{
    if (length == 0) {
        fmpq_add(sum, sum, so_far);
        return;
    }
    fmpq_t longer;
    fmpq_init(longer);
    for (slong i = 0; i < given->count; i++) {
        if (given->arcs[3 * i] == state && given->arcs[3 * i + 1] == *text) {
            fmpq_mul(longer, so_far, given->weights + i);
            add_paths(sum, longer, given, given->arcs[3 * i + 2], text + 1, length - 1);
        }
    }
    fmpq_clear(longer);
}

static void add_text(fmpq_t sum, const small_automaton *given, const wgf_letter *text, slong length)
{
    for (slong state = 0; state < given->states; state++) {
        add_paths(sum, given->start + state, given, state, text, length);
    }
}

/* The weight of the first `skipped` letters of `text` with each ending that has no ab. */
static void sum_endings(fmpq_t sum, const small_automaton *given, wgf_letter *text, slong skipped,
                        slong length)
{
    fmpq_zero(sum);
    for (slong leading = 0; leading <= length; leading++) {
        for (slong i = 0; i < length; i++) {
            text[skipped + i] = i < leading;
        }
        add_text(sum, given, text, skipped + length);
    }
}

/* The series, the generating function and brute force must all give those sums over `divisor`. */
static void assert_series(const wgf_source *source, const small_automaton *given, wgf_letter *text,
                          slong skipped, const fmpq_t divisor, wgf_context *ctx)
{
    wgf_patterns *patterns = wgf_patterns_new(source->alphabet);
    wgf_query *query = NULL;
    wgf_formula *function = NULL;
    wgf_array *terms[3] = {NULL};
    assert_ok(wgf_patterns_add(patterns, NULL, "ab", ctx), ctx);
    assert_ok(wgf_query_new(&query, patterns, source, WGF_COUNT_AVOID, ctx), ctx);
    assert_ok(wgf_series(terms, query, 0, LONGEST, NULL, ctx), ctx);
    assert_ok(wgf_gf(&function, NULL, query, WGF_METHOD_AUTO, ctx), ctx);
    assert_ok(wgf_formula_series(terms + 1, function, LONGEST + 1, ctx), ctx);
    assert_ok(wgf_brute_series(terms + 2, query, LONGEST, ctx), ctx);
    fmpq *values = _fmpq_vec_init(2);
    for (slong route = 0; route < WGF_LENGTH(terms); route++) {
        for (slong length = 0; length <= LONGEST; length++) {
            sum_endings(values, given, text, skipped, length);
            fmpq_div(values, values, divisor);
            assert_true(wgf_formula_get_fmpq(values + 1, terms[route]->entries[length]));
            assert_true(fmpq_equal(values, values + 1));
        }
        wgf_array_free(terms[route]);
    }
    _fmpq_vec_clear(values, 2);
    wgf_formula_free(function);
    wgf_query_free(query);
    wgf_patterns_free(patterns);
}

static void assert_after(const wgf_source *source, const small_automaton *given, wgf_letter *text,
                         wgf_context *ctx)
{
    fmpq_t weight;
    fmpq_init(weight);
    add_text(weight, given, text, 2);
    wgf_source *after = NULL;
    wgf_status status = wgf_source_after(&after, source, text, 2, ctx);
    if (!fmpq_is_zero(weight)) {
        assert_ok(status, ctx);
        assert_series(after, given, text, 2, weight, ctx);
    } else if (!wgf_source_is_independent(source)) {
        assert_refused(status, WGF_BAD_INPUT, "weight 0", ctx);
    }
    wgf_source_free(after);
    fmpq_clear(weight);
}

static void a_text_weighs_the_sum_over_its_paths(void **state)
{
    wgf_context *ctx = *state;
    test_random random = random_start(14);
    wgf_alphabet *alphabet = NULL;
    assert_ok(wgf_alphabet_parse(&alphabet, "ab", ctx), ctx);
    const fmpq one = {1, 1};
    for (slong round = 0; round < test_rounds(150); round++) {
        small_automaton given;
        draw_automaton(&given, &random);
        wgf_letter text[LONGEST + 2];
        wgf_source *source = NULL;
        assert_ok(wgf_source_automaton(&source, alphabet, given.start, given.states, given.arcs,
                                       given.weights, given.count, ctx),
                  ctx);
        assert_series(source, &given, text, 0, &one, ctx);
        char *file = NULL;
        wgf_source *read = NULL;
        wgf_alphabet *own = NULL;
        assert_ok(wgf_source_string(&file, source, ctx), ctx);
        assert_ok(wgf_source_of_string(&read, &own, file, ctx), ctx);
        assert_true(wgf_alphabet_equal(own, alphabet));
        assert_series(read, &given, text, 0, &one, ctx);
        text[0] = (wgf_letter)random_between(&random, 0, 1);
        text[1] = (wgf_letter)random_between(&random, 0, 1);
        assert_after(source, &given, text, ctx);
        wgf_free(file);
        wgf_source_free(read);
        wgf_alphabet_free(own);
        wgf_source_free(source);
    }
    wgf_alphabet_free(alphabet);
}

static void assert_first_letters(const char *weights, const char *word, const char *wanted)
{
    problem made = problem_make((problem_text){NULL, "a", .weights = weights});
    const wgf_source *source = made.source;
    wgf_formula *product = wgf_formula_new(source->symbols);
    wgf_formula_set_si(product, 1);
    for (wgf_id history = 0; *word != '\0'; word++) {
        wgf_letter letter = wgf_alphabet_find(made.alphabet, (uint8_t)*word);
        wgf_formula *weight =
            wgf_source_formula(source, wgf_source_weight(source, history, letter), source->symbols);
        wgf_formula_mul(product, product, weight);
        wgf_formula_free(weight);
        history = wgf_source_next(source, history, letter);
    }
    assert_formula(product, wanted);
    wgf_formula_free(product);
    problem_clear(&made);
}

static void chains_start_as_they_are_told(void **state)
{
    (void)state;
    static const char *const rows[][3] = {
        {"aa=p,ab=1-p,ba=q,bb=1-q", "a", "q/(1-p+q)"},
        {"aa=p,bb=q", "ba", "(1-p)*(1-q)/(2-p-q)"},
        {"a=1/4,aa=1/3,ba=1/2", "bab", "1/4"},
        {"ab=1,ba=1", "b", "1/2"},                  /* periodic */
        {"aa=1/2,ab=1/2,bb=1", "a", "0"},           /* a is transient */
        {"a=2,b=3,aa=1,ab=1,ba=1,bb=0", "ba", "3"}, /* no probabilities */
        {"aaa=1/2,aba=1,baa=1/2", "ab", "1/3"},     /* bb is never reached */
        {"a=1,aaa=1/2,aba=1,baa=1/2", "ab", "1/2"},
        {"aa=0.33,ab=0.66,ba=1/2", "a", "3/7"},
    };
    for (slong i = 0; i < WGF_LENGTH(rows); i++) {
        assert_first_letters(rows[i][0], rows[i][1], rows[i][2]);
    }
}

/* Under the stationary law, a word is as likely at the second position as at the first. */
static void the_stationary_law_is_invariant(void **state)
{
    wgf_context *ctx = *state;
    test_random random = random_start(15);
    wgf_alphabet *alphabet = NULL;
    assert_ok(wgf_alphabet_parse(&alphabet, "ab", ctx), ctx);
    for (slong order = 1; order <= 6; order++) {
        wgf_buffer list = {0};
        for (slong context = 0; context < WORD(1) << order; context++) {
            char *word = wgf_numbered_word(alphabet, 2 * context, order + 1);
            wgf_buffer_printf(&list, ",%s=%ld/7", word, random_between(&random, 1, 6));
            wgf_free(word);
        }
        char *word = wgf_numbered_word(alphabet, random_between(&random, 0, order), order);
        problem made = problem_make((problem_text){"ab", word, .weights = list.bytes + 1});
        wgf_array *terms = NULL;
        assert_ok(wgf_series(&terms, made.query, order, order + 1, NULL, ctx), ctx);
        wgf_formula *means[2];
        for (slong i = 0; i < 2; i++) {
            wgf_formula *term = terms->entries[i];
            slong x = wgf_ring_find(term->ring, "x");
            fmpz_mpoly_derivative(term->numerator, term->numerator, x, term->ring->ctx);
            means[i] = wgf_formula_copy(term, made.source->symbols);
        }
        wgf_formula_add(means[0], means[0], means[0]);
        assert_false(wgf_formula_is_zero(means[0]));
        assert_true(wgf_formula_equal(means[0], means[1]));
        wgf_formula_free(means[0]);
        wgf_formula_free(means[1]);
        wgf_array_free(terms);
        problem_clear(&made);
        wgf_free(word);
        wgf_buffer_clear(&list);
    }
    wgf_alphabet_free(alphabet);
}

/* Makes a source over ab from a list, or from a file if it has lines, and then probabilities. */
static wgf_status as_probabilities(void *text, wgf_context *ctx)
{
    wgf_alphabet *alphabet = NULL;
    wgf_source *sources[3] = {NULL};
    char *file = NULL;
    wgf_status status = wgf_alphabet_parse(&alphabet, "ab", ctx);
    if (status == WGF_OK) {
        status = strchr(text, '\n') != NULL ? wgf_source_of_string(sources, &alphabet, text, ctx)
                                            : wgf_source_parse(sources, alphabet, text, ctx);
    }
    status = status == WGF_OK ? wgf_source_probabilities(sources + 1, sources[0], ctx) : status;
    if (status == WGF_OK) {
        status = wgf_source_after(sources + 2, sources[0], (const wgf_letter[]){0}, 1, ctx);
    }
    status = status == WGF_OK ? wgf_source_string(&file, sources[2], ctx) : status;
    wgf_free(file);
    for (slong i = 0; i < WGF_LENGTH(sources); i++) {
        wgf_source_free(sources[i]);
    }
    wgf_alphabet_free(alphabet);
    return status;
}

static void faults_get_their_place_and_cause(void **state)
{
    static const char *const rows[][2] = {
        {"aa=1,bb=1", "no single stationary law"},
        {"aa=1,ab=1,ba=1,bb=0", "after 'a' sum to 2, so the chain has no stationary law"},
        {"aa=p,ab=q,ba=1/2", "after 'a' sum to p+q"},
        {"aa=2,ab=-1,ba=1/2", "the weight of ab is negative"},
        {"aa=1/3,ab=2/3", "reaches 'b', but no word weighs"},
        {"a=1,aa=1/3,ab=2/3", "reaches 'b', but no word weighs"},
        {"aa=2,ba=1", "after 'a': the weights sum to 2"},
        {"aa=1/2,aa=1/2", "'aa' has two weights"},
        {"aa=1/2,bc=1/2", "'c' is not in the alphabet"},
        {"a=1,b=1,aa=1/2,ba=1/2", "at the start sum to 2"},
        {"a=1/2,aa=1/2,ba=1,bb=1", "after 'b' sum to 2, but this question needs"},
        {"start s 1\ns a s 1/2\ns b t 1/2\nt a s 1/2\n",
         "line 4: the weights out of state 't' sum"},
        {"#\nstart s 1\nstart t 1\ns a t 1\nt a s 1\n",
         "line 2: the weights at the start sum to 2"},
        {"start s 1\ns a s 1/2\ns b typo 1/2\n",
         "line 3: the weights out of state 'typo' sum to 0"},
        {"start s 1\ns a s 2\ns b s -1\n", "line 2: the weight of b out of state 's' is negative"},
        {"start s 1\ns a s\n", "line 2: 's a s' has 3 fields, not 4"},
        {"s a s\nstart s 1\ns a s 1\n", "line 1: 's a s' has 3 fields"},
        {"start s\ns a s 1\n", "line 1: 'start s' has 2 fields, not 3"},
        {"start s 1\ns a s 1/2 stay\n", "line 2: 's a s 1/2 stay' has 5 fields"},
        {"start s 1\ns ab s 1\n", "line 2: 'ab' is not one letter"},
        {"start s 1\ns c s 1\n", "line 2: 'c' is not in the alphabet"},
        {"start s 1\ns a s 1/0\n", "line 2: '1/0': it divides by 0"},
        {"start s 1\ns a s NaN\n", "line 2: 'NaN' marks a missing value"},
        {"s a s 1\n", "line 1: the model has arcs but no start line"},
        {"start s 1\n", "has no arcs"},
        {"start s 0\ns a s 1\n", "line 1: every start weight is 0"},
        {"start typo 1\ns a s 1\n", "line 1: no arc leaves the start state 'typo'"},
        {"start s 1\nphase 2 s\ns a s 1\n", "line 2: the phase '2'"},
        {"# wordgf model, format 3\nstart s 1\ns a s 1\n", "a later wordgf"},
    };
    for (slong i = 0; i < WGF_LENGTH(rows); i++) {
        assert_refused(as_probabilities((void *)rows[i][0], *state), WGF_BAD_INPUT, rows[i][1],
                       *state);
    }
}

static void doubtful_files_get_a_note(void **state)
{
    static const char *const rows[][2] = {
        {"start s 1\ns a s 0.33\ns b s 0.66\n", "out of state 's' sum to 99/100, and are rescaled"},
        {"start s 1\ns a s 1/2\ns a s 1/2\n", "line 3: this repeats an earlier arc"},
        {"start s 1\ns a s 1\nt a s 7\n", "line 3: no path from the start reaches the state 't'"},
        {"state;letter;next;weight\nstart;s;1;\ns;a;s;0,25\ns;b;s;0,75\n", "skipped as a title"},
        {"start start 1\nstart a phase 1 - p # so\nstart b start p\nphase a start 1\n", ""},
    };
    for (slong i = 0; i < WGF_LENGTH(rows); i++) {
        wgf_buffer notes = {0};
        collect_notes(*state, &notes);
        assert_ok(as_probabilities((void *)rows[i][0], *state), *state);
        assert_contains(wgf_buffer_text(&notes), rows[i][1]);
        assert_int_equal(notes.length == 0, *rows[i][1] == '\0');
        wgf_buffer_clear(&notes);
    }
}

static void properties_are_recognised(void **state)
{
    (void)state;
    static const struct {
        const char *model;
        bool independent;
        bool deterministic;
        slong order;
        slong period;
    } rows[] = {
        {"start s 1\ns H s 1/3\ns T s 1/3\ns T s 1/3\n", true, true, 0, 1},
        {"start t 1\nh H h p\nh T t 1-p\nt H h q\nt T t 1-q\n", false, true, 1, 1},
        {"start e 1\ne H o 1\ne T e 1\no H e 1\no T o 2\n", false, true, -1, 1},
        {"start 0 1\n0 H 1 1\n1 H 2 1/2\n1 T 2 1/2\n2 T 0 1\n", false, true, 0, 3},
        {CASINO, false, false, -1, 1},
    };
    for (slong i = 0; i < WGF_LENGTH(rows); i++) {
        problem made = problem_make((problem_text){"HT", "H", .model = rows[i].model});
        assert_int_equal(wgf_source_is_independent(made.source), rows[i].independent);
        assert_int_equal(wgf_source_is_deterministic(made.source), rows[i].deterministic);
        assert_int_equal(wgf_source_order(made.source), rows[i].order);
        assert_int_equal(wgf_source_period(made.source), rows[i].period);
        problem_clear(&made);
    }
}

static void every_step_can_be_cancelled(void **state)
{
    static const char *const texts[] = {
        "aaa=p,aba=q,baa=1/2,bba=1/3",
        "start s 1/2\nstart t 1/2\ns a s p\ns a t 1-p\nt a s 1/2\nt b t 1/2\n",
    };
    for (slong i = 0; i < WGF_LENGTH(texts); i++) {
        assert_true(cancel_at_each_poll(as_probabilities, (void *)texts[i], *state) > 10);
    }
}

static void the_names_of_long_contexts_count_as_memory(void **state)
{
    wgf_buffer weights = {0};
    while (weights.length < 2000) {
        wgf_buffer_putc(&weights, 'a');
    }
    wgf_buffer_puts(&weights, "=1");
    problem made = problem_make((problem_text){.alphabet = "a", .patterns = "a"});
    wgf_source *source = NULL;
    wgf_context_set_limit(*state, WGF_LIMIT_MEMORY, 1000000);
    assert_refused(wgf_source_parse(&source, made.alphabet, wgf_buffer_text(&weights), *state),
                   WGF_PAST_LIMIT, "use a lower order", *state);
    problem_clear(&made);
    wgf_buffer_clear(&weights);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_text_weighs_the_sum_over_its_paths),
        TEST(chains_start_as_they_are_told),
        TEST(the_stationary_law_is_invariant),
        TEST(faults_get_their_place_and_cause),
        TEST(doubtful_files_get_a_note),
        TEST(properties_are_recognised),
        TEST(every_step_can_be_cancelled),
        TEST(the_names_of_long_contexts_count_as_memory),
    };
    return RUN_TESTS(tests);
}
