/* Streaming counts against those of brute force. */
#include <string.h>

#include "automata/match/counter.h"
#include "gf/check/brute.h"
#include "lib/base/report.h"
#include "lib/model/query_internal.h"
#include "tests/support/problem.h"

enum {
    RECORDS = 4,
    LONGEST_TEXT = 40,
    MOST_COUNTS = 64
};

static wgf_status add_counts(void *data, slong record, const wgf_pattern_count *found, slong count,
                             wgf_context *ctx)
{
    (void)ctx;
    slong(*counts)[MOST_COUNTS] = data;
    for (slong i = 0; i < count; i++) {
        counts[record][found[i].pattern] += found[i].count;
    }
    return WGF_OK;
}

static void add_brute(slong *sums, wgf_query query, const wgf_letter *text, slong length,
                      bool circular, wgf_context *ctx)
{
    slong counts[MOST_COUNTS];
    query.counting &= circular ? ~0U : ~(unsigned)WGF_COUNT_CIRCULAR;
    assert_ok(wgf_brute_counts(counts, &query, text, length, ctx), ctx);
    for (slong i = 0; i < query.count_number; i++) {
        sums[i] += counts[i];
    }
}

static void feed_in_parts(wgf_counter *counter, const wgf_letter *text, slong length,
                          test_random *random, wgf_context *ctx)
{
    for (slong done = 0, part = 0; done < length; done += part) {
        part = random_between(random, 0, length - done);
        assert_ok(wgf_counter_feed(counter, text + done, part, ctx), ctx);
    }
}

/* A record of up to three texts. In a circular record the last runs on into the first. */
static void compare_record(wgf_counter *counter, const wgf_query *query, slong *wanted,
                           test_random *random, wgf_context *ctx)
{
    bool circular = query->counting & WGF_COUNT_CIRCULAR;
    slong texts = random_between(random, 0, 1) ? 1 : random_between(random, 2, 3);
    wgf_letter first[LONGEST_TEXT];
    slong first_length = 0;
    for (slong i = 0; i < texts; i++) {
        wgf_letter text[2 * LONGEST_TEXT];
        slong length = random_between(random, 0, random_between(random, 0, 1) ? 4 : LONGEST_TEXT);
        for (slong j = 0; j < length; j++) {
            text[j] = random_between(random, 0, query->patterns->alphabet->size - 1);
        }
        feed_in_parts(counter, text, length, random, ctx);
        if (i + 1 < texts) {
            wgf_counter_cut(counter);
        } else {
            memcpy(text + length, first, (size_t)first_length * sizeof *text);
            length += first_length;
        }
        if (circular && i == 0 && texts > 1) {
            memcpy(first, text, (size_t)length * sizeof *text);
            first_length = length;
        } else {
            add_brute(wanted, *query, text, length, texts == 1, ctx);
        }
    }
    assert_ok(wgf_counter_end_record(counter, ctx), ctx);
}

/* Returns the number of occurrences. `same_as` gives each pattern's count, or is NULL. */
static slong compare(wgf_counter *counter, const wgf_query *query, const slong *same_as,
                     test_random *random, wgf_context *ctx)
{
    slong all = 0;
    slong wanted[RECORDS][MOST_COUNTS] = {{0}};
    slong found[RECORDS][MOST_COUNTS] = {{0}};
    bool by_record = random_between(random, 0, 1);
    if (by_record) {
        wgf_counter_by_record(counter, add_counts, found);
    }
    for (int record = 0; record < RECORDS; record++) {
        compare_record(counter, query, wanted[by_record ? record : 0], random, ctx);
        if (record == RECORDS - 1 || random_between(random, 0, 2) == 0) {
            assert_ok(wgf_counter_flush(counter, ctx), ctx);
        }
    }
    for (slong i = 0; i < query->count_number; i++) {
        found[0][i] += wgf_counter_count(counter, i);
    }
    for (int record = 0; record < RECORDS; record++) {
        for (slong i = 0; i < query->count_number; i++) {
            assert_int_equal(found[record][same_as != NULL ? same_as[i] : i], wanted[record][i]);
            all += wanted[record][i];
        }
    }
    wgf_counter_free(counter);
    return all;
}

/* Patterns share a trie only if they are many, which copies that are not compared make them. */
static slong compare_among_copies(const problem *made, slong copies, test_random *random,
                                  wgf_context *ctx)
{
    wgf_patterns *patterns = wgf_patterns_new(made->alphabet);
    assert_ok(wgf_patterns_set_widening(patterns, made->patterns->mismatches,
                                        made->patterns->both_strands, ctx),
              ctx);
    for (slong i = 0; i < made->patterns->count + copies; i++) {
        const char *text = wgf_patterns_text(made->patterns, i % made->patterns->count);
        assert_ok(wgf_patterns_add(patterns, NULL, text, ctx), ctx);
    }
    wgf_counter *counter = NULL;
    assert_ok(wgf_counter_new(&counter, patterns, NULL, made->query->counting, ctx), ctx);
    slong occurrences = compare(counter, made->query, NULL, random, ctx);
    wgf_patterns_free(patterns);
    return occurrences;
}

static void patterns_count_as_by_brute_force(void **state)
{
    test_random random = random_start(1);
    slong occurrences = 0;
    for (slong round = 0; round < test_rounds(1500); round++) {
        problem_storage storage;
        problem_text text =
            problem_random(&storage, WITH_MOTIFS | WITH_COUNTING | WITH_RINGS, &random);
        text.counting &= ~(unsigned)WGF_COUNT_TOTAL;
        problem made = problem_make(text);
        occurrences += compare_among_copies(&made, round % 2 * 9, &random, *state);
        problem_clear(&made);
    }
    assert_true(occurrences > 1000);
}

static unsigned random_counting(test_random *random)
{
    static const unsigned ways[] = {0,
                                    WGF_COUNT_CIRCULAR,
                                    WGF_COUNT_NON_OVERLAPPING,
                                    WGF_COUNT_CLUMPS,
                                    WGF_COUNT_COVERAGE,
                                    WGF_COUNT_CIRCULAR | WGF_COUNT_CLUMPS,
                                    WGF_COUNT_CIRCULAR | WGF_COUNT_COVERAGE};
    return ways[random_between(random, 0, WGF_LENGTH(ways) - 1)];
}

static void clumps_and_coverage_count_as_by_brute_force(void **state)
{
    test_random random = random_start(6);
    for (slong round = 0; round < test_rounds(600); round++) {
        problem_storage storage;
        problem_text text = problem_random(&storage, WITH_MOTIFS, &random);
        text.counting = (round % 2 ? WGF_COUNT_CLUMPS : WGF_COUNT_COVERAGE) |
                        (round % 3 ? WGF_COUNT_CIRCULAR : 0);
        problem made = problem_make(text);
        compare_among_copies(&made, round % 5 ? 0 : 9, &random, *state);
        problem_clear(&made);
    }
}

static void stars_wind_round_circles(void **state)
{
    static const char *const lists[] = {"a+ ab", "b(aa)+b a.{3}", "(ab){5,} b(.{7})+a", "a.*bbb"};
    test_random random = random_start(7);
    for (slong round = 0; round < test_rounds(100); round++) {
        problem made = problem_make(
            (problem_text){"ab", lists[round % WGF_LENGTH(lists)], .counting = WGF_COUNT_CIRCULAR});
        compare_among_copies(&made, 0, &random, *state);
        problem_clear(&made);
    }
}

static problem dna_problem(bool both_strands, wgf_context *ctx)
{
    problem made = {0};
    assert_ok(wgf_alphabet_parse(&made.alphabet, "GATC", ctx), ctx);
    made.source = wgf_source_counting(made.alphabet);
    made.patterns = wgf_patterns_new(made.alphabet);
    assert_ok(wgf_patterns_set_widening(made.patterns, 0, both_strands, ctx), ctx);
    return made;
}

static void the_table_counts_all_words(void **state)
{
    test_random random = random_start(2);
    for (slong round = 0; round < test_rounds(120); round++) {
        slong length = random_between(&random, 1, 3);
        bool both_strands = round % 2;
        wgf_counting counting = random_counting(&random);
        problem made = dna_problem(both_strands, *state);
        slong same_as[MOST_COUNTS];
        for (slong word = 0; word < WORD(1) << 2 * length; word++) {
            char *text = wgf_numbered_word(made.alphabet, word, length);
            assert_ok(wgf_patterns_add(made.patterns, NULL, text, *state), *state);
            same_as[word] = both_strands ? wgf_either_strand(made.alphabet, word, length) : word;
            wgf_free(text);
        }
        assert_ok(wgf_query_new(&made.query, made.patterns, made.source, counting, *state), *state);
        compare(wgf_counter_of_words(made.alphabet, length, both_strands, counting), made.query,
                same_as, &random, *state);
        problem_clear(&made);
    }
}

static void matrices_are_scored_as_their_words_count(void **state)
{
    test_random random = random_start(3);
    slong occurrences = 0;
    for (slong round = 0; round < test_rounds(120); round++) {
        problem made = dna_problem(round % 2, *state);
        wgf_profile *profile =
            wgf_profile_new(WGF_PROFILE_COUNTS, "ACGT", random_between(&random, 1, 6));
        for (slong cell = 0; cell < 4 * profile->width; cell++) {
            fmpq_set_si(profile->values + cell, random_between(&random, 1, 30), 1);
        }
        fmpq_set_si(made.patterns->site_pvalue, 1, 5);
        assert_ok(wgf_patterns_add_profile(made.patterns, NULL, profile, *state), *state);
        assert_ok(wgf_query_new(&made.query, made.patterns, made.source, random_counting(&random),
                                *state),
                  *state);
        wgf_counter *counter = NULL;
        assert_ok(wgf_counter_new(&counter, made.patterns, NULL, made.query->counting, *state),
                  *state);
        occurrences += compare(counter, made.query, NULL, &random, *state);
        wgf_profile_free(profile);
        problem_clear(&made);
    }
    assert_true(occurrences > 100);
}

/* Rare words stay in the trie, where two of one pattern end at the same letter. */
static void a_trie_counts_in_every_way(void **state)
{
    static const wgf_counting ways[] = {0, WGF_COUNT_POSITIONS, WGF_COUNT_NON_OVERLAPPING};
    static const slong wanted[] = {93 + 92, 93, 12};
    problem made = dna_problem(false, *state);
    for (int copy = 0; copy < 10; copy++) {
        assert_ok(wgf_patterns_add(made.patterns, NULL, "G{8,9}", *state), *state);
    }
    const wgf_letter text[100] = {0};
    for (slong way = 0; way < WGF_LENGTH(ways); way++) {
        wgf_counter *counter = NULL;
        assert_ok(wgf_counter_new(&counter, made.patterns, NULL, ways[way], *state), *state);
        assert_ok(wgf_counter_feed(counter, text, WGF_LENGTH(text), *state), *state);
        assert_ok(wgf_counter_flush(counter, *state), *state);
        assert_int_equal(wgf_counter_count(counter, 9), wanted[way]);
        wgf_counter_free(counter);
    }
    problem_clear(&made);
}

/* A long pattern that is simulated across stretches and blocks. */
static void blocks_of_one_feeding_join(void **state)
{
    enum {
        LENGTH = 150000,
        GAP = 600
    };
    test_random random = random_start(4);
    problem made = problem_make((problem_text){.alphabet = "ab", .patterns = "a.{599}b"});
    wgf_letter text[LENGTH];
    slong wanted = 0;
    for (slong i = 0; i < LENGTH; i++) {
        text[i] = random_between(&random, 0, 1);
        wanted += i >= GAP && text[i - GAP] == 0 && text[i] == 1;
    }
    wgf_counter *counter = NULL;
    const wgf_ids chosen = {(wgf_id[]){0}, 1, 1};
    assert_ok(wgf_counter_new(&counter, made.patterns, &chosen, 0, *state), *state);
    assert_ok(wgf_counter_feed(counter, text, LENGTH, *state), *state);
    assert_ok(wgf_counter_flush(counter, *state), *state);
    assert_int_equal(wgf_counter_count(counter, 0), wanted);
    wgf_counter_free(counter);
    problem_clear(&made);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(patterns_count_as_by_brute_force),
        TEST(clumps_and_coverage_count_as_by_brute_force),
        TEST(stars_wind_round_circles),
        TEST(the_table_counts_all_words),
        TEST(matrices_are_scored_as_their_words_count),
        TEST(a_trie_counts_in_every_way),
        TEST(blocks_of_one_feeding_join),
    };
    return RUN_TESTS(tests);
}
