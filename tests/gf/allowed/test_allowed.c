#include "gf/allowed/allowed.h"
#include "gf/check/brute.h"
#include "lib/model/query_internal.h"
#include "tests/support/problem.h"

static bool meets_conditions(const wgf_query *query, const wgf_letter *text, slong length,
                             wgf_context *ctx)
{
    slong *counts = WGF_NEW(slong, query->count_number);
    assert_ok(wgf_brute_counts(counts, query, text, length, ctx), ctx);
    bool meets = wgf_query_allows(query, counts);
    wgf_free(counts);
    return meets;
}

static bool next_word(wgf_letter *word, slong length, slong letters)
{
    for (slong i = length - 1; i >= 0; i--) {
        if (++word[i] < letters) {
            return true;
        }
        word[i] = 0;
    }
    return false;
}

/* Collects words end to end, each followed by WGF_NONE. */
static bool collect(void *data, wgf_word word)
{
    wgf_ids_append(data, word.letters, word.length);
    wgf_ids_push(data, WGF_NONE);
    return true;
}

static bool collect_one(void *data, wgf_word word)
{
    return !collect(data, word);
}

/* Sets the rank of a word, and checks that unranking gives it back if it is a member. */
static void rank_both_ways(fmpz_t rank, bool wanted, wgf_family *family, const wgf_letter *word,
                           wgf_context *ctx)
{
    slong length = wgf_family_length(family);
    bool is_member = !wanted;
    assert_ok(wgf_family_rank(rank, &is_member, family, (wgf_word){word, length}, ctx), ctx);
    assert_int_equal(is_member, wanted);
    if (is_member) {
        wgf_letter *back = NULL;
        assert_ok(wgf_family_unrank(&back, family, rank, ctx), ctx);
        assert_memory_equal(back, word, length * sizeof *word);
        wgf_free(back);
    }
}

static slong compare_with_enumeration(const problem *made, slong length, wgf_context *ctx)
{
    wgf_family *family = NULL;
    assert_ok(wgf_family_of_texts(&family, made->query, length, ctx), ctx);
    wgf_letter word[16] = {0};
    wgf_ids wanted = {0};
    wgf_ids listed = {0};
    slong members = 0;
    fmpz_t number;
    fmpz_init(number);
    do {
        bool meets = meets_conditions(made->query, word, length, ctx);
        rank_both_ways(number, meets, family, word, ctx);
        assert_true(fmpz_equal_si(number, members));
        members += meets && collect(&wanted, (wgf_word){word, length});
    } while (next_word(word, length, wgf_alphabet_letters(made->alphabet)));
    assert_ok(wgf_family_count(number, family, ctx), ctx);
    assert_true(fmpz_equal_si(number, members));
    assert_ok(wgf_family_list(family, collect, &listed, ctx), ctx);
    assert_int_equal(listed.length, wanted.length);
    assert_memory_equal(listed.items, wanted.items, wanted.length * sizeof(wgf_id));
    fmpz_clear(number);
    wgf_ids_clear(&wanted);
    wgf_ids_clear(&listed);
    wgf_family_free(family);
    return members;
}

static void random_families_agree_with_enumeration(void **state)
{
    test_random random = random_start(31);
    slong inhabited = 0;
    for (slong round = 0; round < test_rounds(400); round++) {
        problem_storage storage;
        unsigned features = WITH_EVERYTHING & ~(WITH_WEIGHTS | WITH_SYMBOLS | WITH_MARKOV);
        problem made = problem_make(problem_random(&storage, features, &random));
        slong longest = wgf_alphabet_letters(made.alphabet) == 2 ? 9 : 6;
        inhabited +=
            compare_with_enumeration(&made, random_between(&random, 0, longest), *state) > 1;
        problem_clear(&made);
    }
    assert_true(inhabited > 100);
}

/* With little memory every walk makes its rows again; with plenty the later walks keep them. */
static void long_texts_rank_alike_in_any_memory(void **state)
{
    wgf_context *ctx = *state;
    problem made = problem_make((problem_text){"HT", "HH HT", .where = "x1>x2"});
    const slong length = 300;
    wgf_ids samples[2] = {{0}};
    fmpz_t rank;
    fmpz_init(rank);
    for (int tight = 0; tight < 2; tight++) {
        wgf_context_set_limit(ctx, WGF_LIMIT_MEMORY, tight ? 4000000 : 1000000000);
        wgf_family *family = NULL;
        assert_ok(wgf_family_of_texts(&family, made.query, length, ctx), ctx);
        assert_ok(wgf_family_sample(family, 3, 5, collect, &samples[tight], ctx), ctx);
        for (slong i = 0; i < 3; i++) {
            const wgf_letter *word = samples[tight].items + i * (length + 1);
            assert_true(meets_conditions(made.query, word, length, ctx));
            rank_both_ways(rank, true, family, word, ctx);
        }
        wgf_family_free(family);
    }
    assert_memory_equal(samples[0].items, samples[1].items, 3 * (length + 1) * sizeof(wgf_id));
    wgf_ids_clear(&samples[0]);
    wgf_ids_clear(&samples[1]);
    fmpz_clear(rank);
    problem_clear(&made);
}

/* Of the 2^200 words only those with at most one a are members, and the counter rules out none. */
static void listing_enters_no_dead_end(void **state)
{
    problem made = problem_make((problem_text){"ab", "b a", .where = "x1>x2+197"});
    wgf_family *family = NULL;
    assert_ok(wgf_family_of_texts(&family, made.query, 200, *state), *state);
    wgf_ids words = {0};
    assert_ok(wgf_family_list(family, collect_one, &words, *state), *state);
    assert_int_equal(words.length, 201);
    assert_true(words.items[0] == 0 && words.items[1] == 1);
    assert_ok(wgf_family_list(family, collect, &words, *state), *state);
    assert_int_equal(words.length, 201 * (1 + 201));
    wgf_ids_clear(&words);
    wgf_family_free(family);
    problem_clear(&made);
}

/* A family that is only counted takes a term of the series, and one that is drawn from its table.
 */
static void long_texts_count_alike_with_and_without_the_table(void **state)
{
    test_random random = random_start(32);
    fmpz_t counts[2];
    fmpz_init(counts[0]);
    fmpz_init(counts[1]);
    for (slong round = 0; round < test_rounds(40); round++) {
        problem_storage storage;
        unsigned features = WITH_MOTIFS | WITH_COUNTING | WITH_RINGS | WITH_CONDITIONS;
        problem made = problem_make(problem_random(&storage, features, &random));
        const wgf_letter word[100] = {0};
        for (int with_table = 0; with_table < 2; with_table++) {
            wgf_family *family = NULL;
            assert_ok(wgf_family_of_texts(&family, made.query, WGF_LENGTH(word), *state), *state);
            if (with_table) {
                assert_ok(wgf_family_rank(counts[1], NULL, family,
                                          (wgf_word){word, WGF_LENGTH(word)}, *state),
                          *state);
            }
            assert_ok(wgf_family_count(counts[with_table], family, *state), *state);
            wgf_family_free(family);
        }
        assert_true(fmpz_equal(counts[0], counts[1]));
        problem_clear(&made);
    }
    fmpz_clear(counts[0]);
    fmpz_clear(counts[1]);
}

static void weights_and_huge_tables_are_refused(void **state)
{
    wgf_context *ctx = *state;
    wgf_family *family = NULL;
    problem made = problem_make((problem_text){"ab", "aa", "a=1/3", .counting = WGF_COUNT_AVOID});
    assert_refused(wgf_family_of_texts(&family, made.query, 5, ctx), WGF_BAD_INPUT, "weights", ctx);
    problem_clear(&made);
    made = problem_make((problem_text){"ab", "aa", .counting = WGF_COUNT_AVOID});
    assert_ok(wgf_family_of_texts(&family, made.query, WORD_MAX, ctx), ctx);
    fmpz_t count;
    fmpz_init(count);
    assert_refused(wgf_family_count(count, family, ctx), WGF_PAST_LIMIT, "series", ctx);
    assert_refused(wgf_family_list(family, collect, NULL, ctx), WGF_PAST_LIMIT, "shorter", ctx);
    fmpz_clear(count);
    wgf_family_free(family);
    problem_clear(&made);
    made = problem_make((problem_text){"ab", "a b", .where = "x1=x2"});
    wgf_context_set_limit(ctx, WGF_LIMIT_STATES, 100);
    assert_ok(wgf_family_of_texts(&family, made.query, 1000, ctx), ctx);
    assert_refused(wgf_family_sample(family, 1, 0, collect, NULL, ctx), WGF_PAST_LIMIT, "counters",
                   ctx);
    wgf_family_free(family);
    problem_clear(&made);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(random_families_agree_with_enumeration),
        TEST(long_texts_rank_alike_in_any_memory),
        TEST(listing_enters_no_dead_end),
        TEST(long_texts_count_alike_with_and_without_the_table),
        TEST(weights_and_huge_tables_are_refused),
    };
    return RUN_TESTS(tests);
}
