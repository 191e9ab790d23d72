/* Compiled patterns against the sets of words that random expressions were built to have. */
#include <string.h>

#include "lib/pattern/nfa.h"
#include "lib/pattern/patterns_internal.h"
#include "lib/pattern/syntax.h"
#include "tests/support/problem.h"

enum {
    MOST_LETTERS = 6, /* in a word of a random expression */
    DNA_SIZE = 4
};

/* Expressions are made along with their words, so no parser or automaton is involved. */
typedef struct {
    wgf_buffer text;
    wgf_interner words;
    slong longest;
} expression;

static void expression_clear(expression *made)
{
    wgf_buffer_clear(&made->text);
    wgf_interner_clear(&made->words);
}

static void add_words(wgf_interner *set, const wgf_interner *more)
{
    for (slong i = 0; i < more->count; i++) {
        wgf_intern(set, wgf_interner_key(more, i), wgf_interner_length(more, i));
    }
}

static void extend_words(wgf_interner *set, const wgf_interner *endings)
{
    wgf_interner longer = {0};
    wgf_ids word = {0};
    for (slong i = 0; i < set->count * endings->count; i++) {
        slong head = i / endings->count;
        slong tail = i % endings->count;
        word.length = 0;
        wgf_ids_append(&word, wgf_interner_key(set, head), wgf_interner_length(set, head));
        wgf_ids_append(&word, wgf_interner_key(endings, tail), wgf_interner_length(endings, tail));
        wgf_intern(&longer, word.items, word.length);
    }
    wgf_ids_clear(&word);
    wgf_interner_clear(set);
    *set = longer;
}

static wgf_interner empty_word(void)
{
    wgf_interner set = {0};
    wgf_id nothing = 0;
    wgf_intern(&set, &nothing, 0);
    return set;
}

static expression random_class(test_random *random)
{
    static const char *const classes[][2] = {
        {"A", "A"},       {"a", "A"},     {"C", "C"},     {"G", "G"},      {"\\T", "T"},
        {".", "ACGT"},    {"R", "AG"},    {"[CT]", "CT"}, {"[^A]", "CGT"}, {"[^SA]", "T"},
        {"[A-G]", "ACG"}, {"{T}", "ACG"}, {"A", "A"},     {"T", "T"},
    };
    const char *const *chosen = classes[random_between(random, 0, WGF_LENGTH(classes) - 1)];
    expression made = {.longest = 1};
    wgf_buffer_puts(&made.text, chosen[0]);
    for (const char *member = chosen[1]; *member != '\0'; member++) {
        wgf_id letter = (wgf_id)strcspn("ACGT", (char[]){*member, '\0'});
        wgf_intern(&made.words, &letter, 1);
    }
    return made;
}

static expression random_union(test_random *random, slong room, int depth);

static expression random_atom(test_random *random, slong room, int depth)
{
    if (depth == 0 || random_between(random, 0, 2) > 0) {
        return random_class(random);
    }
    expression inner = random_union(random, room, depth - 1);
    char *text = wgf_buffer_release(&inner.text);
    wgf_buffer_printf(&inner.text, "(%s)", text);
    wgf_free(text);
    return inner;
}

static expression random_element(test_random *random, slong room, int depth)
{
    expression atom = random_atom(random, room, depth);
    if (random_between(random, 0, 2) > 0) {
        return atom;
    }
    slong most = random_between(random, 0, FLINT_MIN(3, room / FLINT_MAX(atom.longest, 1)));
    slong least = random_between(random, 0, most);
    if (least == 0 && most == 1) {
        wgf_buffer_putc(&atom.text, '?');
    } else if (least == most) {
        wgf_buffer_printf(&atom.text, "{%ld}", most);
    } else {
        wgf_buffer_printf(&atom.text, "{%ld,%ld}", least, most);
    }
    wgf_interner all = {0};
    wgf_interner power = empty_word();
    for (slong times = 0; times <= most; times++) {
        if (times > 0) {
            extend_words(&power, &atom.words);
        }
        if (times >= least) {
            add_words(&all, &power);
        }
    }
    wgf_interner_clear(&power);
    wgf_interner_clear(&atom.words);
    atom.words = all;
    atom.longest *= most;
    return atom;
}

static expression random_union(test_random *random, slong room, int depth)
{
    expression made = {0};
    for (slong left = random_between(random, 1, 3); left > 0; left--) {
        wgf_interner words = empty_word();
        slong length = 0;
        for (slong parts = random_between(random, depth > 1, 4); parts > 0 && length < room;
             parts--) {
            expression element = random_element(random, room - length, depth);
            wgf_buffer_puts(&made.text, wgf_buffer_text(&element.text));
            extend_words(&words, &element.words);
            length += element.longest;
            expression_clear(&element);
        }
        wgf_buffer_puts(&made.text, left == 1 ? "" : random_between(random, 0, 1) ? "," : "|");
        add_words(&made.words, &words);
        made.longest = FLINT_MAX(made.longest, length);
        wgf_interner_clear(&words);
    }
    return made;
}

typedef struct {
    const wgf_interner *wanted;
    wgf_ids previous;
    slong words;
    slong letters;
    slong prefixes;
    slong shortest;
    slong longest;
} listing;

static void check_word(void *data, const wgf_letter *word, slong length)
{
    listing *seen = data;
    assert_int_not_equal(wgf_interner_find(seen->wanted, word, length), WGF_NONE);
    slong same = 0;
    while (same < seen->previous.length && same < length &&
           seen->previous.items[same] == word[same]) {
        same++;
    }
    assert_true(same < length);
    assert_true(same == seen->previous.length || seen->previous.items[same] < word[same]);
    seen->previous.length = 0;
    wgf_ids_append(&seen->previous, word, length);
    seen->words++;
    seen->letters += length;
    seen->prefixes += length - same;
    seen->shortest = FLINT_MIN(seen->shortest, length);
    seen->longest = FLINT_MAX(seen->longest, length);
}

/* With arcs that only go up, distinct rows and no dead or unreached state, a DFA is minimal. */
static void assert_minimal(const wgf_dfa *dfa)
{
    wgf_interner rows = {0};
    wgf_ids row = {0};
    bool *reached = WGF_NEW(bool, dfa->graph.states);
    for (wgf_id state = 0; state < dfa->graph.states; state++) {
        assert_true(state == 0 || reached[state]);
        row.length = 0;
        wgf_ids_push(&row, dfa->graph.colours[state]);
        for (slong i = dfa->graph.first[state]; i < dfa->graph.first[state + 1]; i++) {
            wgf_arc arc = dfa->graph.arcs[i];
            assert_true(arc.target > state);
            assert_int_equal(wgf_dfa_next(dfa, state, arc.label), arc.target);
            reached[arc.target] = true;
            wgf_ids_push(&row, arc.label);
            wgf_ids_push(&row, arc.target);
        }
        assert_true(row.length > 1 || dfa->graph.colours[state] == 1);
        assert_int_equal(wgf_intern(&rows, row.items, row.length), state);
    }
    wgf_free(reached);
    wgf_ids_clear(&row);
    wgf_interner_clear(&rows);
}

static void assert_has_words(const wgf_dfa *dfa, const wgf_interner *wanted, wgf_context *ctx)
{
    listing seen = {.wanted = wanted, .shortest = WORD_MAX};
    assert_ok(wgf_dfa_visit(dfa, check_word, &seen, ctx), ctx);
    wgf_ids_clear(&seen.previous);
    assert_int_equal(seen.words, wanted->count);
    assert_int_equal(seen.shortest, dfa->shortest);
    assert_int_equal(seen.longest, dfa->longest);
    wgf_language_size size = wgf_dfa_size(dfa);
    assert_int_equal((slong)size.words, seen.words);
    assert_int_equal((slong)size.letters, seen.letters);
    assert_int_equal((slong)size.prefixes, 1 + seen.prefixes);
    assert_minimal(dfa);
}

static void add_reverse_complements(wgf_interner *set)
{
    for (slong i = set->count - 1; i >= 0; i--) {
        wgf_id mirror[MOST_LETTERS];
        slong length = wgf_interner_length(set, i);
        for (slong k = 0; k < length; k++) {
            mirror[length - 1 - k] = DNA_SIZE - 1 - wgf_interner_key(set, i)[k];
        }
        wgf_intern(set, mirror, length);
    }
}

static void add_neighbours(wgf_interner *set)
{
    for (slong i = set->count - 1; i >= 0; i--) {
        slong length = wgf_interner_length(set, i);
        for (slong change = 0; change < length * DNA_SIZE; change++) {
            wgf_id word[MOST_LETTERS];
            memcpy(word, wgf_interner_key(set, i), (size_t)length * sizeof(wgf_id));
            word[change / DNA_SIZE] = (wgf_id)(change % DNA_SIZE);
            wgf_intern(set, word, length);
        }
    }
}

static void check_expression(expression *made, slong mismatches, bool both_strands,
                             wgf_context *ctx)
{
    wgf_alphabet *dna = NULL;
    assert_ok(wgf_alphabet_parse(&dna, "dna", ctx), ctx);
    wgf_patterns *patterns = wgf_patterns_new(dna);
    assert_ok(wgf_patterns_set_widening(patterns, mismatches, both_strands, ctx), ctx);
    wgf_status status = wgf_patterns_add(patterns, NULL, wgf_buffer_text(&made->text), ctx);
    if (wgf_interner_find(&made->words, &(wgf_id){0}, 0) != WGF_NONE) {
        assert_refused(status, WGF_BAD_INPUT, "empty word", ctx);
    } else {
        assert_ok(status, ctx);
        for (slong i = 0; i < mismatches; i++) {
            add_neighbours(&made->words);
        }
        if (both_strands) {
            add_reverse_complements(&made->words);
        }
        const wgf_dfa *dfa = NULL;
        assert_ok(wgf_patterns_dfa(&dfa, patterns, 0, ctx), ctx);
        assert_has_words(dfa, &made->words, ctx);
    }
    wgf_patterns_free(patterns);
    wgf_alphabet_free(dna);
}

static void random_expressions_have_their_words(void **state)
{
    test_random random = random_start(1);
    for (slong round = 0; round < test_rounds(3000); round++) {
        expression made = random_union(&random, MOST_LETTERS, 2);
        check_expression(&made, 0, false, *state);
        expression_clear(&made);
    }
}

static void mismatches_and_strands_add_their_words(void **state)
{
    test_random random = random_start(2);
    for (slong round = 0; round < test_rounds(400); round++) {
        expression made = random_union(&random, MOST_LETTERS, 2);
        check_expression(&made, round % 3, round % 2 == 0, *state);
        expression_clear(&made);
    }
}

static void lists_have_their_words(void **state)
{
    test_random random = random_start(6);
    for (slong round = 0; round < test_rounds(500); round++) {
        expression made = {0};
        for (slong left = random_between(&random, 1, 30); left > 0; left--) {
            wgf_id word[MOST_LETTERS];
            slong length = random_between(&random, 1, MOST_LETTERS);
            for (slong i = 0; i < length; i++) {
                word[i] = (wgf_id)random_between(&random, 0, round % DNA_SIZE);
                wgf_buffer_putc(&made.text, "ACGT"[word[i]]);
            }
            wgf_buffer_puts(&made.text, left > 1 ? "," : "");
            wgf_intern(&made.words, word, length);
        }
        check_expression(&made, 0, false, *state);
        expression_clear(&made);
    }
}

static wgf_dfa *compiled(const char *letters, const char *text, wgf_context *ctx)
{
    wgf_alphabet *alphabet = NULL;
    wgf_dfa *dfa = NULL;
    assert_ok(wgf_alphabet_parse(&alphabet, letters, ctx), ctx);
    assert_ok(parse_to_dfa(&dfa, text, alphabet, ctx), ctx);
    wgf_alphabet_free(alphabet);
    return dfa;
}

static void gaps_are_not_listed(void **state)
{
    wgf_dfa *dfa = compiled("dna", "A.{60}C", *state);
    wgf_language_size size = wgf_dfa_size(dfa);
    assert_int_equal(dfa->graph.states, 63);
    assert_true(size.words == 0x1p120);
    wgf_dfa_free(dfa);
}

static void long_words_and_long_lists_compile(void **state)
{
    enum {
        SIZE = 100000
    };
    wgf_buffer text = {0};
    for (int i = 0; i < SIZE; i++) {
        wgf_buffer_printf(&text, "%s%05d", i > 0 ? "," : "", (i * 7919) % SIZE);
    }
    wgf_dfa *dfa = compiled("0-9", wgf_buffer_text(&text), *state);
    assert_int_equal(dfa->graph.states, 6);
    assert_int_equal(dfa->graph.first[dfa->graph.states], 50);
    wgf_dfa_free(dfa);
    wgf_buffer_clear(&text);
    for (int i = 0; i < SIZE; i++) {
        wgf_buffer_putc(&text, i % 3 == 0 ? 'a' : 'b');
    }
    for (int alternatives = 1; alternatives <= 2; alternatives++) {
        dfa = compiled("ab", wgf_buffer_text(&text), *state);
        assert_int_equal(dfa->graph.states, SIZE + 1);
        assert_int_equal(dfa->shortest, alternatives == 1 ? SIZE : 1);
        wgf_dfa_free(dfa);
        wgf_buffer_puts(&text, ",b");
    }
    wgf_buffer_clear(&text);
}

/* Over {0, 1}: 0 and then an even number of 1s, by a cycle of four; or 1 and then a dead loop. */
static void only_useful_cycles_make_a_dfa_infinite(void **state)
{
    wgf_id moves[] = {0, 1, 5, 5, 1, 5, 0, 0, 1, 1, WGF_NONE, 6,        1, 1,
                      2, 2, 1, 3, 3, 1, 4, 4, 1, 1, 3,        WGF_NONE, 6};
    for (int looped = 0; looped < 2; looped++) {
        wgf_nfa nfa = {7, {moves, looped ? WGF_LENGTH(moves) : 12, 0}};
        wgf_dfa *dfa = NULL;
        assert_ok(wgf_dfa_from_nfa(&dfa, &nfa, 6, 2, *state), *state);
        assert_int_equal(wgf_dfa_is_finite(dfa), !looped);
        assert_int_equal(dfa->graph.states, looped ? 3 : 2);
        assert_int_equal(wgf_graph_arc_count(&dfa->graph), looped ? 3 : 1);
        wgf_dfa_free(dfa);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(random_expressions_have_their_words),
        TEST(mismatches_and_strands_add_their_words),
        TEST(lists_have_their_words),
        TEST(only_useful_cycles_make_a_dfa_infinite),
        TEST(gaps_are_not_listed),
        TEST(long_words_and_long_lists_compile),
    };
    return RUN_TESTS(tests);
}
