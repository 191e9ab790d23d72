/* Forbidden patterns, languages, alternatives and a word before the text, against an enumeration
 * that finds occurrences with the C library's regular expressions. */
#include <regex.h>
#include <stdio.h>
#include <string.h>

#include "gf/allowed/allowed.h"
#include "gf/check/brute.h"
#include "gf/export/export.h"
#include "gf/gf.h"
#include "gf/series/series.h"
#include "lib/model/query_internal.h"
#include "tests/support/problem.h"
#include "tests/support/shell.h"

enum {
    LONGEST = 6,
    LONGEST_WORD = 3,
    ROOM = 64,
    MOST_COUNT = 4 * (LONGEST + LONGEST_WORD)
};

static const char *const finite[] = {"a",   "aa",    "ab",  "aba",    "bb",
                                     "a.a", "b|aab", "ab?", "abab|ba"};
static const char *const infinite[] = {"ab*a", "b+",   "(ab)+", "a{2,}",       "^ab",
                                       "ba$",  "^a*b", "aa|b$", "(^|b)a+(b|$)"};
static const char *const languages[] = {"(a|ba)*", "(..)*", "a.*", ".*b.", "(a*ba*b)*a*", "a?b?.?"};

typedef struct {
    const char *text;
    bool (*holds)(slong a, slong b);
} test_condition;

static bool either_is_absent(slong a, slong b)
{
    return a == 0 || b == 0;
}

static bool in_range_or_odd(slong a, slong b)
{
    return (1 <= a && a <= 2) || b % 2 == 1;
}

static bool ahead_or_many(slong a, slong b)
{
    return (a > b || b >= 3 || (a + 2 * b) % 3 == 1) && a != 1;
}

static bool first_is_absent(slong a, slong b)
{
    return a == 0 && b >= 1;
}

static const test_condition conditions[] = {
    {"x1=0 or x2=0", either_is_absent},
    {"1<=x1<=2 or x2%2=1", in_range_or_odd},
    {"x2<x1 or x2>=3 or (x1-x2)%3=1,x1!=1", ahead_or_many},
    {"x1=0,x2>=1", first_is_absent},
};

/* Two counted patterns and perhaps a forbidden one, each compiled to match a whole factor. */
typedef struct {
    problem_text text;
    char patterns[ROOM];
    char word[LONGEST_WORD + 1];
    const test_condition *condition;
    const char *expressions[3];
    regex_t compiled[3];
    bool by_ends[3];
    regex_t language;
} drawn_problem;

/* Anchors become letters that stand round the text, and an occurrence may take them in. */
static void compile(regex_t *compiled, const char *expression)
{
    char whole[ROOM];
    snprintf(whole, sizeof whole, "^(%s)$", expression);
    for (char *at = whole + 1; at[1] != '\0'; at++) {
        *at = (char)(*at == '^' ? 'S' : *at == '$' ? 'E' : *at);
    }
    assert_int_equal(regcomp(compiled, whole, REG_EXTENDED | REG_NOSUB), 0);
}

static bool matches(const regex_t *compiled, const char *text, slong start, slong end)
{
    slong length = (slong)strlen(text);
    for (int anchors = 0; anchors < 4; anchors++) {
        char factor[ROOM];
        snprintf(factor, sizeof factor, "%s%.*s%s", anchors & 1 ? "S" : "", (int)(end - start),
                 text + start, anchors & 2 ? "E" : "");
        bool fits = (start == 0 || !(anchors & 1)) && (end == length || !(anchors & 2));
        if (fits && regexec(compiled, factor, 0, NULL, 0) == 0) {
            return true;
        }
    }
    return false;
}

/* The clumps or covered positions from `skip` on, where start[end] is that of the longest
 * occurrence that ends there, or `end` if none does. */
static slong count_cover(const slong *starts, slong skip, slong length, bool clumps)
{
    slong count = 0;
    for (slong end = length, reached = length; end > skip; end--) {
        count += clumps && starts[end] < end && reached >= end;
        reached = FLINT_MIN(reached, starts[end]);
        count += !clumps && reached < end;
    }
    return count;
}

/* Counts in `text` what ends after its first `skip` letters. */
static slong count_pattern(const drawn_problem *drawn, int index, const char *text, slong skip,
                           wgf_counting counting)
{
    slong length = (slong)strlen(text);
    slong starts[ROOM] = {0};
    slong count = 0;
    for (slong end = 1, fresh = 0; end <= length; end++) {
        slong found = 0;
        starts[end] = end;
        for (slong start = end - 1; start >= fresh; start--) {
            bool is_match = matches(&drawn->compiled[index], text, start, end);
            /* No finite pattern here has a dot at an end, where it could take in an anchor. */
            found += is_match;
            starts[end] = is_match ? start : starts[end];
        }
        fresh = found > 0 && (counting & WGF_COUNT_NON_OVERLAPPING) ? end : fresh;
        bool once = drawn->by_ends[index] || counting != WGF_COUNT_DEFAULT;
        count += end <= skip ? 0 : once ? found > 0 : found;
    }
    bool covers = counting & (WGF_COUNT_CLUMPS | WGF_COUNT_COVERAGE);
    return covers ? count_cover(starts, skip, length, counting & WGF_COUNT_CLUMPS) : count;
}

/* A hidden source, whose rows do not sum to 1: weight[state][letter][next]. */
static const char *const hidden_model = "start 0 1\nstart 1 2\n0 a 0 1\n0 a 1 2\n0 b 1 1\n"
                                        "1 a 0 1\n1 b 0 3\n1 b 1 1\n";

static slong weight_of(const drawn_problem *drawn, const char *text)
{
    static const slong weights[2][2][2] = {{{1, 2}, {0, 1}}, {{1, 0}, {3, 1}}};
    slong now[2] = {1, 2};
    for (const char *at = text; *at != '\0'; at++) {
        int letter = *at - 'a';
        slong first = now[0] * weights[0][letter][0] + now[1] * weights[1][letter][0];
        now[1] = now[0] * weights[0][letter][1] + now[1] * weights[1][letter][1];
        now[0] = first;
    }
    return drawn->text.model != NULL ? now[0] + now[1] : 1;
}

/* Adds the text's weight at its counts if it is kept. A circular text is read after copies of
 * itself, enough for any match. */
static void tally(slong table[MOST_COUNT][MOST_COUNT], const drawn_problem *drawn, const char *text)
{
    char whole[ROOM];
    char weighed[LONGEST_WORD + LONGEST + 1];
    snprintf(weighed, sizeof weighed, "%s%s", drawn->word, text);
    bool circular = drawn->text.counting & WGF_COUNT_CIRCULAR;
    const char *before = circular ? text : "";
    snprintf(whole, sizeof whole, "%s%s%s%s", before, before, before, weighed);
    slong skip = (slong)(strlen(whole) - strlen(text));
    wgf_counting counting = drawn->text.counting & ~(wgf_counting)WGF_COUNT_CIRCULAR;
    if ((drawn->text.match != NULL && regexec(&drawn->language, text, 0, NULL, 0) != 0) ||
        (drawn->text.forbid != NULL && count_pattern(drawn, 2, whole, skip, 0) > 0)) {
        return;
    }
    slong a = count_pattern(drawn, 0, whole, skip, counting);
    slong b = count_pattern(drawn, 1, whole, skip, counting);
    if (drawn->condition == NULL) {
        table[a][b] += weight_of(drawn, weighed);
    } else if (drawn->condition->holds(a, b)) {
        table[0][0] += weight_of(drawn, weighed);
    }
}

/* The coefficient of z^length, as an expression in x1 and x2. */
static char *enumerate(const drawn_problem *drawn, slong length)
{
    slong table[MOST_COUNT][MOST_COUNT] = {{0}};
    for (slong number = 0; number < WORD(1) << length; number++) {
        char text[LONGEST + 1] = "";
        for (slong i = 0; i < length; i++) {
            text[i] = "ab"[(number >> i) & 1];
        }
        tally(table, drawn, text);
    }
    wgf_buffer sum = {0};
    wgf_buffer_printf(&sum, "(%ld", table[0][0]);
    for (slong i = 1; i < (slong)MOST_COUNT * MOST_COUNT; i++) {
        if (table[i / MOST_COUNT][i % MOST_COUNT] != 0) {
            wgf_buffer_printf(&sum, "+%ld*x1^%ld*x2^%ld", table[i / MOST_COUNT][i % MOST_COUNT],
                              i / MOST_COUNT, i % MOST_COUNT);
        }
    }
    wgf_buffer_printf(&sum, ")/%ld", drawn->word[0] != '\0' ? weight_of(drawn, drawn->word) : 1);
    return wgf_buffer_release(&sum);
}

#define PICK(list, random) (list)[random_between(random, 0, WGF_LENGTH(list) - 1)]

static void draw_patterns(drawn_problem *drawn, test_random *random)
{
    wgf_counting counting = drawn->text.counting;
    for (int i = 0; i < 3; i++) {
        bool is_finite = (counting & WGF_COUNT_CIRCULAR) ||
                         (i < 2 && (counting & (WGF_COUNT_CLUMPS | WGF_COUNT_COVERAGE)));
        drawn->by_ends[i] = !is_finite && random_between(random, 0, 2) == 0;
        drawn->expressions[i] = drawn->by_ends[i] ? PICK(infinite, random) : PICK(finite, random);
        compile(&drawn->compiled[i], drawn->expressions[i]);
    }
    snprintf(drawn->patterns, ROOM, "%s %s", drawn->expressions[0], drawn->expressions[1]);
    drawn->text.patterns = drawn->patterns;
    drawn->text.forbid = random_between(random, 0, 1) ? drawn->expressions[2] : NULL;
}

static void draw(drawn_problem *drawn, test_random *random)
{
    static const wgf_counting ways[] = {WGF_COUNT_DEFAULT,         WGF_COUNT_POSITIONS,
                                        WGF_COUNT_NON_OVERLAPPING, WGF_COUNT_CIRCULAR,
                                        WGF_COUNT_CLUMPS,          WGF_COUNT_COVERAGE};
    *drawn = (drawn_problem){.text = {.alphabet = "ab", .counting = PICK(ways, random)}};
    draw_patterns(drawn, random);
    const char *language = PICK(languages, random);
    compile(&drawn->language, language);
    drawn->text.match = random_between(random, 0, 2) == 0 ? language : NULL;
    drawn->text.model = random_between(random, 0, 2) == 0 ? hidden_model : NULL;
    if (random_between(random, 0, 1)) {
        drawn->condition = &PICK(conditions, random);
        drawn->text.where = drawn->condition->text;
    }
    if (drawn->text.counting != WGF_COUNT_CIRCULAR) {
        for (slong i = random_between(random, 0, LONGEST_WORD) - 1; i >= 0; i--) {
            drawn->word[i] = "ab"[random_between(random, 0, 1)];
        }
        drawn->text.after = drawn->word;
    }
}

static void assert_terms(const wgf_array *terms, char *const *wanted)
{
    for (slong n = 0; n <= LONGEST; n++) {
        assert_formula(wgf_array_entry(terms, n, 0), wanted[n]);
    }
}

static void check_answers(const wgf_query *query, char *const *wanted, wgf_context *ctx)
{
    wgf_array *terms = NULL;
    assert_ok(wgf_series(&terms, query, 0, LONGEST, NULL, ctx), ctx);
    assert_terms(terms, wanted);
    wgf_array_free(terms);
    wgf_formula *function = NULL;
    wgf_status status = wgf_gf(&function, NULL, query, WGF_METHOD_TRANSFER, ctx);
    if (status != WGF_OK) {
        assert_refused(status, WGF_BAD_INPUT, "compares", ctx);
        return;
    }
    assert_ok(wgf_formula_series(&terms, function, LONGEST + 1, ctx), ctx);
    assert_terms(terms, wanted);
    wgf_array_free(terms);
    wgf_formula_free(function);
}

static void check_family(const wgf_query *query, const char *wanted, wgf_context *ctx)
{
    wgf_family *family = NULL;
    fmpz_t count;
    fmpz_init(count);
    assert_ok(wgf_family_of_texts(&family, query, LONGEST, ctx), ctx);
    assert_ok(wgf_family_count(count, family, ctx), ctx);
    char found[ROOM];
    snprintf(found, sizeof found, "(%ld)/1", fmpz_get_si(count));
    assert_string_equal(found, wanted);
    fmpz_clear(count);
    wgf_family_free(family);
}

static void random_questions_agree_with_enumeration(void **state)
{
    test_random random = random_start(14);
    for (slong round = 0; round < test_rounds(60); round++) {
        drawn_problem drawn;
        draw(&drawn, &random);
        problem_print(drawn.text);
        char *wanted[LONGEST + 1];
        for (slong n = 0; n <= LONGEST; n++) {
            wanted[n] = enumerate(&drawn, n);
        }
        problem made = problem_make(drawn.text);
        check_answers(made.query, wanted, *state);
        if (drawn.condition != NULL && drawn.text.model == NULL) {
            check_family(made.query, wanted[LONGEST], *state);
        }
        problem_clear(&made);
        for (slong n = 0; n <= LONGEST; n++) {
            wgf_free(wanted[n]);
        }
        for (int i = 0; i < 3; i++) {
            regfree(&drawn.compiled[i]);
        }
        regfree(&drawn.language);
    }
}

static void known_functions_come_by_the_right_route(void **state)
{
    static const struct {
        problem_text text;
        const char *function;
        bool by_clusters;
    } rows[] = {
        {{"ab", "", .forbid = "aa"}, "(1+z)/(1-z-z^2)", true},
        {{"01", "1", .forbid = "11"}, "(1+x*z)/(1-z-x*z^2)", true},
        {{"ab", "a b", .counting = WGF_COUNT_TOTAL, .forbid = "ab"}, "1/(1-x*z)^2", true},
        {{"ab", "", .match = "(a|ba)*"}, "1/(1-z-z^2)", false},
        {{"ab", "", .match = "a* (..)*"}, "1/(1-z^2)", false},
        {{"ab", "", .match = "a b"}, "0", false},
        {{"01", "", .forbid = "10(00)*1"}, "1/((1-z)*(1-z-z^2))", false},
        {{"ab", "", .forbid = "aa", .after = "aa"}, "1/(1-z-z^2)", false},
        {{"ab", "", "aa=p,ab=1-p,ba=q,bb=1-q", .forbid = "b", .after = "ab"},
         "1+q*z/(1-p*z)",
         false},
    };
    for (slong i = 0; i < WGF_LENGTH(rows); i++) {
        problem made = problem_make(rows[i].text);
        for (wgf_method method = WGF_METHOD_AUTO; method <= WGF_METHOD_TRANSFER; method++) {
            wgf_formula *function = NULL;
            wgf_status status = wgf_gf(&function, NULL, made.query, method, *state);
            if (method == WGF_METHOD_CLUSTER && !rows[i].by_clusters) {
                assert_refused(status, WGF_BAD_INPUT, "cluster method", *state);
                continue;
            }
            assert_ok(status, *state);
            assert_formula(function, rows[i].function);
            wgf_formula_free(function);
        }
        problem_clear(&made);
    }
}

/* With the stationary law's denominator in the scale, this takes 10^12 steps. */
static void first_letters_are_weighed_once(void **state)
{
    wgf_context *ctx = *state;
    const char *chain = "aaa=p,aab=1-p,aba=q,abb=1-q,baa=r,bab=1-r,bba=s,bbb=1-s";
    problem made = problem_make((problem_text){"ab", "abaababb bbabb", chain, .forbid = "bbbb$"});
    wgf_context_set_limit(ctx, WGF_LIMIT_WORK, 1000000000);
    wgf_formula *function = NULL;
    wgf_array *terms[3] = {NULL};
    assert_ok(wgf_gf(&function, NULL, made.query, WGF_METHOD_TRANSFER, ctx), ctx);
    assert_ok(wgf_formula_series(&terms[0], function, 9, ctx), ctx);
    assert_ok(wgf_series(&terms[1], made.query, 0, 8, NULL, ctx), ctx);
    assert_ok(wgf_brute_series(&terms[2], made.query, 5, ctx), ctx);
    for (int i = 1; i < 3; i++) {
        for (slong n = 0; n < terms[i]->rows; n++) {
            wgf_formula *other = wgf_formula_copy(terms[i]->entries[n], function->ring);
            assert_true(wgf_formula_equal(terms[0]->entries[n], other));
            wgf_formula_free(other);
        }
        wgf_array_free(terms[i]);
    }
    wgf_array_free(terms[0]);
    wgf_formula_free(function);
    problem_clear(&made);
}

/* The chain's law at every position is (3/7, 4/7). */
static void far_terms_and_residues_are_divided_too(void **state)
{
    wgf_context *ctx = *state;
    problem made =
        problem_make((problem_text){"ab", "", "aa=1/3,ab=2/3,ba=1/2,bb=1/2", .match = ".*a"});
    wgf_array *terms = NULL;
    assert_ok(wgf_series(&terms, made.query, 5000, 5000, NULL, ctx), ctx);
    assert_formula(terms->entries[0], "3/7");
    wgf_array_free(terms);
    assert_ok(wgf_series(&terms, made.query, 0, 2, &(fmpz){11}, ctx), ctx);
    assert_formula(terms->entries[0], "0");
    assert_formula(terms->entries[2], "2");
    wgf_array_free(terms);
    assert_refused(wgf_series(&terms, made.query, 0, 2, &(fmpz){7}, ctx), WGF_BAD_INPUT, "residue",
                   ctx);
    problem_clear(&made);
}

static void a_whole_context_needs_no_stationary_law(void **state)
{
    (void)state;
    assert_prints("wordgf series -p aa=p,ab=q,ba=r,bb=s aa --after ba --at 1 --format plain",
                  "q + p*x\n");
    assert_prints("wordgf gf -p aaa=1,bbb=1 aa --after baa --format plain", "1/(1 - x*z)\n");
    assert_fails("wordgf gf -p aaa=1,bbb=1 aa --after a", 2, "no single stationary law");
    assert_fails("wordgf wait -p aa=1,ab=1,ba=1 aa --after a", 2, "after 'a' sum to 2");
}

static void walks_in_a_graph_need_no_pattern(void **state)
{
    (void)state;
    assert_prints("printf 'start 1 1\\n1 a 1 1\\n1 b 2 1\\n2 a 1 1\\n' | "
                  "wordgf series --model - -n 4 --format plain",
                  "[1, 2, 3, 5, 8]\n");
    assert_fails("wordgf wait --model examples/casino.txt", 2, "needs a pattern");
}

static void a_copy_keeps_its_texts(void **state)
{
    problem made = problem_make((problem_text){"ab", "ab", .markov = "1 2 3 4", .match = "a.*",
                                               .forbid = "bb", .after = "b"});
    wgf_query *copy = wgf_query_copy(made.query);
    char *before = wgf_query_description(made.query, false);
    assert_contains(before, "follows b");
    assert_contains(before, "match a.*");
    assert_contains(before, "without bb");
    assert_ok(wgf_query_after(made.query, "aa", *state), *state);
    assert_ok(wgf_query_match(made.query, ".*b", *state), *state);
    assert_ok(wgf_query_forbid(made.query, made.patterns, *state), *state);
    wgf_query_free(made.query);
    made.query = copy;
    char *after = wgf_query_description(copy, false);
    assert_string_equal(before, after);
    wgf_array *terms = NULL;
    assert_ok(wgf_series(&terms, copy, 1, 1, NULL, *state), *state);
    assert_formula(wgf_array_entry(terms, 0, 0), "3/7");
    wgf_array_free(terms);
    wgf_free(before);
    wgf_free(after);
    problem_clear(&made);
}

static void what_has_no_meaning_is_refused(void **state)
{
    wgf_context *ctx = *state;
    problem made = problem_make((problem_text){"ab", "", .counting = WGF_COUNT_NECKLACES});
    problem anchored = problem_make((problem_text){"ab", "a$", .counting = WGF_COUNT_DEFAULT});
    problem other = problem_make((problem_text){"abc", "c", .counting = WGF_COUNT_DEFAULT});
    assert_refused(wgf_query_after(made.query, "a", ctx), WGF_BAD_INPUT, "circular", ctx);
    assert_refused(wgf_query_match(made.query, "a*", ctx), WGF_BAD_INPUT, "rotations", ctx);
    assert_refused(wgf_query_forbid(made.query, anchored.patterns, ctx), WGF_BAD_INPUT, "anchor",
                   ctx);
    assert_refused(wgf_query_forbid(made.query, other.patterns, ctx), WGF_BAD_INPUT, "alphabets",
                   ctx);
    assert_refused(wgf_query_where(made.query, "x=0", ctx), WGF_BAD_INPUT, "no pattern", ctx);
    assert_false(wgf_query_is_restricted(made.query));
    assert_refused(wgf_query_after(other.query, "ad", ctx), WGF_BAD_INPUT, "'d'", ctx);
    assert_refused(wgf_query_match(other.query, "(a", ctx), WGF_BAD_INPUT, "'(a'", ctx);
    assert_true(wgf_traits_of(other.query).additive);
    problem_clear(&made);
    problem_clear(&anchored);
    problem_clear(&other);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(random_questions_agree_with_enumeration),
        TEST(known_functions_come_by_the_right_route),
        TEST(first_letters_are_weighed_once),
        TEST(far_terms_and_residues_are_divided_too),
        TEST(a_whole_context_needs_no_stationary_law),
        TEST(walks_in_a_graph_need_no_pattern),
        TEST(a_copy_keeps_its_texts),
        TEST(what_has_no_meaning_is_refused),
    };
    return RUN_TESTS(tests);
}
