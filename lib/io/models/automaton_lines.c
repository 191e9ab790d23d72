#include "lib/io/models/automaton_lines.h"

#include <strings.h>

#include "lib/algebra/expression.h"

enum {
    MOST_TITLES = 3
};

/* Whether the cells from `column` on are one expression that has blanks around its signs. */
static bool is_one_weight(const wgf_reader *in, slong column)
{
    for (slong i = column + 1; i < in->cells.count; i++) {
        const char *left = wgf_reader_cell(in, i - 1);
        const char *right = wgf_reader_cell(in, i);
        bool is_sign = strspn(right, "+-*/^") == strlen(right) || *right == ')';
        if (!is_sign && (*left == '\0' || strchr("+-*/^(", left[strlen(left) - 1]) == NULL)) {
            return false;
        }
    }
    return column < in->cells.count;
}

static bool has_arc_shape(const wgf_reader *in)
{
    return wgf_utf8_length(wgf_reader_cell(in, 1)) == 1 && is_one_weight(in, 3);
}

/* A state may be called start or phase, since its arcs have one more cell. */
wgf_line_kind wgf_split_automaton_line(wgf_reader *in, slong index)
{
    const char *first = wgf_reader_split(in, index, "");
    if (strcasecmp(first, "start") == 0 && (is_one_weight(in, 2) || !has_arc_shape(in))) {
        return WGF_START_LINE;
    }
    return strcasecmp(first, "phase") == 0 && !has_arc_shape(in) ? WGF_PHASE_LINE : WGF_ARC_LINE;
}

static bool is_start_line(wgf_reader *in, slong index)
{
    return strncasecmp(wgf_reader_content(in, index), "start", strlen("start")) == 0 &&
           wgf_split_automaton_line(in, index) == WGF_START_LINE && in->cells.count >= 2 &&
           (in->cells.count > 2 || !wgf_cell_is_numeric(wgf_reader_cell(in, 1)));
}

/* A title may begin with the word start, so the last line decides where it is a word's row. */
bool wgf_model_is_automaton(wgf_reader *in)
{
    slong last = in->count - 1;
    while (last > 0 && wgf_reader_next(in, last - 1) != last) {
        last--;
    }
    wgf_reader_split(in, FLINT_MAX(last, 0), "");
    const char *word = wgf_reader_cell(in, 0);
    bool is_rsat = strncasecmp(word, wgf_reader_cell(in, 1), strlen(word)) == 0;
    if (has_arc_shape(in) && !is_rsat) {
        return true;
    }
    bool is_meme = in->cells.count == 2 && wgf_cell_is_numeric(wgf_reader_cell(in, 1));
    if (is_meme) {
        wgf_reader_split(in, wgf_reader_next(in, wgf_reader_next(in, WGF_NONE)), "");
    }
    return !(is_meme && in->cells.count == 2) && wgf_reader_any_line(in, is_start_line);
}

bool wgf_line_has_shape(const wgf_reader *in, wgf_line_kind kind)
{
    if (kind == WGF_PHASE_LINE) {
        return in->cells.count == 3;
    }
    return kind == WGF_ARC_LINE ? has_arc_shape(in) : is_one_weight(in, 2);
}

wgf_status wgf_refuse_line_shape(wgf_reader *in, slong index, wgf_line_kind kind)
{
    static const char *const forms[] = {
        [WGF_START_LINE] = "start STATE WEIGHT, as in start fair 1",
        [WGF_PHASE_LINE] = "phase PHASE STATE, as in phase 1 second",
        [WGF_ARC_LINE] = WGF_ARC_FORM,
    };
    slong wanted = kind == WGF_ARC_LINE ? 4 : 3;
    wgf_excerpt line = wgf_excerpt_of(wgf_reader_content(in, index));
    if (kind == WGF_ARC_LINE && is_one_weight(in, 3)) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT, "'%s' is not one letter" WGF_REMEDY "write %s",
                        wgf_excerpt_of(wgf_reader_cell(in, 1)).text, forms[kind]);
    }
    return wgf_fail(in->ctx, WGF_BAD_INPUT, "'%s' has %ld field%s, not %ld" WGF_REMEDY "write %s",
                    line.text, in->cells.count, in->cells.count == 1 ? "" : "s", wanted,
                    forms[kind]);
}

slong wgf_line_after_titles(wgf_reader *in)
{
    slong index = wgf_reader_next(in, WGF_NONE);
    for (int titles = 0; titles < MOST_TITLES && index < in->count; titles++) {
        if (wgf_split_automaton_line(in, index) != WGF_ARC_LINE || has_arc_shape(in)) {
            break;
        }
        index = wgf_reader_next(in, index);
    }
    return index;
}

/* Other programs write these in place of a number, and they would pass for symbols. */
static bool is_missing_value(const char *cell)
{
    static const char *const marks[] = {"na", "n/a", "nan", "inf", "infinity", "null", "none"};
    bool found = false;
    for (slong i = 0; i < WGF_LENGTH(marks); i++) {
        found |= strcasecmp(cell + (*cell == '-'), marks[i]) == 0;
    }
    return found;
}

/* A plain number may have a decimal comma, as in other tables. */
wgf_status wgf_read_line_weight(wgf_formula **weight, const wgf_reader *in, slong column,
                                const wgf_ring *ring)
{
    const char *cell = wgf_reader_cell(in, column);
    if (column + 1 == in->cells.count && is_missing_value(cell)) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "'%s' marks a missing value" WGF_REMEDY
                        "give a weight, or a symbol of another name",
                        cell);
    }
    wgf_status status = WGF_OK;
    if (column + 1 == in->cells.count && strchr(cell, ',') != NULL) {
        fmpq_t number;
        fmpq_init(number);
        status = wgf_reader_number(number, in, column);
        if (status == WGF_OK) {
            *weight = wgf_formula_new(ring);
            wgf_formula_set_fmpq(*weight, number);
        }
        fmpq_clear(number);
        return status;
    }
    char *text = wgf_fields_join(&in->cells, column, in->cells.count);
    status = wgf_parse_expression(weight, text, ring, in->ctx);
    wgf_free(text);
    return status;
}
