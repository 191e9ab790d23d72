/* Recursive descent from a pattern's text to a nondeterministic automaton. Each part is built
 * onward from the state `at`, with no move back into that state and none out of the part's end, so
 * a part can be copied, or skipped by an empty move. Only parentheses recurse. */
#include "lib/pattern/syntax.h"

#include <string.h>

#include "lib/pattern/nfa.h"

#define DIGITS "0123456789"

typedef struct {
    const char *next;
    const wgf_alphabet *alphabet;
    wgf_nfa nfa;
    wgf_id at;
    slong depth;
    bool hyphenated; /* PROSITE's separator was seen, so a last period only ends the pattern */
    wgf_ids letters;
    wgf_context *ctx;
} pattern_parser;

static bool is_one_of(char c, const char *set)
{
    return c != '\0' && strchr(set, c) != NULL;
}

static bool is_biological(const pattern_parser *in)
{
    return in->alphabet->kind != WGF_ALPHABET_PLAIN;
}

static const char *after_spaces(const pattern_parser *in, const char *text)
{
    bool are_letters = *text == ' ' && wgf_alphabet_find(in->alphabet, ' ') != WGF_NONE;
    return are_letters ? text : text + strspn(text, " ");
}

static bool ends_sequence(const pattern_parser *in, const char *text)
{
    text = after_spaces(in, text);
    return *text == '\0' || is_one_of(*text, ",|)");
}

/* The length of an enzyme's cut mark, such as ^ or (1/5) or (-5/-1), or 0. */
static size_t cut_mark_length(const pattern_parser *in)
{
    const char *text = in->next;
    if (!wgf_alphabet_is_nucleic(in->alphabet) || !is_one_of(*text, "^_(")) {
        return 0;
    }
    if (*text != '(') {
        return 1;
    }
    for (const char *closer = "/)"; *closer != '\0'; closer++) {
        text += 1 + (text[1] == '-');
        size_t digits = strspn(text, DIGITS);
        text += digits;
        if (digits == 0 || *text != *closer) {
            return 0;
        }
    }
    return (size_t)(text + 1 - in->next);
}

/* Over biological alphabets {P} is a class and (2,4) a repeat, as in PROSITE. */
static bool starts_repeat(const pattern_parser *in)
{
    const char *text = in->next;
    if (*text == '{') {
        return !is_biological(in) || is_one_of(text[1], DIGITS ",");
    }
    if (*text == '(') {
        return is_biological(in) && is_one_of(text[1], DIGITS) && cut_mark_length(in) == 0;
    }
    return is_one_of(*text, "?*+");
}

static bool scan_count(double *count, pattern_parser *in)
{
    const char *start = in->next;
    for (*count = 0; is_one_of(*in->next, DIGITS); in->next++) {
        *count = FLINT_MIN(10 * *count + (*in->next - '0'), 1e100);
    }
    return in->next > start;
}

static wgf_status scan_repeat(wgf_repeat *times, pattern_parser *in)
{
    char opener = *in->next++;
    *times = (wgf_repeat){0, 1};
    if (opener == '?') {
        return WGF_OK;
    }
    if (opener == '*' || opener == '+') {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "'%c' repeats without bound, but a pattern is a finite "
                        "set of words" WGF_REMEDY
                        "give a bound, as in {%d,5}, or write \\%c for a letter",
                        opener, opener == '+', opener);
    }
    char closer = opener == '{' ? '}' : ')';
    bool bounded = scan_count(&times->least, in);
    times->most = times->least;
    if (*in->next == ',') {
        in->next = after_spaces(in, in->next + 1);
        bounded = scan_count(&times->most, in);
    }
    if (!bounded || *in->next != closer) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "a repeat needs a number or two bounds, since a pattern is a finite set of "
                        "words" WGF_REMEDY "write it like %c3%c or %c2,4%c",
                        opener, closer, opener, closer);
    }
    in->next++;
    if (times->most < times->least) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "a repeat runs backwards, from %.0f to %.0f" WGF_REMEDY
                        "put the smaller bound first",
                        times->least, times->most);
    }
    return WGF_OK;
}

static wgf_status parse_union(pattern_parser *in);

static wgf_status parse_group(pattern_parser *in)
{
    in->next++;
    in->depth++;
    wgf_status status = wgf_check(in->ctx, WGF_LIMIT_NESTING, (double)in->depth, "the pattern",
                                  "use fewer parentheses");
    if (status == WGF_OK) {
        status = parse_union(in);
    }
    if (status == WGF_OK && *in->next++ != ')') {
        return wgf_fail(in->ctx, WGF_BAD_INPUT, "a '(' is never closed" WGF_REMEDY "add ')'");
    }
    in->depth--;
    return status;
}

static wgf_status refuse_operator(const pattern_parser *in, const char *fault)
{
    return wgf_fail(in->ctx, WGF_BAD_INPUT,
                    "'%c' %s" WGF_REMEDY "remove it, or write \\%c for a letter", *in->next, fault,
                    *in->next);
}

static wgf_status parse_atom(pattern_parser *in)
{
    if (starts_repeat(in)) {
        return refuse_operator(in, "starts a repeat, but follows nothing that it can repeat");
    }
    if (is_one_of(*in->next, "]}")) {
        return refuse_operator(in, "closes nothing");
    }
    if (*in->next == '(') {
        return parse_group(in);
    }
    wgf_status status = wgf_scan_letters(&in->letters, &in->next, in->alphabet, in->ctx);
    if (status == WGF_OK) {
        status = wgf_nfa_check_room(&in->nfa, 1, (double)in->letters.length, in->ctx);
    }
    if (status == WGF_OK) {
        wgf_id target = wgf_nfa_add_state(&in->nfa);
        for (slong i = 0; i < in->letters.length; i++) {
            wgf_nfa_add_move(&in->nfa, in->at, in->letters.items[i], target);
        }
        in->at = target;
    }
    return status;
}

/* An atom, its repeat, and PROSITE's hyphen or period after it. */
static wgf_status parse_element(pattern_parser *in)
{
    wgf_nfa_part atom = {in->at, in->nfa.states, in->nfa.moves.length};
    wgf_status status = parse_atom(in);
    if (status == WGF_OK && starts_repeat(in)) {
        wgf_repeat times;
        status = scan_repeat(&times, in);
        if (status == WGF_OK) {
            status = wgf_nfa_repeat(&in->nfa, &in->at, atom, times, in->ctx);
        }
    }
    if (status != WGF_OK || !is_biological(in)) {
        return status;
    }
    if (*in->next == '-' && !ends_sequence(in, in->next + 1)) {
        in->hyphenated = true;
        in->next++;
    } else if (*in->next == '.' && in->hyphenated && in->depth == 0 &&
               ends_sequence(in, in->next + 1)) {
        in->next++;
    }
    return WGF_OK;
}

static wgf_status parse_sequence(pattern_parser *in)
{
    wgf_status status = WGF_OK;
    in->hyphenated &= in->depth > 0;
    in->next = after_spaces(in, in->next);
    while (status == WGF_OK && !ends_sequence(in, in->next)) {
        size_t cut_mark = cut_mark_length(in);
        in->next += cut_mark;
        if (cut_mark == 0) {
            status = parse_element(in);
        }
    }
    if (status == WGF_OK) {
        in->next = after_spaces(in, in->next);
    }
    return status;
}

static wgf_status parse_union(pattern_parser *in)
{
    wgf_id entry = in->at;
    wgf_status status = parse_sequence(in);
    if (status != WGF_OK || !is_one_of(*in->next, ",|")) {
        return status;
    }
    wgf_id exit = wgf_nfa_add_state(&in->nfa);
    wgf_nfa_add_move(&in->nfa, in->at, WGF_NONE, exit);
    while (status == WGF_OK && is_one_of(*in->next, ",|")) {
        in->next++;
        in->at = entry;
        status = parse_sequence(in);
        wgf_nfa_add_move(&in->nfa, in->at, WGF_NONE, exit);
    }
    in->at = exit;
    return status;
}

static wgf_status compile(wgf_regex **regex, pattern_parser *in)
{
    if (wgf_utf8_length(in->next) < 0) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "it is not valid UTF-8" WGF_REMEDY "convert it first");
    }
    in->at = wgf_nfa_add_state(&in->nfa);
    wgf_status status = parse_union(in);
    if (status != WGF_OK) {
        return status;
    }
    if (*in->next != '\0') {
        return refuse_operator(in, "closes nothing");
    }
    *regex = WGF_NEW(wgf_regex, 1);
    (*regex)->alphabet = in->alphabet;
    status = wgf_nfa_graph(&(*regex)->nfa, &in->nfa, in->at, in->ctx);
    status = status == WGF_OK ? wgf_graph_trim(&(*regex)->nfa, in->ctx) : status;
    return status == WGF_OK ? wgf_regex_measure(*regex, in->ctx) : status;
}

wgf_status wgf_parse_pattern(wgf_regex **regex, const char *text, const wgf_alphabet *alphabet,
                             wgf_context *ctx)
{
    pattern_parser in = {.next = text, .alphabet = alphabet, .ctx = ctx};
    wgf_dfa *listed = NULL;
    wgf_regex *words = NULL;
    wgf_status status = wgf_parse_word_list(&listed, text, alphabet, ctx);
    if (status == WGF_OK && listed != NULL) {
        words = wgf_regex_of_dfa(listed, alphabet);
    } else if (status == WGF_OK) {
        status = compile(&words, &in);
    }
    wgf_ids_clear(&in.nfa.moves);
    wgf_ids_clear(&in.letters);
    if (status == WGF_OK && words->paths > 0 && words->shortest == 0) {
        status = wgf_fail(ctx, WGF_BAD_INPUT,
                          "it holds the empty word" WGF_REMEDY
                          "give each alternative at least one letter");
    } else if (status == WGF_OK && words->paths == 0) {
        status = wgf_fail(ctx, WGF_BAD_INPUT,
                          "it has no word, since a class leaves out every letter" WGF_REMEDY
                          "widen the class");
    }
    if (status != WGF_OK) {
        wgf_regex_free(words);
        return status;
    }
    *regex = words;
    return WGF_OK;
}
