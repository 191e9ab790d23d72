/* Shuffles, against the list of all texts that have the same counts of words. */
#include <math.h>
#include <string.h>

#include "gf/stats/enrich/shuffle.h"
#include "tests/support/cancelling.h"
#include "tests/support/testing.h"

enum {
    LETTERS = 3,
    MOST_KEPT = 4,
    WORDS = 81, /* of that many letters */
    LONGEST = 10,
    DRAWS_PER_TEXT = 100
};

static slong number_of(const wgf_letter *letters, slong length)
{
    slong number = 0;
    for (slong i = 0; i < length; i++) {
        number = LETTERS * number + letters[i];
    }
    return number;
}

static bool is_shuffle(const wgf_letter *copy, const wgf_letter *text, slong length, slong keep)
{
    slong surplus[WORDS] = {0};
    slong head = FLINT_MIN(keep - 1, length);
    for (slong i = 0; i + keep <= length; i++) {
        surplus[number_of(copy + i, keep)]++;
        surplus[number_of(text + i, keep)]--;
    }
    return number_of(copy, head) == number_of(text, head) &&
           memcmp(surplus, (slong[WORDS]){0}, sizeof surplus) == 0;
}

/* Adds Pearson's statistic and its degrees of freedom. Pairs of draws in a row are counted where
 * there are few shuffles, so that one that depends on the last would show. */
static void add_chi_square(double *sum, double *freedom, wgf_shuffler *shuffler, wgf_random *random,
                           wgf_context *ctx)
{
    slong length = shuffler->length;
    slong texts = (slong)n_pow(LETTERS, (ulong)length);
    slong *rank = WGF_NEW(slong, texts);
    slong shuffles = 0;
    wgf_letter copy[LONGEST] = {0};
    for (slong number = 0; number < texts; number++) {
        for (slong i = length - 1, rest = number; i >= 0; i--, rest /= LETTERS) {
            copy[i] = (wgf_letter)(rest % LETTERS);
        }
        rank[number] = is_shuffle(copy, shuffler->text, length, shuffler->keep) ? shuffles++ : -1;
    }
    int together = shuffles <= 12 ? 2 : 1;
    slong cells = together == 2 ? shuffles * shuffles : shuffles;
    slong *seen = WGF_NEW(slong, cells);
    for (slong draw = 0; draw < DRAWS_PER_TEXT * cells; draw++) {
        slong cell = 0;
        for (int i = 0; i < together; i++) {
            assert_ok(wgf_shuffle(copy, shuffler, random, ctx), ctx);
            assert_true(rank[number_of(copy, length)] >= 0);
            cell = cell * shuffles + rank[number_of(copy, length)];
        }
        seen[cell]++;
    }
    for (slong cell = 0; cell < cells; cell++) {
        assert_true(seen[cell] > 0);
        *sum += pow((double)seen[cell] - DRAWS_PER_TEXT, 2) / DRAWS_PER_TEXT;
    }
    *freedom += (double)cells - 1;
    wgf_free(seen);
    wgf_free(rank);
}

static void shuffles_are_uniform_and_independent(void **state)
{
    test_random cases = random_start(1);
    wgf_random random = wgf_random_start(cases.state);
    wgf_shuffler shuffler = {0};
    for (slong keep = 1; keep <= MOST_KEPT; keep++) {
        double sum = 0;
        double freedom = 0;
        for (slong round = 0; round < test_rounds(25); round++) {
            wgf_letter text[LONGEST];
            slong length = round < 5 ? round + 1 : keep == 1 ? 7 : LONGEST;
            for (slong i = 0; i < length; i++) {
                text[i] = (wgf_letter)random_between(&cases, 0, keep <= 2 ? LETTERS - 1 : 1);
            }
            assert_ok(wgf_shuffler_set_text(&shuffler, text, length, keep, *state), *state);
            add_chi_square(&sum, &freedom, &shuffler, &random, *state);
        }
        assert_true(fabs(sum - freedom) <= 6 * sqrt(2 * freedom) + 10);
    }
    wgf_shuffler_clear(&shuffler);
}

static wgf_status shuffle_long_text(void *data, wgf_context *ctx)
{
    enum {
        LENGTH = 20000
    };
    slong keep = *(const slong *)data;
    test_random cases = random_start(2);
    wgf_random random = wgf_random_start(0);
    wgf_letter *text = WGF_NEW(wgf_letter, 2 * (slong)LENGTH);
    for (slong i = 0; i < LENGTH; i++) {
        text[i] = i < 2000 ? 0 : (wgf_letter)random_between(&cases, 1, LETTERS - 1);
    }
    wgf_shuffler shuffler = {0};
    wgf_status status = wgf_shuffler_set_text(&shuffler, text, LENGTH, keep, ctx);
    status = status == WGF_OK ? wgf_shuffle(text + LENGTH, &shuffler, &random, ctx) : status;
    if (status == WGF_OK) {
        assert_true(is_shuffle(text + LENGTH, text, LENGTH, keep));
        assert_memory_not_equal(text, text + LENGTH, LENGTH * sizeof *text);
    }
    wgf_shuffler_clear(&shuffler);
    wgf_free(text);
    return status;
}

static void long_texts_keep_their_words_and_can_be_cancelled(void **state)
{
    for (slong keep = 1; keep <= MOST_KEPT; keep++) {
        assert_true(cancel_at_each_poll(shuffle_long_text, &keep, *state) > 10);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(shuffles_are_uniform_and_independent),
        TEST(long_texts_keep_their_words_and_can_be_cancelled),
    };
    return RUN_TESTS(tests);
}
