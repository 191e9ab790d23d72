#include "lib/model/condition/linear.h"

#include "lib/base/ascii.h"
#include "lib/format/number.h"

/* These keep a counter within a machine word on any text short enough to be read. */
#define LARGEST_FACTOR WORD(1000000)
#define LARGEST_CONSTANT WORD(1000000000000000000)

typedef struct {
    const char *next;
    const wgf_query *query;
    wgf_context *ctx;
} side_parser;

/* The longest name found so far at the parser's place. */
typedef struct {
    size_t length;
    slong count;
    bool ambiguous;
} name_match;

static char peek(side_parser *in)
{
    in->next += strspn(in->next, " ");
    return *in->next;
}

static bool take(side_parser *in, char wanted)
{
    bool found = peek(in) == wanted;
    in->next += found;
    return found;
}

static bool ends_name(char c)
{
    return strchr(" ,=!<>+-*%()", c) != NULL;
}

/* Names may hold operators, as "-35box" does, so the longest one wins. */
static void offer_name(name_match *best, const char *text, const char *name, slong count)
{
    size_t length = strlen(name);
    if (name[strspn(name, WGF_DIGITS)] == '\0' || length < best->length ||
        strncmp(text, name, length) != 0 || !ends_name(text[length])) {
        return;
    }
    best->ambiguous = length == best->length && (best->ambiguous || best->count != count);
    best->length = length;
    best->count = count;
}

static name_match match_name(const side_parser *in)
{
    const wgf_query *query = in->query;
    name_match named = {0};
    name_match spelt = {0}; /* by a pattern's text, which loses a tie with a name or a variable */
    for (slong count = 0; count < query->count_number; count++) {
        const char *name = wgf_query_name(query, count);
        offer_name(&named, in->next, wgf_query_variable(query, count), count);
        if (query->patterns->count == 0 || name != query->patterns->items[count].text) {
            offer_name(&named, in->next, name, count);
        } else if (strchr(name, ',') == NULL) {
            offer_name(&spelt, in->next, name, count);
        }
    }
    if (query->count_number == 1) {
        offer_name(&named, in->next, "x1", 0);
    }
    return spelt.length > named.length ? spelt : named;
}

static wgf_status refuse_name(const side_parser *in)
{
    slong length = 0;
    while (!ends_name(in->next[length])) {
        length++;
    }
    if (length == 0) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "a count or a number is missing" WGF_REMEDY
                        "write it like x=1, x1>x2 or x%%2=0");
    }
    char *name = wgf_copy_span(in->next, length);
    wgf_excerpt shown = wgf_excerpt_of(name);
    bool is_connective =
        name[0] == '|' || name[0] == '&' || strcmp(name, "OR") == 0 || strcmp(name, "AND") == 0;
    wgf_free(name);
    if (is_connective) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "'%s' is not a count" WGF_REMEDY
                        "join conditions with the words 'or' and 'and'",
                        shown.text);
    }
    if (in->query->count_number == 0) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "'%s' is not a count, since no pattern is counted" WGF_REMEDY "give one",
                        shown.text);
    }
    if (in->query->count_number == 1) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "'%s' is not a count" WGF_REMEDY "the only one is x", shown.text);
    }
    return wgf_fail(in->ctx, WGF_BAD_INPUT,
                    "'%s' is not a count" WGF_REMEDY
                    "use x1 to x%ld or a pattern's name, or add %s to make x their sum",
                    shown.text, in->query->count_number, WGF_OPTION("total"));
}

static wgf_status parse_count(slong *count, side_parser *in)
{
    peek(in);
    name_match match = match_name(in);
    if (match.length == 0) {
        return refuse_name(in);
    }
    if (match.ambiguous) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "'%.*s' names more than one count" WGF_REMEDY
                        "give the patterns other names",
                        (int)match.length, in->next);
    }
    in->next += match.length;
    *count = match.count;
    return WGF_OK;
}

static wgf_status parse_number(slong *value, slong least, slong most, side_parser *in)
{
    peek(in);
    size_t length = strspn(in->next, WGF_DIGITS "_.^");
    if (in->next[length] == 'e' && strspn(in->next + length + 1, WGF_DIGITS) > 0) {
        length += 1 + strspn(in->next + length + 1, WGF_DIGITS);
    }
    if (length == 0) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "a whole number must follow '*' or '%%'" WGF_REMEDY
                        "write it like 2*x or x%%2");
    }
    char *text = wgf_copy_span(in->next, (slong)length);
    in->next += length;
    wgf_status status = wgf_parse_size(value, text, least, most, in->ctx);
    wgf_free(text);
    return status;
}

static wgf_status add_to(slong *sum, slong amount, slong most, wgf_context *ctx)
{
    *sum += amount;
    if (FLINT_ABS(*sum) > most) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "%ld is too large" WGF_REMEDY "use numbers up to %ld",
                        *sum, most);
    }
    return WGF_OK;
}

bool wgf_scan_keyword(const char **text, const char *keyword)
{
    bool found = wgf_starts_with(*text, keyword) && ends_name((*text)[strlen(keyword)]);
    *text += found ? strlen(keyword) : 0;
    return found;
}

/* Whether a keyword follows a number, and not a count that the number multiplies. A pattern may be
 * named "or", and that name is meant in "2 or > 3", where no new condition starts after it. */
static bool keyword_follows(const side_parser *in)
{
    side_parser after = *in;
    if (!wgf_scan_keyword(&after.next, "or") && !wgf_scan_keyword(&after.next, "and")) {
        return false;
    }
    size_t name = match_name(in).length;
    if (name != (size_t)(after.next - in->next)) {
        return name == 0;
    }
    return !ends_name(peek(&after)) || *after.next == '(' || match_name(&after).length > 0;
}

/* 3, x, 3x, 3*x or x*3. */
static wgf_status parse_term(wgf_linear *side, slong sign, side_parser *in)
{
    slong number = 1;
    slong count = 0;
    bool number_first = wgf_is_digit(peek(in)) && match_name(in).length == 0;
    wgf_status status = number_first ? parse_number(&number, 0, LARGEST_CONSTANT, in) : WGF_OK;
    if (status == WGF_OK && number_first && !take(in, '*') &&
        (ends_name(peek(in)) || keyword_follows(in))) {
        return add_to(&side->constant, sign * number, LARGEST_CONSTANT, in->ctx);
    }
    if (status == WGF_OK) {
        status = parse_count(&count, in);
    }
    if (status == WGF_OK && !number_first && take(in, '*')) {
        status = parse_number(&number, 0, LARGEST_FACTOR, in);
    }
    if (status == WGF_OK) {
        status = add_to(&side->factors[count], sign * number, LARGEST_FACTOR, in->ctx);
    }
    return status;
}

static wgf_status parse_sum(wgf_linear *side, slong *terms, side_parser *in)
{
    peek(in);
    slong sign = match_name(in).length == 0 && take(in, '-') ? -1 : 1;
    for (;;) {
        wgf_status status = parse_term(side, sign, in);
        ++*terms;
        if (status != WGF_OK || (peek(in) != '+' && *in->next != '-')) {
            return status;
        }
        sign = *in->next++ == '-' ? -1 : 1;
    }
}

static wgf_status parse_side(wgf_linear *side, side_parser *in)
{
    peek(in);
    bool enclosed = match_name(in).length == 0 && take(in, '(');
    slong terms = 0;
    wgf_status status = parse_sum(side, &terms, in);
    if (status == WGF_OK && enclosed && strchr(in->next, ')') != NULL &&
        strchr("=!<>", peek(in)) != NULL) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "parentheses enclose sums, and not conditions" WGF_REMEDY
                        "drop them: 'and' binds first, then 'or', then the comma");
    }
    if (status == WGF_OK && enclosed && !take(in, ')')) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT, "a '(' is never closed" WGF_REMEDY "add ')'");
    }
    if (status != WGF_OK || !take(in, '%')) {
        return status;
    }
    if (terms > 1 && !enclosed) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "'%%' takes a whole side" WGF_REMEDY "add parentheses, as in (x1+x2)%%2=0");
    }
    return parse_number(&side->modulus, 1, LARGEST_CONSTANT, in);
}

wgf_status wgf_scan_linear(wgf_linear *side, const char **text, const wgf_query *query,
                           wgf_context *ctx)
{
    *side = (wgf_linear){.factors = WGF_NEW(slong, query->count_number)};
    side_parser in = {*text, query, ctx};
    wgf_status status = parse_side(side, &in);
    peek(&in);
    *text = in.next;
    return status;
}
