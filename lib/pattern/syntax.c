/* From a pattern's text to its wgf_regex. A list of words goes straight to a DFA. Any other text is
 * parsed, and its automaton is trimmed, checked against its anchors, and measured. */
#include "lib/pattern/syntax.h"

#include "lib/pattern/expand.h"
#include "lib/pattern/parser.h"
#include "lib/pattern/search.h"

/* Drops what lies on no word, and refuses an automaton of which nothing is left. */
static wgf_status trim(wgf_graph *nfa, const char *fault, wgf_context *ctx)
{
    wgf_status status = wgf_graph_trim(nfa, ctx);
    bool is_empty = status == WGF_OK && nfa->colours[0] == 0 && wgf_graph_arc_count(nfa) == 0;
    return is_empty ? wgf_fail(ctx, WGF_BAD_INPUT, "it has no word, since %s", fault) : status;
}

static wgf_status compile(wgf_regex *regex, const char *text, wgf_context *ctx)
{
    wgf_status status = wgf_parse_nfa(regex, text, ctx);
    if (status == WGF_OK) {
        status =
            trim(&regex->nfa, "a class leaves out every letter" WGF_REMEDY "widen the class", ctx);
    }
    if (status == WGF_OK && wgf_regex_is_anchored(regex)) {
        status = wgf_expand_anchors(&regex->nfa, ctx);
    }
    if (status == WGF_OK && wgf_regex_is_anchored(regex)) {
        status = trim(&regex->nfa,
                      "a letter comes before a start anchor or after an end anchor" WGF_REMEDY
                      "move the anchor",
                      ctx);
    }
    return status == WGF_OK ? wgf_regex_measure(regex, ctx) : status;
}

/* Sets the expression, which may hold the empty word, and is to be freed whatever the status. */
wgf_status wgf_parse_regex(wgf_regex **regex, const char *text, const wgf_alphabet *alphabet,
                           wgf_context *ctx)
{
    wgf_dfa *listed = NULL;
    wgf_status status = wgf_parse_word_list(&listed, text, alphabet, ctx);
    if (status == WGF_OK && listed != NULL) {
        *regex = wgf_regex_of_dfa(listed, alphabet);
    } else if (status == WGF_OK) {
        *regex = WGF_NEW(wgf_regex, 1);
        (*regex)->alphabet = alphabet;
        status = compile(*regex, text, ctx);
    }
    return status;
}

wgf_status wgf_parse_pattern(wgf_regex **regex, const char *text, const wgf_alphabet *alphabet,
                             wgf_context *ctx)
{
    wgf_regex *words = NULL;
    wgf_status status = wgf_parse_regex(&words, text, alphabet, ctx);
    if (status == WGF_OK && words->shortest == 0) {
        status = wgf_fail(ctx, WGF_BAD_INPUT,
                          "it holds the empty word" WGF_REMEDY
                          "give each alternative at least one letter%s",
                          words->longest == WORD_MAX ? ", as with + for *" : "");
    }
    if (status != WGF_OK) {
        wgf_regex_free(words);
        return status;
    }
    *regex = words;
    return WGF_OK;
}

wgf_status wgf_parse_texts(wgf_dfa **dfa, const char *text, const wgf_alphabet *alphabet,
                           wgf_context *ctx)
{
    wgf_regex *regex = NULL;
    wgf_status status = wgf_parse_regex(&regex, text, alphabet, ctx);
    if (status == WGF_OK) {
        wgf_note_readings(&(unsigned){0}, text, alphabet, ctx);
        status = wgf_whole_text_dfa(dfa, &regex->nfa, alphabet->size, ctx);
    }
    wgf_regex_free(regex);
    return status;
}
