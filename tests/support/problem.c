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

static wgf_patterns *new_list(const wgf_alphabet *alphabet, problem_text text, wgf_context *ctx)
{
    wgf_patterns *list = wgf_patterns_new(alphabet);
    assert_ok(wgf_patterns_set_widening(list, text.mismatches, text.both_strands, ctx), ctx);
    return list;
}

static void choose_texts(problem *made, problem_text text, wgf_context *ctx)
{
    char *word = NULL;
    if (text.forbid != NULL) {
        made->forbidden = new_list(made->alphabet, text, ctx);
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
    made.patterns = new_list(made.alphabet, text, ctx);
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
