#include <math.h>

#include "lib/base/memory.h"
#include "lib/words/universal/universal_internal.h"
#include "tests/support/family.h"
#include "tests/support/testing.h"

/* By the definition: every word of length k is a subsequence. */
static bool is_universal(wgf_word word, slong letters, slong k)
{
    for (wgf_letter letter = 0; letter < letters && k > 0; letter++) {
        slong i = 0;
        while (i < word.length && word.letters[i] != letter) {
            i++;
        }
        if (i == word.length ||
            !is_universal((wgf_word){word.letters + i + 1, word.length - i - 1}, letters, k - 1)) {
            return false;
        }
    }
    return true;
}

static bool is_of_kind(wgf_word word, wgf_universal_kind kind, slong letters, slong k)
{
    if (kind == WGF_UNIVERSAL_AT_LEAST || !is_universal(word, letters, k)) {
        return is_universal(word, letters, k);
    }
    if (kind == WGF_UNIVERSAL_EXACTLY) {
        return !is_universal(word, letters, k + 1);
    }
    return word.length == 0 || !is_universal((wgf_word){word.letters, word.length - 1}, letters, k);
}

typedef struct {
    wgf_universal_kind kind;
    wgf_universal_set set;
} family_case;

static bool belongs(void *data, wgf_word word)
{
    const family_case *asked = data;
    return is_of_kind(word, asked->kind, asked->set.letters, asked->set.k);
}

static wgf_family *family_of(family_case asked, wgf_context *ctx)
{
    wgf_universal_set size = asked.set;
    wgf_family *family = NULL;
    assert_ok(wgf_family_of_universal(&family, asked.kind, size.letters, size.k, size.length, ctx),
              ctx);
    return family;
}

static slong longest_tried(slong letters)
{
    return letters == 1 ? 4 : (slong)(13.5 / log2((double)letters));
}

static void families_match_the_definition(void **state)
{
    for (slong letters = 1; letters <= 5; letters++) {
        for (slong length = 0; length <= longest_tried(letters); length++) {
            for (slong k = 0; k <= length / letters + 1; k++) {
                for (int kind = WGF_UNIVERSAL_AT_LEAST; kind <= WGF_UNIVERSAL_ARCHES; kind++) {
                    family_case asked = {(wgf_universal_kind)kind, {letters, k, length}};
                    assert_family(family_of(asked, *state), letters, belongs, &asked, *state);
                }
            }
        }
    }
}

static void expand(fmpz_poly_t series, const wgf_formula *gf, slong terms)
{
    fmpz_poly_t denominator;
    fmpz_poly_init(denominator);
    assert_true(
        fmpz_mpoly_get_fmpz_poly(series, wgf_formula_numerator(gf), 0, wgf_formula_mpoly_ctx(gf)));
    assert_true(fmpz_mpoly_get_fmpz_poly(denominator, wgf_formula_denominator(gf), 0,
                                         wgf_formula_mpoly_ctx(gf)));
    fmpz_poly_t common;
    fmpz_poly_init(common);
    fmpz_poly_gcd(common, series, denominator);
    assert_true(fmpz_poly_is_one(common));
    fmpz_poly_div_series(series, series, denominator, terms);
    fmpz_poly_clear(common);
    fmpz_poly_clear(denominator);
}

static slong count_by_trying(wgf_universal_kind kind, wgf_universal_set set)
{
    wgf_letter word[16] = {0};
    slong count = 0;
    do {
        count += is_of_kind((wgf_word){word, set.length}, kind, set.letters, set.k);
    } while (next_word(word, set.length, set.letters));
    return count;
}

static void check_kind(wgf_universal_kind kind, slong letters, slong k, wgf_context *ctx)
{
    enum {
        TERMS = 70
    };
    wgf_formula *gf = NULL;
    fmpz_poly_t series;
    fmpz_t count;
    fmpz_t term;
    fmpz_poly_init(series);
    fmpz_init(count);
    fmpz_init(term);
    assert_ok(wgf_universal_gf(&gf, kind, letters, k, ctx), ctx);
    expand(series, gf, TERMS);
    for (slong length = 0; length < TERMS; length++) {
        assert_ok(wgf_universal_count(count, kind, letters, k, length, ctx), ctx);
        fmpz_poly_get_coeff_fmpz(term, series, length);
        assert_true(fmpz_equal(count, term));
        if (length <= longest_tried(letters)) {
            slong tried = count_by_trying(kind, (wgf_universal_set){letters, k, length});
            assert_true(fmpz_equal_si(count, tried));
        }
    }
    fmpz_poly_clear(series);
    fmpz_clear(count);
    fmpz_clear(term);
    wgf_formula_free(gf);
}

static void counts_and_formulas_match_the_definition(void **state)
{
    for (int kind = WGF_UNIVERSAL_AT_LEAST; kind <= WGF_UNIVERSAL_ARCHES; kind++) {
        for (slong letters = 1; letters <= 6; letters++) {
            for (slong k = 0; k <= 4; k++) {
                check_kind((wgf_universal_kind)kind, letters, k, *state);
            }
        }
    }
}

/* Adamson's table, by the unseen letters that are still needed, modulo 2^64. */
static uint64_t count_by_table(wgf_universal_set set)
{
    slong needs = set.k * set.letters;
    uint64_t *row = WGF_NEW(uint64_t, needs + 1);
    row[0] = 1;
    for (slong left = 1; left <= set.length; left++) {
        uint64_t unseen = (uint64_t)set.letters;
        for (slong need = needs; need > 0; need--) {
            row[need] = unseen * row[need - 1] + ((uint64_t)set.letters - unseen) * row[need];
            unseen = unseen > 1 ? unseen - 1 : (uint64_t)set.letters;
        }
        row[0] *= (uint64_t)set.letters;
    }
    uint64_t count = row[needs];
    wgf_free(row);
    return count;
}

static void large_counts_match_the_table(void **state)
{
    static const wgf_universal_set sizes[] = {
        {4, 100, 3000}, {3, 900, 2800}, {12, 7, 500}, {40, 1, 300}, {2, 3, 200000}};
    fmpz_t count;
    fmpz_init(count);
    for (const wgf_universal_set *size = sizes; size < sizes + WGF_LENGTH(sizes); size++) {
        assert_ok(wgf_universal_count(count, WGF_UNIVERSAL_AT_LEAST, size->letters, size->k,
                                      size->length, *state),
                  *state);
        wgf_power_product direct;
        assert_ok(wgf_universal_set_expand(&direct, *size, 1, *state), *state);
        assert_true(fmpz_equal(count, direct.coefficient));
        wgf_power_product_clear(&direct);
        fmpz_fdiv_r_2exp(count, count, 64);
        assert_true(fmpz_equal_ui(count, count_by_table(*size)));
    }
    fmpz_clear(count);
}

/* The product (1 - 2u)^-3 (1 + 5u)^4 (1 - 7u)^-2, against FLINT's series. */
static void splitting_and_steps_expand_a_product(void **state)
{
    static const slong factors[][2] = {{2, 3}, {-5, -4}, {7, 2}};
    wgf_power_product powers;
    fmpz_poly_t series;
    fmpz_poly_t factor;
    wgf_power_product_init(&powers, 3);
    fmpz_poly_init(series);
    fmpz_poly_init(factor);
    fmpz_poly_one(series);
    for (slong i = 0; i < 3; i++) {
        fmpz_set_si(powers.roots + i, factors[i][0]);
        powers.exponents[i] = factors[i][1];
        fmpz_poly_one(factor);
        fmpz_poly_set_coeff_si(factor, 1, -factors[i][0]);
        fmpz_poly_pow(factor, factor, (ulong)FLINT_ABS(factors[i][1]));
        (factors[i][1] > 0 ? fmpz_poly_div_series : fmpz_poly_mullow)(series, series, factor, 400);
    }
    for (slong degree = 5; degree < 400; degree *= 4) {
        assert_ok(wgf_power_product_advance(&powers, degree, true, *state), *state);
        assert_true(fmpz_equal(powers.coefficient, series->coeffs + degree));
        assert_ok(wgf_power_product_advance(&powers, degree + 1, false, *state), *state);
        assert_true(fmpz_equal(powers.coefficient, series->coeffs + degree + 1));
    }
    wgf_power_product_clear(&powers);
    fmpz_poly_clear(series);
    fmpz_poly_clear(factor);
}

static void arches_are_the_shortest_universal_prefixes(void **state)
{
    wgf_letter letters[8] = {0};
    wgf_word word = {letters, 8};
    do {
        slong index = 0;
        slong *ends = NULL;
        assert_ok(wgf_universal_arches(&index, &ends, word, 3, *state), *state);
        assert_true(is_of_kind(word, WGF_UNIVERSAL_EXACTLY, 3, index));
        for (slong i = 0; i < index; i++) {
            assert_true(is_of_kind((wgf_word){letters, ends[i]}, WGF_UNIVERSAL_ARCHES, 3, i + 1));
        }
        wgf_free(ends);
        slong alone = -1;
        assert_ok(wgf_universal_arches(&alone, NULL, word, 3, *state), *state);
        assert_int_equal(alone, index);
    } while (next_word(letters, 8, 3));
}

static void long_words_rank_and_unrank(void **state)
{
    static family_case cases[] = {
        {WGF_UNIVERSAL_AT_LEAST, {4, 5, 700}},  {WGF_UNIVERSAL_AT_LEAST, {3, 8, 26}},
        {WGF_UNIVERSAL_AT_LEAST, {30, 2, 200}}, {WGF_UNIVERSAL_AT_LEAST, {7, 0, 300}},
        {WGF_UNIVERSAL_EXACTLY, {4, 4, 300}},   {WGF_UNIVERSAL_EXACTLY, {9, 0, 100}},
        {WGF_UNIVERSAL_ARCHES, {5, 3, 300}},
    };
    for (family_case *asked = cases; asked < cases + WGF_LENGTH(cases); asked++) {
        assert_large_family(family_of(*asked, *state), belongs, asked, *state);
    }
}

static void bad_sizes_are_refused(void **state)
{
    wgf_context *ctx = *state;
    fmpz_t count;
    fmpz_init(count);
    wgf_formula *gf = NULL;
    slong index = 0;
    slong *ends = NULL;
    assert_refused(wgf_universal_count(count, WGF_UNIVERSAL_AT_LEAST, 0, 1, 1, ctx), WGF_BAD_INPUT,
                   "0 letters", ctx);
    assert_refused(wgf_universal_count(count, WGF_UNIVERSAL_AT_LEAST, 2, -1, 1, ctx), WGF_BAD_INPUT,
                   "negative", ctx);
    assert_refused(wgf_universal_count(count, WGF_UNIVERSAL_AT_LEAST, 4, 9, WORD_MAX, ctx),
                   WGF_PAST_LIMIT, "digits", ctx);
    assert_refused(wgf_universal_gf(&gf, WGF_UNIVERSAL_AT_LEAST, 4, WORD_MAX, ctx), WGF_PAST_LIMIT,
                   "terms", ctx);
    assert_refused(wgf_universal_arches(&index, &ends, (wgf_word){(wgf_letter[]){0, 2}, 2}, 2, ctx),
                   WGF_BAD_INPUT, "letter 2", ctx);
    assert_refused(wgf_universal_arches(&index, &ends, (wgf_word){NULL, -1}, 2, ctx), WGF_BAD_INPUT,
                   "negative", ctx);
    wgf_family *family = NULL;
    assert_refused(wgf_family_of_universal(&family, (wgf_universal_kind)3, 2, 1, 4, ctx),
                   WGF_BAD_INPUT, "no kind", ctx);
    fmpz_clear(count);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(families_match_the_definition),
        TEST(counts_and_formulas_match_the_definition),
        TEST(large_counts_match_the_table),
        TEST(splitting_and_steps_expand_a_product),
        TEST(arches_are_the_shortest_universal_prefixes),
        TEST(long_words_rank_and_unrank),
        TEST(bad_sizes_are_refused),
    };
    return RUN_TESTS(tests);
}
