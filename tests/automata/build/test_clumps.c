/* Clumps and coverage against the occurrences that the C library's regular expressions find. */
#include <regex.h>
#include <string.h>

#include "gf/allowed/allowed.h"
#include "gf/series/series.h"
#include "lib/algebra/formula_internal.h"
#include "lib/base/buffer.h"
#include "tests/support/family.h"
#include "tests/support/problem.h"
#include "tests/support/shell.h"

enum {
    LONGEST = 7,
    LONGEST_FINITE = 5,
    MOST_WORDS = 3
};

/* A pattern as alternatives, each perhaps anchored. */
typedef struct {
    slong count;
    regex_t words[MOST_WORDS];
    bool at_start[MOST_WORDS];
    bool at_end[MOST_WORDS];
} alternatives;

typedef struct {
    wgf_counting counting;
    alternatives patterns[2];
    problem made;
} cover_problem;

static void draw_pattern(alternatives *pattern, wgf_buffer *text, wgf_counting counting,
                         test_random *random)
{
    static const char *const parts[] = {"a", "a", "a", "b", "b", ".", "a+", "b*a", "(ab)+"};
    bool linear = !(counting & WGF_COUNT_CIRCULAR);
    pattern->count = random_between(random, 1, MOST_WORDS);
    for (slong i = 0; i < pattern->count; i++) {
        bool stars = linear && (counting & WGF_COUNT_COVERAGE) && random_between(random, 0, 2) == 0;
        wgf_buffer word = {0};
        for (slong left = random_between(random, 1, stars ? 3 : LONGEST_FINITE); left > 0; left--) {
            wgf_buffer_puts(&word, parts[random_between(random, 0, stars ? 8 : 5)]);
        }
        pattern->at_start[i] = linear && random_between(random, 0, 7) == 0;
        pattern->at_end[i] = linear && random_between(random, 0, 7) == 0;
        wgf_buffer_printf(text, "%s%s%s%c", pattern->at_start[i] ? "<" : "", word.bytes,
                          pattern->at_end[i] ? ">" : "", i + 1 < pattern->count ? ',' : ' ');
        char whole[64];
        snprintf(whole, sizeof whole, "^%s$", word.bytes);
        assert_int_equal(regcomp(&pattern->words[i], whole, REG_EXTENDED | REG_NOSUB), 0);
        wgf_buffer_clear(&word);
    }
}

static void draw_problem(cover_problem *self, const char *where, test_random *random)
{
    self->counting = random_between(random, 0, 1) ? WGF_COUNT_CLUMPS : WGF_COUNT_COVERAGE;
    self->counting |= random_between(random, 0, 2) == 0 ? WGF_COUNT_CIRCULAR : 0;
    self->counting |= where == NULL && random_between(random, 0, 3) == 0 ? WGF_COUNT_TOTAL : 0;
    wgf_buffer text = {0};
    draw_pattern(&self->patterns[0], &text, self->counting, random);
    draw_pattern(&self->patterns[1], &text, self->counting, random);
    self->made =
        problem_make((problem_text){"ab", text.bytes, .counting = self->counting, .where = where});
    wgf_buffer_clear(&text);
}

static void clear_problem(cover_problem *self)
{
    for (int p = 0; p < 2; p++) {
        for (slong i = 0; i < self->patterns[p].count; i++) {
            regfree(&self->patterns[p].words[i]);
        }
    }
    problem_clear(&self->made);
}

/* The positions of the longest occurrence from `start`, as bits. */
static unsigned positions_from(const alternatives *pattern, wgf_word text, slong start,
                               bool circular)
{
    char factor[LONGEST + 1] = {0};
    unsigned read = 0;
    unsigned found = 0;
    for (slong end = start + 1; end <= (circular ? start + LONGEST_FINITE : text.length); end++) {
        factor[end - start - 1] = (char)('a' + text.letters[(end - 1) % text.length]);
        read |= 1U << (end - 1) % text.length;
        for (slong i = 0; i < pattern->count; i++) {
            if ((start == 0 || !pattern->at_start[i]) &&
                (end == text.length || !pattern->at_end[i]) &&
                regexec(&pattern->words[i], factor, 0, NULL, 0) == 0) {
                found = read;
            }
        }
    }
    return found;
}

static ulong count_in(const cover_problem *self, int pattern, wgf_word text)
{
    unsigned groups[LONGEST] = {0};
    for (slong start = 0; start < text.length; start++) {
        groups[start] = positions_from(&self->patterns[pattern], text, start,
                                       self->counting & WGF_COUNT_CIRCULAR);
        for (slong other = 0; other < start; other++) {
            if (groups[other] & groups[start]) {
                groups[start] |= groups[other];
                groups[other] = 0;
            }
        }
    }
    ulong count = 0;
    for (slong i = 0; i < text.length; i++) {
        count += self->counting & WGF_COUNT_CLUMPS ? groups[i] != 0 : __builtin_popcount(groups[i]);
    }
    return count;
}

static void series_agree_with_enumeration(void **state)
{
    test_random random = random_start(51);
    for (slong round = 0; round < test_rounds(80); round++) {
        cover_problem self;
        draw_problem(&self, NULL, &random);
        wgf_array *terms = NULL;
        assert_ok(wgf_series(&terms, self.made.query, 0, LONGEST, NULL, *state), *state);
        for (slong n = 0; n <= LONGEST; n++) {
            wgf_formula *sum = wgf_formula_new(terms->ring);
            wgf_letter text[LONGEST] = {0};
            do {
                ulong exponents[3] = {0, count_in(&self, 0, (wgf_word){text, n})};
                exponents[self.counting & WGF_COUNT_TOTAL ? 1 : 2] +=
                    count_in(&self, 1, (wgf_word){text, n});
                fmpz_mpoly_push_term_ui_ui(sum->numerator, 1, exponents, sum->ring->ctx);
            } while (next_word(text, n, 2));
            fmpz_mpoly_sort_terms(sum->numerator, sum->ring->ctx);
            fmpz_mpoly_combine_like_terms(sum->numerator, sum->ring->ctx);
            assert_true(wgf_formula_equal(sum, terms->entries[n]));
            wgf_formula_free(sum);
        }
        wgf_array_free(terms);
        clear_problem(&self);
    }
}

static bool first_has_more(void *data, wgf_word text)
{
    return count_in(data, 0, text) > count_in(data, 1, text);
}

static void families_agree_with_enumeration(void **state)
{
    test_random random = random_start(52);
    for (slong round = 0; round < test_rounds(60); round++) {
        cover_problem self;
        draw_problem(&self, "x1>x2", &random);
        wgf_family *family = NULL;
        assert_ok(wgf_family_of_texts(&family, self.made.query, random_between(&random, 0, LONGEST),
                                      *state),
                  *state);
        assert_family(family, 2, first_has_more, &self, *state);
        clear_problem(&self);
    }
}

#define TERM(options) "wordgf series --format plain " options

static void a_long_word_joins_earlier_clumps(void **state)
{
    (void)state;
    assert_prints(TERM("-a abc b,ababc --clumps --match abab --at 4"), "x^2\n");
    assert_prints(TERM("-a abc b,ababc --clumps --match ababc --at 5"), "x\n");
    assert_prints(TERM("-a ab aa --clumps --circular --forbid b --at 4"), "x\n");
}

static void runs_are_covered_round_a_circle(void **state)
{
    (void)state;
    assert_same_output(TERM("-a abc 'a{3,}' '(bc)+' --coverage --circular -n 7"),
                       TERM("-a abc aaa bc --coverage --circular -n 7"));
    assert_same_output(TERM("-a ab '(aa)+,ba+' --coverage --necklaces -n 9"),
                       TERM("-a ab aa,ba --coverage --necklaces -n 9"));
}

/* Neither the positions of the word before the text count, nor the occurrences within it. */
static void only_what_follows_a_word_counts(void **state)
{
    (void)state;
    assert_prints(TERM("-a ab aba --coverage --after ab --match aba --at 3"), "x^3\n");
    assert_prints(TERM("-a ab aa --clumps --after aa --at 1"), "1 + x\n");
    assert_prints(TERM("-a abc 'ab*c' --coverage --after ab --match bcb --at 3"), "x^2\n");
    assert_prints(TERM("-a ab '<ab,<b' --coverage --after a --match bb --at 2"), "x\n");
}

static void what_has_no_meaning_is_refused(void **state)
{
    (void)state;
    assert_fails(TERM("-a ab 'ab+' --clumps -n 3"), 2, "finite");
    assert_fails(TERM("-a ab ab --clumps --coverage -n 3"), 2, "what is counted");
    assert_fails(TERM("-a ab ab --coverage --non-overlapping -n 3"), 2, "what is counted");
    assert_fails("wordgf automaton -a abc 'ab*c' --coverage --minimal", 2, "deterministic");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(series_agree_with_enumeration),    TEST(families_agree_with_enumeration),
        TEST(a_long_word_joins_earlier_clumps), TEST(runs_are_covered_round_a_circle),
        TEST(only_what_follows_a_word_counts),  TEST(what_has_no_meaning_is_refused),
    };
    return RUN_TESTS(tests);
}
