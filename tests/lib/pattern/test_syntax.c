/* The dialects of patterns, and what is refused. */
#include "lib/pattern/patterns_internal.h"
#include "lib/pattern/syntax.h"
#include "tests/support/problem.h"
#include "tests/support/reading.h"

static wgf_status parse(wgf_dfa **dfa, const char *letters, const char *text, wgf_context *ctx)
{
    wgf_alphabet *alphabet = NULL;
    assert_ok(wgf_alphabet_parse(&alphabet, letters, ctx), ctx);
    wgf_status status = parse_to_dfa(dfa, text, alphabet, ctx);
    wgf_alphabet_free(alphabet);
    return status;
}

/* Minimal DFAs are numbered by their words alone, so equal sets have equal arrays. */
static void assert_same_words(const char *const row[3], wgf_context *ctx)
{
    wgf_dfa *left = NULL;
    wgf_dfa *right = NULL;
    assert_ok(parse(&left, row[0], row[1], ctx), ctx);
    assert_ok(parse(&right, row[0], row[2], ctx), ctx);
    assert_int_equal(left->graph.states, right->graph.states);
    size_t states = (size_t)left->graph.states;
    assert_memory_equal(left->graph.first, right->graph.first, (states + 1) * sizeof(slong));
    assert_memory_equal(left->graph.colours, right->graph.colours, states * sizeof(wgf_id));
    assert_memory_equal(left->graph.arcs, right->graph.arcs,
                        (size_t)left->graph.first[states] * sizeof(wgf_arc));
    wgf_dfa_free(left);
    wgf_dfa_free(right);
}

static void dialects_mean_what_they_say(void **state)
{
    static const char *const rows[][3] = {
        {"ab", "aa, ab | b", "aa,ab,b"},
        {"ab", "a{,2}b", "b,ab,aab"},
        {"ab", "a(){1000000000000}b{0}", "a"},
        {"a\\ b", "a b, ", "a\\ b,\\ "},
        {"0-9", "1(2)3{2}[4-6]", "12334,12335,12336"},
        {"+\\-", "\\+-[+-]", "\\+-\\+,\\+--"},
        {"<>^", "<^>", "\\<\\^\\>"},
        {"αβγ", "α[^α]", "αβ,αγ"},
        {"dna", "gAnTc", "GAATC,GACTC,GAGTC,GATTC"},
        {"dna", "RYSWKMBDHVU", "[AG][CT][CG][AT][GT][AC][^A][^C][^G][^T]T"},
        {"rna", "AT", "AU"},
        {"dna", "G^AATT_C", "GAATTC"},
        {"dna", "^GATC,CATG^", "GATC,CATG"},
        {"dna", "GGTCTC(1/5)", "GGTCTC"},
        {"dna", "CCGC(-3/-1)", "CCGC"},
        {"dna", "(10/15)ACNNNNGTAYC(12/7)", "AC.{4}GTA[CT]C"},
        {"dna", "TTG-N(1,2)-c(2)", "TTG..?CC"},
        {"protein", "N-{P}-[ST]-{P}", "N[^P][ST][^P]"},
        {"protein", "N-{P}-[ST]-{P}.", "N[^P][ST][^P]"},
        {"protein", "C-x(2,4)-C-x(3)-[LIVMFYWC](2)-{ED}(2)", "C.{2,4}C...[LIVMFYWC]{2}[^ED]{2}"},
        {"protein", "R-G-D.,RG.", "RGD,RGX"},
        {"protein", "R-G-.", "RGX"},
        {"protein", "BZJ", "[DN][EQ][IL]"},
        {"dna", "A\\wC[\\w]\\W", "ANCNW"},
        {"a-z", "\\w\\d", "wd"},
        {"ab", "(?:ab){2,}a*", "abab(ab)*(a+)?"},
        {"ab", "b(a*)*", "ba*"},
        {"ab", "^^ab$$", "<ab>"},
        {"dna", "^AC$", "AC>"},
        {"protein", "<A-x(2,)-[ST].", "^A...*[ST]"},
        {"protein", "F-L-[G>].", "FL(G|$)"},
        {"protein", "[<M]-K", "(^|M)K"},
        {"ab", "(.)(.)\\2\\k<1>", "aaaa,abba,baab,bbbb"},
        {"ab", "(a)?b\\1", "aba"},
        {"ab", "(.){2}\\1", ".(aa|bb)"},
        {"01", "(.)\\1\\k<1>", "010,111"},
        {"k<1>", "(k)\\k<1>", "kk\\<1\\>"},
    };
    for (slong i = 0; i < WGF_LENGTH(rows); i++) {
        assert_same_words(rows[i], *state);
    }
}

static void faults_are_named(void **state)
{
    static const char *const rows[][3] = {
        {"ab", "", "empty word"},
        {"ab", "aa,,b", "empty word"},
        {"ab", "a?", "empty word"},
        {"ab", "abc", "pattern 'abc': 'c' is not in the alphabet ab"},
        {"ab", "a b", "' ' is not in the alphabet"},
        {"ab", "(ab)*", "empty word"},
        {"ab", "(a*)*", "as with + for *"},
        {"ab", "^", "empty word"},
        {"ab", "a|$^", "empty word"},
        {"ab", "a**", "'*' repeats a repeat (at position 3)"},
        {"ab", "a*?b", "lazy"},
        {"ab", "a++", "possessive"},
        {"ab", "a{,}", "needs a number or two bounds (at position 2)"},
        {"ab", "a(?=b)", "lookahead, which patterns do not have (at position 2)"},
        {"ab", "(?<!a)b", "'(?<!' starts a lookbehind"},
        {"ab", "(?i)a", "flag"},
        {"ab", "(?", "flag"},
        {"ab", "(a)\\k<2>", "no group 2 before this back-reference (at position 4)"},
        {"ab", "\\1(a)", "no group 1"},
        {"ab", "(?:a)\\1", "no group 1"},
        {"ab", "(a)\\k<0>", "no group 0"},
        {"ab", "(a)\\k<x>", "needs the number"},
        {"ab", "(a)\\k<1", "needs the number"},
        {"ab", "(a\\1)", "inside its own group"},
        {"ab", "((a+)b)\\1", "unbounded"},
        {"ab", "(a)|b\\1", "always unmatched there (at position 6)"},
        {"ab", "a\\w", "write a period"},
        {"αβ", "α[βγ]", "not in the alphabet αβ (at position 4)"},
        {"αβ", "α(β(α)", "never closed (at position 2)"},
        {"ab", "a{2", "write it like {3}"},
        {"ab", "a{3,2}", "backwards"},
        {"ab", "?a", "follows nothing"},
        {"ab", "a{2}?", "lazy"},
        {"ab", "(ab", "never closed"},
        {"ab", "[ab", "never closed"},
        {"ab", "[a\\", "not in the alphabet"},
        {"ab", "ab)", "closes nothing"},
        {"ab", "ab]", "closes nothing"},
        {"ab", "a[]", "empty"},
        {"ab", "a[^ab]", "no word"},
        {"ab", "[b-a]", "backwards"},
        {"ab", "[a-c]", "'c' is not"},
        {"ab", "a\\", "backslash"},
        {"ab", "a\xFF", "UTF-8"},
        {"ab", "a^b", "before a start anchor"},
        {"ab", "a$b", "after an end anchor"},
        {"dna", "AC--GT", "'-' is not"},
        {"dna", "ACGT-", "'-' is not"},
        {"dna", "AC(1/)", "a repeat needs"},
        {"protein", "F-{G>}", "'>' is not"},
    };
    for (slong i = 0; i < WGF_LENGTH(rows); i++) {
        wgf_alphabet *alphabet = NULL;
        assert_ok(wgf_alphabet_parse(&alphabet, rows[i][0], *state), *state);
        wgf_patterns *patterns = wgf_patterns_new(alphabet);
        assert_refused(wgf_patterns_add(patterns, NULL, rows[i][1], *state), WGF_BAD_INPUT,
                       rows[i][2], *state);
        assert_non_null(wgf_context_remedy(*state));
        assert_int_equal(wgf_patterns_count(patterns), 0);
        wgf_patterns_free(patterns);
        wgf_alphabet_free(alphabet);
    }
}

static void surprising_readings_are_noted_once(void **state)
{
    static const char *const rows[][3] = {
        {"a<", "<a", "in '<a', < is read as a letter"},
        {"a>", "[a>]", "> is read as a letter"},
        {"a$", "a$", "$ is read as a letter"},
        {"01", "(.)\\1", "write it like \\k<1>"},
        {"k<1>", "(.)\\k<1>", "\\k<1> is read as the letters k<1>"},
        {"dna", "A\\d", "\\d is read as plain d"},
        {"a-z", "a\\w", "\\w is read as plain w"},
        {"dna", "(^|A)C", "cut mark"},
        {"a<$^", "\\<[^$]a\\$", NULL},
        {"dna", "G^A\\wC$", NULL},
        {"ab", "^(a)\\1>", NULL},
    };
    for (slong i = 0; i < WGF_LENGTH(rows); i++) {
        wgf_buffer notes = {0};
        collect_notes(*state, &notes);
        wgf_alphabet *alphabet = NULL;
        assert_ok(wgf_alphabet_parse(&alphabet, rows[i][0], *state), *state);
        wgf_patterns *patterns = wgf_patterns_new(alphabet);
        assert_ok(wgf_patterns_add(patterns, NULL, rows[i][1], *state), *state);
        slong length = notes.length;
        assert_int_equal(length > 0, rows[i][2] != NULL);
        assert_contains(wgf_buffer_text(&notes), length > 0 ? rows[i][2] : "");
        assert_ok(wgf_patterns_add(patterns, NULL, rows[i][1], *state), *state);
        assert_int_equal(notes.length, length);
        wgf_patterns_free(patterns);
        wgf_alphabet_free(alphabet);
        wgf_buffer_clear(&notes);
    }
}

static void limits_stop_large_patterns(void **state)
{
    wgf_context *ctx = *state;
    wgf_dfa *dfa = NULL;
    assert_refused(parse(&dfa, "ab", "a{1000000000}", ctx), WGF_PAST_LIMIT, "states", ctx);
    assert_refused(parse(&dfa, "ab", "a{99999999999999999999999}", ctx), WGF_PAST_LIMIT, "states",
                   ctx);
    assert_refused(parse(&dfa, "ab", "((a{300}){300}){300}", ctx), WGF_PAST_LIMIT, "states", ctx);
    wgf_context_set_limit(ctx, WGF_LIMIT_STATES, 1000);
    assert_refused(parse(&dfa, "ab", ".{0,20}a.{20}", ctx), WGF_PAST_LIMIT, "states", ctx);
    wgf_context_set_limit(ctx, WGF_LIMIT_NESTING, 2);
    assert_refused(parse(&dfa, "ab", "(((a)))", ctx), WGF_PAST_LIMIT, "nesting", ctx);
    assert_ok(parse(&dfa, "ab", "((a))((b))", ctx), ctx);
    wgf_dfa_free(dfa);
}

static void unnamed_letters_belong_to_dots_and_negations(void **state)
{
    static const char text[] = "a.{1,2}[^c-e]\\?";
    wgf_context *ctx = *state;
    wgf_buffer named = {0};
    wgf_pattern_letters(&named, text);
    wgf_alphabet *alphabet = NULL;
    assert_ok(wgf_alphabet_of_size(&alphabet, wgf_buffer_text(&named), "q", ctx), ctx);
    assert_string_equal(alphabet->name, "?acde");
    wgf_dfa *dfa = NULL;
    assert_ok(parse_to_dfa(&dfa, text, alphabet, ctx), ctx);
    wgf_language_size size = wgf_dfa_size(dfa);
    assert_int_equal((slong)size.words, (6 + 36) * 3);
    assert_int_equal(wgf_dfa_next(dfa, 0, alphabet->rest), WGF_NONE);
    wgf_dfa_free(dfa);
    wgf_alphabet_free(alphabet);
    wgf_buffer_clear(&named);
}

static void a_list_keeps_names_and_survives_failures(void **state)
{
    wgf_context *ctx = *state;
    wgf_alphabet *alphabet = NULL;
    assert_ok(wgf_alphabet_parse(&alphabet, "ab", ctx), ctx);
    wgf_patterns *patterns = wgf_patterns_new(alphabet);
    assert_refused(wgf_patterns_set_widening(patterns, 0, true, ctx), WGF_BAD_INPUT, "dna or rna",
                   ctx);
    assert_refused(wgf_patterns_set_widening(patterns, -1, false, ctx), WGF_BAD_INPUT, "-1", ctx);
    assert_ok(wgf_patterns_set_widening(patterns, WORD_MAX, false, ctx), ctx);
    assert_ok(wgf_patterns_add(patterns, "pair", "aa", ctx), ctx);
    assert_refused(wgf_patterns_add(patterns, NULL, "c", ctx), WGF_BAD_INPUT, "'c'", ctx);
    assert_refused(wgf_patterns_add(patterns, "\xFF", "a", ctx), WGF_BAD_INPUT, "UTF-8", ctx);
    assert_refused(wgf_patterns_add(patterns, NULL, "a{9000000000}", ctx), WGF_PAST_LIMIT,
                   "a{9000000000}", ctx);
    assert_ok(wgf_patterns_add(patterns, NULL, "b", ctx), ctx);
    assert_int_equal(wgf_patterns_count(patterns), 2);
    assert_string_equal(wgf_patterns_name(patterns, 0), "pair");
    assert_string_equal(wgf_patterns_text(patterns, 0), "aa");
    assert_string_equal(wgf_patterns_name(patterns, 1), "b");
    wgf_patterns_free(patterns);
    wgf_alphabet_free(alphabet);
}

static void a_dfa_is_built_only_on_demand(void **state)
{
    wgf_context *ctx = *state;
    wgf_alphabet *alphabet = NULL;
    assert_ok(wgf_alphabet_parse(&alphabet, "ab", ctx), ctx);
    wgf_patterns *patterns = wgf_patterns_new(alphabet);
    wgf_context_set_limit(ctx, WGF_LIMIT_STATES, 100);
    assert_ok(wgf_patterns_add(patterns, NULL, ".{1,20}a.{20}", ctx), ctx);
    assert_ok(wgf_patterns_add(patterns, NULL, "a.b?", ctx), ctx);
    const wgf_dfa *dfa = NULL;
    assert_refused(wgf_patterns_dfa(&dfa, patterns, 0, ctx), WGF_PAST_LIMIT, "'.{1,20}a.{20}'",
                   ctx);
    assert_ok(wgf_patterns_dfa(&dfa, patterns, 1, ctx), ctx);
    assert_true(dfa->shortest == 2 && dfa->longest == 3);
    wgf_patterns_free(patterns);
    wgf_alphabet_free(alphabet);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(surprising_readings_are_noted_once),
        TEST(dialects_mean_what_they_say),
        TEST(faults_are_named),
        TEST(limits_stop_large_patterns),
        TEST(unnamed_letters_belong_to_dots_and_negations),
        TEST(a_dfa_is_built_only_on_demand),
        TEST(a_list_keeps_names_and_survives_failures),
    };
    return RUN_TESTS(tests);
}
