#include "gf/export/expression/line_breaks.h"

#include "gf/export/expression/latex_symbols.h"
#include "lib/base/ascii.h"

/* The cost of a break is the percentage of a line that is worth leaving empty to avoid it. */
enum {
    DEPTH_COST = 30, /* for each open bracket */
    OPERATOR_COST = 10,
    PRODUCT_COST = 60,
    NUMBER_COST = 70
};

enum {
    UNBROKEN_DIGITS = 20, /* shorter numbers stay whole */
    SHORT_GROUP = 10      /* characters on each side, within which parentheses count as short */
};

typedef struct {
    wgf_line_break kind;
    slong cost;
} break_point;

static bool is_long_number(const char *start, const char *at)
{
    slong digits = 0;
    while (digits < UNBROKEN_DIGITS && wgf_is_digit(at[digits])) {
        digits++;
    }
    for (; digits < UNBROKEN_DIGITS && at > start && wgf_is_digit(at[-1]); at--) {
        digits++;
    }
    return digits == UNBROKEN_DIGITS;
}

/* Whether `at` lies in parentheses as short as (1 - p). */
static bool is_in_short_group(const char *start, const char *at)
{
    const char *open = at;
    while (open > start && at - open < SHORT_GROUP && *open != '(' && *open != ')') {
        open--;
    }
    slong ahead = 0;
    while (ahead < SHORT_GROUP && at[ahead] != '\0' && at[ahead] != '(' && at[ahead] != ')') {
        ahead++;
    }
    return *open == '(' && at[ahead] == ')';
}

/* The break that could come before `at`, which is past `start`. */
static break_point break_before(const char *start, const char *at, bool latex)
{
    if (*at == ' ') {
        char before = at[-1];
        bool comma = before == ',' && !(at - start > 1 && at[-2] == '\\');
        if (at[1] == '+' || at[1] == '-' || at[1] == '=' || comma || before == ';') {
            return (break_point){WGF_BREAK_BETWEEN,
                                 is_in_short_group(start, at) ? PRODUCT_COST : 0};
        }
        bool after_operator = before == '+' || before == '-' || before == '=';
        return (break_point){after_operator ? WGF_BREAK_NONE : WGF_BREAK_PRODUCT, PRODUCT_COST};
    }
    if (*at == '/') {
        return (break_point){WGF_BREAK_BETWEEN, at[1] == '(' ? 0 : PRODUCT_COST};
    }
    if (*at == '*' && at[1] == '(') {
        return (break_point){WGF_BREAK_BETWEEN, OPERATOR_COST};
    }
    if (latex && wgf_is_digit(at[-1]) && wgf_is_digit(*at) && is_long_number(start, at)) {
        return (break_point){WGF_BREAK_NUMBER, NUMBER_COST};
    }
    return (break_point){WGF_BREAK_NONE, 0};
}

wgf_output_line wgf_first_line(const char *text, slong width, wgf_notation notation)
{
    bool latex = notation == WGF_NOTATION_LATEX;
    wgf_output_line best = {0, WGF_BREAK_NONE, NULL};
    slong best_score = WORD_MIN;
    slong used = 0;
    slong depth = 0;
    const char *at = text;
    while (*at != '\0') {
        depth +=
            (*at == '(' || *at == '[' || *at == '{') - (*at == ')' || *at == ']' || *at == '}');
        /* In UTF-8 the bytes 10xxxxxx continue a character, and take no room. */
        used += latex ? wgf_latex_advance(&at) : (*at++ & 0xC0) != 0x80;
        if (used > width && best.next != NULL) {
            return best;
        }
        break_point here = break_before(text, at, latex);
        if (here.kind == WGF_BREAK_NONE) {
            continue;
        }
        slong score = 100 * used - (here.cost + DEPTH_COST * depth) * width;
        if (score >= best_score) {
            best = (wgf_output_line){at - text, here.kind, at + (*at == ' ')};
            best_score = score;
        }
    }
    return (wgf_output_line){at - text, WGF_BREAK_NONE, at};
}

void wgf_put_wrapped(wgf_buffer *out, const char *text, slong column, slong indent,
                     wgf_context *ctx)
{
    for (;;) {
        wgf_output_line line = wgf_first_line(text, WGF_TEXT_LINE - column, WGF_NOTATION_TEXT);
        wgf_buffer_append(out, text, line.length);
        if (line.ending == WGF_BREAK_NONE || wgf_writing_stops(ctx)) {
            return;
        }
        wgf_buffer_putc(out, '\n');
        for (column = 0; column < indent; column++) {
            wgf_buffer_putc(out, ' ');
        }
        if (line.ending == WGF_BREAK_PRODUCT) {
            wgf_buffer_puts(out, "* ");
            column += 2;
        }
        text = line.next;
    }
}
