#include <string.h>

#include "gf/allowed/allowed.h"
#include "gf/check/brute.h"
#include "gf/gf.h"
#include "gf/series/series.h"
#include "gf/stats/moments/moments.h"
#include "lib/algebra/formula_internal.h"
#include "lib/algebra/mpoly.h"
#include "lib/model/query_internal.h"
#include "tests/support/family.h"
#include "tests/support/problem.h"
#include "tests/support/shell.h"

enum {
    LONGEST = 8
};

typedef struct {
    const wgf_query *query;
    wgf_context *ctx;
    slong counts[4]; /* of the last word that was judged */
} judge;

/* The sign of the word's image, under a rotation and perhaps a reflection, less the word. */
static int compare_image(wgf_word word, slong shift, bool reflected)
{
    for (slong i = 0; i < word.length; i++) {
        wgf_letter image =
            word.letters[(reflected ? shift + word.length - i : shift + i) % word.length];
        if (image != word.letters[i]) {
            return image < word.letters[i] ? -1 : 1;
        }
    }
    return 0;
}

static bool is_member(void *data, wgf_word word)
{
    judge *self = data;
    wgf_counting counting = self->query->counting;
    bool least = word.length > 0 || !(counting & WGF_COUNT_LYNDON);
    for (slong shift = 0; shift < word.length && least; shift++) {
        least = compare_image(word, shift, false) >= (shift > 0 && (counting & WGF_COUNT_LYNDON)) &&
                (!(counting & WGF_COUNT_BRACELETS) || compare_image(word, shift, true) >= 0);
    }
    assert_ok(wgf_brute_counts(self->counts, self->query, word.letters, word.length, self->ctx),
              self->ctx);
    return least && wgf_query_allows(self->query, self->counts);
}

/* Words of up to three letters, each with its reverse if `closed`. */
static void put_pattern(wgf_buffer *text, test_random *random, slong letters, bool closed)
{
    for (slong words = random_between(random, 1, 2); words > 0; words--) {
        char word[3] = {0};
        slong length = random_between(random, 1, 3);
        for (slong i = 0; i < length; i++) {
            word[i] = (char)('a' + random_between(random, 0, letters - 1));
            wgf_buffer_putc(text, word[i]);
        }
        wgf_buffer_puts(text, closed ? "," : "");
        for (slong i = length - 1; closed && i >= 0; i--) {
            wgf_buffer_putc(text, word[i]);
        }
        wgf_buffer_putc(text, words > 1 ? ',' : ' ');
    }
}

static problem random_problem(test_random *random, const char *weights)
{
    static const wgf_counting symmetries[] = {WGF_COUNT_NECKLACES, WGF_COUNT_BRACELETS,
                                              WGF_COUNT_LYNDON};
    static const wgf_counting ways[] = {WGF_COUNT_DEFAULT, WGF_COUNT_CLUMPS, WGF_COUNT_COVERAGE};
    static const char *const conditions[] = {NULL,    "x1=0",    "x1=2",    "x1=1",
                                             "x2>=3", "x1!=4",   "x2%2=0",  "x1%3=1",
                                             "x1>x2", "x1=x2+2", "x1<x2-1", "x1=3 or 2<=x2<5"};
    wgf_counting symmetry = symmetries[random_between(random, 0, 2)];
    slong letters = random_between(random, 0, 3) == 0 ? 3 : 2;
    wgf_buffer patterns = {0};
    put_pattern(&patterns, random, letters, symmetry == WGF_COUNT_BRACELETS);
    put_pattern(&patterns, random, letters, symmetry == WGF_COUNT_BRACELETS);
    wgf_counting way = ways[random_between(random, 0, 2)];
    problem made = problem_make((problem_text){
        letters == 2 ? "ab" : "abc", patterns.bytes, weights, .counting = symmetry | way,
        .where = conditions[random_between(random, 0, WGF_LENGTH(conditions) - 1)]});
    wgf_buffer_clear(&patterns);
    return made;
}

/* Adds weight * x^counts of the word that was judged last. */
static void add_member(wgf_formula *sum, const judge *self, wgf_word word)
{
    const wgf_source *source = self->query->source;
    wgf_formula *term = wgf_formula_new(sum->ring);
    ulong exponents[8] = {0};
    for (slong count = 0, variable = 1; count < self->query->count_number; count++) {
        if (wgf_query_is_free(self->query, count)) {
            exponents[variable++] = (ulong)self->counts[count];
        }
    }
    fmpz_mpoly_push_term_ui_ui(term->numerator, 1, exponents, sum->ring->ctx);
    for (slong i = 0; i < word.length; i++) {
        wgf_formula *weight =
            wgf_source_formula(source, wgf_source_weight(source, 0, word.letters[i]), sum->ring);
        wgf_formula_mul(term, term, weight);
        wgf_formula_free(weight);
    }
    wgf_formula_add(sum, sum, term);
    wgf_formula_free(term);
}

static void series_agree_with_enumeration(void **state)
{
    static const char *const weights[] = {NULL, NULL, "a=1/3", "a=p,b=q"};
    test_random random = random_start(41);
    for (slong round = 0; round < test_rounds(120); round++) {
        problem made = random_problem(&random, weights[round % WGF_LENGTH(weights)]);
        judge self = {made.query, *state, .counts = {0}};
        slong letters = wgf_alphabet_letters(made.alphabet);
        slong last = letters == 2 ? LONGEST : 6;
        slong first = random_between(&random, 0, 1) * random_between(&random, 0, last);
        wgf_array *terms = NULL;
        assert_ok(wgf_series(&terms, made.query, first, last, NULL, *state), *state);
        for (slong n = first; n <= last; n++) {
            wgf_formula *sum = wgf_formula_new(terms->ring);
            wgf_letter word[LONGEST] = {0};
            do {
                if (is_member(&self, (wgf_word){word, n})) {
                    add_member(sum, &self, (wgf_word){word, n});
                }
            } while (next_word(word, n, letters));
            assert_true(wgf_formula_equal(sum, terms->entries[n - first]));
            wgf_formula_free(sum);
        }
        wgf_array_free(terms);
        problem_clear(&made);
    }
}

static void families_agree_with_enumeration(void **state)
{
    test_random random = random_start(42);
    for (slong round = 0; round < test_rounds(30); round++) {
        problem made = random_problem(&random, NULL);
        judge self = {made.query, *state, .counts = {0}};
        slong letters = wgf_alphabet_letters(made.alphabet);
        wgf_family *family = NULL;
        slong length = random_between(&random, 0, letters == 2 ? 6 : 3);
        assert_ok(wgf_family_of_texts(&family, made.query, length, *state), *state);
        assert_family(family, letters, is_member, &self, *state);
        problem_clear(&made);
    }
}

/* The moduli share primes with the lengths, and a single term takes only its own divisors. */
static void residues_and_single_terms_agree_with_the_series(void **state)
{
    test_random random = random_start(43);
    for (slong round = 0; round < test_rounds(20); round++) {
        problem made = random_problem(&random, NULL);
        wgf_query *summed = wgf_query_summed(made.query);
        slong n = random_between(&random, 65, 80);
        const fmpz modulus = random_between(&random, 2, 1000);
        wgf_array *exact = NULL;
        wgf_array *reduced = NULL;
        assert_ok(wgf_series(&exact, summed, 0, n, NULL, *state), *state);
        assert_ok(wgf_series(&reduced, summed, n * (round % 2), n, &modulus, *state), *state);
        for (slong i = 0; i < reduced->rows; i++) {
            wgf_formula *wanted = exact->entries[n * (round % 2) + i];
            wgf_reduce_modulo(wanted->numerator, &modulus, wanted->ring);
            assert_true(wgf_formula_equal(wanted, reduced->entries[i]));
        }
        wgf_array_free(exact);
        wgf_array_free(reduced);
        wgf_query_free(summed);
        problem_clear(&made);
    }
}

#define TERMS(options) "wordgf series --format plain " options

/* A000031, A000029, A001037, A000358, and the necklaces and bracelets of 4 beads in q colours. */
static void published_values(void **state)
{
    (void)state;
    assert_prints(TERMS("-a 01 --necklaces -n 10"), "[1, 2, 3, 4, 6, 8, 14, 20, 36, 60, 108]\n");
    assert_prints(TERMS("-a 01 --bracelets -n 10"), "[1, 2, 3, 4, 6, 8, 13, 18, 30, 46, 78]\n");
    assert_prints(TERMS("-a 01 --lyndon -n 10"), "[0, 2, 1, 2, 3, 6, 9, 18, 30, 56, 99]\n");
    assert_prints(TERMS("-a 01 --avoid 11 --necklaces -n 10"),
                  "[1, 1, 2, 2, 3, 3, 5, 5, 8, 10, 15]\n");
    assert_same_output(TERMS("--letters 3 aa --bracelets -p a=1/2 -n 6"),
                       TERMS("-a abc aa --bracelets -p a=1/2 -n 6"));
    json_t *answer = shell_json("wordgf series --letters q --bracelets --at 4 --format json");
    assert_string_equal(json_string_value(json_array_get(json_object_get(answer, "terms"), 0)),
                        "(2*q + 3*q^2 + 2*q^3 + q^4)/8");
    assert_string_equal(json_string_value(json_object_get(answer, "classes")), "bracelets");
    json_decref(answer);
}

static wgf_status series_status(problem_text text, wgf_context *ctx)
{
    problem made = problem_make(text);
    wgf_array *terms = NULL;
    wgf_status status = wgf_series(&terms, made.query, 0, 5, NULL, ctx);
    wgf_array_free(terms);
    problem_clear(&made);
    return status;
}

static void bracelets_need_closed_patterns(void **state)
{
    static const struct {
        const char *patterns;
        const char *where;
        wgf_counting counting;
        bool is_closed;
    } cases[] = {
        {"abc", NULL, 0, false},
        {"abc cba", NULL, 0, false},
        {"abc cba", NULL, WGF_COUNT_TOTAL, true},
        {"abc cba", NULL, WGF_COUNT_AVOID, true},
        {"abc,ab cba ba", NULL, WGF_COUNT_AVOID, true},
        {"abc cba ab", NULL, WGF_COUNT_AVOID, false},
        {"abc cba", "x1+x2=2", 0, true},
        {"abc cba", "x1=x2", 0, true},
        {"abc cba", "x1=1,x2=1", 0, true},
        {"abc cba", "x1=1 or x2=1", 0, true},
        {"abc cba", "x1=1,x2=2", 0, false},
        {"abc cba", "x1>x2", 0, false},
        {"abc cba aa", "x1=1,x2=1 or x3=1", 0, false},
        {"aba,cc", NULL, WGF_COUNT_POSITIONS, true},
        {"a,ab,ba", NULL, WGF_COUNT_POSITIONS, false},
    };
    for (slong i = 0; i < WGF_LENGTH(cases); i++) {
        problem_text text = {"abc", cases[i].patterns, .where = cases[i].where,
                             .counting = WGF_COUNT_BRACELETS | cases[i].counting};
        assert_refused(series_status(text, *state), cases[i].is_closed ? WGF_OK : WGF_BAD_INPUT,
                       cases[i].is_closed ? "" : "reflection", *state);
    }
}

static void questions_without_an_answer_are_refused(void **state)
{
    wgf_context *ctx = *state;
    problem_text text = {"ab", "aa", .markov = "1 2 3 4", .counting = WGF_COUNT_NECKLACES};
    assert_refused(series_status(text, ctx), WGF_BAD_INPUT, "different weights", ctx);
    problem made = problem_make((problem_text){"ab", "aa", .counting = WGF_COUNT_LYNDON});
    wgf_formula *function = NULL;
    wgf_moments *moments = NULL;
    wgf_query *query = NULL;
    assert_refused(wgf_gf(&function, NULL, made.query, WGF_METHOD_AUTO, ctx), WGF_BAD_INPUT,
                   "not rational", ctx);
    assert_refused(wgf_moments_at(&moments, made.query, 5, 0, ctx), WGF_BAD_INPUT, "rotation", ctx);
    assert_refused(wgf_query_new(&query, made.patterns, made.source,
                                 WGF_COUNT_LYNDON | WGF_COUNT_BRACELETS, ctx),
                   WGF_BAD_INPUT, "drop one", ctx);
    problem_clear(&made);
    assert_fails("wordgf pvalue -a ab aa --necklaces -n 9 -k 2", 2, "rotation");
    assert_fails("wordgf series --letters q --avoid aa --necklaces -n 4 --mod 2", 2, "no residue");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(series_agree_with_enumeration),
        TEST(families_agree_with_enumeration),
        TEST(residues_and_single_terms_agree_with_the_series),
        TEST(published_values),
        TEST(bracelets_need_closed_patterns),
        TEST(questions_without_an_answer_are_refused),
    };
    return RUN_TESTS(tests);
}
