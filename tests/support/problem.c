#include "tests/support/problem.h"

#include <string.h>

#include <flint/fmpq_vec.h>

#include "lib/algebra/expression.h"
#include "lib/base/memory.h"
#include "lib/format/number.h"
#include "lib/io/files.h"

/* The next word of a list separated by spaces, for wgf_free, or NULL at the end. */
static char *next_word(const char **list)
{
    *list += strspn(*list, " ");
    slong length = (slong)strcspn(*list, " ");
    *list += length;
    return length > 0 ? wgf_copy_span(*list - length, length) : NULL;
}

static wgf_source *markov_source(const wgf_alphabet *alphabet, const char *list, wgf_context *ctx)
{
    slong room = (slong)strlen(list);
    fmpq *frequencies = _fmpq_vec_init(room);
    slong count = 0;
    for (char *word = NULL; (word = next_word(&list)) != NULL; wgf_free(word)) {
        assert_ok(wgf_parse_rational(frequencies + count++, word, ctx), ctx);
    }
    slong order = 0;
    slong words = wgf_alphabet_letters(alphabet);
    for (; words < count && order < count; order++) {
        words *= wgf_alphabet_letters(alphabet);
    }
    assert_int_equal(words, count);
    wgf_source *source = NULL;
    assert_ok(wgf_source_markov(&source, alphabet, order, frequencies, count, ctx), ctx);
    _fmpq_vec_clear(frequencies, room);
    return source;
}

static void choose_texts(problem *made, problem_text text, wgf_context *ctx)
{
    char *word = NULL;
    if (text.forbid != NULL) {
        made->forbidden = wgf_patterns_new(made->alphabet);
        for (; (word = next_word(&text.forbid)) != NULL; wgf_free(word)) {
            assert_ok(wgf_patterns_add(made->forbidden, NULL, word, ctx), ctx);
        }
        assert_ok(wgf_query_forbid(made->query, made->forbidden, ctx), ctx);
    }
    for (; text.match != NULL && (word = next_word(&text.match)) != NULL; wgf_free(word)) {
        assert_ok(wgf_query_match(made->query, word, ctx), ctx);
    }
    if (text.after != NULL) {
        assert_ok(wgf_query_after(made->query, text.after, ctx), ctx);
    }
}

problem problem_make(problem_text text)
{
    wgf_context *ctx = wgf_context_new();
    problem made = {0};
    assert_ok(text.alphabet != NULL ? wgf_alphabet_parse(&made.alphabet, text.alphabet, ctx)
                                    : wgf_alphabet_of_weights(&made.alphabet, text.weights, ctx),
              ctx);
    if (text.model != NULL) {
        assert_ok(wgf_source_of_string(&made.source, &made.alphabet, text.model, ctx), ctx);
    } else if (text.markov != NULL) {
        made.source = markov_source(made.alphabet, text.markov, ctx);
    } else if (text.weights != NULL) {
        assert_ok(wgf_source_parse(&made.source, made.alphabet, text.weights, ctx), ctx);
    } else {
        made.source = wgf_source_counting(made.alphabet);
    }
    made.patterns = wgf_patterns_new(made.alphabet);
    for (char *word = NULL; (word = next_word(&text.patterns)) != NULL; wgf_free(word)) {
        assert_ok(wgf_patterns_add(made.patterns, NULL, word, ctx), ctx);
    }
    assert_ok(wgf_query_new(&made.query, made.patterns, made.source, text.counting, ctx), ctx);
    choose_texts(&made, text, ctx);
    if (text.where != NULL) {
        assert_ok(wgf_query_where(made.query, text.where, ctx), ctx);
    }
    wgf_context_free(ctx);
    return made;
}

void problem_clear(problem *made)
{
    wgf_query_free(made->query);
    wgf_patterns_free(made->patterns);
    wgf_patterns_free(made->forbidden);
    wgf_source_free(made->source);
    wgf_alphabet_free(made->alphabet);
    *made = (problem){0};
}

/* A random problem in the making. */
typedef struct {
    problem_storage *storage;
    problem_text text;
    unsigned features;
    test_random *random;
    slong letters;
    slong counts;
} draft;

static slong draw(draft *made, slong least, slong most)
{
    return random_between(made->random, least, most);
}

/* True once in `odds` times if the feature is allowed. */
static bool chance(draft *made, problem_feature feature, slong odds)
{
    return (made->features & feature) != 0 && draw(made, 1, odds) == 1;
}

static const char *store(char *room, size_t size, wgf_buffer *text)
{
    assert_true((size_t)text->length < size);
    memcpy(room, wgf_buffer_text(text), (size_t)text->length + 1);
    wgf_buffer_clear(text);
    return room;
}

static void put_word(wgf_buffer *text, draft *made)
{
    static const char *const motifs[] = {".", "[ab]", "[^a]", "(a|bb)", "b{1,2}", "a?", ".?"};
    enum {
        NEVER_EMPTY = 5
    };
    slong length = draw(made, 1, 4);
    for (slong i = 0; i < length; i++) {
        if (chance(made, WITH_MOTIFS, 5)) {
            slong choices = i == 0 ? NEVER_EMPTY : WGF_LENGTH(motifs);
            wgf_buffer_puts(text, motifs[draw(made, 0, choices - 1)]);
        } else {
            /* Favouring a makes overlaps and inclusions common. */
            slong letter = draw(made, -1, made->letters - 1);
            wgf_buffer_putc(text, (char)('a' + FLINT_MAX(0, letter)));
        }
    }
}

static void draw_patterns(draft *made)
{
    wgf_buffer text = {0};
    made->counts = draw(made, 1, 3);
    for (slong i = 0; i < made->counts; i++) {
        wgf_buffer_puts(&text, i > 0 ? " " : "");
        put_word(&text, made);
        if (draw(made, 1, 3) == 1) {
            wgf_buffer_putc(&text, ',');
            put_word(&text, made);
        }
    }
    made->text.patterns = store(made->storage->patterns, sizeof made->storage->patterns, &text);
}

static void draw_markov(draft *made)
{
    wgf_buffer text = {0};
    slong words = (slong)n_pow((ulong)made->letters, (ulong)draw(made, 2, 3));
    slong positive = draw(made, 0, words - 1);
    for (slong i = 0; i < words; i++) {
        wgf_buffer_printf(&text, "%s%ld", i > 0 ? " " : "", draw(made, i == positive, 4));
    }
    made->text.markov = store(made->storage->markov, sizeof made->storage->markov, &text);
}

/* The last letter takes what remains, so the weights are always probabilities. */
static void draw_source(draft *made)
{
    static const char *const symbolic[] = {"a=p", "a=1/(1+p)", "a=p,b=q", "a=p/2,b=1/2"};
    wgf_buffer text = {0};
    if (chance(made, WITH_MARKOV, 3)) {
        draw_markov(made);
        return;
    }
    if (chance(made, WITH_SYMBOLS, 3)) {
        wgf_buffer_puts(&text, symbolic[draw(made, 0, made->letters == 2 ? 1 : 3)]);
    } else if (chance(made, WITH_WEIGHTS, 2)) {
        slong parts = draw(made, 2, 7);
        slong first = draw(made, 0, parts);
        wgf_buffer_printf(&text, "a=%ld/%ld", first, parts);
        if (made->letters == 3) {
            wgf_buffer_printf(&text, ",b=%ld/%ld", draw(made, 0, parts - first), parts);
        }
    } else {
        return;
    }
    made->text.weights = store(made->storage->weights, sizeof made->storage->weights, &text);
}

static void draw_counting(draft *made)
{
    if (chance(made, WITH_COUNTING, 4)) {
        made->text.counting |= WGF_COUNT_TOTAL;
        made->counts = 1;
    }
    if (chance(made, WITH_COUNTING, 4)) {
        made->text.counting |= WGF_COUNT_POSITIONS;
    }
    if (chance(made, WITH_RINGS, 3)) {
        made->text.counting |= WGF_COUNT_CIRCULAR;
    } else if (chance(made, WITH_COUNTING, 4)) {
        made->text.counting |= WGF_COUNT_NON_OVERLAPPING;
    }
}

static void put_condition(wgf_buffer *text, draft *made, bool compares)
{
    static const char *const relations[] = {"=", "!=", "<", "<=", ">", ">="};
    const char *relation = relations[draw(made, 0, WGF_LENGTH(relations) - 1)];
    slong count = draw(made, 1, made->counts);
    slong other = count % made->counts + 1;
    slong number = draw(made, 0, 2);
    if (compares) {
        wgf_buffer_printf(text, "x%ld%sx%ld+%ld", count, relation, other, number / 2);
    } else if (draw(made, 1, 4) == 1) {
        wgf_buffer_printf(text, "x%ld%%%ld=%ld", count, FLINT_MAX(2, number + 1), number);
    } else if (other != count && draw(made, 1, 4) == 1) {
        wgf_buffer_printf(text, "x%ld+2*x%ld%s%ld", count, other, relation, number + 1);
    } else {
        wgf_buffer_printf(text, "x%ld%s%ld", count, relation, number);
    }
}

static void draw_conditions(draft *made)
{
    if (chance(made, WITH_CONDITIONS, 8)) {
        made->text.counting |= WGF_COUNT_AVOID;
        return;
    }
    wgf_buffer text = {0};
    if (made->counts > 1 && chance(made, WITH_COMPARISONS, 3)) {
        put_condition(&text, made, true);
    }
    for (int i = 0; i < 2 && chance(made, WITH_CONDITIONS, 2 + i); i++) {
        wgf_buffer_puts(&text, text.length > 0 ? "," : "");
        put_condition(&text, made, false);
    }
    if (text.length > 0) {
        made->text.where = store(made->storage->where, sizeof made->storage->where, &text);
    }
}

problem_text problem_random(problem_storage *storage, unsigned features, test_random *random)
{
    draft made = {.storage = storage, .features = features, .random = random};
    made.letters = draw(&made, 1, 3) == 1 ? 3 : 2;
    snprintf(storage->alphabet, sizeof storage->alphabet, "%.*s", (int)made.letters, "abc");
    made.text.alphabet = storage->alphabet;
    draw_patterns(&made);
    draw_source(&made);
    draw_counting(&made);
    draw_conditions(&made);
    return made.text;
}

static const char *or_none(const char *text)
{
    return text != NULL ? text : "none";
}

void problem_print(problem_text text)
{
    print_error("alphabet %s; patterns %s; weights %s; markov %s; counting %u; where %s\n",
                or_none(text.alphabet), text.patterns, or_none(text.weights), or_none(text.markov),
                text.counting, or_none(text.where));
    if (text.forbid != NULL || text.match != NULL || text.after != NULL) {
        print_error("forbid %s; match %s; after %s\n", or_none(text.forbid), or_none(text.match),
                    or_none(text.after));
    }
    if (text.model != NULL) {
        print_error("model:\n%s", text.model);
    }
}

void assert_formula(const wgf_formula *formula, const char *wanted)
{
    assert_non_null(formula);
    wgf_context *ctx = wgf_context_new();
    wgf_context_set_limit(ctx, WGF_LIMIT_TERMS, WORD_MAX);
    wgf_formula *parsed = NULL;
    assert_ok(wgf_parse_expression(&parsed, wanted, formula->ring, ctx), ctx);
    bool equal = wgf_formula_equal(formula, parsed);
    if (!equal) {
        wgf_buffer found = {0};
        wgf_buffer_put_expression(&found, formula);
        print_error("found  %s\nwanted %s\n", wgf_buffer_text(&found), wanted);
        wgf_buffer_clear(&found);
    }
    wgf_formula_free(parsed);
    wgf_context_free(ctx);
    assert_true(equal);
}

wgf_status parse_to_dfa(wgf_dfa **dfa, const char *text, const wgf_alphabet *alphabet,
                        wgf_context *ctx)
{
    wgf_regex *regex = NULL;
    wgf_status status = wgf_parse_pattern(&regex, text, alphabet, ctx);
    status = status == WGF_OK ? wgf_regex_dfa(dfa, regex, ctx) : status;
    wgf_regex_free(regex);
    return status;
}
