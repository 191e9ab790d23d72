/* A first pass checks the shape of each line and collects the states, letters and symbols. A second
 * then reads the weights. */
#include "lib/io/models/automaton.h"

#include <stdlib.h>
#include <strings.h>

#include "lib/algebra/checked.h"
#include "lib/algebra/expression.h"
#include "lib/io/models/rows.h"
#include "lib/model/source/draft.h"

#define ARC_FORM "STATE LETTER NEXT WEIGHT, as in fair H loaded 1/20"

enum {
    MOST_TITLES = 3
};

typedef enum {
    START_LINE,
    PHASE_LINE,
    ARC_LINE
} line_kind;

typedef struct {
    wgf_reader *in;
    slong first;             /* the line after the titles */
    wgf_interner names;      /* of the states */
    wgf_state_label *labels; /* with the first line of a state's arcs, or else of its name */
    slong label_capacity;
    wgf_ids has_arcs;  /* by state */
    wgf_ids key;       /* scratch space */
    wgf_ids codes;     /* the letters of the arcs */
    wgf_interner arcs; /* the lines so far, without their weights */
    bool has_repeats;
    slong arc_count;
    slong phase_count;
    slong start_line; /* the first, from 1, or 0 */
    wgf_ring *ring;
    wgf_source_draft draft;
} automaton_file;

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

/* Splits a line. A state may be called start or phase, since its arcs have one more cell. */
static line_kind split_line(wgf_reader *in, slong index)
{
    const char *first = wgf_reader_split(in, index, "");
    if (strcasecmp(first, "start") == 0 && (is_one_weight(in, 2) || !has_arc_shape(in))) {
        return START_LINE;
    }
    return strcasecmp(first, "phase") == 0 && !has_arc_shape(in) ? PHASE_LINE : ARC_LINE;
}

static bool is_start_line(wgf_reader *in, slong index)
{
    return strncasecmp(wgf_reader_content(in, index), "start", strlen("start")) == 0 &&
           split_line(in, index) == START_LINE && in->cells.count >= 2 &&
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

static const wgf_id *key_of(automaton_file *file, const char *name)
{
    file->key.length = 0;
    for (; *name != '\0'; name++) {
        wgf_ids_push(&file->key, (uint8_t)*name);
    }
    return file->key.items;
}

/* The state that a cell names, which may be new. */
static wgf_id state_at(automaton_file *file, slong column, slong index)
{
    const char *name = wgf_reader_cell(file->in, column);
    const wgf_id *key = key_of(file, name);
    wgf_id state = wgf_intern(&file->names, key, file->key.length);
    if (state == file->has_arcs.length) {
        WGF_RESERVE(wgf_state_label, file->labels, file->label_capacity, state + 1);
        file->labels[state] = (wgf_state_label){wgf_copy_text(name), index + 1};
        wgf_ids_push(&file->has_arcs, false);
    }
    return state;
}

static wgf_status refuse_shape(wgf_reader *in, slong index, line_kind kind)
{
    static const char *const forms[] = {
        [START_LINE] = "start STATE WEIGHT, as in start fair 1",
        [PHASE_LINE] = "phase PHASE STATE, as in phase 1 second",
        [ARC_LINE] = ARC_FORM,
    };
    slong wanted = kind == ARC_LINE ? 4 : 3;
    wgf_excerpt line = wgf_excerpt_of(wgf_reader_content(in, index));
    if (kind == ARC_LINE && is_one_weight(in, 3)) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT, "'%s' is not one letter" WGF_REMEDY "write %s",
                        wgf_excerpt_of(wgf_reader_cell(in, 1)).text, forms[kind]);
    }
    return wgf_fail(in->ctx, WGF_BAD_INPUT, "'%s' has %ld field%s, not %ld" WGF_REMEDY "write %s",
                    line.text, in->cells.count, in->cells.count == 1 ? "" : "s", wanted,
                    forms[kind]);
}

static uint32_t letter_code(const wgf_reader *in)
{
    uint32_t code = 0;
    wgf_utf8_decode(&code, wgf_reader_cell(in, 1));
    return code;
}

static wgf_status survey_line(automaton_file *file, slong index)
{
    wgf_reader *in = file->in;
    line_kind kind = split_line(in, index);
    if (kind == ARC_LINE     ? !has_arc_shape(in)
        : kind == START_LINE ? !is_one_weight(in, 2)
                             : in->cells.count != 3) {
        return refuse_shape(in, index, kind);
    }
    if (kind == PHASE_LINE) {
        file->phase_count++;
        state_at(file, 2, index);
        return WGF_OK;
    }
    wgf_id state = state_at(file, kind == START_LINE, index);
    if (kind == START_LINE) {
        file->start_line = file->start_line > 0 ? file->start_line : index + 1;
    } else {
        file->labels[state].line =
            file->has_arcs.items[state] ? file->labels[state].line : index + 1;
        file->has_arcs.items[state] = true;
        file->arc_count++;
        state_at(file, 2, index);
        wgf_ids_push(&file->codes, (wgf_id)letter_code(in));
    }
    char *weight = wgf_fields_join(&in->cells, kind == START_LINE ? 2 : 3, in->cells.count);
    wgf_status status = wgf_expression_symbols(file->ring, weight, in->ctx);
    wgf_free(weight);
    return status == WGF_OK
               ? wgf_draft_check_size((double)file->names.count, (double)file->arc_count, in->ctx)
               : status;
}

/* A title, such as a table's header, comes first and has the shape of no line. */
static slong line_after_titles(wgf_reader *in)
{
    slong index = wgf_reader_next(in, WGF_NONE);
    for (int titles = 0; titles < MOST_TITLES && index < in->count; titles++) {
        if (split_line(in, index) != ARC_LINE || has_arc_shape(in)) {
            break;
        }
        index = wgf_reader_next(in, index);
    }
    return index;
}

/* A line that starts with a state is no title, but a malformed arc. */
static wgf_status skip_titles(automaton_file *file)
{
    wgf_reader *in = file->in;
    for (slong i = wgf_reader_next(in, WGF_NONE); i < file->first; i = wgf_reader_next(in, i)) {
        const wgf_id *key = key_of(file, wgf_reader_split(in, i, ""));
        if (file->arc_count == 0 ||
            wgf_interner_find(&file->names, key, file->key.length) != WGF_NONE) {
            return wgf_reader_locate(in, i, refuse_shape(in, i, ARC_LINE));
        }
        wgf_reader_note_title(in, i);
    }
    return WGF_OK;
}

static wgf_status survey(automaton_file *file)
{
    wgf_reader *in = file->in;
    wgf_status status = WGF_OK;
    file->first = line_after_titles(in);
    for (slong i = file->first - 1; wgf_reader_advance(&i, &status, in);) {
        status = wgf_reader_locate(in, i, survey_line(file, i));
    }
    status = status == WGF_OK ? skip_titles(file) : status;
    if (status == WGF_OK && file->arc_count == 0) {
        return wgf_reader_fail(in, in->count, "the model has no arcs" WGF_REMEDY "add lines %s",
                               ARC_FORM);
    }
    if (status == WGF_OK && file->start_line == 0) {
        return wgf_reader_fail(in, file->first,
                               "the model has arcs but no start line" WGF_REMEDY
                               "add one, such as: start %s 1",
                               wgf_excerpt_of(file->labels[0].name).text);
    }
    return status;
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
static wgf_status read_weight(wgf_formula **weight, const automaton_file *file, slong column)
{
    const wgf_reader *in = file->in;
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
            *weight = wgf_formula_new(file->ring);
            wgf_formula_set_fmpq(*weight, number);
        }
        fmpq_clear(number);
        return status;
    }
    char *text = wgf_fields_join(&in->cells, column, in->cells.count);
    status = wgf_parse_expression(weight, text, file->ring, in->ctx);
    wgf_free(text);
    return status;
}

static void note_repeat(automaton_file *file, wgf_id from, wgf_arc arc, slong index)
{
    slong known = file->arcs.count;
    if (wgf_intern(&file->arcs, (const wgf_id[]){from, arc.label, arc.target}, 3) < known &&
        !file->has_repeats) {
        file->has_repeats = true;
        wgf_reader_note(file->in, index, "this repeats an earlier %s, so their weights are added",
                        from == WGF_NONE ? "start" : "arc");
    }
}

static wgf_status read_start(automaton_file *file, slong index)
{
    wgf_id state = state_at(file, 1, index);
    wgf_formula *weight = NULL;
    wgf_status status = read_weight(&weight, file, 2);
    if (status == WGF_OK) {
        note_repeat(file, WGF_NONE, (wgf_arc){0, state}, index);
        status = wgf_formula_operate(wgf_array_at(file->draft.start, state, 0), '+', weight,
                                     file->in->ctx);
    }
    wgf_formula_free(weight);
    return status;
}

static wgf_status read_phase(automaton_file *file, slong index)
{
    const wgf_reader *in = file->in;
    wgf_ids *entries = &file->draft.entries;
    slong phase = strtol(wgf_reader_cell(in, 1), NULL, 10);
    if (!wgf_cell_equals(wgf_reader_cell(in, 1), phase) || phase < 1 || phase > entries->length ||
        entries->items[phase - 1] != WGF_NONE) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "the phase '%s' is repeated, or not from 1 to %ld" WGF_REMEDY
                        "give each phase after 0, which the start lines give, once",
                        wgf_excerpt_of(wgf_reader_cell(in, 1)).text, entries->length);
    }
    entries->items[phase - 1] = state_at(file, 2, index);
    return WGF_OK;
}

static wgf_status read_arc(automaton_file *file, slong index)
{
    const wgf_reader *in = file->in;
    wgf_arc arc = {wgf_alphabet_find_alike(in->alphabet, letter_code(in)),
                   state_at(file, 2, index)};
    if (arc.label == WGF_NONE) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "'%s' is not in the alphabet %s" WGF_REMEDY "give a model over it",
                        wgf_excerpt_of(wgf_reader_cell(in, 1)).text,
                        wgf_excerpt_of(in->alphabet->name).text);
    }
    wgf_formula *weight = NULL;
    wgf_status status = read_weight(&weight, file, 3);
    if (status == WGF_OK) {
        wgf_id from = state_at(file, 0, index);
        note_repeat(file, from, arc, index);
        wgf_draft_add(&file->draft, from, arc, weight);
    }
    return status;
}

static wgf_status read_lines(automaton_file *file)
{
    static wgf_status (*const readers[])(automaton_file *, slong) = {
        [START_LINE] = read_start, [PHASE_LINE] = read_phase, [ARC_LINE] = read_arc};
    wgf_reader *in = file->in;
    wgf_source_draft *draft = &file->draft;
    wgf_draft_init(draft, in->alphabet, file->ring, file->names.count);
    draft->labels = file->labels;
    draft->start_line = file->start_line;
    draft->file = in->name;
    while (draft->entries.length < file->phase_count) {
        wgf_ids_push(&draft->entries, WGF_NONE);
    }
    wgf_status status = wgf_alphabet_require_names(in->alphabet, "a weighted automaton", in->ctx);
    for (slong i = file->first - 1; wgf_reader_advance(&i, &status, in);) {
        status = wgf_reader_locate(in, i, readers[split_line(in, i)](file, i));
    }
    return status;
}

/* Dead ends and states that are never reached have a meaning, but most are misspelt names. */
static wgf_status check_states(const automaton_file *file, const wgf_ids *reached)
{
    const wgf_reader *in = file->in;
    bool *is_reached = WGF_NEW(bool, file->names.count);
    const wgf_state_label *dead_end = NULL;
    bool moves = false;
    for (slong i = 0; i < reached->length; i++) {
        wgf_id state = reached->items[i];
        is_reached[state] = true;
        moves |= file->has_arcs.items[state];
        dead_end = dead_end || file->has_arcs.items[state] ? dead_end : &file->labels[state];
    }
    const wgf_state_label *unreached = NULL;
    for (slong state = file->names.count - 1; state >= 0; state--) {
        unreached = is_reached[state] ? unreached : &file->labels[state];
    }
    wgf_free(is_reached);
    if (dead_end == NULL && !moves) {
        return wgf_reader_fail(in, file->start_line - 1,
                               "every start weight is 0" WGF_REMEDY "give some state another");
    }
    if (!moves) {
        return wgf_reader_fail(in, dead_end->line - 1,
                               "no arc leaves the start state '%s'" WGF_REMEDY "check its spelling",
                               wgf_excerpt_of(dead_end->name).text);
    }
    if (dead_end != NULL) {
        wgf_reader_note(in, dead_end->line - 1, "no arc leaves the state '%s'",
                        wgf_excerpt_of(dead_end->name).text);
    }
    if (unreached != NULL) {
        wgf_reader_note(in, unreached->line - 1, "no path from the start reaches the state '%s'",
                        wgf_excerpt_of(unreached->name).text);
    }
    return WGF_OK;
}

static wgf_status make_source(wgf_source **source, automaton_file *file)
{
    wgf_context *ctx = file->in->ctx;
    wgf_graph graph = {0};
    wgf_ids reached = {0};
    wgf_status status = wgf_draft_graph(&graph, &file->draft, ctx);
    status = status == WGF_OK ? wgf_draft_reached(&reached, &file->draft, &graph, ctx) : status;
    status = status == WGF_OK ? check_states(file, &reached) : status;
    wgf_graph_clear(&graph);
    wgf_ids_clear(&reached);
    return status == WGF_OK ? wgf_source_of_draft(source, &file->draft, ctx) : status;
}

wgf_status wgf_automaton_model_read(wgf_source **source, wgf_alphabet **own, wgf_reader *in)
{
    automaton_file file = {in, .ring = wgf_ring_new()};
    wgf_status status = survey(&file);
    if (status == WGF_OK && in->alphabet == NULL) {
        status = wgf_reader_locate(in, file.first,
                                   wgf_alphabet_of_occurrences(own, &file.codes, in->ctx));
        in->alphabet = *own;
    }
    status = status == WGF_OK ? read_lines(&file) : status;
    status = status == WGF_OK ? make_source(source, &file) : status;
    for (slong state = 0; state < file.names.count; state++) {
        wgf_free(file.labels[state].name);
    }
    wgf_free(file.labels);
    wgf_draft_clear(&file.draft);
    wgf_ring_release(file.ring);
    wgf_interner_clear(&file.names);
    wgf_interner_clear(&file.arcs);
    wgf_ids_clear(&file.has_arcs);
    wgf_ids_clear(&file.key);
    wgf_ids_clear(&file.codes);
    return status;
}
