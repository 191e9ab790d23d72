/* A first pass checks the shape of each line and collects the states, letters and symbols. A second
 * then reads the weights. */
#include "lib/io/models/automaton.h"

#include <stdlib.h>

#include "lib/algebra/checked.h"
#include "lib/algebra/expression.h"
#include "lib/io/models/rows.h"
#include "lib/model/source/draft.h"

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

static uint32_t letter_code(const wgf_reader *in)
{
    uint32_t code = 0;
    wgf_utf8_decode(&code, wgf_reader_cell(in, 1));
    return code;
}

static wgf_status survey_line(automaton_file *file, slong index)
{
    wgf_reader *in = file->in;
    wgf_line_kind kind = wgf_split_automaton_line(in, index);
    if (!wgf_line_has_shape(in, kind)) {
        return wgf_refuse_line_shape(in, index, kind);
    }
    if (kind == WGF_PHASE_LINE) {
        file->phase_count++;
        state_at(file, 2, index);
        return WGF_OK;
    }
    wgf_id state = state_at(file, kind == WGF_START_LINE, index);
    if (kind == WGF_START_LINE) {
        file->start_line = file->start_line > 0 ? file->start_line : index + 1;
    } else {
        file->labels[state].line =
            file->has_arcs.items[state] ? file->labels[state].line : index + 1;
        file->has_arcs.items[state] = true;
        file->arc_count++;
        state_at(file, 2, index);
        wgf_ids_push(&file->codes, (wgf_id)letter_code(in));
    }
    char *weight = wgf_fields_join(&in->cells, kind == WGF_START_LINE ? 2 : 3, in->cells.count);
    wgf_status status = wgf_expression_symbols(file->ring, weight, in->ctx);
    wgf_free(weight);
    return status == WGF_OK
               ? wgf_draft_check_size((double)file->names.count, (double)file->arc_count, in->ctx)
               : status;
}

/* A line that starts with a state is no title, but a malformed arc. */
static wgf_status skip_titles(automaton_file *file)
{
    wgf_reader *in = file->in;
    for (slong i = wgf_reader_next(in, WGF_NONE); i < file->first; i = wgf_reader_next(in, i)) {
        const wgf_id *key = key_of(file, wgf_reader_split(in, i, ""));
        if (file->arc_count == 0 ||
            wgf_interner_find(&file->names, key, file->key.length) != WGF_NONE) {
            return wgf_reader_locate(in, i, wgf_refuse_line_shape(in, i, WGF_ARC_LINE));
        }
        wgf_reader_note_title(in, i);
    }
    return WGF_OK;
}

static wgf_status survey(automaton_file *file)
{
    wgf_reader *in = file->in;
    wgf_status status = WGF_OK;
    file->first = wgf_line_after_titles(in);
    for (slong i = file->first - 1; wgf_reader_advance(&i, &status, in);) {
        status = wgf_reader_locate(in, i, survey_line(file, i));
    }
    status = status == WGF_OK ? skip_titles(file) : status;
    if (status == WGF_OK && file->arc_count == 0) {
        return wgf_reader_fail(in, in->count, "the model has no arcs" WGF_REMEDY "add lines %s",
                               WGF_ARC_FORM);
    }
    if (status == WGF_OK && file->start_line == 0) {
        return wgf_reader_fail(in, file->first,
                               "the model has arcs but no start line" WGF_REMEDY
                               "add one, such as: start %s 1",
                               wgf_excerpt_of(file->labels[0].name).text);
    }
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
    wgf_status status = wgf_read_line_weight(&weight, file->in, 2, file->ring);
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
    wgf_status status = wgf_read_line_weight(&weight, file->in, 3, file->ring);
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
        [WGF_START_LINE] = read_start, [WGF_PHASE_LINE] = read_phase, [WGF_ARC_LINE] = read_arc};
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
        status = wgf_reader_locate(in, i, readers[wgf_split_automaton_line(in, i)](file, i));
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
