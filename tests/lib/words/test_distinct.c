#include <string.h>

#include <flint/arith.h>

#include "lib/base/interner.h"
#include "lib/words/distinct/distinct.h"
#include "tests/support/family.h"
#include "tests/support/testing.h"

enum {
    LONGEST = 200
};

static wgf_id longest_border(const wgf_letter *word, slong length)
{
    slong border = length - 1;
    while (memcmp(word, word + length - border, (size_t)border * sizeof *word) != 0) {
        border--;
    }
    return (wgf_id)border;
}

static wgf_id first_place(const wgf_letter *word, slong length)
{
    wgf_id place = 0;
    while (word[place] != word[length - 1]) {
        place++;
    }
    return place;
}

/* What equivalent words share, by the definitions, after an entry that keeps it from being empty.
 */
static void describe(wgf_id *key, wgf_distinct_kind kind, wgf_word word)
{
    key[0] = 0;
    for (slong i = 1; i <= word.length; i++) {
        key[i] = kind == WGF_DISTINCT_PATTERNS ? first_place(word.letters, i)
                                               : longest_border(word.letters, i);
    }
}

static slong letters_of(wgf_word word)
{
    slong letters = 0;
    for (slong i = 1; i <= word.length; i++) {
        letters += first_place(word.letters, i) == i - 1;
    }
    return letters;
}

typedef struct {
    wgf_distinct_kind kind;
    slong least;
    slong most;
    wgf_interner classes;
} judge;

/* Words come in order, so the least of a class is the first. */
static bool is_first_of_class(void *data, wgf_word word)
{
    judge *self = data;
    wgf_id key[LONGEST + 1];
    describe(key, self->kind, word);
    slong known = self->classes.count;
    return wgf_intern(&self->classes, key, word.length + 1) == known &&
           letters_of(word) >= self->least && letters_of(word) <= self->most;
}

static void check_family(judge self, slong length, slong letters, wgf_context *ctx)
{
    wgf_family *family = NULL;
    assert_ok(wgf_family_of_distinct(&family, self.kind, length, self.least, self.most, ctx), ctx);
    assert_family(family, letters, is_first_of_class, &self, ctx);
    wgf_interner_clear(&self.classes);
}

static void families_match_the_definitions(void **state)
{
    for (slong least = 0; least <= 6; least++) {
        for (slong most = FLINT_MAX(least - 1, 0); most <= 6; most++) {
            for (slong length = 0; length <= 5; length++) {
                check_family((judge){WGF_DISTINCT_PATTERNS, least, most, {0}}, length, 6, *state);
                check_family((judge){WGF_DISTINCT_BORDERS, least, most, {0}}, length, 4, *state);
            }
        }
    }
    check_family((judge){WGF_DISTINCT_PATTERNS, 2, 3, {0}}, 8, 3, *state);
    check_family((judge){WGF_DISTINCT_BORDERS, 0, 9, {0}}, 8, 4, *state);
    check_family((judge){WGF_DISTINCT_BORDERS, 4, 4, {0}}, 9, 4, *state);
    check_family((judge){WGF_DISTINCT_BORDERS, 3, 3, {0}}, 10, 3, *state);
}

static void check_canonical(wgf_distinct_kind kind, slong length, slong letters)
{
    wgf_interner classes = {0};
    wgf_ids firsts = {0};
    wgf_letter word[LONGEST] = {0};
    wgf_letter canonical[LONGEST];
    wgf_id key[LONGEST + 1];
    WGF_RESERVE(wgf_id, firsts.items, firsts.capacity, 1); /* so that "" has an address */
    do {
        wgf_word given = {word, length};
        describe(key, kind, given);
        wgf_id class = wgf_intern(&classes, key, length + 1);
        if (class * length == firsts.length) {
            wgf_ids_append(&firsts, word, length);
        }
        wgf_word first = {firsts.items + class * length, length};
        assert_int_equal(wgf_distinct_canonical(canonical, kind, given), letters_of(first));
        assert_memory_equal(canonical, first.letters, (size_t)length * sizeof *word);
        assert_true(letters_of(first) <= letters_of(given));
        assert_true(wgf_distinct_equivalent(kind, given, first));
        assert_true(class == 0 || !wgf_distinct_equivalent(
                                      kind, given, (wgf_word){first.letters - length, length}));
    } while (next_word(word, length, letters));
    wgf_interner_clear(&classes);
    wgf_ids_clear(&firsts);
}

static void canonical_strings_are_the_least_of_their_classes(void **state)
{
    (void)state;
    check_canonical(WGF_DISTINCT_PATTERNS, 6, 5);
    check_canonical(WGF_DISTINCT_BORDERS, 8, 4);
}

static void only_border_arrays_have_witnesses(void **state)
{
    (void)state;
    enum {
        LENGTH = 6
    };
    wgf_interner arrays = {0};
    wgf_letter word[LENGTH] = {0};
    wgf_id key[LENGTH + 1] = {0};
    slong borders[LENGTH];
    do {
        describe(key, WGF_DISTINCT_BORDERS, (wgf_word){word, LENGTH});
        wgf_distinct_border_array(borders, (wgf_word){word, LENGTH});
        for (slong i = 0; i < LENGTH; i++) {
            assert_int_equal(borders[i], key[i + 1]);
            wgf_intern(&arrays, key + 1, i + 1);
        }
    } while (next_word(word, LENGTH, 4));
    wgf_id array[LENGTH] = {0};
    do {
        slong valid = 0;
        for (slong i = 0; i < LENGTH; i++) {
            borders[i] = array[i];
            valid += wgf_interner_find(&arrays, array, i + 1) != WGF_NONE;
        }
        assert_int_equal(wgf_distinct_border_witness(word, borders, LENGTH), valid);
        for (slong i = 0; i < valid; i++) {
            assert_int_equal(longest_border(word, i + 1), array[i]);
        }
    } while (next_word(array, LENGTH, LENGTH + 1));
    wgf_interner_clear(&arrays);
}

typedef struct {
    slong counts[LONGEST];
    slong last[LONGEST];
} counts_by_letters;

static bool count_letters(void *data, wgf_word word)
{
    counts_by_letters *self = data;
    wgf_letter top = -1;
    for (slong i = 0; i + 1 < word.length; i++) {
        top = FLINT_MAX(top, word.letters[i]);
    }
    self->counts[FLINT_MAX(top, word.letters[word.length - 1]) + 1]++;
    self->last[word.letters[word.length - 1] + 1] += word.letters[word.length - 1] > top;
    return true;
}

static counts_by_letters list_by_letters(wgf_distinct_kind kind, slong length, slong least,
                                         slong most, wgf_context *ctx)
{
    counts_by_letters listed = {{0}, {0}};
    wgf_family *family = NULL;
    fmpz_t count;
    fmpz_init(count);
    assert_ok(wgf_family_of_distinct(&family, kind, length, least, most, ctx), ctx);
    assert_ok(wgf_family_list(family, count_letters, &listed, ctx), ctx);
    assert_ok(wgf_family_count(count, family, ctx), ctx);
    for (slong k = least; k <= most; k++) {
        fmpz_sub_si(count, count, listed.counts[k]);
    }
    assert_true(fmpz_is_zero(count));
    fmpz_clear(count);
    wgf_family_free(family);
    return listed;
}

static void check_by_letters(wgf_distinct_kind kind, slong length, slong most, wgf_context *ctx)
{
    counts_by_letters listed = list_by_letters(kind, length, 0, most, ctx);
    fmpz *counts = _fmpz_vec_init(most + 1);
    fmpz *last = _fmpz_vec_init(most + 1);
    assert_ok(wgf_distinct_by_letters(counts, last, kind, length, most, ctx), ctx);
    for (slong k = 0; k <= most; k++) {
        assert_true(fmpz_equal_si(counts + k, listed.counts[k]));
        assert_true(fmpz_equal_si(last + k, listed.last[k]));
        assert_int_equal(list_by_letters(kind, length, k, k, ctx).counts[k], listed.counts[k]);
    }
    assert_ok(wgf_distinct_by_letters(last, NULL, kind, length, most, ctx), ctx);
    assert_true(_fmpz_vec_equal(last, counts, most + 1));
    _fmpz_vec_clear(counts, most + 1);
    _fmpz_vec_clear(last, most + 1);
}

static void counts_by_letters_match_the_lists(void **state)
{
    for (slong length = 1; length <= 17; length++) {
        check_by_letters(WGF_DISTINCT_BORDERS, length, 6, *state);
    }
    for (slong length = 1; length <= 9; length++) {
        check_by_letters(WGF_DISTINCT_PATTERNS, length, 10, *state);
        check_by_letters(WGF_DISTINCT_BORDERS, length, 2, *state);
    }
}

/* Table 3.1 of the paper, column 10. */
static void the_published_table_holds(void **state)
{
    static const slong published[][2] = {{0, 0}, {0, 1}, {1, 510}, {114, 883}, {7, 9}};
    counts_by_letters listed = list_by_letters(WGF_DISTINCT_BORDERS, 10, 0, 4, *state);
    for (slong k = 0; k <= 4; k++) {
        assert_int_equal(listed.last[k], published[k][0]);
        assert_int_equal(listed.counts[k] - listed.last[k], published[k][1]);
    }
}

static slong count_borders(slong length, slong k, wgf_context *ctx)
{
    return list_by_letters(WGF_DISTINCT_BORDERS, length, k, k, ctx).counts[k];
}

/* Theorem 3.3: one string of length 2^(k - 1) has k letters, and no shorter one. */
static void strings_with_many_letters_are_found_at_once(void **state)
{
    for (slong k = 2; k <= 8; k++) {
        slong shortest = WORD(1) << (k - 1);
        assert_int_equal(count_borders(shortest - 1, k, *state), 0);
        assert_int_equal(count_borders(shortest, k, *state), 1);
        assert_true(count_borders(shortest + 9, k, *state) >= 512);
    }
}

static bool is_canonical(void *data, wgf_word word)
{
    const judge *self = data;
    wgf_letter canonical[LONGEST];
    slong letters = wgf_distinct_canonical(canonical, self->kind, word);
    return memcmp(canonical, word.letters, (size_t)word.length * sizeof *canonical) == 0 &&
           letters >= self->least && letters <= self->most;
}

static void long_strings_rank_and_unrank(void **state)
{
    static const slong sizes[][4] = {
        {WGF_DISTINCT_PATTERNS, 120, 0, 120}, {WGF_DISTINCT_PATTERNS, 150, 140, 140},
        {WGF_DISTINCT_PATTERNS, 90, 4, 7},    {WGF_DISTINCT_BORDERS, 200, 0, 2},
        {WGF_DISTINCT_BORDERS, 27, 0, 27},    {WGF_DISTINCT_BORDERS, 28, 5, 5},
        {WGF_DISTINCT_BORDERS, 70, 7, 7},     {WGF_DISTINCT_BORDERS, 134, 8, 8},
    };
    for (slong i = 0; i < WGF_LENGTH(sizes); i++) {
        judge self = {(wgf_distinct_kind)sizes[i][0], sizes[i][2], sizes[i][3], {0}};
        wgf_family *family = NULL;
        assert_ok(
            wgf_family_of_distinct(&family, self.kind, sizes[i][1], self.least, self.most, *state),
            *state);
        assert_large_family(family, is_canonical, &self, *state);
    }
}

static void senseless_arguments_are_refused_or_harmless(void **state)
{
    wgf_context *ctx = *state;
    wgf_family *family = NULL;
    assert_refused(wgf_family_of_distinct(&family, (wgf_distinct_kind)2, 3, 0, 3, ctx),
                   WGF_BAD_INPUT, "no equivalence", ctx);
    assert_refused(wgf_family_of_distinct(&family, WGF_DISTINCT_BORDERS, -1, 0, 3, ctx),
                   WGF_BAD_INPUT, "negative", ctx);
    assert_refused(wgf_distinct_by_letters(NULL, NULL, WGF_DISTINCT_PATTERNS, 3, -1, ctx),
                   WGF_BAD_INPUT, "negative", ctx);
    wgf_word negative = {NULL, -5};
    wgf_letter canonical[1];
    for (int number = 0; number <= 2; number++) {
        wgf_distinct_kind kind = (wgf_distinct_kind)number;
        assert_int_equal(wgf_distinct_canonical(canonical, kind, negative), 0);
        assert_int_equal(wgf_distinct_most_letters(kind, -5), 0);
        assert_true(wgf_distinct_equivalent(kind, negative, negative));
    }
    assert_int_equal(wgf_distinct_border_witness(NULL, (slong[]){0, 1, 1}, 3), 2);
}

/* FLINT finds a whole row by other algorithms. */
static void patterns_number_sums_of_stirling_numbers(void **state)
{
    test_random random = random_start(12);
    fmpz_t count;
    fmpz_t sum;
    fmpz_init(count);
    fmpz_init(sum);
    for (slong trial = 0; trial < test_rounds(200); trial++) {
        slong length = random_between(&random, 1, 300);
        slong most = random_between(&random, 1, trial % 2 == 0 ? length : FLINT_MIN(length, 12));
        slong least = trial % 3 == 0 ? most : random_between(&random, 1, most);
        wgf_family *family = NULL;
        assert_ok(
            wgf_family_of_distinct(&family, WGF_DISTINCT_PATTERNS, length, least, most, *state),
            *state);
        assert_ok(wgf_family_count(count, family, *state), *state);
        fmpz *row = _fmpz_vec_init(most + 1);
        arith_stirling_number_2_vec(row, (ulong)length, most + 1);
        _fmpz_vec_sum(sum, row + least, most - least + 1);
        assert_true(fmpz_equal(count, sum));
        _fmpz_vec_clear(row, most + 1);
        wgf_family_free(family);
    }
    fmpz_clear(count);
    fmpz_clear(sum);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(families_match_the_definitions),
        TEST(patterns_number_sums_of_stirling_numbers),
        TEST(canonical_strings_are_the_least_of_their_classes),
        TEST(only_border_arrays_have_witnesses),
        TEST(counts_by_letters_match_the_lists),
        TEST(the_published_table_holds),
        TEST(strings_with_many_letters_are_found_at_once),
        TEST(long_strings_rank_and_unrank),
        TEST(senseless_arguments_are_refused_or_harmless),
    };
    return RUN_TESTS(tests);
}
