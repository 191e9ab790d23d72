/* Recursive descent from a pattern's text to a nondeterministic automaton. Each part is built
 * onward from the state `at`, with no move back into that state and none out of the part's end, so
 * a part can be copied, or skipped by an empty move. Only parentheses recurse. */
#include "lib/pattern/parser.h"

#include <math.h>
#include <string.h>

#include "lib/pattern/expand.h"
#include "lib/pattern/syntax.h"

#define DIGITS "0123456789"

typedef enum {
    GROUP_OPEN,
    GROUP_BOUNDED,
    GROUP_UNBOUNDED
} group_state;

typedef struct {
    const char *text;
    const char *next; /* after WGF_BAD_INPUT, the place of the fault */
    const wgf_alphabet *alphabet;
    wgf_nfa nfa;
    wgf_id at;
    slong depth;
    bool hyphenated; /* PROSITE's separator was seen, so a last period only ends the pattern */
    wgf_ids labels;
    slong stars; /* repeats without bound, so far */
    bool start_anchor;
    bool end_anchor;
    bool captures;      /* the text may have back-references, so the ends of groups are labelled */
    wgf_ids groups;     /* the group_state of each, in the order of their '(' */
    wgf_ids references; /* the group of each, from 0 */
    wgf_ids reference_offsets;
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

/* {3} or {2,4}, in which either bound may be left out, or the same in parentheses. */
static wgf_status scan_bounds(wgf_repeat *times, pattern_parser *in)
{
    const char *start = in->next++;
    char closer = *start == '{' ? '}' : ')';
    bool has_number = scan_count(&times->least, in);
    times->most = times->least;
    if (*in->next == ',') {
        in->next = after_spaces(in, in->next + 1);
        bool is_bounded = scan_count(&times->most, in);
        times->most = is_bounded ? times->most : HUGE_VAL;
        has_number |= is_bounded;
    }
    if (!has_number || *in->next++ != closer) {
        in->next = start;
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "a repeat needs a number or two bounds" WGF_REMEDY
                        "write it like %c3%c, %c2,4%c or %c2,%c",
                        *start, closer, *start, closer, *start, closer);
    }
    if (times->most < times->least) {
        in->next = start;
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "a repeat runs backwards, from %.0f to %.0f" WGF_REMEDY
                        "put the smaller bound first",
                        times->least, times->most);
    }
    return WGF_OK;
}

static wgf_status scan_repeat(wgf_repeat *times, pattern_parser *in)
{
    wgf_status status = WGF_OK;
    if (is_one_of(*in->next, "?*+")) {
        *times = (wgf_repeat){*in->next == '+', *in->next == '?' ? 1 : HUGE_VAL};
        in->next++;
    } else {
        status = scan_bounds(times, in);
    }
    if (status != WGF_OK || !starts_repeat(in)) {
        return status;
    }
    if (is_one_of(*in->next, "?+")) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "'%c' would make a repeat %s, which has no meaning where all matches "
                        "count" WGF_REMEDY
                        "remove it, or put the repeat in parentheses to repeat it",
                        *in->next, *in->next == '?' ? "lazy" : "possessive");
    }
    return wgf_fail(in->ctx, WGF_BAD_INPUT,
                    "'%c' repeats a repeat" WGF_REMEDY "remove it, or put the first in parentheses",
                    *in->next);
}

/* Moves on to a new state, by any of these labels. */
static wgf_status advance(pattern_parser *in, const wgf_id *labels, slong count)
{
    wgf_status status = wgf_nfa_check_room(&in->nfa, 1, (double)count, in->ctx);
    if (status == WGF_OK) {
        wgf_id target = wgf_nfa_add_state(&in->nfa);
        for (slong i = 0; i < count; i++) {
            wgf_nfa_add_move(&in->nfa, in->at, labels[i], target);
            in->start_anchor |= labels[i] == WGF_AT_START;
            in->end_anchor |= labels[i] == WGF_AT_END;
        }
        in->at = target;
    }
    return status;
}

static wgf_status capture(pattern_parser *in, wgf_capture_kind kind, slong number)
{
    return in->captures ? advance(in, (const wgf_id[]){wgf_capture_label(kind, number)}, 1)
                        : WGF_OK;
}

static wgf_status parse_union(pattern_parser *in);

static wgf_status parse_numbered_union(pattern_parser *in)
{
    slong group = in->groups.length;
    slong stars = in->stars;
    wgf_ids_push(&in->groups, GROUP_OPEN);
    wgf_status status = capture(in, WGF_GROUP_OPENS, group);
    status = status == WGF_OK ? parse_union(in) : status;
    in->groups.items[group] = in->stars > stars ? GROUP_UNBOUNDED : GROUP_BOUNDED;
    return status == WGF_OK ? capture(in, WGF_GROUP_CLOSES, group) : status;
}

/* What starts with "(?", other than a group without a number. */
static wgf_status refuse_extension(const pattern_parser *in)
{
    bool looks_behind = in->next[2] == '<';
    if (is_one_of(in->next[2 + looks_behind], "=!")) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "'%.*s' starts a %s, which patterns do not have" WGF_REMEDY
                        "write the context into the pattern, as in a([^b]|$) for a(?!b); matches "
                        "may overlap anyway",
                        3 + looks_behind, in->next, looks_behind ? "lookbehind" : "lookahead");
    }
    return wgf_fail(in->ctx, WGF_BAD_INPUT,
                    "'(?' starts a flag or a named group, which patterns do not have" WGF_REMEDY
                    "write a group as (ab) or (?:ab), and \\? for a letter");
}

static wgf_status parse_group(pattern_parser *in)
{
    const char *start = in->next;
    bool is_numbered = start[1] != '?';
    if (!is_numbered && start[2] != ':') {
        return refuse_extension(in);
    }
    in->next += is_numbered ? 1 : 3;
    in->depth++;
    wgf_status status = wgf_check(in->ctx, WGF_LIMIT_NESTING, (double)in->depth, "the pattern",
                                  "use fewer parentheses");
    if (status == WGF_OK) {
        status = is_numbered ? parse_numbered_union(in) : parse_union(in);
    }
    if (status == WGF_OK && *in->next++ != ')') {
        in->next = start;
        return wgf_fail(in->ctx, WGF_BAD_INPUT, "a '(' is never closed" WGF_REMEDY "add ')'");
    }
    in->depth--;
    return status;
}

static wgf_status check_referred_group(const pattern_parser *in, double number)
{
    if (number < 1 || number > (double)in->groups.length) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "there is no group %.0f before this back-reference" WGF_REMEDY
                        "number the groups from 1, by their '('",
                        number);
    }
    wgf_id state = in->groups.items[(slong)number - 1];
    if (state == GROUP_OPEN) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "a back-reference lies inside its own group %.0f" WGF_REMEDY
                        "put it after the ')'",
                        number);
    }
    if (state == GROUP_UNBOUNDED) {
        return wgf_fail(
            in->ctx, WGF_BAD_INPUT,
            "a back-reference is to group %.0f, whose length is unbounded, so no finite "
            "automaton can remember it" WGF_REMEDY "bound its repeats, as in {1,5}",
            number);
    }
    return WGF_OK;
}

static wgf_status parse_reference(pattern_parser *in)
{
    const char *start = in->next;
    double number = start[1] - '0';
    bool is_long = start[1] == 'k';
    in->next += is_long ? 3 : 2;
    wgf_status status = is_long && !(scan_count(&number, in) && *in->next++ == '>')
                            ? wgf_fail(in->ctx, WGF_BAD_INPUT,
                                       "a back-reference needs the number of a group" WGF_REMEDY
                                       "write it like \\k<1>")
                            : check_referred_group(in, number);
    if (status != WGF_OK) {
        in->next = start;
        return status;
    }
    wgf_ids_push(&in->references, (wgf_id)number - 1);
    wgf_ids_push(&in->reference_offsets, (wgf_id)(start - in->text));
    return capture(in, WGF_REFERENCE, in->references.length - 1);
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
    if (wgf_starts_reference(in->next, in->alphabet)) {
        return parse_reference(in);
    }
    wgf_status status = wgf_scan_labels(&in->labels, &in->next, in->alphabet, in->ctx);
    return status == WGF_OK ? advance(in, in->labels.items, in->labels.length) : status;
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
            in->stars += isinf(times.most) != 0;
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

static bool may_refer(const char *text, const wgf_alphabet *alphabet)
{
    while ((text = strchr(text, '\\')) != NULL && !wgf_starts_reference(text, alphabet)) {
        text += text[1] != '\0' ? 2 : 1;
    }
    return text != NULL;
}

/* Sets the automaton of the text, with its references spelt out. It is to be cleared whatever the
 * status. */
static wgf_status parse_graph(wgf_graph *graph, pattern_parser *in)
{
    in->captures = may_refer(in->text, in->alphabet);
    in->at = wgf_nfa_add_state(&in->nfa);
    wgf_status status = parse_union(in);
    if (status == WGF_OK && *in->next != '\0') {
        status = refuse_operator(in, "closes nothing");
    }
    status = status == WGF_OK ? wgf_nfa_graph(graph, &in->nfa, in->at, in->ctx) : status;
    wgf_id unmatched = WGF_NONE;
    if (status == WGF_OK && in->captures) {
        status = wgf_expand_references(graph, &unmatched, &in->references, in->ctx);
    }
    if (status == WGF_OK && unmatched != WGF_NONE) {
        in->next = in->text + in->reference_offsets.items[unmatched];
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "a back-reference is to group %d, which is always unmatched "
                        "there" WGF_REMEDY "put both in the same alternative",
                        in->references.items[unmatched] + 1);
    }
    return status;
}

/* Adds to the cause the position of the fault, in characters from 1. */
static void add_position(const pattern_parser *in)
{
    const char *message = wgf_context_error(in->ctx)->marked;
    const char *remedy = strstr(message, WGF_REMEDY);
    slong position = 1 + wgf_utf8_length(in->text) - wgf_utf8_length(in->next);
    wgf_set_message(in->ctx, "%.*s (at position %ld)%s", (int)(remedy - message), message, position,
                    remedy);
}

wgf_status wgf_parse_nfa(wgf_regex *regex, const char *text, wgf_context *ctx)
{
    if (wgf_utf8_length(text) < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "it is not valid UTF-8" WGF_REMEDY "convert it first");
    }
    pattern_parser in = {.text = text, .next = text, .alphabet = regex->alphabet, .ctx = ctx};
    wgf_status status = parse_graph(&regex->nfa, &in);
    if (status == WGF_BAD_INPUT) {
        add_position(&in);
    }
    regex->start_anchor = in.start_anchor;
    regex->end_anchor = in.end_anchor;
    regex->by_ends = wgf_regex_is_anchored(regex) || in.stars > 0;
    wgf_ids_clear(&in.nfa.moves);
    wgf_ids_clear(&in.labels);
    wgf_ids_clear(&in.groups);
    wgf_ids_clear(&in.references);
    wgf_ids_clear(&in.reference_offsets);
    return status;
}
