/* Stars, anchors and back-references against a backtracking matcher, and known values. */
#include <string.h>

#include "automata/build/automaton_internal.h"
#include "gf/check/brute.h"
#include "gf/export/export.h"
#include "gf/series/series.h"
#include "tests/support/problem.h"
#include "tests/support/regex.h"
#include "tests/support/shell.h"

enum {
    LONGEST_TEXT = 8
};

typedef struct {
    random_regex regexes[2];
    slong mismatches;
    bool both_strands;
    wgf_counting counting;
    problem made;
} drawn_question;

static bool matches_nearly(const random_regex *regex, char *word, bool at_start, bool at_end,
                           slong mismatches)
{
    bool found = regex_matches(regex, word, at_start, at_end);
    for (char *place = word; mismatches > 0 && *place != '\0'; place++) {
        char kept = *place;
        for (const char *letter = regex->alphabet; !found && *letter != '\0'; letter++) {
            *place = *letter;
            found = regex_matches(regex, word, at_start, at_end);
        }
        *place = kept;
    }
    return found;
}

static bool occurs(const drawn_question *asked, const random_regex *regex, const wgf_letter *text,
                   slong length, slong from, slong to)
{
    char word[LONGEST_TEXT + 1] = {0};
    char opposite[LONGEST_TEXT + 1] = {0};
    for (slong i = from; i < to; i++) {
        word[i - from] = regex->alphabet[text[i]];
        opposite[to - 1 - i] = "TGCA"[text[i]];
    }
    return matches_nearly(regex, word, from == 0, to == length, asked->mismatches) ||
           (asked->both_strands &&
            matches_nearly(regex, opposite, to == length, from == 0, asked->mismatches));
}

static slong count_by_definition(const drawn_question *asked, const random_regex *regex,
                                 const wgf_letter *text, slong length)
{
    bool restarts = asked->counting & WGF_COUNT_NON_OVERLAPPING;
    bool once =
        regex->has_star || regex->has_anchor || restarts || (asked->counting & WGF_COUNT_POSITIONS);
    slong count = 0;
    for (slong to = 1, fresh = 0; to <= length; to++) {
        slong words = 0;
        for (slong from = fresh; from < to; from++) {
            words += occurs(asked, regex, text, length, from, to);
        }
        count += once ? words > 0 : words;
        fresh = restarts && words > 0 ? to : fresh;
    }
    return count;
}

/* The count on the automaton's path, or -1 if the text is dropped. */
static slong count_by_automaton(const wgf_automaton *automaton, slong index, const wgf_letter *text,
                                slong length)
{
    slong count = 0;
    slong state = 0;
    for (slong i = 0; i < length; i++) {
        state = wgf_automaton_next(automaton, state, text[i]);
        if (wgf_automaton_is_forbidden(automaton, state)) {
            return -1;
        }
        count += wgf_automaton_output(automaton, state, index);
    }
    return wgf_automaton_may_end(automaton, state)
               ? count + wgf_automaton_final_output(automaton, state, index)
               : -1;
}

static void draw_question(drawn_question *asked, test_random *random, wgf_context *ctx)
{
    static const wgf_counting ways[] = {0, 0, WGF_COUNT_POSITIONS, WGF_COUNT_NON_OVERLAPPING};
    const char *letters = random_between(random, 0, 3) == 0 ? "ACGT" : "ab";
    *asked = (drawn_question){.mismatches = random_between(random, 0, 4) == 0,
                              .both_strands = *letters == 'A'};
    asked->counting = ways[random_between(random, 0, 3)];
    asked->counting |= random_between(random, 0, 3) == 0 ? WGF_COUNT_TOTAL : 0;
    asked->counting |= random_between(random, 0, 5) == 0 ? WGF_COUNT_AVOID : 0;
    problem *made = &asked->made;
    assert_ok(wgf_alphabet_parse(&made->alphabet, letters, ctx), ctx);
    made->source = wgf_source_counting(made->alphabet);
    made->patterns = wgf_patterns_new(made->alphabet);
    assert_ok(
        wgf_patterns_set_widening(made->patterns, asked->mismatches, asked->both_strands, ctx),
        ctx);
    for (slong i = 0; i < 2;) {
        regex_draw(&asked->regexes[i], letters, random);
        i += wgf_patterns_add(made->patterns, NULL, asked->regexes[i].text, ctx) == WGF_OK;
    }
    assert_ok(wgf_query_new(&made->query, made->patterns, made->source, asked->counting, ctx), ctx);
}

static void assert_counts(const drawn_question *asked, const wgf_automaton *automaton,
                          const wgf_letter *text, slong length, wgf_context *ctx)
{
    slong wanted[2] = {0, 0};
    slong by_brute_force[2];
    for (slong i = 0; i < 2; i++) {
        wanted[asked->counting & WGF_COUNT_TOTAL ? 0 : i] +=
            count_by_definition(asked, &asked->regexes[i], text, length);
    }
    bool is_dropped = (asked->counting & WGF_COUNT_AVOID) && wanted[0] + wanted[1] > 0;
    assert_ok(wgf_brute_counts(by_brute_force, asked->made.query, text, length, ctx), ctx);
    for (slong i = 0; i < (asked->counting & WGF_COUNT_TOTAL ? 1 : 2); i++) {
        if (by_brute_force[i] != wanted[i] ||
            count_by_automaton(automaton, i, text, length) != (is_dropped ? -1 : wanted[i])) {
            fail_msg("count %ld of %s and %s, counting %u, %ld mismatches", i,
                     asked->regexes[0].text, asked->regexes[1].text, asked->counting,
                     asked->mismatches);
        }
    }
}

static void automata_count_as_backtracking_does(void **state)
{
    test_random random = random_start(1);
    for (slong round = 0; round < test_rounds(400); round++) {
        drawn_question asked;
        draw_question(&asked, &random, *state);
        wgf_automaton *automaton = NULL;
        assert_ok(wgf_automaton_minimal(&automaton, asked.made.query, *state), *state);
        for (slong i = 0; i < WORD(2) * LONGEST_TEXT; i++) {
            wgf_letter text[LONGEST_TEXT];
            slong length = 1 + i % LONGEST_TEXT;
            for (slong k = 0; k < length; k++) {
                text[k] = (wgf_letter)random_between(&random, 0, asked.made.alphabet->size - 1);
            }
            assert_counts(&asked, automaton, text, length, *state);
        }
        wgf_automaton_free(automaton);
        problem_clear(&asked.made);
    }
}

/* The text is the binary digits of `number` after its first. */
static void assert_decides(const wgf_dfa *dfa, const random_regex *regex, unsigned number)
{
    char text[LONGEST_TEXT] = {0};
    wgf_id at = 0;
    for (slong i = 0; number > 1; number /= 2, i++) {
        text[i] = "ab"[number % 2];
        at = at == WGF_NONE ? at : wgf_dfa_next(dfa, at, (wgf_letter)(number % 2));
    }
    if ((at != WGF_NONE && dfa->graph.colours[at] == 1) != regex_matches(regex, text, true, true)) {
        fail_msg("%s on '%s'", regex->text, text);
    }
}

static void whole_texts_match_as_by_backtracking(void **state)
{
    test_random random = random_start(2);
    wgf_alphabet *alphabet = NULL;
    assert_ok(wgf_alphabet_parse(&alphabet, "ab", *state), *state);
    slong references = 0;
    for (slong round = 0; round < test_rounds(1000); round++) {
        random_regex regex;
        regex_draw(&regex, "ab", &random);
        wgf_dfa *dfa = NULL;
        if (wgf_parse_texts(&dfa, regex.text, alphabet, *state) != WGF_OK) {
            const char *message = wgf_context_message(*state);
            assert_true(strstr(message, "back-reference") != NULL ||
                        strstr(message, "no word") != NULL);
            continue;
        }
        references += strchr(regex.text, '\\') != NULL;
        for (unsigned number = 1; number < 64; number++) {
            assert_decides(dfa, &regex, number);
        }
        wgf_dfa_free(dfa);
    }
    assert_true(references > 20);
    wgf_alphabet_free(alphabet);
}

/* Brute force follows each match round the text, and the first test vouches for it. */
static void circular_texts_count_once(void **state)
{
    static const wgf_counting ways[] = {0, WGF_COUNT_TOTAL, WGF_COUNT_AVOID};
    test_random random = random_start(3);
    for (slong round = 0; round < test_rounds(60); round++) {
        random_regex regexes[2];
        char patterns[2 * sizeof regexes[0].text];
        problem made = problem_make((problem_text){.alphabet = "ab", .patterns = "aab"});
        for (slong i = 0; i < 2;) {
            regex_draw(&regexes[i], "ab", &random);
            i += !regexes[i].has_anchor && (i > 0 || regexes[i].has_star) &&
                 wgf_patterns_add(made.patterns, NULL, regexes[i].text, *state) == WGF_OK;
        }
        problem_clear(&made);
        snprintf(patterns, sizeof patterns, "%s %s", regexes[0].text, regexes[1].text);
        made = problem_make((problem_text){.alphabet = "ab",
                                           .patterns = patterns,
                                           .counting = WGF_COUNT_CIRCULAR | ways[round % 3]});
        wgf_array *terms = NULL;
        wgf_array *wanted = NULL;
        assert_ok(wgf_series(&terms, made.query, 0, 6, NULL, *state), *state);
        assert_ok(wgf_brute_series(&wanted, made.query, 6, *state), *state);
        char *found = wgf_array_string(terms, WGF_NOTATION_PLAIN);
        char *expected = wgf_array_string(wanted, WGF_NOTATION_PLAIN);
        assert_string_equal(found, expected);
        wgf_free(found);
        wgf_free(expected);
        wgf_array_free(terms);
        wgf_array_free(wanted);
        problem_clear(&made);
    }
}

/* Without pruning, the first has 2^30 subsets. */
static void simulation_keeps_gaps_small(void **state)
{
    (void)state;
    assert_prints(
        "wordgf automaton -a abc 'a.{0,30}b+c' --max-states 200 | grep -c 'has 92 states'", "1\n");
    assert_prints("wordgf automaton -a dna '([gG]{3,}\\w{1,7}){3,}[gG]{3,}' | grep states",
                  "The minimal automaton has 70 states.\n");
}

static void explosions_name_their_pattern(void **state)
{
    (void)state;
    assert_fails("wordgf gf -a ab b 'a.{30}b+' --max-work 1e9", 3, "pattern 'a.{30}b+': ");
    assert_fails("wordgf gf -a ab b 'a.{30}b' --max-states 1e4", 3, "'a.{30}b' and 1 more");
    assert_fails("wordgf gf -a ab '.{45}' 'a.{30}b' 'a.{9}b' --max-states 1e4", 3,
                 "'a.{30}b' and 2 more");
    assert_fails("wordgf gf -a dna '(.{20})\\1' --max-work 1e9", 3, "\\1': remembering");
}

static void known_sequences(void **state)
{
    (void)state;
    /* The even shift has F(n + 3) - 1 words of length n. */
    assert_prints("wordgf series -a 01 --avoid '10(00)*1' -n 8 --format plain",
                  "[1, 2, 4, 7, 12, 20, 33, 54, 88]\n");
    /* It has L(n) - (-1)^n points of period n. */
    assert_prints("wordgf series -a 01 --avoid '10(00)*1' --circular --from 1 -n 7 --format plain",
                  "[2, 2, 5, 6, 12, 17, 30]\n");
    /* Ternary square-free words, whose squares up to this length have periods up to 4. */
    assert_prints("wordgf series -a abc --avoid '(.{1,4})\\1' -n 9 --format plain",
                  "[1, 3, 6, 12, 18, 30, 42, 60, 78, 108]\n");
    /* If every run is odd, the runs are a composition into odd parts: 2 F(n). */
    assert_prints("wordgf series -a ab --avoid '(^|a)(bb)+(a|$)' '(^|b)(aa)+(b|$)' -n 7 "
                  "--format plain",
                  "[1, 2, 2, 4, 6, 10, 16, 26]\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(automata_count_as_backtracking_does), TEST(whole_texts_match_as_by_backtracking),
        TEST(circular_texts_count_once),           TEST(simulation_keeps_gaps_small),
        TEST(explosions_name_their_pattern),       TEST(known_sequences),
    };
    return RUN_TESTS(tests);
}
